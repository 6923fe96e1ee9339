"""The MWAIS and the time bound, with the order that gives it."""

from fractions import Fraction

from becsi_core.bounds.mwais import AcyclicSet, mwais
from becsi_core.bounds.orders import TimeBound
from becsi_core.bounds.time_bound import bound_source, order_bound, time_bound
from becsi_core.budget import Budget
from becsi_core.exact import pretty
from becsi_core.scenario import Scenario
from becsi_ui.messages import events
from becsi_ui.parts import controls, maths
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import (
    button,
    card,
    chips,
    claim,
    figure,
    large,
    note,
    term,
    tint,
)
from becsi_ui.state.screen import Screen
from becsi_ui.words import formulas

_ORDER_SHOWN = 20
_BAR_WIDTH = 480


def graph_controls(screen: Screen) -> Node:
    scenario = screen.scenario
    return h("div.controls", controls.erasures(scenario), controls.packets(scenario))


def _bound_from(scenario: Scenario, acyclic: AcyclicSet, budget: Budget) -> TimeBound:
    return time_bound(scenario, budget, acyclic=acyclic)


def _best_bound(screen: Screen) -> TimeBound:
    """One search serves the whole page, so the numbers agree even if it ran out of time."""
    return screen.need(_bound_from, screen.problem, screen.need(mwais, screen.problem))


def bounds(screen: Screen) -> Node:
    scenario = screen.scenario
    acyclic, bound = screen.need(mwais, screen.problem), _best_bound(screen)
    unproven = claim("not proven", "open")
    if not scenario.all_or_nothing:
        meaning = note("Of the arrows alone: no bound here, as parts of messages are known too.")
    elif acyclic.proven:
        meaning = note("No cycle in ", chips(scenario, acyclic.set, 8)) if acyclic.set else note()
    else:
        meaning = note(f"The best set found; the MWAIS is at most {pretty(acyclic.at_most)}.")
    source = bound_source(scenario)
    return h(
        "div.pair",
        card(
            term("MWAIS"),
            large(acyclic.value, "mwais", "packets"),
            meaning,
            badge=claim("exact") if acyclic.proven else unproven,
        ),
        card(
            "Time bound",
            large(bound.value, "time-bound", "slots"),
            note(
                "Every code needs at least this."
                if bound.proven
                else "Valid, but an order may give more."
            ),
            badge=claim(source) if bound.proven else unproven,
        ),
    )


def best_and_tried(screen: Screen) -> tuple[TimeBound, TimeBound]:
    best, order = _best_bound(screen), screen.receivers("order")
    return best, order_bound(screen.scenario, order) if order else best


def order(screen: Screen) -> Node:
    best, tried = screen.once(best_and_tried)
    scenario, is_own = screen.scenario, tried.order != best.order
    rows = [best, tried] if is_own else [best]
    # The scale holds still during a drag, so that the bar is seen to grow.
    full = max(screen.held_during_drag("bar", best.value * Fraction(4, 3)), best.value, tried.value)
    bars = [
        h("g", _bar(row, full), transform=f"translate(0 {30 * i})") for i, row in enumerate(rows)
    ]
    picture = h(
        "svg.bars.picture",
        bars,
        viewBox=f"0 0 {_BAR_WIDTH} {30 * len(rows) - 4}",
        role="img",
        aria_label="The terms of the bound, stacked",
    )
    if not is_own:
        remark = note("Click a receiver to move it forward and try another order.")
    else:
        gap = best.value - tried.value
        verdict = f"{pretty(abs(gap))} {'less' if gap > 0 else 'more'}" if gap else "the same"
        reset = button("Back to the best", events.view(order=None), "link")
        total = h("b", pretty(tried.value), data_value="tried")
        remark = note("Your order gives ", total, f", which is {verdict}. ", reset)
    title = [
        ("Your " if is_own else "The binding "),
        term("order"),
        _order_buttons(scenario, tried),
    ]
    return h("section.order", h("h2", title), figure("terms", picture), remark)


def _order_buttons(scenario: Scenario, bound: TimeBound) -> Node:
    buttons = []
    for place, part in enumerate(bound.terms[:_ORDER_SHOWN]):
        moved = list(bound.order[:_ORDER_SHOWN])
        moved.insert(place - 1 if place else len(moved), moved.pop(place))
        buttons.append(
            button(
                str(part.receiver),
                events.view(order=",".join(map(str, [*moved, *bound.order[_ORDER_SHOWN:200]]))),
                f"dot.{tint(part.receiver)}.{'dropped' if part.known_by else ''}",
                title=formulas.reason(part) if part.known_by else scenario.label(part.receiver),
                aria_label=f"Move receiver {part.receiver} {'forward' if place else 'to the end'}",
                key=part.receiver,
            )
        )
    return h("span.chips", buttons, "…" if len(bound.terms) > _ORDER_SHOWN else None)


def _bar(bound: TimeBound, full: Fraction) -> list[Node]:
    shapes, left = [h("rect.track", width=_BAR_WIDTH, height=26, rx=4)], 0.0
    for part in (part for part in bound.terms if part.missing):
        width = float(part.value / full) * _BAR_WIDTH
        text = f"{part.receiver}: {pretty(part.value, 3)}"
        fitting = next((t for t in (text, str(part.receiver)) if 8 * len(t) + 4 < width), None)
        shapes.append(
            h(
                f"g.{tint(part.receiver)}",
                h("title", text),
                h(
                    "rect.solid",
                    x=left,
                    width=max(width - 1.5, width / 2),
                    height=26,
                    rx=min(4, width / 4),
                ),
                h("text.on-solid", fitting, x=left + width / 2, y=13),
            )
        )
        left += width
    return shapes


def formula(screen: Screen) -> Node:
    tried = screen.once(best_and_tried)[1]
    has_parts = any(not term.known_by and term.missing != term.size for term in tried.terms)
    legend = note(maths.symbol("ρ", "i"), " is what the receivers so far know of message i.")
    return h(
        "div.formula",
        maths.bound_formula(tried),
        legend if has_parts else None,
        data_group="details",
    )
