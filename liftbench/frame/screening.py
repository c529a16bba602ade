"""Finds the spare combinations that govern somewhere, so that only those need the whole analysis.

Which load position is worst for a weld or a lug changes from design to design, and no short list holds them all.
So every one is superposed and ranked.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liftbench.frame.basis import UnitSolutions
from liftbench.frame.demands import Demands
from liftbench.loads.covering import covering
from liftbench.loads.loading import Loading

_MARGIN = 0.004
"""The rest of the 1 % that is aimed at is left for where a measure and its check differ."""
_BEFORE_SWAY = 0.9
"""A measure that reaches this share of its peak in the tallest position may peak there to second order."""


def governing_spares(bases: Sequence[UnitSolutions], loading: Loading, taken: int) -> list[int]:
    """Of the loading's combinations after the first `taken`, those that some measure needs."""
    cases = loading.indices("strength")
    demands = Demands(bases[0].system.structure, loading, cases)
    tallest = max(bases, key=lambda basis: basis.system.node_places[:, 2].max())
    peaks = (raised := np.vstack(demands.of(tallest))).copy()
    for basis in (each for each in bases if each is not tallest):
        np.maximum(peaks, np.vstack(demands.of(basis)), out=peaks)
    raised = raised[raised.max(axis=1) > _BEFORE_SWAY * peaks.max(axis=1)]
    # A case that finds no balance must be reported, so it governs a measure of its own
    table = np.vstack([np.nan_to_num(peaks), raised, np.isnan(peaks).any(axis=0)])
    return sorted(int(cases[each]) for each in covering(table, cases < taken, _MARGIN))
