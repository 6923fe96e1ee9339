"""A run of the feedback code, as the player is given it."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from becsi_ui.messages.scenes import Scene


class FeedbackRow(TypedDict):
    """`needs` is the number of slots that must serve the receiver."""

    receiver: int
    label: str
    needs: int


class Card(TypedDict):
    """A coding vector: its name, its combination if it is no packet, and the messages in it."""

    name: str
    meaning: str
    messages: Sequence[int]


class FeedbackSlot(TypedDict):
    """`sent` are tokens, and a change is (token, card, holders).

    `cancels` are the receivers that can cancel every card sent but their own.
    `shown` are the receivers that have a row, if not all do.
    """

    sentence: str
    sent: Sequence[int]
    written: str
    messages: Sequence[int]
    isPlainSum: bool
    received: Sequence[int]
    served: Sequence[int]
    kept: Sequence[int]
    cancels: Sequence[int]
    changes: list[tuple[int, int, Sequence[int]]]
    shown: NotRequired[list[int]]


class Race(TypedDict):
    """Each lane is a sender and its slots; `line` is the lower bound."""

    lanes: list[tuple[str, int]]
    line: float
    name: str


class FeedbackScene(Scene):
    """A token is (owner, card, holders). It is done once its owner is among its holders."""

    scene: Literal["feedback"]
    decoded: bool | None
    rows: list[FeedbackRow]
    shown: list[int]
    cards: list[Card]
    tokens: list[tuple[int, int, Sequence[int]]]
    slots: list[FeedbackSlot]
    flips: Sequence[Sequence[int]]
    late: NotRequired[Race]
