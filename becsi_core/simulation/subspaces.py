"""Fig. 4 in numbers: the subspace of each message that each of two receivers knows, slot by slot.

Algorithm I only ever sends basis vectors, so one basis can serve the whole run: each subspace,
their intersection and their sum are spanned by some of its vectors, and a rank is a count.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from becsi_core import fields
from becsi_core.fields import Matrix
from becsi_core.naming import combination
from becsi_core.scenario import Scenario
from becsi_core.simulation.payloads import side_rows
from becsi_core.simulation.preprocessing import with_drawn_equations
from becsi_core.simulation.run import Run, Token


class Ranks(NamedTuple):
    """In one message: the owner's subspace, the other receiver's, their intersection and sum."""

    owner: int
    other: int
    both: int
    together: int


@dataclass(frozen=True)
class Subspaces:
    """`basis` is numbered as the run's tokens are, and `ranks[t]` holds both messages after slot t.

    `moves[t - 1]` gives each vector that someone learnt in slot t, with all who then know it.
    """

    basis: tuple[Token, ...]
    moves: tuple[tuple[tuple[int, tuple[int, ...]], ...], ...]
    ranks: tuple[tuple[Ranks, Ranks], ...]


def _intersection(own: Matrix, other: Matrix) -> dict[int, Matrix]:
    """A basis of the intersection, each vector by the place in P_i^i that it can take over."""
    if not len(own) or not len(other):
        return {}
    coordinates, independent = fields.row_reduce(np.concatenate([own, other]).T)
    own_basis = own[[row for row in independent if row < len(own)]]
    # A row of the other's, less its part in P_j^i, lies in both subspaces.
    shared, places = fields.row_reduce(coordinates[: len(own_basis), len(own) :].T)
    return dict(zip(places, fields.multiply(shared, own_basis)))


def _common_basis(scenario: Scenario, tokens: Sequence[Token]) -> list[Token]:
    """Preprocessing's basis, with P_i^i changed so that some of it spans the intersection."""
    concrete, basis = with_drawn_equations(scenario), list(tokens)
    for owner, first in ((1, 0), (2, scenario.packets()[0])):
        own, other = (side_rows(concrete, holder, owner) for holder in (owner, 3 - owner))
        for place, vector in _intersection(own, other).items():
            basis[first + place] = Token(owner, combination(owner, vector.tolist()), (1, 2))
    return basis


def _with_vector(ranks: Ranks, vector: Token, times: int = 1) -> Ranks:
    """The ranks with one more basis vector counted, or with `times` = -1 one fewer."""
    owner, other = vector.owner in vector.holders, 3 - vector.owner in vector.holders
    counts_in = (owner, other, owner and other, owner or other)
    return Ranks(*(rank + times * counts for rank, counts in zip(ranks, counts_in)))


def subspaces(scenario: Scenario, run: Run) -> Subspaces:
    """For a recorded run of Algorithm I on this scenario."""
    basis = _common_basis(scenario, run.tokens)
    current, ranks = list(basis), dict.fromkeys((1, 2), Ranks(0, 0, 0, 0))
    for vector in basis:
        ranks[vector.owner] = _with_vector(ranks[vector.owner], vector)
    all_moves, all_ranks = [], [(ranks[1], ranks[2])]
    for slot in run.trace:
        moves = []
        # An XOR has one term that the receiver knows and cancels, so it learns the other.
        for token in slot.tokens:
            before = current[token]
            holders = tuple(sorted({*before.holders, *slot.received}))
            if holders != before.holders:
                current[token] = replace(before, holders=holders)
                without = _with_vector(ranks[before.owner], before, -1)
                ranks[before.owner] = _with_vector(without, current[token])
                moves.append((token, holders))
        all_moves.append(tuple(moves))
        all_ranks.append((ranks[1], ranks[2]))
    return Subspaces(tuple(basis), tuple(all_moves), tuple(all_ranks))
