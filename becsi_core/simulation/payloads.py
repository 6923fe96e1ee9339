"""Sends real bytes along a trace, and lets each receiver decode from what it holds."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from becsi_core import fields
from becsi_core.fields import Matrix
from becsi_core.scenario import Scenario
from becsi_core.simulation.run import Transmission

_PACKET_BYTES = 16


def message_spans(scenario: Scenario) -> list[slice]:
    """Where each message lies among all Σk packets."""
    packets = scenario.packets()
    return [slice(end - count, end) for count, end in zip(packets, accumulate(packets))]


def side_rows(scenario: Scenario, holder: int, about: int) -> Matrix:
    """The equations that a receiver has about one message."""
    length = int(scenario.weights[about - 1])
    if about in scenario.knows[holder - 1]:
        return np.eye(length, dtype=np.uint8)
    held = [e for e in scenario.equations if (e.holder, e.about) == (holder, about)]
    rows = [row for entry in held for row in entry.rows]
    return np.array(rows, dtype=np.uint8).reshape(len(rows), length)


def side_information(scenario: Scenario, holder: int) -> Matrix:
    """All of a receiver's equations, over all Σk packets."""
    spans = message_spans(scenario)
    abouts = {*scenario.knows[holder - 1], *(e.about for e in scenario.equations)}
    blocks = [np.zeros((0, spans[-1].stop), dtype=np.uint8)]
    for about in sorted(abouts):
        rows = side_rows(scenario, holder, about)
        blocks.append(np.zeros((len(rows), spans[-1].stop), dtype=np.uint8))
        blocks[-1][:, spans[about - 1]] = rows
    return np.concatenate(blocks)


def decode(equations: Matrix, values: Matrix, wanted: slice) -> Matrix | None:
    """The wanted packets, if the equations with these values fix them."""
    count = equations.shape[1]
    columns = np.r_[0 : wanted.start, wanted.stop : count, wanted]
    reduced, pivots = fields.row_reduce(np.hstack([equations[:, columns], values]), count)
    solved = [row for row, pivot in enumerate(pivots) if columns[pivot] in range(count)[wanted]]
    return reduced[solved, count:] if len(solved) == wanted.stop - wanted.start else None


def all_decode(scenario: Scenario, trace: Sequence[Transmission]) -> bool:
    """Whether every receiver gets back the exact bytes of its message."""
    spans = message_spans(scenario)
    rng = np.random.default_rng([scenario.seed, 1])
    packets = rng.integers(0, 256, (spans[-1].stop, _PACKET_BYTES), dtype=np.uint8)
    heard = [slot for slot in trace if slot.received]
    rows = np.array([slot.coefficients for slot in heard], np.uint8).reshape(
        len(heard), len(packets)
    )
    on_air = fields.multiply(rows, packets)
    for receiver, span in enumerate(spans, 1):
        if span.start == span.stop:
            continue
        known = side_information(scenario, receiver)
        got = [index for index, slot in enumerate(heard) if receiver in slot.received]
        values = np.concatenate([fields.multiply(known, packets), on_air[got]])
        decoded = decode(np.concatenate([known, rows[got]]), values, span)
        if decoded is None or not np.array_equal(decoded, packets[span]):
            return False
    return True
