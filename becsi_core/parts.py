"""The strongly connected parts of a graph. Without erasures their broadcast times add up."""

from dataclasses import dataclass

from becsi_core.bitsets import first, mask_of, members, strong_components
from becsi_core.scenario import Scenario


@dataclass(frozen=True)
class Subgraph:
    """Some receivers as an errorless scenario of their own, numbered from 1 again."""

    indices: tuple[int, ...]
    scenario: Scenario

    def widen(self, group: int) -> int:
        return mask_of(self.indices[position] for position in members(group))


def subgraph(scenario: Scenario, group: int) -> Subgraph:
    indices = tuple(members(group))
    number = {index: position for position, index in enumerate(indices, 1)}
    knows = [[number[j] for j in members(scenario.known_masks[i] & group)] for i in indices]
    return Subgraph(indices, Scenario(knows, [scenario.weights[index] for index in indices]))


def cyclic_parts(scenario: Scenario, within: int) -> list[int]:
    """The parts with more than one receiver, the smallest first."""
    parts = strong_components(scenario.known_masks, scenario.knower_masks, within)
    return sorted((p for p in parts if p & p - 1), key=lambda p: (p.bit_count(), first(p)))
