"""One order of the receivers, as the player is given it."""

from typing import Literal, TypedDict

from becsi_ui.messages.scenes import Scene
from becsi_ui.messages.specs import GraphSpec


class OrderStep(TypedDict):
    receiver: int
    alone: float
    """The share of the slots that it hears by itself."""
    heard: float
    """The share that it hears with the earlier receivers."""
    heardText: str
    causes: list[int]
    """The receivers so far whose arrows take all or a part of its message out of the sum."""
    isDropped: bool
    slots: float
    termText: str
    sumText: str


class OrderScene(Scene):
    """A step for each receiver, and one more for the conclusion."""

    scene: Literal["order"]
    graph: GraphSpec
    steps: list[OrderStep]
    sentences: list[str]
    """One for each position, from 0."""
    isErrorless: bool
    isAcyclicSet: bool
    """Whether the conclusion shows that the remaining receivers have no cycle among them."""
    fullScale: float
