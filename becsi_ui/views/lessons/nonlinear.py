"""Theorem 1 where each of two receivers knows a function of the other's two-bit message."""

from dataclasses import replace
from math import isclose
from typing import NamedTuple

from becsi_core.bounds.nonlinear import EntropyBound, entropy_bound
from becsi_core.scenario import Scenario
from becsi_ui.messages.nonlinear_scene import HeldFunction, Lookalikes, NonlinearScene
from becsi_ui.parts.tree import Node, h
from becsi_ui.parts.widgets import chip, figure, notice, option_segments
from becsi_ui.state.screen import Screen

_BITS = 2
_VALUES = ("00", "01", "10", "11")
_SIZES = (len(_VALUES), len(_VALUES))
_ONLY_FOR_TWO = "This picture of Theorem 1 is for exactly two receivers."


class _Function(NamedTuple):
    label: str
    phrase: str
    table: tuple[str, ...]
    """What the holder sees at each of the message's values."""


_FUNCTIONS = {
    "nothing": _Function("nothing", "nothing", ("nothing",) * len(_VALUES)),
    "bit": _Function("one bit", "the first bit", ("0", "0", "1", "1")),
    "xor": _Function("XOR", "the XOR of the bits", ("0", "1", "1", "0")),
    "and": _Function("AND", "the AND of the bits", ("0", "0", "0", "1")),
    "all": _Function("all", "both bits", _VALUES),
}


def _chosen(screen: Screen, holder: int) -> str:
    """Without an option, an arrow of the scenario means the whole message."""
    has_arrow = 3 - holder in screen.scenario.knows[holder - 1]
    return screen.choice(f"knows{holder}", _FUNCTIONS, "all" if has_arrow else "and")


def _bound(screen: Screen) -> EntropyBound:
    channel_alone = replace(screen.problem, knows=[[], []], shares=(), equations=())
    tables = {(holder, 3 - holder): _FUNCTIONS[_chosen(screen, holder)].table for holder in (1, 2)}
    return entropy_bound(channel_alone, _SIZES, tables)


def _missing_bits(function: _Function) -> float:
    """Where both hold this function, the second of either order lacks just this much."""
    tables = {(1, 2): function.table, (2, 1): function.table}
    return entropy_bound(Scenario([[], []]), _SIZES, tables).missing_bits[1]


def _written(value: float, decimals: int = 3) -> str:
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".")


def _rounded(value: float) -> str:
    is_exact = isclose(value, round(value, 3))
    return f"{'' if is_exact else '≈'}{_written(value)}"


def _groups(function: _Function) -> list[Lookalikes]:
    return [
        {
            "values": [value for value, sight in zip(_VALUES, function.table) if sight == seen],
            "seen": f"sees {seen}",
            "chance": f"{function.table.count(seen)} in {len(_VALUES)}",
        }
        for seen in dict.fromkeys(function.table)
    ]


def _side(screen: Screen, holder: int) -> HeldFunction:
    owner, function = 3 - holder, _FUNCTIONS[_chosen(screen, holder)]
    missing, channel = _missing_bits(function), screen.scenario.channel
    alone, together = (float(1 - channel.all_lose(group)) for group in (1 << holder - 1, 0b11))
    total, known = _BITS / alone + missing / together, _BITS - missing
    unit = "bit" if missing == 1 else "bits"
    return {
        "holder": holder,
        "owner": owner,
        "heading": f"knows {function.phrase} of message {owner}",
        "groups": _groups(function),
        "knownShare": known / _BITS,
        "balance": f"{_BITS} − {_written(known)} known = {_written(missing)} {unit} missing",
        "terms": [
            {
                "message": message,
                "bits": _written(bits),
                "share": _written(share, 4),
                "hearers": who,
            }
            for message, bits, share, who in (
                (holder, _BITS, alone, f"{holder} hears"),
                (owner, missing, together, "either hears"),
            )
        ],
        "total": _rounded(total),
        "binds": isclose(total, screen.once(_bound).value),
    }


def nonlinear_scene(screen: Screen) -> NonlinearScene:
    return {
        "scene": "nonlinear",
        "length": 2,
        "unit": "part",
        "keepsPosition": True,
        "sides": [_side(screen, 1), _side(screen, 2)],
        "captions": [
            "A message of two bits has four equally likely values. Those in one box look the "
            "same to the receiver that knows something of it.",
            "What it sees is worth its entropy: the sum of p log₂(1/p) bits, where p is the chance "
            "of a box. The rest must come over the channel.",
            "An order adds each message's missing bits over the share of slots heard. The larger "
            "sum is a lower bound, in one-bit slots per pair of messages.",
        ],
    }


def picture(screen: Screen) -> Node:
    if screen.scenario.receivers != 2:
        return notice(f"{_ONLY_FOR_TWO} This scenario has {screen.scenario.receivers}.")
    labels = {name: function.label for name, function in _FUNCTIONS.items()}
    choices = (
        h(
            "div.row",
            chip(screen.scenario, holder, named=False),
            "knows",
            option_segments(
                f"What receiver {holder} knows", f"knows{holder}", labels, _chosen(screen, holder)
            ),
        )
        for holder in (1, 2)
    )
    played = figure("nonlinear", h("becsi-player", spec=nonlinear_scene(screen)))
    return h("div.stack", h("div.row.choices", choices), played)


def headline(screen: Screen) -> Node:
    if screen.scenario.receivers != 2:
        return h("p", _ONLY_FOR_TWO)
    bound = h("b", _rounded(screen.once(_bound).value), data_value="entropy-bound")
    return h(
        "p",
        "Theorem 1: every code needs at least ",
        bound,
        " one-bit slots per pair of two-bit messages.",
    )
