"""Simulated time per packet, closing in on its limit."""

from dataclasses import replace
from fractions import Fraction

from becsi_core.budget import Budget
from becsi_core.scenario import Scenario
from becsi_core.simulation.convergence import Sample, convergence
from becsi_ui.parts import charts
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import figure, note, working
from becsi_ui.state.screen import Screen

_RUNS = 20
_SHARE_OF_BUDGET = 0.6


def _samples(scenario: Scenario, budget: Budget) -> list[Sample]:
    return convergence(scenario, _RUNS, budget.part(_SHARE_OF_BUDGET))


def convergence_chart(screen: Screen, scenario: Scenario, limits: dict[str, Fraction]) -> Node:
    """`limits` are times for the scenario as it stands, drawn as level lines."""
    title, packets = h("h2", "Slots a packet as k grows"), sum(scenario.packets())
    samples = screen.want(_samples, replace(scenario, flips=())) if packets else []
    if samples == []:
        return h(
            "section",
            title,
            note("There is nothing to simulate at this size."),
            data_group="details",
        )
    traces, entries = [], [("Simulated", "var(--accent)", "solid")]
    ends = (samples[0].packets, samples[-1].packets) if samples else (packets, 10_000)
    styles = [("var(--second)", "dash"), ("var(--muted)", "dot")]
    for (name, time), (shade, dash) in zip(limits.items(), styles):
        level = float(time / packets)
        traces.append(charts.line([(ends[0] / 1.5, level), (ends[1] * 1.5, level)], shade, dash))
        entries.append((name, shade, dash))
    margins = {"array": [s.margin for s in samples or []], "color": "var(--accent)", "width": 3}
    points = [(sample.packets, sample.mean) for sample in samples or []]
    traces.append(charts.line(points, "var(--accent)", mode="lines+markers", error_y=margins))
    layout = {
        "xaxis": charts.axis("packets in all", type="log", dtick=1),
        "yaxis": {"rangemode": "nonnegative"},
        "margin": {"l": 44, "r": 8, "t": 6, "b": 50},
    }
    drawn = charts.chart("Simulated slots a packet, with intervals", traces, layout, "low")
    if samples is None:
        remark = working("Averaging runs…")
    else:
        runs = sorted({sample.runs for sample in samples})
        count = str(runs[0]) if len(runs) == 1 else f"{runs[0]} to {runs[-1]}"
        remark = note(f"Means of {count} runs, with 95% intervals: about 1 in 20 misses.")
    return h(
        "section",
        title,
        figure("convergence", drawn, charts.legend(entries)),
        remark,
        data_group="details",
    )
