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

from becsi_core.bitsets import members
from becsi_core.exact import whole_multiples


@dataclass(eq=False, slots=True)
class Vertex:
    """`point` holds the numerators of the coordinates, then their common denominator."""

    point: list[int]
    walls: int
    neighbours: list["Vertex"] = field(default_factory=list)

    @property
    def coordinates(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(numerator, self.point[-1]) for numerator in self.point[:-1])


class Polytope:
    """Starts as r ≥ 0 (walls 0 to dimension − 1) with Σr ≤ `reach` (the next wall).

    It keeps its edges, so that a cut costs only as much as it changes.
    """

    def __init__(self, dimension: int, reach: int) -> None:
        self.dimension = dimension
        self._walls = dimension + 1
        corners = [
            Vertex(
                [*(reach * (axis == c) for axis in range(dimension)), 1],
                (2 << dimension) - 1 ^ 1 << c,
            )
            for c in range(dimension + 1)
        ]
        for corner in corners:
            corner.neighbours = [other for other in corners if other is not corner]
        self.vertices = dict.fromkeys(corners)

    def cut(self, normal: Sequence[Fraction], limit: Fraction) -> tuple[int, list[Vertex]]:
        """Keeps normal·r ≤ limit. Returns the new wall's number and the new vertices."""
        row = whole_multiples([*normal, -limit])[0]
        wall, self._walls = self._walls, self._walls + 1

        @cache
        def excess(vertex: Vertex) -> int:
            total: int = sum(map(mul, row, vertex.point))
            return total

        reached = self._beyond(excess)
        outside = {vertex for vertex in reached if excess(vertex) > 0}
        created = []
        for outer in filter(outside.__contains__, reached):
            del self.vertices[outer]
            for inner in outer.neighbours:
                if excess(inner) < 0:
                    pairs = zip(inner.point, outer.point)
                    point = [excess(outer) * a - excess(inner) * b for a, b in pairs]
                    divisor = gcd(*point)
                    fresh = Vertex(
                        [x // divisor for x in point], inner.walls & outer.walls, [inner]
                    )
                    inner.neighbours[inner.neighbours.index(outer)] = fresh
                    created.append(fresh)
        touched = [vertex for vertex in reached if vertex not in outside]
        for vertex in touched:
            vertex.neighbours = [other for other in vertex.neighbours if excess(other) < 0]
        self._connect([*created, *touched])
        for vertex in (*created, *touched):
            vertex.walls |= 1 << wall
            self.vertices[vertex] = None
        return wall, created

    def _beyond(self, excess: Callable[[Vertex], int]) -> list[Vertex]:
        """The vertices on or past the wall, found by climbing. None if no vertex is past it."""
        if not self.vertices:
            return []
        top = next(reversed(self.vertices))
        while excess(top) <= 0:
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
        """Two vertices of a new face share an edge if no third lies on all walls that both do."""
        on_wall: dict[int, int] = defaultdict(int)
        for place, vertex in enumerate(face):
            for wall in members(vertex.walls):
                on_wall[wall] |= 1 << place
        everyone, needed = (1 << len(face)) - 1, max(0, self.dimension - 2)
        for place, vertex in enumerate(face):
            # sharing[n] is the set of later vertices on at least n of this one's walls.
            sharing = [everyone >> place + 1 << place + 1, *[0] * needed]
            for wall in members(vertex.walls):
                for count in range(needed, 0, -1):
                    sharing[count] |= sharing[count - 1] & on_wall[wall]
            for other in (face[later] for later in members(sharing[-1])):
                common = (on_wall[wall] for wall in members(vertex.walls & other.walls))
                if reduce(and_, common, everyone).bit_count() == 2:
                    vertex.neighbours.append(other)
                    other.neighbours.append(vertex)

    def facets(self) -> dict[int, list[Vertex]]:
        """The vertices on each wall that no other wall makes redundant."""
        held: dict[int, list[Vertex]] = defaultdict(list)
        for vertex in self.vertices:
            for wall in members(vertex.walls):
                held[wall].append(vertex)
        # A wall that holds every vertex makes the polytope flat; it hides no other wall.
        proper = {wall: len(on) for wall, on in held.items() if len(on) < len(self.vertices)}
        return {
            wall: on
            for wall, on in sorted(held.items())
            if not any(
                proper.get(other, 0) > len(on)
                for other in members(reduce(and_, (vertex.walls for vertex in on)))
            )
        }
