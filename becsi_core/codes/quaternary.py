"""Scalar linear codes over GF(4) for a few receivers, by exact search.

The search is that of `minrank`, with columns in GF(4)^r. An element a + bω takes the two bits ba,
so a vector is an integer of 2r bits, and vectors add by XOR. A set of vectors is an integer too.
"""

from collections.abc import Sequence
from functools import cache

from becsi_core.bitsets import contains, mask_of, members
from becsi_core.budget import Budget
from becsi_core.codes.minrank import translated

IN_GF256 = (0, 1, 0xD6, 0xD7)
"""0, 1, ω and ω² = ω + 1 as elements of GF(256), where they are the roots of x⁴ = x."""
Spans = dict[int, int]


@cache
def _candidates(rank: int, length: int) -> int:
    """The columns worth trying, when those so far span the first `rank` coordinates.

    Scaling a column changes no span, so its leading entry is 1. The next unit vector stands for
    all that lie outside those coordinates.
    """
    within = mask_of(v for place in range(rank) for v in range(4**place, 2 * 4**place))
    return within | (1 << 4**rank if rank < length else 0)


def _widened(span: int, column: int, length: int) -> int:
    """The span of a subspace and one more vector."""
    if contains(span, column):
        return span
    ones = (4**length - 1) // 3
    a, b = column & ones, (column >> 1) & ones
    times_omega = b | (a ^ b) << 1
    for vector in (column, times_omega):
        span |= translated(span, vector, 2 * length)
    return span


def quaternary_code(
    arcs: Sequence[int], group: int, length: int, acyclic: int, budget: Budget
) -> tuple[tuple[int, ...], ...] | None:
    """The rows of a code, with an entry for each member. None if there is none, or time is up."""
    nodes, columns = list(members(group)), dict[int, int]()
    not_knowing = {
        node: [other for other in nodes if other != node and not contains(arcs[other], node)]
        for node in nodes
    }

    def extend(interference: Spans, with_own: Spans, rank: int) -> bool:
        """`with_own` spans the interference and the receiver's column, once it has one."""

        def free(node: int) -> int:
            forbidden = interference[node]
            for other in not_knowing[node]:
                forbidden |= with_own.get(other, 0) & ~interference[other]
            return _candidates(rank, length) & ~forbidden

        if fixed := [node for node in members(acyclic) if node not in columns]:
            # The columns of an acyclic set are independent, so they may be the unit vectors.
            node, choices = fixed[0], 1 << 4**rank
        elif waiting := {node: free(node) for node in nodes if node not in columns}:
            node, choices = min(waiting.items(), key=lambda item: item[1].bit_count())
        else:
            return True
        for column in members(choices):
            if budget.spent:
                break
            columns[node] = column
            after = dict(interference), dict(with_own)
            after[1][node] = _widened(interference[node], column, length)
            for spans in after:
                for other in spans.keys() & not_knowing[node]:
                    spans[other] = _widened(spans[other], column, length)
            if extend(*after, rank + (column == 4**rank)):
                return True
            del columns[node]
        return False

    if acyclic.bit_count() > length or not extend(dict.fromkeys(nodes, 1), {}, 0):
        return None
    rows = (tuple(IN_GF256[columns[n] >> 2 * place & 3] for n in nodes) for place in range(length))
    return tuple(row for row in rows if any(row))
