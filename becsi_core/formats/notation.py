"""The index coding notation `(1|2,3),(2|3),(3|1,2)`."""

import re

from becsi_core import limits
from becsi_core.errors import InputError, shown
from becsi_core.scenario import Scenario

_GROUP = re.compile(r"\(\s*([0-9]{1,9})\s*(?:[|∣｜]([^()]*))?\)")
_BETWEEN = re.compile(r"[\s,;]*")
_NOTHING = {"-", "–", "—", "−", "∅"}


def to_notation(scenario: Scenario) -> str:
    return ",".join(
        f"({receiver}|{','.join(map(str, known)) or '-'})"
        for receiver, known in enumerate(scenario.knows, 1)
    )


def from_notation(text: str) -> Scenario:
    """Each bracket is a receiver and, after the bar, the messages that it knows.

    >>> from_notation("(1|2,3), (2|-), (3)").knows
    ((2, 3), (), ())
    """
    known: dict[int, list[int]] = {}
    position = _skip(text, 0)
    while position < len(text) or not known:
        place = f"character {position + 1}"
        group = _GROUP.match(text, position)
        if not group:
            found = shown(text[position : position + 12]) if text[position:] else "nothing"
            raise InputError(place, f"expected a bracket such as (1|2,3), found {found}")
        receiver = int(group[1])
        if receiver == 0:
            raise InputError(place, "receivers count from 1")
        limits.require_at_most(receiver, limits.RECEIVERS, place, "receivers")
        if receiver in known:
            raise InputError(place, f"receiver {receiver} has a second bracket")
        inside = (group[2] or "").strip()
        known[receiver] = [] if inside in _NOTHING else receiver_numbers(inside, place)
        position = _skip(text, group.end())
    for receiver in range(1, max(known) + 1):
        if receiver not in known:
            raise InputError(f"receiver {receiver}", f"has no bracket; write ({receiver}|-)")
    return Scenario([known[receiver] for receiver in sorted(known)])


def receiver_numbers(text: str, place: str) -> list[int]:
    words = text.replace(",", " ").replace(";", " ").split()
    for word in words:
        if not (word.isascii() and word.isdigit() and len(word) < 10):
            raise InputError(place, f"expected a receiver's number, found {shown(word)}")
    return list(map(int, words))


def _skip(text: str, position: int) -> int:
    gap = _BETWEEN.match(text, position)
    return gap.end() if gap else position
