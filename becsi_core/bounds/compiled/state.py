"""The arrays that the compiled search works on."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])

_MOST_ROWS, _MOST_ENTRIES, _SAVED_FLOATS = 6_000, 120_000, 2**22


def compiled(function: Function) -> Function:
    """For what only compiled code calls. It lands in the cache with its caller."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(fastmath=True, error_model="numpy", **options)(function))


class Graph(NamedTuple):
    weights: Floats
    starts: Ints
    heads: Ints
    mutual: Flags


class Rows(NamedTuple):
    """Row k says that the nodes entries[starts[k] : starts[k + 1]] sum to needs[k] or more."""

    starts: Ints
    entries: Ints
    needs: Floats
    size: Ints


class Vertex(NamedTuple):
    """The point x where n constraints are tight, with their multipliers and inverse matrix.

    Constraint j is node j's lower bound, n + j its upper bound, and 2n + k is row k.
    """

    x: Floats
    tight: Ints
    prices: Floats
    inverse: Floats
    lower: Floats
    upper: Floats


class Scratch(NamedTuple):
    floats: Floats
    ints: Ints
    suspects: Ints


class Path(NamedTuple):
    """For each depth: the node branched on, and all that its second branch starts from."""

    node: Ints
    pending: Flags
    is_saved: Flags
    bound: Floats
    share: Floats
    lower: Floats
    upper: Floats
    tight: Ints
    prices: Floats
    inverse: Floats


class Search(NamedTuple):
    graph: Graph
    rows: Rows
    vertex: Vertex
    scratch: Scratch
    path: Path
    best: Floats
    """The lightest set so far, as 0 or 1 for each node."""
    gains: Floats
    """For each direction and node: the summed rise of the bound, and how often it was seen."""
    depth: Ints


def new_search(heads: list[list[int]], weights: list[int], best: list[bool]) -> Search:
    count = len(heads)
    arcs = np.zeros((count, count), dtype=bool)
    for tail, row in enumerate(heads):
        arcs[tail, row] = True
    starts = np.cumsum([0, *map(len, heads)], dtype=np.int32)
    graph = Graph(
        np.array(weights, float), starts, np.nonzero(arcs)[1].astype(np.int32), arcs & arcs.T
    )

    def ints(*shape: int) -> Ints:
        return np.zeros(shape, dtype=np.int32)

    levels, saved = count + 1, min(count + 1, _SAVED_FLOATS // count**2)
    floats = np.zeros
    return Search(
        graph,
        Rows(ints(_MOST_ROWS + 1), ints(_MOST_ENTRIES), floats(_MOST_ROWS), ints(1)),
        Vertex(
            floats(count), np.arange(count, dtype=np.int32), graph.weights.copy(),
            np.eye(count), floats(count), np.ones(count),
        ),
        Scratch(floats((3, count)), ints(3, count + 1), ints(_MOST_ROWS + 2 * count)),
        Path(
            ints(levels), floats(levels, bool), floats(levels, bool), floats(levels),
            floats(levels), floats((levels, count)), floats((levels, count)),
            ints(saved, count), floats((saved, count)), floats((saved, count, count)),
        ),
        np.array(best, dtype=float),
        floats((2, 2, count)),
        ints(1),
    )  # fmt: skip
