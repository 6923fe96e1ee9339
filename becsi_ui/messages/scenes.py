"""What becsi-player is given to play. `scene` names its module in assets/js/player/scenes."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict


class Bookmark(TypedDict):
    """A button that jumps to the end of slot `at`."""

    label: str
    title: str
    at: int


class Scene(TypedDict):
    """What the player itself reads. It plays positions 0 to `length`."""

    length: int
    unit: NotRequired[str]
    marks: NotRequired[list[Bookmark]]
    pace: NotRequired[int]
    startAtEnd: NotRequired[bool]
    offline: NotRequired[bool]


class DecodingStep(TypedDict):
    """A piece is decoded after XOR number `slot`, from the XORs that it `uses`."""

    slot: int
    uses: Sequence[int]
    equation: str
    bytes: str
    text: str


class XorReceiver(TypedDict):
    label: str
    knows: Sequence[int]
    queue: list[str]
    text: str
    steps: list[DecodingStep]
    complete: bool


class XorScene(Scene):
    """Each of `slots` lists its pieces as (owner, piece, name)."""

    scene: Literal["xor"]
    split: int
    receivers: list[XorReceiver]
    slots: list[list[tuple[int, int, str]]]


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

    scene: Literal["tokens"]
    decoded: bool | None
    operator: str
    rows: list[TokenRow]
    tokens: list[tuple[int, int, str, str]]
    stages: list[str]
    slots: list[tuple[int, Sequence[int], list[int], list[tuple[int, int]]]]
    flips: Sequence[Sequence[int]]
    race: NotRequired[Race]
