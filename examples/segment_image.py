"""Parts an object from its background in a noisy image, by one minimum cut.

The graph is that of Boykov and Jolly, "Interactive Graph Cuts for Optimal Boundary & Region
Segmentation of Objects in N-D Images": a pixel pays for a label that its brightness does not suit,
and two neighbours pay for having different labels.
"""

import numpy as np
from matplotlib import pyplot

import faircut as fc

SIDE = 200
NOISE = 0.7
SMOOTHNESS = 0.8

y, x = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
radius = np.hypot(x, y)
truth = (radius > 0.2) & (radius < 0.65 + 0.2 * np.cos(5 * np.arctan2(y, x)))
image = truth + np.random.default_rng(0).normal(0, NOISE, truth.shape)

pixel = np.arange(image.size).reshape(image.shape)
source, sink = image.size, image.size + 1
neighbours = np.vstack(
    [
        np.column_stack([pixel[:, :-1].ravel(), pixel[:, 1:].ravel()]),
        np.column_stack([pixel[:-1].ravel(), pixel[1:].ravel()]),
    ]
)
# The log-likelihood ratio of object to background ties a pixel to the source or to the sink.
evidence = (image.ravel() - 0.5) / NOISE**2
ties = np.column_stack([pixel.ravel(), np.where(evidence > 0, source, sink)])
weights = np.concatenate([np.full(len(neighbours), SMOOTHNESS), np.abs(evidence)])
g = fc.Graph(np.vstack([neighbours, ties]), weights)

cut = fc.min_st_cut(g, source, sink)
fc.verify(g, cut)

results = {"Threshold": image > 0.5, "Minimum cut": np.isin(pixel, cut.side)}
for name, found in results.items():
    print(f"{name}: {np.mean(found != truth):.1%} of the pixels are wrong")

figure, axes = pyplot.subplots(1, 3, figsize=(9, 3.3), layout="constrained")
for ax, (name, picture) in zip(axes, {"Image": image, **results}.items(), strict=True):
    ax.imshow(picture, cmap="gray")
    ax.set(title=name, xticks=[], yticks=[])
figure.savefig("segment_image.png")
print("Wrote segment_image.png")
