"""Steiner trees beside NetworkX and the published optima.

It reads the folder "steiner" beside that of --graphs, whose OPTIMA.tsv has the columns "file" and
"optimum".
"""

import csv

import faircut as fc
from benchmarks import peers
from benchmarks.table import Table, ratio

COLUMNS = ("file", "edges", "terminals", "Mehlhorn", "/ optimum", "local search", "/ optimum")


def run(bench):
    optima = bench.graphs and bench.graphs.parent / "steiner" / "OPTIMA.tsv"
    if not optima or not optima.is_file():
        bench.note("Steiner trees are skipped: no steiner/OPTIMA.tsv beside --graphs")
        return
    with (
        open(optima, encoding="utf-8") as rows,
        Table("Steiner trees", *COLUMNS, "NetworkX", "NetworkX / Mehlhorn") as table,
    ):
        for row in csv.DictReader(rows, delimiter="\t"):
            compare(bench, table, optima.parent / row["file"], int(row["optimum"]))


def compare(bench, table, path, optimum):
    file = fc.read_file(path)
    g, terminals = file.graph, file.terminals
    plain = bench.time(lambda: fc.steiner_tree(g, terminals, local_search=False).value)
    searched = bench.time(lambda: fc.steiner_tree(g, terminals).value)
    peer = networkx_mehlhorn(bench, g, terminals)
    for timing in filter(None, (plain, searched, peer)):
        bench.expect(optimum <= timing.answer <= 2 * optimum, f"{path.name}: {timing.answer}")
    cells = [cell for t in (plain, searched) for cell in (t, ratio(t.answer, optimum))]
    table.row(path.name, g.num_edges, len(terminals), *cells, peer, ratio(peer, plain))


def networkx_mehlhorn(bench, g, terminals):
    if not peers.available(bench, "NetworkX", "networkx"):
        return None
    from networkx.algorithms.approximation import steiner_tree

    graph, chosen = g.to_networkx(), terminals.tolist()
    return bench.time(lambda: steiner_tree(graph, chosen, method="mehlhorn").size("weight"))
