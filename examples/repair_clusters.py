"""Repairs Leiden clusters that a few edges hold together.

Modularity merges small communities in a large network. Here the true ones are known, so the repair
can be scored.
"""

import math
import random

import igraph
import numpy as np
from matplotlib import pyplot

import faircut as fc
import faircut.plot

COMMUNITIES = 300

rng = np.random.default_rng(0)
truth = np.repeat(np.arange(COMMUNITIES), rng.integers(8, 30, COMMUNITIES))
edges = rng.integers(len(truth), size=(2 * COMMUNITIES, 2)).tolist()
for community in range(COMMUNITIES):
    members = np.flatnonzero(truth == community)
    edges += [(u, v) for u in members for v in members if u < v and rng.random() < 0.6]
network = igraph.Graph(len(truth), edges).simplify()

random.seed(0)  # igraph draws from this
leiden = network.community_leiden("modularity").membership

g = fc.Graph.from_igraph(network)
repaired = fc.well_connected(g, leiden, math.log10)
fc.verify(g, repaired)

figure, axes = pyplot.subplots(1, 2, figsize=(10, 4), sharex=True, layout="constrained")
for name, clusters, ax in [("Leiden", leiden, axes[0]), ("Repaired", repaired.membership, axes[1])]:
    score = igraph.compare_communities(truth.tolist(), list(map(int, clusters)), "adjusted_rand")
    print(f"{name}: {max(clusters) + 1} clusters, adjusted Rand index {score:.3f}")
    fc.plot.clusters(g, clusters, math.log10, ax=ax)
    ax.set_title(f"{name}: {ax.get_title()}")
figure.savefig("repair_clusters.png")
print("Wrote repair_clusters.png")
