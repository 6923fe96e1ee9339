"""An XOR schedule with its real bytes, in the form that the player draws."""

from collections.abc import Mapping, Sequence

from becsi_core.budget import Budget
from becsi_core.codes.decoder import Recovery
from becsi_core.codes.delivery import Delivery, deliver, message_text
from becsi_core.codes.xor_code import Piece, Slot
from becsi_core.naming import piece_name, subscript
from becsi_core.scenario import Scenario
from becsi_ui.messages.xor_scene import DecodingStep, XorReceiver, XorScene

_BYTES_SHOWN = 5


def _hex(data: bytes) -> str:
    return data[:_BYTES_SHOWN].hex() + "…" * (len(data) > _BYTES_SHOWN)


def _text_so_far(delivery: Delivery, pieces: Sequence[Piece], got: Mapping[Piece, bytes]) -> str:
    def part(piece: Piece) -> bytes:
        if piece in got:
            return got[piece].rstrip(b"\0")
        return "·".encode() * len(delivery.pieces[piece].rstrip(b"\0"))

    return b"".join(map(part, pieces)).decode(errors="replace").replace("\ufffd", "·")


def _step(delivery: Delivery, recovery: Recovery, split: int, text: str) -> DecodingStep:
    names = [f"X{subscript(slot)}" for slot in recovery.slots]
    names += [piece_name(*piece, split) for piece in recovery.cancelled]
    values = [delivery.sent[slot - 1] for slot in recovery.slots]
    values += [delivery.pieces[piece] for piece in recovery.cancelled]
    result = _hex(delivery.decoded[recovery.piece])
    return {
        "slot": recovery.slots[-1],
        "uses": recovery.slots,
        "equation": f"{piece_name(*recovery.piece, split)} = {' ⊕ '.join(names)}",
        "bytes": f"{' ⊕ '.join(map(_hex, values))} = {result}" if len(values) > 1 else result,
        "text": text,
    }


def xor_scene(scenario: Scenario, slots: tuple[Slot, ...], split: int, budget: Budget) -> XorScene:
    budget.report("Sending the bytes")
    delivery = deliver(scenario, slots, split)
    recoveries: dict[int, list[Recovery]] = {}
    for recovery in delivery.recoveries:
        recoveries.setdefault(recovery.piece[0], []).append(recovery)
    receivers: list[XorReceiver] = []
    for receiver, packets in enumerate(scenario.packets(), 1):
        pieces = [(receiver, piece) for piece in range(1, packets * split + 1)]
        with_text = [piece for piece in pieces if any(delivery.pieces[piece])]
        knows_own = receiver in scenario.knows[receiver - 1]
        got = {piece: delivery.decoded[piece] for piece in pieces if knows_own}
        start, steps = _text_so_far(delivery, with_text, got), []
        for recovery in recoveries.get(receiver, []):
            got[recovery.piece] = delivery.decoded[recovery.piece]
            text = _text_so_far(delivery, with_text, got)
            steps.append(_step(delivery, recovery, split, text))
        final = _text_so_far(delivery, with_text, got)
        receivers.append(
            {
                "label": scenario.labels[receiver - 1] if scenario.labels else "",
                "knows": scenario.knows[receiver - 1],
                "queue": [] if knows_own else [piece_name(*piece, split) for piece in pieces],
                "text": start,
                "steps": steps,
                "complete": len(got) == len(pieces)
                and (
                    not pieces or final == message_text(scenario, receiver).replace("\ufffd", "·")
                ),
            }
        )
    return {
        "scene": "xor",
        "length": len(slots),
        "split": split,
        "unit": "slot" if split == 1 else "XOR",
        "receivers": receivers,
        "slots": [
            [(owner, piece, piece_name(owner, piece, split)) for owner, piece in slot]
            for slot in slots
        ],
    }
