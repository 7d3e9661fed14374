"""How NetworkX finds and chooses the backend, and its own tests on it."""

import os
import subprocess
import sys
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pytest
from networkx.algorithms.approximation import steiner_tree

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
CHOSEN = "not (kcutsets or test_kcomponents or node_cutset or articulation or mincost or simplex)"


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
print("faircut._core" in sys.modules)
"""
    printed = python("-W", "error", "-c", script, NETWORKX_BACKEND_PRIORITY="faircut")
    assert printed.split() == ["True", "False", "False", "True"]


def networkx_tests(folder, modules, **variables):
    """How many passed, and how many failed as expected."""
    modules = [f"networkx.algorithms.{module}" for module in modules]
    options = ["-q", "-p", "no:cacheprovider", "--junitxml=report.xml", "-k", CHOSEN, "--pyargs"]
    python("-m", "pytest", *options, *modules, folder=folder, **variables)
    cases = list(ElementTree.parse(folder / "report.xml").iter("testcase"))
    kinds = Counter(note.get("type") for case in cases for note in case.iter("skipped"))
    return len(cases) - kinds.total(), kinds["pytest.xfail"]


def test_networkxs_own_suite(tmp_path):
    passed, excused = networkx_tests(
        tmp_path,
        ["flow", "connectivity"],
        NETWORKX_TEST_BACKEND="faircut",
        NETWORKX_FALLBACK_TO_NX="True",
    )
    assert passed > 120
    assert excused <= len(_networkx._TESTS_OF_ONE_TREE["test_gomory_hu.py"])


def test_the_excused_tests_pass_when_any_right_tree_will_do(tmp_path):
    passed, excused = networkx_tests(
        tmp_path,
        ["flow.tests.test_gomory_hu"],
        NETWORKX_BACKEND_PRIORITY="faircut",
        NETWORKX_BACKEND_PRIORITY_GENERATORS="faircut",
    )
    assert (passed >= 8, excused) == (True, 0)
