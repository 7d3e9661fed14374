"""NetworkX's functions on its own code and on the backend, the reading of the graph included."""

from functools import partial

from benchmarks import peers
from benchmarks.table import Table, ratio

COLUMNS = ("function", "NetworkX", "backend", "NetworkX / backend")


def run(bench):
    if not peers.available(bench, "NetworkX", "networkx"):
        return
    for case in bench.real(["power", "PGPgiantcompo"]):
        with Table(f"The NetworkX backend on {case.name}", *COLUMNS) as table:
            for name, call in calls(case.induced(case.name, case.largest_component())):
                ours = bench.time(partial(call, backend="faircut"))
                theirs = bench.time_in_child(partial(call, backend="networkx"))
                bench.agree(case, ours, theirs)
                table.row(name, theirs, ours, ratio(theirs, ours))


def calls(case):
    """Yields calls that give the part of their answer which is unique."""
    import networkx as nx

    G = case.graph().to_networkx()
    s, t = sorted(G, key=G.degree)[-2:]

    def unique(function, part, *arguments):
        return function.__name__, lambda backend: part(function(G, *arguments, backend=backend))

    yield unique(nx.gomory_hu_tree, lambda tree: tree.size("weight"), "weight")
    yield unique(nx.minimum_cut, tuple, s, t, "weight")
    yield unique(nx.maximum_flow, lambda flow: flow[0], s, t, "weight")
    yield unique(nx.stoer_wagner, lambda cut: cut[0])
    yield unique(nx.edge_connectivity, int)
    yield unique(nx.minimum_edge_cut, len)
    yield unique(nx.k_edge_components, lambda parts: set(map(frozenset, parts)), 3)
