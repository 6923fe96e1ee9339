from dataclasses import replace
from itertools import combinations

from playwright.sync_api import expect

from becsi_core import preset
from becsi_core.bounds.mwais import mwais
from scripts.browser import settle
from tests.browser import hands
from tests.browser.hands import fill, press, value


def line(page, receiver, name):
    return page.locator(f'[data-card="{receiver}"] [data-line="{name}"]')


def test_a_typed_message_arrives_through_the_xor_code(visit):
    page = visit("xor_code", replace(preset("directed-cycle-4"), weights=[2, 2, 2, 2]))
    press(page, "Real bytes and messages")
    fill(page, "Message for receiver 4", "Zoë <b>")
    expect(line(page, 4, "reads")).not_to_contain_text("Zoë")
    hands.play_to_the_end(page)
    expect(line(page, 4, "reads")).to_contain_text("Zoë <b>")
    expect(page.locator(".caption")).to_contain_text("4b = X₄ ⊕ X₅ ⊕ X₆ ⊕ 1b")


def test_a_receiver_stores_xors_and_then_cancels_along_its_arrow(visit):
    scenario = preset("directed-cycle-4")
    page = visit("xor_code", scenario, code="paper")
    ringed = page.locator("[data-acyclic]")
    expect(ringed).to_have_count(3)
    assert tuple(int(r.get_attribute("data-acyclic")) for r in ringed.all()) == mwais(scenario).set
    page.get_by_role("slider", name="Slot").fill("2")
    expect(line(page, 4, "stores")).to_have_text("storesX₁X₂")
    expect(line(page, 4, "wants").locator(".wanted")).to_have_text("4a")
    expect(page.locator(".arc.cancels")).to_have_attribute("data-arrow", "2,3")
    press(page, "Next slot")
    expect(line(page, 4, "wants")).to_have_text("got4a")
    expect(line(page, 4, "hears").locator(".cancelled")).to_have_text("1a")
    expect(page.locator('[data-arrow="4,1"]')).to_contain_class("cancels")
    expect(page.locator('[data-bar="This code"]')).to_have_text("3 slots")


def test_twelve_receivers_each_have_a_card_of_their_own(visit):
    page = visit("xor_code", preset("antihole-12"))
    cards = page.locator("[data-card] > rect")
    expect(cards).to_have_count(12)
    for a, b in combinations([card.bounding_box() for card in cards.all()], 2):
        assert abs(a["x"] - b["x"]) >= a["width"] or abs(a["y"] - b["y"]) >= a["height"]


def test_a_code_of_ones_own(visit):
    page = visit("xor_code", preset("directed-cycle-3"), code="own")
    for name in ("1a", "2a", "New XOR", "3a"):
        page.get_by_role("button", name=name, exact=True).click()
    settle(page)
    expect(value(page, "attempt")).to_have_text("2 cannot decode yet.")
    press(page, "2a")
    expect(value(page, "attempt")).to_contain_text("Everyone decodes, as fast as the best")


def test_a_click_on_the_ladder_plays_a_code_with_coefficients(visit):
    page = visit("xor_code", preset("partial"), code="ladder")
    expect(value(page, "cycle-cover")).to_have_text("4")
    value(page, "partial-clique-cover").click()
    settle(page)
    hands.play_to_the_end(page)
    expect(page.locator("[data-xor]")).to_contain_text("4·2a")
    expect(page.locator(".caption")).to_contain_text("Every receiver decoded its bytes")
    press(page, "← All schemes")
    expect(value(page, "minrank")).to_have_text("3")
