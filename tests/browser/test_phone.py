"""The app on a phone of 390×800, measured and touched."""

from math import dist
from pathlib import Path

from playwright.sync_api import expect

from becsi_core import Scenario
from becsi_ui.navigation import PAGES
from scripts.browser import settle
from tests.browser import hands
from tests.browser.hands import press, scenario_of

PROBE = Path(__file__).with_name("phone_probe.js").read_text(encoding="utf-8")
BAR, SCREEN = 56, 800
PICTURE = ".stMain :is(svg.picture, becsi-chart, .atlas, .lessons)"
ANSWER = ".stMain :is(.large, [data-value=problems])"


def open_from_the_list(page, title):
    page.get_by_test_id("stExpandSidebarButton").tap()
    hands.go_to(page, title)
    expect(page.get_by_test_id("stSidebar")).not_to_be_in_viewport()


def faults(page, where):
    return [(where, kind, found) for kind, found in page.evaluate(PROBE).items() if found]


def assert_on_the_first_screen(page, *selectors):
    """Each is whole and uncovered, and so is the start of the picture."""
    page.locator(".stMain").evaluate("main => main.scrollTo(0, 0)")
    assert page.locator(".toolbar").bounding_box()["height"] <= BAR
    assert page.locator(PICTURE).first.bounding_box()["y"] < SCREEN * 0.55
    for selector in selectors:
        box = page.locator(selector).first.bounding_box()
        assert BAR <= box["y"] <= SCREEN - box["height"], selector


def test_every_page_puts_its_answer_first_and_can_be_read_and_touched(visit):
    page, found = visit(phone=True), []
    for name, title in PAGES.items():
        if name != "graph":
            open_from_the_list(page, title)
        playback = ["[aria-label=Play]", ".caption p"] * page.locator("becsi-player").count()
        assert_on_the_first_screen(page, *(["h1", ANSWER] * (name != "lessons")), *playback)
        found += faults(page, name)
        for picture in page.get_by_role("group", name="Picture").get_by_role("button").all()[::-1]:
            picture.tap()
            settle(page)
            found += faults(page, (name, picture.inner_text()))
        if playback:
            page.keyboard.press("End")
            found += faults(page, (name, "end"))
    page.locator(".lessons button").first.tap()
    settle(page)
    assert_on_the_first_screen(page, ".lesson h2", ".lesson h2 + p")
    found += faults(page, "lesson")
    page.get_by_text("Menu", exact=True).tap()
    page.touchscreen.tap(200, 700)
    expect(page.get_by_label("Graph as text")).to_be_hidden()
    page.get_by_text("Menu", exact=True).tap()
    found += faults(page, "menu")
    press(page, "Export")
    assert found + faults(page, "dialog") == []


def test_the_probe_sees_small_type_small_targets_and_a_wide_page(visit):
    page = visit(phone=True)
    page.add_style_tag(
        content="""svg text { font-size: 15px !important } .tools button { zoom: 0.8 }
        .introduction { width: 500px }"""
    )
    assert [kind for _, kind, _ in faults(page, "")] == ["smallType", "smallTargets", "sideways"]


def test_a_finger_draws_from_a_receiver_and_scrolls_from_anywhere_else(visit):
    page = visit("", Scenario([[]]), phone=True)
    touch, canvas = page.context.new_cdp_session(page), page.locator("svg.graph")

    def swipe(start, end):
        for kind, share in [("Start", 0), *(("Move", n / 4) for n in range(1, 5))]:
            point = {axis: a + share * (b - a) for axis, a, b in zip("xy", start, end)}
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [point]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        settle(page)

    def scrolled():
        return page.locator(".stMain").evaluate("main => main.scrollTop")

    page.touchscreen.tap(*hands.spot(canvas, 0.5, 0.9))
    swipe(hands.receiver(page, 2), hands.receiver(page, 1))
    assert scenario_of(page).knows == ((), (1,))
    press(page, "Move")
    swipe(hands.receiver(page, 2), goal := hands.spot(canvas, 0.15, 0.2))
    assert dist(hands.receiver(page, 2), goal) < 2
    press(page, "Erase")
    (x1, y1), (x2, y2) = hands.receiver(page, 1), hands.receiver(page, 2)
    page.touchscreen.tap((x1 + x2) / 2, (y1 + y2) / 2 + 9)
    assert scenario_of(page).knows == ((), ())
    page.touchscreen.tap(*hands.receiver(page, 2))
    assert scenario_of(page).receivers == 1
    press(page, "Undo")
    press(page, "One way →")
    assert scrolled() == 0
    swipe(hands.spot(canvas, 0.9, 0.9), hands.spot(canvas, 0.9, 0.4))
    assert scrolled() > 0
    assert scenario_of(page).knows == ((), ())
