"""Input past a limit is refused before anything is built, and input at the limit is read."""

import re
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from becsi_core import LimitError, checks, from_link, limits, validation
from becsi_core.formats import census
from becsi_core.formats.graph6 import _arcs_on
from becsi_core.formats.named_graph import NamedGraph
from becsi_core.formats.reader import read_content
from benchmarks.refusals import CASES
from tests.core.formats.test_graph_files import NAMED, NUMBERED

LOWERED = {"ARCS": 8_100, "GRAPHS": 70}
COUNTED = [pytest.param(n, case, id=f"{n} {case.name}") for n in LOWERED for case in CASES[n]]


@pytest.fixture
def built(monkeypatch):
    """Notes each arc that is added or checked, and each scenario that gets past its arcs."""
    calls = []

    def noting(original):
        return lambda *given, **named: calls.append(original.__name__) or original(*given, **named)

    for owner, name in [(NamedGraph, "add_arc"), (checks, "receiver"), (validation, "_flips")]:
        monkeypatch.setattr(owner, name, noting(getattr(owner, name)))
    return calls


def test_every_limit_that_refuses_has_a_benchmark():
    table = (Path(__file__).parents[3] / "docs/limits.md").read_text(encoding="utf-8")
    assert set(re.findall(r"`(\w+)` \| Refused", table)) == CASES.keys() <= vars(limits).keys()


@pytest.mark.parametrize(("name", "case"), COUNTED)
def test_nothing_is_built_before_the_refusal(name, case, built, monkeypatch):
    monkeypatch.setattr(limits, name, LOWERED[name])
    with pytest.raises(LimitError, match=f"{name.lower()} is past the limit of {LOWERED[name]:,}"):
        (from_link if case.name == "link" else read_content)(case.write(LOWERED[name] + 1))
    assert built == []


@pytest.mark.parametrize("line", ["{0}->{0}\n", "{0}: {0}\n", "({0}|{0})"])
def test_too_many_receivers_do_not_wait_for_a_count_of_few_arcs(line, monkeypatch):
    monkeypatch.setattr(limits, "ARCS", 20_000)
    monkeypatch.delattr(census, "require_arcs")
    with pytest.raises(LimitError, match="5,001 receivers"):
        read_content("".join(map(line.format, range(1, 6_000))))


@pytest.mark.parametrize("case", CASES["GRAPHS"], ids=lambda case: case.name)
def test_as_many_graphs_as_the_limit_are_read(case, built, monkeypatch):
    monkeypatch.setattr(limits, "GRAPHS", 70)
    assert len(read_content(case.write(70)).scenarios) == built.count("_flips") == 70


@pytest.mark.parametrize(
    "text",
    [
        *(text for texts in NUMBERED.values() for text in texts),
        *NAMED,
        'digraph { a -> b [label="graph { c -> d }"] /* graph { e -> f } */ subgraph s { a } }',
        "digraph { {a b} -> {c d} [dir=back]; a -> {} } graph { {a b} -- {c d} }",
        'a -> "b -> c, d" # e -> f, g\n# h -> i\nj, k',
        "Not (1|2,3)\n# (1|2,3)\n(1|2,02),(2|-)\n(1|2),(2|-)",
        "from,to\na,b\nc,\nfrom,to\n# d,e\n",
        '{"knows": [[2], []], "name": "\\"knows\\": [[1, 2]]"}\n{"knows": [[2, 2], []]}',
        "1 * 0\n0 1 0\n* 0 1",
    ],
)
def test_a_file_at_the_limits_reads_the_same(text, monkeypatch):
    text += "\n" * 200
    reading = read_content(text)
    arcs = sum(scenario.arcs for scenario in reading.scenarios)
    repeats = re.search(r"repeat \((\d+)\)", " ".join(reading.remarks))
    monkeypatch.setattr(limits, "ARCS", arcs + int(repeats[1] if repeats else 0))
    monkeypatch.setattr(limits, "GRAPHS", len(reading.scenarios))
    assert read_content(text) == reading


@given(st.integers(1, 70), st.lists(st.tuples(st.integers(0, 69), st.integers(0, 69))))
def test_packed_lines_are_counted_as_they_are_read(count, edges):
    graph = nx.empty_graph(count, nx.MultiGraph)
    graph.add_edges_from((a % count, b % count) for a, b in edges)
    for line in (nx.to_sparse6_bytes(graph), nx.to_graph6_bytes(nx.Graph(graph))):
        assert _arcs_on(line.decode()) == read_content(line).scenarios[0].arcs
