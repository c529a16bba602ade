"""The elastic critical factor of the whole frame."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.stability import critical_factor
from liftbench.frame.analysis import NEAR_COLLAPSE, FrameResult


def critical_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    safety = np.array([combination.yield_safety for combination in cases.combinations])
    # Nearer to collapse there are no second-order forces, so the other checks could not be trusted
    reserve = max(frame.loading.rules.number("eigen_factor"), NEAR_COLLAPSE)
    yield governing(
        Subject("eigen_buckling", "frame", "whole machine", "whole machine", "critical factor"),
        partial(critical_factor, cases.pick(frame.critical_factors), safety=safety, reserve=reserve),
        cases.at(frame.grid.spot(frame.buckling_node)),
    )
