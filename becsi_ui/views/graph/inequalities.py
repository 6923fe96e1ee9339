"""Corollary 7 in full: an inequality for each order, and the face of the region that it gives."""

from math import floor

from becsi_core.exact import comparable
from becsi_core.regions.inequalities import ALL_ORDERS_UP_TO, Inequality, order_inequalities
from becsi_core.scenario import Scenario
from becsi_ui.messages import events
from becsi_ui.messages.events import Event
from becsi_ui.parts import maths
from becsi_ui.parts.presenter import is_presenting
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import button, claim, explained, note, term, tint
from becsi_ui.state.screen import Screen

_ORDER_SHOWN, _ROWS_ON_STAGE = 10, 6
_DIGITS_OF_A_RATE = 6


def face_event(scenario: Scenario, row: Inequality) -> Event | None:
    """Opens the region with a point on this face, on the axes of the first terms that count."""
    if row.on_its_face is None:
        return None
    # Rounding down keeps the point inside the region.
    unit = 10**_DIGITS_OF_A_RATE
    rates = {r: str(floor(rate * unit) / unit) for r, rate in enumerate(row.on_its_face, 1)}
    counting_first = sorted(row.bound.order, key=lambda r: not row.coefficients[r - 1])
    axes = sorted(counting_first[:3])
    options: dict[str, str | None] = {f"r{r}": rate for r, rate in rates.items() if r not in axes}
    options |= {"axes": ",".join(map(str, axes)), "point": ",".join(rates[r] for r in axes)}
    return events.ChangeView(go="regions", options=options | {"view": None, "rest": None})


def _standing(scenario: Scenario, row: Inequality) -> Child:
    if row.is_facet is None:
        return h("span.note", "not checked")
    if not row.is_facet:
        return h("span.note", explained("redundant", "The other inequalities imply it."))
    link = face_event(scenario, row)
    return [
        claim(explained("facet", "It is needed: it gives a face of the region of rates."), "sure"),
        " ",
        button("See its face", link, "link.desk-only") if link else None,
    ]


def _row(scenario: Scenario, row: Inequality, binds: bool) -> Node:
    order = row.bound.order
    dots = (
        h(f"span.dot.{tint(t.receiver)}.{'dropped' if t.known_by else ''}", str(t.receiver))
        for t in row.bound.terms[:_ORDER_SHOWN]
    )
    written = ",".join(map(str, order[:200]))
    step_through = button(
        h("span.chips", dots, "…" if len(order) > _ORDER_SHOWN else None),
        events.view(picture="order", order=written),
        "order-link",
        aria_label=f"Step through the order {written[:40]}",
        title="Step through this order",
    )
    return h(
        f"tr.{'redundant' if row.is_facet is False else ''}",
        h("td", step_through),
        h("td", maths.order_inequality(row.bound)),
        h("td", maths.order_inequality(row.bound, with_numbers=True)),
        h(
            "td.binds" if binds else "td",
            comparable(row.bound.value),
            ", the largest" if binds else None,
        ),
        h("td", _standing(scenario, row)),
        data_order=written,
    )


def inequalities(screen: Screen) -> Node:
    scenario, rows = screen.scenario, screen.need(order_inequalities, screen.problem)
    largest = max(row.bound.value for row in rows)
    source = "Corollary 7" if scenario.all_or_nothing else "Corollary 2"
    which = "Each order gives one inequality that the "
    if scenario.receivers > ALL_ORDERS_UP_TO:
        which = "These orders give the largest bound. Each gives one inequality that the "
    rest = len(rows) - _ROWS_ON_STAGE if is_presenting(screen.options) else 0
    rows = rows[:_ROWS_ON_STAGE] if rest > 0 else rows
    headings = ("Order", source, "With these ε", "Bound, in slots", "Shapes the region?")
    table = h(
        "table.inequalities",
        h("thead", h("tr", (h("th", text) for text in headings))),
        h("tbody", (_row(scenario, row, row.bound.value == largest) for row in rows)),
    )
    return h(
        "div.stack",
        h(
            "p.note.desk-only",
            which,
            term("rate", "rates"),
            " r (packets a slot) of every code obey. "
            "A term drops if an earlier receiver knows that message, and ",
            maths.symbol("ε", "1,2"),
            " is the chance that 1 and 2 both lose a slot. Click an order to step through it.",
        ),
        h("div.scrolling", table, tabindex=0, role="group", aria_label="Inequalities"),
        note(f"And {rest} more orders.") if rest > 0 else None,
    )
