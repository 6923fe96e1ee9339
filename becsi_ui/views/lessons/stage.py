"""A lesson in Present. Only the words that matter now stand above the picture."""

from becsi_ui.lessons.lesson_file import Lesson, Step
from becsi_ui.lessons.shelf import built_in, lesson_named, present_step
from becsi_ui.messages import events
from becsi_ui.parts import stage as layout
from becsi_ui.parts.tree import Child, Node, h
from becsi_ui.parts.widgets import button
from becsi_ui.state.screen import Screen
from becsi_ui.views.lessons import pictures, words
from becsi_ui.views.lessons.covers import cover
from becsi_ui.views.lessons.progress import has_strayed, marked_so_far
from becsi_ui.views.regions.panels import other_rates

# More letters than this do not fit into three lines, so they get smaller type.
_LETTERS_IN_LARGE_TYPE = 420


def _contents() -> Node:
    entries = (
        button(
            [cover(name), h("b", lesson_named(name).title)],
            events.OpenLesson(name),
            data_keys=layout.ONWARD_KEYS if not place else None,
        )
        for place, name in enumerate(built_in())
    )
    return layout.stage(h("p", "Choose a lesson."), h("div.lessons", entries), None)


def step_words(screen: Screen, step: Step) -> Node:
    """Once a question is answered, its answer and explanation take the place of the question."""
    marked = screen.once(marked_so_far)
    texts = [step.explain] if step.ask and marked.is_done else [step.say, step.ask]
    said: list[Child] = [[" ", words.prose(screen, text, {})] for text in texts]
    if not step.say and not step.ask:
        said = [pictures.headline(screen)]
    remark = h("span.marking", marked.remark, role="status", data_value="marking")
    is_long = len(step.title) + sum(map(len, texts)) > _LETTERS_IN_LARGE_TYPE
    return h(
        "div.step-words.long" if is_long else "div.step-words",
        h("h2", step.title) if step.title else None,
        [remark, said] if marked.is_done else [said, " ", remark],
    )


def step_controls(screen: Screen, step: Step) -> Child:
    def erasure() -> Node:
        return layout.common_erasure(screen.scenario, takes_keys=False)

    own = {"erasure": erasure, "rates": lambda: other_rates(screen)}
    return layout.control_row(screen, list(step.controls), own)


def _last_position(lesson: Lesson, number: int) -> int | None:
    """Where an order stops if the next step carries it on, so that a clicker plays it only once."""
    if number == len(lesson.steps):
        return None
    step, following = lesson.steps[number - 1 : number + 1]
    is_same = (step.scenario, step.options) == (following.scenario, following.options)
    if (
        is_same
        and step.then == following.then == "order"
        and 0 < step.position <= following.position
    ):
        return max(step.position, following.position - 1)
    return None


def _end_players_at(tree: Node, position: int) -> None:
    if tree.tag == "becsi-player":
        spec = tree.attributes["spec"]
        tree.attributes["spec"] = spec | {"length": min(position, spec["length"])}
    for child in tree.children:
        if isinstance(child, Node):
            _end_players_at(child, position)


def stage(screen: Screen) -> Node:
    if "lesson" not in screen.options:
        return _contents()
    name, (lesson, number, step) = screen.options["lesson"], present_step(screen.options)
    if has_strayed(screen):
        back = events.OpenLesson(name, number)
        return layout.stage(
            h("p", "The scenario is no longer the one that this step speaks of."),
            pictures.picture(screen),
            button("Set it back", back, "main", data_keys=layout.ONWARD_KEYS),
        )
    is_done = screen.once(marked_so_far).is_done
    back_button, onward_button = words.turning_buttons(name, lesson, number, is_done)
    place = h("span.note", f"{number} of {len(lesson.steps)}")
    row = [
        step_controls(screen, step) if is_done else words.answering(screen, step),
        h("div.row.push", back_button, place, onward_button),
    ]
    picture = pictures.picture(screen)
    if last := _last_position(lesson, number):
        _end_players_at(picture, last)
    return layout.stage(step_words(screen, step), picture, row)
