"""Steering by a cylinder whose rod goes right through it, with a short link to each wheel's arm, as on a fork truck.

One tie rod locks before the inner wheel has turned 70°. Angles are in degrees, and positive where a wheel is the inner.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from liftbench.model.running_gear import Steering
from liftbench.units import Array, Values

_ANGLES = np.radians(np.arange(-100.0, 120.1, 0.5))
_STRAIGHT = 200
"""The index of 0° among them."""
_ERROR, _MARGIN = 4.0, 10.0
"""The departure from Ackermann's angle, and the angle left before a dead centre, that count as equally good."""


@dataclass(frozen=True)
class RackSteering(Steering):
    """The `setback` is the length of the arms, which point forwards."""

    toe: float = 0.0
    """By which each arm points inwards, with the wheels straight."""
    ahead: float = 0.0
    """From the axle to the rod."""
    link: float = 0.0

    def fitted(self, inner_lock: float) -> RackSteering:
        """With the links and the arms that come nearest to Ackermann's angles and stay furthest from locking."""
        arm, spread = self.setback, self.kingpin_spacing / self.wheelbase
        toe, ahead, link = _best(round(inner_lock, 3), round(spread, 3))
        found = replace(self, toe=toe, ahead=ahead * arm, link=link * arm)
        return replace(found, lock=-found._angle(-found._shift(inner_lock)))

    @property
    def arm_angle(self) -> float:
        return self.toe

    @property
    def arm_length(self) -> float:
        return self.setback

    @property
    def tie_rod_length(self) -> float:
        return self.link

    @property
    def rod_end(self) -> float:
        """From the machine's middle, with the wheels straight."""
        return self.kingpin_spacing / 2 - float(_inboard(0.0, *self._shape))

    @property
    def barrel_length(self) -> float:
        return self.stroke + 1.5 * self.bore

    @property
    def dead_centre(self) -> float:
        shifts = self._table[1]
        return -self._angle(-min(-shifts[0], shifts[-1]))

    def inner_angle(self, outer: float) -> float:
        return self._angle(-self._shift(-outer))

    @property
    def cylinder_length(self) -> float:
        """Twice the longest that the rod stands out, since only its gland holds it."""
        return 2 * self.side_thrust[1]

    @property
    def stroke(self) -> float:
        return -2 * self._shift(-self.lock)

    @property
    def cylinder_lever(self) -> float:
        return max(self.tie_rod_levers)

    @property
    def tie_rod_levers(self) -> tuple[float, float]:
        outer, inner = (
            self.setback * abs(math.cos(math.radians(self.toe - each) + self._slant(each)))
            for each in (-self.lock, self.inner_lock)
        )
        return outer, inner

    @property
    def side_thrust(self) -> tuple[float, float]:
        """The greatest angle of a link to the rod, in radians, and the longest that the rod stands out."""
        slants = (abs(self._slant(each)) for each in (-self.lock, 0.0, self.inner_lock))
        return max(slants), self.rod_end + (self.stroke - self.barrel_length) / 2

    @property
    def _shape(self) -> tuple[float, float, float, float]:
        return self.setback, math.radians(self.toe), self.ahead, self.link

    def _slant(self, angle: float) -> float:
        return math.asin((self.ahead - self.setback * math.cos(math.radians(self.toe - angle))) / self.link)

    def _shift(self, angle: float) -> float:
        """Of the rod, towards a wheel that has that angle."""
        return float(_inboard(0.0, *self._shape) - _inboard(math.radians(angle), *self._shape))

    def _angle(self, shift: float) -> float:
        return math.degrees(np.interp(shift, self._table[1], self._table[0]))

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        return _between_dead_centres(*self._shape)


def _inboard(angle: Values, arm: float, toe: float, ahead: float, link: float) -> Array:
    """From a kingpin to its end of the rod, across the machine."""
    with np.errstate(invalid="ignore"):
        return np.asarray(arm * np.sin(toe - angle) + np.sqrt(link**2 - (ahead - arm * np.cos(toe - angle)) ** 2))


def _between_dead_centres(arm: float, toe: float, ahead: float, link: float) -> tuple[Array, Array]:
    """A wheel's angles in radians, and the rod's shifts, as far as the one grows with the other."""
    places = -_inboard(_ANGLES, arm, toe, ahead, link)
    stalled = np.flatnonzero(~(np.diff(places) > 0))
    first = max(stalled[stalled < _STRAIGHT], default=-1) + 1
    last = min(stalled[stalled >= _STRAIGHT], default=len(places) - 1) + 1
    return _ANGLES[first:last], places[first:last] - places[_STRAIGHT]


@lru_cache(maxsize=64)
def _best(inner_lock: float, spread: float) -> tuple[float, float, float]:
    """The toe, and the rod's place and the link over the arm. `spread` is the kingpins' spacing over the wheelbase."""
    inner = np.radians(np.linspace(inner_lock / 12, inner_lock, 12))

    def fault(shape: tuple[float, float, float]) -> float:
        angles, shifts = _between_dead_centres(1.0, math.radians(shape[0]), *shape[1:])
        outer = -np.interp(-np.interp(inner, angles, shifts), shifts, angles)
        spare = -np.interp(-min(-shifts[0], shifts[-1]), shifts, angles) - outer[-1]
        ideal = np.arctan2(np.tan(outer), 1 - spread * np.tan(outer))
        return float(max(np.degrees(np.abs(ideal - inner).max()) / _ERROR, _MARGIN / max(math.degrees(spare), 0.01)))

    shapes = [(toe, at / 10, link) for toe in range(-12, 13, 3) for at in range(4, 10) for link in (1.0, 1.2, 1.4)]
    return min(shapes, key=fault)
