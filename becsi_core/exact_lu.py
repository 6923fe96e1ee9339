"""Sparse LU factors of a basis in GMP's rationals, kept up to date as columns are exchanged."""

from collections import defaultdict
from collections.abc import Mapping
from heapq import heapify, heappop, heappush
from typing import Any

from becsi_core.budget import Budget

Rational = Any
Vector = dict[int, Rational]
"""The entries that are not zero."""


class OutOfTimeError(Exception):
    pass


def subtract(target: Vector, factor: Rational, vector: Vector) -> None:
    """In place: target −= factor · vector."""
    for index, entry in vector.items():
        if value := target.get(index, 0) - factor * entry:
            target[index] = value
        else:
            target.pop(index, None)


def dot(left: Vector, right: Vector) -> Rational:
    return sum(left[index] * right[index] for index in left.keys() & right.keys())


class Factors:
    """The LU factors of a largest linearly independent subset of the named columns.

    `pivots` maps the name of each column in that subset to its pivot row. To keep the factors
    sparse, each step eliminates the shortest column, on its shortest row. `exchanges` lists the
    later changes of basis in product form: leaving name, entering name, pivot, and the rest of the
    eta vector.
    """

    def __init__(self, columns: Mapping[int, Vector], budget: Budget) -> None:
        self.pivots: dict[int, int] = {}
        self.exchanges: list[tuple[int, int, Rational, Vector]] = []
        # Each step: a column's name, its pivot row, the pivot, its other entries (a column of L),
        # and the multiple of it that was subtracted from each remaining column (a row of U).
        self._steps: list[tuple[int, int, Rational, Vector, Vector]] = []
        remaining = {name: dict(column) for name, column in columns.items()}
        in_row: dict[int, set[int]] = defaultdict(set)
        for name, column in remaining.items():
            for row in column:
                in_row[row].add(name)
        shortest = [(len(column), name) for name, column in remaining.items()]
        heapify(shortest)
        while shortest:
            length, name = heappop(shortest)
            # Skips a dependent column, which is all zeros by now, and an outdated heap entry.
            if not length or len(remaining.get(name, ())) != length:
                continue
            if length > 1 and budget.spent:
                raise OutOfTimeError
            column = remaining.pop(name)
            for row in column:
                in_row[row].remove(name)
            row = min(column, key=lambda row: len(in_row[row]))
            pivot = column.pop(row)
            multiples = {other: remaining[other].pop(row) / pivot for other in in_row.pop(row)}
            for other, multiple in multiples.items():
                subtract(remaining[other], multiple, column)
                for touched in column:
                    if touched in remaining[other]:
                        in_row[touched].add(other)
                    else:
                        in_row[touched].discard(other)
                heappush(shortest, (len(remaining[other]), other))
            self.pivots[name] = row
            self._steps.append((name, row, pivot, column, multiples))

    def solve(self, column: Vector) -> Vector:
        """The amounts of the basis's columns that add up to `column`."""
        rest, amounts = dict(column), {}
        for name, row, pivot, below, _ in self._steps:
            if row in rest:
                amounts[name] = rest.pop(row) / pivot
                subtract(rest, amounts[name], below)
        for name, _, _, _, multiples in reversed(self._steps):
            if multiples and (taken := dot(multiples, amounts)):
                subtract(amounts, 1, {name: taken})
        for leaving, entering, pivot, others in self.exchanges:
            if leaving in amounts:
                amounts[entering] = amounts.pop(leaving) / pivot
                subtract(amounts, amounts[entering], others)
        return amounts

    def solve_transposed(self, costs: Vector) -> Vector:
        """The weights on the rows under which each column of the basis adds up to its cost."""
        rest = dict(costs)
        for leaving, entering, pivot, others in reversed(self.exchanges):
            if value := rest.pop(entering, 0) - dot(others, rest):
                rest[leaving] = value / pivot
        for name, _, _, _, multiples in self._steps:
            if name in rest:
                subtract(rest, rest[name], multiples)
        weights: Vector = {}
        for name, row, pivot, below, _ in reversed(self._steps):
            if value := rest.get(name, 0) - (dot(below, weights) if below else 0):
                weights[row] = value / pivot
        return weights

    def exchange(self, leaving: int, entering: int, amounts: Vector) -> None:
        """Replaces a column of the basis. `amounts` is what `solve` gave for the entering one."""
        others = dict(amounts)
        self.exchanges.append((leaving, entering, others.pop(leaving), others))
