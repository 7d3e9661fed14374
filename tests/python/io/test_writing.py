import csv
import io
import itertools
import json
import math
import os
from pathlib import Path

import igraph
import networkx as nx
import pytest

import faircut as fc
from support.graphs import WEIGHTS, random_graph

SAVED = Path(__file__).parent / "saved"
LOADED = ["json", "graphml", "csv"]
NAMES = ['say "hi"', "a,b", "=1+1", "'=x", "@me", "-1", "7", "<&>]]>", "two\nlines", "é\\", " a "]
G = fc.Graph([("a", "b", 3), ("c", "b", 1), ("c", "d", 2)])


def text(result, form, **options):
    file = io.StringIO(newline="")
    fc.write(result, file, form, **options)
    return file.getvalue()


def table(result, **options):
    return list(csv.reader(io.StringIO(text(result, "csv", **options), newline="")))


def again(tree, form, g=None):
    return fc.load_tree(io.BytesIO(text(tree, form).encode()), g)


def path_tree(labels):
    return fc.gomory_hu_tree(fc.Graph(itertools.pairwise(labels), range(1, len(labels))))


@pytest.mark.parametrize("form", LOADED)
@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_saved_tree_answers_as_the_tree_did(form, kind):
    for seed in range(12):
        g = random_graph(seed, kind, min_vertices=1)
        tree = fc.gomory_hu_tree(g, g.vertices[::2] if seed % 2 else None)
        alone, joined = again(tree, form), again(tree, form, g)
        fc.verify(g, joined)
        assert alone.graph is None
        assert alone.assignment.tolist() == tree.assignment.tolist()
        assert form == "csv" or alone.stats == tree.stats
        for u, v in itertools.combinations(tree.vertices.tolist(), 2):
            assert repr(alone.value(u, v)) == repr(tree.value(u, v))
            assert alone.cut(u, v).side.tolist() == tree.cut(u, v).side.tolist()
            assert joined.cut(u, v).edge_ids.tolist() == tree.cut(u, v).edge_ids.tolist()


@pytest.mark.parametrize("form", LOADED)
@pytest.mark.parametrize(
    "labels", [NAMES, ["1", "2"], [1, "1", 2.5, -3], [2**70, -(2**63)], ["\x01", "", "x"]]
)
def test_labels_survive(form, labels):
    tree = path_tree(labels)
    assert repr(again(tree, form).edges.tolist()) == repr(tree.edges.tolist())


@pytest.mark.parametrize("form", LOADED)
def test_other_labels_come_back_with_the_graph(form):
    tree = path_tree([(0, 1), (0, (1, "a")), frozenset([1]), b"x"])
    assert again(tree, form, tree.graph).edges.tolist() == tree.edges.tolist()
    assert form == "csv" or again(tree, form).value((0, 1), (0, (1, "a"))) == 1


@pytest.mark.parametrize("form", LOADED)
def test_files_of_version_1_still_load(form):
    tree = fc.load_tree(SAVED / f"tree-1.{form}")
    assert (tree.value("a", "=b"), tree.value("a", 7)) == (math.inf, 2**55 + 1)
    assert sorted(tree.cut("a", 7).side) == ["=b", "a", "c, d"]


def test_the_stored_dot_file_is_what_is_written():
    assert text(fc.load_tree(SAVED / "tree-1.json"), "dot") == (SAVED / "tree-1.dot").read_text()


@pytest.mark.parametrize("form", LOADED)
def test_another_graph_is_refused(form):
    tree = fc.gomory_hu_tree(G)
    for other in (fc.Graph(G.edges, [3, 2, 2]), fc.Graph(G.edges[:2]), fc.Graph([(0, 1), (2, 3)])):
        with pytest.raises(ValueError, match="not the saved tree's"):
            again(tree, form, other)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "newer faircut"),
        ({"version": "1"}, "no format version"),
        ({"kind": "Cut"}, "not a CutTree"),
        ({"weights": [1, -1, 1]}, "weight"),
        ({"weights": [1, 0.5, 1]}, "weight"),
        ({"weights": [1]}, "length"),
        ({"edges": [["a", "b"], ["b", "a"], ["c", "d"]]}, "tree"),
        ({"edges": 5}, "damaged"),
        ({"vertices": [{}]}, "damaged"),
        ({"stats": {}}, "method"),
    ],
)
def test_a_damaged_tree_is_refused(change, cause):
    fields = json.loads(text(fc.gomory_hu_tree(G), "json")) | change
    with pytest.raises(fc.FormatError, match=cause):
        fc.load_tree(io.StringIO(json.dumps(fields)))


@pytest.mark.parametrize("form", ["json", "graphml"])
def test_a_cut_off_tree_is_refused(form):
    whole = text(fc.gomory_hu_tree(G), form).rstrip()
    for size in range(0, len(whole), 7):
        with pytest.raises(fc.FormatError):
            fc.load_tree(io.StringIO(whole[:size]))


@pytest.mark.parametrize("end", ["\r", "\r\n", "\n\n", "\n,,\n"])
def test_a_csv_tree_may_have_other_line_ends_and_empty_rows(end):
    tree = fc.gomory_hu_tree(G)
    saved = "\ufeff" + text(tree, "csv").replace("\n", end)
    assert fc.load_tree(io.BytesIO(saved.encode())).edges.tolist() == tree.edges.tolist()


def test_answers_of_a_tree_without_its_graph_can_be_shown():
    tree = fc.load_tree(io.StringIO(text(fc.gomory_hu_tree(G), "json")))
    assert repr(tree.cut("a", "d")) == "Cut(value=1, side of 2)"
    assert repr(tree.components(2)) == "Partition(2 parts)"


def test_names_stay_text(tmp_path):
    tree = path_tree(NAMES)
    cells = {cell for row in table(tree)[1:] for cell in row[:2]}
    assert len(cells) == len(NAMES)
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    fc.write(tree, tmp_path / "t.graphml")
    assert nx.utils.edges_equal(
        nx.read_graphml(tmp_path / "t.graphml").edges(data=True),
        tree.to_networkx().edges(data=True),
    )
    assert igraph.Graph.Read_GraphML(str(tmp_path / "t.graphml")).ecount() == len(NAMES) - 1
    assert r'"say \"hi\""' in text(tree, "dot")
    assert r'"é\\"' in text(tree, "dot")


def test_cuts_flows_and_partitions_as_csv():
    cut, flow = fc.min_st_cut(G, "a", "d"), fc.max_flow(G, "a", "d")
    assert table(cut) == [["source", "target", "edge_id"], ["c", "b", "1"]]
    assert table(cut, graph=G, table="vertices")[1:] == [
        ["a", "1"],
        ["b", "1"],
        ["c", "0"],
        ["d", "0"],
    ]
    assert table(flow) == [["edge_id", "flow"], ["0", "1"], ["1", "-1"], ["2", "1"]]
    assert table(flow, graph=G)[::2] == [
        ["source", "target", "weight", "flow", "cut"],
        ["c", "b", "1", "-1", "1"],
    ]
    parts = fc.gomory_hu_tree(G).components(2)
    assert table(parts) == [["vertex", "part"], ["a", "0"], ["b", "0"], ["c", "1"], ["d", "1"]]
    with pytest.raises(ValueError, match="graph="):
        text(flow, "dot")
    with pytest.raises(ValueError, match="not the graph"):
        text(cut, "csv", graph=fc.Graph(G.edges[::-1, ::-1]))


def test_a_cut_is_marked_on_its_graph():
    marked = nx.parse_graphml(text(fc.min_st_cut(G, "a", "d"), "graphml", graph=G))
    assert dict(marked.nodes(data="side")) == {"a": 1, "b": 1, "c": 0, "d": 0}
    assert [(data["weight"], data["cut"]) for *_, data in marked.edges(data=True)] == [
        (3, 0),
        (1, 1),
        (2, 0),
    ]


def test_json_is_strict():
    cut = fc.min_st_cut(fc.Graph([(0, 1, math.inf)]), 0, 1)
    fields = json.loads(text(cut, "json"), parse_constant=pytest.fail)
    assert (fields["kind"], fields["value"], fields["edges"]) == ("Cut", "inf", [[0, 1]])


@pytest.mark.parametrize("name", ["t.json.gz", "t.CSV.bz2", "t.graphml.xz"])
def test_packed_files(name, tmp_path):
    fc.write(fc.gomory_hu_tree(G), tmp_path / name)
    assert b"weight" not in (tmp_path / name).read_bytes()
    assert fc.load_tree(tmp_path / name).value("a", "b") == 3


def test_a_file_is_written_whole_or_not_at_all(tmp_path):
    target, link = tmp_path / "t.csv", tmp_path / "link.csv"
    target.write_text("old")
    target.chmod(0o600)
    link.symlink_to(target)
    with pytest.raises(UnicodeError):  # after the header is out
        fc.write(path_tree(["a", "\ud800"]), link)
    assert target.read_text() == "old"
    fc.write(fc.gomory_hu_tree(G), link)
    assert target.read_text().startswith("source,")
    assert (link.is_symlink(), target.stat().st_mode & 0o777) == (True, 0o600)
    assert sorted(os.listdir(tmp_path)) == ["link.csv", "t.csv"]
    with pytest.raises(ValueError, match="shows no format"):
        fc.write(fc.gomory_hu_tree(G), tmp_path / "t.xlsx")
