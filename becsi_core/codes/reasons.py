"""Why each XOR of a schedule holds the pieces that it does.

A reason is read off the graph and the receivers still waiting, and not taken from the construction
that made the schedule. So it is true of any schedule, a hand-made one included.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from becsi_core.bitsets import contains, has_several, mask_of, strong_components, without
from becsi_core.codes.cover import mutual_arcs
from becsi_core.codes.decoder import Recovery
from becsi_core.codes.paper import paper_code
from becsi_core.codes.xor_code import Piece, Slot
from becsi_core.scenario import Scenario

Rule = Literal[
    "last", "no cycle", "alone",
    "leaf", "last partner", "even ring", "odd ring", "shared", "edge", "antihole", "clique",
    "cycle", "block",
    "no arrow", "two of its own", "known",
]  # fmt: skip


@dataclass(frozen=True)
class Reason:
    """`team` starts with the receiver that the rule is about; a cycle follows its arrows.

    Where several XORs work together, this one is number `place` of `count`.
    """

    rule: Rule
    team: tuple[int, ...]
    place: int = 1
    count: int = 1


def reasons(
    scenario: Scenario, slots: Sequence[Slot], recoveries: Sequence[Recovery], split: int = 1
) -> list[Reason]:
    """One reason for each XOR. `recoveries` are those of all receivers' decoders."""
    decoded_at = {recovery.piece: recovery.slots[-1] - 1 for recovery in recoveries}
    decoded_by = defaultdict(list)
    for (owner, _), index in decoded_at.items():
        decoded_by[index].append(owner)
    of_blocks = dict(_block_reasons(scenario, slots, decoded_at))
    queues, found = _Queues(scenario, slots, split), []
    for index, slot in enumerate(slots):
        fresh = [decoded_at.get(piece) == index for piece in slot]
        reason = of_blocks.get(index) or _obstacle(scenario, slot, fresh)
        found.append(reason or queues.reason(tuple(owner for owner, _ in slot)))
        for owner in decoded_by[index]:
            queues.serve(owner)
    return found


def _blocks(slots: Sequence[Slot]) -> Iterator[list[int]]:
    """The groups of XORs that are linked by common pieces."""
    holding = defaultdict(list)
    for index, slot in enumerate(slots):
        for piece in slot:
            holding[piece].append(index)
    seen: set[int] = set()
    for start in range(len(slots)):
        if start not in seen:
            block = [start]
            seen.add(start)
            for index in block:
                linked = {other for piece in slots[index] for other in holding.pop(piece, [])}
                block += linked - seen
                seen |= linked
            yield sorted(block)


def _block_reasons(
    scenario: Scenario, slots: Sequence[Slot], decoded_at: dict[Piece, int]
) -> Iterator[tuple[int, Reason]]:
    for block in _blocks(slots):
        pieces = {piece for index in block for piece in slots[index]}
        team = tuple(sorted({owner for owner, _ in pieces}))
        if 1 < len(block) < len(team) == len(pieces) and all(p in decoded_at for p in pieces):
            cycle = _chained_cycle(scenario, [slots[index] for index in block], team)
            rule: Rule = "cycle" if cycle else "block"
            for place, index in enumerate(block, 1):
                yield index, Reason(rule, cycle or team, place, len(block))


def _chained_cycle(scenario: Scenario, rows: list[Slot], team: tuple[int, ...]) -> tuple[int, ...]:
    """The cycle of arrows along which the XORs join neighbours, all but one pair, if any."""
    if len(rows) != len(team) - 1 or any(len(row) != 2 for row in rows):
        return ()
    beside = defaultdict(set)
    for (one, _), (other, _) in rows:
        beside[one].add(other)
        beside[other].add(one)
    if any(len(others) > 2 for others in beside.values()):
        return ()
    path = [min(member for member in team if len(beside[member]) == 1)]
    while onward := beside[path[-1]] - set(path[-2:]):
        path += onward
    for cycle in (path, path[::-1]):
        if all(_knows(scenario, cycle[i - 1], cycle[i]) for i in range(len(cycle))):
            return tuple(cycle)
    return ()


def _knows(scenario: Scenario, receiver: int, owner: int) -> bool:
    return contains(scenario.known_masks[receiver - 1], owner - 1)


def _obstacle(scenario: Scenario, slot: Slot, fresh: list[bool]) -> Reason | None:
    """Why the XOR on its own does not bring each owner a new piece."""
    owners = [owner for owner, _ in slot]
    for place, owner in enumerate(owners):
        if _knows(scenario, owner, owner):
            return Reason("known", (owner,))
        for other in owners[:place] + owners[place + 1 :]:
            if other == owner:
                return Reason("two of its own", (owner,))
            if not _knows(scenario, owner, other):
                return Reason("no arrow", (owner, other))
    return None if all(fresh) else Reason("known", (owners[fresh.index(False)],))


class _Queues:
    """Who is still waiting, and what that leaves of the graph."""

    def __init__(self, scenario: Scenario, slots: Sequence[Slot], split: int) -> None:
        self._arcs, self._reverse = scenario.known_masks, scenario.knower_masks
        self._mutual = mutual_arcs(self._arcs, self._reverse)
        self._left = [int(demand * split) for demand in scenario.demands]
        self._waiting = mask_of(index for index, left in enumerate(self._left) if left)
        self._on_cycles, self._searched = self._waiting, 0
        self._part = {r: part for part in paper_code(scenario).parts for r in part.receivers}
        self._partners = defaultdict[int, int](int)
        for (one, _), (other, _) in (slot for slot in slots if len(slot) == 2):
            self._partners[one] |= 1 << other - 1
            self._partners[other] |= 1 << one - 1

    def serve(self, receiver: int) -> None:
        self._left[receiver - 1] -= 1
        if not self._left[receiver - 1]:
            self._waiting = without(self._waiting, receiver - 1)

    def reason(self, clique: tuple[int, ...]) -> Reason:
        if len(clique) == 1:
            return Reason(self._uncoded(clique[0] - 1), clique)
        if len(clique) == 2 and (found := self._pair(clique)):
            return found
        if self._part[clique[0]].title.endswith("antihole"):
            return Reason("antihole", clique)
        return Reason("edge" if len(clique) == 2 else "clique", clique)

    def _uncoded(self, index: int) -> Rule:
        if not has_several(self._waiting):
            return "last"
        # Receivers only leave, so one that was on no cycle needs no new search.
        if contains(self._on_cycles, index) and self._searched != self._waiting:
            components = strong_components(self._arcs, self._reverse, self._waiting)
            self._on_cycles, self._searched = sum(filter(has_several, components)), self._waiting
        return "alone" if contains(self._on_cycles, index) else "no cycle"

    def _pair(self, pair: tuple[int, ...]) -> Reason | None:
        orders = (pair, pair[::-1])
        linked = {r: self._arcs[r - 1] | self._reverse[r - 1] for r in pair}
        if leaves := [team for team in orders if not has_several(linked[team[0]])]:
            return Reason("leaf", leaves[0]) if len(leaves) == 1 else Reason("edge", pair)
        for team in orders:
            if not has_several(self._mutual[team[0] - 1] & self._waiting):
                return Reason("last partner", team)
        part = self._part[pair[0]]
        if part.title == "Odd cycle":
            for team in orders:
                if has_several(self._mutual[team[0] - 1] & self._partners[team[0]]):
                    return Reason("shared", team)
            return Reason("odd ring", pair)
        return Reason("even ring", pair) if part.title == "Even cycle" else None
