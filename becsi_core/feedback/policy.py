"""Which move comes next: the plan's moves while their queues last, then greedy mixes.

It looks only at the queue lengths, which follow from past feedback.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate, islice, pairwise
from math import isqrt
from operator import and_

from becsi_core.bitsets import first
from becsi_core.feedback.columns import Column
from becsi_core.feedback.moves import Block, Mix, Queue, SlotMove

Step = tuple[SlotMove, int] | Block
Amounts = Sequence[tuple[Column, float]]

_QUEUES_WEIGHED = 64
_CHANCE = 2


class Queues:
    """The number of tokens in each queue."""

    def __init__(self, receivers: int) -> None:
        self.of_owner: list[dict[int, int]] = [{} for _ in range(receivers)]
        self._by_size: list[tuple[int, Queue]] = []

    def __getitem__(self, queue: Queue) -> int:
        return self.of_owner[queue.owner].get(queue.holders, 0)

    def add(self, queue: Queue, change: int) -> None:
        before = self.of_owner[queue.owner].pop(queue.holders, 0)
        if before + change:
            self.of_owner[queue.owner][queue.holders] = before + change
            if not before:
                heapq.heappush(self._by_size, (queue.holders.bit_count(), queue))

    def least_heard(self) -> Queue | None:
        while self._by_size and not self[self._by_size[0][1]]:
            heapq.heappop(self._by_size)
        return self._by_size[0][1] if self._by_size else None


def _quotas(amounts: Amounts) -> dict[SlotMove, float]:
    """A team's slots, cut into stretches in which each member draws on one queue."""
    quotas: dict[SlotMove, float] = defaultdict(float)
    teams: dict[int, dict[int, list[tuple[Queue, float]]]] = defaultdict(lambda: defaultdict(list))
    for column, amount in amounts:
        if column.kind == "one way":
            quotas[column.move] = amount
        elif column.kind == "in mix":
            teams[column.team][column.sources[0].owner].append((column.sources[0], amount))
    for team, parts in teams.items():
        lanes = [
            list(zip((queue for queue, _ in part), accumulate(amount for _, amount in part)))
            for part in parts.values()
        ]
        for start, stop in pairwise(sorted({0.0, *(end for lane in lanes for _, end in lane)})):
            drawn = (next((queue for queue, end in lane if end >= stop), None) for lane in lanes)
            quotas[Mix(team, tuple(filter(None, drawn)))] += stop - start
    return quotas


def _stand_in(move: SlotMove, queues: Queues) -> SlotMove | None:
    """The move without its empty queues. A missing token is like one that everyone holds."""
    sources = tuple(source for source in move.sources if queues[source])
    if not sources:
        return None
    team = move.team if isinstance(move, Mix) else sources[0].holders | 1 << sources[0].owner
    return Mix(team, sources)


def _planned(amounts: Amounts, scale: float, queues: Queues) -> Iterator[Step]:
    planned = {move: round(amount * scale) for move, amount in _quotas(amounts).items()}
    quotas = dict(planned)
    # Tokens mostly gain holders, so this order runs with the flow.
    moves = sorted(quotas, key=lambda move: max(q.holders.bit_count() for q in move.sources))
    while True:
        before = sum(quotas.values())
        for move in moves:
            while slots := min(quotas[move], *(queues[source] for source in move.sources)):
                quotas[move] -= slots
                yield move, slots
        if sum(quotas.values()) < before:
            continue
        # Moves can wait for each other in a ring. What chance alone leaves over is for greedy.
        behind = [
            m for m in moves if quotas[m] > _CHANCE * isqrt(planned[m]) and _stand_in(m, queues)
        ]
        if not behind:
            break
        move = max(behind, key=lambda move: quotas[move] / planned[move])
        partial = _stand_in(move, queues) or move
        slots = min(isqrt(planned[move]), *(queues[source] for source in partial.sources))
        quotas[move] -= slots
        yield partial, slots
    blocks: dict[int, list[tuple[Queue, int]]] = defaultdict(list)
    for column, amount in amounts:
        if column.kind == "in block":
            blocks[column.team].append((column.sources[0], round(amount * scale)))
    for team, wanted in blocks.items():
        counts = tuple((queue, n) for queue, most in wanted if (n := min(most, queues[queue])))
        if len(owners := {queue.owner for queue, _ in counts}) > 1:
            yield Block(team & sum(1 << owner for owner in owners), counts)


def _greedy(queues: Queues) -> Iterator[Step]:
    """The least heard token goes first, with as many partners as fit."""
    while seed := queues.least_heard():
        sources, team, candidates = [seed], 1 << seed.owner, seed.holders
        while candidates:
            owner = first(candidates)
            candidates &= candidates - 1
            offered = islice(queues.of_owner[owner], _QUEUES_WEIGHED)
            if fitting := [holders for holders in offered if holders & team == team]:
                holders = max(fitting, key=lambda h: ((h & candidates).bit_count(), -h))
                sources.append(Queue(owner, holders))
                team, candidates = team | 1 << owner, candidates & holders
        onlookers = reduce(and_, (source.holders for source in sources))
        yield (
            Mix(team | onlookers, tuple(sorted(sources))),
            min(queues[source] for source in sources),
        )


def steps(amounts: Amounts, scale: float, queues: Queues) -> Iterator[Step]:
    """The caller carries out each step and updates the queues before it asks for the next."""
    yield from _planned(amounts, scale, queues)
    yield from _greedy(queues)
