import codecs
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from becsi_core import InputError, Scenario, load, read, to_networkx
from becsi_core.formats.reader import read_content
from tests.examples import AWKWARD_LABELS
from tests.strategies import graphs

KNOWS = ((2, 3), (1,), ())
NAMES = ("Zoë", "Bob", "Cy")
NUMBERED = {
    "notation": ["(1|2,3),(2|1),(3|-)", "(1|2,3)\n(2|1)\n(3|-)", '"(1|2,3),(2|1),(3)"'],
    "lists": ["{[2,3],[1],[]}", "{[2 3], [1], []};", "[[2,3],[1],[]]", "{\n[2,3],\n[1],\n[]\n}"],
    "edges": [
        "1 2\n1 3\n2 1",
        "1,2\n1,3\n2,1\n1,2",
        "1;2\n1;3\n2;1",
        "1.000e+00 2.0\n1 3.0\n2 1",
        "```\n1 2\n1 3\n2 1\n```",
        "1\t2\t0,5\n1\t3\t1\n2\t1\t7\n3",
        "1 2 0,5\n1 3 1,5\n2 1 2,5",
        "1 2 {}\n1 3 {'weight': 2, 'x': 1}\n2 1 {}",
        "# a comment\nu v\n1 2\n1 3\n2 1",
        "Id,TARGET,Source,Type\n7,2,1,Undirected\n8,3,1,Directed",
        "sep=;\n;from;to\n;1;2\n;;\n;1;3\n;2;1",
    ],
    "arrows": ["1 <-> 2\n1 -> 3", "2↔1→3", "1->2, 1->3, 2->1", "1 -> 2, 3; 2 -> 1", "3 <- 1 -- 2"],
    "adjacency": ["1: 2,3\n2: 1\n3:", "1: 2 3\n2:1\n3: -"],
    "matrix": [
        "0,1,1\n1,0,0\n0,0,0",
        "0 1 1\n1 0 0\n0 0 0",
        "0,0;1,0;1,0\n1,0;0,0;0,0\n0,0;0,0;0,0",
        "FALSE\tTRUE\ttrue\nTRUE\tFALSE\tFALSE\nFALSE\tFALSE\tFALSE",
        ",1,2,3\n1,0,1,1\n2,1,0,0\n3,0,0,0",
        "1,2,3\n0,1,1\n1,0,0\n0,0,0",
        "011\n100\n000",
        "[[0,1,1],[1,0,0],[0,0,0]]",
        "[0 1 1; 1 0 0; 0 0 0]",
    ],
    "fitting": ["1 * *\n* 1 0\n0 0 1", "1,*,*\n*,1,0\n0,0,1", "1**\n*10\n001"],
    "dot": ["DiGraph { 1 -> {2 3}; 2 -> 1 }", "digraph{1->2[dir=both] /* x */ 3->1[dir=back]}"],
    "dimacs": ["c hello\np arc 3 2\ne 1 2\na 1 3", "P EDGE 3 2\nE 1 2\nA 1 3"],
    "pace": ["% hello\n3 3 0\n2 3\n% half-way\n1\n\n", "3 3 0\n2 3\n1"],
    "graph6": ["&B[?", ">>digraph6<<&B[?"],
    "gml": [
        'Creator "x"\nGRAPH [ Directed 1 node [id 1] node [id 2] NODE [ID 3] edge [source 1 target'
        " 2] edge [source 1 target 2] edge [source 1 target 3] edge [source 2 target 1] ]"
    ],
    "graphml": [
        '<graphml><graph edgedefault="undirected"><node id="1"><data key="none"> x </data></node>'
        '<node id="2"/><node id="3"/><edge source="1" target="2"/>'
        '<edge source="1" target="3" directed="true"/></graph></graphml>'
    ],
}
NAMED = [
    "Zoë Bob\nZoë Cy\nBob Zoë",
    "source,target\nZoë,Bob\nZoë,Cy\nBob,Zoë",
    '"Zoë","Bob"\n"Zoë","Cy"\n"Bob","Zoë"',
    "Zoë <-> Bob\nZoë -> Cy",
    ",Zoë,Bob,Cy\nZoë,0,1,1\nBob,1,0,0\nCy,0,0,0",
    "who;CY;ZOË;BOB\nZoë;1;0;1\nBob;0;1;0\nCy;0;0;0",
    "Zoë,Bob,Cy\n0,1,1\n1,0,0\n0,0,0",
    "Zoë\t0\t1\t1\nBob\t1\t0\t0\nCy\t0\t0\t0",
    ",Zoë,Bob,Cy\nZoë,,x,x\nBob,x,,\nCy,,,",
    ",Zoë,Bob,Cy\nZoë,1,*,*\nBob,*,1,0\nCy,0,0,1",
]
SAVED = {
    "as typed": str.encode,
    "with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: f"\n{text}\n\n".replace("\n", "\n\n").encode(),
    "a title": lambda text: f"Who knows whom in class\n\n{text}".encode(),
    "accents apart": lambda text: text.replace("ë", "e\u0308").encode(),
}


@pytest.mark.parametrize(
    ("format", "text"), [(format, text) for format, texts in NUMBERED.items() for text in texts]
)
def test_each_format_is_found_from_the_content(format, text):
    reading = read_content(text)
    assert (reading.format, reading.scenarios) == (format, (Scenario(KNOWS),))


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("text", NAMED)
def test_a_file_reads_the_same_however_it_was_saved(text, way):
    assert read_content(SAVED[way](text)).scenarios == (Scenario(KNOWS, labels=NAMES),)


@pytest.mark.parametrize("format", ["notation", "lists", "edges", "arrows", "matrix", "dimacs"])
def test_a_title_is_left_out_with_a_remark(format):
    reading = read_content(f"My graph\n{NUMBERED[format][0]}")
    assert reading.scenarios[0].knows == KNOWS
    assert "Line 1, 'My graph', is read as a title." in reading.remarks


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        ("1 2\n1 2\n2 3", "repeat (1)"),
        ("a,b,2\nb,c,3", "third column"),
        ("source,target,cost\na,b,2", "not used: 'cost'"),
        ("a b\nA c", "letter case"),
        ("1 2\n2 3\nNaN 1", "but 'NaN' is not"),
        ("Student,Has notes of\nAnn Lee,Bob\nBob,Cy", "If it is a header"),
        ("a b\nc", "'c' on line 2"),
        ("Zoë Bob".encode("cp1252"), "Windows-1252"),
        (",a,b\na,0,2.5\nb,0,0", "size is not used"),
    ],
)
def test_nothing_is_assumed_in_silence(content, remark):
    assert remark in " ".join(read_content(content).remarks)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no graph"),
        ("hello", "line 1: 'hello' is no graph"),
        ("a b\nb c d\nc a", "line 2: expected two names, found 3"),
        ("Class graph\n\na b\nb c", "line 1: 'Class graph' may be a title"),
        ("a -> b\nb ->", "line 2: expected names with an arrow"),
        ("a, b -> c", "line 1: a list stands before an arrow"),
        ("0,1,1,0\n1,0,0\n0,0,0,1\n0,0,0,0", "line 2: has 3 entries"),
        ("0,1,1,0\n1,0,0,0\n0,0,0,1", "line 1: has 4 entries, but the matrix has 3 rows"),
        ("0,1,1,0\n1,0,0,0\n0,0,0,1\n0,NaN,0,0", "line 4, entry 2: expected 0, 1 or *"),
        ("1 0 0\n0 1 0\n0 0 1", "choose the format fitting or matrix"),
        ("1 1 *\n0 1 0\n0 0 1", "line 1, entry 2: off its diagonal"),
        (",a,b\na,0,1\nc,1,0", "the column 'b' has no row"),
        ("{[2],[3]}", "line 1, knows, receiver 2: there is no receiver 3"),
        ("(1|2),(2|1)\n(1|2),(2|x)", "line 2, character 7"),
        ("p edge 3 3\ne 1 2", "line 1: promises 3 edges, but 1 follow"),
        ("p edge 3 1\ne 1 4", "line 2: there is no receiver 4"),
        ("p edge 2 1\nn 1 1,500\ne 1 2", "line 2: the comma in 1,500"),
        ("3 2 0\n\n\n2\n\n1", "an empty line is a node"),
        ("digraph {\na -- b }", "line 2: expected ->"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "undefined target 2"),
        ("<graphml><graph>\n<node id='a'></graph>", "line 2, column 16: not valid XML"),
        ("&B[", "3 nodes take 2 characters"),
        ("Мера Bob".encode("cp1251"), "byte 1: this is neither UTF-8"),
        ("Zoë ".encode() + b"Ren\xe9", "byte 9: this is neither UTF-8"),
        (b"PK\x03\x04", "save the sheet as CSV"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(content, message):
    with pytest.raises(InputError) as caught:
        read_content(content)
    assert message in str(caught.value)


def test_the_format_and_the_encoding_can_be_chosen(tmp_path):
    assert read("1 0\n0 1", format="fitting").scenarios[0].knows == ((), ())
    assert read("1 0\n0 1", format="matrix").scenarios[0].knows == ((1,), (2,))
    (path := tmp_path / "names.txt").write_bytes("Łucja Bob".encode("cp1250"))
    assert read(path, encoding="cp1250").scenarios[0].labels == ("Łucja", "Bob")


def test_arcs_can_be_reversed():
    assert read("(1|2,3),(2|-),(3|-)", reverse=True).scenarios[0].knows == ((), (1,), (1,))


@pytest.mark.parametrize(
    "text",
    [
        "{[],[]}\n{[2],[1]}",
        "(1|-),(2|-)\n(1|2),(2|1)",
        "A?\nA_",
        "graph { 1; 2 } graph { 1 -- 2 }",
        "graph [node [id 1] node [id 2]]\ngraph [node [id 1] node [id 2] edge [source 1 target 2]]",
    ],
)
def test_a_file_holds_many_graphs(text):
    assert [s.knows for s in read_content(text).scenarios] == [((), ()), ((2,), (1,))]


def test_weights_and_numbers_from_zero_are_kept():
    assert load("p edge 2 1\nn 1 2,5\nn 2 3\ne 1 2").weights == (2.5, 3)
    assert load("10 0\n0 2").labels == ("0", "2", "10")
    dot = load('digraph {\n node [weight=2]; a [label="A \\"b\\""]; c [weight=5]; a:n -> c }')
    assert (dot.labels, dot.weights) == (('A "b"', "c"), (2, 5))


@given(graphs(1, 7))
def test_what_networkx_writes_reads_back(scenario):
    labels = [f"{AWKWARD_LABELS[i % 5]} {i}" for i in range(scenario.receivers)]
    scenario = replace(scenario, labels=labels, seed=0)
    graph = to_networkx(scenario)
    assert read_content("\n".join(nx.generate_graphml(graph))).scenarios == (scenario,)
    named = nx.relabel_nodes(graph, dict(enumerate(labels, 1)))
    assert read_content("\n".join(nx.generate_gml(named))).scenarios == (scenario,)


@pytest.mark.parametrize("count", [1, 2, 5, 62, 63, 130])
@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_agrees_with_networkx(count, write):
    graph = nx.gnp_random_graph(count, 0.3, seed=count)
    [scenario] = read_content(write(graph, header=False)).scenarios
    assert scenario.knows == tuple(tuple(sorted(j + 1 for j in graph[i])) for i in graph)


@given(
    st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=3), st.sampled_from(" ,;\t")
)
@example([(1, 2), (1, 0), (0, 1)], " ")
def test_a_short_edge_list_is_not_taken_for_another_format(arcs, mark):
    [scenario] = read_content("\n".join(f"{a}{mark}{b}" for a, b in arcs)).scenarios
    name = scenario.label
    assert {(int(name(a)), int(name(b))) for a, b in to_networkx(scenario).edges} == set(arcs)


@given(graphs(2, 6), st.sampled_from(" ,;\t"), st.booleans(), st.booleans())
def test_a_matrix_reads_back_with_or_without_names(scenario, mark, above, beside):
    names = [f"n{i}" for i in range(scenario.receivers)]
    knows = [[j for j in known if j != i] for i, known in enumerate(scenario.knows, 1)]
    table = [[""] * beside + names] * above + [
        [name] * beside + [str(int(j + 1 in known)) for j in range(len(names))]
        for name, known in zip(names, knows)
    ]
    expected = Scenario(knows, labels=names if above or beside else ())
    assert read_content("\n".join(map(mark.join, table))).scenarios == (expected,)
