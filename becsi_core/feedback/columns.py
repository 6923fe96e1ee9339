"""The columns of the feedback programme, which depend on the number of receivers alone.

There is a row for each queue (what enters it leaves it), and two for each member of
each team: its tokens fit into the team's mix slots, and what it lacks into the team's block slots.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import members, subsets
from becsi_core.feedback.moves import Mix, OneWay, Queue, SlotMove

ONE_WAY_RECEIVERS = 5
ALWAYS = -1


class Column(NamedTuple):
    """`mix` and `block` count a team's slots; `in mix` and `in block` count one queue's part."""

    kind: str
    team: int
    sources: tuple[Queue, ...] = ()
    trades: bool = False

    @property
    def cost(self) -> int:
        return int(not self.kind.startswith("in "))

    @property
    def move(self) -> SlotMove:
        if self.kind == "one way":
            return OneWay((self.sources[0], self.sources[1]), self.trades)
        return Mix(self.team, self.sources)


@dataclass(frozen=True)
class Layout:
    """Each term adds `sign` to an entry, times the chance of its reception unless ALWAYS."""

    count: int
    columns: list[Column]
    terms: NDArray[np.int32]
    """Rows of (column, row, reception, sign), sorted by column."""

    @property
    def queue_rows(self) -> int:
        return self.count << self.count


def queue_row(count: int, queue: Queue) -> int:
    return queue.owner << count | queue.holders


def mix_row(count: int, team: int, member: int) -> int:
    return count + member << count | team


def block_row(count: int, team: int, member: int) -> int:
    return 2 * count + member << count | team


def _columns(count: int) -> Iterator[Column]:
    everyone = (1 << count) - 1
    queues = [[Queue(i, holders) for holders in subsets(everyone ^ 1 << i)] for i in range(count)]
    for team in range(1, everyone + 1):
        yield Column("mix", team)
        own = [queue for member in members(team) for queue in queues[member]]
        for queue in own:
            if team & ~queue.holders == 1 << queue.owner:
                yield Column("in mix", team, (queue,))
        # A block for one receiver is plain retransmission, which a mix does as well.
        if team & team - 1:
            yield Column("block", team)
            yield from (Column("in block", team, (queue,)) for queue in own)
    for i, j in permutations(range(count) if count <= ONE_WAY_RECEIVERS else (), 2):
        for first, second, trades in product(queues[i], queues[j], (True, False)):
            if second.holders >> i & 1 and not first.holders >> j & 1:
                yield Column("one way", 1 << i | 1 << j, (first, second), trades)


def _terms(count: int, column: Column) -> Iterator[tuple[int, int, int]]:
    team, receptions = column.team, range(1 << count)
    if column.kind == "mix":
        yield from ((mix_row(count, team, member), ALWAYS, 1) for member in members(team))
    elif column.kind == "block":
        for received in receptions:
            yield from ((block_row(count, team, m), received, 1) for m in members(team & received))
    elif column.kind == "in block":
        lacking = members(team & ~column.sources[0].holders)
        yield queue_row(count, column.sources[0]), ALWAYS, 1
        yield from ((block_row(count, team, member), ALWAYS, -1) for member in lacking)
    else:
        if column.kind == "in mix":
            yield mix_row(count, team, column.sources[0].owner), ALWAYS, -1
        move = column.move
        for received in receptions:
            for source, holders in zip(move.sources, move.outcome(received)):
                if holders != source.holders:
                    yield queue_row(count, source), received, 1
                    if holders is not None:
                        yield queue_row(count, Queue(source.owner, holders)), received, -1


@cache
def layout(count: int) -> Layout:
    columns = list(_columns(count))
    terms = [(c, *term) for c, column in enumerate(columns) for term in _terms(count, column)]
    return Layout(count, columns, np.array(terms, dtype=np.int32))
