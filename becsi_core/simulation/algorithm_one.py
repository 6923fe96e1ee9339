"""Algorithm I of the paper, for two receivers."""

from collections import deque
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from becsi_core.bitsets import numbered
from becsi_core.exact import exact
from becsi_core.fields import Matrix
from becsi_core.naming import combination
from becsi_core.scenario import Scenario
from becsi_core.simulation.erasures import Erasures
from becsi_core.simulation.payloads import message_spans
from becsi_core.simulation.preprocessing import Dimensions, bases, known_packets
from becsi_core.simulation.run import Token, Transmission

STAGES = ("Phase 1, message 1", "Phase 1, message 2", "Phase 2", "Phase 3")


def proposition_one(
    scenario: Scenario, overheard: Sequence[Fraction | int], nobody: Sequence[Fraction | int]
) -> Fraction:
    """The time that the three phases take in the limit, summed as the proof sums them."""
    losses, both = scenario.channel.erasure, scenario.channel.all_lose(0b11)
    return sum(nobody, Fraction(0)) / (1 - both) + max(
        (known + fresh * (loss - both) / (1 - both)) / (1 - loss)
        for known, fresh, loss in zip(overheard, nobody, losses)
    )


def limit_time(scenario: Scenario) -> Fraction:
    """Proposition 1 for the scenario's exact shares."""
    overheard, nobody = [], []
    for owner, weight in enumerate(scenario.weights, 1):
        pooled = known_packets(scenario, owner, 1, 2)
        overheard.append(pooled - known_packets(scenario, owner, owner))
        nobody.append(exact(weight) - pooled)
    return proposition_one(scenario, overheard, nobody)


def count_slots(sizes: Sequence[Dimensions], erasures: Erasures) -> int:
    overheard = [
        size.other + size.nobody - int(erasures.until_any([0, 1], size.nobody)[index])
        for index, size in enumerate(sizes)
    ]
    erasures.until_each(overheard)
    return erasures.used


def transmit(scenario: Scenario, erasures: Erasures) -> tuple[list[Token], list[Transmission]]:
    spans = message_spans(scenario)
    tokens: list[Token] = []
    vectors: list[Matrix] = []
    for owner in (1, 2):
        for basis, holders in zip(bases(scenario, owner), [(owner,), (3 - owner,), ()]):
            for row in basis:
                tokens.append(Token(owner, combination(owner, row.tolist()), holders))
                vectors.append(np.zeros(spans[-1].stop, dtype=np.uint8))
                vectors[-1][spans[owner - 1]] = row

    def queue(owner: int, *holders: int) -> deque[int]:
        return deque(i for i, t in enumerate(tokens) if (t.owner, t.holders) == (owner, holders))

    overheard = {1: queue(1, 2), 2: queue(2, 1)}
    moves: tuple[tuple[int, tuple[int, ...]], ...]
    trace = []
    for owner in (1, 2):
        for token in queue(owner):
            received: tuple[int, ...] = ()
            while not received:
                received = numbered(erasures.next_mask())
                moves = ((token, received),) if received else ()
                trace.append(
                    Transmission(STAGES[owner - 1], (token,), vectors[token], received, moves)
                )
            if owner not in received:
                overheard[owner].append(token)
    while heads := {owner: waiting[0] for owner, waiting in overheard.items() if waiting}:
        received = numbered(erasures.next_mask())
        # The receiver that got the slot advances its own packet.
        moves = tuple((overheard[owner].popleft(), (1, 2)) for owner in received if owner in heads)
        packet = np.bitwise_xor.reduce([vectors[token] for token in heads.values()])
        stage = STAGES[2 if len(heads) == 2 else 3]
        trace.append(Transmission(stage, tuple(heads.values()), packet, received, moves))
    return tokens, trace
