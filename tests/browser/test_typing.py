"""A reply that arrives while the user types must leave the text alone."""

import pytest
from playwright.sync_api import expect

from becsi_core import preset
from scripts.browser import settle
from tests.browser.hands import fill, press, receiver, scenario_of, value
from tests.browser.slow_line import SlowLine
from tests.examples import EXAMPLE_1


def type_over(box, text):
    box.press("ControlOrMeta+a")
    box.page.keyboard.type(text)


def type_across_a_reply(line, box, first, second, typed_early, hand_over="Enter"):
    """Enters `first`, whose reply arrives when `typed_early` characters of `second` are typed."""
    with line.holding_replies():
        type_over(box, first)
        box.press(hand_over)
        type_over(box, second[:typed_early])
    box.page.keyboard.type(second[typed_early:])
    expect(box).to_have_value(second)
    box.press(hand_over)
    settle(box.page)


@pytest.mark.parametrize("typed_early", [0, 1])
def test_the_fields_of_the_graph_page(visit, typed_early):
    page = visit("", EXAMPLE_1, line=(line := SlowLine()))
    for label, first, second in [
        ("Graph as text", "(1|2), (2|3), (3|1)", "(1|2,3),(2|1),(3|1)"),
        ("Packets of receiver 3", "05", "12"),
    ]:
        type_across_a_reply(line, page.get_by_label(label, exact=True), first, second, typed_early)
    type_across_a_reply(line, page.get_by_label("as a number").first, ".5", "0.25", typed_early)
    page.mouse.click(*receiver(page, 2))
    type_across_a_reply(line, page.get_by_label("Name", exact=True), "North", "South", typed_early)
    scenario = scenario_of(page)
    assert [set(known) for known in scenario.knows] == [{2, 3}, {1}, {1}]
    assert (scenario.weights[2], scenario.label(2)) == (12, "South")
    assert scenario.channel.erasure[0] == 0.25


def test_a_prediction(visit):
    page = visit("lessons", lesson="cycles", step=1, line=(line := SlowLine()))
    type_across_a_reply(line, page.get_by_label("Your prediction"), "many", "8/2", 2)
    expect(value(page, "marking")).to_contain_text("Right")


def test_a_message(visit):
    page = visit("xor_code", EXAMPLE_1, unfolded="messages", line=(line := SlowLine()))
    type_across_a_reply(line, page.get_by_label("Message").first, "one", "two", 1)
    assert scenario_of(page).messages[0] == "two"


def test_equations(visit):
    page = visit("two_receivers", line=(line := SlowLine()), unfolded="side")
    press(page, "Typed equations")
    box = page.get_by_label("Equations", exact=True)
    type_across_a_reply(line, box, "2 knows 1a", "1 knows 2a", 3, hand_over="Tab")
    page.reload()
    expect(box).to_have_value("1 knows 2a")


def test_the_paste_box(visit):
    page = visit(line=(line := SlowLine()))
    press(page, "Open")
    box = page.get_by_label("Paste a graph")
    type_across_a_reply(line, box, "(1|2),(2|1)", "(1|-),(2|-)", 3, hand_over="Tab")
    expect(box).to_have_value("(1|-),(2|-)")


def test_undo_and_the_gallery_reach_a_field_that_is_not_being_changed(visit):
    page = visit("", preset("directed-cycle-3"), line=(line := SlowLine()))
    box = page.get_by_label("Graph as text")
    fill(page, "Graph as text", "(1|-),(2|1),(3|1)")
    with line.holding_replies():
        box.fill("(1|-)")
        box.press("Enter")
        page.get_by_role("button", name="Undo").click()
    expect(box).to_have_value("(1|-),(2|1),(3|1)")
    box.focus()
    page.get_by_label("Gallery").select_option(label="Complete")
    expect(box).to_have_value("(1|2,3,4),(2|1,3,4),(3|1,2,4),(4|1,2,3)")


def test_a_field_keeps_its_draft_and_focus_while_things_come_and_go_above_it(visit):
    page = visit()
    page.evaluate(
        """async () => {
        const files = performance.getEntriesByType("resource").map(({ name }) => name);
        const { draw, h } = await import(files.find((name) => name.endsWith("/tree.js")));
        const host = document.body.appendChild(document.createElement("div"));
        const row = h("div", {}, h("input", { type: "text", value: "", "aria-label": "Sample" }));
        window.showAbove = (...tags) => draw(host, tags.map((tag) => h(tag, {}, "Notice")), row);
        showAbove();
    }"""
    )
    page.get_by_label("Sample").focus()
    for key, tags in zip("abc", (["div", "p"], ["p"], [])):
        page.keyboard.type(key)
        page.evaluate("(tags) => showAbove(...tags)", tags)
    expect(page.get_by_label("Sample")).to_have_value("abc")
