"""The graph and regions of two rates as TikZ pictures."""

from collections.abc import Iterator, Sequence
from math import dist

from becsi_core import limits
from becsi_core.exact import decimal
from becsi_core.graphs import Point, layout, partial_arcs
from becsi_core.regions.region import Region
from becsi_core.scenario import Scenario
from becsi_ui.exports.latex import document, escaped
from becsi_ui.parts.palette import PRINT_COLOURS, text_colour
from becsi_ui.parts.widgets import tint
from becsi_ui.views.regions.plane import MARGIN, corner_labels, line_labels, outline
from becsi_ui.views.regions.shapes import Shapes
from becsi_ui.words import claims, formulas

LIBRARIES = r"\usetikzlibrary{arrows.meta}"
_REGION_CM, _CLEARANCE_CM = 8.0, 0.4
_DASHES = {"solid": "solid", "dash": "dashed", "dot": "dotted"}


def standalone(picture: Iterator[str]) -> str:
    return document("[border=4pt]{standalone}", "tikz", [LIBRARIES, *picture])


def _is_blocked(start: Point, end: Point, points: Sequence[Point]) -> bool:
    length = dist(start, end)

    def offset(point: Point) -> float:
        (x0, y0), (x1, y1), (x, y) = start, end, point
        return abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / length

    between = (p for p in points if max(dist(p, start), dist(p, end)) < length)
    return any(offset(point) < _CLEARANCE_CM for point in between)


def _arcs(scenario: Scenario, points: Sequence[Point]) -> Iterator[str]:
    for tail, known in enumerate(scenario.knows, 1):
        for head in known:
            is_mutual = tail in scenario.knows[head - 1]
            if tail == head:
                yield rf"  \draw[->] (r{tail}) to[loop right] ();"
            elif not is_mutual or tail < head:
                is_blocked = _is_blocked(points[tail - 1], points[head - 1], points)
                bend = "[bend left]" if is_blocked else ""
                yield rf"  \draw[{'<->' if is_mutual else '->'}] (r{tail}) to{bend} (r{head});"
    for tail, head in partial_arcs(scenario):
        way = "loop left" if tail == head else "bend left"
        yield rf"  \draw[->, dashed] (r{tail}) to[{way}] (r{head});"


def graph_picture(scenario: Scenario, lit: Sequence[int] = (), side: float = 0) -> Iterator[str]:
    """`side` is in centimetres; by default it grows with the graph."""
    limits.require_at_most(scenario.receivers, limits.DRAWN_RECEIVERS, "TikZ", "receivers")
    side = side or max(5.0, 2.2 * scenario.receivers**0.5)
    points = [(side * x, side * (1 - y)) for x, y in layout(scenario)]
    is_weighted = any(weight != 1 for weight in scenario.weights)
    yield r"\begin{tikzpicture}[>={Stealth[length=2.2mm]}, semithick, shorten >=1pt, shorten <=1pt,"
    yield r"    receiver/.style={circle, minimum size=6.5mm, inner sep=0pt, font=\bfseries},"
    yield r"    lit/.style={draw=yellow!70!orange, line width=2.5pt},"
    yield r"    every label/.style={text=black, font=\small}]"
    about_lit = " Lit: the MWAIS." if lit else ""
    yield f"  % An arrow from i to j: receiver i knows j's message.{about_lit}"
    for number, colour in enumerate(PRINT_COLOURS[: scenario.receivers], 1):
        yield rf"  \definecolor{{r{number}}}{{HTML}}{{{colour[1:].upper()}}}"
    for number, (x, y) in enumerate(points, 1):
        ink = "white" if text_colour(number) == "#fff" else "black"
        style = ["receiver", f"fill={tint(number)}", f"text={ink}"]
        if number in lit:
            style.append("lit")
        name = escaped(scenario.labels[number - 1]) if scenario.labels else ""
        weight = rf"$\times${decimal(scenario.weights[number - 1])}" if is_weighted else ""
        if caption := f"{name} {weight}".strip():
            style.append(f"label={{{'above' if y > side / 2 else 'below'}:{{{caption}}}}}")
        yield rf"  \node[{', '.join(style)}] (r{number}) at ({x:.2f}, {y:.2f}) {{{number}}};"
    yield from _arcs(scenario, points)
    yield r"\end{tikzpicture}"


def region_picture(shapes: Shapes) -> Iterator[str]:
    outer, reach = shapes.outer, shapes.reach
    edge = MARGIN * _REGION_CM

    def at(x: float, y: float) -> str:
        return f"({x / reach * _REGION_CM:.3f}, {y / reach * _REGION_CM:.3f})"

    def polygon(region: Region) -> str:
        return " -- ".join(at(*corner) for corner in outline(region, reach)) or "(0, 0)"

    filled = "thick, draw=blue!60!black, fill=blue!10"
    layers = [(shapes.title, outer, filled)]
    if shapes.inner is not None and shapes.achieved:
        style = "thick, draw=green!50!black, fill=green!12"
        layers.append((f"Achieved by {claims.codes_name(shapes.achieved)}", shapes.inner, style))
    layers += [(o.name, o.region, f"thick, gray, {_DASHES[o.dash]}") for o in shapes.overlays]
    layers += [("Ghost", shapes.ghost, "thick, dashed")] if shapes.ghost else []
    yield r"\begin{tikzpicture}[>=Stealth, font=\small]"
    yield rf"  \begin{{scope}} \clip (-0.1, -0.1) rectangle ({edge:.2f}, {edge:.2f});"
    yield from (rf"    \draw[{style}] {polygon(region)};" for _, region, style in layers)
    yield r"  \end{scope}"
    for axis, end, beyond in zip(outer.axes, ("{:.2f}, 0", "0, {:.2f}"), ("right", "above")):
        yield rf"  \draw[->] (0, 0) -- ({end.format(edge)}) node[{beyond}] {{$r_{{{axis}}}$}};"
    for step in range(1, 6):
        place, text = f"{step * _REGION_CM / 5:.2f}", f"{step * reach / 5:.3g}"
        yield rf"  \draw ({place}, 0) -- ++(0, -0.1) node[below] {{{text}}};"
        yield rf"  \draw (0, {place}) -- ++(-0.1, 0) node[left] {{{text}}};"
    for label in corner_labels(outer, reach):
        spot, text = at(label["x"], label["y"]), escaped(label["text"])
        yield rf"  \fill {spot} circle (1.6pt) node[above right, font=\footnotesize] {{{text}}};"
    written = {formulas.facet_text(f, outer.axes): f for f in outer.facets}
    for label in line_labels(outer, reach):
        spot, text = (
            at(label["x"], label["y"]),
            formulas.facet_latex(written[label["text"]], outer.axes),
        )
        style = f"rotate={-label['textangle']}, above, blue!60!black"
        yield rf"  \node[{style}] at {spot} {{${text}$}};"
    for row, (name, _, style) in enumerate(layers):
        line = f"(0, {-1 - 0.45 * row:.2f}) -- ++(0.7, 0)"
        yield rf"  \draw[{style}] {line} node[right, text=black] {{{escaped(name)}}};"
    yield r"\end{tikzpicture}"
