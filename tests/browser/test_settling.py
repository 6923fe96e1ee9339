from playwright.sync_api import expect

from becsi_core import preset
from tests.browser import hands
from tests.browser.hands import press, value


def test_a_drawn_five_cycle_is_settled_and_plays_five_half_packet_slots(visit):
    page = visit()
    hands.draw_cycle(page, 5)
    expect(page.locator(".verdict")).to_contain_text("Settled at5/2")
    press(page, "Watch it")
    expect(value(page, "length")).to_have_text("5/2")
    hands.play_to_the_end(page)
    expect(value(page, "position")).to_have_text("5 / 5")
    expect(page.locator('[data-card="1"]')).to_contain_text("1a₂")
    press(page, "Other codes, or your own")
    press(page, "Side by side")
    expect(value(page, "position")).to_have_text(["0 / 3", "0 / 5"])
    hands.play_to_the_end(page)


def test_an_unfinished_problem_reads_between(visit):
    expect(value(visit("", preset("cycle-17")), "verdict")).to_have_text("8 and 17/2")


def test_a_slow_solve_gives_way_to_the_next_edit(visit):
    page = visit("", preset("empty-2"))
    page.get_by_label("Gallery").select_option(label="Random")
    page.get_by_label("Number of receivers").fill("400")
    page.keyboard.press("Enter")
    expect(page.locator(".working").first).to_be_visible()
    page.get_by_label("Gallery").select_option(label="Complete")
    expect(value(page, "verdict")).to_have_text("1")


def test_the_atlas_filters_and_opens_a_problem(visit):
    page = visit("atlas")
    expect(value(page, "problems")).to_have_text("19,029 problems")
    page.get_by_label("First optimal scheme").select_option(label="Local clique cover")
    page.get_by_label("Receivers", exact=True).select_option("6")
    expect(page.locator(".atlas button")).to_have_text(["123456rate 2, GF(4)"])
    page.get_by_label("First optimal scheme").select_option(label="Any")
    page.get_by_label("Receivers", exact=True).select_option("5")
    press(page, "MWAIS is not tight")
    expect(page.locator(".atlas button")).to_have_count(28)
    page.locator(".atlas button").first.click()
    expect(value(page, "verdict")).to_have_text("5/2")
