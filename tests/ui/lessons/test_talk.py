import random
from dataclasses import replace

import msgspec
import pytest

from becsi_core import Scenario, limits
from becsi_core.presets import preset
from becsi_ui.dialogs.sharing import sharing
from becsi_ui.dialogs.step_view import view_as_step, way_to_its_page
from becsi_ui.dialogs.talk import talk_editor
from becsi_ui.examples import EXAMPLES
from becsi_ui.lessons.lesson_writer import written_lesson
from becsi_ui.lessons.shelf import built_in, fits_a_link, lesson_named, own_lesson_name
from becsi_ui.messages import events, talk_events
from becsi_ui.messages.exchange import NumberedEvent
from becsi_ui.state.screen import Screen
from becsi_ui.state.workspace import Workspace
from becsi_ui.views.feedback.panels import simulated_scenario
from becsi_ui.views.two_receivers.panels import simulated_pair
from tests.ui.reading import tree_text


def screen_of(workspace):
    return Screen(workspace.scenario, workspace.options)


def on_page(page="graph", scenario=None, **options):
    workspace = Workspace(scenario or EXAMPLES.get(page, EXAMPLES["graph"]))
    workspace.page, workspace.options = page, options
    workspace.view_as_step = lambda at: view_as_step(workspace.page, screen_of(workspace), at)
    return workspace


def do(workspace, *done):
    for event in done:
        workspace.handle(event)
        assert workspace.error == ""
    return workspace.talk


def with_steps(*names):
    workspace = on_page()
    for number, name in enumerate(names, 1):
        do(workspace, talk_events.KeepView(), talk_events.SetTalkText(number, "title", name))
    return workspace


def titles(talk):
    return "".join(step.title for step in talk.lesson.steps)


@pytest.mark.parametrize(
    ("page", "options", "picture", "controls"),
    [
        ("graph", {}, "editor", ("erasure",)),
        ("graph", {"order": "2,1", "controls": "none"}, "order", ()),
        ("graph", {"picture": "verdict", "controls": "seed,packets"}, "verdict", ("packets",)),
        ("regions", {"view": "2", "controls": "side,tools"}, "region", ("side",)),
        ("xor_code", {"code": "paper"}, "code", ("packets",)),
        ("two_receivers", {}, "algorithm", ("erasure",)),
        ("feedback", {"times": "4"}, "feedback", ("erasure",)),
        ("atlas", {"size": "3"}, "atlas", ()),
    ],
)
def test_a_step_keeps_the_view_and_leads_back_to_it(page, options, picture, controls):
    workspace = on_page(page, **options)
    step = do(workspace, talk_events.KeepView(position=2)).step(1)
    assert (step.picture, step.controls, step.position) == (picture, controls, 2)
    assert step.scenario == workspace.scenario
    assert all(step.options[k] == v for k, v in options.items() if k not in ("controls", "picture"))
    do(workspace, events.Clear(), way_to_its_page(1, step))
    assert workspace.destination == page
    assert replace(workspace.view_as_step(2), controls=controls) == step


@pytest.mark.parametrize("name", built_in())
def test_the_dialog_shows_each_step_of_a_copied_lesson(name):
    workspace = on_page()
    talk = do(workspace, talk_events.TakeOverLesson(name))
    for number in range(1, len(talk.lesson.steps) + 1):
        do(workspace, talk_events.SelectStep(number))
        text = tree_text(talk_editor("graph", talk, screen_of(workspace)))
        assert ("Remove the question" in text) == bool(talk.step(number).ask)


@pytest.mark.parametrize(
    ("page", "simulated"), [("feedback", simulated_scenario), ("two_receivers", simulated_pair)]
)
def test_a_step_runs_as_many_packets_as_its_page_did(page, simulated):
    workspace = on_page(page, Scenario([[]] * 4))
    on_its_page = simulated(screen_of(workspace))
    do(workspace, events.OpenLesson(do(workspace, talk_events.KeepView()).name))
    assert simulated(screen_of(workspace)) == on_its_page
    assert on_its_page.weights[0] > 1


def test_each_edit_is_undone_and_redone():
    workspace = with_steps(*"abc")
    talk = do(
        workspace, talk_events.MoveStep(3, 1), talk_events.DeleteStep(2), talk_events.ClearTalk()
    )
    assert [titles(do(workspace, talk_events.UndoInTalk())) for _ in range(3)] == [
        "cb",
        "cab",
        "abc",
    ]
    assert titles(do(workspace, talk_events.RedoInTalk())) == "cab"
    do(
        workspace,
        *(talk_events.SetTalkText(1, "say", text) for text in ("One", "One ", "One two ")),
    )
    assert (talk.step(1).say, talk.typing.value) == ("One two", "One two ")
    assert do(workspace, talk_events.UndoInTalk()).step(1).say == ""


def test_a_replaced_view_keeps_the_words_and_adds_no_step():
    workspace = with_steps(*"ab")
    talk = do(
        workspace, events.SetErasure((), 0.25), talk_events.KeepView(), talk_events.KeepView(1)
    )
    assert (titles(talk), len(talk.lesson.steps)) == ("ab", 2)
    assert talk.step(1).scenario == workspace.scenario != talk.step(2).scenario


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (talk_events.SetTalkText(1, "say", "\x00"), "unprintable"),
        (talk_events.SetTalkText(7, "say", "x"), "no step 7"),
        (talk_events.RestoreTalk("damaged"), "this browser kept"),
        (talk_events.KeepView(), "61 receivers"),
    ],
)
def test_a_refused_change_leaves_the_talk_whole(event, message):
    workspace = with_steps("a")
    workspace.change(Scenario([[]] * 61))
    before = workspace.talk.lesson, workspace.talk.edits
    workspace.handle(event)
    assert message in workspace.error
    assert (workspace.talk.lesson, workspace.talk.edits) == before


def test_a_lesson_is_taken_over_whole_and_only_on_request_replaces_the_talk():
    workspace, lesson = with_steps("a"), lesson_named("cycles")
    workspace.page = "lessons"
    talk = do(workspace, events.OpenLesson("cycles", 2), talk_events.TakeOverLesson("cycles"))
    assert (talk.step(1).title, talk.lesson.steps[1:]) == ("a", lesson.steps)
    assert talk.lesson.terms == lesson.terms
    assert do(workspace, talk_events.TakeOverLesson("cycles", replaces=True)).lesson == lesson
    do(
        workspace,
        talk_events.SetTalkText(2, "title", "Mine"),
        talk_events.SetTalkText(2, "ask", ""),
    )
    assert talk.step(talk.selected) == replace(lesson.steps[1], title="Mine")
    assert do(workspace, talk_events.DropQuestion(2)).step(2).ask == ""
    assert (workspace.options["lesson"], workspace.options["step"]) == (talk.name, "2")
    do(workspace, talk_events.ClearTalk())
    assert "lesson" not in workspace.options


def test_a_restored_talk_is_not_stored_again_and_keeps_an_unread_error():
    workspace, stored = on_page(), with_steps(*"ab").talk.packed
    workspace.follow({"s": "damaged"}, first_visit=True)
    workspace.receive(
        [NumberedEvent(1, msgspec.to_builtins(talk_events.RestoreTalk(stored, True)))]
    )
    assert (titles(workspace.talk), workspace.talk.edits) == ("ab", 0)
    assert "damaged" in workspace.error


def test_a_step_added_just_after_a_restart_joins_the_stored_ones():
    stored = with_steps(*"ab").talk.packed
    assert titles(do(with_steps("c"), talk_events.RestoreTalk(stored, is_first=True))) == "abc"
    assert titles(do(with_steps("c"), talk_events.RestoreTalk(stored))) == "ab"


def test_the_longest_talk_plays_though_no_link_holds_it():
    workspace, chance = with_steps("a"), random.Random(0)
    talk = workspace.talk
    steps = tuple(
        replace(talk.step(1), scenario=preset("random", 20, seed), say=chance.randbytes(900).hex())
        for seed in range(limits.LESSON_STEPS)
    )
    name = own_lesson_name(written_lesson(replace(talk.lesson, steps=steps)), "talk.toml")
    do(workspace, talk_events.TakeOverLesson(name, replaces=True))
    do(workspace, events.OpenLesson(talk.name), events.OpenLesson(None, 50))
    address, screen = workspace.address(), screen_of(workspace)
    assert workspace.scenario == steps[-1].scenario
    assert not fits_a_link(address["lesson"])
    assert len(address["lesson"]) < 50
    assert "Too long for a link" in tree_text(talk_editor("lessons", talk, screen))
    assert "too long for a link" in tree_text(sharing("http://localhost/", "", address, screen))
    workspace.handle(talk_events.KeepView())
    assert "limit of 50" in workspace.error
