"""Whether a machine that drives raised stays upright at a kerb, in a pothole, and as it brakes on its slope."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.stability import dropped, stopped_dead
from liftbench.loads.service import Service
from liftbench.loads.tipping import TippingLine
from liftbench.units import Array, Indices

_SKEW = 0.5
"""The share of the speed that acts sideways, at a kerb that is met 30° from square."""


class RaisedTravel:
    """About one line. Each event's calculation runs over the `loads`, and the `rows` of positions that may drive."""

    def __init__(self, line: TippingLine, points: Array, sway: Array, rows: Indices) -> None:
        """`points` begins with the line's ends, and ends with a point on the far side."""
        service, stance = line.service, line.stance
        self.rows = rows = np.array([row for row in rows if service.drives_raised(stance.positions[row])], int)
        self.loads, weights, inside, height = map(np.array, zip(*line.centres(), strict=True))
        inside, height = (inside - sway.T / weights[:, None])[:, rows], height[:, rows]
        start, end, *_, behind = points[rows].swapaxes(0, 1)
        length, width = (np.linalg.norm(each - start, axis=1) for each in (end, behind))
        ahead, speed, slack = np.abs(line.outwards[rows, 0]), service.design.raised_speed, line.slack[rows]

        # Both leading wheels may drop together. On a side only one does, which also tilts the machine lengthwise
        kg, drop = stance.masses.kg, service.drop
        along = np.einsum("pi,pi->p", kg @ stance.masses.centres[rows] / kg.sum() - start, end - start) / length**2
        single = ahead < _SKEW
        share = 1 - inside / width - single * np.minimum(along, 1 - along)
        leaning = np.hypot(drop / width, single * drop / length)
        fall = drop * np.maximum(share, 0) + height * (1 - np.cos(leaning))
        in_hole = slack + service.lean + np.arcsin(np.minimum(drop / width, 1))
        self.events: dict[str, Callable[[], Calculation]] = {}
        if len(rows):
            at_kerb = speed * np.maximum(ahead, _SKEW)
            self.events["at a kerb"] = partial(stopped_dead, at_kerb, inside, height, slack + service.lean)
            self.events["in a pothole"] = partial(dropped, speed * ahead, fall, inside, height, in_hole)
        if not single.all():
            self.events["in braking"] = partial(stopped_dead, speed * ahead, inside, height, slack + stance.tilts[rows])


def speed_check(service: Service) -> Check:
    def calculate() -> Calculation:
        sheet = Worksheet()
        sheet.given("v", service.design.raised_speed / 1000, "m/s")
        sheet.given("v,max", service.rules.number("raised_speed_limit"), "m/s")
        return sheet.compare("v", "v,max", "Speed of driving while raised")

    return governing(Subject("system", "frame", "running gear", "drive", "raised speed"), calculate, lambda _: Place())
