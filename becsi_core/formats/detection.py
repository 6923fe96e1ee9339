"""Which format a text is in. Its content decides, and its file name where that leaves doubt."""

import re
from itertools import islice
from pathlib import PurePath

from becsi_core.errors import InputError, LimitError
from becsi_core.formats.arrows import ARROW
from becsi_core.formats.edge_list import header_of
from becsi_core.formats.graph6 import is_graph6
from becsi_core.formats.matrix import STARS, Matrix, arranged
from becsi_core.formats.table import rows
from becsi_core.formats.text import content_lines, number_in

_SAMPLE_CHARACTERS, _SAMPLE_LINES = 20_000, 60
_GAP = r"(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*+"
_TITLES = r"(?:.*\n){0,8}?[ \t]*"
_SIGNS = {
    "json": r'\s*(\[\s*)?\{\s*(["\'“}]|[a-z_]+\s*:)|\s*\[\s*\]\s*$',
    "graphml": r"\s*<[?!]?[a-z-]",
    "dot": rf'{_GAP}(strict\s+)?(di)?graph\b{_GAP}("[^"]*"|[\w.]+)?{_GAP}\{{',
    "gml": r"(?s:.*?)(?m:^)[ \t]*graph\s*\[\s*(#|[a-z\]])",
    "notation": rf"{_TITLES}\"?\(\s*\d+\s*[|∣｜]|\s*\(",
    "lists": rf"{_TITLES}\"?\{{\s*\[|\s*\{{",
    "dimacs": r"(?s:.*?)(?m:^)[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
}
_SUFFIXES = {
    "json": ".json .jsonl .ndjson",
    "graphml": ".graphml .xml",
    "dot": ".dot .gv",
    "gml": ".gml",
    "dimacs": ".clq .col .dimacs .wclq",
    "pace": ".metis .pace",
    "graph6": ".g6 .d6 .s6",
    "edges": ".edges .edgelist .el",
}
_PACE_HEADER = re.compile(r"\s*(\d{1,20})[ \t]+(\d{1,20})[ \t]+0\s*")


def format_of(text: str, file_name: str) -> str:
    sample, suffix = text[:_SAMPLE_CHARACTERS], PurePath(file_name).suffix.lower()
    named = next((name for name, suffixes in _SUFFIXES.items() if suffix in suffixes.split()), "")
    if named in ("json", "graphml", "dot", "gml", "dimacs", "pace", "graph6"):
        return named
    lines = [line for _, line in islice(content_lines(text), _SAMPLE_LINES)]
    if lines and all(map(is_graph6, lines[len(lines) > 1 and " " in lines[0].strip() :])):
        return "graph6"
    for name, sign in _SIGNS.items():
        if re.match(sign, sample, re.IGNORECASE):
            return name
    if re.match(r"\s*\[\s*\[", sample) and not re.search(r"\b0\b|\*", sample):
        return "lists"
    if any(ARROW.search(re.sub(r'"[^"]*"', "", line[:999])) for line in lines):
        return "arrows"
    if lines and all(re.match(r"[^:,;\t]+:(\s|$|\d+(,|$))", line) for line in lines):
        return "adjacency"
    return named or ("pace" if _is_pace(text, lines) else _kind_of_table(text))


def _is_pace(text: str, lines: list[str]) -> bool:
    header = _PACE_HEADER.fullmatch(lines[0]) if lines else None
    if not header or any(re.search(r"[^\d\s]", line) for line in lines):
        return False
    if len(lines) == 1 or any(len(line.split()) != 3 for line in lines):
        return True
    # Rows of three numbers are arcs with a value, or a matrix, unless the header counts them.
    rest = sum(1 for _ in islice(content_lines(text), 1, 10_000))
    return int(header[2]) == 3 * rest and rest <= int(header[1])


def _kind_of_table(text: str) -> str:
    sample = list(islice(rows(text), _SAMPLE_LINES))
    if header_of(sample) or not sample:
        return "edges"
    below = sample[len(sample) // 2 :]
    cells = {cell for row in below for cell in row.cells}
    widest = max(len(row.filled) for row in below)
    has_stars = any("*" in cell or cell in STARS for row in sample for cell in row.cells[-50:])
    is_wide = widest > 3 or text.lstrip().startswith("[")
    is_packed = widest == 1 and all(re.fullmatch(r"[01*]{2,}", cell) for cell in cells)
    try:
        matrix = arranged(text) if is_wide or len(sample) < _SAMPLE_LINES or widest == 1 else None
    except LimitError:
        if is_wide or is_packed:
            raise
        matrix = None
    except InputError:
        is_binary = widest > 2 and cells <= {"", "0", "1", *STARS}
        is_numeric = is_wide and any(2 * row.cells.count("0") >= widest - 1 for row in sample)
        is_numeric |= is_wide and all(number_in(row.cells[-1]) is not None for row in below)
        is_ragged = len({len(row.cells) for row in sample}) > 2
        if is_packed or is_binary or (is_numeric and not is_ragged):
            return "fitting" if has_stars else "matrix"
        matrix = None
    return _kind_of_matrix(matrix) if matrix else "edges"


def _kind_of_matrix(matrix: Matrix) -> str:
    cells = {cell.lower() for row in matrix.body for cell in row.cells}
    values = {cell if cell in STARS else number_in(cell) for cell in cells}
    diagonal = {number_in(cell) for cell in matrix.diagonal}
    if values & STARS:
        return "matrix" if diagonal == {0} else "fitting"
    size = len(matrix.body)
    is_binary = values <= {0, 1} or cells <= {"", "0", "1", "-", "x", "true", "false", "yes", "no"}
    if size <= 3 and _reads_as_arcs(matrix, is_binary):
        if size == 3 and diagonal == {0} and not (matrix.columns or matrix.row_names):
            raise _doubt("a matrix with weights or three arcs with values", "matrix or edges")
        return "edges"
    if diagonal == {1}:
        raise _doubt(
            "a fitting matrix, or an adjacency matrix in which all know their own message",
            "fitting or matrix",
        )
    return "matrix"


def _reads_as_arcs(matrix: Matrix, is_binary: bool) -> bool:
    """A few rows of two or three cells can look like a square by chance."""
    columns, row_names = matrix.columns, matrix.row_names
    if columns and row_names:
        is_filled = len(columns) > 1 and any(any(row.cells) for row in matrix.body)
        return not (is_binary and is_filled) and {*map(str.lower, columns)} != {
            *map(str.lower, row_names)
        }
    if not is_binary or any("" in row.cells for row in matrix.body):
        return True
    if len(matrix.body) == 1:
        return bool(columns or row_names) or matrix.diagonal != ["0"]
    return len(matrix.body) == 2 and any(map(str.isdigit, columns or row_names or ()))


def _doubt(readings: str, formats: str) -> InputError:
    return InputError("format", f"this may be {readings}; choose the format {formats}")
