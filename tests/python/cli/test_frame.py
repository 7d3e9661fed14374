"""What all commands share, through `tree`, `flow` and `query`."""

import gzip
import json
import re
import signal
from pathlib import Path

import pytest

import faircut as fc
from support.command import facts, run, spawn


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("1 2 3\n2 3 1\n3 4 2\n1 3 1\n")
    Path("names.csv").write_text(
        'source,target,weight\n"Lee, A",7,2\n7,Zoë,inf\nZoë,all,1\n', "utf-8"
    )
    Path("arcs.max").write_text("p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 1 1\na 2 3 9\n")


def test_tree():
    found = facts("tree", "g.txt", "--verify", "--threads", 1, "--seed", 3)
    assert (found["vertices"], found["edges"], found["value"], found["verified"]) == (4, 4, 8, True)
    status, out, err = run("tree", "g.txt")
    assert (status, err) == (0, "")
    assert "add up to 8\n" in out
    assert facts("tree", "g.txt", "--weight", "none")["value"] == 5
    assert facts("tree", "names.csv")["value"] == "inf"


def test_a_sum_past_64_bits_is_exact():
    Path("heavy.txt").write_text("".join(f"{u} {v} {2**61 + 1}\n" for u, v in ("ab", "bc", "ac")))
    assert facts("tree", "heavy.txt")["value"] == 4 * (2**61 + 1)


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("g.txt --source 1 --sink 2", 4),
        ("--source 1 --sink 4 g.txt", 2),
        ("g.txt --source 1 3 --sink 2", 4),
        ("g.txt --source 1,4 --sink 2,3", 6),
        ("g.txt --source @list.txt --sink 2 --sink 3", 6),
        ("arcs.max --directed sum", 6),
        ("arcs.max --directed max --source 2", 9),
    ],
)
def test_flow(words, value):
    Path("list.txt").write_text("1\r\n4\r\n\r\n")
    assert facts("flow", *words.split())["value"] == value


def test_a_name_wins_over_the_syntax_that_it_looks_like():
    assert facts("flow", "names.csv", "--source", "Lee, A", "--sink", 7)["value"] == 2
    assert facts("tree", "names.csv", "--terminals", "all")["terminals"] == 1


@pytest.mark.parametrize("listed", ['# ends\n"Lee, A"\nZoë\n', '"Lee, A", Zoe\u0308'])
def test_lists_of_names_as_people_save_them(listed):
    Path("list.txt").write_text(listed, "utf-16")
    assert facts("tree", "names.csv", "--terminals", "@list.txt")["value"] == 2


def test_side_files_share_the_graphs_code_page():
    Path("ru.txt").write_text("Юг Север 3\n", "cp1251")
    Path("list.txt").write_text("Юг\nСевер\n", "cp1251")
    assert facts("tree", "ru.txt", "--terminals", "@list.txt", "--encoding", "cp1251")["value"] == 3


def test_notes_go_to_standard_error():
    Path("both.txt").write_text("a b\nb a\n")
    _, out, err = run("tree", "both.txt", "--json")
    assert json.loads(out)["edges"] == 1
    assert "both directions" in err
    assert '--directed "keep"' in err
    assert run("tree", "both.txt", "-q").err == ""


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "COMMAND"),
        ("tree", "no FILE"),
        ("tree absent.txt", "absent.txt: No such file"),
        ("tree .", "directory"),
        ("tree bad.txt", "bad.txt, line 2: .*--weight none"),
        ("tree huge.txt", r"2\^63"),
        ("tree arcs.max", "--directed"),
        ("tree g.txt --method best", "unknown method 'best'"),
        ("tree g.txt --format xls", "unknown format"),
        ("tree g.txt --eps -1", "eps"),
        ("tree g.txt --threads many", "--threads"),
        ("tree g.txt --phi 1", "--phi"),
        ("tree g.txt -o tree.xlsx", "shows no format"),
        ("tree g.txt -o absent/tree.csv", "cannot be written"),
        ("tree names.csv -o names.csv", "is an input"),
        ("tree g.txt --terminals @names.csv -o names.csv", "is an input"),
        ("tree g.txt --plot tree.txt", "picture"),
        ("flow g.txt --source 1", "--sink"),
        ("flow g.txt --source 1 --sink 9", "sink 9 is not in the graph"),
        ("flow g.txt --source 1 --sink x", "sink 'x' is not in the graph"),
        ("flow g.txt --source 1 --sink 1", "1"),
        ("flow names.csv --source 7 --sink Zoë", "infinite"),
        ("query g.txt", "not a tree"),
    ],
)
def test_bad_input_is_one_line_and_status_2(words, cause):
    Path("bad.txt").write_text("1 2 3\n2 3 -1\n")
    Path("huge.txt").write_text(f"1 2 {2**62}\n2 3 {2**62}\n")
    status, out, err = run(*words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert re.search(cause, err)


@pytest.mark.parametrize("saved", ["t.json", "t.graphml.gz", "t.csv"])
def test_query_runs_no_solver(saved, monkeypatch):
    assert run("tree", "g.txt", "-o", saved).status == 0
    monkeypatch.delattr(fc, "gomory_hu_tree")
    assert facts("query", saved)["value"] == 8
    assert facts("query", saved, "--source", 1, "--sink", 2)["value"] == 4
    assert facts("query", saved, "--min-cut")["value"] == 2
    assert facts("query", saved, "--components", 3)["parts"] == 3
    assert facts("query", saved, "--source", 1, "--sink", 3, "--graph", "g.txt")["cut_edges"] == 2
    assert (
        run("query", saved, "--source", 1, "--sink", 3, "-o", "-").out == "vertex,side\n1,1\n2,1\n"
    )
    assert "--graph" in run("query", saved, "--min-cut", "-o", "-", "--table", "edges").err
    Path("pairs.txt").write_text("from to\n1 2\n2 1\n4 1\n")
    assert (
        run("query", saved, "--pairs", "pairs.txt").out
        == "source,target,value\n1,2,4\n2,1,4\n4,1,2\n"
    )


def test_a_query_whose_picture_needs_the_graph_writes_nothing():
    run("tree", "g.txt", "-o", "t.json")
    status, _, err = run("query", "t.json", "--min-cut", "-o", "cut.csv", "--plot", "cut.png")
    assert (status, "--graph" in err, list(Path().glob("cut.*"))) == (2, True, [])


def test_a_graph_is_not_called_a_damaged_tree():
    Path("g.csv").write_text("source,target,weight\n1,2,1\n2,3,1\n3,1,1\n")
    assert "3 edges on 3 vertices are no saved tree" in run("query", "g.csv").err


def test_the_whole_result_on_standard_output():
    out = run("flow", "g.txt", "--source", 3, "--sink", 4, "-o", "-").out
    assert out.splitlines()[::3] == ["source,target,weight,flow,cut", "3,4,2,2,1"]
    assert json.loads(run("tree", "g.txt", "-o", "-", "--json").out)["kind"] == "CutTree"


def test_version_help_and_folders():
    assert run("--version").out == f"faircut {fc.__version__}\n"
    assert "--terminals" in run("tree", "--help").out
    assert run("--includedir").out.endswith("include\n")
    assert run("--cmakedir").status == 0


def test_packed_standard_input():
    with spawn("tree", "-", "--json") as process:
        out, err = process.communicate(gzip.compress(Path("g.txt").read_bytes()))
    assert (process.returncode, json.loads(out)["value"], err) == (0, 8, b"")


def test_ctrl_c_while_waiting_for_input():
    with spawn(
        "tree", "-", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        process.stdin.write(b"1 2\n" * 300_000)  # more than a pipe holds, so it is reading by now
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.wait(15), process.stderr.read()) == (130, b"faircut: interrupted\n")
