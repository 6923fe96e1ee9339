"""Theorem 1 for side information given as function tables."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import log2

from becsi_core import checks, limits
from becsi_core.bounds.orders import evaluate
from becsi_core.bounds.subset_programme import SubsetProgramme, ranks_are_few
from becsi_core.errors import LimitError
from becsi_core.knowledge import Known
from becsi_core.scenario import Scenario

Tables = Mapping[tuple[int, int], Sequence[Hashable]]


@dataclass(frozen=True)
class EntropyBound:
    """Slots for each tuple of messages, with the order and the bits that each term lacks."""

    value: float
    order: tuple[int, ...]
    missing_bits: tuple[float, ...]


class _TableKnowledge:
    def __init__(self, scenario: Scenario, sizes: Sequence[int], tables: Tables) -> None:
        self.knowers: Sequence[int] = scenario.knower_masks
        self._tables: list[dict[int, list[object]]] = [{} for _ in sizes]
        for key, table in tables.items():
            place = f"tables, entry {key}"
            pair = checks.items(key, place, 2)
            holder, about = (checks.receiver(part, place, len(sizes)) - 1 for part in pair)
            self._tables[about][holder] = checks.items(table, place, sizes[about])
        self.partial_holders: Sequence[int] = [sum(1 << h for h in held) for held in self._tables]

    def known(self, message: int, group: int) -> Known:
        if group & self.knowers[message]:
            return Known(Fraction(1))
        held = [table for holder, table in self._tables[message].items() if group >> holder & 1]
        counts = Counter(zip(*held)).values()
        total = sum(counts)
        return Known(
            amount=Fraction(sum(count * log2(total / count) for count in counts) / (total or 1))
        )


def entropy_bound(
    scenario: Scenario, alphabet_sizes: Sequence[int], tables: Tables, slot_bits: float = 1
) -> EntropyBound:
    """Theorem 1, where message j is uniform on `alphabet_sizes[j - 1]` values.

    `tables[holder, about][w]` is what `holder` sees when message `about` is w. The scenario
    gives the channel and the wholly known messages; its weights play no part.

    >>> both_bits_set, last_bit = [0, 0, 0, 1], [0, 1, 0, 1]
    >>> bound = entropy_bound(Scenario([[], []]), [4, 4], {(1, 2): both_bits_set, (2, 1): last_bit})
    >>> round(bound.value, 4), bound.order
    (3.1887, (1, 2))
    """
    sizes = [
        checks.whole(size, "alphabet_sizes", 1, limits.WEIGHT)
        for size in checks.items(alphabet_sizes, "alphabet_sizes", scenario.receivers)
    ]
    checks.number(slot_bits, "slot_bits", 1e-9, limits.WEIGHT)
    limits.require_at_most(len(sizes), limits.EXACT_ORDER_RECEIVERS, "knows", "receivers")
    knowledge, indices = _TableKnowledge(scenario, sizes, tables), range(len(sizes))
    if not ranks_are_few(knowledge, indices):
        raise LimitError("tables", "too many receivers hold a table about the same message")
    bits = [Fraction(log2(size)) for size in sizes]
    start = SubsetProgramme(scenario.channel, knowledge, indices).best_order(bits)
    bound = evaluate(scenario.channel, knowledge, bits, start)
    missing = tuple(float(term.missing) for term in bound.terms)
    return EntropyBound(float(bound.value) / slot_bits, bound.order, missing)
