"""What the sender can do with pending packets, and what each reception makes of them.

A pending packet is a token: an owner, a coding vector, and the holders, who can cancel that
vector. Receivers count from 0, and sets of them are bit sets. See docs/feedback.md.
"""

from typing import NamedTuple


class Queue(NamedTuple):
    """The tokens with this owner and these holders."""

    owner: int
    holders: int


Outcome = tuple[int | None, ...]
"""The new holders of each token of a move, or None for one that is done."""


class Mix(NamedTuple):
    """One combination of tokens that all the rest of the team holds."""

    team: int
    sources: tuple[Queue, ...]

    def outcome(self, received: int) -> Outcome:
        return tuple(self._after(source, received) for source in self.sources)

    def _after(self, source: Queue, received: int) -> int | None:
        if received >> source.owner & 1:
            return None
        return (
            self.team & source.holders | received if received & ~source.holders else source.holders
        )


class OneWay(NamedTuple):
    """A combination of two tokens that only the first one's owner can untangle.

    The second owner keeps it as side information. It then needs either vector, so with `trades`
    its token takes over the first vector and that vector's holders.
    """

    sources: tuple[Queue, Queue]
    trades: bool

    def is_traded(self, received: int) -> bool:
        return self.trades and bool(received >> self.sources[1].owner & 1)

    def outcome(self, received: int) -> Outcome:
        (first, first_holders), (second, second_holders) = self.sources
        first_after = first_holders | received & (second_holders | 1 << second) & ~(1 << first)
        second_after = second_holders | received & first_holders
        if self.is_traded(received):
            second_after = first_after ^ 1 << second | 1 << first
        return None if received >> first & 1 else first_after, second_after


class Block(NamedTuple):
    """Combinations of many tokens, until each member has one for every token that it lacks."""

    team: int
    counts: tuple[tuple[Queue, int], ...]

    def needs(self, member: int) -> int:
        lacking = (count for queue, count in self.counts if not queue.holders >> member & 1)
        return sum(lacking) if self.team >> member & 1 else 0


SlotMove = Mix | OneWay
