"""The user's own talk: a lesson that is edited in a dialog, with its own undo history."""

from collections import deque
from dataclasses import replace

from becsi_core import limits
from becsi_core.errors import InputError
from becsi_core.formats.link import packed, unpacked
from becsi_ui.lessons.lesson_file import (
    CONTROLS,
    Lesson,
    Step,
    checked_text,
    has_plain_braces,
    read_lesson,
)
from becsi_ui.lessons.lesson_writer import written_lesson
from becsi_ui.lessons.shelf import name_of_packed
from becsi_ui.messages import events, talk_events

_UNDO_STEPS = 100
_EMPTY = Lesson("My talk", "", {}, ())


def _read(token: str) -> Lesson:
    return read_lesson(unpacked(token)) if token else _EMPTY


def _with_view(step: Step, view: Step) -> Step:
    """The step's words and question stay, and so do its controls while the picture does."""
    return replace(
        step,
        scenario=view.scenario,
        picture=view.picture,
        then=view.picture if step.then == step.picture else step.then,
        options=view.options,
        position=view.position,
        controls=step.controls if view.picture == step.picture else view.controls,
    )


class Talk:
    def __init__(self) -> None:
        self.lesson = _EMPTY
        self.packed = ""
        """Its file as the browser stores it; empty while it has no steps."""
        self.edits = 0
        """It grows with each change that the browser must store."""
        self.past: deque[str] = deque(maxlen=_UNDO_STEPS)
        self.future: list[str] = []
        self.selected = 1
        self.revisited: int | None = None
        """The step whose view was opened on its page, until the talk next changes."""
        self.replaceable: int | None = None
        """That step, if the latest change added the reworked view as a step of its own."""
        self.has_untouched_step = False
        """Whether the dialog opened by adding the last step, and nothing has changed since."""
        self.typing: talk_events.SetTalkText | None = None
        """The latest change if it was typed, with its spaces as they are in the field."""

    @property
    def name(self) -> str:
        """The name under which it opens as a lesson."""
        return name_of_packed(self.packed) if self.packed else ""

    def step(self, number: int) -> Step:
        if not 1 <= number <= len(self.lesson.steps):
            raise InputError("talk", f"it has no step {number}")
        return self.lesson.steps[number - 1]

    def _show(self, token: str) -> None:
        self.lesson, self.packed = _read(token), token
        self.selected = max(1, min(self.selected, len(self.lesson.steps)))
        self.typing = self.revisited = self.replaceable = None
        self.has_untouched_step = False

    def _change(self, lesson: Lesson, joins_last_change: bool = False) -> None:
        """The file is read back first, so a change that would not open is refused whole."""
        steps = tuple(replace(step, plain=has_plain_braces(step)) for step in lesson.steps)
        token = packed(written_lesson(replace(lesson, steps=steps))) if steps else ""
        before = self.packed
        try:
            self._show(token)
        except InputError as error:
            raise error.within("talk") from None
        if token != before:
            self.edits += 1
            self.future.clear()
            if not joins_last_change:
                self.past.append(before)

    def _set_steps(self, steps: list[Step], selected: int) -> None:
        self._change(replace(self.lesson, steps=tuple(steps)))
        self.selected = max(1, min(selected, len(steps)))

    def _with_step(self, number: int, step: Step) -> Lesson:
        steps = self.lesson.steps
        return replace(self.lesson, steps=(*steps[: number - 1], step, *steps[number:]))

    def add(self, view: Step) -> None:
        revisited = self.revisited
        self._set_steps([*self.lesson.steps, view], limits.LESSON_STEPS)
        self.has_untouched_step, self.replaceable = True, revisited

    def replace_view(self, number: int, view: Step) -> None:
        """The dialog opens by adding the view. If it replaces another, that addition goes."""
        steps = list(self._with_step(number, _with_view(self.step(number), view)).steps)
        if self.has_untouched_step and number < len(steps):
            steps.pop()
        self._set_steps(steps, number)

    def take_over(self, lesson: Lesson, replaces: bool) -> None:
        own = self.lesson
        if own.steps and not replaces:
            lesson = replace(
                own, terms={**lesson.terms, **own.terms}, steps=own.steps + lesson.steps
            )
        self._change(lesson)
        self.selected = 1 if replaces else len(own.steps) + 1

    def restore(self, event: talk_events.RestoreTalk) -> None:
        if event.packed == self.packed:
            return
        before, early_steps = self.packed, self.lesson.steps
        try:
            self._show(event.packed)
        except InputError as error:
            raise error.within("the talk that this browser kept") from None
        if not event.is_first:
            self.past.append(before)
            self.future.clear()
        elif added := [step for step in early_steps if step not in self.lesson.steps]:
            # They were added to a restarted server before the browser could tell it the rest.
            self._set_steps([*self.lesson.steps, *added], limits.LESSON_STEPS)

    def _type(self, event: talk_events.SetTalkText) -> None:
        """A field reports at each pause in the typing, and all of that is undone at once."""
        text, last = checked_text(event.value, event.field), self.typing
        if event.field == "ask" and not text:
            # A question cannot be empty, so the old one stays until another is typed.
            return
        if event.step is None:
            lesson = replace(self.lesson, title=text)
        else:
            step = self.step(event.step)
            words = {"title": step.title, "say": step.say, "ask": step.ask, "explain": step.explain}
            title, say, ask, explain = (words | {event.field: text}).values()
            step = replace(step, title=title, say=say, ask=ask, explain=explain)
            lesson = self._with_step(event.step, step)
        goes_on = last is not None and (last.step, last.field) == (event.step, event.field)
        edits = self.edits
        self._change(lesson, joins_last_change=goes_on)
        if goes_on or self.edits > edits:
            self.typing = event

    def edit(self, event: events.Event) -> None:
        steps = list(self.lesson.steps)
        match event:
            case talk_events.SetTalkText():
                self._type(event)
            case talk_events.SelectStep(number):
                self.selected = max(1, min(number, len(steps)))
            case talk_events.MoveStep(number, to) if 1 <= to <= len(steps):
                moved = self.step(number)
                del steps[number - 1]
                self._set_steps([*steps[: to - 1], moved, *steps[to - 1 :]], to)
            case talk_events.DeleteStep(number) if 1 <= number <= len(steps):
                del steps[number - 1]
                self._set_steps(steps, self.selected - (number < self.selected))
            case talk_events.ToggleStepControl(number, name):
                chosen = set(self.step(number).controls) ^ {name}
                controls = tuple(control for control in CONTROLS if control in chosen)
                self._change(self._with_step(number, replace(self.step(number), controls=controls)))
            case talk_events.DropQuestion(number):
                told = replace(self.step(number), ask="", answer="", task="", explain="", hints=())
                self._change(self._with_step(number, replace(told, picture=told.then)))
            case talk_events.ClearTalk():
                self._change(_EMPTY)
            case talk_events.UndoInTalk() if self.past:
                self.future.append(self.packed)
                self._show(self.past.pop())
                self.edits += 1
            case talk_events.RedoInTalk() if self.future:
                self.past.append(self.packed)
                self._show(self.future.pop())
                self.edits += 1
