import pytest
from playwright.sync_api import expect

from becsi_ui.exports import standalone
from becsi_ui.parts.tree import h

DARK_INK, LIGHT_INK = "rgb(28, 34, 48)", "rgb(232, 235, 242)"


def test_the_app_follows_streamlit_from_light_to_dark_and_back(visit):
    page = visit()
    for theme, ink in [("dark", LIGHT_INK), ("light", DARK_INK)]:
        page.emulate_media(color_scheme=theme)
        expect(page.locator(".becsi").first).to_have_css("color", ink)


@pytest.mark.parametrize(("content", "ink_in_the_dark"), [("p", LIGHT_INK), ("p.sheet", DARK_INK)])
def test_an_exported_view_follows_the_system_but_a_sheet_stays_light(
    browser, tmp_path, content, ink_in_the_dark
):
    file = tmp_path / "view.html"
    file.write_text(standalone.page("Title", h(content, "Words")), encoding="utf-8")
    with browser.new_page(color_scheme="dark") as page:
        page.goto(file.as_uri())
        expect(page.get_by_text("Words")).to_have_css("color", ink_in_the_dark)
        page.emulate_media(color_scheme="light")
        expect(page.get_by_text("Words")).to_have_css("color", DARK_INK)
