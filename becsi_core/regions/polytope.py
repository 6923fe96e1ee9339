"""A polytope in integer arithmetic, cut by one half-space at a time (double description).

Facets of a region can differ by ε^N, and hundreds can meet in one vertex. Floating-point hulls
merge or lose such facets, so this works exactly.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, reduce
from math import gcd
from operator import and_, mul

from becsi_core.bitsets import all_of, members, without
from becsi_core.exact import whole_multiples


@dataclass(eq=False, slots=True)
class Vertex:
    """A vertex, with the vertices that share an edge with it.

    `point` holds the numerators of the coordinates, then their common denominator. `walls` is the
    bit set of the numbers of the half-spaces that are tight here: those on whose boundary the
    vertex lies.
    """

    point: list[int]
    walls: int
    neighbours: list["Vertex"] = field(default_factory=list)

    @property
    def coordinates(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(numerator, self.point[-1]) for numerator in self.point[:-1])


class Polytope:
    """Starts as the simplex r ≥ 0 with Σr ≤ `reach`.

    Half-spaces are numbered: r_i ≥ 0 has the number i, Σr ≤ `reach` has the number `dimension`, and
    each cut takes the next. The edges are kept, so that a cut costs only as much as it changes.
    """

    def __init__(self, dimension: int, reach: int) -> None:
        self.dimension = dimension
        self._half_space_count = dimension + 1
        # Each corner lies on every side of the simplex but the opposite one. The last corner,
        # opposite to Σr ≤ reach, is the origin.
        corners = [
            Vertex(
                [*(reach if axis == opposite else 0 for axis in range(dimension)), 1],
                without(all_of(dimension + 1), opposite),
            )
            for opposite in range(dimension + 1)
        ]
        for corner in corners:
            corner.neighbours = [other for other in corners if other is not corner]
        self.vertices = dict.fromkeys(corners)

    def cut(self, normal: Sequence[Fraction], limit: Fraction) -> tuple[int, list[Vertex]]:
        """Keeps normal·r ≤ limit. Returns the number of this half-space, and the new vertices."""
        row = whole_multiples([*normal, -limit])[0]
        half_space, self._half_space_count = self._half_space_count, self._half_space_count + 1

        @cache
        def excess(vertex: Vertex) -> int:
            # Positive outside the half-space, and 0 on its boundary.
            total: int = sum(map(mul, row, vertex.point))
            return total

        reached = self._beyond(excess)
        outside = {vertex for vertex in reached if excess(vertex) > 0}
        created = []
        for outer in filter(outside.__contains__, reached):
            del self.vertices[outer]
            for inner in outer.neighbours:
                if excess(inner) < 0:
                    # The new vertex is where this edge crosses the boundary.
                    pairs = zip(inner.point, outer.point)
                    point = [excess(outer) * a - excess(inner) * b for a, b in pairs]
                    divisor = gcd(*point)
                    fresh = Vertex(
                        [x // divisor for x in point], inner.walls & outer.walls, [inner]
                    )
                    inner.neighbours[inner.neighbours.index(outer)] = fresh
                    created.append(fresh)
        on_cut = [vertex for vertex in reached if vertex not in outside]
        for vertex in on_cut:
            vertex.neighbours = [other for other in vertex.neighbours if excess(other) < 0]
        self._connect([*created, *on_cut])
        for vertex in (*created, *on_cut):
            vertex.walls |= 1 << half_space
            self.vertices[vertex] = None
        return half_space, created

    def _beyond(self, excess: Callable[[Vertex], int]) -> list[Vertex]:
        """The vertices on or past the boundary, or an empty list if no vertex is past it.

        As in the simplex method, it climbs along edges to a vertex outside. The rest are connected
        to that.
        """
        if not self.vertices:
            return []
        top = next(reversed(self.vertices))
        while excess(top) <= 0:
            # Compares excess / denominator at the two vertices, cross-multiplied.
            higher = (
                v for v in top.neighbours if excess(v) * top.point[-1] > excess(top) * v.point[-1]
            )
            if (step := next(higher, None)) is None:
                return []
            top = step
        reached, seen = [top], {top}
        for vertex in reached:
            for other in vertex.neighbours:
                if other not in seen and excess(other) >= 0:
                    seen.add(other)
                    reached.append(other)
        return reached

    def _connect(self, face: Sequence[Vertex]) -> None:
        """Adds the edges of a new face.

        Two vertices share an edge if no third is tight on all the half-spaces on which both are.
        Only pairs with dimension − 2 of those in common can pass. Sets of vertices are bit sets of
        places in `face`.
        """
        on_boundary: dict[int, int] = defaultdict(int)
        for place, vertex in enumerate(face):
            for half_space in members(vertex.walls):
                on_boundary[half_space] |= 1 << place
        everyone, needed = all_of(len(face)), max(0, self.dimension - 2)
        for place, vertex in enumerate(face):
            # sharing[n] is the set of later vertices that share n tight half-spaces with this one.
            later_vertices = (everyone >> (place + 1)) << (place + 1)
            sharing = [later_vertices, *[0] * needed]
            for half_space in members(vertex.walls):
                for count in range(needed, 0, -1):
                    sharing[count] |= sharing[count - 1] & on_boundary[half_space]
            for other in (face[later] for later in members(sharing[-1])):
                common = (
                    on_boundary[half_space] for half_space in members(vertex.walls & other.walls)
                )
                if reduce(and_, common, everyone).bit_count() == 2:
                    vertex.neighbours.append(other)
                    other.neighbours.append(vertex)

    def facets(self) -> dict[int, list[Vertex]]:
        """For the number of each half-space that is not redundant, the vertices on its boundary.

        A half-space is redundant if another one is tight on all of its vertices and on more.
        """
        tight_at: dict[int, list[Vertex]] = defaultdict(list)
        for vertex in self.vertices:
            for half_space in members(vertex.walls):
                tight_at[half_space].append(vertex)
        # A half-space that is tight everywhere makes the polytope flat, and no other one redundant.
        proper = {
            half_space: len(on)
            for half_space, on in tight_at.items()
            if len(on) < len(self.vertices)
        }
        return {
            half_space: on
            for half_space, on in sorted(tight_at.items())
            if not any(
                proper.get(other, 0) > len(on)
                for other in members(reduce(and_, (vertex.walls for vertex in on)))
            )
        }
