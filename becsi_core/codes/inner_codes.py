"""The small codes that time is shared among, and how they are put together into a schedule."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from becsi_core import fields
from becsi_core.bitsets import contains, members
from becsi_core.codes.linear_code import LinearBlock, pieces_served
from becsi_core.codes.xor_code import Block, served

MDS_SYMBOLS = 255
"""An MDS code gives each symbol a non-zero element of GF(256) of its own."""
LinearRound = tuple[LinearBlock, int]


@dataclass(frozen=True)
class InnerCode:
    """A code of `length` slots for one piece of each of `owners`, who may be listed twice."""

    owners: tuple[int, ...]
    length: int
    rows: tuple[tuple[int, ...], ...] = ()
    """For each slot, a coefficient for each piece. Empty for an MDS code."""

    @classmethod
    def from_xor(cls, block: Block) -> "InnerCode":
        owners = tuple(members(served(block)))
        rows = tuple(tuple(int(contains(row, owner)) for owner in owners) for row in block)
        return cls(owners, len(block), rows)

    def matrix(self) -> fields.Matrix:
        if self.rows:
            return np.array(self.rows, dtype=np.uint8)
        return mds_matrix(self.length, len(self.owners))

    def block(self) -> LinearBlock:
        return _block(self.owners, self.matrix())


def mds_matrix(length: int, symbols: int) -> fields.Matrix:
    """A Vandermonde matrix: whoever lacks at most `length` of the symbols can solve for them."""
    matrix, points = np.ones((length, symbols), dtype=np.uint8), np.arange(1, symbols + 1)
    for row in range(1, length):
        matrix[row] = fields.tables()[0][matrix[row - 1], points]
    return matrix


def under_outer_code(codes: Sequence[InnerCode], length: int) -> LinearBlock:
    """All the symbols of the inner codes, sent through one MDS code of that length."""
    from scipy.linalg import block_diag

    symbols = block_diag(*(code.matrix() for code in codes))
    owners = [owner for code in codes for owner in code.owners]
    return _block(owners, fields.multiply(mds_matrix(length, len(symbols)), symbols))


def _block(owners: Sequence[int], matrix: fields.Matrix) -> LinearBlock:
    pieces, so_far = [], Counter[int]()
    for owner in owners:
        so_far[owner] += 1
        pieces.append((owner + 1, so_far[owner]))
    return tuple(
        tuple(sorted((piece, factor) for piece, factor in zip(pieces, row) if factor))
        for row in matrix.tolist()
    )


def cut_to_demands(rounds: Iterable[LinearRound], pieces: Sequence[int]) -> tuple[LinearRound, ...]:
    """The rounds without the pieces that lie past the end of a message."""
    left, kept = dict(enumerate(pieces, 1)), Counter[LinearBlock]()
    for block, count in rounds:
        while count:
            rows = (
                tuple(((r, piece), factor) for (r, piece), factor in sent if piece <= left[r])
                for sent in block
            )
            if not (cut := tuple(filter(None, rows))):
                break
            carried = pieces_served(cut)
            repeats = min(count, *(left[r] // carried[r] for r in carried))
            kept[cut] += repeats
            count -= repeats
            for receiver in carried:
                left[receiver] -= carried[receiver] * repeats
    return tuple(kept.items())
