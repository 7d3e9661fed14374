import io
import random

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import faircut as fc
from support.files import WRITERS, read, rows, unordered

MTX = "%%MatrixMarket matrix "
STP = "33D32945 STP File\nSection Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 2 3 5\nEnd\n"
PATH = [(1, 2, 4), (2, 3, 5)]
UNIT = [(1, 2, 1), (2, 3, 1)]


def graphml(body, head="", edgedefault="undirected"):
    nodes = '<node id="a"/><node id="b"/>'
    return f'<graphml>{head}<graph edgedefault="{edgedefault}">{nodes}\n{body}</graph></graphml>'


def random_rows(rng):
    n = rng.randint(2, 12)
    weight = rng.choice([lambda: rng.randint(0, 9), rng.random, lambda: rng.randint(0, 2**55)])
    pairs = [sorted(rng.sample(range(1, n + 1), 2)) for _ in range(rng.randint(1, 20))]
    return n, [(u, v, weight()) for u, v in pairs]


@pytest.mark.parametrize("kind", WRITERS)
def test_seeded_graphs_come_back_by_their_content_alone(kind):
    rng = random.Random(kind)
    for _ in range(150):
        n, edges = random_rows(rng)
        file = read(WRITERS[kind](n, edges))
        assert file.format == kind.split("-")[0]
        assert unordered(rows(file)) == unordered(edges)
        assert file.format == "edgelist" or file.graph.vertices.tolist() == list(range(1, n + 1))


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.filterwarnings("ignore:the weights span")
def test_seeded_damage_gives_a_graph_or_a_format_error(kind):
    rng = random.Random(kind)
    refused = 0
    for _ in range(200):
        data = bytearray(WRITERS[kind](*random_rows(rng)).encode())
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 2)] = bytes([rng.choice(b'\n\r "[]<>,-.e09x\xff')])
        try:
            read(bytes(data))
        except (fc.FormatError, OverflowError):
            refused += 1
    assert refused > 20


@pytest.mark.parametrize("kind", ["metis", "dimacs", "mtx", "stp", "gml", "graphml"])
def test_a_file_without_its_last_rows_is_refused(kind):
    edges = [(1, 2, 4), (2, 3, 5), (3, 4, 6), (1, 4, 7), (1, 3, 8)]
    lines = WRITERS[kind](4, edges).splitlines(keepends=True)
    for kept in range(2, len(lines) - (2 if kind == "stp" else 0)):
        with pytest.raises(fc.FormatError):
            read("".join(lines[:kept]), "g.graph" if kind == "metis" else None)


@pytest.mark.parametrize(
    ("text", "n", "expected"),
    [
        ("5 1\n\n3\n2\n\n\n\n\n", 5, [(2, 3, 1)]),
        ("3 1\n2\n1\n", 3, [(1, 2, 1)]),
        ("% a\n3 2 010 2\n7 8 2\n% b\n7 8 1 3\n7 8 2\n", 3, UNIT),
        ("3 2 111\n1 7 2 4\n1 7 1 4 3 5\n1 7 2 5\n", 3, PATH),
        ("2 1 1\n2 0.5\n1 0.5\n", 2, [(1, 2, 0.5)]),
        ("c x\np edge 4 2\ne 1 2\ne 2 3\n", 4, UNIT),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", 3, UNIT),
        ("p cut 3 2\na 1 2 4\na 2 3 5\n", 3, PATH),
        ("p tw 2 2\n1 2\nc x\n2 1\n", 2, [(1, 2, 1), (2, 1, 1)]),
        (MTX + "coordinate integer general\n3 3 2\n1 1 4\n2 3 5\n", 3, [(1, 1, 4), (2, 3, 5)]),
        (MTX + "coordinate pattern general\n2 2 2\n1 2\n2 1\n", 2, [(1, 2, 1)]),
        (MTX + "array integer symmetric\n2 2\n0\n3\n0\n", 2, [(2, 1, 3)]),
        (STP + "Section Tree Decomposition\n1 2\nEnd\nEOF\n", 3, PATH),
        ('*Vertices 2\n1 "A b" 0.1\n2 c\n*Arcs\n*Edges\n1 2 c Red\n', 2, [("A b", "c", 1)]),
        ("*vertices 3\n*edgeslist\n2 1 3\n", 3, [(2, 1, 1), (2, 3, 1)]),
        ("*Vertices 2\n*Matrix\n0 3\n3 0\n", 2, [(1, 2, 3)]),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2\n2 1 3\n', 2, [(1, 2, 1), (2, 1, 3)]),
        (
            'graph[node[id 0 label "&#233;&amp;]" graphics[id 7]]node[id 1 label "b"]'
            "edge[source 0 target 1 value 2 weight 3]edge[source 1 target 0]]",
            2,
            [("é&]", "b", 3), ("b", "é&]", 1)],
        ),
        (
            graphml(
                '<edge source="a" target="b"/><edge source="b" target="a"><data key="w">2</data>'
                "</edge>",
                '<key id="w" for="edge" attr.name="Weight"><default>7</default></key>',
            ),
            2,
            [("a", "b", 7), ("b", "a", 2)],
        ),
    ],
)
def test_forms(text, n, expected):
    g = read(text).graph
    assert (g.num_vertices, rows(g)) == (n, expected)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("3 2 1\n2 4\n1 4 3 5\n2 6\n", 3, r"\(2, 3\) has a different weight"),
        ("3 5\n2\n1 3\n2\n", 1, "promises 5 edges"),
        ("9 2\n2\n1 3\n2\n", 1, "promises 9 vertices"),
        ("3 2\n2\n1 3\n2 \n1 2\n", 5, "more follow"),
        ("3 2\n2\n1 4\n2\n", 3, "from 1 to 3"),
        ("p edge 3 3\ne 1 2\n", 1, "promises 3 edges.*cut off"),
        ("p sp 3 1\na 1 2\n", 2, "no weight"),
        ("p min 3 1\n", 1, "'min'"),
        ("p max 2 1\na 1 2 3\n", 2, r"directed.*\(1, 2\).*directed="),
        (MTX + "coordinate real symmetric\n2 2 1\n2 1 -3\n", 3, r"\(2, 1\).*weight=None"),
        (MTX + "coordinate real general\n2 3 0\n", 2, "square"),
        (MTX + "coordinate complex general\n2 2 0\n", 1, "weight=None"),
        (STP + "Section Terminals\nTerminals 2\nT 1\nEnd\n", 9, "promises 2 terminals"),
        ("*Vertices 2\n*Arcs\n1 2\n", 3, "directed="),
        (
            "graph [ directed 1 node [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 ] ]",
            2,
            "directed=",
        ),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "no node has the id '2'"),
        ("graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "two nodes"),
        (graphml('<edge source="a" target="b"/>', edgedefault="directed"), 2, "directed="),
        (graphml('<edge source="a" target="c"/>'), 2, "no node has the id 'c'"),
        ('<!DOCTYPE g [<!ENTITY a "x">]>' + graphml("&a;"), 1, "entit"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]>' + graphml("&a;"), 1, "entit"),
        ('<?xml version="1.0"?><gexf/>', 1, "not GraphML"),
        ('<?xml version="1.0" encoding="nonesuch"?><graphml/>', 1, "encoding"),
    ],
)
def test_faults_name_line_and_cause(text, line, cause):
    with pytest.raises(fc.FormatError, match=cause) as caught:
        read(text, "g.graph")
    assert caught.value.line == line


def test_content_decides_then_the_extension_and_format_overrules():
    both = "4 4\n2 4\n1 3\n2 4\n1 3\n"  # a cycle in METIS, or five edges
    assert read(both, "g.graph").graph.num_edges == 4
    assert read(both, "g.txt").graph.num_edges == 5
    assert read(both, "g.txt", format="metis").graph.num_edges == 4
    assert read("3 2\n2\n1 3\n2\n", "g.txt").format == "metis"
    assert read("1 2\n2 3\n3 4\n", "g.graph").format == "edgelist"
    texts = ["p tw 2 1\n1 2\n", "p sp 2 1\na 1 2 3\n", STP, "*Vertices 1\n*Edges\n"]
    assert [read(text, "g.gr").format for text in texts] == ["pace", "dimacs", "stp", "pajek"]


def test_terminals():
    flow = read("p max 3 1\nn 3 s\nn 1 t\na 1 2 3\n", directed="sum")
    assert (flow.source.tolist(), flow.sink.tolist(), flow.terminals.size) == ([3], [1], 0)
    steiner = read(STP + "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n")
    assert steiner.terminals.tolist() == [1, 3]


@pytest.mark.parametrize(
    "write", [nx.write_gml, nx.write_graphml, nx.write_pajek, nx.write_edgelist]
)
def test_what_networkx_writes(write):
    graph = nx.les_miserables_graph()
    graph.add_edge("Zoë", "R&D", weight=0.5)
    file = io.BytesIO()
    write(graph, file)
    assert unordered(rows(read(file.getvalue()))) == unordered(graph.edges(data="weight"))


@pytest.mark.parametrize("form", ["gml", "graphml", "ncol"])
def test_what_igraph_writes(form, tmp_path):
    edges = [("a", "b", 2), ("b", "c", 0.5)]
    igraph.Graph.TupleList(edges, weights=True).write(str(tmp_path / "g"), form)
    assert unordered(rows(fc.read(tmp_path / "g"))) == edges


@pytest.mark.parametrize("store", [np.array, scipy.sparse.coo_array])
def test_what_scipy_writes(store):
    file = io.BytesIO()
    scipy.io.mmwrite(file, store([[0, 4, 0], [4, 0, 5], [0, 5, 0]]))
    assert unordered(rows(read(file.getvalue()))) == PATH
