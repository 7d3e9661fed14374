"""Numbers that several calls take alike: one for each vertex, and real options."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import faircut as fc
from faircut import fair, local

PATH = fc.Graph([(0, 1), (1, 2), (2, 3)])
LIMITS = {"capacity": 1, "height": 9}


def held(flow):
    return dict(zip(flow.vertices.tolist(), flow.held.tolist(), strict=True))


# Each with amounts whose answer changes when they are read in another order.
BY_VERTEX = [
    (lambda x: fc.expander_decomposition(PATH, 1, demands=x).edges.tolist(), [5, 5, 0, 0]),
    (lambda x: held(local.unit_flow(PATH, x, **LIMITS)), [1, 2, 1, 0.5]),
    (lambda x: held(local.excess_scaling(PATH, x, **LIMITS)), [1, 2, 1, 0.5]),
    (lambda x: fair.congestion_approximator(PATH).congestion(x), [1, -3, 1, 1]),
]
OPTIONS = [
    ("eps", lambda x: fc.fair_cut(PATH, 0, 3, eps=x)),
    ("eps", lambda x: fc.min_cut(PATH, eps=x, method="fair")),
    ("eps", lambda x: fair.almost_fair(PATH, [1, 2, 3], 3, eps=x)),
    ("beta", lambda x: fair.almost_fair(PATH, [1, 2, 3], 3, beta=x)),
    ("eps", lambda x: fair.residual_flow(PATH, 0, 3, 1, eps=x)),
    ("tau", lambda x: fair.residual_flow(PATH, 0, 3, x)),
    ("phi", lambda x: fc.expander_decomposition(PATH, x)),
]


@pytest.mark.parametrize(("solve", "amounts"), BY_VERTEX)
def test_a_series_is_read_by_its_labels(solve, amounts):
    shuffled = pd.Series(amounts).loc[[1, 3, 0, 2]]
    assert solve(shuffled) == solve(shuffled.to_dict()) == solve(amounts)
    assert solve(shuffled.to_numpy()) != solve(amounts)


@pytest.mark.parametrize("solve", [solve for solve, _ in BY_VERTEX])
def test_amounts_that_name_no_vertex_or_one_twice(solve):
    for unordered in ({-2, -1, 1, 2}, 3, "1001"):
        with pytest.raises(TypeError, match="each of the vertices needs one"):
            solve(unordered)
    with pytest.raises(ValueError, match="of 2 is given twice"):
        solve(pd.Series([1, 0, 1], index=[2, 0, 2]))


@pytest.mark.parametrize(("name", "solve"), OPTIONS)
def test_an_option_is_any_real_number_and_nothing_else(name, solve):
    for number in (Fraction(1, 10), np.float32(0.1)):
        fc.verify(PATH, solve(number))
    for other in ("0.1", None):
        with pytest.raises(TypeError, match=f"{name} must be a number"):
            solve(other)
