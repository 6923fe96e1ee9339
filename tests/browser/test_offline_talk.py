"""A talk, exported through the dialog and played from disk with the network off."""

from playwright.sync_api import expect

from becsi_ui.lessons.shelf import built_in, lesson_named, own_lesson_name
from tests.browser.hands import download, press, value
from tests.browser.test_stage import faults

MARKUP = "</script><img src=x onerror=alert(1)> @@title@@"
QUESTION = f"""
[[step]]
title = "{MARKUP}"
graph = "(1|2),(2|1)"
ask = "How few slots?"
answer = "best_code"
explain = "One XOR is enough."
"""


def test_a_talk_plays_from_disk_by_clicker_and_can_be_read(visit, browser, tmp_path):
    name = own_lesson_name(built_in()["the-paper"] + QUESTION, "talk.toml")
    app = visit("lessons", lesson=name)
    press(app, "Export")
    file = tmp_path / "talk.html"
    file.write_bytes(download(app, app.get_by_label("Save talk.html").click))
    titles = [step.title for step in lesson_named(name).steps]

    with browser.new_page(offline=True, viewport={"width": 1366, "height": 768}) as page:
        found = []
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or found.append(r.url))
        page.on("pageerror", lambda error: found.append(error.stack))
        page.goto(file.as_uri())
        # The probe also looks at the element that scrolls in the app.
        page.locator("main").evaluate("(main) => main.classList.add('stMain')")
        for title in titles:
            expect(page.locator(".stage-words h2")).to_have_text(title)
            found += faults(page, title)
            page.keyboard.press("PageDown")
        expect(value(page, "marking")).to_have_text("The answer is 1.")
        page.keyboard.press("PageUp")
        expect(page.locator(".stage-words h2")).to_have_text(titles[-2])

        page.goto(f"{file.as_uri()}#{titles.index('For two, the bound is exact') + 1}")
        expect(value(page, "sum_rate")).to_have_text("0.6")
        page.get_by_role("slider").click(position={"x": 1, "y": 8})
        expect(value(page, "sum_rate")).to_have_text("1")
        page.keyboard.press("t")
        expect(page.locator("html")).to_have_css("color-scheme", "dark")
        page.keyboard.press("b")
        expect(page.locator("html[data-blank]")).to_have_count(1)
    assert found == []
