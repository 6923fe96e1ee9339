"""Which code is played, and its scene."""

from dataclasses import replace

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_core.budget import Budget
from becsi_core.codes.best import best_code
from becsi_core.codes.paper import paper_code
from becsi_core.codes.xor_code import Slot, XorCode
from becsi_core.scenario import Scenario
from becsi_ui.messages.xor_scene import XorExtras, XorScene
from becsi_ui.parts.folds import is_unfolded
from becsi_ui.parts.verdict import verdict_if_ready
from becsi_ui.state.screen import Screen
from becsi_ui.views.xor_code.scene import bound_bar, xor_scene
from becsi_ui.views.xor_code.workbench import attempt

MODES = {
    "best": "Best found",
    "whole": "Whole packets",
    "paper": "Paper's code",
    "beside": "Side by side",
    "own": "Try your own",
}


def errorless(screen: Screen) -> Scenario:
    """What an XOR code depends on: the arrows and the weights."""
    return Scenario(screen.scenario.knows, screen.scenario.weights)


def the_papers_code(scenario: Scenario, budget: Budget) -> XorCode:
    return paper_code(scenario)


def _whole(scenario: Scenario, budget: Budget) -> XorCode:
    return best_code(scenario, budget, whole_packets=True)


def mode(screen: Screen) -> str:
    return screen.choice("code", MODES)


def chosen_code(screen: Screen) -> XorCode:
    """The code that is played; beside the user's own, the best one."""
    work = {"paper": the_papers_code, "whole": _whole}.get(mode(screen), best_code)
    return screen.need(work, screen.once(errorless))


def drawn_scenario(screen: Screen) -> Scenario:
    scenario = screen.scenario
    return replace(
        screen.once(errorless),
        labels=scenario.labels,
        messages=scenario.messages,
        positions=scenario.positions,
    )


def chosen_slots(screen: Screen, code: XorCode | None = None) -> tuple[tuple[Slot, ...], int]:
    """The schedule that is played, and the number of pieces to a packet."""
    if mode(screen) == "own":
        tried = screen.once(attempt)
        return tried.slots, tried.split
    code = code or screen.once(chosen_code)
    pieces = sum(screen.scenario.packets()) * code.split
    limits.require_at_most(pieces, limits.XOR_PIECES, "The player", "pieces")
    return code.slots, code.split


def _extras(screen: Screen) -> XorExtras:
    scenario, graph = screen.scenario, screen.once(errorless)
    acyclic = screen.want(mwais, graph)
    return {
        "bound": bound_bar(scenario, acyclic, verdict_if_ready(screen, graph)) if acyclic else None,
        "showsBytes": any(scenario.messages) or is_unfolded(screen, "messages", "messages"),
    }


def chosen_scene(screen: Screen, code: XorCode | None = None) -> XorScene:
    scene = screen.need(xor_scene, drawn_scenario(screen), *chosen_slots(screen, code))
    return scene | {"startAtEnd": mode(screen) == "own", "late": screen.once(_extras)}
