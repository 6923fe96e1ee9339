"""The Shannon (polymatroid) bound, proved by the dual of its linear programme.

Variables  g(S) ≥ 0 for each set S of receivers: what the broadcast tells of the messages of S
           to one who knows all others
Minimise   g(everyone)
Rows       each receiver i, with U the messages it does not know: g(U) − g(U − i) ≥ its demand
           the elemental inequalities: g is monotone and submodular
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np

from becsi_core import limits
from becsi_core.bitsets import all_of, members, subsets, without
from becsi_core.bounds.mwais import mwais
from becsi_core.budget import Budget
from becsi_core.exact import ONE, ZERO
from becsi_core.exact_simplex import ExactProgramme
from becsi_core.parts import cyclic_parts, subgraph
from becsi_core.programmes import TOLERANCE, Optimum, cheapest, matrix_of
from becsi_core.scenario import Scenario

Inequality = dict[int, int]
"""Coefficients of g on sets of receivers."""


@dataclass(frozen=True)
class Step:
    """`multiplier` times: Σ coefficient·g(set) ≥ the demand of `receiver`, or ≥ 0 without one.

    A set is an integer whose bit i stands for receiver i + 1.
    """

    multiplier: Fraction
    coefficients: tuple[tuple[int, int], ...]
    receiver: int | None


@dataclass(frozen=True)
class ShannonBound:
    """Without erasures, time ≥ Σ factors[i]·demand[i] = `value`.

    Each of `proofs` adds up to that inequality for one strongly connected part. Other parts
    count their MWAIS. `complete` is False if a part was too large or time ran out.
    """

    value: Fraction
    factors: tuple[Fraction, ...]
    proofs: tuple[tuple[Step, ...], ...]
    complete: bool


def shannon_bound(scenario: Scenario, budget: Budget | None = None) -> ShannonBound:
    """The bound for the `knows` graph on an errorless channel.

    >>> print(shannon_bound(Scenario([[2, 5], [1, 3], [2, 4], [3, 5], [1, 4]])).value)
    5/2
    """
    budget = budget or Budget()
    parts = cyclic_parts(scenario, scenario.active)
    return shannon_on_parts(scenario, mwais(scenario, budget.part(0.5)).set, parts, budget)


def shannon_on_parts(
    scenario: Scenario, acyclic: Sequence[int], parts: Sequence[int], budget: Budget
) -> ShannonBound:
    """The bound of an acyclic set, improved by the LP in each given strongly connected part."""
    factors = [ZERO] * scenario.receivers
    for receiver in acyclic:
        factors[receiver - 1] = ONE
    proofs, complete = [], True
    for part in parts:
        fits = part.bit_count() <= limits.SHANNON_RECEIVERS
        steps = part_proof(scenario, part, budget) if fits else None
        complete &= steps is not None and not budget.spent
        found = {step.receiver - 1: step.multiplier for step in steps or () if step.receiver}
        gain = sum((found.get(i, ZERO) - factors[i]) * scenario.demands[i] for i in members(part))
        if steps and gain >= 0:
            proofs.append(steps)
            for index in members(part):
                factors[index] = found.get(index, ZERO)
    value = sum((factor * demand for factor, demand in zip(factors, scenario.demands)), ZERO)
    return ShannonBound(value, tuple(factors), tuple(proofs), complete)


@cache
def _elemental_inequalities(count: int) -> tuple[list[Inequality], Any]:
    """Submodularity and monotonicity in their elemental form, which implies all the rest."""
    everyone = all_of(count)
    rows = [{everyone: 1, without(everyone, index): -1} for index in range(count)]
    for a, b in combinations([1 << index for index in range(count)], 2):
        rows += [
            {rest | a: 1, rest | b: 1, rest | a | b: -1, rest: -1}
            for rest in subsets(everyone & ~(a | b))
        ]
    return rows, matrix_of(rows, 1 << count).T


def part_proof(scenario: Scenario, part: int, budget: Budget) -> tuple[Step, ...] | None:
    """Steps whose left sides add up to at most g(part), checked in rationals."""
    from scipy.sparse import vstack

    inner = subgraph(scenario, part)
    count = len(inner.indices)
    everyone = all_of(count)
    budget.report(f"Shannon bound on {count} receivers")
    unknown = [everyone & ~known for known in inner.scenario.known_masks]
    decoding = [{hidden: 1, without(hidden, index): -1} for index, hidden in enumerate(unknown)]
    elemental, elemental_matrix = _elemental_inequalities(count)
    # The column of the empty set is left out, as g is 0 there.
    matrix = vstack([matrix_of(decoding, everyone + 1).T, elemental_matrix], format="csc")[:, 1:]
    needs = [*map(float, inner.scenario.demands), *[0.0] * len(elemental)]
    costs = np.zeros(everyone)
    costs[-1] = 1  # The last variable is g(everyone).
    found = cheapest(costs, matrix, needs, budget, "highs-ipm" if count > 7 else "highs-ds")
    if found is None:
        return None
    rows = [*decoding, *elemental]
    duals = _exact_duals(rows, inner.scenario.demands, found, budget)
    total: dict[int, Fraction] = defaultdict(Fraction)
    for row, dual in duals.items():
        for group, coefficient in rows[row].items():
            total[group] += dual * coefficient
    # Exact duals add up to g(part), but rounded ones can leave small terms in other sets. Since
    # 0 ≤ g(S) ≤ g(part), dividing by the sum of the positive coefficients keeps the proof valid.
    scale = sum(amount for group, amount in total.items() if group and amount > 0) or ONE
    return tuple(
        Step(
            dual / scale,
            tuple((inner.widen(group), sign) for group, sign in rows[row].items() if group),
            inner.indices[row] + 1 if row < count else None,
        )
        for row, dual in duals.items()
    )


def _exact_duals(
    rows: Sequence[Inequality], demands: Sequence[Fraction], found: Optimum, budget: Budget
) -> dict[int, Fraction]:
    """The optimal duals in rationals, or rounded if time runs out."""
    columns: list[dict[int, int]] = [{} for _ in range(1 << len(demands))]
    for row, inequality in enumerate(rows):
        for group, coefficient in inequality.items():
            columns[group][row] = coefficient
    programme = ExactProgramme([*[0] * (len(columns) - 2), 1], columns[1:], len(rows))
    needs = [*demands, *[ZERO] * (len(rows) - len(demands))]
    if best := programme.solve(needs, found.basis, budget):
        return best.duals
    used = np.flatnonzero(found.duals > TOLERANCE).tolist()
    return {row: Fraction(round(found.duals[row] * 10**12), 10**12) for row in used}
