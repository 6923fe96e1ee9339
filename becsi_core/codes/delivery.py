"""Real bytes through an XOR schedule."""

from collections.abc import Sequence
from dataclasses import dataclass

from becsi_core import limits
from becsi_core.codes.decoder import Recovery, recoveries, xor_bytes
from becsi_core.codes.xor_code import Piece, Slot
from becsi_core.scenario import Scenario

_STOCK_MESSAGES = (
    "blue whale",
    "amber moon",
    "green frog",
    "pink coral",
    "honey bees",
    "clear skies",
    "violet ink",
)


@dataclass(frozen=True)
class Delivery:
    """What went on the air, how each receiver decoded, and the bytes that it got."""

    pieces: dict[Piece, bytes]
    sent: tuple[bytes, ...]
    recoveries: tuple[Recovery, ...]
    decoded: dict[Piece, bytes]


def message_text(scenario: Scenario, receiver: int) -> str:
    typed = scenario.messages[receiver - 1] if scenario.messages else ""
    return typed or _STOCK_MESSAGES[(receiver - 1) % len(_STOCK_MESSAGES)]


def _divided_up(total: int, parts: int) -> int:
    return (total + parts - 1) // parts


def deliver(scenario: Scenario, slots: Sequence[Slot], split: int = 1) -> Delivery:
    """Cuts each receiver's text into pieces of one size, sends the XORs and decodes them."""
    counts = {r: packets * split for r, packets in enumerate(scenario.packets(), 1) if packets}
    limits.require_at_most(sum(counts.values()), limits.XOR_PIECES, "weights", "pieces")
    texts = {receiver: message_text(scenario, receiver).encode() for receiver in counts}
    size = max((_divided_up(len(texts[r]), count) for r, count in counts.items()), default=1)
    pieces = {}
    for receiver, count in counts.items():
        # Each text is spread over all of its pieces, so that every slot shows progress.
        cuts = [_divided_up(len(texts[receiver]) * index, count) for index in range(count + 1)]
        for piece in range(1, count + 1):
            part = texts[receiver][cuts[piece - 1] : cuts[piece]]
            pieces[receiver, piece] = part.ljust(size, b"\0")
    sent = tuple(xor_bytes([bytes(size), *(pieces[piece] for piece in slot)]) for slot in slots)
    steps = []
    decoded: dict[Piece, bytes] = {}
    for receiver in counts:
        knows = frozenset(scenario.knows[receiver - 1])
        side_information = {piece: data for piece, data in pieces.items() if piece[0] in knows}
        decoded |= {piece: data for piece, data in side_information.items() if piece[0] == receiver}
        for recovery in recoveries(receiver, knows, slots):
            steps.append(recovery)
            decoded[recovery.piece] = recovery.value(sent, side_information)
    return Delivery(pieces, sent, tuple(steps), decoded)
