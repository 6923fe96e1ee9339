"""The verdict: a number line from the bounds through the best code to no coding."""

from collections.abc import Sequence
from fractions import Fraction

from becsi_core.bounds.mwais import AcyclicSet
from becsi_core.bounds.orders import TimeBound
from becsi_core.bounds.shannon import ShannonBound
from becsi_core.exact import comparable, whole_multiples
from becsi_core.naming import subscript
from becsi_core.verdict import Mark, Verdict
from becsi_ui.messages import events
from becsi_ui.parts.folds import fold
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.verdict import verdict_if_ready
from becsi_ui.parts.widgets import button, card, claim, figure, large, note, term, working
from becsi_ui.state.screen import Screen
from becsi_ui.words import claims, formulas

_WIDTH, _LINE, _EDGE, _LETTER = 500, 34, 30, 6.6
_AS_A_SUBJECT = {
    "Algorithm I": "Algorithm I",
    "retransmission": "Plain retransmission",
    "no coding": "Sending each packet by itself",
    "feedback and XOR codes": "A mix of feedback and XOR codes",
}
_PAGE_OF: dict[str, events.PageName] = {
    "best XOR code": "xor_code",
    "Algorithm I": "two_receivers",
    "feedback code": "feedback",
}


def verdict(screen: Screen, with_line: bool = False) -> Node:
    found = verdict_if_ready(screen, screen.problem)
    if found is None:
        wait = note("It follows when you let go.") if screen.live else working("Solving…")
        return h("div.verdict", card("The least broadcast time", wait))
    if found.settled:
        badge, lead = claim("exact", "sure"), "Settled at"
    else:
        gap = f": a gap of {formulas.percent(found.gap)}"
        badge, lead = claim([term(found.status), gap], "open"), "Between"
    value = found.lower.value if found.settled else claims.bracket(found)
    return h(
        "div.verdict",
        card(
            "The least broadcast time",
            h("div.row", h("span.lead", lead), large(value, "verdict", "slots")),
            figure("verdict", _number_line(found)) if with_line else None,
            h("p", _reasons(found, "lesson" in screen.options)),
            note(" ".join(found.remarks)) if found.remarks else None,
            badge=badge,
        ),
    )


def number_line_fold(screen: Screen) -> Node:
    def line() -> Node:
        found = verdict_if_ready(screen, screen.problem)
        return figure("verdict", _number_line(found)) if found else working("Solving…")

    return fold(screen, "line", "Every bound and code, on a line", line, "details")


def _reasons(found: Verdict, is_elsewhere: bool) -> Child:
    graph_page: events.PageName | None = "graph" if is_elsewhere else None
    lower, upper = found.lower, found.upper
    page = _PAGE_OF.get(upper.method)
    watch = (
        button("Watch it", events.ChangeView(go=page, options={"code": None}), "link")
        if page
        else None
    )
    see_why = events.ChangeView(options={"picture": "order", "order": None}, go=graph_page)
    why: Child = button("See why", see_why, "link")
    if not isinstance(lower.witness, TimeBound | AcyclicSet):
        inequality = _inequality(lower.witness) if isinstance(lower.witness, ShannonBound) else ""
        why = ["(", term("Shannon bound", lower.method), inequality, ")"]
    subject = _AS_A_SUBJECT.get(upper.method, f"The {claims.method_name(upper, found)}")
    return [
        "No code is faster. " if found.settled else "No code beats the first. ",
        why,
        h("br"),
        f"{subject} takes just that. " if found.settled else f"{subject} takes the second. ",
        watch,
    ]


def _inequality(bound: ShannonBound) -> str:
    factors, scale = whole_multiples(bound.factors)
    if scale > 50 or len(factors) > 5:
        return ""
    terms = (f"{f if f > 1 else ''}k{subscript(i)}" for i, f in enumerate(factors, 1) if f)
    return f", {scale if scale > 1 else ''}T ≥ {' + '.join(terms)}"


def _number_line(found: Verdict) -> Node:
    values = [mark.value for mark in (*found.bounds, *found.codes)]
    low, span = min(values), max(values) - min(values)

    def across(value: Fraction) -> float:
        return _EDGE + float((value - low) / span) * (_WIDTH - 2 * _EDGE) if span else _WIDTH / 2

    ends = [0, across(found.lower.value), across(found.upper.value), _WIDTH]
    spans = (
        h(f"line.span.{name}", x1=start, x2=end, y1=_LINE, y2=_LINE)
        for name, start, end in zip(("ruled-out", "unknown", "reached"), ends, ends[1:])
    )
    codes, bounds = (sorted(side, key=lambda m: m.value) for side in (found.codes, found.bounds))
    sides = [
        _marks(codes, [across(mark.value) for mark in codes], found, 1),
        _marks(bounds, [across(mark.value) for mark in bounds], found, -1),
    ]
    return h(
        "svg.picture.number-line",
        spans,
        sides,
        viewBox=f"0 0 {_WIDTH} {2 * _LINE}",
        role="img",
        aria_label=claims.verdict_text(found),
    )


def _marks(marks: Sequence[Mark], places: Sequence[float], found: Verdict, direction: int) -> Child:
    """Bounds are labelled above the line and codes below it, pushed apart where they collide."""
    best = found.upper if direction > 0 else found.lower
    texts = [f"{claims.method_name(mark, found)}: {comparable(mark.value)}" for mark in marks]
    shrink = min(1.0, _WIDTH / sum(_LETTER * len(text) + 12 for text in texts))
    widths = [shrink * (_LETTER * len(text) + 12) for text in texts]
    lefts, limit = [], 0.0
    for place, width in zip(places, widths):
        lefts.append(max(limit, place - width / 2))
        limit = lefts[-1] + width
    limit = _WIDTH
    for index in reversed(range(len(lefts))):
        limit = lefts[index] = min(lefts[index], limit - widths[index])
    return [
        _mark(text, x, left + width / 2, direction, 14 * shrink, mark is best)
        for mark, text, x, left, width in zip(marks, texts, places, lefts, widths)
    ]


def _mark(text: str, x: float, label_x: float, direction: int, size: float, decides: bool) -> Node:
    leader = f"M{x:.1f} {_LINE}v{8 * direction}L{label_x:.1f} {_LINE + 16 * direction}"
    return h(
        "g.decisive" if decides else "g",
        h("path.leader", d=leader),
        h("circle", cx=x, cy=_LINE, r=5),
        h("text.centred", text, x=label_x, y=_LINE + 25 * direction, font_size=size),
    )
