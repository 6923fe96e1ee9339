"""The one reader behind upload, paste and the command line."""

import codecs
from pathlib import Path

from becsi_core import limits
from becsi_core.errors import InputError, LimitError
from becsi_core.formats.notation import from_notation
from becsi_core.formats.scenario_json import read_json
from becsi_core.presets import is_preset, preset
from becsi_core.scenario import Scenario


def read_scenarios(content: bytes | str, name: str = "input") -> list[Scenario]:
    try:
        if len(content) > limits.FILE_BYTES:
            raise LimitError("size", f"past the limit of {limits.FILE_BYTES >> 20} MB")
        text = content if isinstance(content, str) else _decoded(content)
        if text.lstrip().startswith(("{", "[")):
            return list(read_json(text))
        return [from_notation(text)]
    except InputError as error:
        raise error.within(name) from None


def _decoded(content: bytes) -> str:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start + 1}", "this is not UTF-8 text") from None


def load_all(source: str | Path) -> list[Scenario]:
    """Every scenario in a file, a preset's name or typed text."""
    if isinstance(source, str) and source.lstrip().startswith(("(", "{")):
        return read_scenarios(source)
    try:
        with Path(source).open("rb") as file:
            return read_scenarios(file.read(limits.FILE_BYTES + 1), str(source))
    except OSError as error:
        if is_preset(str(source)):
            return [preset(str(source))]
        raise InputError(str(source), f"no preset, and not readable: {error.strerror}") from None


def load(source: str | Path) -> Scenario:
    """The one scenario in a file, a preset's name or typed text."""
    scenarios = load_all(source)
    if len(scenarios) != 1:
        raise InputError(str(source)[:80], f"holds {len(scenarios)} scenarios; use load_all")
    return scenarios[0]
