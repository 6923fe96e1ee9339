"""A talk is built, kept and given with the mouse alone."""

from playwright.sync_api import expect

from becsi_ui.lessons.lesson_file import read_lesson
from scripts.browser import settle
from tests.browser.hands import download, drag_slider, go_to, press, value


def in_dialog(page, name):
    page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()
    settle(page)


def write(page, label, text):
    page.get_by_label(label, exact=True).click()
    page.keyboard.type(text)


def outline(page):
    return page.locator(".talk-entry b")


def test_a_talk_is_built_kept_and_presented(visit):
    page = visit("regions")
    press(page, "Add to talk")
    write(page, "Title of the step", "The <b>region</b>")
    write(page, "Sentence", "In {a, b} each loses {erasure 1}.")
    in_dialog(page, "Done")
    go_to(page, "Feedback")
    for _ in range(3):
        page.get_by_role("button", name="Next slot").click()
    expect(value(page, "position")).to_contain_text("3 / ")
    position = value(page, "position").inner_text()
    press(page, "Add to talk")
    in_dialog(page, "Move step 2 up")
    in_dialog(page, "Delete step 2")
    in_dialog(page, "Undo")
    steps = ["1. The feedback code", "2. The <b>region</b>"]
    expect(outline(page)).to_have_text(steps)
    saved = download(page, lambda: in_dialog(page, "Save the file"))
    assert [step.position for step in read_lesson(saved.decode()).steps] == [3, 0]

    # Another tab is a new session, as after a reload or a restart of the server.
    other = visit("lessons")
    press(other, "your own talk")
    expect(outline(other)).to_have_text(steps)
    in_dialog(other, "Open on its page")
    expect(value(other, "position")).to_have_text(position)
    other.get_by_role("button", name="Previous slot").click()
    press(other, "Add to talk")
    in_dialog(other, "Replace step 1 with it")
    expect(page.locator(".talk-entry").first).to_contain_text("player at 2")
    expect(outline(page)).to_have_text(steps)

    in_dialog(page, "Present the talk")
    expect(value(page, "position")).to_have_text(position.replace("3", "2", 1))
    press(page, "Next step")
    words = page.locator(".stage-words")
    expect(words).to_contain_text("In {a, b} each loses 0.")
    before = words.inner_text()
    name = page.get_by_role("slider").first.get_attribute("aria-label")
    drag_slider(page, name, 0.85)
    expect(words).not_to_have_text(before, use_inner_text=True)
    expect(words).to_contain_text("The <b>region</b>")
