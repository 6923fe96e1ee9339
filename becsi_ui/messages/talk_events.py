"""What a user can do to their own talk. Its steps are numbered from 1."""

from typing import Literal

from becsi_ui.messages.events import Event

TalkField = Literal["title", "say", "ask", "explain"]


class KeepView(Event, tag="keep"):
    """Makes the present view a step of the talk. The browser fills in `position`."""

    step: int | None = None
    """The step whose view it replaces; None for a new one."""
    position: int = 0


class RevisitStep(Event, tag="revisit"):
    """Opens a step's view outside the talk. The browser moves the player to `position`."""

    step: int
    position: int = 0


class SelectStep(Event, tag="select_step"):
    step: int


class SetTalkText(Event, tag="talk_text"):
    step: int | None
    """None for the title of the whole talk."""
    field: TalkField
    value: str = ""


class ToggleStepControl(Event, tag="step_control"):
    step: int
    name: str


class DropQuestion(Event, tag="drop_question"):
    step: int


class MoveStep(Event, tag="move_step"):
    step: int
    to: int


class DeleteStep(Event, tag="delete_step"):
    step: int


class ClearTalk(Event, tag="clear_talk"):
    pass


class UndoInTalk(Event, tag="undo_talk"):
    pass


class RedoInTalk(Event, tag="redo_talk"):
    pass


class TakeOverLesson(Event, tag="take_over"):
    """Puts a lesson's steps after those of the talk, or in their place."""

    name: str
    replaces: bool = False


class RestoreTalk(Event, tag="restore_talk"):
    """What the browser has stored, for a new session or after an edit in another tab."""

    packed: str
    is_first: bool = False
