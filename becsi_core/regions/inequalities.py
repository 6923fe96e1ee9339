"""The inequalities of Corollary 7, order by order, each marked as a facet or as redundant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import permutations

from becsi_core.bitsets import members, without
from becsi_core.bounds.orders import TimeBound
from becsi_core.bounds.time_bound import order_bound, time_bound
from becsi_core.budget import Budget
from becsi_core.exact import ZERO, exact
from becsi_core.knowledge import LinearKnowledge
from becsi_core.regions.outer import outer_region
from becsi_core.regions.region import Point
from becsi_core.scenario import Scenario

ALL_ORDERS_UP_TO = 4
FACETS_CHECKED_UP_TO = 10


@dataclass(frozen=True)
class Inequality:
    """Σ coefficients·r ≤ 1 for one order. `bound` is the same sum at the scenario's weights."""

    bound: TimeBound
    is_facet: bool | None
    """None where that was not decided."""
    on_its_face: Point | None = None
    """Rates on the facet, in its interior where one was found."""

    @property
    def coefficients(self) -> Point:
        return _coefficients(self.bound)


def _coefficients(bound: TimeBound) -> Point:
    terms = sorted(bound.terms, key=lambda term: term.receiver)
    return tuple((1 - term.known.fraction) / (1 - term.group_erasure) for term in terms)


def _load(coefficients: Point, rates: Sequence[Fraction]) -> Fraction:
    return sum((a * rate for a, rate in zip(coefficients, rates)), ZERO)


def order_inequalities(scenario: Scenario, budget: Budget) -> tuple[Inequality, ...]:
    """Every order of a few receivers; of more, orders that bind at the scenario's weights.

    >>> rows = order_inequalities(Scenario([[2], []], erasure=[0.5, 0.5]), Budget())
    >>> [(row.bound.order, row.is_facet) for row in rows]
    [((2, 1), True), ((1, 2), True)]
    """
    # A fixed amount of side information bends an order's inequality into several.
    is_linear = not (scenario.shares and scenario.share_unit == "packets")
    if scenario.receivers <= ALL_ORDERS_UP_TO:
        orders = permutations(range(1, scenario.receivers + 1))
        rows = [Inequality(order_bound(scenario, order), None) for order in orders]
        rows = _marked(scenario, rows, budget) if is_linear else rows
        return tuple(sorted(rows, key=lambda row: (-row.bound.value, not row.is_facet)))
    if is_linear and scenario.receivers <= FACETS_CHECKED_UP_TO:
        found = {row.coefficients: row for row in _binding_facets(scenario, budget)}
        if found:
            return tuple(found.values())
    return (Inequality(time_bound(scenario, budget), None),)


def _marked(scenario: Scenario, rows: list[Inequality], budget: Budget) -> list[Inequality]:
    region = outer_region(scenario, budget=budget)
    if not region.complete:
        return rows
    centres = {}
    for facet in region.facets:
        corners = [vertex for vertex in region.vertices if facet.load(vertex) == 1]
        centres[facet.coefficients] = tuple(sum(r, ZERO) / len(corners) for r in zip(*corners))
    return [
        Inequality(row.bound, row.coefficients in centres, centres.get(row.coefficients))
        for row in rows
    ]


def _binding_facets(scenario: Scenario, budget: Budget) -> Iterator[Inequality]:
    """Among the binding orders, the one with the largest coefficients by some priority.

    That one is no average of other inequalities, nor below one, so it is a facet. Each rotation of
    the receivers is tried as the priority.
    """
    count, last_steps = scenario.receivers, _best_last_steps(scenario, budget)
    if not last_steps:
        return
    largest = max(value for value, _ in last_steps)
    ends = [group for group, (value, _) in enumerate(last_steps) if value == largest]
    for start in range(count):
        priority = [(start + place) % count for place in range(count)]

        @cache
        def best(group: int, start: int = start) -> tuple[Point, tuple[int, ...]]:
            """The coefficients by priority, and the order, of the group's best binding order."""
            choices = []
            for index, slope in last_steps[group][1]:
                before, order = best(without(group, index))
                place = (index - start) % count
                choices.append(
                    ((*before[:place], slope, *before[place + 1 :]), (*order, index + 1))
                )
            return max(choices, default=((ZERO,) * count, ()))

        bound = order_bound(scenario, max(map(best, ends))[1])
        if budget.spent or not any(_coefficients(bound)):
            return
        yield Inequality(bound, True, _inside_face(scenario, bound, priority))


def _best_last_steps(
    scenario: Scenario, budget: Budget
) -> list[tuple[Fraction, list[tuple[int, Fraction]]]]:
    """For each group, the largest sum of its orders, and each last receiver that gives it.

    A last receiver comes with its coefficient. The list is empty if time runs out.
    """
    knowledge, table = LinearKnowledge(scenario), [(ZERO, list[tuple[int, Fraction]]())]
    for group in range(1, 1 << scenario.receivers):
        if budget.spent:
            return []
        heard = 1 - scenario.channel.all_lose(group)
        slopes = {i: (1 - knowledge.known(i, group).fraction) / heard for i in members(group)}
        sums = {
            index: table[without(group, index)][0] + slope * exact(scenario.weights[index])
            for index, slope in slopes.items()
        }
        largest = max(sums.values())
        table.append((largest, [(i, slopes[i]) for i in sums if sums[i] == largest]))
    return table


def _inside_face(scenario: Scenario, bound: TimeBound, priority: Sequence[int]) -> Point | None:
    """The weights, tilted toward the priority as far as this order still binds."""
    coefficients, weights = _coefficients(bound), [exact(weight) for weight in scenario.weights]
    tilts = (Fraction(1, 2), Fraction(1, 10), Fraction(1, 50)) if scenario.all_or_nothing else ()
    rates = weights
    for tilt in tilts:
        tilted = [k * (1 + tilt / (1 + priority.index(i))) for i, k in enumerate(weights)]
        trial = replace(scenario, weights=[float(k / (max(tilted) or 1)) for k in tilted])
        if order_bound(trial, bound.order).value == time_bound(trial).value:
            rates = tilted
            break
    load = _load(coefficients, rates)
    return tuple(rate / load for rate in rates) if load else None
