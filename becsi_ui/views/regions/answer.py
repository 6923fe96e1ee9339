"""What the shape says in numbers, against its ghost, and about a clicked point."""

from fractions import Fraction

from becsi_core.exact import ONE, marked_decimal
from becsi_core.naming import subscript
from becsi_core.regions.direction import packet_counts
from becsi_core.regions.geometry import measure, overlap
from becsi_core.regions.region import Point, Region
from becsi_ui.messages import events
from becsi_ui.parts.graph import small_graph
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import button, card, claim, facts, large, note, term, working
from becsi_ui.state.screen import Screen
from becsi_ui.views.regions.shapes import Shapes, present_slice, shapes
from becsi_ui.words import claims, formulas

_SIZE_NAMES = {1: "Length", 2: "Area", 3: "Volume"}


def _written(value: Fraction | None, region: Region) -> str:
    if not region.vertices:
        return "none"
    return "unbounded" if value is None else formulas.rate_text(value)


def _change(now: Fraction | None, before: Fraction | None) -> Node | None:
    if now is None or before is None:
        return None
    amount = marked_decimal(abs(now - before), 2).lstrip("≈")
    if now == before:
        return h("span.note", " same")
    return h("span.gained", f" +{amount}") if now > before else h("span.lost", f" −{amount}")


def _title_and_ground(screen: Screen, shown: Shapes) -> tuple[Child, Node, Child]:
    """The shape's name, the ground for it, and what is known to be achieved."""
    achieved, source = (
        shown.achieved,
        "Corollary 7" if screen.scenario.all_or_nothing else "Corollary 2",
    )
    if not shown.outer.complete:
        return term("outer bound", shown.title), claim("out of time", "open"), None
    if achieved and achieved.is_capacity and shown.outer.vertices:
        is_papers = achieved.method == "Algorithm I"
        reached = note(
            f"At these settings, every corner is reached by {claims.codes_name(achieved)}."
        )
        badge = claim("Corollaries 3–5" if is_papers else "beyond the paper", "sure")
        return term("capacity region", shown.title), badge, None if is_papers else reached
    remark: Child = note("No code is known here to reach it.") if shown.outer.vertices else None
    if shown.is_waiting:
        remark = note("What codes reach follows on release.") if screen.live else working("Codes…")
    elif shown.inner is not None:
        whole, part = measure(shown.outer), measure(shown.inner)
        share = (
            f"{formulas.percent(1 - part / whole)} of it"
            if whole and part is not None
            else "A part"
        )
        remark = note(f"{share[0].upper()}{share[1:]} is not reached by the codes here.")
    return term("outer bound", shown.title), claim(source), remark


def _summary(screen: Screen, shown: Shapes) -> Node:
    outer, ghost = shown.outer, shown.ghost
    size, before = measure(outer), measure(ghost) if ghost else None
    rows: list[tuple[Child, Child]] = [
        (
            "Equal rate",
            [
                _written(outer.equal_rate, outer),
                _change(outer.equal_rate, ghost.equal_rate if ghost else None),
            ],
        ),
        (_SIZE_NAMES[len(outer.axes)], [_written(size, outer), _change(size, before)]),
    ]
    common = overlap(outer, ghost) if ghost else None
    if common and size is not None and before is not None:
        shared = measure(common) or 0
        gained, lost = (marked_decimal(whole - shared, 2) for whole in (size, before))
        rows.append(("Gained / lost", h("span", f"{gained} / {lost}", data_value="gained")))
    title, badge, remark = _title_and_ground(screen, shown)
    summed = " + ".join(f"r{subscript(axis)}" for axis in outer.axes)
    total = large(_written(outer.sum_rate, outer), "sum-rate", f"largest {summed}")
    total.append(_change(outer.sum_rate, ghost.sum_rate if ghost else None) or "")
    heading = h("span", title, data_value="shape")
    return card(heading, _slice_note(screen), total, facts(rows), remark, badge=badge)


def _slice_note(screen: Screen) -> Node | None:
    cut = screen.once(present_slice)
    if len(cut.axes) == cut.scenario.receivers:
        return None
    return note(f"A slice, with the other rates {'as set' if cut.others else 'at 0'}.")


def _judgement(shown: Shapes, point: Point) -> str:
    if not shown.outer.place(point).inside:
        return "Not achievable."
    if shown.achieved and shown.is_point_achieved:
        return f"Achievable, by {claims.codes_name(shown.achieved)}."
    found = shown.point_verdict
    if found is None:
        return "Inside the outer bound; whether it is achievable is not established."
    if shown.is_point_refuted:
        needed = formulas.told_apart(found.lower.value, ONE)[0]
        return f"Not achievable: one slot's packets need {needed} slots ({found.lower.method})."
    if found.upper.value <= 1:
        return f"Achievable, by {claims.method_name(found.upper, found)}."
    needs = f"one slot's packets need between {claims.bracket(found)} slots"
    return " ".join([f"{found.status.title()}: {needs}.", *found.remarks])


def _animation(screen: Screen, point: Point) -> Node | None:
    scenario, cut = screen.scenario, screen.once(present_slice)
    given, rates = [*cut.axes, *dict(cut.others)], cut.rates(point)
    if scenario.equations or not any(rates):
        return None
    page: events.PageName
    if scenario.channel.errorless and scenario.all_or_nothing:
        page, counts = "xor_code", packet_counts(rates, 1, 8)
    elif scenario.shares and scenario.share_unit == "packets":
        page, counts = "two_receivers", [round(rate * scenario.block) for rate in rates]
    else:
        page, counts = "two_receivers", packet_counts(rates, 8, 16)
    if len(given) > 2 and page == "two_receivers":
        page = "feedback"
    listed = ", ".join(str(counts[receiver - 1]) for receiver in sorted(given))
    event = events.SetWeights(counts, go=page, options={"times": "1", "code": None})
    return button(f"Watch a code in this direction, k = ({listed})", event, "link")


def _point(screen: Screen, shown: Shapes) -> Node:
    point, names = shown.point, ", ".join(f"r{subscript(axis)}" for axis in shown.outer.axes)
    box = h(
        "input.point",
        type="text",
        value=", ".join(f"{float(rate):g}" for rate in point or ()),
        placeholder=names,
        change=events.SetRates("point", len(shown.outer.axes)),
        aria_label="Rate point",
    )
    if not point:
        return card("A point", note("Click the picture, or type the rates."), badge=box)
    placed, binding = shown.outer.place(point), None
    if placed.facet:
        verb = "binds" if placed.inside else "is broken"
        load = f" {verb}: its left side is {marked_decimal(placed.load, 4)}. "
        binding = [formulas.facet_text(placed.facet, shown.outer.axes), load]
    judged = h("p", _judgement(shown, point), data_value="point")
    return card("A point", judged, note(binding, _animation(screen, point)), badge=box)


def answer(screen: Screen) -> Node:
    shown = screen.once(shapes)
    graph = small_graph(screen.scenario, mode="arcs") if screen.scenario.receivers > 1 else None
    hint = note("Drag to toggle arrows")
    return h(
        "div.stack",
        h("div.with-graph", _summary(screen, shown), h("div", graph, hint) if graph else None),
        _point(screen, shown),
    )
