from playwright.sync_api import expect

from scripts.browser import settle
from tests.browser.hands import download, fill, press, receiver, upload, value


def test_a_prediction_and_a_task(visit):
    page = visit("lessons", lesson="cycles", step=1)
    fill(page, "Your prediction", "2")
    expect(value(page, "marking")).to_contain_text("Is there such a pair?")
    fill(page, "Your prediction", "4")
    expect(value(page, "marking")).to_have_text("Right: 4.")
    press(page, "Step 7")
    for number, remark in [
        (1, "heavier set"),
        (3, "is a cycle"),
        (3, "heavier set"),
        (2, "none is"),
    ]:
        page.mouse.click(*receiver(page, number))
        expect(value(page, "marking")).to_contain_text(remark)


def test_a_teacher_copies_changes_and_loads_a_lesson(visit, tmp_path):
    page = visit("lessons", lesson="one-xor")
    press(page, "Export")
    text = download(page, page.get_by_role("button", name="Save lesson.toml").click).decode()
    changed = text.replace('"(1|-),(2|-)"', '"empty-6"').replace("two wishes", "<b>$6$</b>")
    (tmp_path / "mine.toml").write_text(changed, encoding="utf-8")
    page = visit()
    upload(page, tmp_path / "mine.toml")
    press(page, "Start the lesson")
    expect(value(page, "best_code")).to_have_text("6")
    page.reload()
    expect(page.get_by_role("heading", name="One sender, <b>$6$</b>")).to_be_visible()


def test_a_clicker_moves_through_slots_and_then_steps(visit):
    page = visit("lessons", lesson="one-xor", present=1)
    expect(page.get_by_role("link", name="Regions")).to_be_hidden()
    for key, position in [("PageDown", "1 / 2"), ("ArrowRight", "2 / 2")]:
        page.keyboard.press(key)
        expect(value(page, "position")).to_have_text(position)
    page.keyboard.press("PageDown")
    expect(page.get_by_label("Your prediction")).to_be_visible()
    page.keyboard.press("Space")
    expect(value(page, "marking")).to_have_text("The answer is 1.")
    page.keyboard.press("PageUp")
    expect(page.get_by_role("heading", name="One sender, two wishes")).to_be_visible()
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Next slot")
    page.keyboard.press("Escape")
    page.keyboard.press("Escape")
    settle(page)
    expect(page.get_by_role("link", name="Regions")).to_be_visible()
