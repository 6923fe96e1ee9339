import pytest
from playwright.sync_api import expect

from becsi_core import Scenario
from tests.browser import hands
from tests.browser.hands import fill, scenario_of, value
from tests.examples import EXAMPLE_1

PLAIN = Scenario([[], []], erasure=[0.5, 0.5])


def test_a_slider_changes_the_region(visit):
    page = visit("regions", PLAIN)
    expect(page.locator("becsi-chart")).to_contain_text("(0.3, 0.3)")
    before = hands.outline(page).get_attribute("d")
    hands.drag_slider(page, "What 2 knows of message 1", 0.8)
    assert scenario_of(page).shares[0].size == pytest.approx(0.8, abs=0.06)
    expect(hands.outline(page)).not_to_have_attribute("d", before)


def test_the_joint_erasure_is_held_to_its_range(visit):
    page = visit("regions", Scenario([[], []], erasure=[0.6, 0.7]))
    for share, joint in [(0.98, 0.6), (0.02, 0.3)]:
        hands.drag_slider(page, "Joint erasure", share)
        assert float(scenario_of(page).channel.all_lose(0b11)) == joint


def test_a_clicked_point_is_judged(visit):
    page = visit("regions", PLAIN)
    page.mouse.click(*hands.spot(hands.outline(page), 0.4, 0.6))
    expect(value(page, "point")).to_contain_text("Achievable")
    expect(page.get_by_text("(0.2, 0.2)")).to_be_visible()
    page.mouse.click(*hands.spot(hands.outline(page), 0.9, 0.6))
    expect(value(page, "point")).to_contain_text("Not achievable")
    expect(page.locator('[data-panel="regions-answer"]')).to_contain_text("r₁/0.5 + r₂/0.75 ≤ 1")


def test_picking_a_pair_leaves_the_scenario_alone(visit):
    page = visit("regions", EXAMPLE_1, view="2")
    page.get_by_role("combobox", name="Axes 2").select_option(label="3")
    expect(page.locator("becsi-chart")).to_contain_text("(0.8, 0.5)")
    assert scenario_of(page) == EXAMPLE_1
    fill(page, "Erasure of receiver 3, as a number", "0.1")
    expect(page.locator("becsi-chart")).to_contain_text("(0.8, 0.9)")
