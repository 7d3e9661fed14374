"""Pickles as they were first written, with a description of each in plain text.

    PYTHONPATH=tests/python python -m support.stored

writes the samples that the current format version lacks. A released sample is never written again.
"""

import io
import json
import math
import pickle
from pathlib import Path

import numpy as np

import faircut as fc
from faircut import _stored

FOLDER = Path(__file__).parents[1] / "stored"

NAMED = fc.Graph([("a", "b", 4), ("b", (1, 2), 2), ((1, 2), "a", 4), ("a", 7, 1), (7, "é", 3)])
REAL = fc.Graph([(10, 20, 0.5), (20, 30, 1e-9), (10, 30, 0.25), (30, 50, math.inf)])
WHOLE = fc.Graph([(0, 1, 2**60 + 1), (1, 2, math.inf), (2, 2, 0)], vertices=4)
CLIQUES = fc.Graph([*((u, v) for u in range(12) for v in range(u - u % 6, u)), (0, 6)])


def _alone(tree):
    file = io.StringIO()
    fc.write(tree, file, "json")
    return fc.load_tree(io.StringIO(file.getvalue()))


# Each sample's graph, and how its result is made.
SAMPLES = {
    "cut": (NAMED, fc.min_cut),
    "cut-without-graph": (NAMED, lambda g: _alone(fc.gomory_hu_tree(g)).cut("a", 7)),
    "flow": (REAL, lambda g: fc.max_flow(g, 10, 50)),
    "tree": (WHOLE, fc.gomory_hu_tree),
    "tree-of-terminals": (NAMED, lambda g: fc.gomory_hu_tree(g, ["a", "b", "é"])),
    "tree-without-graph": (REAL, lambda g: _alone(fc.gomory_hu_tree(g))),
    "isolating-cuts": (NAMED, lambda g: fc.isolating_cuts(g, {"x": ["a", "b"], "y": ["é"]})),
    "partition": (CLIQUES, lambda g: fc.well_connected(g, [0] * 12, math.log2)),
    "steiner-tree": (NAMED, lambda g: fc.steiner_tree(g, ["b", "é"])),
    "fair-cut": (NAMED, lambda g: fc.fair_cut(g, "b", "é")),
    "almost-fair": (NAMED, lambda g: fc.fair.almost_fair(g, ["a", "b", 7], "b")),
    "residual-flow": (NAMED, lambda g: fc.fair.residual_flow(g, "b", "é", 1)),
    "approximator": (NAMED, fc.fair.congestion_approximator),
    "unit-flow": (CLIQUES, lambda g: fc.local.unit_flow(g, {1: 10}, capacity=4, height=10)),
    "scaled-flow": (CLIQUES, lambda g: fc.local.excess_scaling(g, {1: 40}, capacity=8, height=20)),
    "local-cut": (CLIQUES, lambda g: fc.local.local_cut(g, 1, 0.1)),
    "cores": (CLIQUES, fc.local.contract_cores),
    "sparsifier": (NAMED, fc.guide.sparsify),
    "packing": (NAMED, lambda g: fc.guide.pack_steiner_trees(g, ["b", "é"], 0.5)),
    "guide-trees": (NAMED, lambda g: fc.guide.guide_trees(g, ["b", "é"])),
    "single-source": (NAMED, lambda g: fc.guide.single_source_min_cuts(g, "a")),
    "cut-threshold": (NAMED, lambda g: fc.guide.cut_threshold(g, "a", 2)),
}


def described(value):
    """The public attributes, as JSON that keeps their types apart."""
    if isinstance(value, fc.Graph):
        fields = {name: getattr(value, name) for name in ("vertices", "edges", "weights")}
    elif isinstance(value, _stored.FrozenMapping):
        fields = {repr(key): item for key, item in value.items()}
    elif isinstance(value, _stored.Stored):
        fields = value._fields()
    elif isinstance(value, np.ndarray):
        return f"{value.dtype.kind}{value.tolist()!r}"
    elif isinstance(value, (list, tuple)):
        return [described(item) for item in value]
    else:
        return repr(value)
    return {"kind": type(value).__name__} | {name: described(item) for name, item in fields.items()}


def write_missing():
    folder = FOLDER / f"version-{_stored.VERSION}"
    folder.mkdir(exist_ok=True)
    for name, (g, solve) in SAMPLES.items():
        path = folder / f"{name}.pickle"
        if not path.exists():
            result = solve(g)
            path.write_bytes(pickle.dumps((g, result), protocol=4))
            text = json.dumps(described((g, result)), indent=1)
            path.with_suffix(".json").write_text(f"{text}\n")


if __name__ == "__main__":
    write_missing()
