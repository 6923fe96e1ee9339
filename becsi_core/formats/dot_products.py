"""DOT's `{a b c} -> {d e f}` names millions of arcs in a few lines, so they are counted first."""

from collections.abc import Iterable
from itertools import product

from becsi_core import limits
from becsi_core.bitsets import mask_of
from becsi_core.formats.deadline import require_time
from becsi_core.formats.named_graph import NamedGraph


class Products:
    """From the first product on, arcs wait in their order until the whole file is counted."""

    def __init__(self, graph: NamedGraph) -> None:
        self.graph = graph
        self.waiting: list[tuple[list[str], list[str], str, bool]] = []
        self.distinct = self._listed = 0
        self._index: dict[str, int] = {}
        self._heads: dict[str, int] = {}

    def add(self, tails: list[str], heads: list[str], place: str, both_ways: bool) -> None:
        if len(tails) == len(heads) == 1 and not self.waiting:
            self.graph.add_arc(tails[0], heads[0], place, both_ways)
            return
        self.waiting.append((tails, heads, place, both_ways))
        self._listed += len(tails) * len(heads)
        self._join(tails, heads)
        if both_ways:
            self._join(heads, tails)
        limits.require_at_most(max(self._listed, self.distinct), limits.ARCS, place, "arcs")
        require_time(place)

    def _join(self, tails: Iterable[str], heads: Iterable[str]) -> None:
        mask = mask_of({self._index.setdefault(head, len(self._index)) for head in heads})
        for tail in tails:
            before = self._heads.get(tail, 0)
            self.distinct += (mask & ~before).bit_count()
            self._heads[tail] = before | mask

    def built(self) -> NamedGraph:
        for tails, heads, place, both_ways in self.waiting:
            for tail, head in product(tails, heads):
                self.graph.add_arc(tail, head, place, both_ways)
        return self.graph
