"""A run of Algorithm I as growing subspaces, as the player is given it.

Whatever comes in pairs follows `rows`: the first receiver and its message, then the second.
"""

from collections.abc import Sequence
from typing import Literal, TypedDict

from becsi_ui.messages.scenes import Scene

PartName = Literal["owner", "both", "other", "nobody"]
"""Who knows a basis vector: only the message's owner, both, only the other receiver, or nobody."""


class SpacePart(TypedDict):
    """`labels` go from long to short.

    `symbols` has the paper's name for it after preprocessing, and once the run has begun.
    """

    labels: list[str]
    title: str
    symbols: tuple[str, str]


class MessageSpace(TypedDict):
    receiver: int
    label: str
    dimension: int
    parts: dict[PartName, SpacePart]


class SlotStory(TypedDict):
    """The words for one kind of slot. {0} and {1} stand for the names of the vectors sent.

    `origins` says of each vector who knew it, and `outcomes` of each receiver what it did.
    """

    phase: int
    sentence: str
    origins: list[str]
    outcomes: list[str]


class SubspaceScene(Scene):
    """A vector is (row, part, name, meaning). A slot is (story, vectors, rows that got it, moves).

    `ranks[t][row]` is (owner's, other's, intersection, sum) after slot t. With `panels`, the
    scene is still, and sets the moments of its `marks` side by side, each with one of `remarks`.
    """

    scene: Literal["subspaces"]
    panels: bool
    remarks: list[str]
    rows: list[MessageSpace]
    vectors: list[tuple[int, PartName, str, str]]
    ranks: Sequence[Sequence[Sequence[int]]]
    phases: Sequence[str]
    stories: list[SlotStory]
    slots: list[tuple[int, Sequence[int], list[int], list[tuple[int, PartName]]]]
    flips: Sequence[Sequence[int]]
    opening: str
    decoded: bool
