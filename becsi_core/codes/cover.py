"""A valid code for any graph: greedy cliques, then cycles, then single packets."""

from collections.abc import Sequence

from becsi_core.bitsets import mask_of, members, shortest_cycle, without
from becsi_core.codes.families import Queues, send, uncoded
from becsi_core.codes.xor_code import Block, Round, cycle_block, served

_CANDIDATES_COMPARED = 64


def greedy_clique(mutual: Sequence[int], node: int, within: int) -> int:
    """A maximal clique around the node. Each step adds the candidate that keeps most others."""
    clique, candidates = 1 << node, mutual[node] & within
    while candidates:
        compared = (other for other, _ in zip(members(candidates), range(_CANDIDATES_COMPARED)))
        chosen = max(compared, key=lambda other: (mutual[other] & candidates).bit_count())
        clique |= 1 << chosen
        candidates &= mutual[chosen]
    return clique


def mutual_arcs(arcs: Sequence[int], reverse: Sequence[int]) -> list[int]:
    """For each node, the other nodes that it knows and that know it."""
    return [without(out & back, node) for node, (out, back) in enumerate(zip(arcs, reverse))]


def plain_cover(arcs: Sequence[int], reverse: Sequence[int], queues: Queues) -> list[Round]:
    mutual = mutual_arcs(arcs, reverse)
    waiting = mask_of(index for index, length in queues.items() if length)

    def clique(node: int) -> Block:
        found = greedy_clique(mutual, node, waiting)
        return (found,) if found != 1 << node else ()

    def cycle(node: int) -> Block:
        return cycle_block(shortest_cycle(arcs, reverse, node, waiting))

    rounds = []
    by_degree = sorted(queues, key=lambda node: (mutual[node] & waiting).bit_count())
    for find in (clique, cycle):
        for node in by_degree:
            while queues[node] and (block := find(node)):
                group = list(members(served(block)))
                rounds += send(block, min(queues[index] for index in group), queues)
                waiting &= ~mask_of(index for index in group if not queues[index])
    return rounds + uncoded(queues)
