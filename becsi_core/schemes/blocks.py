"""The combinations that each scheme sends."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import gcd

from becsi_core import fields
from becsi_core.codes.linear_code import LinearBlock
from becsi_core.codes.xor_code import Slot
from becsi_core.schemes.groups import Team
from becsi_core.schemes.shares import Loads, largest_load

MDS_SYMBOLS = 255
"""GF(256) has this many elements besides 0, and each symbol needs its own."""


def mds_block(symbols: Sequence[Slot], length: int) -> LinearBlock:
    """Vandermonde sums of the symbols, each an XOR. Whoever lacks `length` of them gets all."""
    factors, block = [1] * len(symbols), []
    for row in range(length):
        if row:
            products = fields.tables()[0]
            factors = [int(products[factor, base]) for base, factor in enumerate(factors, 1)]
        terms = ((piece, factor) for symbol, factor in zip(symbols, factors) for piece in symbol)
        block.append(tuple(sorted(terms)))
    return tuple(block)


def partial_clique_block(team: Team, length: int) -> LinearBlock:
    """A clique is a partial clique of length 1, and gets its plain XOR."""
    return mds_block([((index + 1, 1),) for index in team], length)


def cycle_block(team: Team, length: int) -> LinearBlock:
    pairs: list[Team] = [*pairwise(team)] if len(team) > 1 else [team]
    return tuple(tuple(((index + 1, 1), 1) for index in sorted(pair)) for pair in pairs)


def local_rounds(loads: Loads, counts: Mapping[Team, int]) -> list[tuple[LinearBlock, int]]:
    """One MDS code over the cliques' XORs. What the field has no room for goes as plain XORs."""
    total, repeats = sum(counts.values()), gcd(*counts.values())
    if total > repeats * MDS_SYMBOLS:
        repeats = -(-total // MDS_SYMBOLS)
    inside = {team: count // repeats for team, count in counts.items()}
    length, used, symbols = largest_load(loads, inside), Counter[int](), []
    if length == sum(inside.values()):
        inside, length = dict.fromkeys(counts, 0), 0
    for team, count in inside.items():
        for _ in range(count):
            used.update(team)
            symbols.append(tuple((index + 1, used[index]) for index in team))
    rounds = [(mds_block(symbols, length), repeats)]
    rounds += [(partial_clique_block(t, 1), n - inside[t] * repeats) for t, n in counts.items()]
    return [(block, count) for block, count in rounds if block and count]
