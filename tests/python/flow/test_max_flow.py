import pytest

import faircut as fc
from support.brute import AllCuts, same_value
from support.graphs import WEIGHTS, random_graph


@pytest.mark.parametrize("kind", WEIGHTS)
def test_cut_matches_brute_force(kind):
    for seed in range(100):
        g = random_graph(seed, kind)
        value, side = AllCuts(g).between([0], [1])
        cut = fc.min_st_cut(g, 0, 1)
        assert same_value(cut.value, value)
        assert cut.side.tolist() == side or value == float("inf")
