"""Changes to a scenario's graph and channel that keep all of its other parts in step."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from becsi_core import checks, limits
from becsi_core.errors import InputError
from becsi_core.exact import exact
from becsi_core.graphs import layout
from becsi_core.scenario import Scenario


def restricted(scenario: Scenario, receivers: Sequence[int]) -> Scenario:
    """The problem of these receivers alone, numbered in the given order."""
    kept = [checks.receiver(r, "receivers", scenario.receivers) - 1 for r in receivers]
    number = {index + 1: new for new, index in enumerate(kept, 1)}
    law: dict[str, Fraction] = defaultdict(Fraction)
    for pattern, chance in dict(scenario.joint_erasure).items():
        law["".join(pattern[index] for index in kept)] += exact(chance)
    per_receiver = {
        key: [values[index] for index in kept]
        for key in ("weights", "erasure", "labels", "positions", "messages")
        if (values := getattr(scenario, key))
    }
    partial = {
        key: [
            replace(part, holder=number[part.holder], about=number[part.about])
            for part in getattr(scenario, key)
            if part.holder in number and part.about in number
        ]
        for key in ("equations", "shares")
    }
    return replace(
        scenario,
        knows=[[number[j] for j in scenario.knows[index] if j in number] for index in kept],
        correlation=scenario.correlation if len(kept) > 1 else 0,
        joint_erasure={pattern: min(1.0, float(chance)) for pattern, chance in law.items()},
        flips=[(slot, number[who]) for slot, who in scenario.flips if who in number],
        **per_receiver | partial,  # type: ignore[arg-type]
    )


def pinned(scenario: Scenario) -> Scenario:
    """With its positions written down, so that a change of arcs moves nothing."""
    return replace(scenario, positions=layout(scenario))


def without_receiver(scenario: Scenario, receiver: int) -> Scenario:
    others = [other for other in range(1, scenario.receivers + 1) if other != receiver]
    return replace(restricted(pinned(scenario), others), name="")


def with_receiver(scenario: Scenario, position: Sequence[float]) -> Scenario:
    """One more receiver, which knows nothing and has the others' ε if they share one."""
    marginals = set(scenario.channel.erasure)
    loss = float(marginals.pop()) if len(marginals) == 1 else 0.0
    law = dict(scenario.joint_erasure)
    if scenario.correlation < 0:
        receptions = scenario.channel.receptions().items()
        law = {f"{got:02b}"[::-1]: float(chance) for got, chance in receptions}
    outcomes = {"0": exact(loss), "1": 1 - exact(loss)}
    return replace(
        scenario,
        name="",
        knows=[*scenario.knows, ()],
        weights=[*scenario.weights, 1],
        erasure=() if law else [*scenario.erasure, loss],
        correlation=0 if law else scenario.correlation,
        joint_erasure={
            pattern + got: float(exact(chance) * share)
            for pattern, chance in law.items()
            for got, share in outcomes.items()
            if share
        },
        labels=scenario.labels and [*scenario.labels, ""],
        messages=scenario.messages and [*scenario.messages, ""],
        positions=[*layout(scenario), position],
    )


def with_arc(scenario: Scenario, tail: int, head: int, present: bool) -> Scenario:
    knows = [set(known) for known in scenario.knows]
    known = knows[checks.receiver(tail, "arc", scenario.receivers) - 1]
    (known.add if present else known.discard)(head)
    return replace(scenario, knows=[sorted(known) for known in knows], name="")


def with_entry(scenario: Scenario, key: str, receiver: int, value: object) -> Scenario:
    """One receiver's arcs, label, position or message changed."""
    entries = list(getattr(scenario, key) or [""] * scenario.receivers)
    entries[checks.receiver(receiver, key, scenario.receivers) - 1] = value
    return replace(scenario, **{key: entries})  # type: ignore[arg-type]


def with_weights(scenario: Scenario, weights: Sequence[float]) -> Scenario:
    """Equations gain or lose trailing zeros; one that would lose a packet is an error."""
    sized = replace(scenario, weights=weights, equations=())
    equations = []
    for entry in scenario.equations:
        length = min(int(sized.weights[entry.about - 1]), limits.EQUATION_PACKETS + 1)
        if any(any(row[length:]) for row in entry.rows):
            raise InputError(
                f"weights, receiver {entry.about}",
                f"an equation uses more than {length} of its packets; change the equation first",
            )
        rows = [[*row[:length], *[0] * (length - len(row))] for row in entry.rows]
        equations.append(replace(entry, rows=rows))
    return replace(sized, equations=equations)


def with_weight(scenario: Scenario, receiver: int, weight: float) -> Scenario:
    weights = list(scenario.weights)
    weights[checks.receiver(receiver, "weights", scenario.receivers) - 1] = weight
    return with_weights(scenario, weights)


def multiplied(scenario: Scenario, factor: float) -> Scenario:
    """The same problem with messages `factor` times as long. Fixed amounts grow with them."""

    def times(amount: float) -> float:
        return float(exact(amount) * exact(factor))

    shares = scenario.shares
    if scenario.share_unit == "packets":
        shares = [replace(s, size=times(s.size), start=times(s.start)) for s in shares]
    return replace(scenario, weights=list(map(times, scenario.weights)), shares=shares)


def with_flip(scenario: Scenario, slot: int, receiver: int) -> Scenario:
    flips = {tuple(flip) for flip in scenario.flips} ^ {(slot, receiver)}
    return replace(scenario, flips=sorted(flips))


def with_erasure(scenario: Scenario, receivers: Sequence[int], loss: float) -> Scenario:
    """These receivers' ε set to `loss`. A joint law keeps the law of all the others."""
    if scenario.joint_erasure and scenario.receivers == 2:
        scenario = with_pair_erasure(scenario, (1, 2), scenario.channel.all_lose(0b11))
    if not scenario.joint_erasure:
        erasure = [loss if i in receivers else old for i, old in enumerate(scenario.erasure, 1)]
        return replace(scenario, erasure=erasure)
    law = {pattern: exact(chance) for pattern, chance in dict(scenario.joint_erasure).items()}
    for receiver in receivers:
        old, new = scenario.channel.erasure[receiver - 1], exact(loss)
        source, target = "10" if new >= old else "01"
        moved = (new - old) / (1 - old) if new >= old else (old - new) / old
        for pattern, chance in list(law.items()):
            if pattern[receiver - 1] == source and moved:
                other = pattern[: receiver - 1] + target + pattern[receiver:]
                law[pattern] -= chance * moved
                law[other] = law.get(other, 0) + chance * moved
    return replace(scenario, joint_erasure={p: min(1.0, float(c)) for p, c in law.items() if c})


def pair_erasure_range(scenario: Scenario, pair: Sequence[int]) -> tuple[Fraction, Fraction]:
    """What ε of the pair can be. Among more receivers it cannot go below independence."""
    a, b = (scenario.channel.erasure[receiver - 1] for receiver in pair)
    return (max(Fraction(0), a + b - 1) if scenario.receivers == 2 else a * b), min(a, b)


def with_pair_erasure(scenario: Scenario, pair: Sequence[int], joint: float | Fraction) -> Scenario:
    """The correlation under which both receivers lose a slot with probability `joint`."""
    a, b = (scenario.channel.erasure[receiver - 1] for receiver in pair)
    low, high = pair_erasure_range(scenario, pair)
    excess = min(max(exact(joint), low), high) - a * b
    correlation = excess and excess / (high - a * b if excess > 0 else a * b - low)
    erasure = [float(loss) for loss in scenario.channel.erasure]
    return replace(scenario, joint_erasure=(), erasure=erasure, correlation=float(correlation))
