"""The groups that a scheme may use: cliques, cycles and partial cliques."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from becsi_core.bitsets import first, mask_of, members, shortest_cycle, subsets
from becsi_core.codes.cover import greedy_clique, mutual_arcs
from becsi_core.scenario import Scenario

ALL_SUBSETS_UP_TO = 12
GROUPS_LISTED = 4_096
_PATHS_FOLLOWED = 100_000

Team = tuple[int, ...]
"""Receivers, counted from 0."""


class Candidates(NamedTuple):
    """The slots that each team takes. Every receiver is also a team by itself."""

    slots: dict[Team, int]
    complete: bool


def _alone(scenario: Scenario) -> dict[Team, int]:
    return {(index,): 1 for index in members(scenario.active)}


def cliques(scenario: Scenario) -> Candidates:
    mutual, active = mutual_arcs(scenario.known_masks, scenario.knower_masks), scenario.active

    def grown(team: Team, candidates: int) -> Iterator[Team]:
        for index in members(candidates):
            candidates ^= 1 << index
            yield (*team, index)
            yield from grown((*team, index), candidates & mutual[index])

    teams = list(islice(grown((), active), GROUPS_LISTED + 1))
    complete = len(teams) <= GROUPS_LISTED
    left = 0 if complete else active
    while left:
        clique = greedy_clique(mutual, first(left), left)
        teams.append(tuple(members(clique)))
        left ^= clique
    return Candidates(_alone(scenario) | dict.fromkeys(teams, 1), complete)


def cycles(scenario: Scenario) -> Candidates:
    """Any cycle saves one slot, so those without a chord are enough."""
    arcs, reverse, active = scenario.known_masks, scenario.knower_masks, scenario.active
    teams: list[Team] = []
    paths: list[tuple[Team, int]] = [((i,), active >> i + 1 << i + 1) for i in members(active)]
    for _ in range(_PATHS_FOLLOWED):
        if not paths or len(teams) >= GROUPS_LISTED:
            break
        path, free = paths.pop()
        start, last = path[0], path[-1]
        for onward in members(arcs[last] & free):
            if arcs[onward] >> start & 1:
                teams.append((*path, onward))
            else:
                paths.append(((*path, onward), free & ~arcs[last] & ~reverse[onward]))
    if paths:
        teams += filter(
            None, (tuple(shortest_cycle(arcs, reverse, i, active)) for i in members(active))
        )
    return Candidates(_alone(scenario) | {team: len(team) - 1 for team in teams}, not paths)


def partial_cliques(scenario: Scenario) -> Candidates:
    """A set takes as many slots as the most that a member lacks of it, its own packet included."""
    complete = scenario.active.bit_count() <= ALL_SUBSETS_UP_TO
    sets: Iterable[int] = subsets(scenario.active)
    if not complete:
        teams = [*cliques(scenario).slots, *cycles(scenario).slots]
        sets = [scenario.active, *map(mask_of, teams)]
    slots, arcs = _alone(scenario), scenario.known_masks
    for group in filter(None, sets):
        team = tuple(members(group))
        lacked = max((group & ~arcs[index]).bit_count() for index in team)
        if lacked < len(team):
            slots[team] = lacked
    return Candidates(slots, complete)
