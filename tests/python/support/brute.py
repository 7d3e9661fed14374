"""Cuts by trying every side, in exact arithmetic. For graphs on vertices 0 to n-1, n up to 12."""

import math
from fractions import Fraction


def exact_edges(g):
    """(u, v, w) with w an int, a Fraction or inf."""
    weights = [
        w if w == math.inf or isinstance(w, int) else Fraction(w) for w in g.weights.tolist()
    ]
    return [(u, v, w) for (u, v), w in zip(g.edges.tolist(), weights, strict=True)]


def cut_weight(g, side):
    side = set(side)
    return sum(w for u, v, w in exact_edges(g) if (u in side) != (v in side))


def bits(vertices):
    return sum(1 << int(v) for v in set(vertices))


class AllCuts:
    """`weights[mask]` is the cut of the side with those bits."""

    def __init__(self, g):
        edges = exact_edges(g)
        unit = math.lcm(*(w.denominator for *_, w in edges if w != math.inf))
        finite = [(u, v, int(w * unit)) for u, v, w in edges if w != math.inf]
        infinite = [(u, v) for u, v, w in edges if w == math.inf]
        self.weights = [
            math.inf
            if any((mask >> u ^ mask >> v) & 1 for u, v in infinite)
            else Fraction(sum(w for u, v, w in finite if (mask >> u ^ mask >> v) & 1), unit)
            for mask in range(1 << g.num_vertices)
        ]

    def of(self, side):
        return self.weights[bits(side)]

    def between(self, sources, sinks):
        """The minimum cut's value, and its smallest source side."""
        inside, outside = bits(sources), bits(sinks)
        value, _, mask = min(
            (weight, mask.bit_count(), mask)
            for mask, weight in enumerate(self.weights)
            if mask & inside == inside and not mask & outside
        )
        return value, [v for v in range(mask.bit_length()) if mask >> v & 1]

    def splitting(self, terminals):
        """The least cut with a terminal on each side."""
        chosen = bits(terminals)
        return min(w for mask, w in enumerate(self.weights) if mask & chosen not in (0, chosen))


def same_value(value, exact):
    """Exactly for an int or inf, and to a relative 1e-9 for a float."""
    return value == exact if isinstance(value, int) else math.isclose(value, exact, rel_tol=1e-9)
