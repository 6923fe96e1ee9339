"""Faces, sizes and overlaps of regions with up to three axes."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import atan2, ceil

from becsi_core.exact import ZERO
from becsi_core.regions.polytope import Polytope
from becsi_core.regions.region import Facet, Point, Region

Face = tuple[Facet | None, list[Point]]
"""A facet, or None for a coordinate plane or the far end of an axis, and its corners in order."""


def _unit(axis: int, dimension: int) -> list[Fraction]:
    return [Fraction(place == axis) for place in range(dimension)]


def as_polytope(
    region: Region, facets: Sequence[Facet], far: Fraction = ZERO
) -> tuple[Polytope, dict[int, Facet]]:
    """The polytope of the facets, and the facet for each of its half-spaces' numbers.

    It starts as a simplex that holds the whole region. Unbounded axes are cut off at `far`.
    """
    dimension = len(region.axes)
    reach = max(sum(vertex, ZERO) for vertex in region.vertices) + dimension * far
    polytope = Polytope(dimension, ceil(reach) + 1)
    for axis in region.unbounded:
        polytope.cut(_unit(region.axes.index(axis), dimension), far)
    facet_of = {polytope.cut(f.coefficients, Fraction(f.limit))[0]: f for f in facets}
    return polytope, facet_of


def as_region(like: Region, polytope: Polytope, walls: dict[int, Facet]) -> Region:
    """The polytope as a region on the axes of `like`. `walls` maps half-space numbers to facets."""
    facets = tuple(walls[half_space] for half_space in polytope.facets() if half_space in walls)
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
    polytope, facet_of = as_polytope(region, region.facets, far)
    found: list[Face] = []
    for half_space, vertices in polytope.facets().items():
        corners = [vertex.coordinates for vertex in vertices]
        found.append(
            (
                facet_of.get(half_space),
                _in_cyclic_order(corners) if len(region.axes) == 3 else corners,
            )
        )
    return found


def _in_cyclic_order(corners: list[Point]) -> list[Point]:
    """Sorted by angle, as seen along the axis from which the face looks largest."""
    floats = [tuple(map(float, corner)) for corner in corners]
    centre = [sum(values) / len(floats) for values in zip(*floats)]
    offsets = [[value - middle for value, middle in zip(point, centre)] for point in floats]

    def projected_size(pair: tuple[int, int]) -> float:
        a, b = pair
        return max(abs(p[a] * q[b] - p[b] * q[a]) for p in offsets for q in offsets)

    a, b = max([(0, 1), (0, 2), (1, 2)], key=projected_size)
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
    # The region is a union of cones from the origin, one over each facet.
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
