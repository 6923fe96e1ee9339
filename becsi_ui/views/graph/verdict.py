"""The verdict: a number line from the bounds through the best code to no coding."""

from collections.abc import Sequence
from fractions import Fraction

from becsi_core.bounds.shannon import ShannonBound
from becsi_core.exact import comparable, whole_multiples
from becsi_core.naming import subscript
from becsi_core.verdict import Mark, Verdict
from becsi_ui.messages import events
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.verdict import verdict_if_ready
from becsi_ui.parts.widgets import button, card, claim, figure, large, note, term, working
from becsi_ui.state.screen import Screen
from becsi_ui.words import claims, formulas

_WIDTH, _LINE, _EDGE, _LETTER = 500, 34, 30, 6.6
_PAGE_OF: dict[str, events.PageName] = {
    "best XOR code": "xor_code",
    "Algorithm I": "two_receivers",
    "feedback code": "feedback",
}


def verdict(screen: Screen) -> Node:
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
            figure("verdict", _number_line(found)),
            note(_reasons(found)),
            note(" ".join(found.remarks)) if found.remarks else None,
            badge=badge,
        ),
    )


def _reasons(found: Verdict) -> Child:
    lower, upper = found.lower, found.upper
    page = _PAGE_OF.get(upper.method)
    watch = (
        button("Watch it", events.ChangeView(go=page, options={"code": None}), "link")
        if page
        else None
    )
    bound: Child = lower.method
    if isinstance(lower.witness, ShannonBound):
        bound = [term("Shannon bound"), _inequality(lower.witness)]
    return [
        "Bound: ",
        bound,
        f". {'Met by' if found.settled else 'Reached by'}: {claims.method_name(upper, found)}. ",
        watch,
    ]


def _inequality(bound: ShannonBound) -> str:
    factors, scale = whole_multiples(bound.factors)
    if scale > 50 or len(factors) > 10:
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
