"""The clicker and the browser's Back and Forward, also when they are faster than the server."""

from playwright.sync_api import expect

from becsi_ui.lessons.shelf import lesson_named
from scripts.browser import settle
from tests.browser.hands import fill, go_to, press, scenario_of, value
from tests.browser.slow_line import SlowLine
from tests.examples import EXAMPLE_1

LESSON = lesson_named("one-xor")


def expect_step(page, number):
    step = LESSON.steps[number - 1]
    expect(page.get_by_role("heading", name=step.title)).to_be_visible()
    assert scenario_of(page) == step.scenario
    assert f"step={number}" in page.url


def press_keys(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_back_and_forward_go_one_step(visit):
    page = visit("", EXAMPLE_1)
    go_to(page, "Lessons")
    for name in (LESSON.title, "Next step", "Show the answer", "Next step"):
        press(page, name)
    for move, number in [(page.go_back, 2), (page.go_back, 1), (page.go_forward, 2)]:
        move()
        expect_step(page, number)
    page.evaluate("history.go(-2)")
    expect(page.get_by_role("button", name=LESSON.title)).to_be_visible()
    page.go_back()
    expect(page).to_have_title("Graph · BECSI Explorer")
    assert scenario_of(page) == EXAMPLE_1
    page.evaluate("history.go(4)")
    expect_step(page, 3)


def test_steps_taken_before_any_reply_each_have_an_entry_and_edits_have_none(visit):
    page = visit("lessons", lesson="one-xor", line=(line := SlowLine()))
    with line.holding_replies():
        for name in ("Step 2", "Step 3"):
            page.get_by_role("button", name=name).click()
        page.go_back()
    expect_step(page, 2)
    fill(page, "Your prediction", "7")
    assert page.evaluate("navigation.entries().length") == 3
    page.go_forward()
    expect_step(page, 3)


def test_clicker_keys_wait_for_the_page_that_they_are_meant_for(visit):
    page = visit("lessons", lesson="one-xor", present=1, line=(line := SlowLine()))
    with line.holding_replies():
        # Two slots, the next step, its answer, and the first slot of the code that this reveals.
        press_keys(page, *["PageDown"] * 5)
    expect(value(page, "marking")).to_have_text("The answer is 1.")
    expect(value(page, "position")).to_have_text("1 / 1")
    with line.holding_replies():
        # Step 3, its answer and step 4; then back through its player.
        press_keys(page, *["PageDown"] * 3, *["PageUp"] * 2)
    settle(page)
    expect_step(page, 3)


def test_a_key_waits_for_the_first_step_of_a_lesson_and_for_another_page(visit):
    page = visit("lessons", present=1, line=(line := SlowLine()))
    with line.holding_replies():
        page.get_by_role("button", name=LESSON.title).click()
        press_keys(page, "PageDown")
    expect(value(page, "position")).to_have_text("1 / 2")
    with line.holding_replies():
        press_keys(page, "3", "End")
    expect(page).to_have_title("XOR code · BECSI Explorer")
    expect(page.locator("becsi-player")).to_have_attribute("data-finished", "")


def test_the_second_of_two_escapes_in_one_instant_stops_presenting(visit):
    page = visit("", present=1)
    page.keyboard.press("?")
    page.evaluate(
        """() => {
        const list = document.querySelector("dialog");
        for (const _ of [1, 2]) {
            const escape = { key: "Escape", bubbles: true, cancelable: true };
            const event = new KeyboardEvent("keydown", escape);
            // The browser closes a dialog by itself only for a real key.
            if (document.activeElement.dispatchEvent(event)) list.close();
        }
    }"""
    )
    expect(page.get_by_role("link", name="Regions")).to_be_visible()


def test_an_early_escape_closes_the_dialog_that_is_on_its_way(visit):
    page = visit("", present=1, line=(line := SlowLine()))
    with line.holding_replies():
        press_keys(page, "s", "Escape", "2")
    expect(page).to_have_title("Regions · BECSI Explorer")
    settle(page)
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert "present=1" in page.url
