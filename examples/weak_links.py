"""Finds the weak links of a network, and the one new link that helps most.

Run it as `python weak_links.py [FILE]`, for a small network in any format that faircut reads.
"""

import itertools
import sys
from pathlib import Path

import numpy as np

import faircut as fc
import faircut.plot

NEW_CAPACITY = 20

g = fc.read(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("backbone.csv"))
tree = fc.gomory_hu_tree(g)
fc.verify(g, tree)

# The tree's lightest edges are the network's lightest cuts between any two sites.
print("The three weakest cuts:")
for u, v in tree.edges[np.argsort(tree.weights, kind="stable")[:3]]:
    cut = min(tree.cut(u, v), tree.cut(v, u), key=lambda cut: len(cut.side))
    links = ", ".join(f"{a}–{b}" for a, b in cut.edges)
    print(f"  {cut.value}: losing {links} cuts off {', '.join(map(str, cut.side))}")

pairs = list(itertools.combinations(g.vertices.tolist(), 2))


def mean_capacity(network):
    """What two sites can exchange, over all pairs."""
    return fc.gomory_hu_tree(network).values(*zip(*pairs, strict=True)).mean()


def with_link(pair):
    return fc.Graph([*g.edges, pair], [*g.weights, NEW_CAPACITY], vertices=g.vertices)


best = max(pairs, key=lambda pair: mean_capacity(with_link(pair)))
print(
    f"A link of {NEW_CAPACITY} between {best[0]} and {best[1]} raises the mean capacity "
    f"from {mean_capacity(g):.1f} to {mean_capacity(with_link(best)):.1f}."
)

fc.plot.hierarchy(tree).savefig("weak_links.png")
print("Wrote weak_links.png")
