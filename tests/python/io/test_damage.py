"""The readers that are written in Python, on damaged files.

Each tries a few hundred, or as many as FAIRCUT_FUZZ_SECONDS allows: see tests/fuzz/run.
"""

import argparse
import bz2
import gzip
import itertools
import lzma
import os
import random
import time
from pathlib import Path

import pytest

import faircut as fc
from faircut._cli import inputs
from support.files import WRITERS, read

SECONDS = float(os.environ.get("FAIRCUT_FUZZ_SECONDS", 0))
QUICK_ROUNDS = 400
EDGES = [(1, 2, 4), (2, 3, 0.5), (1, 3, 6)]
G = fc.Graph([("a", "=b", 2), ("=b", 7, 1), (7, "c, d", 3)])
GRAPHML = [
    WRITERS["graphml"](3, EDGES).encode(),
    b'<?xml version="1.0" encoding="latin-1"?><graphml><key id="n" for="node" attr.name="name"/>'
    b'<key id="w" for="edge" attr.name="value"><default>7</default></key>'
    b'<graph edgedefault="directed"><node id="n0"><data key="n">x</data><graph><node id="n1">'
    b'<data key="n">y</data></node></graph></node><edge source="n0" target="n1" directed="false"/>'
    b'<edge source="n1" target="n0"><data key="w">inf</data></edge></graph></graphml>',
]
TREES = [
    path.read_bytes()
    for path in sorted(Path(__file__).parent.glob("saved/*"))
    if path.suffix != ".dot"
]
TABLES = [b'vertex,part\na,0\n"c, d",-1\n7,x\n', b"0\n1\n1\n2\n", b'Id;Label;group\n"\'=b";x;1\n']
PIECES = [
    *(bytes([byte]) for byte in b"\n\r \t\"'[]{}<>,;:#-.e019x\xff\0"),
    *b'null true [] {} "" -1 1e999 NaN "inf" 9223372036854775808'.split(),
    *b"&amp; &a; <!-- \xef\xbb\xbf".split(),
    *b"<graph> </graph> <node/> <edge/> <data> </data> <default/> <key/>".split(),
]


def damaged(seeds, rng):
    data = bytearray(rng.choice(seeds))
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, other = rng.randint(0, len(data)), rng.choice(seeds)
        start = rng.randrange(len(other))
        piece = rng.choice([rng.choice(PIECES), other[start : start + rng.randint(0, 30)], b""])
        data[at : at + rng.choice([0, 1, 1, 3, 20])] = piece
    return bytes(data)


def fuzz(seeds, attempt):
    """What is read joins the seeds, so that damage can build on damage."""
    rng, deadline, pool = random.Random(0), time.monotonic() + SECONDS, list(seeds)
    accepted = 0
    for rounds in itertools.count():
        if rounds >= QUICK_ROUNDS and time.monotonic() >= deadline:
            break
        data = damaged(rng.choice([seeds, pool]), rng)
        try:
            attempt(data)
        except (fc.FormatError, OverflowError):
            continue
        except Exception as error:
            raise AssertionError(data) from error
        accepted += 1
        if 0 < len(data) < 2000:
            pool = [*pool[-200:], data]
    print(f"{rounds} runs, {accepted} read")
    assert 0 < accepted < rounds


@pytest.mark.filterwarnings("ignore:the weights span")
def test_graphml():
    def attempt(data):
        g = read(data, format="graphml", directed="max").graph
        assert set(g.edges.ravel().tolist()) <= set(g.vertices.tolist())
        assert (g.weights >= 0).all()

    fuzz(GRAPHML, attempt)


def test_saved(tmp_path):
    def attempt(data):
        (tmp_path / "tree").write_bytes(data)
        tree = fc.load_tree(tmp_path / "tree")
        assert len(tree.edges) == max(len(tree.vertices) - 1, 0)
        for (u, v), weight in zip(tree.edges.tolist(), tree.weights.tolist(), strict=True):
            cut = tree.cut(u, v)
            assert (cut.value, u in cut.side.tolist(), v in cut.side.tolist()) == (
                weight,
                True,
                False,
            )

    fuzz(TREES, attempt)


def test_tables(tmp_path):
    args, path = argparse.Namespace(quiet=True, encoding=None), str(tmp_path / "table")

    def attempt(data):
        Path(path).write_bytes(data)
        inputs.Names(args, G._labels).labels([f"@{path}"])
        assert len(inputs.read_clusters(args, path, G)) <= len(data)

    fuzz(TABLES, attempt)


def test_packed():
    text = WRITERS["edgelist"](3, EDGES).encode()
    seeds = [gzip.compress(text, mtime=0), bz2.compress(text), lzma.compress(text, preset=0)]

    def attempt(data):
        if any(data.startswith(seed[:5]) for seed in seeds):  # or it is no packed file
            assert read(data).graph.num_edges % len(EDGES) == 0

    fuzz(seeds, attempt)
