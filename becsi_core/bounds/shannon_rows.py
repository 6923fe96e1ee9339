"""The inequalities of the Shannon LP on closed sets, as arrays.

Write u(A) for what the broadcast tells one who knows the messages A. A row (A, B, J, M) says

    u(A) + u(B) − u(cl J) − u(M) ≥ the demands of cl J − J,

where A, B and M are closed and cl is the closure. There are two kinds:

combine  J = A ∪ B and M = A ∩ B
count    J is A and one more message; B and M are everyone, where u is 0
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from becsi_core.bounds.closed_sets import ClosedSets, Sets
from becsi_core.budget import Budget

Rows = NDArray[np.int64]
SIGNS = (1, 1, -1, -1)
_WORST_PER_CLASS = 5


def local_rows(sets: ClosedSets) -> Rows:
    """What is left of the elemental inequalities: a closed set and one or two more messages."""
    grown = sets.representatives[:, None] | 1 << np.arange(sets.scenario.receivers)
    base = np.broadcast_to(sets.representatives[:, None], grown.shape)
    everyone = np.full(grown.shape, sets.closed[-1])
    counts = np.stack([base, everyone, grown, everyone], axis=-1)[grown != base]
    one, other = np.triu_indices(sets.scenario.receivers, 1)
    closed = sets.closure[grown]
    combined = _combined(closed[:, one].ravel(), closed[:, other].ravel())
    return distinct(sets, np.concatenate([counts, combined]))


def violated_rows(sets: ClosedSets, told: NDArray[Any], budget: Budget) -> Rows:
    """The rows on any two closed sets that `told`, the value of u on each class, breaks most."""
    entropy = told[sets.class_of] + sets.size[sets.closure]
    found = [np.empty((0, 4), dtype=np.int64)]
    for one in sets.representatives:
        if budget.spent:
            break
        rows = _combined(np.full_like(sets.closed, one), sets.closed)
        slack = entropy[rows] @ SIGNS
        broken = np.flatnonzero(slack < 0)
        found.append(rows[broken[np.argsort(slack[broken])[:_WORST_PER_CLASS]]])
    return distinct(sets, np.concatenate(found))


def distinct(sets: ClosedSets, rows: Rows) -> Rows:
    """One row for each inequality between classes."""
    classes = sets.class_of[rows]
    classes[:, :2].sort(axis=1)
    _, first = np.unique(classes @ len(sets.representatives) ** np.arange(4), return_index=True)
    # Counts are kept whole, since their right sides depend on the message that is added.
    is_kept = is_count(sets, rows)
    is_kept[first] = True
    return rows[is_kept]


def is_count(sets: ClosedSets, rows: Rows) -> NDArray[np.bool_]:
    return np.asarray(rows[:, 1] == sets.closed[-1])


def right_sides(sets: ClosedSets, rows: Rows) -> NDArray[Any]:
    return np.asarray(sets.size[sets.closure[rows[:, 2]]] - sets.size[rows[:, 2]])


def left_sides(sets: ClosedSets, rows: Rows) -> Any:
    """A sparse matrix with a column for each inequality, and a row for each class but the last."""
    from scipy.sparse import csc_array

    places = sets.class_of[rows].ravel(), np.repeat(np.arange(len(rows)), len(SIGNS))
    shape = len(sets.representatives), len(rows)
    matrix = csc_array((np.tile(SIGNS, len(rows)), places), shape=shape)[:-1]
    matrix.eliminate_zeros()
    return matrix


def orbit(sets: ClosedSets, row: Rows) -> Iterator[tuple[int, ...]]:
    """The images of a row under the whole group."""
    fresh = {tuple(row.tolist())}
    seen = set(fresh)
    while fresh:
        yield from sorted(fresh)
        rows = np.array(list(fresh))
        fresh = {tuple(moved) for image in sets.symmetries for moved in image[rows].tolist()} - seen
        seen |= fresh


def _combined(one: Sets, other: Sets) -> Rows:
    """A pair in which one set holds the other says nothing, and is left out."""
    both = one & other
    rows = np.stack([one, other, one | other, both], axis=-1)
    return np.asarray(rows[(both != one) & (both != other)])
