"""The XOR code page: the player, the code's length and the receivers' messages."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_core.budget import Budget
from becsi_core.codes.best import best_code
from becsi_core.codes.delivery import message_text
from becsi_core.codes.paper import paper_code
from becsi_core.codes.xor_code import Slot, XorCode
from becsi_core.exact import pretty
from becsi_core.scenario import Scenario
from becsi_ui.messages import events
from becsi_ui.messages.xor_scene import XorScene
from becsi_ui.parts import controls
from becsi_ui.parts.graph import small_graph
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.verdict import verdict_if_ready, verdict_line
from becsi_ui.parts.widgets import (
    card,
    chip,
    chips,
    claim,
    figure,
    large,
    note,
    option_segments,
    term,
)
from becsi_ui.state.screen import Screen
from becsi_ui.views.xor_code.scene import xor_scene
from becsi_ui.views.xor_code.workbench import attempt, workbench
from becsi_ui.words import claims
from becsi_ui.words.claims import counted

_PARTS_LISTED, _MESSAGES_LISTED = 4, 60
_MODES = {
    "best": "Best found",
    "whole": "Whole packets",
    "paper": "Paper's code",
    "beside": "Side by side",
    "own": "Try your own",
}


def errorless(screen: Screen) -> Scenario:
    """What an XOR code depends on: the arrows and the weights."""
    return Scenario(screen.scenario.knows, screen.scenario.weights)


def _paper(scenario: Scenario, budget: Budget) -> XorCode:
    return paper_code(scenario)


def _whole(scenario: Scenario, budget: Budget) -> XorCode:
    return best_code(scenario, budget, whole_packets=True)


def _mode(screen: Screen) -> str:
    return screen.choice("code", _MODES)


def chosen_code(screen: Screen) -> XorCode:
    """The code that is played; beside the user's own, the best one."""
    work = {"paper": _paper, "whole": _whole}.get(_mode(screen), best_code)
    return screen.need(work, screen.once(errorless))


def drawn_scenario(screen: Screen) -> Scenario:
    scenario = screen.scenario
    return replace(screen.once(errorless), labels=scenario.labels, messages=scenario.messages)


def chosen_slots(screen: Screen, code: XorCode | None = None) -> tuple[tuple[Slot, ...], int]:
    """The schedule that is played, and the number of pieces to a packet."""
    if _mode(screen) == "own":
        tried = screen.once(attempt)
        return tried.slots, tried.split
    code = code or screen.once(chosen_code)
    pieces = sum(screen.scenario.packets()) * code.split
    limits.require_at_most(pieces, limits.XOR_PIECES, "The player", "pieces")
    return code.slots, code.split


def chosen_scene(screen: Screen, code: XorCode | None = None) -> XorScene:
    scene = screen.need(xor_scene, drawn_scenario(screen), *chosen_slots(screen, code))
    return scene | {"startAtEnd": _mode(screen) == "own"}


def modes(screen: Screen) -> Node:
    choice = option_segments("Which code", "code", _MODES, _mode(screen))
    return h("div", choice, data_group="tools")


def player(screen: Screen) -> Node:
    if _mode(screen) == "beside":
        return _beside(screen)
    scene = chosen_scene(screen)
    played = figure("xor-code", h("becsi-player", spec=scene))
    if _mode(screen) == "own":
        return h("div.stack", workbench(screen), played if scene["length"] else None)
    return played


def _beside(screen: Screen) -> Node:
    """A piece takes less time than a packet, so the two players keep the same clock."""
    codes = {
        "The paper's code": screen.need(_paper, screen.once(errorless)),
        "The best code found": screen.once(chosen_code),
    }
    players = (
        h(
            "div.stack",
            h("h2", f"{name}: {counted(code.length, 'slot')}"),
            figure(
                code.scheme,
                h("becsi-player", spec=chosen_scene(screen, code) | {"pace": code.split}),
            ),
        )
        for name, code in codes.items()
    )
    return h("div.stack", h("div.beside", players), note("The space bar plays both together."))


def comparison(rows: Sequence[tuple[Child, Fraction | int, str]]) -> Node:
    """Lengths as bars; each row is a name, a value and a style."""
    longest = max(value for _, value, _ in rows) or 1
    return h(
        "div.comparison",
        (
            [
                h("span", name),
                h("div", h(f"i.{style}", style=f"width: {float(100 * value / longest):.1f}%")),
                h("b", pretty(Fraction(value))),
            ]
            for name, value, style in rows
        ),
    )


def answer(screen: Screen) -> Node:
    scenario, graph, code = screen.scenario, screen.once(errorless), screen.once(chosen_code)
    acyclic, paper = screen.need(mwais, graph), screen.need(_paper, graph)
    verdict = verdict_if_ready(screen, graph)
    at_least = verdict.lower.value if verdict else acyclic.value
    floor = [term("MWAIS"), "" if acyclic.proven else ", at least"]
    rows: list[tuple[Child, Fraction | int, str]] = [(floor, acyclic.value, "bound")]
    if at_least > acyclic.value:
        rows.append((term("Shannon bound"), at_least, "bound"))
    if code.scheme != "paper":
        title = claims.best("code", code.length == at_least).capitalize()
        rows.append(("Whole packets" if _mode(screen) == "whole" else title, code.length, "own"))
    name = "Plain cover" if paper.guarantee is None else "Paper's code"
    rows.append((name, paper.length, "own" if code.scheme == "paper" else "other"))
    if paper.guarantee is not None:
        rows.append(("Paper's guarantee", paper.guarantee, "other"))
    rows.append(("No coding", sum(scenario.demands, Fraction(0)), "other"))
    if _mode(screen) == "own":
        return _own_answer(screen, code, code.length == at_least, rows)
    is_best = code.length == at_least and scenario.all_or_nothing
    pieces = f"{claims.xor_count(code.slot_count, code.split)}."
    is_whole = scenario.channel.errorless and scenario.all_or_nothing
    subject = "The least time for k" if is_whole else "On the arrows alone, without erasures"
    return card(
        "Code length",
        large(code.length, "length", "slots"),
        note(pieces, " Beyond the paper.") if code.split > 1 else None,
        comparison(rows),
        verdict_line(verdict, subject),
        _parts(scenario, paper),
        _ignored(scenario),
        badge=claim("optimal", "sure") if is_best else claim("achieved by this code"),
    )


def _own_answer(
    screen: Screen, best: XorCode, is_optimal: bool, rows: list[tuple[Child, Fraction | int, str]]
) -> Node:
    tried = screen.once(attempt)
    excess, rival = tried.length - best.length, claims.best("code", is_optimal)
    remark: Child
    if tried.unserved:
        remark = [chips(screen.scenario, tried.unserved, 8), " cannot decode yet."]
    elif excess > 0:
        remark = f"Everyone decodes. The {rival} is {counted(excess, 'slot')} shorter."
    else:
        remark = f"Everyone decodes, {'faster than' if excess else 'as fast as'} the {rival}."
    return card(
        "Your code",
        large(tried.length, "length", "slots"),
        h("p", remark, data_value="attempt"),
        comparison(rows),
        badge=claim("incomplete", "open") if tried.unserved else claim("decodes", "sure"),
    )


def _parts(scenario: Scenario, paper: XorCode) -> Child:
    rest = len(paper.parts) - _PARTS_LISTED
    return [
        (
            note(h("b", part.title), f" ({part.source}) on ", chips(scenario, part.receivers, 7))
            for part in paper.parts[:_PARTS_LISTED]
        ),
        note(f"And {counted(rest, 'more part')}.") if rest > 0 else None,
    ]


def _ignored(scenario: Scenario) -> Child:
    return [
        None if scenario.channel.errorless else note("On this page no slot is erased."),
        None
        if scenario.all_or_nothing
        else note("Only the arrows count here; with the parts that are known, less may do."),
    ]


def xor_controls(screen: Screen) -> Node:
    scenario = screen.scenario
    boxes = (
        h(
            "label",
            chip(scenario, receiver, named=False),
            h(
                "input",
                type="text",
                maxlength=200,
                value=scenario.messages[receiver - 1] if scenario.messages else "",
                placeholder=message_text(scenario, receiver),
                change=events.SetMessage(receiver),
                aria_label=f"Message for receiver {receiver}",
            ),
        )
        for receiver in range(1, min(scenario.receivers, _MESSAGES_LISTED) + 1)
    )
    messages = controls.group("messages", "Type a message", h("div.fields.wide", boxes))
    return h("div.controls", controls.packets(scenario), messages, small_graph(scenario))
