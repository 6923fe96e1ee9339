"""Rows of cells, whichever of tab, semicolon, comma, bar or space separates them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from becsi_core import limits
from becsi_core.errors import InputError
from becsi_core.formats.text import content_lines

_QUOTED = re.compile(r'"[^"]*"')
_SEPARATOR_LINE = re.compile(r'\s*"?sep=(.)"?\s*', re.IGNORECASE)
_ATTRIBUTES = re.compile(r"\s\{[^{}]*\}\s*$")
_DECIMAL_COMMAS = re.compile(r"\s*[^\s,]+(\s+[^\s,]+)+(\s+\d+,\d+)+\s*|(\s*\d+,\d+\b){2,}\s*")
_SAMPLE = 60


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def place(self) -> str:
        return f"line {self.line}"

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def separator_of(text: str) -> str:
    """The first mark that most of the sampled lines hold."""
    lines = [line[:10_000] for _, line in islice(content_lines(text), _SAMPLE)]
    if lines and (stated := _SEPARATOR_LINE.fullmatch(lines[0])):
        return stated[1]
    bare = [_ATTRIBUTES.sub("", _QUOTED.sub("x", line)).strip(" ") for line in lines]
    several = [line for line in bare if re.search(r"[\s,;|]", line.strip())]
    for mark in "\t;,|":
        holding = [line for line in several if mark in line.strip()]
        if mark == ",":
            holding = [line for line in holding if not _DECIMAL_COMMAS.fullmatch(line)]
        # A title may lack the mark, but the last line is never a title.
        if holding and (2 * len(holding) > len(several) or holding[-1] is several[-1]):
            return mark
    return " "


def rows(text: str, separator: str = "") -> Iterator[Row]:
    """Rows that hold anything, without empty cells at their ends."""
    separator = separator or separator_of(text)
    for number, line in content_lines(text, ("# ", "#\t", "% ", "%%", "//")):
        bare = line.strip()
        if _SEPARATOR_LINE.fullmatch(line) or (bare[0] in "#%" and not _is_name(bare, separator)):
            continue
        if separator == " ":
            line = _ATTRIBUTES.sub(_kept_if_filled, bare).replace("\t", " ")
        if separator != " ":
            # Spreadsheets pad rows with empty cells, so only an absurd width is refused here.
            most = 4 * limits.RECEIVERS
            limits.require_at_most(line.count(separator), most, f"line {number}", "cells")
        cells = list(map(str.strip, _split(line, separator, number)))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells)


def _is_name(line: str, separator: str) -> bool:
    """Whether a line that starts like a comment is a spreadsheet's row, as `#1,#2` is."""
    first, _, rest = line.partition(separator)
    return separator != " " and rest.lstrip().startswith(line[0]) and len(first) > 1


def _kept_if_filled(attributes: re.Match[str]) -> str:
    """networkx writes an edge's attributes in braces; some count as one further column."""
    return " {…}" if attributes[0].strip("{} \t") else ""


def _split(line: str, separator: str, number: int) -> list[str]:
    if '"' not in line:
        return line.split(None if separator == " " else separator)
    if line.count('"') % 2:
        raise InputError(f"line {number}", "a quotation mark is not closed on its line")
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"line {number}", f"not a row of a table ({error})") from None
