"""Each problem's command, on two triangles that one light edge joins."""

import csv
import json
from pathlib import Path

import networkx as nx
import pytest

from support.command import facts, run
from support.data import DATA, needs_data

EDGES = [(1, 2, 4), (1, 3, 4), (2, 3, 2), (4, 5, 4), (4, 6, 4), (5, 6, 2), (1, 4, 1)]
CASES = [
    ("mincut", 1),
    ("mincut --method contraction", 1),
    ("mincut --terminals 2 3 --method isolating --seed 5", 6),
    ("tree --terminals 2,3,5", 7),
    ("flow --source 2 --sink 5", 1),
    ("isolate --terminals 2 3 5", 13),
    ("isolate --group left=2,3 --terminals 5", 2),
    ("isolate --terminals 2 5 --multiway", 1),
    ("steiner --terminals 2 3 4", 7),
    ("steiner --terminals 2 5 --no-local-search", 9),
    ("clusters --threshold 1", 1),
    ("clusters", 0),
    ("fair --source 2 --sink 5 --eps 0.5", 1),
    ("expanders --phi 0.1", 1),
    ("mincut --method fair --eps 0.5 --fair-method almost-fair", 1),
]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("".join("{} {} {}\n".format(*edge) for edge in EDGES))


@pytest.mark.parametrize(("words", "value"), CASES)
def test_value_summary_and_every_output(words, value):
    command, *flags = words.split()
    found = facts(command, "g.txt", *flags, "--verify")
    assert (found["vertices"], found["edges"], found["value"]) == (6, 7, value)
    for form in ("csv", "json", "graphml", "dot"):
        status, out, err = run(command, "g.txt", *flags, "-o", f"out.{form}")
        assert (status, err) == (0, "")
        assert out.startswith("graph: 6 vertices, 7 edges\n")
    assert len({len(row) for row in csv.reader(Path("out.csv").read_text().splitlines())}) == 1
    assert json.loads(Path("out.json").read_text())["stats"] == found["stats"]
    assert nx.read_graphml("out.graphml").number_of_edges() == (2 if command == "tree" else 7)
    assert Path("out.dot").read_text().count(" -- ") == (2 if command == "tree" else 7)


@pytest.mark.parametrize("words", ["mincut", "tree", "isolate --terminals 2 3 5"])
def test_an_approximate_answer_says_so(words):
    command, *flags = words.split()
    flags += ["--eps", "0.5"]
    assert "within a factor 1 + 0.5" in run(command, "g.txt", *flags, "--method", "fair")[1]
    status, out, _ = run(command, "g.txt", *flags)
    assert status == 0
    assert "approximate" not in out


@pytest.mark.parametrize(
    "text",
    [
        "0\n0\n1\n2\n2\n2\n",
        "1\t0\n2\t0\n3\t1\n4\t2\n5\t2\n6\t2\n",
        "vertex,part\n6,7\n5,7\n4,7\n3,1\n2,0\n1,0\n",
        "cluster\n0\n0\n1.0\n2\n2\n2\n",
        "Id,Label,modularity_class\n1,a,0\n2,b,0\n3,c,1\n4,d,2\n5,e,2\n6,f,2\n",
        "community node\n0 1\n0 2\n1 3\n2 4\n2 5\n2 6\n",
        "node,group\n1,a\n2,a\n3,b\n4,c\n5,c\n6,c\n",
    ],
)
def test_tables_of_clusters(text):
    Path("clusters.txt").write_text(text)
    found = facts("clusters", "g.txt", "--clusters", "clusters.txt", "--threshold", 3)
    assert (found["parts"], found["value"]) == (3, 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("0\n1\n", "2 clusters for 6"), ("1 0\n1 1\n", "two clusters"), ("9 0\n1 0\n", "9 is not")],
)
def test_bad_tables_of_clusters(text, cause):
    Path("clusters.txt").write_text(text)
    status, _, err = run("clusters", "g.txt", "--clusters", "clusters.txt")
    assert status == 2
    assert cause in err


def test_a_partition_reads_back_as_clusters():
    Path("names.txt").write_text("=a b\nb c\nc d\n")
    Path("in.csv").write_text("=a,0\nb,0\nc,-1\nd,-1\n")
    run("clusters", "names.txt", "--clusters", "in.csv", "-o", "out.csv")
    written = 'vertex,part\n"\'=a",0\n"b",0\n"c",-1\n"d",-1\n'
    assert Path("out.csv").read_text() == written
    assert run("clusters", "names.txt", "--clusters", "out.csv", "-o", "-") == (0, written, "")


def test_a_row_that_is_taken_for_a_header_is_named():
    Path("in.csv").write_text("x,red\na,red\nb,red\n")
    Path("names.txt").write_text("a b\n")
    assert "('x', 'red')" in run("clusters", "names.txt", "--clusters", "in.csv").err


def test_terminals_in_the_file_are_used():
    edges = "".join("E {} {} {}\n".format(*edge) for edge in EDGES)
    terminals = "SECTION Terminals\nT 2\nT 3\nEND\n"
    Path("g.stp").write_text(f"SECTION Graph\nNodes 6\n{edges}END\n{terminals}")
    assert [facts(name, "g.stp")["value"] for name in ("steiner", "mincut", "isolate")] == [
        2,
        6,
        12,
    ]
    assert "2 terminals" in run("mincut", "g.stp").err
    assert facts("mincut", "g.stp", "--terminals", "all", "--method", "contraction")["value"] == 1


@needs_data
def test_a_published_steiner_problem():
    assert 82 <= facts("steiner", DATA / "steiner" / "b01.stp", "--verify")["value"] <= 2 * 82


@pytest.mark.parametrize("words", ["tree", "mincut", "flow --source 2 --sink 5", "clusters"])
def test_plot(words):
    assert run(*words.split(), "g.txt", "--plot", "picture.svg").status == 0
    assert "</svg>" in Path("picture.svg").read_text()
