"""The law of the erasures in one slot."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import log1p, prod
from typing import TYPE_CHECKING

from becsi_core.bitsets import mask_of, members
from becsi_core.exact import ONE, ZERO, exact

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_LONG_ORDER_PRECISION = 10**40


@dataclass(frozen=True)
class Channel:
    """A mixture: with probability `independent` each receiver draws alone, else one atom holds.

    An atom is a set of receivers that lose the slot, with its probability.
    """

    erasure: tuple[Fraction, ...]
    independent: Fraction = ONE
    atoms: tuple[tuple[int, Fraction], ...] = ()

    @classmethod
    def correlated(cls, erasure: Sequence[float], correlation: float) -> "Channel":
        """From independent (0) to as many shared losses as possible (1) or as few (-1)."""
        marginals = tuple(exact(value) for value in erasure)
        strength = abs(exact(correlation))
        if not strength:
            return cls(marginals)
        # Each receiver loses the slot when one shared uniform draw falls in its interval.
        spans = [(ZERO, value) for value in marginals]
        if correlation < 0:
            spans[1] = (1 - marginals[1], ONE)
        cuts = sorted({ZERO, ONE, *(end for span in spans for end in span)})
        edges: dict[Fraction, int] = defaultdict(int)
        for index, (start, end) in enumerate(spans):
            edges[start] ^= 1 << index
            edges[end] ^= 1 << index
        atoms, lost = [], 0
        for start, end in pairwise(cuts):
            lost ^= edges[start]
            atoms.append((lost, strength * (end - start)))
        return cls(marginals, 1 - strength, tuple(atoms))

    @classmethod
    def from_patterns(cls, law: Mapping[str, float]) -> "Channel":
        total = sum(exact(chance) for chance in law.values())
        atoms = tuple(
            (mask_of(i for i, got in enumerate(pattern) if got == "0"), exact(chance) / total)
            for pattern, chance in law.items()
            if chance
        )
        marginals = tuple(
            sum((chance for lost, chance in atoms if lost >> index & 1), ZERO)
            for index in range(len(next(iter(law))))
        )
        return cls(marginals, ZERO, atoms)

    @property
    def errorless(self) -> bool:
        return not any(self.erasure)

    def among(self, indices: Sequence[int]) -> "Channel":
        """The law of these receivers alone, numbered in the given order."""
        atoms = tuple(
            (mask_of(place for place, index in enumerate(indices) if lost >> index & 1), chance)
            for lost, chance in self.atoms
        )
        return Channel(tuple(self.erasure[index] for index in indices), self.independent, atoms)

    def all_lose(self, group: int) -> Fraction:
        """ε_B: the probability that every receiver in the group loses the slot."""
        alone = prod((self.erasure[index] for index in members(group)), start=self.independent)
        return sum((chance for lost, chance in self.atoms if lost & group == group), alone)

    def prefix_losses(self, order: Sequence[int]) -> Iterator[Fraction]:
        """ε_B for each prefix B of an order. Past 20 terms it is rounded down, so bounds hold."""
        alone, atoms = self.independent, self.atoms
        shared = 1 - alone
        for place, index in enumerate(order):
            alone *= self.erasure[index]
            if place >= 20 and alone.denominator > _LONG_ORDER_PRECISION:
                alone = Fraction(int(alone * _LONG_ORDER_PRECISION), _LONG_ORDER_PRECISION)
            shared -= sum(chance for lost, chance in atoms if not lost >> index & 1)
            atoms = tuple(atom for atom in atoms if atom[0] >> index & 1)
            yield alone + shared

    def someone_receives(self, indices: Sequence[int]) -> "NDArray[np.float64]":
        """1 − ε_B for every subset B of the given receivers; bit p stands for `indices[p]`."""
        import numpy as np

        table, best_single = np.zeros((2, 1 << len(indices)))
        for position, index in enumerate(indices):
            reception, half = float(1 - self.erasure[index]), 1 << position
            log_loss = log1p(-reception) if reception < 1 else -np.inf
            np.add(table[:half], log_loss, out=table[half : 2 * half])
            np.maximum(best_single[:half], reception, out=best_single[half : 2 * half])
        np.expm1(table, out=table)
        table *= -float(self.independent)
        if self.atoms:
            shared = np.zeros(len(table))
            for lost, chance in self.atoms:
                shared[mask_of(p for p, i in enumerate(indices) if lost >> i & 1)] += float(chance)
            for position in range(len(indices)):
                halves = shared.reshape(-1, 2, 1 << position)
                halves[:, 0] += halves[:, 1]
            table += shared[0] - shared
        # Cancellation near ε = 1 must not leave a group hearing less than its best member.
        floored: NDArray[np.float64] = np.maximum(table, best_single, out=table)
        return floored

    def receptions(self) -> dict[int, Fraction]:
        """The probability of each set of receivers being the one that gets the slot."""
        law = {0: self.independent} if self.independent else {}
        for index, loss in enumerate(self.erasure):
            missed = {got: chance * loss for got, chance in law.items() if loss}
            law = missed | {got | 1 << index: chance * (1 - loss) for got, chance in law.items()}
        everyone = (1 << len(self.erasure)) - 1
        for lost, chance in self.atoms:
            law[everyone ^ lost] = law.get(everyone ^ lost, ZERO) + chance
        return law

    def sample(self, slots: int, rng: "np.random.Generator") -> "NDArray[np.bool_]":
        """Who receives each slot: a row for each slot, a column for each receiver."""
        import numpy as np

        count = len(self.erasure)
        draws = rng.random((slots, count + 1))
        received = draws[:, 1:] >= np.array(self.erasure, dtype=float)
        if self.atoms:
            ends = np.cumsum([float(chance) for _, chance in self.atoms])
            patterns = np.array([[not a >> i & 1 for i in range(count)] for a, _ in self.atoms])
            shared = draws[:, 0] < float(1 - self.independent)
            picks = np.searchsorted(ends, draws[shared, 0], side="right")
            received[shared] = patterns[np.minimum(picks, len(ends) - 1)]
        return received
