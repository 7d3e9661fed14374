"""The Dask job beside one machine."""

import math
import os
from pathlib import Path

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import faircut as fc
import faircut.dask

LOOPBACK = "127.0.0.1"


@pytest.fixture(autouse=True)
def in_this_process():
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with (
        dask.config.set(temporary_directory=str(tmp_path_factory.mktemp("dask"))),
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host=LOOPBACK,
            dashboard_address=f"{LOOPBACK}:0",
            worker_dashboard_address=f"{LOOPBACK}:0",
            scheduler_kwargs={"dashboard": False},
        ) as cluster,
        Client(cluster, set_as_default=False) as started,
    ):
        yield started


def tables(seed, n=2000):
    """Clusters of 50 that are each five blocks. Some vertices have no cluster, and some no edge."""
    rng = np.random.default_rng(seed)
    within = [
        size * rng.integers(n // size, size=(m, 1)) + rng.integers(size, size=(m, 2))
        for size, m in [(10, 3 * n), (50, n // 8), (n, n // 4)]
    ]
    edges = pd.DataFrame(np.sort(rng.permutation(np.vstack(within))), columns=["source", "target"])
    vertices = rng.permutation(n + 20)[10:]
    clusters = np.where(rng.random(len(vertices)) < 0.02, -1, vertices // 50)
    return edges, pd.DataFrame({"vertex": vertices, "cluster": clusters})


def one_machine(edges, clusters, threshold):
    vertices = sorted({*edges["source"], *edges["target"], *clusters["vertex"]})
    g = fc.Graph(edges[["source", "target"]].to_numpy(), edges.get("weight"), vertices=vertices)
    found = fc.well_connected(g, clusters.set_index("vertex")["cluster"], threshold)
    assert clusters["cluster"].nunique() < found.num_parts < len(vertices) / 2
    return {v: min(part) for part in map(np.ndarray.tolist, found.parts) for v in part}


def divided(edges, clusters, threshold, **options):
    lazy = dd.from_pandas(edges, npartitions=3), dd.from_pandas(clusters, npartitions=2)
    return faircut.dask.well_connected(*lazy, threshold, **options)


def parts(result):
    assert result["vertex"].is_unique
    return dict(zip(result["vertex"], result["part"], strict=True))


def on_cluster(client, *arguments, **options):
    with dask.config.set(scheduler=client):
        return divided(*arguments, **options).compute()


def test_two_workers_share_the_clusters(client, tmp_path):
    def threshold(size):
        (tmp_path / str(os.getpid())).touch()
        return math.log10(size)

    edges, clusters = tables(0)
    result = on_cluster(client, edges, clusters, threshold, npartitions=8)
    assert parts(result) == one_machine(edges, clusters, math.log10)
    assert (result["cluster"] == result["vertex"] // 50).all()
    assert {int(file.name) for file in tmp_path.iterdir()} == set(client.run(os.getpid).values())


def test_a_worker_that_stops_midway(client, tmp_path):
    test_process = os.getpid()

    def threshold(size):
        """The first worker to start on a second task ends itself, and its results are lost."""
        begun = tmp_path / f"begun-{os.getpid()}"
        if size == 2 and begun.exists() and os.getpid() != test_process:
            try:
                Path(tmp_path / "stopped").touch(exist_ok=False)
                os._exit(1)
            except FileExistsError:
                pass
        begun.touch()
        return math.log10(size)

    edges, clusters = tables(1)
    before = set(client.run(os.getpid).values())
    result = on_cluster(client, edges, clusters, threshold, npartitions=8)
    assert len(before - set(client.run(os.getpid).values())) == 1
    assert parts(result) == one_machine(edges, clusters, math.log10)


def test_no_task_holds_the_whole_graph(monkeypatch):
    sizes, solve = [], fc.well_connected
    monkeypatch.setattr(
        fc, "well_connected", lambda g, *a, **k: sizes.append(g.num_vertices) or solve(g, *a, **k)
    )
    result = divided(*tables(2), 1, npartitions=8).compute()
    assert sum(sizes) == len(result)
    assert max(sizes) < len(result) / 3


def test_names_and_float_weights():
    edges, clusters = tables(3, 500)
    edges = edges.map(lambda v: f"v{v}")
    edges["weight"] = np.random.default_rng(3).choice([0.0, 0.1, 0.7, 1.5, math.inf], len(edges))
    clusters = clusters.map(lambda v: None if v < 0 else f"v{v}")
    expected = one_machine(edges, clusters, math.log10)
    assert parts(divided(edges, clusters, math.log10).compute()) == expected


def test_other_columns_and_types_and_both_directions():
    edges, clusters = tables(4, 500)
    edges = edges.drop_duplicates()
    both = pd.DataFrame(np.vstack([edges, edges.to_numpy()[:, ::-1]]), columns=["from", "to"])
    both = both.astype({"from": "int32", "to": "float64"})
    series = clusters.set_index("vertex")["cluster"].where(lambda c: c >= 0)
    options = {"source": "from", "target": "to", "npartitions": 4}
    with pytest.raises(ValueError, match=r'both directions.*directed="max"'):
        faircut.dask.well_connected(both, series, 2, **options).compute()
    result = faircut.dask.well_connected(both, series, 2, directed="max", **options).compute()
    assert parts(result) == one_machine(edges, clusters, 2)


def test_no_edges_and_empty_partitions():
    edges = pd.DataFrame({"source": [], "target": []}, dtype="int64")
    result = faircut.dask.well_connected(edges, {4: 0, 5: 0}, 1, npartitions=3).compute()
    assert parts(result) == {4: 4, 5: 5}


@pytest.mark.parametrize(
    "clusters",
    [
        {0: "a", 1: "a", 2: -1, 3: -1},
        {0: 2**60, 1: 2**60, 2: 2**60 + 1, 3: None},
        dd.from_pandas(pd.Series([5, 5, 6]).rename_axis("cluster"), npartitions=1),
    ],
)
def test_python_objects_mean_what_they_do_on_one_machine(clusters):
    edges = pd.DataFrame({"source": [0, 1, 2], "target": [1, 2, 3]}, dtype=object)
    result = faircut.dask.well_connected(edges, clusters, 0).compute()
    local = clusters if isinstance(clusters, dict) else clusters.compute()
    found = fc.well_connected(fc.Graph.from_pandas(edges), local, 0)
    assert parts(result) == {v: min(part) for part in found.parts for v in part}


def test_a_tuple_is_not_taken_for_its_first_item():
    edges = pd.DataFrame({"source": [0], "target": [1]})
    with pytest.raises(ValueError, match="all whole numbers or all text"):
        faircut.dask.well_connected(edges, {(0, 7): 0, (1, 7): 0}, 1)


@pytest.mark.parametrize(
    ("edges", "clusters", "options", "message"),
    [
        ({}, {}, {"source": "from"}, "no column 'from'"),
        ({}, {}, {"cluster": "group"}, "no column 'group'"),
        ({}, {}, {"npartitions": 0}, "npartitions"),
        ({}, {}, {"threads": 0}, "threads"),
        ({}, {}, {"directed": "both"}, "unknown directed"),
        ({"weight": [1, -1]}, {}, {}, "negative"),
        ({"target": [1, None]}, {}, {}, "no vertex"),
        ({"source": ["0", "1"]}, {}, {}, "whole numbers, but edges has '0'"),
        ({}, {"vertex": [0, 0.5]}, {}, "all whole numbers or all text"),
        ({}, {"vertex": [0, "1"]}, {}, "all whole numbers or all text"),
        ({}, {"vertex": np.uint64([0, 2**63])}, {}, r"a vertex is 2\^63"),
        ({}, {"cluster": np.uint64([0, 2**63])}, {}, r"a cluster is 2\^63"),
        ({}, {}, {"cluster": "vertex"}, "both name the column"),
        ({"weight": ["1", "2"]}, {}, {}, "numeric type"),
        ({}, {"vertex": [1, 1]}, {}, "vertex 1 is in two clusters"),
    ],
)
def test_bad_input(edges, clusters, options, message):
    edges = pd.DataFrame({"source": [0, 1], "target": [1, 2]} | edges)
    clusters = pd.DataFrame({"vertex": [0, 1], "cluster": [0, 1]} | clusters)
    with pytest.raises(ValueError, match=message):
        faircut.dask.well_connected(edges, clusters, 1, **options).compute()
