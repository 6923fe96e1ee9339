"""What a user waits for in Chromium: the first picture, and frames."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from statistics import median

from playwright.sync_api import Browser, Page

from becsi_core import Scenario, preset
from becsi_ui.examples import EXAMPLES
from benchmarks.figures import Figure, milliseconds
from benchmarks.tabs import empty_server, new_tab, open_tab, warm_server
from benchmarks.traffic import downloads_of_a_visit, profile_on_disk
from scripts.browser import chromium, serving


def _rate(page: Page, picture: str, act: Callable[[], object]) -> float:
    """Frames a second in which the picture changed."""
    page.evaluate("(picture) => watchFrames(picture)", picture)
    act()
    times: list[float] = page.evaluate("times")
    page.close()
    return 1000 * (len(times) - 1) / (times[-1] - times[0])


def _move(page: Page, slider: str, seconds: float, turns: int) -> None:
    page.evaluate(
        "(given) => moveSlider(given)",
        [page.get_by_role("slider", name=slider, exact=True).element_handle(), seconds, turns],
    )


def _frames(browser: Browser, address: str) -> Iterator[Figure]:
    solid = replace(preset("example1"), erasure=[0.2, 0.3, 0.5])
    for work, scenario, picture, least in [
        ("Dragging a slider, 2D region", EXAMPLES["regions"], "becsi-chart.plane", 30),
        ("Dragging a slider, 3D region", solid, "becsi-solid", 15),
    ]:
        page = open_tab(browser, f"{address}/regions", scenario)
        page.get_by_role("slider", name="Erasure of receiver 1", exact=True).hover()
        page.wait_for_timeout(300)
        rate = _rate(page, picture, partial(_move, page, "Erasure of receiver 1", 4, 3))
        yield Figure(work, f"{rate:.0f} frames a second", f"≥ {least}", rate >= least)
    long_xor = replace(preset("directed-cycle-5"), weights=[500] * 5)
    long_pair = Scenario([[], []], [500, 500], [0.62, 0.62])
    long_three = Scenario([[], [], []], [330] * 3, [0.62] * 3)
    page = open_tab(browser, address, picture="order")
    page.get_by_role("button", name="Play", exact=True).click()
    rate = _rate(page, "", partial(page.wait_for_timeout, 4000))
    yield Figure("Order player, playing", f"{rate:.0f} frames a second", "60", rate >= 59.5)
    for work, path, short, long in [
        ("XOR player", "xor_code", EXAMPLES["xor_code"], long_xor),
        ("Subspace player", "two_receivers", EXAMPLES["two_receivers"], long_pair),
        ("Feedback player", "feedback", EXAMPLES["feedback"], long_three),
    ]:
        page = open_tab(browser, f"{address}/{path}", short)
        page.get_by_role("button", name="Play", exact=True).click()
        rate = _rate(page, "", partial(page.wait_for_timeout, 4000))
        yield Figure(f"{work}, playing", f"{rate:.0f} frames a second", "60", rate >= 59.5)
        page = open_tab(browser, f"{address}/{path}", long)
        slots = int(page.get_by_role("slider", name="Slot").get_attribute("max") or 0)
        rate = _rate(page, "svg.stage", partial(_move, page, "Slot", 4, 2))
        reached = f"{rate:.0f} frames a second"
        yield Figure(f"{work}, scrubbing {slots:,} slots", reached, "no lag (≥ 30)", rate >= 30)


def _first_visit(browser: Browser, pause: int) -> tuple[float, float]:
    """The times to the first picture and, after the pause, to a page that needs GF(256)."""
    page, start = new_tab(browser), time.perf_counter()
    with serving() as server:
        page.goto(server.address)
        # A locator looks ever more seldom, up to half a second apart; this looks every frame.
        page.wait_for_function("document.querySelector('svg.graph')")
        first = time.perf_counter() - start
        page.wait_for_timeout(1000 * pause)
        start = time.perf_counter()
        page.get_by_role("link", name="Two receivers").click()
        page.wait_for_function("document.body.textContent.includes('simulated, decoded')")
        click = time.perf_counter() - start
        page.close()
    return first, click


def _empty_start(browser: Browser) -> float:
    page, start = new_tab(browser), time.perf_counter()
    with empty_server() as server:
        page.goto(server.address)
        page.wait_for_function("document.querySelector('[data-testid=stSlider]')")
        taken = time.perf_counter() - start
        page.close()
    return taken


def _start(browser: Browser) -> Iterator[Figure]:
    empty, hasty, calm = [], [], []
    for _ in range(5):
        hasty.append(_first_visit(browser, 0))
        empty.append(_empty_start(browser))
        calm.append(_first_visit(browser, 5))
    first = median(seconds for seconds, _ in hasty + calm)
    reached = f"{first:.1f} s; {first / median(empty):.2f}× of {median(empty):.1f} s"
    yield Figure("Start command to the first picture", reached, "≤ 4 s", first <= 4)
    for when, visits in (("At once", hasty), ("Five seconds later", calm)):
        clicks = milliseconds([click for _, click in visits])
        yield Figure(f"{when}, the first page that needs GF(256)", clicks)


def _downloads(browser: Browser) -> Iterator[Figure]:
    with serving() as server, profile_on_disk(browser) as profile:
        for visit in ("first", "second"):
            sizes = downloads_of_a_visit(profile, server.address)
            reached = f"{sum(size for _, size in sizes) / 1000:,.0f} kB in {len(sizes)} requests"
            yield Figure(f"Downloaded on a {visit} visit", reached)


def measure_start() -> Iterator[Figure]:
    with chromium() as browser:
        yield from _start(browser)
        yield from _downloads(browser)


def measure_frames() -> Iterator[Figure]:
    with chromium() as browser, warm_server(browser) as address:
        yield from _frames(browser, address)
