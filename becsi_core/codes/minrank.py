"""The shortest binary linear code for a few receivers, by exact search.

A code of length r gives each message a column in GF(2)^r. A receiver decodes if and only if its
column is outside the span of the columns of the messages that it does not know. A set of
vectors is held as an integer with 2^r bits.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations

from becsi_core.bitsets import mask_of, members
from becsi_core.codes.xor_code import Block


class OutOfStepsError(Exception):
    """The search stopped before it knew."""


@cache
def _halves(length: int) -> list[int]:
    return [mask_of(v for v in range(1 << length) if not v >> bit & 1) for bit in range(length)]


class CodeSearch:
    """Looks for a code of one length. The columns of an acyclic set must be independent."""

    def __init__(self, arcs: Sequence[int], group: int, length: int, steps: float) -> None:
        self.steps_left = steps
        self._nodes = list(members(group))
        self._length = length
        self._bothered = {
            node: [other for other in self._nodes if other != node and not arcs[other] >> node & 1]
            for node in self._nodes
        }

    def find(self, acyclic: int) -> Block | None:
        spans, columns = dict.fromkeys(self._nodes, 1), dict[int, int]()
        cosets = dict.fromkeys(self._nodes, 0)
        for bit, node in enumerate(members(acyclic)):
            columns[node] = 1 << bit
            spans, cosets = self._assigned(spans, cosets, node, 1 << bit)
        if not self._extend(columns, spans, cosets, acyclic.bit_count()):
            return None
        rows = (mask_of(n for n in self._nodes if columns[n] >> b & 1) for b in range(self._length))
        return _sparse([row for row in rows if row])

    def _assigned(
        self, spans: dict[int, int], cosets: dict[int, int], node: int, column: int
    ) -> tuple[dict[int, int], dict[int, int]]:
        """`spans[i]` is i's interference so far, and `cosets[i]` that plus i's own column."""
        swaps = [(1 << bit, _halves(self._length)[bit]) for bit in members(column)]

        def shifted(vectors: int) -> int:
            for distance, half in swaps:
                vectors = (vectors & half) << distance | vectors >> distance & half
            return vectors

        spans, cosets = dict(spans), dict(cosets)
        cosets[node] = shifted(spans[node])
        for other in self._bothered[node]:
            if not spans[other] >> column & 1:
                spans[other] |= shifted(spans[other])
                cosets[other] |= cosets[other] and shifted(cosets[other])
        return spans, cosets

    def _choices(
        self, columns: dict[int, int], spans: dict[int, int], cosets: dict[int, int], rank: int
    ) -> Iterator[tuple[int, int, int]]:
        # Vectors outside the span so far are all alike, so one of them stands for the rest.
        allowed = (1 << (1 << rank) + (rank < self._length)) - 1
        for node in self._nodes:
            if node not in columns:
                forbidden = spans[node]
                for other in self._bothered[node]:
                    forbidden |= cosets[other]
                free = allowed & ~forbidden
                yield free.bit_count(), node, free

    def _extend(
        self, columns: dict[int, int], spans: dict[int, int], cosets: dict[int, int], rank: int
    ) -> bool:
        if len(columns) == len(self._nodes):
            return True
        _, node, free = min(self._choices(columns, spans, cosets, rank))
        for column in members(free):
            self.steps_left -= 1
            if self.steps_left < 0:
                raise OutOfStepsError
            columns[node] = column
            after = self._assigned(spans, cosets, node, column)
            if self._extend(columns, *after, max(rank, column.bit_length())):
                return True
            del columns[node]
        return False


def _sparse(rows: list[int]) -> Block:
    """The same code with fewer packets in each slot, where adding two slots gives that."""
    improved = True
    while improved:
        improved = False
        for a, b in permutations(range(len(rows)), 2):
            if (rows[a] ^ rows[b]).bit_count() < rows[a].bit_count():
                rows[a] ^= rows[b]
                improved = True
    return tuple(sorted(filter(None, rows), key=lambda row: list(members(row))))
