"""What axe-core finds in both themes, and what a screen reader is told."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from becsi_core import preset
from becsi_ui.navigation import PAGES
from scripts.browser import settle
from tests.browser.hands import go_to, press

INKS = {"light": "rgb(28, 34, 48)", "dark": "rgb(232, 235, 242)"}
RUN_AXE = """async (options) => (await axe.run(options)).violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map((node) => [id, node.html, node.failureSummary]))"""
EVERY_RULE = {"resultTypes": ["violations"]}
COLOUR_RULES = {**EVERY_RULE, "runOnly": ["color-contrast", "link-in-text-block"]}
# A colour that is still fading from one theme to the other would be measured half way.
NO_FADING = "*, ::before, ::after { transition: none !important; animation: none !important }"
LISTEN = """(region) => {
    window.spoken = [];
    const everything = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => spoken.push(region.textContent)).observe(region, everything);
}"""


def with_axe(page):
    page.evaluate(Axe().axe_script)
    page.add_style_tag(content=NO_FADING)
    return page


def findings(page, where):
    """Every rule in the present theme. A theme changes colours alone, so only those run again."""
    is_dark = page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches")
    present, other = ("dark", "light") if is_dark else ("light", "dark")
    found = [(where, present, *finding) for finding in page.evaluate(RUN_AXE, EVERY_RULE)]
    page.emulate_media(color_scheme=other)
    expect(page.locator(".becsi").first).to_have_css("color", INKS[other])
    settle(page)
    return found + [(where, other, *finding) for finding in page.evaluate(RUN_AXE, COLOUR_RULES)]


def test_axe_finds_nothing_serious_on_any_page_in_either_theme(visit):
    page, found = with_axe(visit()), []
    for name, title in PAGES.items():
        if name != "graph":
            go_to(page, title)
        found += findings(page, name)
    page.locator(".lessons button").first.click()
    settle(page)
    found += findings(page, "lesson")
    press(page, "Present")
    found += findings(page, "dialog")
    press(page, "Start presenting")
    expect(page.locator(".stage-layout")).to_be_visible()
    assert found + findings(page, "stage") == []


def test_on_a_phone_axe_finds_only_a_fault_that_was_planted(visit):
    page = with_axe(visit("regions", preset("cycle-3"), phone=True))
    page.add_style_tag(content="h1.page-question { color: var(--edge) }")
    found = [(theme, rule, html[:3]) for _, theme, rule, html, _ in findings(page, "")]
    assert found == [(theme, "color-contrast", "<h1") for theme in INKS]


def test_a_player_announces_each_slot_once_and_a_fast_run_only_at_its_end(visit):
    page = visit("xor_code", preset("empty-3"))
    player, caption = page.locator("becsi-player"), page.locator(".caption p").first
    region = page.get_by_role("status").and_(page.locator(".becsi-announcer"))
    expect(region).to_be_empty()
    region.evaluate(LISTEN)
    sentences = []
    for _ in range(3):
        page.keyboard.press("ArrowRight")
        page.wait_for_function(
            f"document.querySelector('becsi-player').position === {len(sentences) + 1}"
        )
        sentences.append(caption.text_content().replace(".Every", ". Every"))
    assert sentences[-1].endswith(". Every receiver decoded its bytes")
    assert page.evaluate("spoken.splice(0)") == sentences
    for speed, expected in [("64", sentences[-1:]), ("1", sentences[1:])]:
        player.get_by_label("Speed").select_option(speed)
        player.evaluate("player => player.seek(1)")
        page.evaluate("spoken.length = 0")
        player.get_by_role("button", name="Play", exact=True).click()
        expect(player).to_have_attribute("data-finished", "")
        assert page.evaluate("spoken") == expected
