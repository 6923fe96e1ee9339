"""Real bytes through a schedule whose pieces have coefficients in GF(256)."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from becsi_core import fields
from becsi_core.codes.decoder import Recovery, xor_bytes
from becsi_core.codes.delivery import Delivery, deliver
from becsi_core.codes.xor_code import Piece, Slot
from becsi_core.scenario import Scenario

Coefficients = tuple[tuple[int, ...], ...]
"""For each slot, the coefficient of each of its pieces. Empty if all are 1."""
Key = TypeVar("Key")


@dataclass(frozen=True)
class WeightedRecovery(Recovery):
    factors: tuple[int, ...]
    """Of the slots, and then of the cancelled pieces."""


@cache
def _times(factor: int) -> bytes:
    """The factor's product with each byte."""
    return bytes(fields.tables()[0][factor])


def _weighted_sum(factors: Iterable[int], parts: Iterable[bytes]) -> bytes:
    return xor_bytes([part.translate(_times(factor)) for factor, part in zip(factors, parts)])


def _add(total: dict[Key, int], factor: int, row: dict[Key, int]) -> None:
    for key, entry in row.items():
        if value := total.pop(key, 0) ^ _times(factor)[entry]:
            total[key] = value


def _recoveries(
    receiver: int, knows: Collection[int], heard: Sequence[dict[Piece, int]]
) -> Iterator[WeightedRecovery]:
    """Every piece of its own that the receiver can solve for, each as early as possible."""
    # A pivot maps to its row of unknown pieces, and to the factors of the slots that add up to it.
    basis: dict[Piece, tuple[dict[Piece, int], dict[int, int]]] = {}
    pending: set[Piece] = set()

    def pivot_left(row: dict[Piece, int], used: dict[int, int]) -> Piece | None:
        while row:
            # Interference comes first, so a row led by an own piece holds only own pieces.
            pivot = max(row, key=lambda piece: (piece[0] != receiver, piece))
            if pivot not in basis:
                return pivot
            leading, slots = basis[pivot]
            factor = _times(row[pivot])[fields.tables()[1][leading[pivot]]]
            _add(row, factor, leading)
            _add(used, factor, slots)
        return None

    for number, sent in enumerate(heard, 1):
        row, used = {p: factor for p, factor in sent.items() if p[0] not in knows}, {number: 1}
        if (pivot := pivot_left(row, used)) is None:
            continue
        basis[pivot] = row, used
        if pivot[0] != receiver:
            continue
        for piece in sorted(pending := pending | {pivot}):
            factors: dict[int, int] = {}
            if pivot_left({piece: 1}, factors) is None:
                pending.remove(piece)
                known = {piece: 1}
                for slot, factor in factors.items():
                    _add(known, factor, heard[slot - 1])
                slots, cancelled = tuple(sorted(factors)), tuple(sorted(known))
                weights = (*(factors[s] for s in slots), *(known[p] for p in cancelled))
                yield WeightedRecovery(piece, slots, cancelled, weights)


def deliver_weighted(
    scenario: Scenario, slots: Sequence[Slot], split: int, coefficients: Coefficients
) -> Delivery:
    """As `deliver`, which serves a schedule without coefficients faster."""
    if not coefficients:
        return deliver(scenario, slots, split)
    before = deliver(scenario, (), split)
    pieces, decoded, steps = before.pieces, dict(before.decoded), []
    heard = [dict(zip(slot, factors)) for slot, factors in zip(slots, coefficients)]
    sent = tuple(_weighted_sum(row.values(), (pieces[piece] for piece in row)) for row in heard)
    for receiver, knows in enumerate(map(frozenset, scenario.knows), 1):
        side_information = {piece: data for piece, data in pieces.items() if piece[0] in knows}
        for step in _recoveries(receiver, knows, heard):
            parts = [sent[slot - 1] for slot in step.slots]
            parts += [side_information[piece] for piece in step.cancelled]
            decoded[step.piece] = _weighted_sum(step.factors, parts)
            steps.append(step)
    return Delivery(pieces, sent, tuple(steps), decoded)
