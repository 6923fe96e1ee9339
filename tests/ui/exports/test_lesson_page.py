import base64
import json
import re
import zlib

import pytest

from becsi_core import InputError, Scenario, limits
from becsi_ui.exports.lesson_page import lesson_page
from becsi_ui.jobs.user_jobs import Jobs
from becsi_ui.lessons.lesson_file import PICTURES, TASKS
from becsi_ui.lessons.shelf import own_lesson_name
from becsi_ui.state.screen import Screen, StillWorkingError

ANY = Scenario([[]])
PAIR = '[[step]]\ngraph = "(1|2),(2|-)"\nscenario = { erasure = [0.5, 0.5] }\n'


def steps_of(page):
    packed = json.loads(re.search(r'id="view">(.*?)</script>', page)[1])["steps"]
    return [json.loads(zlib.decompress(base64.b64decode(step))) for step in packed]


def exported(text):
    return steps_of(lesson_page(own_lesson_name(text, "talk.toml"), Screen(ANY, {})))


def nodes(tree):
    yield tree
    for child in tree[2:]:
        if isinstance(child, list):
            yield from nodes(child)


@pytest.mark.parametrize(
    "step",
    [f'picture = "{picture}"' for picture in PICTURES]
    + [f'task = "{task}"\nask = "Well?"' for task in TASKS]
    + ['answer = "mwais"\nask = "Well?"'],
)
def test_no_control_is_left_that_needs_a_server(step):
    [states] = exported(f'{PAIR}controls = ["packets", "seed"]\n{step}')
    assert len(states) == 1 + ("ask" in step)
    for [frame] in states:
        for tag, attributes, *_ in nodes(frame["tree"]):
            assert tag not in ("input", "select", "becsi-slider")
            assert not attributes.keys() & {"click", "change"}
            assert tag != "button" or attributes.keys() & {"data-opens", "inert"}
            assert tag != "becsi-editor" or attributes["spec"]["mode"] == "view"


def test_each_frame_of_the_slider_has_its_own_numbers():
    [[frames]] = exported(f'{PAIR}controls = ["erasure", "side"]\nsay = "{{retransmission}}"')
    assert sorted(frame["value"] for frame in frames) == [tenth / 10 for tenth in range(10)]
    for frame in frames:
        drawn = list(nodes(frame["tree"]))
        [said] = [node[2] for node in drawn if node[1].get("data-value") == "retransmission"]
        numerator, _, denominator = said.lstrip("≈").partition("/")
        time = float(numerator) / float(denominator or 1)
        assert time == pytest.approx(2 / (1 - frame["value"]), abs=1e-3)
        assert [node[0] for node in drawn].count("becsi-slider") == 1


def test_the_longest_talk_is_waited_for_and_stays_small():
    step = f'{PAIR}picture = "graph"\ncontrols = ["erasure"]\n'
    name, jobs, page = own_lesson_name(step * limits.LESSON_STEPS, "talk.toml"), Jobs(), None
    while page is None:
        jobs.begin_page()
        try:
            page = lesson_page(name, Screen(ANY, {}, jobs))
        except StillWorkingError:
            jobs.awaited[-1].finished.wait()
        jobs.end_page()
    assert len(steps_of(page)) == limits.LESSON_STEPS
    assert len(page) < 1_500_000


def test_a_step_that_cannot_be_drawn_is_named():
    with pytest.raises(InputError, match="step 2, Algorithm I: it needs two receivers"):
        exported(f'{PAIR}[[step]]\ngraph = "(1|-)"\npicture = "algorithm"')
