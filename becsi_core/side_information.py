"""The two ways of knowing a part of a message."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Equations:
    """`holder` knows the value of each row's combination of the packets of message `about`."""

    holder: int
    about: int
    rows: Sequence[Sequence[int]]


@dataclass(frozen=True)
class Share:
    """`holder` knows the stretch from `start` to `start + size` of message `about`.

    Two holders know the same thing where their stretches overlap.
    """

    holder: int
    about: int
    size: float
    start: float = 0
