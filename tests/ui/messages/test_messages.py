import json
import re

import pytest

from becsi_core import preset
from becsi_ui.messages import events
from becsi_ui.messages.exchange import NumberedEvent, as_json, read_event, read_message
from becsi_ui.paths import ASSETS
from becsi_ui.state.workspace import Workspace
from scripts.make_jsdoc import TARGET, jsdoc
from tests.examples import EXAMPLE_1


def test_the_jsdoc_is_that_of_todays_messages():
    assert TARGET.read_text(encoding="utf-8") == jsdoc(), "run python -m scripts.make_jsdoc"


def test_every_event_that_a_script_names_is_declared():
    scripts = " ".join(path.read_text("utf-8") for path in (ASSETS / "js").rglob("*.js"))
    named = set(re.findall(r'\bdo(?::| ===) "(\w+)"', scripts))
    declared = {event.__struct_config__.tag for event in events.Event.__subclasses__()}
    assert len(named) > 8
    assert named <= declared


def test_an_event_comes_back_with_its_controls_value():
    sent = json.loads(as_json(events.SetErasure((2,), go="regions")))
    assert read_event(sent, 0.25) == events.SetErasure((2,), 0.25, go="regions")


@pytest.mark.parametrize(
    "sent",
    [
        None,
        {"do": "explode"},
        {"do": "weight"},
        {"do": "weight", "receiver": "first", "value": 2},
        {"do": "undo", "twice": True},
        {"do": "view", "go": "../elsewhere"},
        {"do": "erasure", "receivers": [9], "value": 0.5},
    ],
)
def test_a_bad_event_is_acknowledged_with_an_error_and_changes_nothing(sent):
    workspace = Workspace(EXAMPLE_1)
    workspace.receive([NumberedEvent(7, sent)])
    assert (workspace.scenario, workspace.last_event) == (EXAMPLE_1, 7)
    assert workspace.error.startswith(("event: not understood", "control: there is no receiver"))


def test_a_size_typed_before_the_gallerys_reply_resizes_the_new_family():
    workspace = Workspace(preset("empty-2"))
    workspace.handle(events.PickFromGallery("cycle"))
    workspace.handle(events.Resize(value="7"))
    assert workspace.scenario == preset("cycle-7")


def test_an_event_that_is_sent_again_counts_once():
    workspace, posted = Workspace(EXAMPLE_1), {"id": 1, "event": {"do": "remove", "receiver": 1}}
    message = read_message({"events": [posted]})
    assert [workspace.receive(message.events) for _ in range(2)] == [True, False]
    assert workspace.scenario.receivers == 2
    assert read_message({"events": 3}) is None
