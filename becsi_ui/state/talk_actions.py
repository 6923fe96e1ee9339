"""What the events of a talk do, to the talk and to the view around it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from becsi_core.scenario import Scenario
from becsi_ui.lessons.lesson_file import Step
from becsi_ui.lessons.shelf import lesson_named, opened, present_step
from becsi_ui.messages import talk_events
from becsi_ui.messages.events import DialogName, Event, Options, PageName
from becsi_ui.state.talk import Talk


class Surroundings(Protocol):
    """The part of a workspace that a talk touches."""

    talk: Talk
    page: PageName
    options: Options
    view_as_step: Callable[[int], Step | None]

    def change(self, scenario: Scenario) -> None: ...

    def open_dialog(self, name: DialogName) -> None: ...


def apply_to_talk(workspace: Surroundings, event: Event) -> None:
    talk, shown = workspace.talk, workspace.options.get("lesson")
    is_shown, edition = shown == talk.name, talk.packed
    match event:
        case talk_events.KeepView(number, position):
            view = workspace.view_as_step(position)
            if number is None:
                workspace.open_dialog("talk")
                if view:
                    talk.add(view)
            elif view:
                talk.replace_view(number, view)
        case talk_events.RevisitStep(number):
            step, present = talk.step(number), workspace.options.get("present", "")
            workspace.change(step.scenario)
            factor = {"times": "1"} if step.picture in ("algorithm", "feedback") else {}
            workspace.options = {**factor, **step.options, "present": present}
            workspace.open_dialog("")
            talk.revisited = number
        case talk_events.TakeOverLesson(name, replaces):
            talk.take_over(lesson_named(name), replaces)
            if replaces and name == shown:
                is_shown, talk.selected = True, present_step(workspace.options)[1]
        case talk_events.RestoreTalk():
            talk.restore(event)
        case _:
            talk.edit(event)
    if is_shown and talk.packed != edition:
        _show_new_edition(workspace)


def _view_of(step: Step) -> Step:
    return replace(step, title="", say="", explain="", plain=False)


def _show_new_edition(workspace: Surroundings) -> None:
    """A talk that is open as a lesson follows its edits. Moved sliders stay if the view does."""
    talk = workspace.talk
    if workspace.page != "lessons":
        workspace.options = {
            k: v for k, v in workspace.options.items() if k not in ("lesson", "step")
        }
        return
    _, number, before = present_step(workspace.options)
    number = min(number, len(talk.lesson.steps))
    if number and _view_of(talk.step(number)) == _view_of(before):
        workspace.options = {**workspace.options, "lesson": talk.name, "step": str(number)}
        return
    scenario, options = opened(talk.name, number, workspace.options)
    if scenario:
        workspace.change(scenario)
    workspace.options = options
