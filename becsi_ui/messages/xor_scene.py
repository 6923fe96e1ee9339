"""An XOR code, as the player is given it. Times are in slots, and XORs count from 1."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from becsi_ui.messages.scenes import Scene
from becsi_ui.messages.specs import GraphSpec

Term = tuple[int, str]
"""A piece in a sum: its owner, and the text that is drawn for it, with any coefficient."""


class DecodingStep(TypedDict):
    """Piece number `piece` is decoded after XOR number `slot`, from the XORs that it `uses`.

    Their sum holds that piece, and the `cancelled` ones that the receiver has. Where the sum
    has coefficients, `scaled` names each of its parts with its own.
    """

    slot: int
    piece: int
    uses: Sequence[int]
    cancelled: list[Term]
    scaled: NotRequired[list[str]]
    equation: str
    bytes: str
    text: str


class XorReceiver(TypedDict):
    """`message` names all of its packets, and `queue` each piece that it wants."""

    label: str
    knows: Sequence[int]
    message: str
    queue: list[str]
    text: str
    steps: list[DecodingStep]
    complete: bool


class XorRule(TypedDict):
    """Why an XOR is sent, what it does, and the receivers whose arrows make it work."""

    text: str
    effect: str
    team: Sequence[int]


class SentXor(TypedDict):
    """`rule` is a place in the scene's `rules`."""

    terms: list[Term]
    rule: int
    elapsed: str


class XorBar(TypedDict):
    time: float
    text: str


class XorBound(XorBar):
    """`members` are the acyclic set with their demands. A stronger bound exceeds their sum."""

    members: list[tuple[int, int]]
    name: str
    reason: str


class XorExtras(TypedDict):
    bound: XorBound | None
    showsBytes: bool


class XorScene(Scene):
    """There is no `graph` for more receivers than can be drawn."""

    scene: Literal["xor"]
    split: int
    graph: GraphSpec | None
    opening: str
    uncoded: XorBar
    receivers: list[XorReceiver]
    rules: list[XorRule]
    slots: list[SentXor]
    late: NotRequired[XorExtras]
