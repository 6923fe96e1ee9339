"""An XOR schedule with its real bytes, in the form that the player draws."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from becsi_core import limits
from becsi_core.bounds.mwais import AcyclicSet
from becsi_core.budget import Budget
from becsi_core.codes.decoder import Recovery
from becsi_core.codes.delivery import Delivery, deliver, message_text
from becsi_core.codes.reasons import Reason, reasons
from becsi_core.codes.xor_code import Piece, Slot
from becsi_core.exact import pretty
from becsi_core.marks import Verdict
from becsi_core.naming import piece_name, subscript
from becsi_core.scenario import Scenario
from becsi_ui.messages.xor_scene import (
    DecodingStep,
    SentXor,
    Term,
    XorBound,
    XorReceiver,
    XorRule,
    XorScene,
)
from becsi_ui.parts.graph import graph_spec
from becsi_ui.views.xor_code import sentences
from becsi_ui.words.claims import counted

_BYTES_SHOWN = 5


def _is_drawn(scenario: Scenario) -> bool:
    return scenario.receivers <= limits.DRAWN_RECEIVERS


def _hex(data: bytes) -> str:
    return data[:_BYTES_SHOWN].hex() + "…" * (len(data) > _BYTES_SHOWN)


def _text_so_far(delivery: Delivery, pieces: Sequence[Piece], got: Mapping[Piece, bytes]) -> str:
    def part(piece: Piece) -> bytes:
        if piece in got:
            return got[piece].rstrip(b"\0")
        return "·".encode() * len(delivery.pieces[piece].rstrip(b"\0"))

    return b"".join(map(part, pieces)).decode(errors="replace").replace("\ufffd", "·")


def _terms(pieces: Iterable[Piece], split: int) -> list[Term]:
    return [(piece[0], piece_name(*piece, split)) for piece in pieces]


def _message_name(receiver: int, packets: int) -> str:
    if not packets:
        return ""
    last = piece_name(receiver, packets).removeprefix(str(receiver))
    return piece_name(receiver, 1) + f"–{last}" * (packets > 1)


def _step(delivery: Delivery, recovery: Recovery, split: int, text: str) -> DecodingStep:
    names = [f"X{subscript(slot)}" for slot in recovery.slots]
    names += [piece_name(*piece, split) for piece in recovery.cancelled]
    values = [delivery.sent[slot - 1] for slot in recovery.slots]
    values += [delivery.pieces[piece] for piece in recovery.cancelled]
    result = _hex(delivery.decoded[recovery.piece])
    return {
        "slot": recovery.slots[-1],
        "piece": recovery.piece[1],
        "uses": recovery.slots,
        "cancelled": _terms(recovery.cancelled, split),
        "equation": f"{piece_name(*recovery.piece, split)} = {' ⊕ '.join(names)}",
        "bytes": f"{' ⊕ '.join(map(_hex, values))} = {result}" if len(values) > 1 else result,
        "text": text,
    }


def _receivers(scenario: Scenario, delivery: Delivery, split: int) -> list[XorReceiver]:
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
                "message": _message_name(receiver, packets),
                "queue": [] if knows_own else [piece_name(*piece, split) for piece in pieces],
                "text": start,
                "steps": steps,
                "complete": len(got) == len(pieces)
                and (
                    not pieces or final == message_text(scenario, receiver).replace("\ufffd", "·")
                ),
            }
        )
    return receivers


def _schedule(
    scenario: Scenario, slots: Sequence[Slot], recoveries: Sequence[Recovery], split: int
) -> tuple[list[SentXor], list[XorRule]]:
    """A long code repeats a few rules, so each is sent once."""
    decoders, storers = defaultdict(set), defaultdict(set)
    for recovery in recoveries:
        *stored, last = recovery.slots
        decoders[last].add(recovery.piece[0])
        for number in stored:
            storers[number].add(recovery.piece[0])
    places: dict[tuple[Reason, str], int] = {}
    sent: list[SentXor] = []
    for number, reason in enumerate(reasons(scenario, slots, recoveries, split), 1):
        effect = sentences.effect_text(sorted(decoders[number]), sorted(storers[number]))
        sent.append(
            {
                "terms": _terms(slots[number - 1], split),
                "rule": places.setdefault((reason, effect), len(places)),
                "elapsed": counted(Fraction(number, split), "slot"),
            }
        )
    rules: list[XorRule] = [
        {
            "text": sentences.rule_text(reason, split),
            "effect": effect,
            "team": reason.team if _is_drawn(scenario) else (),
        }
        for reason, effect in places
    ]
    return sent, rules


def xor_scene(scenario: Scenario, slots: tuple[Slot, ...], split: int, budget: Budget) -> XorScene:
    budget.report("Sending the bytes")
    delivery = deliver(scenario, slots, split)
    sent, rules = _schedule(scenario, slots, delivery.recoveries, split)
    uncoded = sum(scenario.demands, Fraction(0))
    return {
        "scene": "xor",
        "length": len(slots),
        "split": split,
        "unit": "slot" if split == 1 else "XOR",
        "graph": graph_spec(scenario) if _is_drawn(scenario) else None,
        "opening": sentences.opening_text(split, _is_drawn(scenario)),
        "uncoded": {"time": float(uncoded), "text": counted(uncoded, "slot")},
        "receivers": _receivers(scenario, delivery, split),
        "rules": rules,
        "slots": sent,
    }


def bound_bar(scenario: Scenario, acyclic: AcyclicSet, verdict: Verdict | None) -> XorBound:
    """The bar that the code is to meet. Both results are for the arrows alone."""
    time, name = acyclic.value, "MWAIS" if acyclic.proven else "acyclic set"
    reason = sentences.acyclic_text(acyclic, _is_drawn(scenario))
    if verdict and verdict.lower.value > time:
        time, name = verdict.lower.value, verdict.lower.method
        reason += f" Counting entropy (the {name}) raises that to {pretty(time)}."
    return {
        "time": float(time),
        "text": counted(time, "slot"),
        "members": [(receiver, int(scenario.demands[receiver - 1])) for receiver in acyclic.set],
        "name": name,
        "reason": reason if scenario.all_or_nothing else f"On the arrows alone: {reason}",
    }
