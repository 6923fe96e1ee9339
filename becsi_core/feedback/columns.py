"""The columns of the feedback LP, which depend on the number of receivers alone.

`programme` states the LP. Its rows come in three sections, each indexed by a receiver and a set:
queue rows  (owner, holders): what enters the queue leaves it
mix rows    (member, team): the member's tokens fit into the team's mix slots
block rows  (member, team): what the member lacks fits into the team's block slots that it receives
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from becsi_core.bitsets import all_of, contains, has_several, members, subsets, without
from becsi_core.feedback.moves import Mix, OneWay, Queue, SlotMove

ONE_WAY_RECEIVERS = 5
"""The most receivers for which the LP has one-way moves."""
ALWAYS = -1
"""In place of a reception (the set that gets a slot): the term holds whoever gets the slot."""


class Column(NamedTuple):
    """One variable of the LP.

    The kinds "mix", "block" and "one way" count slots, and cost 1. The kinds "in mix" and "in
    block" count how much of a team's slots one queue uses, and cost nothing.
    """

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
    """The matrix without a channel. An entry is the sum over its terms of sign · P(reception)."""

    count: int
    columns: list[Column]
    terms: NDArray[np.int32]
    """Rows of (column, row, reception, sign), sorted by column."""

    @property
    def queue_rows(self) -> int:
        return self.count * _set_count(self.count)


def _set_count(count: int) -> int:
    """The number of sets of `count` receivers, which is the number of rows for each receiver."""
    return 1 << count


def queue_row(count: int, queue: Queue) -> int:
    return queue.owner * _set_count(count) + queue.holders


def mix_row(count: int, team: int, member: int) -> int:
    return (count + member) * _set_count(count) + team


def block_row(count: int, team: int, member: int) -> int:
    return (2 * count + member) * _set_count(count) + team


def _columns(count: int) -> Iterator[Column]:
    everyone = all_of(count)
    queues = [
        [Queue(i, holders) for holders in subsets(without(everyone, i))] for i in range(count)
    ]
    for team in range(1, everyone + 1):
        yield Column("mix", team)
        own = [queue for member in members(team) for queue in queues[member]]
        for queue in own:
            rest_of_team_holds_it = (team & ~queue.holders) == (1 << queue.owner)
            if rest_of_team_holds_it:
                yield Column("in mix", team, (queue,))
        # A block for one receiver is plain retransmission, which a mix does as well.
        if has_several(team):
            yield Column("block", team)
            yield from (Column("in block", team, (queue,)) for queue in own)
    for i, j in permutations(range(count) if count <= ONE_WAY_RECEIVERS else (), 2):
        for first, second, trades in product(queues[i], queues[j], (True, False)):
            if contains(second.holders, i) and not contains(first.holders, j):
                yield Column("one way", (1 << i) | (1 << j), (first, second), trades)


def _terms(count: int, column: Column) -> Iterator[tuple[int, int, int]]:
    """The column's terms, as (row, reception, sign). In a queue's row, what leaves is positive."""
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
