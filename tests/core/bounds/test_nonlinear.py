from collections import Counter
from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core import Equations, InputError, Scenario, entropy_bound, time_bound
from tests import brute_force
from tests.strategies import exactly, graphs, noisy


@given(noisy(graphs(3, 3)), exactly(9, exactly(4, st.integers(0, 2))))
def test_equals_the_definition(scenario, values):
    tables = {(1 + index // 3, 1 + index % 3): table for index, table in enumerate(values)}

    def missing(message, group):
        if any(message in scenario.knows[i - 1] for i in group):
            return 0
        seen = Counter(tuple(tables[i, message][w] for i in group) for w in range(4))
        return sum(count / 4 * log2(count) for count in seen.values())

    expected = max(
        sum(
            missing(i, order[:place]) / (1 - brute_force.group_erasure(scenario, order[:place]))
            for place, i in enumerate(order, 1)
        )
        for order in brute_force.all_orders(scenario)
    )
    assert entropy_bound(scenario, [4] * 3, tables).value == pytest.approx(float(expected))


def test_a_parity_table_is_one_equation():
    parity = {(2, 1): [0, 1, 1, 0], (1, 2): [0, 1, 1, 0]}
    equations = [Equations(2, 1, [[1, 1]]), Equations(1, 2, [[1, 1]])]
    scenario = Scenario([[], []], [2, 2], [0.2, 0.4], equations=equations, field=2)
    assert entropy_bound(scenario, [4, 4], parity).value == pytest.approx(
        time_bound(scenario).value
    )


def test_a_table_of_the_wrong_length_is_named():
    with pytest.raises(InputError, match=r"\(1, 2\).*expected 4"):
        entropy_bound(Scenario([[], []]), [4, 4], {(1, 2): [0, 1]})
