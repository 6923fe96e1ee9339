"""Vertices, schedules and runs as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from becsi_core.codes.xor_code import Slot
from becsi_core.exact import plain
from becsi_core.naming import piece_name
from becsi_core.regions.region import Region
from becsi_core.scenario import Scenario
from becsi_core.simulation.run import Run
from becsi_ui.parts.runs import require_trace
from becsi_ui.views.feedback.replay import Packets


def _as_text(cell: object) -> object:
    """A spreadsheet would run a name such as =1+1 as a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@"))
    return f"'{cell}" if is_formula else cell


def _csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    # Without the byte order mark, Excel reads the file in the local code page.
    out = io.StringIO("\ufeff")
    out.seek(1)
    csv.writer(out).writerows([_as_text(cell) for cell in row] for row in (header, *rows))
    return out.getvalue()


def _named(scenario: Scenario, receiver: int) -> str:
    label = scenario.label(receiver)
    return label if label == str(receiver) else f"{receiver} ({label})"


def vertices(scenario: Scenario, region: Region) -> str:
    header = [f"r{_named(scenario, axis)}" for axis in region.axes]
    return _csv(header, (list(map(plain, vertex)) for vertex in region.vertices))


def schedule(
    scenario: Scenario, slots: Sequence[Slot], split: int, coefficients: Sequence[Sequence[int]]
) -> str:
    """A row for each piece in each XOR. Only an XOR of whole packets is a slot.

    A code that is more than XORs has a last column, with each piece's coefficient in GF(256).
    """
    rows = (
        (
            number,
            receiver,
            scenario.label(receiver),
            piece,
            piece_name(receiver, piece, split),
            split,
            *([coefficients[number - 1][place]] if coefficients else []),
        )
        for number, slot in enumerate(slots, 1)
        for place, (receiver, piece) in enumerate(slot)
    )
    unit = "slot" if split == 1 else "sum" if coefficients else "XOR"
    header = (unit, "receiver", "name", "piece", "piece name", "pieces to a packet")
    return _csv((*header, "coefficient") if coefficients else header, rows)


def run(scenario: Scenario, receivers: Sequence[int], played: Run, counts: Sequence[int]) -> str:
    """The run numbers `receivers` from 1, and their messages have `counts` packets."""
    require_trace(played)
    packets = Packets(counts, receivers)
    rows = (
        (
            number,
            slot.stage,
            packets.written(slot.coefficients),
            *(int(place in slot.received) for place in range(1, len(receivers) + 1)),
        )
        for number, slot in enumerate(played.trace, 1)
    )
    heard = (f"received by {_named(scenario, receiver)}" for receiver in receivers)
    return _csv(("slot", "stage", "sent", *heard), rows)
