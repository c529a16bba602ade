"""Tubes, bars and channels. A channel has its web towards -y and opens towards +y."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from liftbench.catalog.inches import american_sizes
from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.rolled import UPN_TORSION, Corner
from liftbench.catalog.shape import Properties, Shape
from liftbench.units import listed

DESIGN_SHARE = 0.93
"""Of its nominal wall, on which American tube may be relied: AISC 360, B4.2. ASTM A500 lets mills roll it 10 % thin."""


@dataclass(frozen=True)
class RectangularHollow(Shape):
    """RHS and SHS."""

    depth: float
    width: float
    wall: float
    """The design wall, which carries load."""
    outer_radius: float
    hot_finished: bool = False
    american: bool = False

    @property
    def name(self) -> str:
        text = f"{'SHS' if self.depth == self.width else 'RHS'} {self.depth:g}x{self.width:g}x{self.wall:g}"
        if self.american:
            text = f"HSS {american_sizes(self.depth, self.width, self.nominal_wall)}"
        if not math.isclose(self.outer_radius, standard_corner_radius(self.wall, self.hot_finished, self.american)):
            text += f" r{self.outer_radius:g}"
        return text + (" hot" if self.hot_finished else "")

    @property
    def nominal_wall(self) -> float:
        """As it is ordered, weighed and drawn. Whatever goes inside must clear it."""
        return _nominal_wall(self.wall, self.american)

    @property
    def nominal_area(self) -> float:
        return self._with(self.nominal_wall).properties.area

    def with_nominal_wall(self, wall: float) -> RectangularHollow:
        return self._with(design_wall(wall, self.american))

    def _with(self, wall: float) -> RectangularHollow:
        if wall == self.wall:
            return self
        return replace(self, wall=wall, outer_radius=self.outer_radius * wall / self.wall)

    @property
    def thickness(self) -> float:
        return self.wall

    @property
    def walls(self) -> tuple[float, float]:
        """Those along its depth, and those along its width."""
        return self.wall, self.wall

    @property
    def inner_radius(self) -> float:
        if self.hot_finished:
            return self.outer_radius / 1.5
        return max(self.outer_radius - self.wall, 0.0)

    @property
    def properties(self) -> Properties:
        t = self.wall
        area, inertia_y, plastic_y = self._bending(self.depth, self.width)
        _, inertia_z, plastic_z = self._bending(self.width, self.depth)
        radius = (self.outer_radius + self.inner_radius) / 2
        perimeter = 2 * (self.width + self.depth - 2 * t) - 2 * radius * (4 - math.pi)
        enclosed = (self.width - t) * (self.depth - t) - radius**2 * (4 - math.pi)
        k = 2 * enclosed * t / perimeter
        torsion = perimeter * t**3 / 3 + 2 * k * enclosed
        return Properties(
            area,
            inertia_y,
            inertia_z,
            # AISC's tables leave out the little that the walls add as open plates
            2 * k * enclosed if self.american else torsion,
            2 * inertia_y / self.depth,
            2 * inertia_z / self.width,
            plastic_y,
            plastic_z,
            torsion / (t + k / t),
            4 * t * inertia_z / plastic_z,
            4 * t * inertia_y / plastic_y,
        )

    def _bending(self, depth: float, width: float) -> tuple[float, float, float]:
        outer = _rounded_rectangle(depth, width, self.outer_radius)
        inner = _rounded_rectangle(depth - 2 * self.wall, width - 2 * self.wall, self.inner_radius)
        return outer[0] - inner[0], outer[1] - inner[1], outer[2] - inner[2]


@dataclass(frozen=True)
class _Round(Shape):
    diameter: float

    @property
    def depth(self) -> float:
        return self.diameter

    @property
    def width(self) -> float:
        return self.diameter

    @property
    def bore(self) -> float:
        return 0.0

    @property
    def properties(self) -> Properties:
        outer, inner = self.diameter, self.bore
        inertia = math.pi * (outer**4 - inner**4) / 64
        modulus = 2 * inertia / outer
        plastic = (outer**3 - inner**3) / 6
        shear_area = 2 * (outer - inner) * inertia / plastic
        area = math.pi * (outer**2 - inner**2) / 4
        return Properties(
            area, inertia, inertia, 2 * inertia, modulus, modulus, plastic, plastic, 2 * modulus, shear_area, shear_area
        )


@dataclass(frozen=True)
class CircularHollow(_Round):
    """CHS, and bushes."""

    wall: float
    """The design wall, which carries load."""
    hot_finished: bool = False
    american: bool = False

    @property
    def name(self) -> str:
        text = f"CHS {self.diameter:g}x{self.wall:g}"
        if self.american:
            text = f"HSS {american_sizes(self.diameter, self.nominal_wall, fractions=False)}"
        return text + (" hot" if self.hot_finished else "")

    @property
    def nominal_wall(self) -> float:
        """As it is ordered, weighed and drawn."""
        return _nominal_wall(self.wall, self.american)

    @property
    def nominal_area(self) -> float:
        return replace(self, wall=self.nominal_wall).properties.area

    @property
    def thickness(self) -> float:
        return self.wall

    @property
    def bore(self) -> float:
        return self.diameter - 2 * self.wall


@dataclass(frozen=True)
class RoundBar(_Round):
    """Solid bar."""

    @property
    def name(self) -> str:
        return f"round {self.diameter:g}"

    @property
    def thickness(self) -> float:
        return self.diameter


@dataclass(frozen=True)
class Channel(Shape):
    """With parallel flanges and sharp corners, or else tapered and rounded as DIN 1026-1 has a UPN."""

    depth: float
    width: float
    web: float
    flange: float
    """Where it is tapered, the thickness that tables give, which is about its mean."""
    trade_name: str = ""
    tapered: bool = False

    @property
    def name(self) -> str:
        return self.trade_name or f"U {self.depth:g}x{self.width:g}x{self.web:g}x{self.flange:g}"

    @property
    def thickness(self) -> float:
        return max(self.web, self.flange)

    @property
    def opening(self) -> float:
        """The clear depth between the flanges."""
        return self.depth - 2 * self.flange

    @property
    def back(self) -> float:
        """From the back of the web to the centroid."""
        if self.tapered:
            return self._half.centroid
        flanges, web = 2 * self.width * self.flange, self.opening * self.web
        return (flanges * self.width / 2 + web * self.web / 2) / (flanges + web)

    @property
    def shear_centre(self) -> float:
        """Its y, behind the web, by thin-walled theory."""
        return self.web / 2 - self.back - self._behind_web

    @property
    def twist_centre(self) -> tuple[float, float]:
        return self.shear_centre, 0.0

    @property
    def warping_constant(self) -> float:
        """By thin-walled theory."""
        h, e = self.depth - self.flange, self._behind_web
        flange = sum(t * ((end - e) ** 3 - (start - e) ** 3) / 3 for start, end, t in self.flange_strips)
        return h**2 * (flange / 2 + self.web * h * e**2 / 12)

    @property
    def flange_strips(self) -> list[tuple[float, float, float]]:
        """A flange as shells: the start and end of each strip, from the middle of the web, and its thickness.

        A tapered one has two. The outer is nearly as thin as the toe. That makes up for the step and the toe's
        rounding, so that the shells are no stronger than the rolled section.
        """
        b = self.width - self.web / 2
        if not self.tapered:
            return [(0.0, b, self.flange)]
        inner, outer = (self._half.flange_at(self.web / 2 + share * b) for share in (0.25, 0.95))
        return [(0.0, b / 2, inner), (b / 2, b, outer)]

    @property
    def _behind_web(self) -> float:
        """From the middle of the web to the shear centre."""
        area = sum(t * (end - start) for start, end, t in self.flange_strips)
        moment = sum(t * (end**2 - start**2) / 2 for start, end, t in self.flange_strips)
        return moment / (area + (self.depth - self.flange) * self.web / 6)

    @property
    def _plain_torsion(self) -> float:
        # The shear flow turns round in a flange's tip, which costs 0.315 of its thickness in length.
        length = self.width - self.web / 2 - 0.315 * min(self.flange, self.width - self.web / 2)
        return (2 * length * self.flange**3 + (self.depth - self.flange) * self.web**3) / 3

    @cached_property
    def _half(self) -> Corner:
        # DIN 1026-1 measures the flange half-way across the width, and in deep channels half-way across the outstand
        slope, measured = (0.08, self.width / 2) if self.depth <= 300 else (0.05, (self.width - self.web) / 2)
        toe = self.flange - slope * measured
        return Corner(self.depth / 2, self.width, self.web, toe, self.flange, self.flange / 2, slope)

    @cached_property
    def _tapered_properties(self) -> Properties:
        half, top = self._half, self.depth / 2
        inertia_y = 2 * half.integral(lambda _, height: (top**3 - (top - height) ** 3) / 3)
        plastic_y = half.integral(lambda _, height: top**2 - (top - height) ** 2)
        beyond = half.integral(lambda y, height: max(y - half.centroid, 0.0) * height)
        # Without its fillets, a size that the tables lack errs on the safe side
        torsion = UPN_TORSION.get((self.depth, self.width, self.web, self.flange), self._plain_torsion)
        return Properties(
            2 * half.area,
            inertia_y,
            2 * half.inertia,
            torsion,
            inertia_y / top,
            2 * half.inertia / (self.width - half.centroid),
            plastic_y,
            2 * half.plastic_modulus,
            torsion / max(half.flange_at(self.web), self.web),
            2 * half.inertia * half.flange_at(half.centroid) / beyond,
            2 * self.web * inertia_y / plastic_y,
        )

    @property
    def properties(self) -> Properties:
        if self.tapered:
            return self._tapered_properties
        h, b, tw, tf, clear = self.depth, self.width, self.web, self.flange, self.opening
        area = 2 * b * tf + clear * tw
        inertia_y = (b * h**3 - (b - tw) * clear**3) / 12
        inertia_z = (2 * tf * b**3 + clear * tw**3) / 3 - area * self.back**2
        torsion = self._plain_torsion
        plastic_y = (b * h**2 - (b - tw) * clear**2) / 4
        halving = area / (2 * h) if h * tw >= area / 2 else b - area / (4 * tf)
        plastic_z = 2 * tf * _absolute_moment(b, halving) + clear * _absolute_moment(tw, halving)
        return Properties(
            area,
            inertia_y,
            inertia_z,
            torsion,
            2 * inertia_y / h,
            inertia_z / (b - self.back),
            plastic_y,
            plastic_z,
            torsion / self.thickness,
            2 * inertia_z / (b - self.back) ** 2,
            2 * tw * inertia_y / plastic_y,
        )


@dataclass(frozen=True)
class WeldedBox(RectangularHollow):
    """Two flanges on the edges of two webs, as the frame sees them. `wall` is the thinner of the two."""

    web: float = 0.0
    flange: float = 0.0
    lip: float = 0.0
    """By which the flanges stand beyond the webs for their fillets. That is beyond the `width`, and is not counted."""

    @staticmethod
    def of(depth: float, width: float, web: float, flange: float, lip: float) -> WeldedBox:
        return WeldedBox(depth, width, min(web, flange), 0.0, web=web, flange=flange, lip=lip)

    @property
    def name(self) -> str:
        return f"box {self.depth:g}x{self.width:g}x{self.web:g}x{self.flange:g}"

    @property
    def thickness(self) -> float:
        return max(self.walls)

    @property
    def walls(self) -> tuple[float, float]:
        return self.web, self.flange

    @property
    def properties(self) -> Properties:
        clear, between = self.depth - 2 * self.flange, self.width - 2 * self.web
        about_y = np.subtract(_rounded_rectangle(self.depth, self.width, 0), _rounded_rectangle(clear, between, 0))
        about_z = np.subtract(_rounded_rectangle(self.width, self.depth, 0), _rounded_rectangle(between, clear, 0))
        (area, inertia_y, plastic_y), (_, inertia_z, plastic_z) = listed(about_y), listed(about_z)
        high, wide = self.depth - self.flange, self.width - self.web
        torsion = 2 * (high * wide) ** 2 / (high / self.web + wide / self.flange)
        moduli = (2 * inertia_y / self.depth, 2 * inertia_z / self.width, plastic_y, plastic_z)
        shears = (4 * self.flange * inertia_z / plastic_z, 4 * self.web * inertia_y / plastic_y)
        return Properties(area, inertia_y, inertia_z, torsion, *moduli, 2 * high * wide * self.wall, *shears)


Section = RectangularHollow | CircularHollow | RoundBar | Channel | OpenSection


def standard_corner_radius(wall: float, hot_finished: bool = False, american: bool = False) -> float:
    """Outer corner radius of EN 10210-2 (hot finished), EN 10219-2 (cold formed) or AISC's tables."""
    if hot_finished:
        return 1.5 * wall
    return wall * (2.0 if wall <= 6 or american else 2.5 if wall <= 10 else 3.0)


def design_wall(nominal: float, american: bool) -> float:
    return DESIGN_SHARE * nominal if american else nominal


def _nominal_wall(design: float, american: bool) -> float:
    return round(design / DESIGN_SHARE, 9) if american else design


def _rounded_rectangle(depth: float, width: float, radius: float) -> tuple[float, float, float]:
    """Area, second moment and plastic modulus of a solid rectangle with rounded corners."""
    corner = (1 - math.pi / 4) * radius**2
    arm = depth / 2 - 0.2234 * radius
    return (
        width * depth - 4 * corner,
        width * depth**3 / 12 - 4 * (0.00755 * radius**4 + corner * arm**2),
        width * depth**2 / 4 - 4 * corner * arm,
    )


def _absolute_moment(length: float, axis: float) -> float:
    """The integral of |y - axis| from 0 to `length`."""
    return (axis**2 + (length - axis) * abs(length - axis)) / 2
