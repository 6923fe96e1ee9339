"""Small packet counts that point the same way as a rate vector."""

from collections.abc import Sequence
from fractions import Fraction


def packet_counts(rates: Sequence[Fraction], fewest: int, most: int) -> list[int]:
    """The closest counts whose largest lies in the range; of equally close ones, the smallest.

    >>> packet_counts([Fraction(3, 10), Fraction(1, 5), Fraction(0)], 1, 8)
    [3, 2, 0]
    """
    shares = [rate / (max(rates) or 1) for rate in rates]
    largest = min(
        range(fewest, most + 1),
        key=lambda top: max(abs(Fraction(round(top * share), top) - share) for share in shares),
    )
    return [round(largest * share) for share in shares]
