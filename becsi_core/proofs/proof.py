"""A proof of a lower bound: inequalities that add up to T ≥ its value. Not from the paper.

T is the number of slots, and h(A) the entropy of the broadcast together with the messages in A.
The h of all messages is written as their size. docs/proofs.md states the rules.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

Rule = Literal["count", "add", "combine", "pool", "split", "term"]
Receivers = tuple[int, ...]


class Summand(NamedTuple):
    """`amount` times T, N (the slots that a pool hears), h(`of`), t of one receiver, or 1."""

    symbol: Literal["T", "N", "h", "t", "1"]
    amount: Fraction = Fraction(1)
    of: Receivers = ()


@dataclass(frozen=True)
class Line:
    """`multiplier` times: the sum of `left` ≥ the sum of `right`."""

    rule: Rule
    multiplier: Fraction
    left: tuple[Summand, ...]
    right: tuple[Summand, ...]
    sets: tuple[Receivers, ...]
    """What the rule is applied to."""
    decoders: Receivers = ()
    """The receivers that decode in turn, from the messages of all `sets`."""


@dataclass(frozen=True)
class Proof:
    """The `lines` add up to T ≥ `value`."""

    value: Fraction
    method: str
    lines: tuple[Line, ...]
    group: Receivers = ()
    """The receivers that pool what they hear, or the order. Empty if there is neither."""

    def __repr__(self) -> str:
        return f"<Proof of T ≥ {self.value} ({self.method}), lines: {len(self.lines)}>"
