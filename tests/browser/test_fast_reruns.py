"""A host may turn Streamlit's `runner.fastReruns` on, which lets two runs of one user overlap."""

import sys

import pytest
from playwright.sync_api import expect

from scripts.browser import serving
from tests.browser.hands import fill, go_to, press, scenario_of, value
from tests.browser.slow_line import SlowLine
from tests.examples import EXAMPLE_1

# The run of the Atlas page lingers just before it registers its fragment, as on a busy host,
# until a later run has overtaken it. Where none can, it goes on after three seconds.
LINGERING_SERVER = """
import queue, sys, threading
from contextlib import suppress
from streamlit.web import cli
from becsi_ui.runtime import page

exchange, later_runs = page._exchange, queue.Queue()

def lingering_exchange(shown):
    global later_runs
    if shown.name == "atlas":
        later_runs = queue.Queue()
        with suppress(queue.Empty):
            later_runs.get(timeout=3).join()
    else:
        later_runs.put(threading.current_thread())
    exchange(shown)

page._exchange = lingering_exchange
cli.main(["run", "app.py", *sys.argv[1:]])
"""
FLAGS = ["--runner.fastReruns=true", "--server.headless=true", "--server.address=127.0.0.1"]


@pytest.fixture(scope="module")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("fast_server") / "log"


@pytest.fixture(scope="module")
def server(server_log):
    command = [sys.executable, "-c", LINGERING_SERVER, *FLAGS, "--server.port"]
    with server_log.open("wb") as log, serving(command, log=log) as running:
        yield running.address


def test_quick_edits_and_changes_of_page_are_all_kept(visit):
    page = visit("", EXAMPLE_1, line=(line := SlowLine()))
    with line.holding_replies():
        for number, count in enumerate("456", 1):
            box = page.get_by_label(f"Packets of receiver {number}")
            box.fill(count)
            box.press("Enter")
        for title in ("Regions", "Atlas", "XOR code"):
            page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title("XOR code · BECSI Explorer")
    assert scenario_of(page).weights == (4, 5, 6)
    go_to(page, "Graph")
    press(page, "Undo")
    assert scenario_of(page).weights == (4, 5, EXAMPLE_1.weights[2])


def test_a_dialog_that_is_closed_as_the_page_changes_stays_closed(visit):
    page = visit("", EXAMPLE_1)
    press(page, "Share")
    page.keyboard.press("Escape")
    go_to(page, "XOR code")
    expect(value(page, "length")).to_have_text("3")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_page_still_answers_after_a_lingering_run_of_the_page_before(visit):
    page = visit("", EXAMPLE_1)
    page.get_by_role("link", name="Atlas").click()
    expect(page.locator("[data-panel^=atlas]").first).to_be_attached()
    go_to(page, "XOR code")
    fill(page, "Packets of receiver 3", "5")
    expect(value(page, "length")).not_to_have_text("3")
    assert scenario_of(page).weights[2] == 5
