"""How much of a message a group of receivers knows when it pools its side information."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol

from becsi_core.exact import ONE, ZERO, exact
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations, Share


class Known(NamedTuple):
    """A fraction of a message, or a fixed amount of it."""

    fraction: Fraction = ZERO
    amount: Fraction = ZERO

    def missing(self, size: Fraction) -> Fraction:
        return max(ZERO, size * (1 - self.fraction) - self.amount)


class Knowledge(Protocol):
    """Messages and receivers count from 0 here, and groups are bit sets."""

    knowers: Sequence[int]
    partial_holders: Sequence[int]

    def known(self, message: int, group: int) -> Known: ...


class LinearKnowledge:
    """The side information of a scenario. Fixed amounts are divided by `slots`, for rates."""

    def __init__(self, scenario: Scenario, slots: int = 1) -> None:
        self.knowers: Sequence[int] = scenario.knower_masks
        self._scenario, self._slots = scenario, slots
        self._parts: dict[int, list[Equations | Share]] = defaultdict(list)
        self._cache: dict[tuple[int, int], Known] = {}
        holders = [0] * scenario.receivers
        parts: list[Equations | Share] = [*scenario.equations, *scenario.shares]
        for part in parts:
            self._parts[part.about - 1].append(part)
            holders[part.about - 1] |= 1 << part.holder - 1
        self.partial_holders: Sequence[int] = holders

    def known(self, message: int, group: int) -> Known:
        if group & self.knowers[message]:
            return Known(ONE)
        key = message, group & self.partial_holders[message]
        if not key[1]:
            return Known()
        if key not in self._cache:
            self._cache[key] = self._pooled(*key)
        return self._cache[key]

    def _pooled(self, message: int, group: int) -> Known:
        parts = [part for part in self._parts[message] if group >> part.holder - 1 & 1]
        if rows := [row for part in parts if isinstance(part, Equations) for row in part.rows]:
            from becsi_core import fields

            rank = fields.rank(rows)
            return Known(Fraction(rank, max(1, len(rows[0]))))
        length = covered_length(part for part in parts if isinstance(part, Share))
        if self._scenario.share_unit == "fraction":
            return Known(length)
        return Known(amount=length / self._slots)


def covered_length(shares: Iterable[Share]) -> Fraction:
    length = reached = ZERO
    for start, size in sorted((exact(share.start), exact(share.size)) for share in shares):
        length += max(ZERO, start + size - max(start, reached))
        reached = max(reached, start + size)
    return length
