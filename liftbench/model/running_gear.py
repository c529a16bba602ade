"""What a self-propelled machine rolls and steers on. Angles are in degrees."""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.catalog.materials import Material

_DEAD_LENGTH_OVER_BORE = 4.0


@dataclass(frozen=True)
class Steering:
    """An Ackermann trapezoid: two arms that point at the middle of the rear axle, and a tie rod between their ends.

    The cylinder lies across the machine ahead of the axle, on a lever of the left knuckle as long as the setback.
    """

    kingpin_spacing: float
    wheelbase: float
    setback: float
    """From the kingpins to the tie rod, with the wheels straight."""
    lock: float
    """The greatest angle of the outer wheel."""
    kingpin_diameter: float
    kingpin_offset: float
    """From a kingpin to the middle of its tyre."""
    arm_diameter: float
    tie_rod_diameter: float
    bore: float
    rod: float
    kingpin_span: float = 0.0
    """Between the two bearings that take a wheel's moment on its kingpin; 0 where it is not known."""
    wall: float = 0.0
    """Of the cylinder's barrel; 0 for the usual one."""

    @property
    def arm_angle(self) -> float:
        """Between an arm and the machine's length."""
        return math.degrees(math.atan2(self.kingpin_spacing, 2 * self.wheelbase))

    @property
    def arm_length(self) -> float:
        return self.setback / math.cos(math.radians(self.arm_angle))

    @property
    def tie_rod_length(self) -> float:
        return self.kingpin_spacing * (1 - self.setback / self.wheelbase)

    @property
    def dead_centre(self) -> float:
        """The outer wheel's angle at which the inner arm comes in line with the tie rod, and the linkage locks."""
        spacing, arm = self.kingpin_spacing, self.arm_length
        return _corner(spacing, arm, self.tie_rod_length + arm) - (90 - self.arm_angle)

    def inner_angle(self, outer: float) -> float:
        """The inner wheel's angle, for an outer one short of the dead centre."""
        spacing, arm, straight = self.kingpin_spacing, self.arm_length, 90 - self.arm_angle
        opened = math.radians(straight + outer)
        along, behind = spacing - arm * math.cos(opened), arm * math.sin(opened)
        diagonal = math.hypot(along, behind)
        return straight - _corner(arm, diagonal, self.tie_rod_length) - math.degrees(math.atan2(behind, along))

    @property
    def inner_lock(self) -> float:
        return self.inner_angle(self.lock)

    @property
    def cylinder_reach(self) -> float:
        """Pin to pin, with the wheels straight."""
        shorter, longer = (self.setback * math.sin(math.radians(each)) for each in (self.lock, self.inner_lock))
        return _DEAD_LENGTH_OVER_BORE * self.bore + longer + 2 * shorter

    @property
    def cylinder_length(self) -> float:
        """Pin to pin, at its longest."""
        return self._cylinder(self.inner_lock)[0]

    @property
    def stroke(self) -> float:
        return self.cylinder_length - self._cylinder(-self.lock)[0]

    @property
    def cylinder_lever(self) -> float:
        """About the kingpin, at the lock where it is less."""
        return min(self._cylinder(angle)[1] for angle in (-self.lock, self.inner_lock))

    @property
    def tie_rod_levers(self) -> tuple[float, float]:
        """From the outer and the inner kingpin to the tie rod's line, at full lock."""
        straight, arm, spacing = 90 - self.arm_angle, self.arm_length, self.kingpin_spacing
        opened, closed = math.radians(straight + self.lock), math.radians(straight - self.inner_lock)
        outer = complex(arm * math.cos(opened), arm * math.sin(opened))
        inner = complex(spacing - arm * math.cos(closed), arm * math.sin(closed))
        along = (inner - outer) / abs(inner - outer)
        return abs((outer / along).imag), abs(((inner - spacing) / along).imag)

    def _cylinder(self, leftwards: float) -> tuple[float, float]:
        """Its length and its lever, with the left wheel turned through an angle."""
        x, y = (self.setback * part(math.radians(leftwards)) for part in (math.cos, math.sin))
        length = math.hypot(x - self.setback, y + self.cylinder_reach)
        return length, (x * self.cylinder_reach + y * self.setback) / length


@dataclass(frozen=True)
class RunningGear:
    body: str
    wheelbase: float
    track: float
    wheel_diameter: float
    tyre_width: float
    front_wheels: tuple[str, ...]
    """The names of the supports that steer."""
    rear_wheels: tuple[str, ...]
    stub_diameter: float
    stub_lever: float
    """From the middle of a tyre to the root of its stub axle."""
    material: Material
    steering: Steering
    ground_clearance: float
    automatic: tuple[tuple[str, float], ...] = ()
    """As a machine's."""


def _corner(first: float, second: float, opposite: float) -> float:
    """A triangle's angle between two of its sides."""
    cosine = (first**2 + second**2 - opposite**2) / (2 * first * second)
    return math.degrees(math.acos(min(max(cosine, -1.0), 1.0)))
