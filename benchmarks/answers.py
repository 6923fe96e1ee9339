"""From an edit to its painted answer, beside an empty Streamlit page.

The two take turns, edit by edit, so a machine that slows down for a minute slows both.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from statistics import median

from playwright.sync_api import Browser, Locator, Page

from benchmarks.figures import Figure, milliseconds
from benchmarks.mwais import random_digraph
from benchmarks.solvers import lossy
from benchmarks.tabs import empty_server, new_tab, open_tab, warm_server
from scripts.browser import chromium, settle

Edit = Callable[[Page, int, str], float]
"""Makes the edit of that number on a page, and times the answer with that selector."""

_EDITS = 15
_SIZES = (3, 6, 10)
_ALL, _FIRST = "Erasure of all", "Erasure of receiver 1"


def _delay(page: Page, answer: str, trigger: str, act: Callable[[], None]) -> float:
    page.evaluate("(given) => watchAnswer(given)", [answer, trigger])
    act()
    return float(page.evaluate("delay"))


def _share(number: int) -> float:
    """Never the same twice, so that no answer comes from a cache."""
    return (11 + 37 * number % 79) / 100


def _spot(locator: Locator, across: float = 0.5) -> tuple[float, float]:
    box = locator.bounding_box()
    assert box
    return box["x"] + across * box["width"], box["y"] + box["height"] / 2


def _drag(page: Page, start: tuple[float, float], end: tuple[float, float], answer: str) -> float:
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.wait_for_timeout(300)
    return _delay(page, answer, "pointerup", page.mouse.up)


def _type(label: str, page: Page, number: int, answer: str) -> float:
    is_count = label.startswith("Packets")
    box = page.get_by_label(label if is_count else f"{label}, as a number", exact=True)
    box.fill(str(7 + number) if is_count else f"{_share(number) + 0.003:.3f}")
    return _delay(page, answer, "keydown", partial(box.press, "Enter"))


def _slide(name: str, page: Page, number: int, answer: str) -> float:
    slider = page.get_by_role("slider", name=name, exact=True)
    return _drag(page, _spot(slider), _spot(slider, _share(number)), answer)


def _draw_arrow(page: Page, number: int, answer: str) -> float:
    """On the graph page every other edit rubs an arrow out; the small graph toggles by itself."""
    receivers = page.locator("[data-receiver] .solid").all()
    ends = random.Random(number).sample(receivers, 2)
    if tools := page.get_by_role("group", name="Drawing tool").all():
        tools[0].get_by_text("Erase" if number % 2 else "One way").click()
    return _drag(page, _spot(ends[0]), _spot(ends[1]), answer)


def _turn_sheet(page: Page, number: int, answer: str) -> float:
    """Each brings a full sheet of thumbnails that the server has not drawn before."""
    spot = _spot(page.get_by_role("button", name="Next"))
    return _drag(page, spot, spot, answer)


@contextmanager
def _empty_page(browser: Browser, *settings: str) -> Iterator[Callable[[int], float]]:
    with empty_server(*settings) as server:
        page = new_tab(browser)
        page.goto(server.address)

        def slide(number: int) -> float:
            start = _spot(page.get_by_test_id("stSliderThumbValue").locator(".."))
            end = _spot(page.get_by_test_id("stSlider"), _share(number))[0], start[1]
            delay = _drag(page, start, end, "[data-testid=stText]")
            page.wait_for_timeout(100)
            return delay

        yield slide
        page.close()


_ROWS: list[tuple[str, str, str, Edit]] = [
    ("Graph: a typed erasure", "", "time-bound", partial(_type, _ALL)),
    ("Graph: a released slider", "", "time-bound", partial(_slide, _ALL)),
    ("Graph: an arrow", "", "time-bound", _draw_arrow),
    ("Regions: a typed erasure", "regions", "sum-rate", partial(_type, _ALL)),
    ("Regions: a released slider", "regions", "sum-rate", partial(_slide, _ALL)),
    ("Regions: an arrow", "regions", "sum-rate", _draw_arrow),
    ("XOR code: a packet count", "xor_code", "length", partial(_type, "Packets of receiver 1")),
    ("Two receivers: a released slider", "two_receivers", "predicted", partial(_slide, _FIRST)),
    ("Feedback: a released slider", "feedback", "lower-bound", partial(_slide, _ALL)),
    ("Lessons: a released slider", "lessons", "sum_rate", partial(_slide, _FIRST)),
    ("Atlas: the next sheet", "atlas", "problems", _turn_sheet),
]


def _tabs(browser: Browser, address: str, path: str) -> Iterator[Page]:
    if path == "lessons":
        yield open_tab(browser, f"{address}/{path}", lesson="erasures", step=4)
    elif path == "atlas":
        yield open_tab(browser, f"{address}/{path}")
    else:
        rng = random.Random(1)
        for size in _SIZES:
            graph = lossy(replace(random_digraph(size, 0.35, 0), weights=[2] * size), rng)
            yield open_tab(browser, f"{address}/{path}", graph)


def _figure(work: str, series: list[list[float]], empty: list[float]) -> Figure:
    slowest = max(map(median, series))
    ratio = slowest / median(empty)
    reached = f"{' / '.join(map(milliseconds, series))}; {ratio:.2f}× of {milliseconds(empty)}"
    return Figure(work, reached, "≤ 200 ms, ≤ 1.5×", ratio <= 1.5 and slowest <= 0.2)


def measure() -> Iterator[Figure]:
    with chromium() as browser, warm_server(browser) as address:
        with _empty_page(browser) as peer:
            for work, path, name, edit in _ROWS:
                series: list[list[float]] = []
                empty = []
                for page in _tabs(browser, address, path):
                    series.append([])
                    for number in range(_EDITS):
                        empty.append(peer(number))
                        series[-1].append(edit(page, number, f'[data-value="{name}"]'))
                        page.mouse.move(0, 0)
                        settle(page)
                    page.close()
                yield _figure(work, series, empty)
        with _empty_page(browser, "--runner.postScriptGC=false") as peer:
            tuned = milliseconds([peer(number) for number in range(_EDITS)])
        yield Figure("The empty page without its garbage collection, as the app runs", tuned)
