"""What is particular to method="fair". Each problem's own suite checks its answers."""

import numpy as np
import pytest

import faircut as fc
from support.planted import planted_cut

fair_methods = pytest.mark.parametrize("fair_method", ["residual", "almost-fair"])
APPLICATIONS = {
    "isolating_cuts": lambda g, **options: fc.isolating_cuts(g, [0, 1, 2], eps=0.3, **options),
    "min_cut": lambda g, **options: fc.min_cut(g, eps=0.3, **options),
    "gomory_hu_tree": lambda g, **options: fc.gomory_hu_tree(g, eps=0.3, **options),
    "expander_decomposition": lambda g, **options: fc.expander_decomposition(g, 0.1, **options),
}
applications = pytest.mark.parametrize("solve", APPLICATIONS.values(), ids=APPLICATIONS)


@fair_methods
@applications
def test_the_fair_cuts_do_the_work(solve, fair_method):
    g = planted_cut(3, heaviest=5)
    result = solve(g, method="fair", fair_method=fair_method)
    fc.verify(g, result)
    stats = result.stats
    assert (stats["method"], stats["fair_method"]) == ("fair", fair_method)
    assert stats["flow_steps" if fair_method == "residual" else "almost_fair_calls"] > 0
    assert stats["fair_cuts"] > 0
    assert stats.get("repairs", 0) == 0


@applications
def test_an_unknown_fair_method_is_named(solve):
    with pytest.raises(ValueError, match="sherman"):
        solve(planted_cut(0), method="fair", fair_method="sherman")


def test_the_steiner_cut_stands_without_repair():
    repaired = 0
    for seed in range(40):
        g = planted_cut(seed, heaviest=1 + seed % 2 * 4)
        repaired += fc.min_cut(g, eps=0.1, method="fair", seed=seed).stats["repairs"] > 0
    assert repaired <= 2


def test_an_approximate_tree_is_within_eps_for_every_pair():
    inexact = 0
    for seed in range(6):
        g = planted_cut(seed, heaviest=1000, blocks=2)
        us, vs = np.triu_indices(g.num_vertices, 1)
        found = fc.gomory_hu_tree(g, eps=0.5, method="fair", seed=seed).values(us, vs)
        least = fc.gomory_hu_tree(g).values(us, vs)
        assert ((least <= found) & (found <= 1.5 * least)).all()
        inexact += (found > least).any()
    assert inexact > 0
