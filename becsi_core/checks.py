"""Checks on single values. Each returns the value in its stored form or names what is wrong."""

import difflib
import math
import re
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real

from becsi_core.errors import InputError, shown
from becsi_core.exact import plain

# XML cannot hold these, and a lone surrogate cannot be written to any file.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def items(value: object, place: str, count: int | None = None) -> list[object]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(place, f"expected a list, got {shown(value)}")
    entries = list(value)
    if count is not None and len(entries) != count:
        raise InputError(place, f"expected {count} entries, got {len(entries)}")
    return entries


def known_keys(given: Iterable[object], keys: Collection[str]) -> None:
    for key in given:
        if key not in keys:
            close = difflib.get_close_matches(str(key)[:40].lower(), keys, 1)
            hint = f"did you mean '{close[0]}'?" if close else f"the keys are {', '.join(keys)}"
            raise InputError(f"key {shown(key)}", f"unknown; {hint}")


def number(value: object, place: str, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(place, f"expected a number, got {shown(value)}")
    if not isinstance(value, Integral) and not math.isfinite(value):
        raise InputError(place, f"expected a finite number, got {value}")
    if value < low:
        raise InputError(place, f"must be at least {low:g}, got {shown(value)}")
    if not value <= high:
        raise InputError(place, f"must be at most {high:g}, got {shown(value)}")
    return int(value) if isinstance(value, Integral) else plain(float(value))


def whole(value: object, place: str, low: int, high: int) -> int:
    checked = number(value, place, low, high)
    if not isinstance(checked, int):
        raise InputError(place, f"expected a whole number, got {shown(value)}")
    return checked


def receiver(value: object, place: str, count: int) -> int:
    if type(value) is int and 1 <= value <= count:
        return value
    if isinstance(value, Integral) and not 1 <= int(value) <= count:
        raise InputError(place, f"there is no receiver {shown(value)}; they are 1 to {count}")
    return whole(value, place, 1, count)


def erasure(value: object, place: str) -> float:
    probability = number(value, place, 0, 1)
    if probability == 1:
        raise InputError(place, "must be below 1, or that receiver never gets a slot")
    return probability


def text(value: object, place: str, longest: int = 200) -> str:
    if not isinstance(value, str):
        raise InputError(place, f"expected text, got {shown(value)}")
    if len(value) > longest:
        raise InputError(place, f"at most {longest} characters fit, got {len(value):,}")
    if bad := _UNPRINTABLE.search(value):
        raise InputError(place, f"holds the unprintable character U+{ord(bad[0]):04X}")
    return value
