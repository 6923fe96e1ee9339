"""A word claims no more than what is proven, on a page, in a file and on a terminal."""

from dataclasses import replace

import pytest

from becsi_core import Scenario, outer_region, preset
from becsi_ui.cli import main
from becsi_ui.exports.catalogue import exported
from becsi_ui.state.screen import Screen
from becsi_ui.views.graph import verdict
from becsi_ui.views.regions import answer, panels
from becsi_ui.views.two_receivers import panels as two_receivers
from becsi_ui.views.xor_code import panels as xor
from tests.core.simulation.test_predictions import mostly_known
from tests.ui.reading import tree_text

PAIR = Scenario([[], []], erasure=[0.5, 0.5])


def drawn(view, scenario, **options):
    return tree_text(view(Screen(scenario, options)))


def printed(capsys, *arguments):
    assert main(arguments) == 0
    return capsys.readouterr().out


def test_a_region_cut_short_is_no_capacity_region(monkeypatch, capsys):
    def all_texts():
        files = [exported("regions", Screen(PAIR, {}), "inequalities.tex")]
        command = printed(capsys, "region", "empty-2")
        return [drawn(answer.answer, PAIR), drawn(panels.picture, PAIR), *files, command]

    def cut_short(*arguments, **more):
        return replace(outer_region(*arguments, **more), complete=False)

    assert all("Capacity region" in text for text in all_texts())
    monkeypatch.setattr("becsi_ui.views.regions.shapes.outer_region", cut_short)
    monkeypatch.setattr("becsi_core.outer_region", cut_short)
    for text in all_texts():
        assert "Unfinished outer bound" in text
        assert "Capacity" not in text


def test_the_command_titles_a_region_as_the_page_does(capsys):
    assert printed(capsys, "region", "(1|2),(2|3),(3|1)").startswith("Capacity region")
    assert "Capacity region" in drawn(answer.answer, preset("directed-cycle-3"))


@pytest.mark.parametrize(("name", "is_optimal"), [("cycle-5", True), ("cycle-17", False)])
def test_only_a_code_that_meets_a_bound_is_the_best(capsys, name, is_optimal):
    pages = [drawn(view, preset(name)) for view in (verdict.verdict, xor.answer)]
    for text in [*pages, printed(capsys, "solve", name), printed(capsys, "code", name)]:
        assert ("code found" not in text) == is_optimal


def test_an_xor_of_halves_is_never_counted_as_a_slot(capsys):
    for text in (drawn(xor.answer, preset("cycle-5")), printed(capsys, "code", "cycle-5")):
        assert "5 XORs of 1/2 slot each" in text
        assert "5 slots" not in text.replace("2.5 slots", "")
    rows = exported("xor_code", Screen(preset("cycle-5"), {}), "schedule.csv").splitlines()
    assert "slot" not in rows[0]


def test_a_short_run_says_what_it_rounded_to():
    rounded = "1 knows 4 of message 1, not 4.9"
    assert rounded in drawn(two_receivers.answer, mostly_known(2), times="1")
    assert "rounds" not in drawn(two_receivers.answer, mostly_known(2), times="10")
