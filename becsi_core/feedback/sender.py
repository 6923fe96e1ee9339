"""Runs the feedback code on a channel, counting slots or with real coding vectors.

Both ways take the same steps on the same erasures, so they take the same number of slots.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from becsi_core import fields, limits
from becsi_core.bitsets import mask_of, members
from becsi_core.budget import Budget
from becsi_core.feedback.moves import Block, Mix, Queue, SlotMove
from becsi_core.feedback.policy import Queues, steps
from becsi_core.feedback.programme import FeedbackPlan, FeedbackProgramme
from becsi_core.feedback.vectors import Vectors
from becsi_core.fields import Matrix
from becsi_core.naming import piece_name
from becsi_core.needs import own_needs
from becsi_core.parts import subgraph
from becsi_core.scenario import Scenario
from becsi_core.side_information import Equations
from becsi_core.simulation.erasures import Erasures
from becsi_core.simulation.payloads import all_decode, message_spans, side_rows
from becsi_core.simulation.preprocessing import own_dimension
from becsi_core.simulation.run import Token, Transmission


class FeedbackCode:
    """It uses the arrows, and of partial side information only what owners know themselves."""

    def __init__(self, scenario: Scenario, budget: Budget, one_way: bool = True) -> None:
        self._scenario = scenario
        needs = own_needs(scenario)
        self._indices = [index for index, need in enumerate(needs) if need]
        group, self._starts, plan = mask_of(self._indices), list[Queue](), None
        if not group:
            plan = FeedbackPlan(Fraction(0), (), ())
        else:
            knowers = subgraph(scenario, group).scenario.knower_masks
            self._starts = [Queue(*start) for start in enumerate(knowers)]
            if len(self._indices) <= limits.FEEDBACK_RECEIVERS:
                programme = FeedbackProgramme(scenario, group, one_way)
                plan = programme.plan([needs[index] for index in self._indices], budget)
        self._amounts = plan.amounts if plan else ()
        self.method = "feedback code" if plan else "greedy feedback code"
        self.predicted: Fraction | None = plan.time if plan else None

    def _queues(self, times: int = 1) -> Queues:
        queues = Queues(len(self._starts))
        packets = self._scenario.packets()
        for queue, index in zip(self._starts, self._indices):
            known = own_dimension(self._scenario, index + 1, times)
            queues.add(queue, packets[index] * times - known)
        return queues

    def count(self, erasures: Erasures, times: int = 1) -> int:
        queues = self._queues(times)
        for step in steps(self._amounts, times, queues):
            if isinstance(step, Block):
                needs = [0] * self._scenario.receivers
                for member in members(step.team):
                    needs[self._indices[member]] = step.needs(member)
                erasures.until_each(needs)
                _drain(queues, step)
            else:
                _advance(queues, step[0], erasures.tally(step[1], self._indices))
        return erasures.used

    def transmit(self, erasures: Erasures) -> tuple[list[Token], list[Transmission], bool]:
        scenario = _with_own_equations(self._scenario)
        queues, air = self._queues(), _Air(scenario, self._indices, self._starts, erasures)
        for step in steps(self._amounts, 1, queues):
            if isinstance(step, Block):
                air.block(step)
                _drain(queues, step)
            else:
                tally: dict[int, int] = defaultdict(int)
                for _ in range(step[1]):
                    tally[air.slot(step[0])] += 1
                _advance(queues, step[0], tally)
        return air.tokens, air.trace, all_decode(scenario, air.trace)


def _advance(queues: Queues, move: SlotMove, tally: dict[int, int]) -> None:
    for received, slots in sorted(tally.items()):
        for source, holders in zip(move.sources, move.outcome(received)):
            if holders != source.holders:
                queues.add(source, -slots)
                if holders is not None:
                    queues.add(Queue(source.owner, holders), slots)


def _drain(queues: Queues, block: Block) -> None:
    for queue, count in block.counts:
        queues.add(queue, -count)


def _with_own_equations(scenario: Scenario) -> Scenario:
    """An owner's share of its message becomes its first packets."""
    equations = [
        Equations(
            r, r, np.eye(own_dimension(scenario, r), scenario.packets()[r - 1], dtype=int).tolist()
        )
        for r in sorted({share.about for share in scenario.shares})
    ]
    return replace(scenario, equations=[*scenario.equations, *equations], shares=())


class _Air:
    """The tokens themselves and the record of the slots. Members are numbered as in `indices`."""

    def __init__(
        self,
        scenario: Scenario,
        indices: Sequence[int],
        starts: Sequence[Queue],
        erasures: Erasures,
    ) -> None:
        self._indices, self._erasures = indices, erasures
        self._waiting: dict[Queue, deque[int]] = defaultdict(deque)
        self.tokens: list[Token] = []
        self.trace: list[Transmission] = []
        spans, packets, owners = message_spans(scenario), [], []
        for index, start in zip(indices, starts):
            own = side_rows(scenario, index + 1, index + 1)
            for packet in sorted(set(range(own.shape[1])) - set(fields.row_reduce(own)[1])):
                self._waiting[start].append(len(self.tokens))
                name = piece_name(index + 1, packet + 1)
                self.tokens.append(Token(index + 1, name, self._numbers(start.holders)))
                packets.append(spans[index].start + packet)
                owners.append(start.owner)
        rows = np.eye(spans[-1].stop, dtype=np.uint8)[packets]
        self._vectors = Vectors(rows, owners, len(indices), scenario.seed)

    def _numbers(self, group: int) -> tuple[int, ...]:
        return tuple(self._indices[member] + 1 for member in members(group))

    def _listed(self, group: int) -> str:
        return ", ".join(map(str, self._numbers(group)))

    def _next(self) -> tuple[tuple[int, ...], int]:
        """Who gets the next slot. The draw of a packet never looks at it."""
        row = self._erasures.take(1)[0]
        return tuple((np.flatnonzero(row) + 1).tolist()), mask_of(
            np.flatnonzero(row[self._indices]).tolist()
        )

    def slot(self, move: SlotMove) -> int:
        tokens = [self._waiting[source][0] for source in move.sources]
        everyone, received = self._next()
        packet: Matrix
        if isinstance(move, Mix):
            packet = self._vectors.mix(move, tokens, received)
            stage = f"Mix for {self._listed(move.team)}" if len(tokens) > 1 else "Single packet"
        else:
            packet = self._vectors.one_way(move, tokens, received)
            served, keeper = (self._listed(1 << source.owner) for source in move.sources)
            stage = f"One-way mix for {served}, kept by {keeper}"
        moves = []
        for token, source, holders in zip(tokens, move.sources, move.outcome(received)):
            if holders != source.holders:
                self._waiting[source].popleft()
                if holders is not None:
                    self._waiting[Queue(source.owner, holders)].append(token)
                moves.append(
                    (token, self._numbers(1 << source.owner if holders is None else holders))
                )
        self.trace.append(Transmission(stage, tuple(tokens), packet, everyone, tuple(moves)))
        return received

    def block(self, block: Block) -> None:
        taken = {self._waiting[q].popleft(): q for q, count in block.counts for _ in range(count)}
        tokens, stage = list(taken), f"Block for {self._listed(block.team)}"
        unknowns = {
            m: self._vectors.open_block(m, [t for t, q in taken.items() if not q.holders >> m & 1])
            for m in members(block.team)
        }
        named = tuple(tokens)
        while waiting := [member for member, columns in unknowns.items() if columns]:
            everyone, received = self._next()
            packet = self._vectors.block(tokens, unknowns, received)
            finished = [member for member in waiting if not unknowns[member]]
            moves = tuple(
                (token, self._numbers(1 << member))
                for member in finished
                for token, queue in taken.items()
                if queue.owner == member
            )
            self.trace.append(Transmission(stage, named, packet, everyone, moves))
