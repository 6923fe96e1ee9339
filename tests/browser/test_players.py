from playwright.sync_api import expect

from becsi_core import preset
from tests.browser import hands
from tests.browser.hands import value


def test_the_player_steps_both_ways_and_scrubs(visit):
    page = visit("xor_code", preset("empty-5"))
    for key, position in [("ArrowRight", 1), ("PageDown", 2), ("ArrowLeft", 1), ("End", 5)]:
        page.keyboard.press(key)
        expect(value(page, "position")).to_have_text(f"{position} / 5")
    hands.drag_slider(page, "Slot", 0.4)
    expect(value(page, "position")).to_have_text("2 / 5")


def test_a_player_follows_the_height_of_the_window(visit):
    page = visit("xor_code")
    stage = page.locator("svg.stage")
    before = stage.get_attribute("viewBox")
    page.set_viewport_size({"width": 1366, "height": 600})
    expect(stage).not_to_have_attribute("viewBox", before)
