"""axe-core cannot judge a single digit on a shape, so the receivers' colours are checked here."""

import re

import pytest

from becsi_ui.paths import ASSETS

THEME = (ASSETS / "css" / "theme.css").read_text(encoding="utf-8")
RECEIVER = r"\.r(\d+) \{.*--on-own: (#\w+)"


def luminance(colour):
    digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
    shares = [byte / 255 for byte in bytes.fromhex(digits)]
    linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
    return sum(weight * value for weight, value in zip((0.2126, 0.7152, 0.0722), linear))


@pytest.mark.parametrize(("receiver", "ink"), re.findall(RECEIVER, THEME))
def test_a_receivers_number_has_the_contrast_that_wcag_asks_in_both_themes(receiver, ink):
    grounds = re.findall(rf"--r{receiver}: (#\w+)", THEME)
    pairs = [sorted(luminance(colour) + 0.05 for colour in (ink, ground)) for ground in grounds]
    assert min(lighter / darker for darker, lighter in pairs) >= 4.5
