"""Answers written straight from the definitions, sharing no code with the library."""

from fractions import Fraction
from itertools import combinations, permutations
from math import prod

import networkx as nx
from scipy.optimize import LinearConstraint, milp


def rational(value):
    return Fraction(value).limit_denominator(10**6)


def gf_multiply(a, b):
    product = 0
    while b:
        product ^= a * (b & 1)
        a, b = (a << 1) ^ (0x11D if a & 0x80 else 0), b >> 1
    return product


def gf_rank(rows):
    rows, rank = [list(map(int, row)) for row in rows], 0
    while rows:
        pivot = rows.pop()
        column = next((c for c, value in enumerate(pivot) if value), None)
        if column is not None:
            rank += 1
            rows = [
                [
                    gf_multiply(x, pivot[column]) ^ gf_multiply(p, row[column])
                    for x, p in zip(row, pivot)
                ]
                if row[column]
                else row
                for row in rows
            ]
    return rank


def group_erasure(scenario, group):
    if scenario.joint_erasure:
        law = dict(scenario.joint_erasure)
        return sum(rational(p) for z, p in law.items() if all(z[i - 1] == "0" for i in group))
    losses = [rational(scenario.erasure[i - 1]) for i in group]
    strength = rational(scenario.correlation)
    extreme = min(losses) if strength >= 0 else max(0, sum(losses) - len(losses) + 1)
    return (1 - abs(strength)) * prod(losses) + abs(strength) * extreme


def unknown_part(scenario, message, group, size, slots=1):
    if any(message in scenario.knows[i - 1] for i in group):
        return 0
    held = [e for e in scenario.equations if e.about == message and e.holder in group]
    if held:
        rank = gf_rank([row for entry in held for row in entry.rows])
        return size * (1 - Fraction(rank, scenario.weights[message - 1]))
    cells = {
        cell
        for share in scenario.shares
        if share.about == message and share.holder in group
        for cell in range(round(100 * share.start), round(100 * (share.start + share.size)))
    }
    known = Fraction(len(cells), 100)
    return size * (1 - known) if scenario.share_unit == "fraction" else max(0, size - known / slots)


def order_sum(scenario, order, sizes=None, slots=1):
    sizes = sizes or [rational(weight) for weight in scenario.weights]
    return sum(
        unknown_part(scenario, receiver, order[:place], sizes[receiver - 1], slots)
        / Fraction(1 - group_erasure(scenario, order[:place]))
        for place, receiver in enumerate(order, 1)
    )


def all_orders(scenario):
    return permutations(range(1, scenario.receivers + 1))


def largest_sum(scenario, sizes=None, slots=1):
    return max(order_sum(scenario, order, sizes, slots) for order in all_orders(scenario))


def is_acyclic(scenario, nodes):
    arcs = [(i, j) for i in nodes for j in scenario.knows[i - 1] if j in nodes]
    return nx.is_directed_acyclic_graph(nx.DiGraph(arcs))


def heaviest_acyclic(scenario):
    everyone = range(1, scenario.receivers + 1)
    return max(
        sum(rational(scenario.weights[i - 1]) for i in nodes)
        for size in range(scenario.receivers + 1)
        for nodes in combinations(everyone, size)
        if is_acyclic(scenario, nodes)
    )


def xor_schedule_decodes(scenario, slots, split=1):
    """Each receiver's own pieces add no rank to the slots, once its known pieces are struck."""

    def rank(rows):
        basis = []
        for row in rows:
            for pivot, other in basis:
                row = row ^ other if pivot in row else row
            if row:
                basis.append((min(row), row))
        return len(basis)

    for receiver, known in enumerate(scenario.knows, 1):
        heard = [{tuple(piece) for piece in slot if piece[0] not in known} for slot in slots]
        count = 0 if receiver in known else int(scenario.weights[receiver - 1] * split)
        if rank(heard + [{(receiver, piece + 1)} for piece in range(count)]) > rank(heard):
            return False
    return all(1 <= p <= scenario.weights[r - 1] * split for slot in slots for r, p in slot)


def held_rows(scenario, receiver, trace):
    """All equations that a receiver has, over all Σk packets."""
    starts = [sum(scenario.weights[:i]) for i in range(scenario.receivers + 1)]

    def padded(message, row):
        return [0] * starts[message - 1] + list(row) + [0] * (starts[-1] - starts[message])

    rows = [
        padded(e.about, row) for e in scenario.equations if e.holder == receiver for row in e.rows
    ]
    for message in scenario.knows[receiver - 1]:
        length = scenario.weights[message - 1]
        rows += [padded(message, [int(c == r) for c in range(length)]) for r in range(length)]
    return rows + [list(slot.coefficients) for slot in trace if receiver in slot.received]


def known_dimension(scenario, rows, message):
    """The dimension of the part of the rows' span that is about this message alone."""
    start = sum(scenario.weights[: message - 1])
    end = start + scenario.weights[message - 1]
    return gf_rank(rows) - gf_rank([row[:start] + row[end:] for row in rows])


def minrank(scenario, nodes):
    """The least rank over GF(2) of a matrix that fits the subgraph, by trying them all."""
    spans = {frozenset([0])}
    for node in nodes:
        rows = [1 << node]
        for known in set(scenario.knows[node - 1]) & set(nodes):
            rows += [row | 1 << known for row in rows]
        spans = {span | {vector ^ row for vector in span} for span in spans for row in rows}
    return min(map(len, spans)).bit_length() - 1


def covering_time(scenario, split=None):
    """The covering programme over all subsets; with `split`, in whole pieces."""
    needy = [i for i, known in enumerate(scenario.knows, 1) if i not in known]
    groups = [g for size in range(1, len(needy) + 1) for g in combinations(needy, size)]
    if not groups:
        return 0
    covers = LinearConstraint(
        [[i in group for group in groups] for i in needy],
        [scenario.weights[i - 1] * (split or 1) for i in needy],
    )
    costs = [minrank(scenario, group) for group in groups]
    return milp(costs, constraints=covers, integrality=int(bool(split))).fun / (split or 1)


def polymatroid_time(scenario, nodes=None):
    """The Shannon programme with every monotone and submodular inequality written out."""
    nodes = frozenset(nodes or range(1, scenario.receivers + 1))
    sets = [frozenset(s) for size in range(len(nodes) + 1) for s in combinations(nodes, size)]

    def row(plus, minus):
        return [plus.count(s) - minus.count(s) for s in sets]

    rows = [(row([], [sets[0]]), 0)]
    for a, b in combinations(sets, 2):
        rows.append((row([b], [a]) if a < b else row([a, b], [a | b, a & b]), 0))
    for i in nodes - {i for i in nodes if i in scenario.knows[i - 1]}:
        hidden = nodes - {i, *scenario.knows[i - 1]}
        rows.append((row([hidden | {i}], [hidden]), scenario.weights[i - 1]))
    return milp(row([nodes], []), constraints=LinearConstraint(*map(list, zip(*rows)))).fun
