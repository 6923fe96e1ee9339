"""A message that leaves the old page after a change of page has begun would blank the new one."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import fill, go_to, scenario_of, value
from tests.examples import EXAMPLE_1

# Made inside the page, because a mouse cannot be timed to the millisecond.
ACTS = """
const keys = { key: "z", ctrlKey: true, bubbles: true };
const undo = () => document.body.dispatchEvent(new KeyboardEvent("keydown", keys));
const link = () => document.querySelector('a[href$="/xor_code"]').click();
const soon = (act) => setTimeout(act, 1);
"""


@pytest.mark.parametrize(
    "acts",
    [
        "undo(); link()",
        "link(); undo()",
        "link(); soon(undo)",
        "addEventListener('popstate', undo); history.back()",
    ],
)
def test_an_event_during_a_change_of_page_is_kept(visit, acts):
    page = visit("xor_code", EXAMPLE_1)
    go_to(page, "Graph")
    fill(page, "Packets of receiver 3", "5")
    page.evaluate(f"() => {{ {ACTS} {acts} }}")
    expect(page).to_have_title("XOR code · BECSI Explorer")
    expect(value(page, "length")).to_have_text("3")
    assert scenario_of(page) == EXAMPLE_1


def test_a_page_that_goes_blank_all_the_same_comes_back_with_its_scenario(visit):
    page = visit("", EXAMPLE_1)
    go_to(page, "XOR code")
    with page.expect_event("load"):
        page.evaluate("() => { setTimeout(() => { root.replaceChildren(); throw Error('Gone') }) }")
    assert scenario_of(page) == EXAMPLE_1
    expect(page).to_have_title("XOR code · BECSI Explorer")
    assert "Gone" in visit.faults.pop()


def test_pages_turned_in_a_hurry_while_presenting_end_on_the_last(visit):
    page = visit("", EXAMPLE_1, present=1)
    page.evaluate(
        """() => {
        const [, second, , fourth] = document.querySelectorAll(".presenter-bar .segments button");
        second.click();
        setTimeout(() => fourth.click(), 1);
    }"""
    )
    expect(page).to_have_title("Two receivers · BECSI Explorer")
    assert scenario_of(page) == EXAMPLE_1


def test_on_a_phone_the_list_of_pages_closes_once_one_is_chosen(visit):
    page = visit("", EXAMPLE_1, phone=True)
    page.get_by_test_id("stExpandSidebarButton").tap()
    page.get_by_role("link", name="XOR code").tap()
    expect(value(page, "length")).to_have_text("3")
    expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")


def test_each_page_is_in_the_history_once(visit):
    page = visit()
    assert "?s=" in page.url
    go_to(page, "Regions")
    paths = page.evaluate("navigation.entries().map((entry) => new URL(entry.url).pathname)")
    assert paths == ["/", "/regions"]
