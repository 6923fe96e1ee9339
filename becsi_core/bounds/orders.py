"""The sum that one order of the receivers gives (Theorem 1 and its corollaries)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from becsi_core.bitsets import first
from becsi_core.channel import Channel
from becsi_core.exact import ZERO
from becsi_core.knowledge import Knowledge, Known


@dataclass(frozen=True)
class Term:
    """What `receiver` adds: the part of its message that the group so far lacks, over 1 − ε."""

    receiver: int
    size: Fraction
    known: Known
    group_erasure: Fraction
    known_by: int | None
    """An earlier receiver, or this one, that knows the whole message."""

    @property
    def missing(self) -> Fraction:
        return self.known.missing(self.size)

    @property
    def value(self) -> Fraction:
        return self.missing / (1 - self.group_erasure)


@dataclass(frozen=True)
class TimeBound:
    """A lower bound on the broadcast time. `proven` says that no other order gives more."""

    value: Fraction
    terms: tuple[Term, ...]
    proven: bool

    @property
    def order(self) -> tuple[int, ...]:
        return tuple(term.receiver for term in self.terms)


def evaluate(
    channel: Channel,
    knowledge: Knowledge,
    sizes: Sequence[Fraction],
    start: Sequence[int],
    proven: bool = False,
) -> TimeBound:
    """The bound of the order that begins with `start` (counted from 0) and goes on by number."""
    placed = set(start)
    order = [*start, *(index for index in range(len(sizes)) if index not in placed)]
    terms, group, total = [], 0, ZERO
    for place, (index, loss) in enumerate(zip(order, channel.prefix_losses(order))):
        group |= 1 << index
        knowers = knowledge.knowers[index] & group
        known_by = index + 1 if knowers >> index & 1 else first(knowers) + 1 or None
        terms.append(Term(index + 1, sizes[index], knowledge.known(index, group), loss, known_by))
        total += terms[-1].value
        if place >= 20 and total.denominator > 10**60:
            # Exact sums of thousands of terms grow without end; rounding down keeps a bound.
            total = Fraction(int(total * 10**40), 10**40)
    return TimeBound(total, tuple(terms), proven)
