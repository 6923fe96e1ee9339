"""A run of the feedback code, as the player is given it."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from becsi_ui.messages.scenes import Scene


class TokenRow(TypedDict):
    receiver: int
    label: str
    bins: Sequence[str]


class Race(TypedDict):
    """Each lane is a sender and its slots; `line` is the lower bound."""

    lanes: list[tuple[str, int]]
    line: float
    name: str


class TokenScene(Scene):
    """A token is (row, bin, name, meaning). A slot is (stage, tokens, rows that got it, moves)."""

    scene: Literal["feedback"]
    decoded: bool | None
    operator: str
    rows: list[TokenRow]
    tokens: list[tuple[int, int, str, str]]
    stages: list[str]
    slots: list[tuple[int, Sequence[int], list[int], list[tuple[int, int]]]]
    flips: Sequence[Sequence[int]]
    late: NotRequired[Race]
