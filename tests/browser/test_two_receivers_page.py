from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from becsi_core import Scenario, Share, preset, simulate
from becsi_core.simulation.subspaces import subspaces
from becsi_ui.examples import EXAMPLES
from scripts.browser import settle
from tests.browser import hands
from tests.browser.hands import press, scenario_of, value

OVERLAPPING = Scenario(
    [[], []],
    [12, 10],
    [0.4, 0.5],
    shares=[Share(1, 1, 0.5), Share(2, 1, 0.5, 0.25), Share(1, 2, 0.2)],
)
AREAS = """(space) => {
    const area = (shape) => shape.getBBox().width * shape.getBBox().height;
    const [whole, ...shapes] = space.querySelectorAll(".whole, .subspace, .overlap");
    return shapes.map((shape) => area(shape) / area(whole));
}"""


def assert_drawn(page, name, owner, ranks):
    space, dimension = page.locator(f'[data-space="{name}"]'), OVERLAPPING.weights[owner - 1]
    for receiver, rank in [(owner, ranks.owner), (3 - owner, ranks.other)]:
        tab = space.locator(f'[data-knows="{name},{receiver}"]')
        assert tab.text_content().endswith(f"{receiver} knows {rank}")
    sizes = [ranks.owner - ranks.both, ranks.both, ranks.other - ranks.both]
    written = [str(size) for size in [*sizes, dimension - ranks.together] if size]
    assert space.locator(".dimension").all_text_contents() == written
    assert [dimension * share for share in space.evaluate(AREAS)] == pytest.approx(
        ranks[:3], abs=0.01
    )


def test_areas_and_numbers_are_the_ranks_after_every_slot(visit):
    page = visit("two_receivers", OVERLAPPING)
    for slot, both_messages in enumerate(subspaces(OVERLAPPING, simulate(OVERLAPPING)).ranks):
        page.get_by_role("slider", name="Slot").fill(str(slot))
        for owner, ranks in enumerate(both_messages, 1):
            assert_drawn(page, owner, owner, ranks)
    expect(page.locator(".caption")).to_contain_text("Every receiver decoded its bytes")
    press(page, "Longer and longer runs")
    expect(page.locator("becsi-chart .errorbar").first).to_be_attached()


def test_a_part_shows_its_basis_to_the_mouse_the_keyboard_and_a_finger(visit):
    page = visit("two_receivers", OVERLAPPING)
    page.mouse.move(*hands.spot(page.locator('[data-part="1,other"]')))
    expect(value(page, "basis")).to_contain_text("receiver 2 knows: dimension 3In the paper: P₂¹")
    assert value(page, "basis").text_content().count(" = ") == 3
    page.mouse.move(0, 0)
    expect(value(page, "basis")).to_have_count(0)
    page.locator('[data-part="2,nobody"]').focus()
    expect(value(page, "basis")).to_contain_text("Nobody knows: dimension 8In the paper: U²2a;")
    page.keyboard.press("End")
    expect(value(page, "basis")).to_have_count(0)
    page = visit("two_receivers", OVERLAPPING, phone=True)
    page.touchscreen.tap(*hands.spot(page.locator('[data-part="1,both"]')))
    expect(value(page, "basis")).to_contain_text("Both know: dimension 3")


def test_the_four_panels_stand_side_by_side_and_are_saved(visit):
    page, run = visit("two_receivers", OVERLAPPING), simulate(OVERLAPPING)
    ranks = subspaces(OVERLAPPING, run).ranks
    ends = {}
    for label in ("(a)", "(b)", "(c)", "(d)"):
        press(page, label)
        ends[label] = int(value(page, "position").text_content().split()[0])
    press(page, "Panels (a) to (d)")
    for label, slot in ends.items():
        for owner in (1, 2):
            assert_drawn(page, f"{label}{owner}", owner, ranks[slot][owner - 1])
    saved = hands.download(page, page.get_by_label("Save four-panels as svg").click)
    assert "(d) after Phase 2" in "".join(ElementTree.fromstring(saved).itertext())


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
    press(page, "What they know at the start")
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
