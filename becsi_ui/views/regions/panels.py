"""The picture, the controls and the answer of the regions page."""

from becsi_core.exact import marked_decimal
from becsi_core.regions.region import Region
from becsi_ui import charts, controls, formulas
from becsi_ui.screen import Screen
from becsi_ui.tree import Node, h
from becsi_ui.views.regions.plane import plane
from becsi_ui.views.regions.shapes import Shapes, shapes
from becsi_ui.widgets import button, card, claim, facts, figure, large, note, setting, term


def _toggle(screen: Screen, label: str, name: str, value: str, on_by_default: bool) -> Node:
    is_set = screen.options.get(name) == value
    event = setting(**{name: None if is_set else value})
    return button(label, event, aria_pressed=str(is_set != on_by_default).lower())


def picture(screen: Screen) -> Node:
    shown = screen.once(shapes)
    entries = [("With side information", "var(--accent)", "solid")]
    entries += [(layer.name, layer.colour, layer.dash) for layer in shown.overlays]
    tools = h(
        "div.row",
        controls.receiver_picker(screen, 2, "Axes"),
        _toggle(screen, "Overlays", "overlays", "off", True),
        _toggle(screen, "Zoom to fit", "zoom", "fit", False),
    )
    return h("div.stack", tools, figure("region", plane(shown), charts.legend(entries)))


def region_controls(screen: Screen) -> Node:
    scenario, pair = screen.scenario, screen.picked(2)
    if len(pair) < 2:
        return h("div.controls", controls.erasures(scenario))
    side = controls.side_information(scenario, pair, per_block=True)
    return h("div.controls", controls.pair_erasures(scenario, pair), side)


def _rate(region: Region, name: str) -> str:
    rate = getattr(region, name)
    return "unbounded" if rate is None else formulas.rate_text(rate)


def answer(screen: Screen) -> Node:
    shown = screen.once(shapes)
    outer = shown.outer
    return h(
        "div.stack",
        card(
            term("capacity region", "Capacity region"),
            large(_rate(outer, "sum_rate"), "sum-rate", "packets a slot in all, at most"),
            facts([("Equal rate", _rate(outer, "equal_rate"))]),
            badge=claim("Corollaries 3–5", "sure"),
        ),
        _point(shown),
    )


def _point(shown: Shapes) -> Node:
    if not shown.point:
        return card("A point", note("Click the picture to test a pair of rates."))
    placed = shown.outer.place(shown.point)
    return card(
        formulas.point_text(shown.point),
        h("p", "Achievable." if placed.inside else "Not achievable.", data_value="point"),
        None
        if placed.facet is None
        else note(
            formulas.facet_text(placed.facet, shown.outer.axes),
            f" binds: its left side is {marked_decimal(placed.load, 3)}.",
        ),
    )


def formula(screen: Screen) -> str:
    outer = screen.once(shapes).outer
    return "\n\n".join(
        f"$\\displaystyle {formulas.facet_latex(facet, outer.axes)}$" for facet in outer.facets
    )
