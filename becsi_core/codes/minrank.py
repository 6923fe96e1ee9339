"""The shortest binary linear code for a few receivers, by exact search.

A code of length r gives each message a column in GF(2)^r. A receiver decodes if and only if its
column is outside its interference: the span of the columns of the other messages that it does not
know. The search backtracks, and always takes next the message with the fewest columns left.

A vector is an integer of r bits. A set of vectors is an integer of 2^r bits, in which bit v is set
if the vector v is a member. So the integer 1 is the set that holds the zero vector alone.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations

from becsi_core.bitsets import contains, mask_of, members
from becsi_core.codes.xor_code import Block


class OutOfStepsError(Exception):
    """The search stopped before it knew."""


@cache
def _vectors_with_zero_at(length: int) -> list[int]:
    """For each coordinate, the set of the vectors that have a 0 there."""
    return [mask_of(v for v in range(1 << length) if not contains(v, bit)) for bit in range(length)]


@cache
def _swaps(column: int, length: int) -> list[tuple[int, int]]:
    return [(1 << bit, _vectors_with_zero_at(length)[bit]) for bit in members(column)]


def translated(vectors: int, column: int, length: int) -> int:
    """The set with the column added to each of its vectors."""
    # Flipping coordinate b of each vector swaps the set's bits in pairs that lie 2^b apart.
    for distance, half in _swaps(column, length):
        vectors = ((vectors & half) << distance) | ((vectors >> distance) & half)
    return vectors


class CodeSearch:
    """Looks for a code of one length. The columns of an acyclic set must be independent."""

    def __init__(self, arcs: Sequence[int], group: int, length: int, steps: float) -> None:
        self.steps_left = steps
        self._nodes = list(members(group))
        self._length = length
        # For each message, the other receivers that do not know it: it interferes with them.
        self._not_knowing = {
            node: [
                other for other in self._nodes if other != node and not (arcs[other] >> node) & 1
            ]
            for node in self._nodes
        }

    def find(self, acyclic: int) -> Block | None:
        """A code, or None if there is none. The acyclic set's columns are fixed as unit vectors."""
        spans, columns = dict.fromkeys(self._nodes, 1), dict[int, int]()
        cosets = dict.fromkeys(self._nodes, 0)
        for bit, node in enumerate(members(acyclic)):
            columns[node] = 1 << bit
            spans, cosets = self._after_assigning(spans, cosets, node, 1 << bit)
        if not self._extend(columns, spans, cosets, acyclic.bit_count()):
            return None
        rows = (
            mask_of(n for n in self._nodes if contains(columns[n], b)) for b in range(self._length)
        )
        return _sparse([row for row in rows if row])

    def _after_assigning(
        self, spans: dict[int, int], cosets: dict[int, int], node: int, column: int
    ) -> tuple[dict[int, int], dict[int, int]]:
        """`spans[i]` is i's interference so far, and `cosets[i]` that plus i's own column."""
        spans, cosets = dict(spans), dict(cosets)
        cosets[node] = translated(spans[node], column, self._length)
        for other in self._not_knowing[node]:
            is_in_span = (spans[other] >> column) & 1
            if not is_in_span:
                spans[other] |= translated(spans[other], column, self._length)
                if cosets[other]:  # It is empty until that receiver has a column.
                    cosets[other] |= translated(cosets[other], column, self._length)
        return spans, cosets

    def _choices(
        self, columns: dict[int, int], spans: dict[int, int], cosets: dict[int, int], rank: int
    ) -> Iterator[tuple[int, int, int]]:
        """For each node without a column: how many it may take, the node, and the set of them.

        A column must lie outside the node's own interference, and must not bring another receiver's
        column into that receiver's interference.
        """
        # The columns so far span the vectors below 2^rank. All others are alike up to a change of
        # basis, so the next unit vector, 2^rank, stands for them if the length leaves room for it.
        vector_count = (1 << rank) + (rank < self._length)
        allowed = (1 << vector_count) - 1
        for node in self._nodes:
            if node not in columns:
                forbidden = spans[node]
                for other in self._not_knowing[node]:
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
            after = self._after_assigning(spans, cosets, node, column)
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
