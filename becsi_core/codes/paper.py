"""Recognises the paper's families in a graph, under any numbering, and applies their codes."""

from collections.abc import Mapping, Sequence

from becsi_core.bitsets import first, mask_of, members, numbered, strong_components
from becsi_core.codes import families
from becsi_core.codes.cover import plain_cover
from becsi_core.codes.xor_code import Part, Round, XorCode
from becsi_core.scenario import Scenario


def paper_code(scenario: Scenario) -> XorCode:
    """The paper's code for each strongly connected part, or a cover where it has none.

    >>> code = paper_code(Scenario([[2], [3], [1]]))
    >>> code.slots, code.parts[0].title
    ((((1, 1), (2, 1)), ((2, 1), (3, 1))), 'Directed cycle')
    """
    return paper_rounds(scenario, scenario.packets())


def paper_rounds(scenario: Scenario, packets: Sequence[int]) -> XorCode:
    arcs = scenario.known_masks
    loopless = mask_of(index for index, known in enumerate(arcs) if not known >> index & 1)
    components = strong_components(arcs, scenario.knower_masks, loopless)
    parts, rounds = [], []
    for component in sorted((c for c in components if c & c - 1), key=first):
        part, found = _component_code(scenario, component, packets)
        parts.append(part)
        rounds += found
    if lone := sum(component for component in components if not component & component - 1):
        queues = {index: packets[index] for index in members(lone)}
        parts.append(Part("Acyclic", "Corollary 11", numbered(lone), sum(queues.values())))
        rounds += families.uncoded(queues)
    return XorCode("paper", tuple(rounds), parts=tuple(parts))


def _component_code(
    scenario: Scenario, component: int, packets: Sequence[int]
) -> tuple[Part, list[Round]]:
    around = {index: scenario.known_masks[index] & component for index in members(component)}
    queues = {index: packets[index] for index in around}
    count, least, receivers = len(around), min(queues.values()), numbered(component)
    degrees = [heads.bit_count() for heads in around.values()]
    undirected = all(around[i] == scenario.knower_masks[i] & component for i in around)
    if undirected and sum(degrees) == 2 * (count - 1):
        part = Part("Tree", "Proposition 2", receivers, _tree_weight(around, packets))
        return part, families.forest(around, queues)
    if set(degrees) == {1}:
        part = Part("Directed cycle", "Corollary 11", receivers, sum(queues.values()) - least)
        return part, families.directed_cycle(_walk(around), queues)
    if undirected and set(degrees) == {2} and count > 3:
        cycle = _walk(around)
        weight = families.cycle_weight([packets[index] for index in cycle])
        if count % 2:
            part = Part("Odd cycle", "Proposition 5", receivers, weight + (least + 1) // 2)
            return part, families.odd_cycle(cycle, queues)
        part = Part("Even cycle", "Proposition 4", receivers, weight)
        return part, families.even_cycle(cycle, queues)
    if undirected and set(degrees) == {count - 3}:
        ring = _walk({i: component & ~heads ^ 1 << i for i, heads in around.items()})
        if len(ring) == count:
            weight = families.antihole_weight([packets[index] for index in ring])
            if count % 2:
                slack = -(-least // (count // 2))
                part = Part("Odd antihole", "Proposition 8", receivers, weight + slack)
            else:
                part = Part("Even antihole", "Proposition 7", receivers, weight)
            return part, families.antihole(ring, queues)
    part = Part("Cliques and cycles", "beyond the paper", receivers, None)
    return part, plain_cover(scenario.known_masks, scenario.knower_masks, queues)


def _walk(around: Mapping[int, int]) -> list[int]:
    nodes = [min(around)]
    seen = 1 << nodes[0]
    while onward := around[nodes[-1]] & ~seen:
        nodes.append(first(onward))
        seen |= 1 << nodes[-1]
    return nodes


def _tree_weight(around: Mapping[int, int], packets: Sequence[int]) -> int:
    """W* of a tree: each node adds what it weighs beyond its children's additions."""
    order, parent = [min(around)], {min(around): -1}
    for node in order:
        for child in members(around[node]):
            if child not in parent:
                parent[child] = node
                order.append(child)
    below, total = dict.fromkeys([-1, *order], 0), 0
    for node in reversed(order):
        gain = max(0, packets[node] - below[node])
        below[parent[node]] += gain
        total += gain
    return total
