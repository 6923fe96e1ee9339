"""Algorithm I on a pair of receivers, animated as in Fig. 4 of the paper."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from becsi_core.edits import restricted
from becsi_core.errors import InputError
from becsi_core.exact import ZERO, comparable
from becsi_core.scenario import Scenario
from becsi_core.simulation.algorithm_one import STAGES
from becsi_core.simulation.run import Run
from becsi_ui.messages import events
from becsi_ui.messages.feedback_scene import TokenScene
from becsi_ui.messages.scenes import Bookmark
from becsi_ui.parts import controls, scaling
from becsi_ui.parts.convergence import convergence_chart
from becsi_ui.parts.runs import decoded_claim, require_trace, rounding_note, simulated
from becsi_ui.parts.token_scene import token_names, token_scene
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.verdict import verdict_if_ready, verdict_line
from becsi_ui.parts.widgets import (
    button,
    card,
    chip,
    facts,
    figure,
    large,
    note,
    option_segments,
)
from becsi_ui.state.screen import Screen
from becsi_ui.words.claims import counted

_PANELS = {
    "(a)": "after preprocessing",
    "(b)": "after Phase 1 for the first message",
    "(c)": "after Phase 1 for the second message",
    "(d)": "after Phase 2",
}
_BASIS_SHOWN = 8


def _pair(screen: Screen) -> Scenario:
    if screen.scenario.receivers < 2:
        raise InputError("Algorithm I", "it needs two receivers; add one or load the example")
    return restricted(replace(screen.problem, flips=screen.scenario.flips), screen.picked(2))


def simulated_pair(screen: Screen) -> Scenario:
    return scaling.multiplied(screen, screen.once(_pair))


def pair_run(screen: Screen) -> Run:
    return screen.need(simulated, screen.once(simulated_pair))


def _bin(owner: int, holders: Sequence[int]) -> int:
    return 2 if owner in holders else len(holders)


def figure_four(scenario: Scenario, pair: Sequence[int], run: Run) -> TokenScene:
    bins = [
        ["nobody knows", f"only {other} knows", f"owner {owner} knows"]
        for owner, other in (pair, pair[::-1])
    ]
    scene = token_scene(scenario, pair, run, bins, _bin, "⊕")
    names = {STAGES[place]: f"Phase 1, message {owner}" for place, owner in enumerate(pair)}
    marks: list[Bookmark] = [
        {"label": label, "title": title, "at": sum(s.stage in STAGES[:done] for s in run.trace)}
        for done, (label, title) in enumerate(_PANELS.items())
    ]
    stages = [names.get(stage, stage) for stage in scene["stages"]]
    return scene | {"stages": stages, "marks": marks}


def pair_scene(screen: Screen) -> TokenScene:
    run = screen.once(pair_run)
    require_trace(run)
    return figure_four(screen.scenario, screen.picked(2), run)


def player(screen: Screen) -> Node:
    return figure("algorithm-one", h("becsi-player", spec=pair_scene(screen)))


def tools(screen: Screen) -> Node:
    return h(
        "div.row",
        controls.receiver_picker(screen, 2, "Pair"),
        scaling.factor_choice(screen, screen.once(_pair))
        if screen.scenario.receivers > 1
        else None,
        button("Load the example", events.LoadExample("two_receivers"), "link"),
        data_group="tools",
    )


def pair_controls(screen: Screen) -> Node:
    scenario, pair = screen.scenario, screen.picked(2)
    if len(pair) < 2:
        return h("div")
    ways = {"sliders": "Sliders", "equations": "Typed equations"}
    way = screen.choice("entry", ways, "equations" if scenario.equations else "sliders")
    return h(
        "div.controls",
        controls.pair_erasures(scenario, pair),
        controls.packets(scenario, pair),
        controls.side_information(scenario, pair)
        if way == "sliders"
        else controls.typed_equations(scenario),
        h(
            "div",
            option_segments("How to give the side information", "entry", ways, way),
            data_group="side",
        ),
    )


def answer(screen: Screen) -> Node:
    scenario, run = screen.once(simulated_pair), screen.once(pair_run)
    limit, packets = run.predicted or ZERO, counted(sum(scenario.packets()), "packet")
    is_whole = screen.scenario.receivers == 2
    problem = screen.problem if is_whole else replace(screen.once(_pair), flips=())
    subject = "The least time for k" if is_whole else "The least time for this pair alone"
    return h(
        "div.stack",
        card(
            "This run",
            large(Fraction(run.slots), "slots", "slots", f" for {packets}"),
            facts(
                [
                    (
                        "Proposition 1, for large k",
                        h("span", comparable(limit), data_value="predicted"),
                    )
                ]
            ),
            note("One lucky run can be faster."),
            rounding_note(run, screen.picked(2)),
            verdict_line(verdict_if_ready(screen, problem), subject),
            badge=decoded_claim(run),
        ),
        convergence_chart(screen, scenario, {"Proposition 1": limit}),
        h("div.controls", controls.channel_seed(screen.scenario)),
    )


def preprocessing(screen: Screen) -> Node:
    run, pair = screen.once(pair_run), screen.picked(2)
    names = token_names(run, pair)

    def basis(owner: int, part: int) -> Node:
        held = [
            f"{name} = {meaning}" if meaning else name
            for token, (name, meaning) in zip(run.tokens, names)
            if token.owner == owner and _bin(owner, token.holders) == part
        ]
        text = ";  ".join(held[:_BASIS_SHOWN]) + "; …" * (len(held) > _BASIS_SHOWN)
        return h("td", h("b", f"dimension {len(held)}"), h("br"), text)

    headings = ("Message", "Nobody knows", "Only the other knows", "Its owner knows")
    rows = (
        h("tr", h("td", chip(screen.scenario, receiver)), (basis(owner, p) for p in range(3)))
        for owner, receiver in enumerate(pair, 1)
    )
    return h(
        "details",
        h("summary", f"Preprocessing: the bases over GF({screen.scenario.field})"),
        h("table", h("tr", (h("th", text) for text in headings)), rows) if run.tokens else None,
        note("Sliders are turned into seeded random equations, rounded down to whole packets."),
        data_group="details",
    )
