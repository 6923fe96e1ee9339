"""A weighted digraph that shrinks while its lightest cycle-breaking set stays the same."""

from collections.abc import Sequence
from dataclasses import dataclass

from becsi_core.bitsets import first, members, shortest_cycle, strong_components


@dataclass
class CycleGraph:
    """`alive` nodes are undecided. `removed` ones are in the breaking set, and weigh `cost`."""

    arcs: list[int]
    reverse: list[int]
    weights: Sequence[int]
    alive: int
    removed: int = 0
    cost: int = 0

    def part(self, nodes: int) -> "CycleGraph":
        """A copy of the subgraph on `nodes`, with nothing removed yet."""
        arcs, reverse = [0] * len(self.arcs), [0] * len(self.arcs)
        for node in members(nodes):
            arcs[node], reverse[node] = self.arcs[node] & nodes, self.reverse[node] & nodes
        return CycleGraph(arcs, reverse, self.weights, nodes)

    def copy(self) -> "CycleGraph":
        return CycleGraph(
            self.arcs[:], self.reverse[:], self.weights, self.alive, self.removed, self.cost
        )

    def weight(self, nodes: int) -> int:
        return sum(self.weights[node] for node in members(nodes))

    def remove(self, node: int) -> int:
        """Puts the node in the breaking set. Returns the nodes whose arcs changed."""
        self.alive ^= 1 << node
        self.removed |= 1 << node
        self.cost += self.weights[node]
        return (self.arcs[node] | self.reverse[node]) & self.alive

    def keep(self, node: int) -> int:
        """Keeps the node, so paths through it become arcs. Returns the nodes whose arcs changed."""
        self.alive ^= 1 << node
        heads, tails = self.arcs[node] & self.alive, self.reverse[node] & self.alive
        if heads and tails:
            for tail in members(tails):
                self.arcs[tail] |= heads
            for head in members(heads):
                self.reverse[head] |= tails
        return heads | tails

    def reduce(self, pending: int) -> None:
        """Decides every node that a local rule can, starting from the `pending` ones."""
        while pending := pending & self.alive:
            node = first(pending)
            pending &= pending - 1
            if self.arcs[node] >> node & 1:
                pending |= self.remove(node)
            elif self._is_dominated(self.arcs[node], node) or self._is_dominated(
                self.reverse[node], node
            ):
                pending |= self.keep(node)

    def _is_dominated(self, side: int, node: int) -> bool:
        """Whether removing one side's neighbours never costs more than removing the node."""
        side &= self.alive
        spare = self.weights[node]
        for other in members(side):
            spare -= self.weights[other]
            if spare < 0:
                break
        else:
            return True
        # All but one node of a clique of 2-cycles go in any case.
        for other in members(side):
            mutual = self.arcs[other] & self.reverse[other] | 1 << other
            if self.weights[other] > self.weights[node] or side & ~mutual:
                return False
        return True

    def drop_idle_arcs(self) -> int:
        """Drops one-way arcs that lie only on cycles which a 2-cycle breaks already."""
        one_way, one_way_back = self.arcs[:], self.reverse[:]
        for node in members(self.alive):
            one_way[node] &= ~self.reverse[node]
            one_way_back[node] &= ~self.arcs[node]
        changed = 0
        for component in strong_components(one_way, one_way_back, self.alive):
            outside = self.alive & ~component
            for node in members(component):
                if (one_way[node] | one_way_back[node]) & outside:
                    self.arcs[node] ^= one_way[node] & outside
                    self.reverse[node] ^= one_way_back[node] & outside
                    changed |= 1 << node
        return changed

    def components(self) -> list[int]:
        return strong_components(self.arcs, self.reverse, self.alive)

    def urgency(self, node: int) -> float:
        """How many cycles a node seems to break for its weight."""
        heads, tails = self.arcs[node] & self.alive, self.reverse[node] & self.alive
        paths = heads.bit_count() * tails.bit_count() + 4 * (heads & tails).bit_count()
        return paths / self.weights[node]

    def packing_bound(self, enough: float) -> int:
        """A floor on the weight still to remove: cliques and cycles that share out the weights."""
        spare, left, total = {n: self.weights[n] for n in members(self.alive)}, self.alive, 0
        order = sorted(spare, key=self.urgency)
        for find in (self._clique, self._cycle):
            for node in order:
                while total < enough and left >> node & 1 and len(group := find(node, left)) > 1:
                    share = min(spare[member] for member in group)
                    total += share * (len(group) - 1 if find == self._clique else 1)
                    for member in group:
                        spare[member] -= share
                        if not spare[member]:
                            left ^= 1 << member
        return total

    def _clique(self, node: int, within: int) -> list[int]:
        clique = [node]
        while within := within & self.arcs[clique[-1]] & self.reverse[clique[-1]]:
            clique.append(first(within))
        return clique

    def _cycle(self, node: int, within: int) -> list[int]:
        return shortest_cycle(self.arcs, self.reverse, node, within)
