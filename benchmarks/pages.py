"""What a user waits for in Chromium: the first picture, an answer, and frames."""

import itertools
import random
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page

from becsi_core import Scenario, preset, to_link
from becsi_ui.examples import EXAMPLES
from benchmarks.figures import Figure, milliseconds
from benchmarks.mwais import random_digraph
from benchmarks.solvers import lossy
from scripts.browser import chromium, serving, settle

_EDITS = 7


def _new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.add_init_script(path=Path(__file__).with_name("probes.js"))
    return page


def _open(
    browser: Browser, address: str, scenario: Scenario | None = None, **options: object
) -> Page:
    page = _new_page(browser)
    page.goto(f"{address}?{urlencode(options | ({'s': to_link(scenario)} if scenario else {}))}")
    settle(page)
    page.wait_for_timeout(1800)
    return page


def _delay(page: Page, answer: str, trigger: str, act: Callable[[], None]) -> float:
    page.evaluate("(given) => watchAnswer(given)", [answer, trigger])
    act()
    return float(page.evaluate("delay"))


def _empty_page(browser: Browser, *settings: str) -> list[float]:
    """It starts outside the checkout's root, so none of the app's configuration applies."""
    flags = ["--server.headless=true", "--browser.gatherUsageStats=false", *settings]
    command = ["streamlit", "run", "empty_page.py", *flags, "--server.address=127.0.0.1"]
    folder = Path(__file__).parent
    with serving([sys.executable, "-m", *command, "--server.port"], folder=folder) as server:
        page, delays = _new_page(browser), []
        page.goto(server.address)
        for step in range(3 * _EDITS):
            page.get_by_test_id("stSliderThumbValue").locator("..").hover()
            page.wait_for_timeout(300)
            page.mouse.down()
            box = page.get_by_test_id("stSlider").bounding_box()
            page.mouse.move(400 + 25 * step, box["y"] + 45 if box else 0, steps=3)
            page.wait_for_timeout(300)
            delays.append(_delay(page, "[data-testid=stText]", "pointerup", page.mouse.up))
        page.close()
    return delays


def _edits(page: Page, label: str, values: Iterator[object], answer: str) -> list[float]:
    """A typed number sends what a released slider sends, with no frames made ahead."""
    delays = []
    for value in itertools.islice(values, _EDITS):
        box = page.get_by_label(label, exact=True)
        box.fill(str(value))
        delays.append(
            _delay(page, f'[data-value="{answer}"]', "keydown", partial(box.press, "Enter"))
        )
        settle(page)
    page.close()
    return delays


def _answers(browser: Browser, address: str) -> Iterator[Figure]:
    rng = random.Random(1)
    graphs = [lossy(replace(random_digraph(n, 0.35, 0), weights=[2] * n), rng) for n in (3, 6, 10)]
    losses = (f"0.{digits}" for digits in itertools.cycle((11, 64, 23, 75, 31, 86, 47)))
    every, first = "Erasure of all, as a number", "Erasure of receiver 1, as a number"
    empty = _empty_page(browser)
    yield Figure("An empty Streamlit page with one slider", milliseconds(empty))
    tuned = _empty_page(browser, "--runner.postScriptGC=false")
    yield Figure("The same without its garbage collection, as the app runs", milliseconds(tuned))

    def figure(work: str, *series: list[float]) -> Figure:
        ratio = median(itertools.chain(*series)) / median(empty)
        reached = f"{' / '.join(map(milliseconds, series))}; {ratio:.2f}× the empty page"
        is_met = ratio <= 1.5 and ratio * median(empty) <= 0.2
        return Figure(work, reached, "≤ 200 ms, ≤ 1.5×", is_met)

    for title, path, label, answer in [
        ("Graph", "", every, "time-bound"),
        ("Regions", "regions", every, "sum-rate"),
        ("XOR code", "xor_code", "Packets of receiver 1", "length"),
        ("Two receivers", "two_receivers", "Packets of receiver 1", "predicted"),
        ("Feedback", "feedback", every, "lower-bound"),
    ]:
        series = []
        for graph in graphs:
            page = _open(browser, f"{address}/{path}", graph)
            values = losses if label == every else itertools.count(7, 2)
            series.append(_edits(page, label, values, answer))
        yield figure(f"{title}: edit to answer, 3 / 6 / 10 receivers", *series)
    page = _open(browser, f"{address}/lessons", lesson="erasures", step=4)
    yield figure("Lessons: edit to answer", _edits(page, first, losses, "sum_rate"))
    page, delays = _open(browser, f"{address}/atlas"), []
    for size in "3452345":
        click = page.get_by_role("group", name="Receivers").get_by_text(size).click
        delays.append(_delay(page, '[data-value="problems"]', "pointerup", click))
        settle(page)
    page.close()
    yield figure("Atlas: filter to thumbnails", delays)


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
    for work, scenario, picture, least in [
        ("Dragging a slider, 2D region", EXAMPLES["regions"], "becsi-chart.square", 30),
        ("Dragging a slider, 3D region", EXAMPLES["graph"], "becsi-solid", 15),
    ]:
        page = _open(browser, f"{address}/regions", scenario)
        page.get_by_role("slider", name="Erasure of receiver 1", exact=True).hover()
        page.wait_for_timeout(300)
        rate = _rate(page, picture, partial(_move, page, "Erasure of receiver 1", 4, 3))
        yield Figure(work, f"{rate:.0f} frames a second", f"≥ {least}", rate >= least)
    long_xor = replace(preset("directed-cycle-5"), weights=[500] * 5)
    long_pair = Scenario([[], []], [500, 500], [0.62, 0.62])
    for work, path, short, long in [
        ("XOR player", "xor_code", EXAMPLES["xor_code"], long_xor),
        ("Feedback player", "two_receivers", EXAMPLES["two_receivers"], long_pair),
    ]:
        page = _open(browser, f"{address}/{path}", short)
        page.get_by_role("button", name="Play", exact=True).click()
        rate = _rate(page, "", partial(page.wait_for_timeout, 4000))
        yield Figure(f"{work}, playing", f"{rate:.0f} frames a second", "60", rate >= 59.5)
        page = _open(browser, f"{address}/{path}", long)
        slots = int(page.get_by_role("slider", name="Slot").get_attribute("max") or 0)
        rate = _rate(page, "svg.stage", partial(_move, page, "Slot", 4, 2))
        reached = f"{rate:.0f} frames a second"
        yield Figure(f"{work}, scrubbing {slots:,} slots", reached, "no lag (≥ 30)", rate >= 30)


def _start(browser: Browser) -> Iterator[Figure]:
    firsts, clicks = [], []
    for _ in range(3):
        page, start = _new_page(browser), time.perf_counter()
        with serving() as server:
            page.goto(server.address)
            page.locator("svg.graph").wait_for()
            firsts.append(time.perf_counter() - start)
            page.wait_for_timeout(5000)
            start = time.perf_counter()
            page.get_by_role("link", name="Two receivers").click()
            page.get_by_text("simulated, decoded").wait_for()
            clicks.append(time.perf_counter() - start)
            page.close()
    first = median(firsts)
    yield Figure("Start command to the first picture", f"{first:.1f} s", "≤ 4 s", first <= 4)
    yield Figure("Five seconds later, the first page that needs GF(256)", milliseconds(clicks))


def measure(part: str) -> Iterator[Figure]:
    with chromium() as browser:
        if part == "start":
            yield from _start(browser)
            return
        with serving() as server:
            _open(browser, server.address).close()
            time.sleep(5)
            yield from (_answers if part == "answers" else _frames)(browser, server.address)
