from dataclasses import replace
from urllib.parse import parse_qs, urlparse
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from becsi_core import Scenario, from_link, preset
from scripts.browser import settle
from tests.browser import hands
from tests.browser.hands import download, press, scenario_of, upload, value
from tests.examples import AWKWARD_LABELS, EXAMPLE_1

AWKWARD = replace(preset("cycle-5"), labels=AWKWARD_LABELS, erasure=[0.2] * 5)


def save(page, name):
    return download(
        page, page.get_by_role("dialog").get_by_role("button", name=f"Save {name}").click
    )


@pytest.fixture
def from_disk(browser, tmp_path):
    """Opens a saved page with the network switched off."""
    context, faults = browser.new_context(offline=True), []

    def open_file(content):
        (path := tmp_path / "saved.html").write_bytes(content)
        page = context.new_page()
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.goto(path.as_uri())
        return page

    yield open_file
    context.close()
    assert faults == []


@pytest.mark.parametrize(
    ("path", "name"),
    [("xor_code", "xor-code"), ("two_receivers", "algorithm-one"), ("feedback", "feedback")],
)
def test_an_animation_plays_from_disk(visit, from_disk, path, name):
    page = visit(path, AWKWARD, times=1)
    press(page, "Export")
    saved = from_disk(save(page, f"{name}.html"))
    hands.play_to_the_end(saved)
    for label in AWKWARD_LABELS:
        expect(saved.locator("main")).to_contain_text(label)


def test_a_solid_turns_and_a_graph_and_a_sheet_show_from_disk(visit, from_disk):
    page = visit("regions", AWKWARD)
    press(page, "Export")
    saved = from_disk(save(page, "region.html"))
    solid = saved.locator("svg.region")
    before = solid.get_attribute("data-camera")
    hands.drag(saved, hands.spot(solid), hands.spot(solid, 0.7))
    expect(solid).not_to_have_attribute("data-camera", before)
    saved = from_disk(save(page, "graph.html"))
    labels = saved.evaluate("network.body.data.nodes.map((node) => node.label)")
    assert labels == [f"{number}: {label}" for number, label in enumerate(AWKWARD_LABELS, 1)]
    expect(from_disk(save(page, "answers.html")).locator(".answer")).to_have_count(6)


@pytest.mark.parametrize("path", ["", "regions", "xor_code", "two_receivers", "feedback"])
def test_names_stay_text_on_each_page_and_in_each_picture(visit, path):
    page = visit(path, AWKWARD, view=2)
    assert AWKWARD_LABELS[0] in page.locator(".stMain").text_content()
    expect(page.locator(".stMain img, .notice")).to_have_count(0)
    names = [figure.get_attribute("data-figure") for figure in page.locator("figure").all()]
    press(page, "Export")
    for name in names:
        picture = ElementTree.fromstring(save(page, f"{name} as svg"))
        assert "".join(picture.itertext()).strip()
        assert not [e for e in picture.iter() if e.tag.endswith(("script", "img"))]
    assert save(page, f"{names[0]} as png").startswith(b"\x89PNG")


def test_a_file_of_many_graphs_is_previewed_chosen_from_and_reversed(visit, tmp_path):
    (path := tmp_path / "graphs.txt").write_text("My graphs\n{[],[]}\n{[2,3],[],[]}\n", "utf-16")
    page = visit()
    upload(page, path)
    expect(page.get_by_role("dialog")).to_contain_text("is read as a title")
    page.get_by_label("Which graph").select_option("2")
    expect(value(page, "preview")).to_have_text("Lists in braces: 3 receivers, 2 arcs")
    press(page, "Reverse the arcs")
    press(page, "Open this graph")
    assert scenario_of(page) == Scenario([[], [1], [1]])


def test_bad_pasted_text_leaves_the_work_in_place(visit):
    page = visit("", EXAMPLE_1)
    press(page, "Open")
    page.get_by_label("Paste a graph").fill("1 0\n0 1")
    expect(page.get_by_role("alert")).to_contain_text("choose the format")
    assert scenario_of(page) == EXAMPLE_1
    page.get_by_label("Format", exact=True).select_option("fitting")
    expect(value(page, "preview")).to_have_text("Fitting matrix: 2 receivers, 0 arcs")


def test_a_large_graph_opens_in_the_pan_and_zoom_view_with_its_mwais_lit(visit):
    page = visit("", preset("tree-200"))
    expect(page.locator("becsi-network canvas")).to_be_visible()
    fills = page.evaluate(
        "document.querySelector('becsi-network').network.body.data.nodes"
        ".map((node) => node.color.background)"
    )
    assert str(fills.count("#f0c030")) == value(page, "mwais").inner_text()


def test_the_shared_link_opens_the_same_state_on_a_phone(visit):
    page = visit("regions", EXAMPLE_1, view=2)
    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("becsi --host 0.0.0.0")
    expect(page.get_by_role("img", name="QR code of the link")).to_be_visible()
    link = urlparse(page.get_by_label("Link", exact=True).input_value())
    assert from_link(parse_qs(link.query)["s"][0]) == EXAMPLE_1
    expect(hands.outline(visit(f"{link.path[1:]}?{link.query}", phone=True))).to_be_visible()


def test_presenter_mode_shows_the_chosen_controls_only(visit):
    page = visit("", EXAMPLE_1)
    for name in ("Present", "Packet counts", "Start presenting"):
        press(page, name)
    expect(page.get_by_label("Packets of receiver 1")).to_be_visible()
    expect(page.get_by_role("slider").or_(page.get_by_label("Gallery"))).to_have_count(0)
    assert page.evaluate("parseFloat(getComputedStyle(document.documentElement).fontSize)") > 20
    page.keyboard.press("3")
    expect(page.locator("becsi-player")).to_be_visible()


def test_arrow_keys_step_the_player_after_a_slider_was_dragged(visit):
    page = visit("feedback", present=1)
    hands.drag_slider(page, "Erasure of all", 0.3)
    dragged = scenario_of(page)
    page.keyboard.press("ArrowRight")
    expect(value(page, "position")).to_contain_text("1 /")
    assert scenario_of(page) == dragged


def test_a_graph_is_edited_and_an_erasure_flipped_from_the_keyboard(visit):
    def tab_to(name):
        for _ in range(150):
            page.keyboard.press("Tab")
            if (page.evaluate("document.activeElement.ariaLabel") or "").startswith(name):
                return page.keyboard.press("Enter")
        raise AssertionError(f"Tab never reaches {name}")

    page = visit("", Scenario([[], []], [2, 2]))
    tab_to("Receiver 2")
    for key in ("Tab", "Tab", "Tab", "1", "Enter"):
        page.keyboard.press(key)
    assert scenario_of(page).knows == ((), (1,))
    page = visit("two_receivers", Scenario([[], []], [2, 2]))
    page.keyboard.press("ArrowRight")
    expect(value(page, "position")).to_contain_text("1 /")
    tab_to("Flip slot 1 for receiver 2")
    settle(page)
    assert scenario_of(page).flips == ((1, 2),)
