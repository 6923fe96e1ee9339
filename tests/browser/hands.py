"""What a person does with the mouse and reads off the page."""

from math import cos, pi, sin
from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from becsi_core import from_link
from scripts.browser import settle


def value(page, name):
    return page.locator(f'[data-value="{name}"]')


def scenario_of(page):
    settle(page)
    return from_link(parse_qs(urlparse(page.url).query)["s"][0])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · BECSI Explorer")
    settle(page)


def fill(page, label, text):
    box = page.get_by_label(label, exact=True)
    box.fill(text)
    box.press("Enter")
    settle(page)


def spot(locator, across=0.5, down=0.5):
    box = locator.bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def receiver(page, number):
    return spot(page.locator(f'[data-receiver="{number}"] .solid'))


def drag(page, start, end, release=True):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=5)
    if release:
        page.mouse.up()


def drag_slider(page, name, share, release=True):
    slider = page.get_by_role("slider", name=name, exact=True)
    drag(page, spot(slider), spot(slider, share), release)


def draw_cycle(page, count):
    """As fast as the mouse goes, without waiting for the server between strokes."""
    press(page, "Clear")
    canvas = page.locator("svg.graph")
    for step in range(1, count):
        angle = 2 * pi * step / count
        page.mouse.click(*spot(canvas, 0.5 + 0.37 * sin(angle), 0.5 - 0.37 * cos(angle)))
    page.get_by_role("button", name="Both ↔").click()
    for number in range(1, count + 1):
        drag(page, receiver(page, number), receiver(page, number % count + 1))
    settle(page)


def play_to_the_end(page):
    for player in page.locator("becsi-player").all():
        player.get_by_label("Speed").select_option("64")
        player.get_by_role("button", name="Play", exact=True).click()
        expect(player).to_have_attribute("data-finished", "")
        expect(player).to_contain_text("Every receiver decoded its bytes")


def outline(page):
    return page.locator("becsi-chart .js-fill").first


def download(page, click):
    with page.expect_download() as started:
        click()
    return started.value.path().read_bytes()


def upload(page, path):
    press(page, "Open")
    page.locator("input[type=file]").set_input_files(path)
