"""The length of the code, and how it compares with the bounds and with other codes."""

from collections.abc import Sequence
from fractions import Fraction

from becsi_core.bounds.mwais import mwais
from becsi_core.codes.xor_code import XorCode
from becsi_core.exact import pretty
from becsi_core.scenario import Scenario
from becsi_ui.parts.folds import is_unfolded
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.verdict import verdict_if_ready, verdict_line
from becsi_ui.parts.widgets import (
    card,
    chips,
    claim,
    large,
    note,
    term,
)
from becsi_ui.state.screen import Screen
from becsi_ui.views.xor_code.choice import (
    chosen_code,
    errorless,
    mode,
    the_papers_code,
)
from becsi_ui.views.xor_code.workbench import attempt
from becsi_ui.words import claims
from becsi_ui.words.claims import counted

_PARTS_LISTED = 4


def _lower_bound(screen: Screen) -> Fraction:
    graph = screen.once(errorless)
    acyclic, verdict = screen.need(mwais, graph), verdict_if_ready(screen, graph)
    return verdict.lower.value if verdict else acyclic.value


def _is_optimal(screen: Screen) -> bool:
    return screen.once(chosen_code).length == screen.once(_lower_bound)


def _sentence(screen: Screen) -> str:
    code, uncoded = screen.once(chosen_code), sum(screen.scenario.demands, Fraction(0))
    papers = "The plain cover" if code.guarantee is None else "The paper's code"
    names = {"paper": papers, "whole": "This code of whole packets"}
    name = names.get(mode(screen), f"The {claims.best('code', _is_optimal(screen))}")
    takes = f"{name} serves everyone in {counted(code.length, 'slot')}"
    if code.length == uncoded:
        return f"{takes}, the same as without coding."
    return f"{takes}, against {pretty(uncoded)} without coding."


def headline(screen: Screen) -> Node:
    if mode(screen) != "own":
        return h("p", _sentence(screen))
    tried = screen.once(attempt)
    outcome = "not everyone decodes yet" if tried.unserved else "everyone decodes"
    return h("p", f"Your code takes {counted(tried.length, 'slot')}, and {outcome}.")


def answer(screen: Screen) -> Node:
    scenario, code = screen.scenario, screen.once(chosen_code)
    if mode(screen) == "own":
        return _own_answer(screen, code)
    is_best = _is_optimal(screen) and scenario.all_or_nothing
    pieces = f"{claims.xor_count(code.slot_count, code.split)}."
    is_whole = scenario.channel.errorless and scenario.all_or_nothing
    subject = "Over all codes" if is_whole else "On the arrows alone, without erasures"
    return card(
        "Code length",
        large(code.length, "length", "slots"),
        headline(screen),
        note(pieces, " Cutting packets goes beyond the paper.") if code.split > 1 else None,
        verdict_line(verdict_if_ready(screen, screen.once(errorless)), subject),
        _ignored(scenario),
        badge=claim("optimal", "sure") if is_best else claim("achieved by this code"),
    )


def _own_answer(screen: Screen, best: XorCode) -> Node:
    tried = screen.once(attempt)
    excess, rival = tried.length - best.length, claims.best("code", _is_optimal(screen))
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
        badge=claim("incomplete", "open") if tried.unserved else claim("decodes", "sure"),
    )


def other_codes(screen: Screen) -> Node:
    """A panel of its own, so that the choice of code stays usable while a code is sought."""
    if not is_unfolded(screen, "codes", "tools"):
        return h("div")
    graph, code = screen.once(errorless), screen.once(chosen_code)
    acyclic, paper = screen.need(mwais, graph), screen.need(the_papers_code, graph)
    at_least = screen.once(_lower_bound)
    floor = [term("MWAIS"), "" if acyclic.proven else ", at least"]
    rows: list[tuple[Child, Fraction | int, str]] = [(floor, acyclic.value, "bound")]
    if at_least > acyclic.value:
        rows.append((term("Shannon bound"), at_least, "bound"))
    if code.scheme != "paper":
        title = claims.best("code", code.length == at_least).capitalize()
        rows.append(("Whole packets" if mode(screen) == "whole" else title, code.length, "own"))
    name = "Plain cover" if paper.guarantee is None else "Paper's code"
    rows.append((name, paper.length, "own" if code.scheme == "paper" else "other"))
    if paper.guarantee is not None:
        rows.append(("Paper's guarantee", paper.guarantee, "other"))
    rows.append(("No coding", sum(screen.scenario.demands, Fraction(0)), "other"))
    return h("div.stack", _comparison(rows), _parts(screen.scenario, paper), data_group="tools")


def _comparison(rows: Sequence[tuple[Child, Fraction | int, str]]) -> Node:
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
