import math
import random
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import faircut as fc
from support.files import read, rows, unordered

FOLDS = {"sum": lambda a, b: a + b, "max": max, "min": min}


def frame(arcs):
    return pd.DataFrame(arcs, columns=["Source", "Target", "Weight"], dtype=object)


def digraph(arcs):
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from(arcs)
    return graph


def directed_igraph(arcs):
    weights = {"weight": [arc[2] for arc in arcs]}
    return igraph.Graph([arc[:2] for arc in arcs], directed=True, edge_attrs=weights)


def from_text(arcs, **options):
    return read("".join("{} {} {}\n".format(*arc) for arc in arcs), format="edgelist", **options)


def from_frame(arcs, **options):
    return fc.Graph.from_pandas(frame(arcs), **options)


WAYS = {
    "read": from_text,
    "pandas": from_frame,
    "networkx": lambda arcs, **options: fc.Graph.from_networkx(digraph(arcs), **options),
    "igraph": lambda arcs, **options: fc.Graph.from_igraph(directed_igraph(arcs), **options),
}


def folded(arcs, how):
    totals = Counter()
    for u, v, w in arcs:
        totals[u, v] += w
    pairs = {(min(u, v), max(u, v)) for u, v, _ in arcs if u != v}
    loops = [arc for arc in arcs if arc[0] == arc[1]]
    return sorted(loops + [(u, v, FOLDS[how](totals[u, v], totals[v, u])) for u, v in pairs])


@pytest.mark.parametrize("way", WAYS)
def test_folds_match_a_dictionary(way):
    rng = random.Random(way)
    for _ in range(40):
        weights = rng.choice([[0, 1, 2**55 + 1], [0.5, 0.25, math.inf], [1, 2**55 + 1, math.inf]])
        arcs = [(rng.randrange(4), rng.randrange(4), rng.choice(weights)) for _ in range(10)]
        assert unordered(rows(WAYS[way](arcs, directed="keep"))) == unordered(arcs)
        for how in FOLDS:
            assert unordered(rows(WAYS[way](arcs, directed=how))) == folded(arcs, how)


def test_folds_of_rows_that_fill_many_buckets():
    arcs = [tuple(arc) for arc in np.random.default_rng(0).integers(0, 300, (70_000, 3)).tolist()]
    assert unordered(rows(from_text(arcs, directed="max"))) == folded(arcs, "max")


@pytest.mark.parametrize("way", [from_text, from_frame])
def test_rows_that_do_not_say_what_they_are(way):
    both = [(1, 2, 3), (3, 2, 4), (2, 2, 9), (2, 1, 3), (2, 3, 4)]
    assert rows(way(both)) == both[:3]
    repeated = [(1, 2, 3), (3, 2, 4), (1, 2, 3)]
    assert rows(way(repeated)) == repeated
    with pytest.raises(ValueError, match=r"\(1, 2\).*both.*\(3, 2\).*directed="):
        way(both[:4])
    with pytest.raises(ValueError, match=r"\(1, 2\).*different weight.*directed="):
        way([(1, 2, 3), (2, 1, 4)])


@pytest.mark.parametrize("count", [5, 3000, 150_000])
def test_one_two_way_pair_among_many_is_found(count):
    rng = np.random.default_rng(count)
    ends = np.unique(np.sort(rng.integers(0, 10**5, (count, 2))), axis=0)
    ends = rng.permuted(ends[ends[:, 0] != ends[:, 1]], axis=1)
    frame = pd.DataFrame(ends, columns=["source", "target"])
    assert fc.Graph.from_pandas(frame).num_edges == len(ends)
    for row in rng.integers(0, len(ends), 5):
        spoiled = np.insert(ends, rng.integers(len(ends) + 1), ends[row, ::-1], axis=0)
        with pytest.raises(ValueError, match="both directions"):
            fc.Graph.from_pandas(pd.DataFrame(spoiled, columns=frame.columns))


def test_merged_directions_are_noted():
    assert "both directions" in read("a b\nb a\n").notes[0]
    assert read("a b\nb c\n").notes == ()


def test_declared_directions():
    header = "source,target,type\n"
    assert read(header + "a,b,Undirected\nb,a,Undirected\n", directed="max").graph.num_edges == 2
    for text in (header + "a,b,Directed\n", "% asym unweighted\n1 2\n"):
        with pytest.raises(fc.FormatError, match="directed="):
            read(text)
    mixed = "*Vertices 2\n*Arcs\n1 2 3\n2 1 4\n*Edges\n1 2 9\n"
    assert rows(read(mixed, directed="max")) == [(1, 2, 4), (1, 2, 9)]
    for way in ("networkx", "igraph"):
        with pytest.raises(ValueError, match="directed="):
            WAYS[way]([(0, 1, 1), (1, 0, 1)])


@pytest.mark.parametrize("way", WAYS)
def test_folding_hides_no_bad_weight(way):
    for bad in (-1, math.nan):
        with pytest.raises(ValueError, match=r"\(1, 0\)"):
            WAYS[way]([(0, 1, 5), (1, 0, bad)], directed="max")
    for large in (2**63 - 1, 1.7e308):
        with pytest.raises(OverflowError):
            WAYS[way]([(0, 1, large), (1, 0, large), (0, 1, large)], directed="sum")


@pytest.mark.parametrize(
    "store", [sp.csr_array, sp.csc_matrix, sp.coo_array, sp.lil_array, np.array]
)
def test_scipy(store):
    g = fc.Graph.from_scipy(store(np.array([[7, 2, 0], [2, 0, 0], [0, 0, 0]])))
    assert (g.num_vertices, rows(g)) == (3, [(0, 0, 7), (0, 1, 2)])
    one_way = store(np.array([[0, 2], [0, 0]]))
    with pytest.raises(ValueError, match=r"\(0, 1\).*directed="):
        fc.Graph.from_scipy(one_way)
    assert rows(fc.Graph.from_scipy(one_way, directed="max")) == [(0, 1, 2)]
    with pytest.raises(ValueError, match="square"):
        fc.Graph.from_scipy(store(np.ones((2, 3))))


def test_scipy_entries_add_up_without_wrapping():
    places = ([0, 0, 1, 1], [1, 1, 0, 0])
    assert rows(fc.Graph.from_scipy(sp.coo_array((np.full(4, 100, np.int8), places)))) == [
        (0, 1, 200)
    ]
    with pytest.raises(OverflowError):
        fc.Graph.from_scipy(sp.coo_array((np.full(4, 2**63 - 1), places)))


def test_undirected_graphs_keep_their_vertices_and_parallel_edges():
    graph = nx.MultiGraph([((0, 0), "b", {"km": 2}), ("b", (0, 0), {})])
    graph.add_node("alone")
    g = fc.Graph.from_networkx(graph, "km")
    assert (g.vertices.tolist(), g.weights.tolist()) == ([(0, 0), "b", "alone"], [2, 1])
    assert fc.Graph.from_networkx(graph, None).weights.tolist() == [1, 1]
    g = fc.Graph.from_igraph(igraph.Graph(3, [(0, 1), (1, 0)], edge_attrs={"weight": [None, 2]}))
    assert (g.num_vertices, g.weights.tolist()) == (3, [1, 2])
    assert fc.Graph.from_networkx(nx.DiGraph(), directed="sum").num_vertices == 0


def test_pandas_columns():
    table = pd.DataFrame({"a": ["x", "y"], "b": [1, 2], "value": [0.5, 2]})
    assert rows(fc.Graph.from_pandas(table, "A", "b")) == [("x", 1, 0.5), ("y", 2, 2)]
    assert fc.Graph.from_pandas(table, "a", "b", None).weights.tolist() == [1, 1]
    with pytest.raises(ValueError, match="no column 'km'"):
        fc.Graph.from_pandas(table, "a", "b", "km")
    with pytest.raises(ValueError, match="edge 1 has no vertex"):
        fc.Graph.from_pandas(pd.DataFrame({"source": [1, None], "target": [2, 3]}))
