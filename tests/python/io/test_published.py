"""Files as their publishers wrote them, against the answers that came with them."""

import numpy as np
import pytest

import faircut as fc
from support.command import facts
from support.data import DATA, needs_data, table

pytestmark = needs_data


def by_file(rows):
    return pytest.mark.parametrize("row", rows, ids=[row["file"] for row in rows])


@by_file(table("formats/ANSWERS.tsv"))
def test_formats(row):
    pairs = (option.strip().split("=") for option in row["options"].split(",") if option)
    options = {name: None if value == "None" else value.strip('"') for name, value in pairs}
    path = DATA / "formats" / row["file"]
    g = fc.read(path, **options)
    weights = fc.gomory_hu_tree(g).weights
    assert g.num_vertices == int(row["vertices"])
    assert (weights.min(), weights.sum()) == (int(row["min_cut"]), int(row["cut_tree_sum"]))
    for name in options:
        with pytest.raises(fc.FormatError, match=f"{name}="):
            fc.read(path, **{other: options[other] for other in options if other != name})


def test_an_edge_with_two_weights():
    with pytest.raises(fc.FormatError, match=r"line 4: the edge \(3, 5\)"):
        fc.read(DATA / "formats" / "jazz2double.graph")


def test_a_flow_problem_names_its_source_and_sink():
    path = DATA / "formats" / "ak-4102.max.xz"
    g = fc.read(path, directed="sum")
    assert (
        facts("flow", path, "--directed", "sum", "--verify")["value"] == fc.max_flow(g, 1, 2).value
    )


@by_file([row for row in table("real/ANSWERS.tsv") if not row["file"].endswith(".tsp")])
def test_real_graphs(row):
    path = DATA / "real" / row["file"]
    if "millionths" in row["note"]:
        g = fc.read(path)
        g = fc.Graph(g.edges, np.rint(g.weights * 1e6).astype(np.int64), vertices=g.vertices)
        found = [g.num_vertices, g.num_edges, fc.gomory_hu_tree(g).weights.sum()]
    else:
        summary = facts("tree", path, *(["--directed", "max"] if "directed" in row["note"] else []))
        found = [summary["vertices"], summary["edges"], summary["value"]]
    assert found == [int(row[name]) for name in ("vertices", "edges", "cut_tree_sum")]
