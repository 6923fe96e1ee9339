"""How long a search may run, and how it tells of its progress."""

import time


class Budget:
    """A deadline that another thread can bring forward.

    A solver that finds its budget spent returns the best that it has, marked not proven.
    """

    def __init__(self, seconds: float = 30.0, parent: "Budget | None" = None) -> None:
        self._deadline = time.monotonic() + seconds
        self._parent = parent
        self.activity = ""

    @property
    def remaining(self) -> float:
        own = max(0.0, self._deadline - time.monotonic())
        return min(own, self._parent.remaining) if self._parent else own

    @property
    def spent(self) -> bool:
        return self.remaining <= 0

    def cancel(self) -> None:
        self._deadline = 0.0

    def part(self, share: float, at_most: float = float("inf")) -> "Budget":
        """A budget for one stage, which leaves time for the stages after it."""
        return Budget(min(self.remaining * share, at_most), self)

    def report(self, activity: str) -> None:
        self.activity = activity
        if self._parent:
            self._parent.report(activity)
