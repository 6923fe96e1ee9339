"""The paper's constructions. Each takes the queue lengths and uses them up."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence

from becsi_core.bitsets import has_several, mask_of, members, without
from becsi_core.codes.xor_code import Block, Round, cycle_block, served

Queues = dict[int, int]
"""For each receiver's index, the number of its packets that are still to be sent."""


def send(block: Block, count: int, queues: Queues) -> list[Round]:
    """Repeats a block `count` times, and takes the packets that it delivers off the queues."""
    for index in members(served(block)):
        queues[index] -= count
    return [(block, count)] if count else []


def uncoded(queues: Queues) -> list[Round]:
    return [step for index in list(queues) for step in send((1 << index,), queues[index], queues)]


def directed_cycle(cycle: Sequence[int], queues: Queues) -> list[Round]:
    """Corollary 11: chained XORs until the shortest queue is empty."""
    cycle = _rotated(cycle, min(cycle, key=lambda index: (queues[index], -index)))
    chain = cycle_block([*cycle[1:], cycle[0]])
    return send(chain, queues[cycle[0]], queues) + uncoded(queues)


def forest(around: Mapping[int, int], queues: Queues) -> list[Round]:
    """Proposition 2: a leaf is XORed with its neighbour. `around` gives each node's neighbours.

    A node leaves the forest when its queue is empty, which can make its neighbours leaves.
    """
    waiting = mask_of(index for index in around if queues[index])
    rounds: list[Round] = []
    candidates = sorted(members(waiting), reverse=True)
    while candidates:
        leaf = candidates.pop()
        others = around[leaf] & waiting
        if not queues[leaf] or has_several(others):
            continue
        group = others | (1 << leaf)
        rounds += send((group,), min(queues[index] for index in members(group)), queues)
        for index in members(group):
            if not queues[index]:
                waiting = without(waiting, index)
                candidates += members(around[index] & waiting)
    return rounds


def _path(nodes: Sequence[int], queues: Queues) -> list[Round]:
    around = {
        node: without(mask_of(nodes[max(0, place - 1) : place + 2]), node)
        for place, node in enumerate(nodes)
    }
    return forest(around, queues)


def path_weight(weights: Sequence[int]) -> int:
    """W* of a path: the largest total weight of nodes of which no two are neighbours."""
    without_last = best = 0
    for weight in weights:
        without_last, best = best, max(best, without_last + weight)
    return best


def cycle_weight(weights: Sequence[int]) -> int:
    """W* of an undirected cycle. An independent set leaves out its first node or its last."""
    return max(path_weight(weights[1:]), path_weight(weights[:-1]))


def even_cycle(cycle: Sequence[int], queues: Queues) -> list[Round]:
    """Propositions 3 and 4: XOR one pair of neighbours until the rest can be sent as a path."""
    head, *middle, tail = (queues[index] for index in cycle)

    def length(shared: int) -> int:
        return shared + path_weight([head - shared, *middle, tail - shared])

    # The length is convex in the number of XORs, so bisection finds the least number at which
    # one more XOR would not shorten the code.
    shared = bisect_left(range(min(head, tail)), True, key=lambda t: length(t + 1) >= length(t))
    return send((mask_of([cycle[0], cycle[-1]]),), shared, queues) + _path(cycle, queues)


def odd_cycle(cycle: Sequence[int], queues: Queues) -> list[Round]:
    """Proposition 5: the shortest queue is shared between its two neighbours; a path is left."""
    cycle = _rotated(cycle, min(cycle, key=queues.__getitem__))
    half, odd = divmod(queues[cycle[0]], 2)
    rounds = send((mask_of(cycle[:2]),), half + odd, queues)
    rounds += send((mask_of([cycle[0], cycle[-1]]),), half, queues)
    return rounds + _path(cycle[1:], queues)


def antihole_weight(weights: Sequence[int]) -> int:
    """W* of an antihole: its largest independent sets are the pairs of neighbours on the ring."""
    return max(weights[place - 1] + weights[place] for place in range(len(weights)))


def antihole(ring: Sequence[int], queues: Queues) -> list[Round]:
    """Propositions 6 to 8. `ring` is the cycle that the graph is the complement of."""
    ring = _rotated(ring, min(ring, key=queues.__getitem__))
    half, rounds = len(ring) // 2, []
    if len(ring) % 2:
        whole, rest = divmod(queues[ring[0]], half)
        for turn in range(1, half + 1):
            clique = mask_of(
                ring[(2 * turn + 2 * step - 1) % len(ring)] for step in range(1, half + 1)
            )
            rounds += send((clique,), whole + (turn <= rest), queues)
    else:
        rounds += send((mask_of(ring[::2]),), queues[ring[0]], queues)
    return rounds + _antihole_with_empty_queue(ring, queues)


def _antihole_with_empty_queue(ring: Sequence[int], queues: Queues) -> list[Round]:
    """Proposition 6: every slot lightens each of the heaviest pairs of ring neighbours."""
    pairs = [(ring[place - 1], ring[place]) for place in (*range(1, len(ring)), 0)]
    rounds: list[Round] = []
    while heaviest := max(queues[a] + queues[b] for a, b in pairs):
        if any(queues[index] == heaviest for index in ring):
            clique: set[int] = set()
            for a, b in pairs:
                if queues[a] + queues[b] == heaviest and a not in clique:
                    clique.add(b if queues[b] else a)
        else:
            clique = {index for index in ring[2::2] if queues[index]}
        missed = (queues[a] + queues[b] for a, b in pairs if a not in clique and b not in clique)
        count = min(heaviest - max(missed, default=0), *(queues[index] for index in clique))
        rounds += send((mask_of(clique),), count, queues)
    return rounds


def _rotated(cycle: Sequence[int], start: int) -> list[int]:
    place = cycle.index(start)
    return [*cycle[place:], *cycle[:place]]
