"""Linear algebra over GF(256), by look-ups in tables that galois builds.

GF(2) is the subfield {0, 1}, so binary equations have the same ranks and solutions here.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from becsi_core.compiler import COMPILER_LOCK

Matrix = NDArray[np.uint8]


@cache
def tables() -> tuple[Matrix, Matrix]:
    """The products and the inverses of GF(256) with the polynomial 0x11D."""
    with COMPILER_LOCK:
        import galois

        # galois's field classes are shared by the whole process, and compile on first use.
        # Its binary polynomials are plain integers, which need no compiling and change no class.
        x, modulus = galois.Poly.Int(0b10), galois.Poly.Int(0x11D)
        powers = np.array([int(pow(x, n, modulus)) for n in range(255)], dtype=np.uint8)
    logs = np.zeros(256, dtype=np.intp)
    logs[powers] = np.arange(255)
    products = powers[(logs[:, None] + logs) % 255]
    products[0] = products[:, 0] = 0
    return products, powers[-logs % 255]


def outer(factors: Matrix, row: Matrix) -> Matrix:
    products = tables()[0]
    if len(factors) < 256:
        return products[factors].take(row, axis=1)
    return products.take(row, axis=1)[factors]


def divided(row: Matrix, divisor: int) -> Matrix:
    products, inverses = tables()
    quotient: Matrix = products[inverses[divisor]].take(row)
    return quotient


def combine(coefficients: Matrix, rows: Matrix) -> Matrix:
    """The sum of the rows, each times its coefficient."""
    used = np.flatnonzero(coefficients)
    total: Matrix = np.bitwise_xor.reduce(tables()[0][coefficients[used, None], rows[used]], axis=0)
    return total


def multiply(left: Matrix, right: Matrix) -> Matrix:
    product = np.zeros((len(left), right.shape[1]), dtype=np.uint8)
    for index, row in enumerate(left):
        product[index] = combine(row, right)
    return product


def row_reduce(matrix: Matrix, columns: int | None = None) -> tuple[Matrix, list[int]]:
    """The reduced echelon form and its pivot columns, taken from the first `columns`."""
    work = np.array(matrix, dtype=np.uint8, order="C")
    pivots: list[int] = []
    for column in range(work.shape[1] if columns is None else columns):
        top = len(pivots)
        candidates = np.flatnonzero(work[top:, column])
        if not len(candidates):
            continue
        chosen = top + candidates[0]
        pivot_row = divided(work[chosen, column:], work[chosen, column])
        work[chosen] = work[top]
        work[top] = 0
        touched = np.flatnonzero(work[:, column])
        work[touched, column:] ^= outer(work[touched, column], pivot_row)
        work[top, column:] = pivot_row
        pivots.append(column)
    return work[: len(pivots)], pivots


def independent_rows(matrix: Matrix) -> list[int]:
    """The rows that are no combination of the rows before them."""
    return row_reduce(matrix.T)[1]


def rank(matrix: ArrayLike) -> int:
    return len(row_reduce(np.asarray(matrix, dtype=np.uint8))[1])
