"""What each picture holds, read back from its figure."""

import io
import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot

import faircut as fc
from faircut import plot
from support.graphs import random_graph
from support.planted import planted_cut, ring


@pytest.fixture(autouse=True)
def no_windows():
    pyplot.switch_backend("Agg")
    yield
    pyplot.close("all")


def bars(figure):
    """For each row, the spans of its bars."""
    rows = figure.axes[0].containers
    return [[(bar.get_x(), bar.get_x() + bar.get_width()) for bar in row] for row in rows]


def texts(labels):
    return [label.get_text() for label in labels]


def test_a_cut_is_drawn_where_the_positions_say():
    g = fc.Graph([("a", "b", 3), ("b", "c", 1), ("c", "$\\d$", 2)])
    positions = {name: (x, x * x) for x, name in enumerate(g.vertices)}
    figure, ax = pyplot.subplots()
    assert plot.cut(g, fc.max_flow(g, "a", "c"), positions=positions, ax=ax) is figure
    kept, crossing, rest, side = ax.collections
    assert len(kept.get_segments()) == 2
    assert np.array_equal(crossing.get_segments(), [[(1, 1), (2, 4)]])
    assert side.get_offsets().tolist() == [[0, 0], [1, 1]]
    assert rest.get_offsets().tolist() == [[2, 4], [3, 9]]
    figure.savefig(io.BytesIO())


def test_the_layout_parts_the_sides():
    g = planted_cut(1, blocks=2)
    one, other = (c.get_offsets() for c in plot.cut(g, fc.min_cut(g)).axes[0].collections[2:])
    across = other.mean(axis=0) - one.mean(axis=0)
    assert (one @ across).max() < (other @ across).min()


def test_a_large_graph_is_drawn_near_its_cut():
    g = ring(5000, [1, 2])
    cut = fc.min_st_cut(g, list(range(2000)), list(range(2500, 4500)))
    ax = plot.cut(g, cut).axes[0]
    assert len(ax.collections[1].get_segments()) == 6
    assert [len(side.get_offsets()) for side in ax.collections[2:]] == [150, 150]
    assert "300 vertices near it" in ax.get_title()


@pytest.mark.parametrize("kind", ["ties", "huge", "float-inf", "whole-inf"])
def test_the_names_under_a_bar_are_a_class(kind):
    for seed in range(3):
        g = random_graph(seed, kind, 8, 20)
        tree = fc.gomory_hu_tree(g, g.vertices[seed:])
        figure = plot.hierarchy(tree)
        names = [int(text) for text in texts(figure.axes[0].get_xticklabels())]
        levels = sorted(set(tree.weights.tolist()) - {0})
        for k, row in zip(levels, bars(figure), strict=True):
            classes = {frozenset(part) for part in tree.components(k).parts if len(part) > 1}
            assert {frozenset(names[int(a) : int(b)]) for a, b in row} == classes


def test_a_large_hierarchy_has_few_bars_and_loses_no_vertex():
    n = 20_000
    weights = np.random.default_rng(0).pareto(1, n - 1)
    weights[:: n // 3] = 0
    tree = fc.gomory_hu_tree(fc.Graph(np.c_[np.arange(n - 1), np.arange(1, n)], weights))
    assert 10 < len(bars(plot.hierarchy(tree))) <= 20
    levels = [0.001, 0.01, 0.1, 1, 10]
    rows = bars(plot.hierarchy(tree, levels=levels))
    for k, row, below in zip(levels, rows, [[(0, n)], *rows], strict=False):
        sizes = np.bincount(tree.components(k).membership)
        assert len(row) < 400
        assert sum(b - a for a, b in row) == sizes[sizes > 1].sum()
        assert all(any(c <= a and b <= d for c, d in below) for a, b in row)
        assert (np.diff(np.ravel(sorted(row))) >= 0).all()


def test_each_dot_is_a_clusters_minimum_cut():
    G = nx.gnm_random_graph(90, 1500, seed=1)
    clusters = {v: v % 11 if v < 85 else v for v in range(1, 90)}
    ax = plot.clusters(G, clusters, lambda size: size / 8).axes[0]
    members = [[v for v in clusters if clusters[v] == c] for c in range(11)]
    dots = Counter((len(part), nx.edge_connectivity(G.subgraph(part))) for part in members)
    passing, failing = ({tuple(dot) for dot in c.get_offsets().tolist()} for c in ax.collections)
    assert passing == {(size, cut) for size, cut in dots if cut > size / 8} != set()
    assert failing == dots.keys() - passing != set()
    assert ax.get_title() == "11 clusters, and 5 vertices alone"


def test_repaired_clusters_bring_their_threshold():
    g = planted_cut(2, blocks=3)
    repaired = fc.well_connected(g, [0] * g.num_vertices, math.sqrt)
    ax = plot.clusters(g, repaired).axes[0]
    sizes, thresholds = ax.lines[0].get_data()
    assert thresholds == pytest.approx(np.sqrt(sizes))
    assert texts(ax.get_legend().get_texts())[-1] == "not above it: 0"


@pytest.mark.parametrize("weight", [None, 0, math.inf, "wide-float"])
def test_odd_graphs_can_be_saved(weight):
    if weight == "wide-float":
        g = random_graph(0, "wide-float", 9)
    else:
        g = fc.Graph([] if weight is None else [(0, 1, weight)], vertices=2)
    tree = fc.gomory_hu_tree(g)
    for figure in (
        plot.cut(g, tree.min_cut()),
        plot.hierarchy(tree),
        plot.clusters(g, tree.components(1), 1),
    ):
        figure.savefig(file := io.StringIO(), format="svg")
        assert "</svg>" in file.getvalue()


def test_bad_input():
    g, other = fc.Graph([(0, 1)]), fc.Graph([(1, 2)])
    cut = fc.min_cut(g)
    for error, message, draw in [
        (TypeError, "CutTree", lambda: plot.hierarchy(cut)),
        (TypeError, "Cut or a Flow", lambda: plot.cut(g, g)),
        (ValueError, "vertex 0 is not in", lambda: plot.cut(other, cut)),
        (ValueError, "1 has no position", lambda: plot.cut(g, cut, positions={0: (0, 0)})),
        (ValueError, "1 has no finite", lambda: plot.cut(g, cut, positions=[(0, 0), (1, np.nan)])),
        (TypeError, "one Matplotlib Axes", lambda: plot.cut(g, cut, ax=[])),
        (ValueError, "shape", lambda: plot.cut(g, cut, positions=np.zeros((2, 3)))),
        (ValueError, "not the graph's", lambda: plot.clusters(other, fc.multiway_cut(g, [0, 1]))),
    ]:
        with pytest.raises(error, match=message):
            draw()
