"""The cut tree of real graphs on one thread, beside other programs and in set-to-set flows."""

from benchmarks import peers
from benchmarks.cut_trees import our_tree
from benchmarks.set_to_set import flow_time
from benchmarks.table import Table, ratio

PEERS = {"baseline": peers.baseline_tree, "LEMON": peers.lemon_tree, "igraph": peers.igraph_tree}


def run(bench):
    names = [name for name in PEERS if name not in bench.skip]
    columns = [column for name in names for column in (name, f"{name} / faircut")]
    with Table("Cut trees", "graph", "vertices", "edges", "faircut", "in flows", *columns) as table:
        for case in bench.real():
            ours = our_tree(bench, case)
            theirs = [PEERS[name](bench, case) for name in names]
            bench.agree(case, ours, *theirs)
            cells = [cell for timing in theirs for cell in (timing, ratio(timing, ours))]
            table.row(case.name, case.n, case.m, ours, ratio(ours, flow_time(bench, case)), *cells)
