"""Faces, sizes and overlaps of regions with up to three axes."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import atan2, ceil

from becsi_core.exact import ZERO
from becsi_core.regions.polytope import Polytope
from becsi_core.regions.region import Facet, Point, Region

Face = tuple[Facet | None, list[Point]]
"""A facet, or None for a wall of the picture, and its corners in order around it."""


def _unit(axis: int, dimension: int) -> list[Fraction]:
    return [Fraction(place == axis) for place in range(dimension)]


def as_polytope(
    region: Region, facets: Sequence[Facet], far: Fraction = ZERO
) -> tuple[Polytope, dict[int, Facet]]:
    """The region's box cut by the facets; unbounded axes end at `far`. Also each wall's facet."""
    dimension = len(region.axes)
    reach = max(sum(vertex, ZERO) for vertex in region.vertices) + dimension * far
    polytope = Polytope(dimension, ceil(reach) + 1)
    for axis in region.unbounded:
        polytope.cut(_unit(region.axes.index(axis), dimension), far)
    walls = {polytope.cut(f.coefficients, Fraction(f.limit))[0]: f for f in facets}
    return polytope, walls


def as_region(like: Region, polytope: Polytope, walls: dict[int, Facet]) -> Region:
    facets = tuple(walls[wall] for wall in polytope.facets() if wall in walls)
    vertices = tuple(sorted(vertex.coordinates for vertex in polytope.vertices))
    return Region(like.axes, facets, vertices, like.unbounded)


def overlap(one: Region, other: Region) -> Region | None:
    """The rates in both, if both are bounded and neither is empty."""
    if one.unbounded or other.unbounded or not one.vertices or not other.vertices:
        return None
    return as_region(one, *as_polytope(one, [*one.facets, *other.facets]))


def faces(region: Region, far: Fraction = ZERO) -> list[Face]:
    if not region.vertices:
        return []
    polytope, walls = as_polytope(region, region.facets, far)
    found: list[Face] = []
    for wall, vertices in polytope.facets().items():
        corners = [vertex.coordinates for vertex in vertices]
        found.append((walls.get(wall), _around(corners) if len(region.axes) == 3 else corners))
    return found


def _around(corners: list[Point]) -> list[Point]:
    """Sorted by angle, as seen along the axis from which the face looks largest."""
    floats = [tuple(map(float, corner)) for corner in corners]
    centre = [sum(values) / len(floats) for values in zip(*floats)]
    offsets = [[value - middle for value, middle in zip(point, centre)] for point in floats]

    def spread(pair: tuple[int, int]) -> float:
        a, b = pair
        return max(abs(p[a] * q[b] - p[b] * q[a]) for p in offsets for q in offsets)

    a, b = max([(0, 1), (0, 2), (1, 2)], key=spread)
    angles = [atan2(offset[b], offset[a]) for offset in offsets]
    return [corner for _, corner in sorted(zip(angles, corners))]


def measure(region: Region) -> Fraction | None:
    """The length, area or volume; None if the region is unbounded."""
    if not region.vertices:
        return ZERO
    if region.unbounded:
        return None
    if len(region.axes) == 1:
        return max(region.vertices)[0]
    total = ZERO
    for facet, corners in faces(region):
        if facet and len(region.axes) == 2 and len(corners) == 2:
            (x0, y0), (x1, y1) = corners
            total += abs(x0 * y1 - x1 * y0) / 2
        elif facet and len(region.axes) == 3:
            total += sum(
                abs(_determinant(corners[0], *pair)) for pair in pairwise(corners[1:])
            ) / Fraction(6)
    return total


def _determinant(a: Point, b: Point, c: Point) -> Fraction:
    return sum((a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3)), ZERO)
