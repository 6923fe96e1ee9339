"""The longest acyclic order and the shortest binary code of many small graphs at once.

Six receivers have only 1,957 orders and 2,825 binary codes on whole packets, so all are tried.
Where the two lengths meet, that is the rate. A graph is a row of `known`: for each receiver, the
messages that it knows, as bits.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Witness = tuple[int, ...]
"""Single messages in their order, or the XORs of a code; each as the bits of its messages."""


def _span(code: Witness) -> frozenset[int]:
    sums = {0}
    for xor in code:
        sums |= {earlier ^ xor for earlier in sums}
    return frozenset(sums)


def all_codes(count: int) -> list[Witness]:
    """One basis of each subspace of GF(2)^count, the shortest first."""
    codes: list[Witness] = [()]
    seen = {_span(())}
    for code in codes:
        for xor in range(1, 1 << count):
            if (span := _span((*code, xor))) not in seen:
                seen.add(span)
                codes.append((*code, xor))
    return codes


def _all_orders(count: int) -> list[Witness]:
    messages = [1 << index for index in range(count)]
    return [order for size in range(count, 0, -1) for order in permutations(messages, size)]


def _decoding_groups(code: Witness, message: int, groups: Bytes) -> NDArray[np.bool_]:
    sums = np.array(list(_span(code)), dtype=np.uint8)
    return np.asarray((sums[:, None] & ~groups == message).any(axis=0))


def _ordered_groups(order: Witness, message: int, groups: Bytes) -> NDArray[np.bool_]:
    later = sum(order[order.index(message) + 1 :]) if message in order else 0
    return np.asarray(groups & later == 0)


class _Candidates:
    """Witnesses, the best first, with those that suit each receiver for all that it may know."""

    def __init__(
        self,
        count: int,
        witnesses: Sequence[Witness],
        suited_groups: Callable[[Witness, int, Bytes], NDArray[np.bool_]],
    ) -> None:
        groups = np.arange(1 << count, dtype=np.uint8)
        self._padded = np.array([w + (0,) * (count - len(w)) for w in witnesses], dtype=np.uint8)
        self._suited = [
            np.packbits([suited_groups(w, 1 << index, groups) for w in witnesses], axis=0).T.copy()
            for index in range(count)
        ]

    def best(self, known: Bytes) -> Bytes:
        """For each graph the first witness that suits all its receivers, padded with zeros."""
        suit_all = self._suited[0][known[:, 0]]
        for suited, groups in zip(self._suited[1:], known.T[1:], strict=True):
            suit_all &= suited[groups]
        byte = (suit_all != 0).argmax(axis=1)
        bit = np.unpackbits(suit_all[np.arange(len(known)), byte][:, None], axis=1).argmax(axis=1)
        return np.asarray(self._padded[8 * byte + bit])


@cache
def _candidates(count: int) -> tuple[_Candidates, _Candidates]:
    orders = _Candidates(count, _all_orders(count), _ordered_groups)
    return orders, _Candidates(count, all_codes(count), _decoding_groups)


def are_acyclic(known: Bytes, groups: Bytes) -> NDArray[np.bool_]:
    """A group has no cycle if it empties when those who know nothing in it leave, in turn."""
    count, left = known.shape[1], groups.copy()
    for _ in range(count):
        for index in range(count):
            left[known[:, index] & left == 0] &= ~np.uint8(1 << index)
    return np.asarray(left == 0)


def all_decode(known: Bytes, codes: Bytes) -> NDArray[np.bool_]:
    """For each receiver, some sum of the XORs holds its message and otherwise only known ones."""
    sums = np.zeros((1, len(known)), dtype=np.uint8)
    for xors in codes.T:
        sums = np.concatenate([sums, sums ^ xors])
    decoded = [(sums & ~group == 1 << index).any(axis=0) for index, group in enumerate(known.T)]
    return np.asarray(np.all(decoded, axis=0))


def mais_and_minrank(known: Bytes) -> tuple[list[int], list[int]]:
    """The size of each graph's largest acyclic set, and the length of its shortest binary code.

    Both witnesses are checked apart from the tables that found them.
    """
    orders, codes = (candidates.best(known) for candidates in _candidates(known.shape[1]))
    groups = np.bitwise_or.reduce(orders, axis=1)
    if not (are_acyclic(known, groups).all() and all_decode(known, codes).all()):
        raise AssertionError("the first pass found a set with a cycle, or a code that fails")
    sizes = np.unpackbits(groups[:, None], axis=1).sum(axis=1)
    return sizes.tolist(), np.count_nonzero(codes, axis=1).tolist()
