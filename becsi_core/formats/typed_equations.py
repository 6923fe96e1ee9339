"""Linear side information as people type it: `2 knows 1a + 3*1c`, one equation a line."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from becsi_core import checks, limits
from becsi_core.errors import InputError, shown
from becsi_core.naming import combination, packet_index
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations

_LINE = re.compile(r"([0-9]{1,4})\s*(?:knows|:)(.+)", re.IGNORECASE)
_TERM = re.compile(r"(?:([0-9]{1,4})\s*[*·×\s]\s*)?([0-9]{1,4})([a-z]{1,3})", re.IGNORECASE)


def equations_text(equations: Sequence[Equations]) -> str:
    return "\n".join(
        f"{entry.holder} knows {combination(entry.about, row).replace('·', '*')}"
        for entry in equations
        for row in entry.rows
        if any(row)
    )


def with_typed_equations(scenario: Scenario, text: str) -> Scenario:
    """The typed equations replace the scenario's, and any shares of the same messages."""
    rows: dict[tuple[int, int], list[list[int]]] = defaultdict(list)
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip():
            continue
        place = f"equations, line {number}"
        parts = _LINE.fullmatch(line.strip())
        if not parts:
            raise InputError(place, f"write it like '2 knows 1a + 3*1c', found {shown(line)}")
        holder = checks.receiver(int(parts[1]), place, scenario.receivers)
        about, row = _row(scenario, parts[2], place)
        rows[holder, about].append(row)
    described = {about for _, about in rows}
    return replace(
        scenario,
        equations=[Equations(holder, about, held) for (holder, about), held in rows.items()],
        shares=[share for share in scenario.shares if share.about not in described],
    )


def _row(scenario: Scenario, text: str, place: str) -> tuple[int, list[int]]:
    about, row = 0, []
    for word in re.split("[+⊕]", text):
        term = _TERM.fullmatch(word.strip())
        if not term:
            raise InputError(
                place, f"expected a packet like 1a or 3*1c, found {shown(word.strip())}"
            )
        owner = checks.receiver(int(term[2]), place, scenario.receivers)
        if not about:
            length = scenario.packets()[owner - 1]
            limits.require_at_most(length, limits.EQUATION_PACKETS, place, "packets in a message")
            about, row = owner, [0] * length
        if owner != about:
            raise InputError(place, f"mixes messages {about} and {owner}; an equation is about one")
        index = packet_index(term[3].lower())
        if index >= len(row):
            raise InputError(place, f"no packet {owner}{term[3]}: message {owner} has {len(row)}")
        at = f"{place}, coefficient in GF({scenario.field})"
        row[index] ^= checks.whole(int(term[1] or 1), at, 0, scenario.field - 1)
    return about, row
