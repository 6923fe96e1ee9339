"""Sets of receivers as integers. Bit i stands for receiver i + 1."""

from collections.abc import Iterable, Iterator, Sequence


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def first(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def mask_of(indices: Iterable[int]) -> int:
    mask = 0
    for index in indices:
        mask |= 1 << index
    return mask


def numbered(mask: int) -> tuple[int, ...]:
    """The members as people count them, from 1."""
    return tuple(index + 1 for index in members(mask))


def subsets(mask: int) -> Iterator[int]:
    """Every subset, in increasing order."""
    subset = 0
    while True:
        yield subset
        if subset == mask:
            return
        subset = (subset - mask) & mask


def transpose(arcs: Sequence[int]) -> list[int]:
    reverse = [0] * len(arcs)
    for tail, heads in enumerate(arcs):
        bit = 1 << tail
        for head in members(heads):
            reverse[head] |= bit
    return reverse


def neighbours(arcs: Sequence[int], group: int) -> int:
    found = 0
    for node in members(group):
        found |= arcs[node]
    return found


def reach(arcs: Sequence[int], start: int, within: int) -> int:
    seen = frontier = start
    while frontier:
        frontier = neighbours(arcs, frontier) & within & ~seen
        seen |= frontier
    return seen


def strong_components(arcs: Sequence[int], reverse: Sequence[int], within: int) -> list[int]:
    """Kosaraju's algorithm. No arc leads from a component to an earlier one."""
    finished, unseen = [], within
    while unseen:
        path = [first(unseen)]
        unseen &= unseen - 1
        while path:
            if onward := arcs[path[-1]] & unseen:
                path.append(first(onward))
                unseen ^= onward & -onward
            else:
                finished.append(path.pop())
    components = []
    for node in reversed(finished):
        if within >> node & 1:
            components.append(reach(reverse, 1 << node, within))
            within ^= components[-1]
    return components


def shortest_cycle(
    arcs: Sequence[int], reverse: Sequence[int], node: int, within: int
) -> list[int]:
    """A shortest cycle through `node`, in the direction of its arcs, or an empty list."""
    layers, seen = [1 << node], 1 << node
    while not layers[-1] & reverse[node]:
        layers.append(neighbours(arcs, layers[-1]) & within & ~seen)
        if not layers[-1]:
            return []
        seen |= layers[-1]
    cycle = []
    for layer in reversed(layers):
        node = first(layer & reverse[node])
        cycle.append(node)
    return cycle[::-1]
