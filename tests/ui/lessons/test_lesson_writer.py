from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_ui.examples import EXAMPLES
from becsi_ui.lessons.lesson_file import (
    CONTROLS,
    PICTURES,
    Lesson,
    Step,
    has_plain_braces,
    read_lesson,
)
from becsi_ui.lessons.lesson_writer import written_lesson
from becsi_ui.lessons.shelf import built_in, is_lesson, lesson_named
from tests.strategies import graphs, linear, noisy, shared

AWKWARD = ["[step]", "[[step]]", '"""', "'''", "\\", "\\n", "#", "{", "}", "{a}", "{mwais}", "ε😀"]
letters = st.text(st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=5)
texts = st.lists(st.sampled_from(AWKWARD) | letters, max_size=4).map(" ".join)


@st.composite
def scenarios(draw):
    base = graphs(fewest=2, most=4)
    drawn = draw(graphs(most=4) | noisy(base) | linear(base) | shared(base))
    named = replace(drawn, name=draw(texts), labels=[draw(texts) for _ in drawn.knows])
    return draw(st.sampled_from([drawn, named, *EXAMPLES.values()]))


@st.composite
def steps(draw):
    step = Step(
        draw(scenarios()),
        draw(st.sampled_from(PICTURES)),
        draw(st.sampled_from(PICTURES)),
        tuple(draw(st.lists(st.sampled_from(CONTROLS), unique=True))),
        draw(st.dictionaries(texts.filter(lambda name: name != "s"), st.text(), max_size=2)),
        draw(st.integers(0, 20_000)),
        title=draw(texts),
        say=draw(texts),
    )
    return replace(step, plain=has_plain_braces(step))


@settings(max_examples=60)
@given(texts, st.lists(steps(), min_size=1, max_size=3))
def test_what_is_written_is_read_back(title, drawn):
    lesson = Lesson(title, title, {"a term": title}, (*drawn, drawn[-1]))
    text = written_lesson(lesson)
    assert is_lesson(text)
    assert read_lesson(text) == lesson


@pytest.mark.parametrize("name", built_in())
def test_each_lesson_of_the_app_is_written_whole(name):
    assert read_lesson(written_lesson(lesson_named(name))) == lesson_named(name)
