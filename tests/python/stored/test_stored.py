"""What any release has pickled opens in this one. `support.stored` writes the samples."""

import io
import json
import math
import pickle

import pytest

import faircut as fc
from faircut import _stored
from faircut._verify.claims import CHECKERS
from support.stored import FOLDER, SAMPLES, described

PATHS = sorted(FOLDER.glob("version-*/*.pickle"))
NEWEST = FOLDER / f"version-{_stored.VERSION}"
ONLY_BASES = {"Result", "LocalFlow"}


class Recorder(pickle.Unpickler):
    """Opens a pickle, and keeps each kind that it holds with the names of its fields."""

    def __init__(self, data):
        super().__init__(io.BytesIO(data))
        self.kinds = {}
        self.load()

    def find_class(self, module, name):
        if module.partition(".")[0] != "faircut":
            return super().find_class(module, name)
        assert (module, name) == ("faircut._stored", "restore"), "a class may move"
        return self.restore

    def restore(self, kind, version, fields):
        self.kinds[kind] = set(fields)
        return _stored.restore(kind, version, fields)


def sample(name):
    return pickle.loads((FOLDER / "version-1" / f"{name}.pickle").read_bytes())


def holds(found, expected):
    """A later release may add attributes."""
    if isinstance(expected, dict):
        return all(name in found and holds(found[name], item) for name, item in expected.items())
    if isinstance(expected, list):
        return len(found) == len(expected) and all(map(holds, found, expected))
    return found == expected


@pytest.mark.parametrize("path", PATHS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_sample_opens_with_its_contents(path):
    g, result = pickle.loads(path.read_bytes())
    assert holds(described((g, result)), json.loads(path.with_suffix(".json").read_text()))
    assert repr(result).startswith(type(result).__name__)
    if "without-graph" not in path.stem and result.problem["function"] in CHECKERS:
        fc.verify(g, result)


def test_every_stored_kind_has_a_sample():
    sampled = {kind for p in NEWEST.glob("*.pickle") for kind in Recorder(p.read_bytes()).kinds}
    assert sampled == set(_stored._KINDS) - ONLY_BASES


@pytest.mark.parametrize("name", SAMPLES)
def test_other_fields_need_another_version(name):
    g, solve = SAMPLES[name]
    now = Recorder(pickle.dumps((g, solve(g)))).kinds
    then = Recorder((NEWEST / f"{name}.pickle").read_bytes()).kinds
    assert all(now[kind] == then[kind] for kind in now.keys() & then.keys())


def test_samples_still_answer():
    g, tree = sample("tree")
    assert (tree.value(0, 2), tree.value(1, 2), tree.value(0, 3)) == (2**60 + 1, math.inf, 0)
    assert tree.cut(0, 2).edges.tolist() == [[0, 1]]
    assert fc.min_st_cut(g, 0, 1).value == 2**60 + 1
    assert sample("tree-without-graph")[1].value(10, 50) == pytest.approx(0.25 + 1e-9, rel=1e-12)
    assert sample("isolating-cuts")[1]["y"].value == 1
    assert [len(part) for part in sample("partition")[1].parts] == [6, 6]
    assert sample("single-source")[1].value("b") == 6
    assert sample("approximator")[1].congestion({"b": 2, "é": -2}) == 2
    with pytest.raises(ValueError, match="needs the graph"):
        _ = sample("cut-without-graph")[1].edges


@pytest.mark.parametrize(("kind", "version"), [("Cut", _stored.VERSION + 1), ("Unknown", 1)])
def test_a_later_releases_pickle_is_refused(kind, version):
    with pytest.raises(ValueError, match="newer faircut"):
        _stored.restore(kind, version, {})
