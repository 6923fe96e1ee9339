"""The code that a user clicks together. It lives in the view options, and so in the link.

`own` holds the slots as "1.1-2.1_3.1", each piece as receiver.piece; `slot` is the open one.
"""

import re

from becsi_core.codes.xor_code import Slot
from becsi_core.scenario import Scenario
from becsi_ui.messages.events import Options

SPLITS = {"1": "Whole packets", "2": "Halves", "3": "Thirds"}
MOST_SLOTS = 100
_PIECE = re.compile(r"([0-9]{1,4})\.([0-9]{1,4})")


def split_of(options: Options) -> int:
    return int(options["pieces"]) if options.get("pieces") in SPLITS else 1


def slots_of(scenario: Scenario, options: Options) -> list[Slot]:
    """At least one slot, maybe empty. Pieces that the scenario no longer has are left out."""
    split, weights = split_of(options), scenario.weights
    slots = []
    for text in options.get("own", "").split("_")[:MOST_SLOTS]:
        named = {(int(receiver), int(piece)) for receiver, piece in _PIECE.findall(text)}
        existing = (
            (receiver, piece)
            for receiver, piece in named
            if 1 <= receiver <= len(weights) and 1 <= piece <= weights[receiver - 1] * split
        )
        slots.append(tuple(sorted(existing)))
    return slots


def open_slot(options: Options, slots: list[Slot]) -> int:
    numbers = [str(number) for number in range(1, len(slots) + 1)]
    return int(options["slot"]) if options.get("slot") in numbers else len(slots)


def written(slots: list[Slot]) -> str:
    return "_".join("-".join(f"{receiver}.{piece}" for receiver, piece in slot) for slot in slots)


def toggled(scenario: Scenario, options: Options, receiver: int, piece: int) -> dict[str, str]:
    slots = slots_of(scenario, options)
    index = open_slot(options, slots) - 1
    slots[index] = tuple(sorted(set(slots[index]) ^ {(receiver, piece)}))
    return {"own": written(slots)}


def with_new_slot(scenario: Scenario, options: Options) -> dict[str, str]:
    return {"own": written([*filter(None, slots_of(scenario, options)), ()]), "slot": ""}
