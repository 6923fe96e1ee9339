import re
from dataclasses import replace

from playwright.sync_api import expect

from becsi_core import preset
from scripts.browser import free_port, serving
from tests.browser.hands import fill, scenario_of, value
from tests.examples import EXAMPLE_1


def test_after_a_restart_the_browser_gets_its_scenario_back(visit):
    port = free_port()
    with serving(port=port) as first:
        page = visit("", EXAMPLE_1, address=first.address)
        fill(page, "Packets of receiver 3", "4")
    with serving(port=port):
        fill(page, "Packets of receiver 3", "5")
        expect(value(page, "time-bound")).to_have_text("10")
        assert scenario_of(page) == replace(EXAMPLE_1, weights=[2, 1, 5])
        page.close()
    # The browser rightly complains while the server is away.
    visit.faults[:] = [f for f in visit.faults if not re.search("ERR_CONNECTION|disconnected", f)]


def test_one_users_long_search_neither_stalls_nor_touches_another(visit):
    other, busy = visit("", EXAMPLE_1), visit("", EXAMPLE_1)
    busy.get_by_label("Graph as text").fill("random-250")
    busy.get_by_label("Graph as text").press("Enter")
    expect(busy.locator(".working").first).to_be_visible()
    fill(other, "Packets of receiver 3", "5")
    expect(value(other, "time-bound")).to_have_text("10")
    expect(busy.locator(".working").first).to_be_visible()
    fill(busy, "Graph as text", "cycle-6")
    assert scenario_of(busy) == preset("cycle-6")
    assert scenario_of(other) == replace(EXAMPLE_1, weights=[2, 1, 5])
