"""The depth-first search. It runs for a number of nodes and can then go on."""

from becsi_core.bounds.compiled import cuts, simplex
from becsi_core.bounds.compiled.state import Floats, Search, compiled

_ROUNDS_AT_THE_ROOT, _ROUNDS_BELOW = 60, 2
_FINISHED = 1e300


@compiled
def _copy(source: Floats, target: Floats) -> None:
    for at in range(len(source)):
        target[at] = source[at]


@compiled
def _cutoff(search: Search) -> float:
    """Weights are whole numbers, so a branch whose bound is above this holds nothing lighter."""
    best = total = 0.0
    for j in range(len(search.best)):
        best += search.graph.weights[j] * search.best[j]
        total += search.graph.weights[j]
    return best - 1 + 1e-6 + 1e-11 * total


@compiled
def _try_rounding(search: Search, x: Floats) -> None:
    removed = search.scratch.floats[2]
    if cuts.rounded(search.graph, x, search.scratch, removed) < _cutoff(search) + 0.5:
        weight = 0.0
        for j in range(len(x)):
            weight += search.graph.weights[j] * (removed[j] - search.best[j])
        if weight < 0:
            _copy(removed, search.best)


@compiled
def _is_whole(x: Floats) -> bool:
    furthest = 0.0
    for value in x:
        furthest = max(furthest, min(value, 1 - value))
    return furthest < simplex.TOLERANCE


@compiled
def _bound(search: Search) -> float:
    """Solves the present branch, and fixes the nodes whose other value would be too costly."""
    graph, rows, vertex, scratch = search.graph, search.rows, search.vertex, search.scratch
    if not cuts.has_room(rows, len(vertex.x)):
        rows.size[0] = 0
        simplex.restart(graph, vertex)
        for depth in range(len(search.path.is_saved)):
            search.path.is_saved[depth] = False
    simplex.place(rows, vertex, scratch.floats[0])
    rounds = _ROUNDS_BELOW if search.depth[0] and rows.size[0] else _ROUNDS_AT_THE_ROOT
    while True:
        outcome = simplex.optimise(graph, rows, vertex, scratch, _cutoff(search) + 1e-4)
        before, rounds = rows.size[0], rounds - 1
        if outcome != simplex.OPTIMAL or (rounds < 0 and not _is_whole(vertex.x)):
            break
        cuts.add_cliques(graph, rows, vertex.x, scratch)
        cuts.add_cycles(graph, rows, vertex.x, scratch)
        if rows.size[0] == before:
            break
    if outcome == simplex.INFEASIBLE:
        return _FINISHED
    if outcome != simplex.CUT_OFF:
        _try_rounding(search, vertex.x)
    spare, cutoff = scratch.floats[0], _cutoff(search)
    bound = simplex.safe_bound(graph, rows, vertex, spare)
    for j in range(len(spare)):
        if vertex.lower[j] < vertex.upper[j] and bound + abs(spare[j]) > cutoff:
            vertex.lower[j] = vertex.upper[j] = 0.0 if spare[j] > 0 else 1.0
    if outcome == simplex.STALLED:
        simplex.restart(graph, vertex)
    return bound


@compiled
def _choice(search: Search) -> int:
    """The free node whose two branches promise to raise the bound most, or -1."""
    vertex, gains, graph, best, highest = search.vertex, search.gains, search.graph, -1, -1.0
    for j in range(len(vertex.x)):
        if vertex.lower[j] < vertex.upper[j]:
            guess = graph.weights[j] * 0.5
            down = (gains[0, 0, j] + guess) / (gains[0, 1, j] + 1) * max(vertex.x[j], 1e-6)
            up = (gains[1, 0, j] + guess) / (gains[1, 1, j] + 1) * max(1 - vertex.x[j], 1e-6)
            if best < 0 or down * up > highest:
                best, highest = j, down * up
    return best


@compiled
def _learn(search: Search, bound: float) -> None:
    path, depth = search.path, search.depth[0] - 1
    node = path.node[depth]
    side = 1 if path.pending[depth] else 0
    moved = 1 - path.share[depth] if side else path.share[depth]
    rise = min(bound, _cutoff(search) + 1) - path.bound[depth]
    search.gains[side, 0, node] += max(rise, 0.0) / max(moved, 0.05)
    search.gains[side, 1, node] += 1


@compiled
def _descend(search: Search, node: int, bound: float) -> None:
    path, vertex, depth = search.path, search.vertex, search.depth[0]
    path.node[depth], path.pending[depth] = node, True
    path.bound[depth], path.share[depth] = bound, vertex.x[node]
    _copy(vertex.lower, path.lower[depth])
    _copy(vertex.upper, path.upper[depth])
    path.is_saved[depth] = depth < len(path.inverse)
    if path.is_saved[depth]:
        for j in range(len(vertex.x)):
            path.tight[depth, j], path.prices[depth, j] = vertex.tight[j], vertex.prices[j]
            _copy(vertex.inverse[j], path.inverse[depth, j])
    vertex.lower[node], search.depth[0] = 1.0, depth + 1


@compiled
def _backtrack(search: Search) -> bool:
    """Goes to the nearest branch that is still to be tried, if there is one."""
    path, vertex, cutoff = search.path, search.vertex, _cutoff(search)
    depth = search.depth[0] - 1
    while depth >= 0 and not (path.pending[depth] and path.bound[depth] <= cutoff):
        depth -= 1
    if depth < 0:
        return False
    _copy(path.lower[depth], vertex.lower)
    _copy(path.upper[depth], vertex.upper)
    if path.is_saved[depth]:
        for j in range(len(vertex.x)):
            vertex.tight[j], vertex.prices[j] = path.tight[depth, j], path.prices[depth, j]
            _copy(path.inverse[depth, j], vertex.inverse[j])
    else:
        simplex.restart(search.graph, vertex)
    vertex.upper[path.node[depth]], path.pending[depth], search.depth[0] = 0.0, False, depth + 1
    return True


@compiled
def advance(search: Search, nodes: int) -> bool:
    """Whether the search is over, and so `best` is the optimum."""
    for _ in range(nodes):
        bound = _bound(search)
        if search.depth[0]:
            _learn(search, bound)
        node = _choice(search) if bound <= _cutoff(search) else -2
        if node == -1:
            _try_rounding(search, search.vertex.lower)
        if node >= 0:
            _descend(search, node, bound)
        elif not _backtrack(search):
            return True
    return False
