"""What two receivers know of one of their messages, as three numbers for three sliders."""

from dataclasses import dataclass, replace
from fractions import Fraction

from becsi_core.edits import with_arc
from becsi_core.exact import ONE, ZERO, exact
from becsi_core.knowledge import LinearKnowledge
from becsi_core.scenario import Scenario
from becsi_core.side_information import Share


@dataclass(frozen=True)
class PairShares:
    """In the scenario's share unit. `whole_message(scenario)` stands for all of it."""

    own: Fraction
    other: Fraction
    overlap: Fraction


def whole_message(scenario: Scenario) -> Fraction:
    """The top of a slider: a block's worth of packets, or more if a share is that large."""
    if scenario.share_unit == "fraction":
        return ONE
    return Fraction(max([scenario.block, *(int(share.size) + 1 for share in scenario.shares)]))


def overlap_range(scenario: Scenario, own: Fraction, other: Fraction) -> tuple[Fraction, Fraction]:
    if whole_message(scenario) in (own, other):
        return min(own, other), min(own, other)
    forced = own + other - 1 if scenario.share_unit == "fraction" else ZERO
    return max(ZERO, forced), min(own, other)


def read_shares(scenario: Scenario, owner: int, other: int) -> PairShares:
    knowledge, top = LinearKnowledge(scenario), whole_message(scenario)

    def size(group: int) -> Fraction:
        known = knowledge.known(owner - 1, group)
        return known.fraction * top + known.amount

    mine, theirs = 1 << owner - 1, 1 << other - 1
    return PairShares(size(mine), size(theirs), size(mine) + size(theirs) - size(mine | theirs))


def with_shares(scenario: Scenario, owner: int, other: int, shares: PairShares) -> Scenario:
    """Knowing all of a message is an arc. The overlap is held to what the two sizes allow."""
    top = whole_message(scenario)
    low, high = overlap_range(scenario, shares.own, shares.other)
    overlap = min(max(shares.overlap, low), high)
    kept = [s for s in scenario.shares if s.about != owner or s.holder not in (owner, other)]
    stretches = {owner: (shares.own, ZERO), other: (shares.other, shares.own - overlap)}
    for holder, (size, start) in stretches.items():
        if (size >= top) != (owner in scenario.knows[holder - 1]):
            scenario = with_arc(scenario, holder, owner, size >= top)
        if size < top:
            kept.append(Share(holder, owner, float(size), float(start)))
    return replace(scenario, shares=sorted(kept, key=lambda share: (share.about, share.holder)))


def with_share_unit(scenario: Scenario, unit: str) -> Scenario:
    """The other shape, with each slider left where it stands."""
    if unit == scenario.share_unit:
        return scenario
    top = max([whole_message(scenario), *(exact(s.start) + exact(s.size) for s in scenario.shares)])
    factor = 1 / top if unit == "fraction" else Fraction(scenario.block)
    shares = [
        replace(s, size=float(exact(s.size) * factor), start=float(exact(s.start) * factor))
        for s in scenario.shares
    ]
    return replace(scenario, shares=shares, share_unit=unit)
