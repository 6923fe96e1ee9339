"""Random scenarios for property tests."""

from dataclasses import replace
from itertools import product

from hypothesis import strategies as st

from becsi_core import Equations, Scenario, Share

losses = st.sampled_from([0, 0.1, 0.25, 0.3, 0.5, 0.8, 0.95])


def exactly(count, element):
    return st.lists(element, min_size=count, max_size=count)


@st.composite
def graphs(draw, fewest=1, most=6, loops=True, heaviest=4):
    count = draw(st.integers(fewest, most))
    rng = draw(st.randoms(use_true_random=True))
    density = draw(st.sampled_from([0.5, 0.3, 0.7, 0.15]))
    arcs = {
        (i, j)
        for i, j in product(range(1, count + 1), repeat=2)
        if rng.random() < (density if i != j else 0.05 * loops)
    }
    if rng.random() < 0.3:
        arcs = {arc for i, j in arcs if i <= j for arc in ((i, j), (j, i))}
    knows = [[j for i, j in arcs if i == receiver] for receiver in range(1, count + 1)]
    weights = [rng.randint(1, heaviest) * (rng.random() > 0.1) for _ in knows]
    return Scenario(knows, weights, seed=rng.randrange(1000))


@st.composite
def noisy(draw, base):
    scenario = draw(base)
    count, kind = scenario.receivers, draw(st.sampled_from(["alone", "correlated", "joint"]))
    if kind == "joint":
        patterns = [
            "1" * count,
            *draw(st.lists(st.text("01", min_size=count, max_size=count), max_size=6)),
        ]
        law = {pattern: patterns.count(pattern) / len(patterns) for pattern in patterns}
        return replace(scenario, erasure=(), joint_erasure=law)
    strengths = [0.5, 1, *([-1, -0.5] if count == 2 else [])]
    correlation = draw(st.sampled_from(strengths)) if kind == "correlated" else 0
    return replace(scenario, erasure=draw(exactly(count, losses)), correlation=correlation)


@st.composite
def linear(draw, base):
    scenario = draw(base)
    rng = draw(st.randoms(use_true_random=True))
    field = rng.choice([2, 256])
    equations = []
    for holder, about in product(range(1, scenario.receivers + 1), repeat=2):
        length = scenario.weights[about - 1]
        if length and rng.random() < 0.5:
            values = [0, 1] if field == 2 else [0, 0, 1, 2, 3, 142, 255]
            rows = [rng.choices(values, k=length) for _ in range(rng.randint(1, 2))]
            equations.append(Equations(holder, about, rows))
    return replace(scenario, equations=equations, field=field)


@st.composite
def shared(draw, base):
    scenario = draw(base)
    unit = draw(st.sampled_from(["fraction", "packets"]))
    sizes = st.sampled_from([0, 0.2, 0.25, 0.5] if unit == "fraction" else [0, 1, 2, 5])
    shares = [
        Share(holder, about, draw(sizes), draw(sizes))
        for holder, about in product(range(1, scenario.receivers + 1), repeat=2)
    ]
    return replace(scenario, shares=shares, share_unit=unit, block=20)


@st.composite
def near_five_cycles(draw):
    """Random graphs rarely leave a gap above the MWAIS; these mostly do."""
    rng = draw(st.randoms(use_true_random=True))
    knows = [[(i + step) % 5 + 1 for step in (1, 4) if rng.random() < 0.93] for i in range(5)]
    return Scenario(knows, [rng.choice([2, 3, 3]) for _ in knows])
