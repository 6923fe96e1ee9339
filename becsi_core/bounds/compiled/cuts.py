"""Finds cycles and cliques whose rows a point breaks, and rounds a point to a breaking set."""

from becsi_core.bounds.compiled.state import Floats, Graph, Ints, Rows, Scratch, compiled

_BROKEN_BY = 0.02
# A small length for every node makes the search prefer short cycles.
_HOP, _FAR = 1e-4, 9.0


@compiled
def has_room(rows: Rows, nodes: int) -> bool:
    count = rows.size[0]
    return bool(count < len(rows.needs) and rows.starts[count] + nodes <= len(rows.entries))


@compiled
def _add_row(rows: Rows, nodes: Ints, size: int, need: float) -> None:
    if has_room(rows, size):
        row = rows.size[0]
        for at in range(size):
            rows.entries[rows.starts[row] + at] = nodes[at]
        rows.starts[row + 1], rows.needs[row] = rows.starts[row] + size, need
        rows.size[0] = row + 1


@compiled
def add_cycles(graph: Graph, rows: Rows, x: Floats, scratch: Scratch) -> None:
    """Dijkstra from each node among the higher ones, so that no cycle is found twice."""
    lengths, before, waiting = scratch.floats[0], scratch.ints[0], scratch.ints[1]
    for start in range(len(x)):
        for j in range(start, len(x)):
            lengths[j] = _FAR
        lengths[start], waiting[0] = max(x[start], 0.0), start
        size, last = 1 if x[start] < 1 - _BROKEN_BY else 0, -1
        while size and last < 0:
            nearest = 0
            for at in range(1, size):
                if lengths[waiting[at]] < lengths[waiting[nearest]]:
                    nearest = at
            node, size = waiting[nearest], size - 1
            waiting[nearest] = waiting[size]
            for at in range(graph.starts[node], graph.starts[node + 1]):
                head = graph.heads[at]
                if head == start:
                    last = node
                elif head > start and lengths[head] == _FAR:
                    # Lengths lie on nodes, so the first way to a node is its shortest.
                    length = lengths[node] + max(x[head], 0.0) + _HOP
                    if length < 1 - _BROKEN_BY:
                        lengths[head], before[head], waiting[size] = length, node, head
                        size += 1
        if last >= 0:
            size, waiting[0] = 1, start
            while last != start:
                waiting[size], last, size = last, before[last], size + 1
            _add_row(rows, waiting, size, 1.0)


@compiled
def add_cliques(graph: Graph, rows: Rows, x: Floats, scratch: Scratch) -> None:
    """Grows a clique from each node, taking first the nodes that are most nearly kept."""
    clique, options = scratch.ints[0], scratch.ints[1]
    for start in range(len(x)):
        if x[start] > 1 - _BROKEN_BY:
            continue
        clique[0], size, kept, left = start, 1, 1 - x[start], 0
        for at in range(graph.starts[start], graph.starts[start + 1]):
            if graph.mutual[start, graph.heads[at]]:
                options[left], left = graph.heads[at], left + 1
        is_lowest = True
        while left:
            chosen = options[0]
            for at in range(1, left):
                if x[options[at]] < x[chosen]:
                    chosen = options[at]
            clique[size], size, kept = chosen, size + 1, kept + 1 - x[chosen]
            is_lowest = is_lowest and (
                x[chosen] < x[start] or x[chosen] > 1 - _BROKEN_BY or chosen > start
            )
            before, left = left, 0
            for at in range(before):
                if graph.mutual[chosen, options[at]]:
                    options[left], left = options[at], left + 1
        if size > 2 and kept > 1 + _BROKEN_BY and is_lowest:
            _add_row(rows, clique, size, size - 1.0)


@compiled
def _closes_a_cycle(graph: Graph, removed: Floats, node: int, seen: Ints, stack: Ints) -> bool:
    stack[0], size = node, 1
    while size:
        size -= 1
        tail = stack[size]
        for at in range(graph.starts[tail], graph.starts[tail + 1]):
            head = graph.heads[at]
            if head == node:
                return True
            if not removed[head] and seen[head] != node:
                seen[head], stack[size], size = node, head, size + 1
    return False


@compiled
def rounded(graph: Graph, x: Floats, scratch: Scratch, removed: Floats) -> float:
    """Keeps nodes in the order of x while they close no cycle. Returns the weight of the rest."""
    order, seen, keys = scratch.ints[0], scratch.ints[1], scratch.floats[0]
    for j in range(len(x)):
        keys[j] = x[j] + 1e-3 / (1 + graph.weights[j])
        removed[j], seen[j], spot = 1.0, -1, j
        while spot > 0 and keys[order[spot - 1]] > keys[j]:
            order[spot], spot = order[spot - 1], spot - 1
        order[spot] = j
    weight = 0.0
    for at in range(len(x)):
        node = order[at]
        if _closes_a_cycle(graph, removed, node, seen, scratch.ints[2]):
            weight += graph.weights[node]
        else:
            removed[node] = 0.0
    return weight
