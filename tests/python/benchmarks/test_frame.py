"""The benchmarks' own tools, since every published figure passes through them."""

import time

import networkx as nx
import numpy as np
import pytest

from benchmarks import graphs
from benchmarks.__main__ import main
from benchmarks.bench import Bench
from benchmarks.families import FAMILIES
from benchmarks.measure import Timing
from benchmarks.set_to_set import balls
from benchmarks.table import Table, ratio


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_is_seeded_and_gives_disjoint_balls(family):
    case = graphs.generate(family, 1000, seed=3)
    assert np.array_equal(case.rows, graphs.generate(family, 1000, seed=3).rows)
    assert case.graph().num_edges == case.m > 0
    for sources, sinks in balls(case, seed=1):
        assert len({*sources, *sinks}) == 2 * len(sources) == 2 * (case.n // 10)


def test_core_matches_networkx():
    case = graphs.generate("power-law", 500, seed=1)
    kept = nx.k_core(nx.Graph(case.rows[:, :2].tolist()), 5)
    expected = kept.subgraph(max(nx.connected_components(kept), key=len))
    core = graphs.core(case, 5)
    assert (core.n, core.m) == (len(expected), expected.number_of_edges())


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_slow_peer_counts_as_the_limit():
    assert Bench(limit=0.05).time_in_child(lambda: time.sleep(60)) == Timing(0.05, stopped=True)
    assert Bench().time_in_child(lambda x: x + 1, prepare=lambda: 2).answer == 3


def test_answers_that_differ_are_a_fault():
    bench, case = Bench(), graphs.generate("ramp", 5, seed=1)
    bench.agree(case, Timing(1, 7), None, Timing(9, stopped=True), Timing(2, 7))
    assert not bench.faults
    bench.agree(case, Timing(1, 7), Timing(2, 8))
    assert bench.faults == ["ramp-5: answers [7, 8]"]


def test_a_table_ends_with_geometric_means(capsys):
    with Table("title", "graph", "gain") as table:
        table.row("a", ratio(Timing(2), Timing(1)))
        table.row("b", ratio(Timing(8, stopped=True), Timing(1)))
        table.row("c", ratio(None, Timing(1)))
    assert capsys.readouterr().out.endswith("| c | – |\n| **geometric mean** | > 4 |\n")


def test_the_command_runs_a_suite(capsys):
    arguments = "flow --only grid --sizes 100 --repeats 1 --skip OR-Tools,PyMaxflow"
    assert main(arguments.split()) == 0
    assert "| grid-100 | 100 | 180 |" in capsys.readouterr().out
