"""The XOR code page: the player, the code's length and the receivers' messages."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from becsi_core import limits
from becsi_core.bounds.mwais import mwais
from becsi_core.budget import Budget
from becsi_core.codes.delivery import message_text
from becsi_core.codes.paper import paper_code
from becsi_core.codes.xor_code import XorCode
from becsi_core.exact import pretty
from becsi_core.scenario import Scenario
from becsi_ui import controls
from becsi_ui.screen import Screen
from becsi_ui.tree import Child, Node, h
from becsi_ui.views.graph import small_graph
from becsi_ui.views.xor_scene import xor_scene
from becsi_ui.widgets import card, chip, chips, claim, counted, figure, large, note, notice, term

_PARTS_LISTED, _MESSAGES_LISTED = 4, 60


def errorless(screen: Screen) -> Scenario:
    """What an XOR code depends on: the arrows and the weights."""
    return Scenario(screen.scenario.knows, screen.scenario.weights)


def _paper(scenario: Scenario, budget: Budget) -> XorCode:
    return paper_code(scenario)


def chosen_code(screen: Screen) -> XorCode:
    return screen.need(_paper, screen.once(errorless))


def player(screen: Screen) -> Node:
    code, scenario = screen.once(chosen_code), screen.scenario
    if (pieces := sum(scenario.packets()) * code.split) > limits.XOR_PIECES:
        limit = (
            f"The player shows up to {limits.XOR_PIECES:,} pieces, and this code has {pieces:,}."
        )
        return notice(limit, " Its length is computed all the same.")
    shown = replace(screen.once(errorless), labels=scenario.labels, messages=scenario.messages)
    scene = screen.need(xor_scene, shown, code.slots, code.split)
    return figure("xor-code", h("becsi-player", spec=scene))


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
    scenario, code = screen.scenario, screen.once(chosen_code)
    acyclic = screen.need(mwais, screen.once(errorless))
    floor = ["W* (", term("MWAIS"), ")" if acyclic.proven else "), at least"]
    rows: list[tuple[Child, Fraction | int, str]] = [
        (floor, acyclic.value, "bound"),
        ("This code", code.length, "own"),
    ]
    if code.guarantee is not None:
        rows.append(("Paper's guarantee", code.guarantee, "other"))
    rows.append(("No coding", sum(scenario.demands, Fraction(0)), "other"))
    is_best = code.length == acyclic.value and scenario.all_or_nothing
    parts = (
        note(h("b", part.title), f" ({part.source}) on ", chips(scenario, part.receivers, 7))
        for part in code.parts[:_PARTS_LISTED]
    )
    rest = len(code.parts) - _PARTS_LISTED
    return card(
        "Code length",
        large(code.length, "length", "slots"),
        comparison(rows),
        parts,
        note(f"And {counted(rest, 'more part')}.") if rest > 0 else None,
        _ignored(scenario),
        badge=claim("optimal", "sure") if is_best else claim("achieved by this code"),
    )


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
                change={"do": "message", "receiver": receiver},
                aria_label=f"Message for receiver {receiver}",
            ),
        )
        for receiver in range(1, min(scenario.receivers, _MESSAGES_LISTED) + 1)
    )
    messages = controls.group("messages", "Type a message", h("div.fields.wide", boxes))
    return h("div.controls", controls.packets(scenario), messages, small_graph(scenario))
