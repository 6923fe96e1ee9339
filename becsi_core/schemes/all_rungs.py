"""All of the classical schemes, side by side."""

from dataclasses import replace

from becsi_core.bounds.mwais import mwais
from becsi_core.budget import Budget
from becsi_core.scenario import Scenario
from becsi_core.schemes import covers
from becsi_core.schemes.binary import minrank
from becsi_core.schemes.rung import Rung

SCHEMES = {
    "clique cover": covers.clique_cover,
    "cycle cover": covers.cycle_cover,
    "partial clique cover": covers.partial_clique_cover,
    "fractional clique cover": covers.fractional_clique_cover,
    "local clique cover": covers.local_clique_cover,
    "fractional local clique cover": covers.fractional_local_clique_cover,
    "minrank": minrank,
}


def ladder(scenario: Scenario, budget: Budget | None = None) -> tuple[Rung, ...]:
    """A rung for each scheme, in the textbook's order. A later one is not always shorter.

    >>> print(*(rung.value for rung in ladder(Scenario([[2], [3], [1]]))))
    3 2 2 3 2 2 2
    """
    budget, rungs = budget or Budget(), list[Rung]()
    for name, scheme in SCHEMES.items():
        budget.report(name.capitalize())
        rungs.append(scheme(scenario, budget.part(1 / (len(SCHEMES) + 1 - len(rungs)))))
    if all(rung.proven for rung in rungs):
        return tuple(rungs)
    floor = mwais(Scenario(scenario.knows, scenario.weights), budget).value
    return tuple(replace(rung, proven=rung.proven or rung.value == floor) for rung in rungs)
