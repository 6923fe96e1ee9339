"""Present, measured as the back row sees it."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from becsi_core import preset
from becsi_ui.lessons.shelf import built_in, lesson_named
from becsi_ui.navigation import PAGES
from scripts.browser import settle
from tests.browser.hands import scenario_of, value
from tests.examples import EXAMPLE_1

PROBE = Path(__file__).with_name("stage_probe.js").read_text(encoding="utf-8")
SCREENS = [(1920, 1080), (1024, 768), (1366, 768)]
TWO_FRAMES = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
SEEK = """(share) => document.querySelectorAll("becsi-player").forEach(
    (player) => player.seek(Math.round(share * player.spec.length)))"""


def faults(page, where):
    """What breaks the stage's rules, at the start, the middle and the end of any animation."""
    found = []
    for share in (0, 0.6, 1) if page.locator(".transport").count() else (0,):
        page.evaluate(SEEK, share)
        page.evaluate(TWO_FRAMES)
        seen = page.evaluate(PROBE)
        broken = {name: seen[name] for name in ("overlapping", "cutOff", "scrolling") if seen[name]}
        if seen["largeShare"] < 0.9:
            broken["small type"] = seen["largeShare"], seen["small"]
        if seen["pictureShare"] < 0.5:
            broken["small picture"] = seen["pictureShare"]
        found += [(where, share, broken)] if broken else []
    return found


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    settle(page)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in PAGES),
        *(("graph", {"picture": picture}) for picture in ("order", "inequalities", "verdict")),
        ("graph", {"picture": "proof", "scenario": preset("cycle-5")}),
        ("regions", {"scenario": EXAMPLE_1}),
        ("two_receivers", {"controls": "erasure,side"}),
    ],
)
def test_a_page_can_be_read_from_the_back_row_on_each_screen(visit, name, options):
    page, found = visit("" if name == "graph" else name, present=1, **options), []
    for screen in SCREENS:
        resize(page, *screen)
        found += faults(page, screen)
    assert found == []


@pytest.mark.parametrize("name", built_in())
def test_a_clicker_takes_a_lesson_through_every_step_and_each_can_be_read(visit, name):
    page, found = visit("lessons", lesson=name, present=1), []
    for number, step in enumerate(lesson_named(name).steps, 1):
        for state in ("asked", "answered") if step.ask else ("told",):
            expect(page.get_by_role("heading", name=step.title)).to_be_visible()
            expect(page.locator(".notice, .step-words > i")).to_have_count(0)
            found += faults(page, (number, state))
            page.keyboard.press("PageDown")
            settle(page)
    assert found == []


def test_a_hint_fits_the_stage_and_a_clicker_plays_an_argument_once(visit):
    page = visit("lessons", lesson="erasures", step=1, present=1, guess=6)
    expect(value(page, "marking")).to_contain_text("Try again")
    assert faults(page, "hint") == []
    page = visit("lessons", lesson="one-xor", step=4, present=1)
    for position in ("1 / 1", "2 / 2", "3 / 3"):
        expect(value(page, "position")).to_have_text(position)
        page.keyboard.press("PageDown")


def test_the_probe_sees_small_type_collisions_and_text_off_the_screen(visit):
    page = visit(present=1)
    page.add_style_tag(
        content=""".stage-words p { font-size: 12px !important; translate: 0 -40px }
        .stage-controls button { position: fixed; left: 0; top: 50% }
        .graph { max-height: 200px }"""
    )
    [(_, _, broken)] = faults(page, "")
    assert broken.keys() >= {"small type", "small picture", "cutOff", "overlapping"}


def test_a_clicker_moves_the_main_slider_and_a_key_blanks_the_screen(visit):
    page = visit(present=1)
    page.keyboard.press("PageUp")
    assert scenario_of(page).erasure == (0.4, 0.4, 0.4)
    expect(value(page, "verdict")).to_have_text("20/7")
    page.keyboard.press(".")
    assert page.evaluate("getComputedStyle(document.documentElement, '::after').inset") == "0px"
    page.keyboard.press("PageUp")
    expect(page.locator("html[data-blank]")).to_have_count(0)
    assert scenario_of(page).erasure == (0.4, 0.4, 0.4)
