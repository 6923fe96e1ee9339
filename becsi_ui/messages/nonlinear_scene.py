"""Theorem 1 for two messages of two bits, as the player is given it."""

from typing import Literal, TypedDict

from becsi_ui.messages.scenes import Scene


class Lookalikes(TypedDict):
    """The values of a message that its holder cannot tell apart."""

    values: list[str]
    seen: str
    chance: str


class BitsOverShare(TypedDict):
    """A term of an order's sum: the missing bits of a message, over the share of slots heard."""

    message: int
    bits: str
    share: str
    hearers: str


class HeldFunction(TypedDict):
    """What `holder` knows of the message of `owner`, and the order that puts `holder` first."""

    holder: int
    owner: int
    heading: str
    groups: list[Lookalikes]
    knownShare: float
    balance: str
    terms: list[BitsOverShare]
    total: str
    binds: bool


class NonlinearScene(Scene):
    scene: Literal["nonlinear"]
    sides: list[HeldFunction]
    captions: list[str]
    """One for each position."""
