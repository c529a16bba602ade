"""Where the riser's pins lie in the knee. A point of the side view is a complex number, x + iz."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.machines.boom_lift.linkage import Points, turned
from liftbench.units import Array

Disc = tuple[complex, float]
"""A centre and a radius."""
_FOOT_BEARING, _TAIL_BEARING = 115.0, 5.0
"""Of the timing link's two cranks, stowed. With these the upper links keep within 2° of the lower ones."""


@dataclass(frozen=True)
class Knee:
    """Stowed, with all four links level. Places are from the lower arm's pin."""

    spacing: float
    between_ties: float
    crank: float

    @property
    def lower_tie(self) -> complex:
        """It leads so that a tie stays as far from its arm when they are up."""
        return self.spacing * complex(-0.8, 1)

    @property
    def upper_tie(self) -> complex:
        return self.lower_tie + complex(0.4 * self.spacing, self.between_ties)

    @property
    def upper_arm(self) -> complex:
        return self.upper_tie + self.spacing * complex(0.6, 1)

    @property
    def timing_foot(self) -> complex:
        return _whole(cmath.rect(self.crank, math.radians(_FOOT_BEARING)))

    @property
    def timing_head(self) -> complex:
        return self.upper_tie + _whole(cmath.rect(self.crank, math.radians(_TAIL_BEARING)))

    @staticmethod
    def crank_for(height: float) -> float:
        """That puts the timing link's foot so high above the lower arm's axis."""
        return height / math.sin(math.radians(_FOOT_BEARING))

    def timing_link(self, lower: ArrayLike) -> tuple[Points, Points]:
        """Its foot and its head, with the lower links at these angles. NaN where the linkage has locked."""
        foot, tail = self.timing_foot * turned(lower), abs(self.timing_head - self.upper_tie)
        span, link = foot - self.upper_tie, abs(self.timing_head - self.timing_foot)
        cosine = (tail**2 + np.abs(span) ** 2 - link**2) / (2 * tail * np.abs(span))
        opening = np.arccos(np.where(np.abs(cosine) < 1, cosine, np.nan))
        return foot, self.upper_tie + tail * np.exp(1j * (np.angle(span) + opening))

    def upper_angle(self, lower: ArrayLike) -> Array:
        """By which the upper links have then risen, in degrees."""
        head = self.timing_link(lower)[1]
        return np.asarray(np.degrees(np.angle((self.timing_head - self.upper_tie) / (head - self.upper_tie))))


def clear_place(level: float, way: int, radius: float, obstacles: Iterable[Disc]) -> complex:
    """For a tube at that height: as near as it can be ahead of (+1) or behind (-1) all the obstacles."""
    touching = [
        way * centre.real + math.sqrt(max((own + radius) ** 2 - (centre.imag - level) ** 2, 0))
        for centre, own in obstacles
        if abs(centre.imag - level) < own + radius
    ]
    return complex(way * math.ceil(max(touching, default=0.0)), level)


def _whole(place: complex) -> complex:
    return complex(round(place.real), round(place.imag))
