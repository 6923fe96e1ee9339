from collections import Counter
from dataclasses import replace
from unicodedata import normalize

from playwright.sync_api import expect

from becsi_core import Scenario, simulate
from becsi_ui.examples import EXAMPLES
from becsi_ui.state.screen import Screen
from becsi_ui.views.feedback.panels import feedback_scene
from tests.browser import hands
from tests.browser.hands import press, scenario_of, value


def seek(page, slot):
    page.locator("becsi-player").evaluate("(player, slot) => player.seek(slot)", slot)


def test_the_trays_the_mixes_and_the_shared_slots_are_those_of_the_run(visit):
    run, scene = simulate(EXAMPLES["feedback"]), feedback_scene(Screen(EXAMPLES["feedback"], {}))
    page, holders = visit("feedback"), [token.holders for token in run.tokens]
    for number, (slot, told) in enumerate(zip(run.trace, scene["slots"]), 1):
        seek(page, number)
        for token, moved in slot.moves:
            holders[token] = moved
        drawn = page.locator("[data-queue]:not([data-count='0'])").evaluate_all(
            "trays => trays.map(({dataset}) => [dataset.queue, Number(dataset.count)])"
        )
        assert dict(drawn) == Counter(
            f"{token.owner}:{','.join(map(str, held))}"
            for token, held in zip(run.tokens, holders)
            if token.owner not in held
        )
        served = len(told["served"])
        banner = [f"One slot serves {served} receivers"] if served > 1 else []
        assert value(page, "served").all_text_contents() == banner
        assert page.locator(f'[data-shared="{number}"]').count() == len(banner)
    name = next(card["name"] for card in scene["cards"] if card["meaning"])
    made_in = int(normalize("NFKC", name[1:]))
    seek(page, made_in)
    page.locator("[data-token]", has_text=name).first.hover()
    written = scene["slots"][made_in - 1]["written"]
    expect(page.locator(".pointed")).to_contain_text(f"{name} = {written}")


def test_a_flip_changes_the_run_and_the_race(visit):
    page = visit("feedback")
    page.locator('[data-cell="2,3"]').click()
    assert scenario_of(page).flips == ((2, 3),)
    press(page, "To the start")
    hands.play_to_the_end(page)
    slots = simulate(replace(EXAMPLES["feedback"], flips=[(2, 3)])).slots
    expect(page.locator('[data-lane="Feedback code"]')).to_have_text(str(slots))
    expect(page.locator("[data-lane]")).to_have_count(3)
    expect(page.locator("[data-served]")).to_have_text(["has 5 of 5"] * 3)


def test_eight_receivers_all_show_without_scrolling(visit):
    page = visit("feedback", Scenario([[]] * 8, [3] * 8, [0.4] * 8))
    page.keyboard.press("End")
    expect(page.locator("[data-served]")).to_have_text(["3/3"] * 8)
    assert page.locator(".stMain").evaluate("main => main.scrollHeight - main.clientHeight") == 0
