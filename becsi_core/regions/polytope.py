"""A polytope in integer arithmetic, cut by one half-space at a time (double description).

Facets of a region can differ by ε^N, and hundreds can meet in one vertex. Floating-point hulls
merge or lose such facets, so this works exactly.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from becsi_core.exact import whole_multiples

Vertex = tuple[int, ...]
"""The numerators of the coordinates, then their common denominator."""


def coordinates(vertex: Vertex) -> tuple[Fraction, ...]:
    return tuple(Fraction(numerator, vertex[-1]) for numerator in vertex[:-1])


class Polytope:
    """Starts as r ≥ 0 (walls 0 to dimension − 1) with Σr ≤ `reach` (the next wall)."""

    def __init__(self, dimension: int, reach: int) -> None:
        self.dimension = dimension
        self._walls = dimension + 1
        all_walls = (1 << self._walls) - 1
        self.walls_at: dict[Vertex, int] = {
            (*(reach * (axis == corner) for axis in range(dimension)), 1): all_walls ^ 1 << corner
            for corner in range(dimension + 1)
        }

    def cut(self, normal: Sequence[Fraction], limit: Fraction) -> tuple[int, list[Vertex]]:
        """Keeps normal·r ≤ limit. Returns the new wall's number and the new vertices."""
        row = whole_multiples([*normal, -limit])[0]
        excess = {vertex: sum(map(mul, row, vertex)) for vertex in self.walls_at}
        wall, self._walls = self._walls, self._walls + 1
        inside = [(v, walls) for v, walls in self.walls_at.items() if excess[v] < 0]
        created = {}
        for outer in (vertex for vertex in excess if excess[vertex] > 0):
            outer_walls = self.walls_at[outer]
            for inner, inner_walls in inside:
                shared = outer_walls & inner_walls
                if shared.bit_count() >= self.dimension - 1 and self._is_edge(shared):
                    point = [excess[outer] * a - excess[inner] * b for a, b in zip(inner, outer)]
                    divisor = gcd(*point)
                    created[tuple(value // divisor for value in point)] = shared | 1 << wall
        self.walls_at = created | {
            vertex: walls if excess[vertex] else walls | 1 << wall
            for vertex, walls in self.walls_at.items()
            if excess[vertex] <= 0
        }
        return wall, list(created)

    def _is_edge(self, shared: int) -> bool:
        return [walls & shared for walls in self.walls_at.values()].count(shared) == 2

    def facets(self) -> dict[int, list[Vertex]]:
        """The vertices on each wall that no other wall makes redundant."""
        vertices = list(self.walls_at)
        touching = [
            sum(1 << p for p, walls in enumerate(self.walls_at.values()) if walls >> wall & 1)
            for wall in range(self._walls)
        ]
        # A wall that holds every vertex makes the polytope flat; it hides no other wall.
        proper = set(touching) - {(1 << len(vertices)) - 1}
        return {
            wall: [vertex for p, vertex in enumerate(vertices) if held >> p & 1]
            for wall, held in enumerate(touching)
            if held and not any(held != other and held & other == held for other in proper)
        }
