"""The budget of the reading in progress, which the readers' long loops look at."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from becsi_core.budget import Budget
from becsi_core.errors import OutOfTimeError

_budget: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def reading_within(budget: Budget | None) -> Iterator[None]:
    token = _budget.set(budget)
    try:
        yield
    finally:
        _budget.reset(token)


def require_time(place: str) -> None:
    if (budget := _budget.get()) and budget.spent:
        raise OutOfTimeError(place, "time ran out here; use the becsi command for this file")
