"""How NetworkX finds and chooses the backend, and its own tests on it."""

import os
import subprocess
import sys
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pytest
from networkx.algorithms.approximation import steiner_tree
from networkx.algorithms.flow.tests import test_gomory_hu as their_tests

from faircut import _networkx, _run

CALLS = {
    nx.gomory_hu_tree: (),
    nx.minimum_cut: (0, 2),
    nx.minimum_cut_value: (0, 2),
    nx.maximum_flow: (0, 2),
    nx.maximum_flow_value: (0, 2),
    nx.stoer_wagner: (),
    nx.edge_connectivity: (),
    nx.minimum_edge_cut: (),
    nx.k_edge_components: (3,),
    steiner_tree: ([0, 2],),
}
# These take most of the time, and their flows are all directed, so that the backend declines them.
DECLINED = (
    "kcutsets test_kcomponents node_cutset articulation NodeConnectivity disjoint_paths mincost "
    "simplex _directed TestCutoff two_phase pyramid gl1 gw1 wlm3 global_relabel"
)
# The slow one takes seconds, and differs from another only in its graph.
EXCUSED = _networkx._TESTS_OF_ONE_TREE["test_gomory_hu.py"] - {"test_les_miserables_graph_cutset"}


def python(*arguments, folder=None, **variables):
    command = [sys.executable, *arguments]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout[-5000:] + done.stderr
    return done.stdout


@pytest.mark.parametrize("function", CALLS, ids=lambda function: function.__name__)
def test_the_extension_serves_the_call(function, monkeypatch):
    calls, control = [], _run.Control
    monkeypatch.setattr(_run, "Control", lambda *args: calls.append(args) or control(*args))
    G = nx.cycle_graph(4)
    nx.set_edge_attributes(G, 1, "capacity")
    function(G, *CALLS[function])
    assert len(calls) == 0
    function(G, *CALLS[function], backend="faircut")
    assert len(calls) == 1
    with nx.config.backend_priority(algos=["faircut"], generators=["faircut"]):
        function(G, *CALLS[function])
    assert len(calls) == 2


def test_the_backend_has_the_functions_that_it_announces():
    names = {function.__name__ for function in CALLS}
    assert set(nx.utils.backends.backend_info["faircut"]["functions"]) == names
    assert set(dir(_networkx)) & set(nx.utils.backends._registered_algorithms) == names


def test_the_first_call_loads_the_extension_and_the_import_does_not():
    script = """
import sys, networkx as nx
print("faircut" in nx.stoer_wagner.backends, "faircut" in sys.modules, "numpy" in sys.modules)
nx.stoer_wagner(nx.path_graph(3))
print("faircut._core" in sys.modules, *nx.config.backend_priority.generators)
"""
    names = "NETWORKX_BACKEND_PRIORITY", "NETWORKX_BACKEND_PRIORITY_GENERATORS"
    printed = python("-W", "error", "-c", script, **dict.fromkeys(names, "faircut"))
    assert printed.split() == ["True", "False", "False", "True", "faircut"]


def test_networkxs_own_suite(tmp_path):
    chosen = f"not ({' or '.join(DECLINED.split())})"
    options = ["-q", "-p", "no:cacheprovider", "--assert=plain", "--junitxml=r.xml", "-k", chosen]
    modules = ["--pyargs", "networkx.algorithms.flow", "networkx.algorithms.connectivity"]
    variables = {"NETWORKX_TEST_BACKEND": "faircut", "NETWORKX_FALLBACK_TO_NX": "True"}
    python("-m", "pytest", *options, *modules, folder=tmp_path, **variables)
    cases = list(ElementTree.parse(tmp_path / "r.xml").iter("testcase"))
    kinds = Counter(note.get("type") for case in cases for note in case.iter("skipped"))
    assert len(cases) - kinds.total() > 90
    assert kinds["pytest.xfail"] <= len(EXCUSED)


@pytest.mark.parametrize("name", sorted(EXCUSED))
def test_an_excused_test_passes_when_any_right_tree_will_do(name, monkeypatch):
    # The backend runs one and the same flow for each of the five.
    monkeypatch.setattr(their_tests, "flow_funcs", their_tests.flow_funcs[:1])
    with nx.config.backend_priority(algos=["faircut"], generators=["faircut"]):
        getattr(their_tests.TestGomoryHuTree(), name)()
