"""What becsi-player is given to play. Each kind of scene has a module beside this one."""

from typing import NotRequired, TypedDict


class Bookmark(TypedDict):
    """A button that jumps to the end of slot `at`."""

    label: str
    title: str
    at: int


class Scene(TypedDict):
    """What the player itself reads. It plays positions 0 to `length`.

    A scene adds `scene`, the name of its folder in assets/js/player/scenes, and may add `late`
    for what can arrive while it plays.
    """

    length: int
    unit: NotRequired[str]
    marks: NotRequired[list[Bookmark]]
    pace: NotRequired[int]
    startAt: NotRequired[int]
    step: NotRequired[str]
    """The lesson's step. The next one starts afresh, even with the same scene."""
    startAtEnd: NotRequired[bool]
    keepsPosition: NotRequired[bool]
    """Whether a new scene of the same kind and length goes on where the old one stands."""
    offline: NotRequired[bool]
