"""The order with the largest sum, by dynamic programming over subsets.

A term depends only on the set of receivers so far and its last member. A receiver whose term
would drop only lowers the later terms, so it goes to the end and the programme skips it.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import mask_of, members
from becsi_core.bounds import blocked_programme
from becsi_core.channel import Channel
from becsi_core.exact import whole_multiples
from becsi_core.knowledge import Knowledge

_RATIONAL_UP_TO = 6
_STEPS_KEPT_UP_TO = 16
_RANKS_AT_MOST = 2**14


class _Step(NamedTuple):
    """One receiver placed last in each of `groups`; its term is rate * slope − offset."""

    position: int
    groups: NDArray[np.int32]
    slope: NDArray[Any]
    offset: NDArray[Any] | None


def ranks_are_few(knowledge: Knowledge, indices: Sequence[int]) -> bool:
    """Whether the programme can afford a rank for every group of partial holders."""
    taking_part = mask_of(indices)
    holders = ((knowledge.partial_holders[i] & taking_part).bit_count() for i in indices)
    return sum(1 << count for count in holders) <= _RANKS_AT_MOST


class SubsetProgramme:
    """Answers many rate vectors for one set of receivers; small sets are done in integers."""

    def __init__(self, channel: Channel, knowledge: Knowledge, indices: Sequence[int]) -> None:
        self._knowledge, self._indices = knowledge, list(indices)
        self._rational = len(indices) <= _RATIONAL_UP_TO
        self._cost: NDArray[Any]
        if self._rational:
            groups = range(1, 1 << len(indices))
            costs = [1 / (1 - channel.all_lose(self._widen(group))) for group in groups]
            self._cost = np.array([0, *whole_multiples(costs)[0]], dtype=object)
        else:
            self._cost = 1 / np.maximum(channel.someone_receives(indices), 1e-300)
        self._knowers = [self._narrow(knowledge.knowers[index]) for index in indices]
        self._nobody_knows_own = not any(known >> p & 1 for p, known in enumerate(self._knowers))
        self._tables = [self._partial_table(index) for index in indices]
        self._kept = list(self._steps()) if len(indices) <= _STEPS_KEPT_UP_TO else None

    def best_order(self, rates: Sequence[Fraction]) -> list[int]:
        """The start of a best order: the receivers whose terms count."""
        chosen = [rates[index] for index in self._indices]
        sizes: Sequence[float]
        sizes, scale = whole_multiples(chosen) if self._rational else (list(map(float, chosen)), 1)
        if self._kept is None and not any(self._tables) and self._nobody_knows_own:
            order = blocked_programme.best_order(self._cost, sizes, self._knowers)
            return [self._indices[position] for position in order]
        best = np.full(len(self._cost), -1, dtype=self._cost.dtype)
        best[0] = 0
        last = np.zeros(len(best), dtype=np.int8)
        for position, groups, slope, offset in self._kept or self._steps():
            gain = slope * sizes[position]
            if offset is not None:
                gain = np.maximum(gain - offset * scale, 0)
            value = best[groups ^ (1 << position)] + gain
            # On a tie the higher number goes last, so equal receivers read 1, 2, 3.
            better = value >= best[groups]
            improved = groups[better]
            best[improved] = value[better]
            last[improved] = position
        group, order = int(np.argmax(best)), []
        while group:
            order.append(self._indices[last[group]])
            group ^= 1 << int(last[group])
        return order[::-1]

    def _widen(self, group: int) -> int:
        return mask_of(self._indices[position] for position in members(group))

    def _narrow(self, group: int) -> int:
        return mask_of(p for p, index in enumerate(self._indices) if group >> index & 1)

    def _partial_table(self, index: int) -> tuple[list[int], NDArray[Any], NDArray[Any]] | None:
        holders = list(members(self._narrow(self._knowledge.partial_holders[index])))
        if not holders:
            return None
        known = [
            self._knowledge.known(index, self._widen(mask_of(holders[p] for p in members(choice))))
            for choice in range(1 << len(holders))
        ]
        unknown = np.array([1 - part.fraction for part in known], dtype=self._cost.dtype)
        return holders, unknown, np.array([part.amount for part in known], unknown.dtype)

    def _steps(self) -> Iterator[_Step]:
        knowers = self._knowers
        layer = np.zeros(1, dtype=np.int32)
        reached = np.zeros(len(self._cost), dtype=bool)
        while len(layer):
            reached[:] = False
            for position, table in enumerate(self._tables):
                bit = 1 << position
                if knowers[position] & bit:
                    continue
                groups = layer[layer & (bit | knowers[position]) == 0] | bit
                if not len(groups):
                    continue
                reached[groups] = True
                cost = self._cost[groups]
                if table is None:
                    yield _Step(position, groups, cost, None)
                    continue
                holders, unknown, amounts = table
                choice = sum((groups >> holder & 1) << p for p, holder in enumerate(holders))
                yield _Step(position, groups, cost * unknown[choice], cost * amounts[choice])
            layer = np.flatnonzero(reached).astype(np.int32)
