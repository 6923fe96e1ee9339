"""Damaged input either reads or is refused with an InputError. Nothing else may happen."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from becsi_core import Budget, InputError, LimitError, from_link, simulate, to_json
from becsi_core.formats.link import packed
from becsi_core.formats.reader import FORMATS, read_content
from becsi_core.formats.typed_equations import with_typed_equations
from becsi_ui.lessons.lesson_file import read_lesson
from becsi_ui.lessons.shelf import built_in
from tests.core.formats.test_graph_files import NAMED, NUMBERED
from tests.examples import LINEAR

SAMPLES = [*(text for texts in NUMBERED.values() for text in texts), *NAMED, to_json(LINEAR), ":An"]
PIECES = [
    *"\n \t,;|\"'[]{}()<>*#%&:=-01x~?\\/é²٣\x00\x85\u2028\ud800",
    *("->", "--", "-1", "1e999", "nan", "9" * 5000, "null", "[]", "graph", "node [", "/*", "sep="),
]


@st.composite
def damaged(draw, samples):
    text = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.sampled_from([0, 0, 1, 2, 7, len(text)]))
        piece = draw(st.sampled_from(["", text[start:end] * 2, *PIECES]))
        text = text[:start] + piece + text[end:]
    return text


def read_or_refuse(content, format=None):
    with contextlib.suppress(InputError):
        for scenario in read_content(content, format=format).scenarios:
            assert read_content(to_json(scenario).encode()).scenarios == (scenario,)


@settings(max_examples=1500)
@given(damaged(SAMPLES), st.sampled_from([None] * 20 + list(FORMATS)))
def test_damaged_graphs(text, format):
    read_or_refuse(text, format)


@given(st.binary(max_size=40))
def test_any_bytes(content):
    read_or_refuse(content)


@settings(max_examples=200)
@given(damaged([built_in()["algorithm-one"], built_in()["five-cycle"]]))
def test_damaged_lessons(text):
    with contextlib.suppress(InputError):
        assert read_lesson(text).steps


@settings(max_examples=200)
@given(damaged(["2 knows 1a + 3*1b\n1 knows 2c"]))
def test_damaged_equations(text):
    with contextlib.suppress(InputError):
        assert with_typed_equations(LINEAR, text).weights == LINEAR.weights


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 900000000 1\ne 1 2", "900,000,000 receivers is past the limit of 5,000"),
        ("900000000 1 0\n2", "900,000,000 receivers"),
        ("&~~?tRSC?", "receivers is past the limit"),
        ("(900000000|1)", "900,000,000 receivers"),
        ("".join(f"{n} {n + 1}\n" for n in range(6000)), "line 5000: 5,001 receivers"),
        ("digraph " + "{" * 9999, "levels of nesting"),
        ("graph [ " + "a [ " * 9999, "levels of nesting"),
        ("<graphml>" + "<a>" * 9999, "levels of nesting"),
        ('{"knows": ' + "[" * 99999, "nested too deeply"),
        ('<!DOCTYPE g [<!ENTITY e "x">]><graphml>&e;</graphml>', "declares XML entities"),
        (" " * (20 * 2**20 + 1), "past the limit of 20 MB"),
    ],
    ids=lambda value: value[:16],
)
def test_past_a_limit_the_refusal_says_so(text, message):
    with pytest.raises(InputError, match=message):
        read_content(text)


def test_a_link_that_inflates_and_too_many_packets_are_refused():
    with pytest.raises(LimitError, match="unpacks past the limit"):
        from_link(packed(" " * 30 * 2**20))
    with pytest.raises(LimitError, match="packets is past the limit of 1,000,000"):
        simulate(read_content('{"knows": [[], []], "weights": [1e12, 1]}').scenarios[0])


def test_half_of_a_character_is_refused():
    with pytest.raises(InputError, match="character 1: this is not a text file"):
        read_content("\ud800<graphml/>", format="graphml")


def test_a_long_run_of_spaces_is_one_separator():
    assert read_content("a" + " " * 2_000_000 + "b").scenarios[0].knows == ((2,), ())


def test_reading_ends_with_its_budget():
    with pytest.raises(LimitError, match="line 1: time ran out"):
        read_content("1 2\n2 3\n3 1", budget=Budget(0))
