"""Every call that can take long, in every method, with arguments that fit any connected graph."""

import math
from functools import partial

import numpy as np

import faircut as fc
from faircut import _expanders, _gomory_hu, _isolating, _min_cut

EPS = 0.1
PHI = 0.05


def _with_methods(function, table, *arguments, eps=True):
    for name, method in table.items():
        options = {"eps": EPS} if eps and method.approximate else {}
        for choice in method.options.get("fair_method", [None]):
            chosen = options | ({"fair_method": choice} if choice else {})
            yield partial(function, *arguments, method=name, **chosen)


def long_calls(g):
    """Maps a name to a `partial`. `g` is simple and unweighted, on vertices 0 to n - 1."""
    n = g.num_vertices
    sources, sinks = np.arange(n // 8), np.arange(n - n // 8, n)
    terminals = np.arange(0, n, 8)
    supply = np.bincount(g.edges.ravel(), minlength=n) * np.where(np.arange(n) < n // 3, 2, 0)
    both_ways = fc.Graph(np.vstack([g.edges, g.edges[:, ::-1]]))
    calls = [
        *_with_methods(fc.gomory_hu_tree, _gomory_hu._METHODS, g),
        *_with_methods(fc.min_cut, _min_cut._METHODS, g),
        *_with_methods(fc.isolating_cuts, _isolating._METHODS, g, terminals),
        *_with_methods(fc.expander_decomposition, _expanders._METHODS, g, PHI, eps=False),
        *(partial(fc.fair_cut, g, sources, sinks, method=m) for m in ("residual", "almost-fair")),
        partial(fc.max_flow, g, sources, sinks),
        partial(fc.min_st_cut, g, sources, sinks),
        partial(fc.multiway_cut, g, terminals),
        partial(fc.steiner_tree, g, terminals),
        partial(fc.well_connected, g, np.zeros(n, dtype=int), math.log10),
        *(partial(fc.fair.congestion_approximator, g, method=m) for m in ("racke", "matching")),
        partial(fc.fair.almost_fair, g, np.arange(n // 2), sources),
        partial(fc.fair.residual_flow, g, sources, sinks, math.isqrt(n)),
        partial(fc.guide.sparsify, g),
        partial(fc.guide.pack_steiner_trees, g, terminals),
        partial(fc.guide.guide_trees, g, terminals),
        partial(fc.guide.single_source_min_cuts, g, 0, terminals),
        partial(fc.guide.cut_threshold, g, n // 2, 3),
        partial(fc.local.unit_flow, g, supply, capacity=10, height=100),
        partial(fc.local.excess_scaling, g, supply, capacity=10, height=100),
        partial(fc.local.local_cut, g, 0, 1e-6),
        partial(fc.local.contract_cores, g),
        partial(fc.local.directed_min_cut, both_ways),
        partial(fc.dynamic.ShortestPaths, g, 0),
        partial(fc.dynamic.SteinerSubgraph, g, terminals),
    ]
    return {_name(call): call for call in calls}


def _name(call):
    chosen = [call.keywords[key] for key in ("method", "fair_method") if key in call.keywords]
    return " ".join([call.func.__name__, *chosen])
