from dataclasses import replace

from playwright.sync_api import expect

from becsi_core import preset, simulate
from becsi_ui.examples import EXAMPLES
from scripts.browser import settle
from tests.browser import hands
from tests.browser.hands import fill, press, scenario_of, value


def test_a_typed_message_arrives_through_the_xor_code(visit):
    page = visit("xor_code", replace(preset("directed-cycle-4"), weights=[2, 2, 2, 2]))
    fill(page, "Message for receiver 4", "Zoë <b>")
    expect(page.locator('[data-row="4"]')).not_to_contain_text("Zoë")
    hands.play_to_the_end(page)
    expect(page.locator('[data-row="4"]')).to_contain_text("Zoë <b> ✓")
    expect(page.locator(".caption")).to_contain_text("4b = X₄ ⊕ X₅ ⊕ X₆ ⊕ 1b")


def test_the_player_steps_both_ways_and_scrubs(visit):
    page = visit("xor_code", preset("empty-5"))
    for key, position in [("ArrowRight", 1), ("PageDown", 2), ("ArrowLeft", 1), ("End", 5)]:
        page.keyboard.press(key)
        expect(value(page, "position")).to_have_text(f"{position} / 5")
    hands.drag_slider(page, "Slot", 0.4)
    expect(value(page, "position")).to_have_text("2 / 5")


def test_algorithm_one_plays_through_the_panels_of_figure_four(visit):
    page = visit("two_receivers")

    def dimensions(owner):
        return [int(page.locator(f'[data-bin="{owner},{b}"]').text_content()) for b in range(3)]

    assert (dimensions(1), dimensions(2)) == ([6, 3, 3], [7, 2, 1])
    press(page, "(b)")
    assert (dimensions(1)[0], dimensions(2)) == (0, [7, 2, 1])
    press(page, "(c)")
    assert dimensions(2)[0] == 0
    hands.play_to_the_end(page)
    assert (dimensions(1), dimensions(2)) == ([0, 0, 12], [0, 0, 10])
    expect(page.locator("becsi-chart .errorbar").first).to_be_attached()


def test_a_click_flips_an_erasure_and_replays_from_there(visit):
    page = visit("two_receivers")
    cell = page.locator('[data-cell="5,1"]')
    was_lost = "lost" in cell.get_attribute("class")
    cell.click()
    flipped = replace(EXAMPLES["two_receivers"], flips=[(5, 1)])
    assert scenario_of(page) == flipped
    expect(cell).to_contain_class("got" if was_lost else "lost")
    expect(value(page, "slots")).to_have_text(str(simulate(flipped).slots))
    expect(page.get_by_role("button", name="Pause")).to_be_visible()


def test_typed_equations_over_gf2(visit):
    page = visit("two_receivers", replace(preset("empty-2"), weights=[3, 3]))
    press(page, "Typed equations")
    press(page, "GF(2)")
    box = page.get_by_label("Equations", exact=True)
    box.fill("2 knows 1a + 1z")
    box.blur()
    expect(page.get_by_role("alert")).to_contain_text("line 1: no packet 1z")
    expect(box).to_have_value("2 knows 1a + 1z")
    box.fill("2 knows 1a + 1b\n1 knows 2c")
    box.blur()
    settle(page)
    expect(value(page, "slots")).to_have_text("5")
    hands.play_to_the_end(page)


def test_the_feedback_code_races_to_the_end(visit):
    scenario = EXAMPLES["feedback"]
    page = visit("feedback")
    expect(value(page, "predicted")).to_have_text("≈35.81")
    page.locator('[data-cell="2,3"]').click()
    assert scenario_of(page).flips == ((2, 3),)
    press(page, "To the start")
    hands.play_to_the_end(page)
    slots = simulate(replace(scenario, flips=[(2, 3)])).slots
    expect(page.locator('[data-lane="Feedback code"]')).to_have_text(f"{slots} slots")
    expect(page.locator("[data-lane]")).to_have_count(3)


def test_a_player_follows_the_height_of_the_window(visit):
    page = visit("xor_code")
    stage = page.locator("svg.stage")
    before = stage.get_attribute("viewBox")
    page.set_viewport_size({"width": 1366, "height": 600})
    expect(stage).not_to_have_attribute("viewBox", before)
