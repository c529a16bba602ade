"""The linear programme over the catalogue, against trying every pick."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from liftbench.sizing.picking import cheapest


@given(st.integers(0, 10_000))
def test_picks_of_two_lists_cost_no_more_than_any_others(seed):
    random = np.random.default_rng(seed)
    blocks, prices = [random.normal(size=(5, 3)) for _ in range(2)], [random.normal(size=5) for _ in range(2)]
    bounds, penalties = random.normal(size=3), np.full(3, 30.0)

    def total(picks):
        effects = sum(block[pick] for block, pick in zip(blocks, picks, strict=True))
        return prices[0][picks[0]] + prices[1][picks[1]] + np.maximum(effects - bounds, 0) @ penalties

    best = min(map(total, product(range(5), repeat=2)))
    assert total(cheapest(blocks, prices, bounds, penalties)) == pytest.approx(best, abs=1e-6)
