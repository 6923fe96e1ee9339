"""The picture and the controls of the regions page."""

from becsi_core import limits
from becsi_ui.messages import events
from becsi_ui.parts import charts, controls, maths
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import button, chip, figure, note, notice, segments
from becsi_ui.state.screen import Screen
from becsi_ui.views.regions.plane import plane
from becsi_ui.views.regions.shapes import (
    Shapes,
    dimension,
    other_rate,
    pin_event,
    present_slice,
    shapes,
)
from becsi_ui.views.regions.solid import solid_spec
from becsi_ui.words import claims, formulas

_INEQUALITIES_WRITTEN = 6


def _toggle(screen: Screen, label: str, name: str, value: str, on_by_default: bool) -> Node:
    is_set = screen.options.get(name) == value
    event = events.view(**{name: None if is_set else value})
    return button(label, event, aria_pressed=str(is_set != on_by_default).lower())


def tools(screen: Screen) -> Node:
    count, is_pinned = dimension(screen), "ghost" in screen.options
    views = ((f"{n}D", events.view(view=n, point=None), n == count) for n in (2, 3))
    can_pin = screen.scenario.receivers <= limits.DRAWN_RECEIVERS
    pin = (
        events.view(ghost=None, ghost_rates=None) if is_pinned or not can_pin else pin_event(screen)
    )
    return h(
        "div.row",
        segments("Number of axes", views) if screen.scenario.receivers > 2 else None,
        controls.receiver_picker(screen, count, "Axes"),
        _toggle(screen, "Overlays", "overlays", "off", True) if count < 3 else None,
        _toggle(screen, "Zoom to fit", "zoom", "fit", False),
        button("Pin as ghost", pin, aria_pressed=str(is_pinned).lower(), disabled=not can_pin),
        data_group="tools",
    )


def _legend(shown: Shapes) -> Node:
    entries = [(shown.title, "var(--accent)", "solid")]
    if shown.inner is not None and shown.achieved:
        entries.append((f"Achieved by {claims.codes_name(shown.achieved)}", "var(--good)", "solid"))
        entries.append(("Gap", "var(--second-wash)", "fill"))
    if shown.ghost:
        entries.append(("Ghost", "var(--ink)", "dash"))
    if shown.ghost and len(shown.outer.axes) < 3:
        entries += [("Gained", "var(--gain)", "fill"), ("Lost", "var(--loss)", "fill")]
    return charts.legend(entries + [(o.name, o.colour, o.dash) for o in shown.overlays])


def picture(screen: Screen) -> Node:
    shown = screen.once(shapes)
    is_solid = len(shown.outer.axes) == 3
    drawn = h("becsi-solid", spec=solid_spec(shown)) if is_solid else plane(shown)
    empty = "This slice is empty: the other rates alone are more than the channel can carry."
    remark = None if shown.outer.vertices else h("div.over", notice(empty))
    return figure("region", drawn, _legend(shown), remark)


def _other_rates(screen: Screen) -> Node | None:
    scenario, axes = screen.scenario, screen.once(present_slice).axes
    others = [r for r in range(1, scenario.receivers + 1) if r not in axes]
    if not others:
        return None
    if scenario.receivers > limits.SLICE_RECEIVERS:
        return note(
            f"The other rates are 0. They can be set up to {limits.SLICE_RECEIVERS} receivers."
        )
    rates = [other_rate(screen, receiver) for receiver in others]
    step = 0.01 if len(others) < 4 else 0.005
    track = (0, 100 * step)
    together = events.SetRates("rest", options={f"r{r}": None for r in others})
    common = rates[0] if len(set(rates)) == 1 else None
    each = (
        controls.slider(
            f"Rate of receiver {r}",
            chip(scenario, r, False),
            rate,
            events.SetRates(f"r{r}"),
            track,
            step=step,
        )
        for r, rate in zip(others, rates)
    )
    return controls.group(
        "rates",
        "The other rates",
        controls.slider("All other rates", "all", common, together, track, step=step)
        if len(others) > 1
        else None,
        h("div.rows.few", each),
    )


def region_controls(screen: Screen) -> Node:
    scenario, axes = screen.scenario, screen.once(present_slice).axes
    if len(axes) < 2:
        return h("div.controls", controls.erasures(scenario))
    side = controls.side_information(scenario, axes[:2], per_block=True)
    if len(axes) == 2 and not screen.once(present_slice).others:
        erasures = controls.pair_erasures(scenario, axes)
    else:
        erasures = controls.erasures(scenario)
    if len(axes) == 3 or scenario.receivers > 3:
        side = h(
            "details",
            h("summary", f"Partial side information of {axes[0]} and {axes[1]}"),
            side,
            key="side",
            data_group="side",
        )
    return h("div.controls", erasures, _other_rates(screen), side)


def formula(screen: Screen) -> Node:
    outer = screen.once(shapes).outer
    written = [maths.facet_formula(f, outer.axes) for f in outer.facets[:_INEQUALITIES_WRITTEN]]
    rest = len(outer.facets) - len(written)
    is_rounded = any(formulas.is_rounded(facet, outer.axes) for facet in outer.facets)
    return h(
        "div.formula",
        written,
        h("span", f"and {rest} more") if rest else None,
        h("span.note", "(rounded)") if is_rounded else None,
        data_group="details",
    )
