"""One seeded run of the channel, read slot after slot."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from becsi_core.budget import Budget
from becsi_core.errors import LimitError, OutOfTimeError
from becsi_core.scenario import Scenario

Receptions = NDArray[np.bool_]
_CHUNK_CELLS = 2**19


class Erasures:
    """The same seed gives the same receptions in each slot, whichever code reads them.

    Run 0 is the scenario's own and carries its flips.
    """

    def __init__(
        self, scenario: Scenario, most_slots: int, run: int = 0, budget: Budget | None = None
    ) -> None:
        self.used, self._budget = 0, budget
        self._channel, self._most_slots = scenario.channel, most_slots
        self._rng = np.random.default_rng([scenario.seed, 0, run])
        self._flips = scenario.flips if run == 0 else ()
        self._ahead: Receptions = np.zeros((0, scenario.receivers), dtype=bool)
        self._chunk = max(256, _CHUNK_CELLS // scenario.receivers)

    def peek(self, slots: int) -> Receptions:
        """The next slots, or as many of them as one chunk holds."""
        slots = min(slots, self._chunk)
        if slots > len(self._ahead):
            if self._budget and self._budget.spent:
                raise OutOfTimeError("run", "it takes longer than the time allowed")
            start = self.used + len(self._ahead)
            fresh = self._channel.sample(max(256, slots - len(self._ahead)), self._rng)
            for slot, receiver in self._flips:
                if start < slot <= start + len(fresh):
                    fresh[slot - start - 1, receiver - 1] ^= True
            self._ahead = np.concatenate([self._ahead, fresh])
        return self._ahead[:slots]

    def take(self, slots: int) -> Receptions:
        taken = self.peek(slots)
        self._ahead = self._ahead[len(taken) :]
        self.used += len(taken)
        if self.used > self._most_slots:
            raise LimitError("run", f"it needs more than the limit of {self._most_slots:,} slots")
        return taken

    def next_mask(self) -> int:
        return int.from_bytes(np.packbits(self.take(1), bitorder="little").tobytes(), "little")

    def tally(self, slots: int, group: Sequence[int]) -> dict[int, int]:
        """Runs some slots, and counts how often each set of the group received one."""
        counts: Counter[int] = Counter()
        while slots:
            packed = np.packbits(self.take(slots)[:, group], axis=1, bitorder="little")
            slots -= len(packed)
            if len(group) <= 8 and len(packed) > 30:
                counts.update(dict(enumerate(np.bincount(packed[:, 0]).tolist())))
            else:
                counts.update(int.from_bytes(row.tobytes(), "little") for row in packed)
        return +counts

    def until_any(self, group: Sequence[int], count: int) -> NDArray[np.int64]:
        """Runs until `count` slots have reached someone in the group; counts each one's slots."""
        received = np.zeros(self._ahead.shape[1], dtype=np.int64)
        window = 2 * count + 16
        while count:
            hits = np.flatnonzero(self.peek(window)[:, group].any(axis=1))
            taken = self.take(int(hits[count - 1]) + 1 if len(hits) >= count else window)
            received += taken.sum(axis=0)
            count -= min(count, len(hits))
            window *= 2
        return received

    def until_each(self, needs: Sequence[int]) -> None:
        """Runs until every receiver has had as many slots as it needs."""
        left = np.array(needs)
        while left.max() > 0:
            neediest = int(left.argmax())
            left -= self.until_any([neediest], int(left[neediest]))
