"""The errors that the library raises on purpose."""


class BecsiError(Exception):
    """Base class. Its message is written for the person who gave the input."""


class InputError(BecsiError, ValueError):
    """Input that cannot be used, with the place and the cause."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"

    def within(self, outer: str) -> "InputError":
        """The same error, placed inside a file or a line."""
        return type(self)(f"{outer}, {self.place}", self.cause)


class LimitError(InputError):
    """Valid input that is larger than a stated limit."""


class OutOfTimeError(LimitError):
    """Work that has no partial answer did not end within its budget."""


def shown(value: object) -> str:
    """A value as an error message quotes it: short, and on one line."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of more than 30 digits"
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."
