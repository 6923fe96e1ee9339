"""The controls for erasures that are not independent, in one fold."""

from collections.abc import Sequence
from fractions import Fraction

from becsi_core.bitsets import mask_of
from becsi_core.naming import subscript
from becsi_core.reception_law import TABLE_RECEIVERS, reception_law
from becsi_core.scenario import Scenario
from becsi_ui.messages import events
from becsi_ui.parts.controls import group, slider
from becsi_ui.parts.folds import fold
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import button, note, number_field, tint
from becsi_ui.state.screen import Screen


def correlation_fold(screen: Screen, pair: Sequence[int] | None = None) -> Node | None:
    """With a `pair`, or with two receivers in all, the paper's ε of the pair can be typed too."""
    scenario = screen.scenario
    if scenario.receivers == 1:
        return None
    pair = pair or ((1, 2) if scenario.receivers == 2 else None)
    is_on = bool(scenario.joint_erasure or scenario.correlation)

    def content() -> Child:
        reset = button("Make them independent", events.SetCorrelation(0), "link")
        return [
            _correlation(scenario),
            _pair_erasure(scenario, pair) if pair else None,
            _table(scenario),
            h("div.row", reset) if is_on else None,
        ]

    title = "Correlated erasures (on)" if is_on else "Correlated erasures"
    return fold(screen, "correlation", title, content, "erasure")


def _correlation(scenario: Scenario) -> Child:
    meaning = "it replaces the joint law" if scenario.joint_erasure else "1 means lost together"
    return [h("h3", f"Correlation: {meaning}"), _correlation_slider(scenario)]


def correlation_group(scenario: Scenario) -> Node | None:
    if scenario.receivers == 1:
        return None
    return group("correlation", "Correlation: 1 is lost together", _correlation_slider(scenario))


def _correlation_slider(scenario: Scenario) -> Node:
    strength = None if scenario.joint_erasure else scenario.correlation
    track = (-1 if scenario.receivers == 2 else 0, 1)
    return slider("Correlation", None, strength, events.SetCorrelation(), track)


def _pair_erasure(scenario: Scenario, pair: Sequence[int]) -> Node:
    joint = scenario.channel.all_lose(mask_of(receiver - 1 for receiver in pair))
    symbol = "ε" + ("" if max(pair) < 10 else ",").join(map(subscript, sorted(pair)))
    event = events.SetPairErasure((pair[0], pair[1]))
    field = number_field("Joint erasure", float(f"{float(joint):.6g}"), event)
    return h("label.row.spread.note", f"Both lose a slot: {symbol}", field)


def _table(scenario: Scenario) -> Child:
    if scenario.receivers > TABLE_RECEIVERS:
        return note(f"Beyond {TABLE_RECEIVERS} receivers, a full joint law comes from a file.")
    law = reception_law(scenario)
    largest = max(law.values())
    rows = (_row(pattern, chance, chance / largest) for pattern, chance in law.items())
    return [
        h("h3", "Who gets a slot (filled), and how often"),
        h("div.patterns", rows, key="patterns"),
        note("Type one chance; the others are rescaled to a sum of 1."),
    ]


def _row(pattern: str, chance: Fraction, bar: Fraction) -> Node:
    marks = list(enumerate(pattern, 1))
    dots = (h(f"span.dot.{tint(r)}.{'got' if got == '1' else 'empty'}", str(r)) for r, got in marks)
    getting = [str(receiver) for receiver, got in marks if got == "1"]
    who = f"just {', '.join(getting)}" if getting else "nobody"
    written = f"{float(chance):.3g}"
    field = h(
        "input",
        type="text",
        inputmode="decimal",
        value=f"{float(chance):.12g}" if written == "1" else written,
        change=events.SetPatternChance(pattern),
        aria_label=f"Chance that a slot reaches {who}",
    )
    length = h("i", style=f"width: {float(100 * bar):.1f}%")
    return h("label", h("span.who", dots), h("span.bar", length), field, key=pattern)
