"""The feedback code for N receivers, racing simpler senders toward the lower bound."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from becsi_core import limits
from becsi_core.bitsets import numbered
from becsi_core.bounds.time_bound import bound_source, time_bound
from becsi_core.budget import Budget
from becsi_core.codes.best import best_code
from becsi_core.codes.xor_code import XorCode
from becsi_core.exact import comparable
from becsi_core.scenario import Scenario
from becsi_core.simulation.preprocessing import own_dimension
from becsi_core.simulation.race import erasure_coded_slots, retransmission_slots
from becsi_core.simulation.run import Run
from becsi_core.verdict import Mark, Verdict
from becsi_ui.messages import events
from becsi_ui.messages.feedback_scene import Race, TokenScene
from becsi_ui.parts import controls, scaling
from becsi_ui.parts.convergence import convergence_chart
from becsi_ui.parts.runs import decoded_claim, require_trace, rounding_note, simulated
from becsi_ui.parts.token_scene import BinOf, token_scene
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.verdict import verdict_if_ready, verdict_line
from becsi_ui.parts.widgets import button, card, facts, figure, large, note, term, working
from becsi_ui.state.screen import Screen
from becsi_ui.words import formulas
from becsi_ui.words.claims import counted

_MOST_BINS, _COUNTED_BINS, _ROWS_SHOWN = 8, 5, 8


def simulated_scenario(screen: Screen) -> Scenario:
    return scaling.multiplied(screen, replace(screen.problem, flips=screen.scenario.flips))


def feedback_run(screen: Screen) -> Run:
    return screen.need(simulated, screen.once(simulated_scenario))


def _verdict(screen: Screen) -> Verdict | None:
    """None until the run is there too: the picture is computed first."""
    if screen.want(simulated, screen.once(simulated_scenario)) is None:
        return None
    return verdict_if_ready(screen, screen.problem)


def _lower_bound(screen: Screen) -> Mark:
    """For the multiplied packets. The paper's bound stands in until the verdict is ready."""
    found, problem = screen.once(_verdict), screen.problem
    mark = (
        found.lower
        if found
        else Mark(screen.need(time_bound, problem).value, bound_source(problem))
    )
    return replace(mark, value=mark.value * scaling.factor(screen, problem))


def _rival_code(scenario: Scenario, budget: Budget) -> XorCode:
    """For the whole packets that the receivers lack in this run."""
    lacking = [k - own_dimension(scenario, r) for r, k in enumerate(scenario.packets(), 1)]
    return best_code(Scenario(scenario.knows, lacking), budget)


def _rivals(scenario: Scenario, code: XorCode, budget: Budget) -> dict[str, int]:
    return {
        "XOR + erasure code": erasure_coded_slots(scenario, code),
        "Retransmission": retransmission_slots(scenario),
    }


def _bins(run: Run, receivers: int) -> tuple[list[list[str]], BinOf]:
    """A bin for each set of holders that occurs, or for each number of them if those are many."""
    seen: list[set[tuple[int, ...]]] = [set() for _ in range(receivers)]
    states = [(token.owner, token.holders) for token in run.tokens]
    states += [(run.tokens[t].owner, holders) for slot in run.trace for t, holders in slot.moves]
    if receivers <= 3:
        states += [
            (i, numbered(held)) for i in range(1, receivers + 1) for held in range(1 << receivers)
        ]
    for owner, holders in states:
        if owner not in holders:
            seen[owner - 1].add(holders)
    if max(map(len, seen)) > _MOST_BINS:
        last = min(receivers - 1, _COUNTED_BINS)
        titles = [
            "nobody",
            *(f"{n}{'+' * (n == last < receivers - 1)} hold it" for n in range(1, last + 1)),
        ]
        return [
            [*titles, "done"]
        ] * receivers, lambda o, held: last + 1 if o in held else min(last, len(held))
    ordered = [sorted(sets, key=lambda holders: (len(holders), holders)) for sets in seen]
    prefix = "held by " if max(map(len, seen)) <= 4 else ""

    def bin_of(owner: int, holders: Sequence[int]) -> int:
        sets = ordered[owner - 1]
        return len(sets) if owner in holders else sets.index(tuple(holders))

    names = [[prefix + (",".join(map(str, held)) or "nobody") for held in sets] for sets in ordered]
    return [[*row, "done"] for row in names], bin_of


def feedback_scene(screen: Screen) -> TokenScene:
    scenario, run = screen.once(simulated_scenario), screen.once(feedback_run)
    require_trace(run)
    everyone = range(1, scenario.receivers + 1)
    scene = token_scene(screen.scenario, everyone, run, *_bins(run, scenario.receivers), "+")
    errorless = replace(scenario, erasure=(), joint_erasure=(), correlation=0, flips=(), seed=0)
    code = screen.need(_rival_code, errorless)
    lanes = {"Feedback code": run.slots} | screen.need(_rivals, scenario, code)
    bound = screen.once(_lower_bound).value
    race: Race = {
        "lanes": list(lanes.items()),
        "line": float(bound),
        "name": f"lower bound {comparable(bound)}",
    }
    return scene | {"late": race, "length": max(lanes.values())}


def player(screen: Screen) -> Node:
    rest = screen.scenario.receivers - _ROWS_SHOWN
    return h(
        "div.stack",
        figure("feedback", h("becsi-player", spec=feedback_scene(screen))),
        note(f"The picture leaves out the last {counted(rest, 'receiver')}.") if rest > 0 else None,
    )


def tools(screen: Screen) -> Node:
    count = screen.scenario.receivers
    owners = f"{_ROWS_SHOWN} of the {count} owners" if count > _ROWS_SHOWN else "each owner"
    return h(
        "div.row",
        scaling.factor_choice(screen, screen.scenario),
        button("Load the example", events.LoadExample("feedback"), "link"),
        note(f"A row for {owners}, a queue for each set that has overheard."),
        data_group="tools",
    )


def feedback_controls(screen: Screen) -> Node:
    scenario = screen.scenario
    groups = (
        controls.erasures(scenario),
        controls.packets(scenario),
        controls.channel_seed(scenario),
    )
    return h("div.controls", groups)


def answer(screen: Screen) -> Node:
    scenario, lower = screen.once(simulated_scenario), screen.once(_lower_bound)
    run, packets = screen.want(simulated, scenario), counted(sum(scenario.packets()), "packet")
    bound = (lower.method, h("span", comparable(lower.value), data_value="lower-bound"))
    if run is None:
        return h("div.stack", card("This run", working("Planning…"), facts([bound])))
    levels: dict[str, Fraction] = {}
    rows: list[tuple[Child, Child]] = []
    if run.predicted is not None:
        name = "Proposition 1" if scenario.receivers == 2 else "Feedback LP"
        levels[name] = run.predicted
        title = name if scenario.receivers == 2 else term("feedback LP", name)
        rows.append((title, h("span", comparable(run.predicted), data_value="predicted")))
    if lower.value != run.predicted:
        levels["Lower bound"] = lower.value
    standing = note(_standing(run.predicted, lower.value), " One lucky run can be faster.")
    return h(
        "div.stack",
        card(
            "This run",
            large(Fraction(run.slots), "slots", "slots", f" for {packets}"),
            facts([*rows, bound]),
            standing if screen.once(_verdict) else None,
            rounding_note(run, range(1, scenario.receivers + 1)),
            verdict_line(screen.once(_verdict)),
            badge=decoded_claim(run),
        ),
        convergence_chart(screen, scenario, levels),
        note("Beyond the paper, after Wang's packet evolution.")
        if scenario.receivers > 2
        else None,
    )


def _standing(predicted: Fraction | None, bound: Fraction) -> str:
    if predicted is None:
        most = limits.FEEDBACK_RECEIVERS
        return f"This sender is greedy: the LP covers up to {most} receivers, as time allows."
    if predicted == bound:
        return "For large k this code meets the bound."
    return f"For large k this code is {formulas.percent(predicted / bound - 1)} above the bound."
