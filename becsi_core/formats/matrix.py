"""Adjacency matrices and fitting matrices, with or without names."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from becsi_core import limits
from becsi_core.errors import InputError, shown
from becsi_core.formats import census
from becsi_core.formats.named_graph import NamedGraph
from becsi_core.formats.table import Row, rows
from becsi_core.formats.text import number_in, title_remark
from becsi_core.scenario import Scenario

STARS = {"*", "∗", "⋆", "?"}
_WORDS = {"": 0, "0": 0, "1": 1, "-": 0, ".": 0, "false": 0, "no": 0, "true": 1, "yes": 1, "x": 1}
_PACKED_ROW = re.compile(r"[01*]+")
_TITLE_LINES = 5


class Matrix(NamedTuple):
    titles: list[Row]
    columns: list[str] | None
    row_names: list[str] | None
    body: list[Row]

    @property
    def diagonal(self) -> list[str]:
        return [row.cells[index] for index, row in enumerate(self.body)]


def _value(cell: str) -> float | None:
    if cell in _WORDS:
        return _WORDS[cell]
    return 1 if cell in STARS else _WORDS.get(cell.lower(), number_in(cell))


def _are_values(cells: Sequence[str]) -> bool:
    return 2 * sum(_value(cell) is not None for cell in cells[:50]) > len(cells[:50])


def _unbracketed(text: str) -> str:
    """Rows of a matrix as NumPy, MATLAB or LaTeX print it."""
    if text.lstrip().startswith("["):
        return re.sub(r"\]\s*,?|;", "\n", text).replace("[", "")
    return re.sub(r"\\(begin|end)\{\w*matrix\}", "", text).replace("\\\\", "\n").replace(" & ", " ")


def arranged(text: str) -> Matrix:
    """Finds the square of values, and the names around it."""
    table = list(islice(rows(_unbracketed(text)), limits.RECEIVERS + _TITLE_LINES + 2))
    if not table:
        raise InputError("matrix", "it has no rows")
    margin = min(row.cells.index(row.filled[0]) for row in table[-len(table) // 2 :])
    table = [Row(row.line, _cells(row, margin)) for row in table]
    errors = []
    for start in range(min(_TITLE_LINES + 1, len(table))):
        try:
            matrix = _square(table[:start], table[start:])
        except InputError as error:
            errors.append(error)
        else:
            if len(matrix.body) ** 2 > limits.ARCS:
                census.require_arcs(_arcs_by_row(matrix), "matrix")
            return matrix
        if _are_values(table[start].cells[1:] or table[start].cells):
            break
    has_header = len(errors) > 1 and len(table[len(errors) - 2].cells) >= len(table[-1].cells) - 1
    raise errors[-2 if has_header else -1]


def _arcs_by_row(matrix: Matrix) -> Iterator[int]:
    """A mark beside stars, or alone, may be a fitting matrix's diagonal, which is no arc."""
    value = cache(_value)
    for row in matrix.body:
        cells = Counter(row.cells)
        stars = sum(cells[star] for star in STARS)
        marks = sum(times for cell, times in cells.items() if value(cell))
        yield stars or (marks if marks > 1 else 0)


def _cells(row: Row, margin: int) -> list[str]:
    cells = row.cells if any(row.cells[:margin]) else row.cells[margin:]
    return list(cells[0]) if len(cells) == 1 and _PACKED_ROW.fullmatch(cells[0]) else cells


def _square(titles: list[Row], table: list[Row]) -> Matrix:
    top, width = table[0], max(len(row.cells) for row in table)
    limits.require_at_most(width - 1, limits.RECEIVERS, top.place, "receivers")
    is_header = not _are_values(top.cells[1:] or top.cells) or len(table) == width + 1
    if len(table) == width > 1 and not is_header:
        is_header = [row.cells[0] for row in table[1:]] == top.cells[1:] and (
            _value(top.cells[0]) is None or (not top.cells[0] and len(set(top.cells)) == width)
        )
        is_header |= _value(top.cells[0]) is None and top.cells[0] != ""
    body = table[1:] if is_header else table
    count = len(body)
    has_row_names = width == count + 1 and len({row.cells[0] for row in body}) == count
    if not count or (is_header and len(top.cells) not in (count, count + has_row_names)):
        raise InputError(top.place, f"names {len(top.filled)} columns, but {count} rows follow")
    columns = top.cells[-count:] if is_header else None
    row_names = [row.cells[0] for row in body] if has_row_names else None
    square = []
    for line, cells in body:
        values = cells[has_row_names:]
        # Only where zeros are left blank can a row end early.
        if len(values) > count or (len(values) < count and (not columns or "0" in values)):
            raise InputError(
                f"line {line}", f"has {len(values)} entries, but the matrix has {count} rows"
            )
        square.append(Row(line, values + [""] * (count - len(values))))
    return Matrix(titles, columns, row_names, square)


def _names(matrix: Matrix) -> tuple[list[str], list[str]]:
    """The receiver of each row and of each column."""
    numbers = [str(number) for number in range(1, len(matrix.body) + 1)]
    tails = matrix.row_names or matrix.columns or numbers
    heads = matrix.columns or tails
    for names in (tails, heads):
        if len(set(names)) < len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError("names", f"{shown(twice)} stands twice")
    if set(heads) != set(tails):
        folded = {_folded(name): name for name in tails}
        for name in heads:
            if _folded(name) not in folded or len(folded) < len(tails):
                raise InputError("header", f"the column {shown(name)} has no row of that name")
        heads = [folded[_folded(name)] for name in heads]
        if len(set(heads)) < len(heads):
            raise InputError("header", "two columns stand for the same row")
    return tails, heads


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())


def read_matrix(text: str, remarks: list[str], fitting: bool = False) -> Iterator[Scenario]:
    """Row i has a mark in column j if i knows j. In a fitting matrix that mark is a star."""
    matrix, graph = arranged(text), NamedGraph(remarks)
    remarks += [title_remark(row.line, " ".join(row.filled)) for row in matrix.titles]
    tails, heads = _names(matrix)
    for tail, row in zip(tails, matrix.body):
        graph.add_node(tail, row.place)
    for tail, row in zip(tails, matrix.body):
        for column, (head, cell) in enumerate(zip(heads, row.cells), 1):
            if cell == "0" and not (fitting and head == tail):
                continue
            place, value = f"{row.place}, entry {column}", _value(cell)
            if value is None or value < 0:
                raise InputError(place, f"expected 0, 1 or *, found {shown(cell)}")
            if fitting:
                _require_fitting(cell, value, head == tail, place)
            elif value not in (0, 1):
                remarks.append("Every entry above 0 is an arc; its size is not used.")
            if cell in STARS or (value and not fitting):
                graph.add_arc(tail, head, place)
    yield graph.scenario()


def read_fitting_matrix(text: str, remarks: list[str]) -> Iterator[Scenario]:
    return read_matrix(text, remarks, fitting=True)


def _require_fitting(cell: str, value: float, on_diagonal: bool, place: str) -> None:
    if on_diagonal and (value != 1 or cell in STARS):
        raise InputError(place, f"a fitting matrix has 1 on its diagonal, found {shown(cell)}")
    if not on_diagonal and value and cell not in STARS:
        raise InputError(
            place, f"off its diagonal a fitting matrix has 0 or *, found {shown(cell)}"
        )
