"""The dual simplex method on a dense inverse, which suits few nodes and very many rows."""

from becsi_core.bounds.compiled.state import Floats, Graph, Rows, Scratch, Vertex, compiled

TOLERANCE = 1e-6
OPTIMAL, CUT_OFF, INFEASIBLE, STALLED = range(4)
_PIVOTS_FOR_EACH_NODE, _COMPARED = 20, 6


@compiled
def restart(graph: Graph, vertex: Vertex) -> None:
    for j in range(len(vertex.x)):
        vertex.tight[j], vertex.prices[j] = j, graph.weights[j]
        for i in range(len(vertex.x)):
            vertex.inverse[j, i] = 1.0 if i == j else 0.0


@compiled
def place(rows: Rows, vertex: Vertex, sides: Floats) -> None:
    """Moves x to where the tight constraints hold, after bounds have changed."""
    count = len(vertex.x)
    for i in range(count):
        name = vertex.tight[i]
        if name >= 2 * count:
            sides[i] = rows.needs[name - 2 * count]
        else:
            sides[i] = vertex.lower[name] if name < count else -vertex.upper[name - count]
    for j in range(count):
        total = 0.0
        for i in range(count):
            total += vertex.inverse[j, i] * sides[i]
        vertex.x[j] = total


@compiled
def _lack(rows: Rows, row: int, values: Floats) -> float:
    lack: float = rows.needs[row]
    for at in range(rows.starts[row], rows.starts[row + 1]):
        lack -= values[rows.entries[at]]
    return lack


@compiled
def _violation(rows: Rows, vertex: Vertex, name: int) -> float:
    count = len(vertex.x)
    if name >= 2 * count:
        return _lack(rows, name - 2 * count, vertex.x)
    if name < count:
        return float(vertex.lower[name] - vertex.x[name])
    return float(vertex.x[name - count] - vertex.upper[name - count])


@compiled
def _express(rows: Rows, vertex: Vertex, name: int, out: Floats) -> float:
    """A constraint in terms of the tight ones. Returns the squared length of that step."""
    count, inverse = len(vertex.x), vertex.inverse
    if name < 2 * count:
        sign, node = (1.0, name) if name < count else (-1.0, name - count)
        for i in range(count):
            out[i] = sign * inverse[node, i]
    else:
        for i in range(count):
            out[i] = 0.0
        for at in range(rows.starts[name - 2 * count], rows.starts[name - 2 * count + 1]):
            node = rows.entries[at]
            for i in range(count):
                out[i] += inverse[node, i]
    length = 1.0
    for i in range(count):
        length += out[i] * out[i]
    return length


@compiled
def _entering(rows: Rows, vertex: Vertex, scratch: Scratch, suspects: int) -> int:
    """The steepest of the most violated suspects, or -1."""
    names, lacks, found = scratch.ints[0], scratch.floats[1], 0
    most = min(_COMPARED, len(lacks) - 1)
    for at in range(suspects):
        name = scratch.suspects[at]
        lack = _violation(rows, vertex, name)
        if lack > TOLERANCE:
            spot = found
            while spot > 0 and lacks[spot - 1] < lack:
                names[spot], lacks[spot] = names[spot - 1], lacks[spot - 1]
                spot -= 1
            names[spot], lacks[spot] = name, lack
            found = min(found + 1, most)
    best, steepest = -1, 0.0
    for at in range(found):
        slope = lacks[at] * lacks[at] / _express(rows, vertex, names[at], scratch.floats[0])
        if slope > steepest:
            best, steepest = names[at], slope
    return best


@compiled
def _leaving(vertex: Vertex, step: Floats) -> int:
    count, best, least = len(step), -1, 1e300
    for i in range(count):
        name = vertex.tight[i]
        if step[i] > TOLERANCE:
            node = name if name < count else name - count
            # The bound of a fixed node stays tight, whatever the sign of its price.
            if name >= 2 * count or vertex.lower[node] != vertex.upper[node]:
                ratio = (max(vertex.prices[i], 0.0) + 1e-9) / step[i]
                if ratio < least:
                    best, least = i, ratio
    return best


@compiled
def _pivot(vertex: Vertex, name: int, lack: float, step: Floats, leaving: int) -> float:
    """Returns the rise of the objective."""
    inverse, scale = vertex.inverse, 1 / step[leaving]
    price: float = max(vertex.prices[leaving], 0.0) * scale
    for i in range(len(step)):
        vertex.prices[i] -= price * step[i]
    vertex.prices[leaving], vertex.tight[leaving] = price, name
    for j in range(len(step)):
        factor = inverse[j, leaving] * scale
        if abs(factor) > 1e-12:
            for i in range(len(step)):
                inverse[j, i] -= factor * step[i]
            inverse[j, leaving] = factor
            vertex.x[j] += factor * lack
    return price * lack


@compiled
def optimise(graph: Graph, rows: Rows, vertex: Vertex, scratch: Scratch, cutoff: float) -> int:
    count, value, suspects = len(vertex.x), 0.0, 0
    for j in range(count):
        value += graph.weights[j] * vertex.x[j]
    for _ in range(_PIVOTS_FOR_EACH_NODE * count):
        if value > cutoff:
            return CUT_OFF
        name = _entering(rows, vertex, scratch, suspects)
        if name < 0:
            suspects = 0
            for name in range(2 * count + rows.size[0]):
                if _violation(rows, vertex, name) > TOLERANCE:
                    scratch.suspects[suspects] = name
                    suspects += 1
            if not suspects:
                return OPTIMAL
            continue
        step = scratch.floats[0]
        _express(rows, vertex, name, step)
        leaving = _leaving(vertex, step)
        if leaving < 0:
            for row in range(rows.size[0]):
                if _lack(rows, row, vertex.upper) > 0.5:
                    return INFEASIBLE
            return STALLED
        value += _pivot(vertex, name, _violation(rows, vertex, name), step, leaving)
    return STALLED


@compiled
def safe_bound(graph: Graph, rows: Rows, vertex: Vertex, spare: Floats) -> float:
    """The Lagrangian bound of the rows' prices. `spare` gets what they leave of each weight."""
    count, bound = len(spare), 0.0
    for j in range(count):
        spare[j] = graph.weights[j]
    for i in range(count):
        row, price = vertex.tight[i] - 2 * count, vertex.prices[i]
        if row >= 0 and price > 0:
            bound += price * rows.needs[row]
            for at in range(rows.starts[row], rows.starts[row + 1]):
                spare[rows.entries[at]] -= price
    for j in range(count):
        bound += spare[j] * (vertex.lower[j] if spare[j] > 0 else vertex.upper[j])
    return bound
