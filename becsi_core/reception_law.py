"""The channel as a table: the probability of each pattern of who gets a slot.

A pattern has a 1 for each receiver that gets the slot and a 0 for each that loses it.
"""

from dataclasses import replace
from fractions import Fraction
from itertools import product

from becsi_core import checks, limits
from becsi_core.bitsets import mask_of
from becsi_core.errors import InputError, shown
from becsi_core.exact import ZERO, exact
from becsi_core.scenario import Scenario

TABLE_RECEIVERS = 4
# A float holds this many decimals exactly as written, so the stored table sums to exactly 1.
_DECIMALS = 12


def reception_law(scenario: Scenario) -> dict[str, Fraction]:
    """Every pattern with its probability, from "all get the slot" down to "nobody does".

    >>> [str(chance) for chance in reception_law(Scenario([[], []], erasure=[0.5, 0.2])).values()]
    ['2/5', '1/10', '2/5', '1/10']
    """
    limits.require_at_most(scenario.receivers, TABLE_RECEIVERS, "reception patterns", "receivers")
    law = scenario.channel.receptions()
    patterns = map("".join, product("10", repeat=scenario.receivers))
    return {
        pattern: law.get(mask_of(i for i, got in enumerate(pattern) if got == "1"), ZERO)
        for pattern in sorted(patterns, key=lambda pattern: pattern.count("0"))
    }


def with_pattern_chance(scenario: Scenario, pattern: str, chance: float) -> Scenario:
    """One entry set. The others share the rest in their proportions, or evenly if all were 0."""
    others = reception_law(scenario)
    if others.pop(pattern, None) is None:
        wanted = f"a 0 or a 1 for each of the {scenario.receivers} receivers"
        raise InputError("reception pattern", f"needs {wanted}, got {shown(pattern)}")
    place = f"probability of pattern {pattern}"
    given = round(exact(checks.number(chance, place, 0, 1)), _DECIMALS)
    total = sum(others.values(), ZERO)
    law = {
        other: round((1 - given) * (old / total if total else Fraction(1, len(others))), _DECIMALS)
        for other, old in others.items()
    }
    largest = max(law, key=law.__getitem__)
    law[largest] += 1 - given - sum(law.values(), ZERO)
    law[pattern] = given
    for index in range(scenario.receivers):
        if not any(share for other, share in law.items() if other[index] == "1"):
            raise InputError(place, f"with {chance:g}, receiver {index + 1} would never get a slot")
    table = {other: float(share) for other, share in law.items() if share > 0}
    return replace(scenario, joint_erasure=table, erasure=(), correlation=0)
