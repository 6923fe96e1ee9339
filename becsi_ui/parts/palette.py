"""The receivers' colours as plain values, read from the style sheet that the pages use."""

import re

from becsi_ui.paths import ASSETS

_THEME = (ASSETS / "css" / "theme.css").read_text(encoding="utf-8")
# The first rule of the style sheet is the light theme, which suits paper.
_LIGHT_THEME = _THEME.partition("}")[0]
PRINT_COLOURS: list[str] = re.findall(r"--r\d+: (#\w+)", _LIGHT_THEME)
_TEXT_COLOURS: list[str] = re.findall(r"--on-own: (#\w+)", _THEME)


def print_colour(receiver: int) -> str:
    return PRINT_COLOURS[(receiver - 1) % len(PRINT_COLOURS)]


def text_colour(receiver: int) -> str:
    """The colour of text on the receiver's own."""
    return _TEXT_COLOURS[(receiver - 1) % len(_TEXT_COLOURS)]
