"""Regions for print, and animations for slides."""

import io
import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence
from playwright.sync_api import expect

from becsi_core import Scenario, preset
from becsi_ui.paths import ASSETS
from tests.browser.hands import download, press

CROWDED = replace(preset("directed-cycle-4"), erasure=[0.2, 0.3, 0.5, 0.4], correlation=0.3)
BOXES = "(all) => all.map((one) => one.getBoundingClientRect().toJSON())"


def saved(page, what):
    return download(page, page.get_by_role("dialog").get_by_label(f"Save {what}").click)


def overlapping(boxes):
    """A text's box has empty space above and below its letters, which may overlap."""

    def shared(one, other, low, high):
        return min(one[high], other[high]) - max(one[low], other[low])

    return [
        (one, other)
        for one, other in combinations(boxes, 2)
        if shared(one, other, "left", "right") > 0
        and shared(one, other, "top", "bottom") > 0.2 * min(one["height"], other["height"])
    ]


@pytest.mark.parametrize("view", ["2", "3"])
def test_a_region_is_saved_for_one_column_on_white(visit, view):
    page = visit("regions", CROWDED, view=view)
    page.evaluate("document.documentElement.style.colorScheme = 'dark'")
    expect(page.locator(".label text").first).to_be_visible()
    assert overlapping(page.locator(".label text:not(.inequality)").evaluate_all(BOXES)) == []
    press(page, "Export")
    svg, png, tikz = (saved(page, f"region as {kind}") for kind in ("svg", "png", "tikz"))
    root = ElementTree.fromstring(svg)
    assert (root.get("width"), root.get("font-size")) == ("240pt", "8")
    assert Image.open(io.BytesIO(png)).convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    for words in ["Capacity region", "(0.2, 0.3, 0.5, 0.4)", "correlation", "(0.8, 0", "are 0."]:
        assert words in "".join(root.itertext()).replace("\xa0", " ")
        assert words in tikz.decode("ascii").replace("~", " ")
    page.goto("about:blank")
    page.set_content(svg.decode())
    [frame] = page.locator("svg").evaluate_all(BOXES)
    texts = page.locator("text").evaluate_all(BOXES)
    assert all(frame["left"] <= box["left"] and box["right"] <= frame["right"] for box in texts)
    assert all(frame["top"] <= box["top"] and box["bottom"] <= frame["bottom"] for box in texts)
    assert overlapping(page.locator("text[transform$='rotate(0)']").evaluate_all(BOXES)) == []


def test_the_gif_encoder_keeps_every_pixel(browser):
    """Noise fills the table of codes again and again, and the second frame changes just a part."""
    rng = np.random.default_rng(1)
    palette = np.c_[rng.integers(0, 256, (250, 3)), [255] * 250]
    first = palette[rng.integers(0, 250, (90, 160))]
    second = np.where(rng.random((90, 160, 1)) < 0.3, first[::-1], first)
    source = (ASSETS / "js/saving/gif_encoder.js").read_text("utf-8").replace("export ", "")
    encode = """const gif = new GifEncoder(160, 90);
      for (const frame of frames) gif.add({ data: Uint8ClampedArray.from(frame) }, 0.5);
      return [...new Uint8Array(await gif.finished().arrayBuffer())];"""
    frames = [first, second, second]
    with browser.new_page() as page:
        given = [frame.ravel().tolist() for frame in frames]
        content = bytes(page.evaluate(f"async (frames) => {{ {source} {encode} }}", given))
    decoded = [f.convert("RGBA") for f in ImageSequence.Iterator(Image.open(io.BytesIO(content)))]
    assert np.array_equal(decoded, frames)


def test_an_animation_is_saved_as_a_gif_from_disk_and_can_be_cancelled(visit, browser, tmp_path):
    page = visit("xor_code", Scenario([[], []], [2, 2]))
    press(page, "Export")
    dialog = page.get_by_role("dialog")
    # Frames are drawn as images, so the film waits here until it is let go.
    page.evaluate("""() => {
      const held = new Promise((resolve) => (window.letGo = resolve)), { decode } = Image.prototype;
      window.filmed = 0;
      Image.prototype.decode = function () { filmed++; return held.then(() => decode.call(this)); };
    }""")
    dialog.get_by_label(re.compile("as gif")).click()
    expect(dialog.get_by_role("progressbar")).to_be_visible()
    dialog.get_by_label("Cancel the GIF").click()
    page.evaluate("letGo()")
    expect(page.locator(".studio, progress")).to_have_count(0)
    assert page.evaluate("filmed") == 1

    page = visit("xor_code", Scenario([[2], [1]]))
    press(page, "Export")
    (path := tmp_path / "saved.html").write_bytes(saved(page, "xor-code.html"))
    with browser.new_page(offline=True) as offline:
        offline.goto(path.as_uri())
        gif = Image.open(io.BytesIO(download(offline, offline.get_by_label("as gif").click)))
    assert (gif.size, gif.info["loop"], gif.n_frames) == ((1280, 720), 0, 21)
    frames = [np.asarray(frame.convert("L")) for frame in ImageSequence.Iterator(gif)]
    assert len({frame[:600].tobytes() for frame in frames}) > 5
    opening, closing = frames[0][630:], frames[-1][630:]
    assert max(opening.min(), closing.min()) < 80 and not np.array_equal(opening, closing)
