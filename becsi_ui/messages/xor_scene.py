"""An XOR code, as the player is given it."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from becsi_ui.messages.scenes import Scene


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
