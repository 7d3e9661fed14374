"""Distances and Steiner trees where weights are lengths, by NetworkX and by brute force."""

import itertools
import math
import random

import networkx as nx

from support.brute import exact_edges


def usable_graph(g):
    """The finite edges, of parallel ones the shortest, with exact lengths."""
    graph = nx.empty_graph(g.num_vertices)
    for u, v, w in sorted(exact_edges(g), key=lambda edge: -edge[2]):
        if w < math.inf and u != v:
            graph.add_edge(u, v, weight=w)
    return graph


def joined_terminals(g, seed):
    """Some vertices of the largest component."""
    rng = random.Random(seed)
    component = sorted(max(nx.connected_components(usable_graph(g)), key=len))
    return rng.sample(component, rng.randint(min(2, len(component)), len(component)))


def shortest_steiner_tree(g, terminals):
    """The least spanning tree over every choice of further vertices, or inf."""
    edges = sorted((w, u, v) for u, v, w in exact_edges(g) if w < math.inf)
    others = set(range(g.num_vertices)) - set(terminals)
    best = math.inf
    for size in range(len(others) + 1):
        for chosen in itertools.combinations(others, size):
            part = {v: v for v in (*terminals, *chosen)}
            length = 0
            for w, u, v in edges:
                if u in part and v in part and (a := part[u]) != (b := part[v]):
                    part = {x: a if p == b else p for x, p in part.items()}
                    length += w
            if len(set(part.values())) == 1:
                best = min(best, length)
    return best


def check_steiner_tree(g, edge_ids, terminals):
    """Asserts that the edges are a tree whose leaves are terminals, and returns its length."""
    edges = exact_edges(g)
    tree = nx.MultiGraph(edges[e][:2] for e in edge_ids)
    tree.add_nodes_from(terminals)
    assert nx.is_tree(tree)
    assert {v for v, degree in tree.degree if degree == 1} <= set(terminals)
    return sum(edges[e][2] for e in edge_ids)
