"""Sets of receivers as integers. Bit i stands for receiver i + 1.

So `1 << i` is the set of index i alone, `a | b` is a union, `a & b` an intersection and `a & ~b` a
difference. A directed graph is a list `arcs` of each node's out-neighbours, and `reverse` lists
each node's in-neighbours. Inner loops spell the helpers out, since a call costs more than they do.
"""

from collections.abc import Iterable, Iterator, Sequence


def all_of(count: int) -> int:
    """The set of the indices 0 to count − 1.

    >>> bin(all_of(3))
    '0b111'
    """
    return (1 << count) - 1


def contains(mask: int, index: int) -> bool:
    """Whether the index is a member.

    >>> contains(0b101, 2), contains(0b101, 1)
    (True, False)
    """
    return (mask >> index) & 1 == 1


def without(mask: int, index: int) -> int:
    """The set less one index, which need not be a member.

    >>> bin(without(0b111, 1)), bin(without(0b101, 1))
    ('0b101', '0b101')
    """
    return mask & ~(1 << index)


def has_several(mask: int) -> bool:
    """Whether the set has two members or more.

    >>> has_several(0), has_several(0b100), has_several(0b101)
    (False, False, True)
    """
    return mask.bit_count() > 1


def members(mask: int) -> Iterator[int]:
    """The indices in the set, in increasing order.

    >>> list(members(0b1101))
    [0, 2, 3]
    """
    while mask:
        lowest = mask & -mask  # In two's complement, only the lowest set bit survives this.
        yield lowest.bit_length() - 1
        mask ^= lowest


def first(mask: int) -> int:
    """The smallest index in the set, or −1 if it is empty."""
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
        # Adds 1 to the subset, with the carry passing over the bits outside the mask.
        subset = (subset - mask) & mask


def transpose(arcs: Sequence[int]) -> list[int]:
    """The graph with every arc reversed."""
    reverse = [0] * len(arcs)
    for tail, heads in enumerate(arcs):
        bit = 1 << tail
        for head in members(heads):
            reverse[head] |= bit
    return reverse


def neighbours(arcs: Sequence[int], group: int) -> int:
    """The nodes that an arc leads to from some member of the group."""
    found = 0
    for node in members(group):
        found |= arcs[node]
    return found


def reach(arcs: Sequence[int], start: int, within: int) -> int:
    """The set `start`, and all that it reaches by paths inside the set `within`."""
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
        unseen ^= 1 << path[-1]
        while path:
            if onward := arcs[path[-1]] & unseen:
                path.append(first(onward))
                unseen ^= 1 << path[-1]
            else:
                finished.append(path.pop())
    components = []
    for node in reversed(finished):
        if contains(within, node):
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
