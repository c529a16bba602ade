"""Open sections of one thickness, which twist easily and may bend askew: flat bar, and bent plate.

Their `properties` are about their principal axes, of which y is the stronger.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from liftbench.catalog.shape import Properties, Shape
from liftbench.units import Array

Vertex = tuple[float, float, float]
"""Two coordinates, and the angle in radians through which the edge to the next vertex turns; 0 for a straight edge."""
Corner = tuple[float, float, float]
"""y, z, and the radius to which it is rounded."""
_STEPS = 24


class ThinWall(NamedTuple):
    """By thin-walled theory, in the principal axes."""

    centre: tuple[float, float]
    shear_areas: tuple[float, float]
    warping: float
    monosymmetry: float
    """zj of the formula for the critical moment."""


@dataclass(frozen=True)
class OpenSection(Shape):
    depth: float
    width: float

    @property
    @abstractmethod
    def corners(self) -> Sequence[Corner]:
        """Of its outline, anticlockwise, from its least y and z."""

    @property
    @abstractmethod
    def middle(self) -> Sequence[Corner]:
        """Of its walls' mid-line, likewise, with the outside on the right."""

    @property
    def flats(self) -> list[tuple[float, bool]]:
        """The width of each wall that can buckle, and whether one of its edges is free."""
        walls = [math.dist(one[:2], other[:2]) for one, other in pairwise(self.middle)]
        return [(wall, number in (0, len(walls) - 1)) for number, wall in enumerate(walls) if len(walls) > 1]

    @cached_property
    def centroid(self) -> tuple[float, float]:
        """From its least y and z."""
        area, moment = _integrals(self._points(self.corners))[:2]
        return moment.real / area, moment.imag / area

    @cached_property
    def outline(self) -> tuple[Vertex, ...]:
        return self._centred(self.corners)

    @cached_property
    def mid_line(self) -> tuple[Vertex, ...]:
        return self._centred(self.middle)

    @cached_property
    def principal_angle(self) -> float:
        squares = _integrals(self._points(self.corners) - complex(*self.centroid))[3]
        return round(math.atan2(-squares.imag + 0.0, -squares.real + 1e-9) / 2, 9) + 0.0

    @property
    def twist_centre(self) -> tuple[float, float]:
        return self.thin_wall.centre

    @property
    def torsion_constant(self) -> float:
        """The shear flow turns round in each tip, which costs 0.315 of the thickness in length."""
        length = float(np.abs(np.diff(self._points(self.middle))).sum())
        return (length - 0.63 * self.thickness) * self.thickness**3 / 3

    @property
    def torsion_modulus(self) -> float:
        return self.torsion_constant / self.thickness

    @cached_property
    def properties(self) -> Properties:
        """None of these is used beyond its elastic moment, so that stands for its plastic one."""
        points = self._principal(self.corners)
        area, _, polar, squares = _integrals(points)
        about_y, about_z = (polar - squares.real) / 2, (polar + squares.real) / 2
        moduli = about_y / float(np.abs(points.imag).max()), about_z / float(np.abs(points.real).max())
        twisting = self.torsion_constant
        return Properties(
            area, about_y, about_z, twisting, *moduli, *moduli, self.torsion_modulus, *self.thin_wall.shear_areas
        )

    @cached_property
    def thin_wall(self) -> ThinWall:
        line = self._principal(self.middle)
        steps, at = np.diff(line), (line[1:] + line[:-1]) / 2
        weights = np.abs(steps) * self.thickness
        swept = (at.conj() * steps).imag
        sector = swept.cumsum() - swept / 2
        # About the shear centre the sectorial area has no part that is linear in y and z
        basis = np.column_stack([np.ones(len(at)), at.imag, -at.real])
        fit = np.linalg.lstsq(basis * np.sqrt(weights)[:, None], sector * np.sqrt(weights), rcond=1e-9)[0]
        inertias = [float(weights @ each**2) for each in (at.real, at.imag)]
        flows = [float(np.abs((weights * each).cumsum()).max()) for each in (at.real, at.imag)]
        across, up = (inertia * self.thickness / flow for inertia, flow in zip(inertias, flows, strict=True))
        wagner = float(weights @ (at.imag * np.abs(at) ** 2)) / inertias[1]
        warping = float(weights @ (sector - basis @ fit) ** 2)
        return ThinWall((float(fit[1]), float(fit[2])), (across, up), warping, float(fit[2]) - wagner / 2)

    def _centred(self, corners: Sequence[Corner]) -> tuple[Vertex, ...]:
        y, z = self.centroid
        return tuple((round(a - y, 9), round(b - z, 9), turn) for a, b, turn in _rounded(corners))

    def _principal(self, corners: Sequence[Corner]) -> Array:
        return np.asarray((self._points(corners) - complex(*self.centroid)) * np.exp(-1j * self.principal_angle))

    def _points(self, corners: Sequence[Corner]) -> Array:
        """y + iz, from the first corner to the last, both of which are sharp."""
        vertices, shares = _rounded(corners), np.arange(_STEPS) / _STEPS
        points = [
            complex(y, z)
            + (complex(*following[:2]) - complex(y, z))
            * (np.expm1(1j * turn * shares) / np.expm1(1j * turn) if turn else shares)
            for (y, z, turn), following in pairwise(vertices)
        ]
        return np.concatenate([*points, [complex(*vertices[-1][:2])]])


@dataclass(frozen=True)
class FlatBar(OpenSection):
    """On edge if its depth is the greater."""

    @property
    def name(self) -> str:
        return f"flat {self.depth:g}x{self.width:g}"

    @property
    def thickness(self) -> float:
        return min(self.depth, self.width)

    @property
    def corners(self) -> Sequence[Corner]:
        return (0, 0, 0), (self.width, 0, 0), (self.width, self.depth, 0), (0, self.depth, 0)

    @property
    def middle(self) -> Sequence[Corner]:
        y, z = self.width / 2, self.depth / 2
        return ((y, 0, 0), (y, self.depth, 0)) if self.depth >= self.width else ((self.width, z, 0), (0, z, 0))

    @property
    def torsion_constant(self) -> float:
        return float(rectangle_torsion(max(self.depth, self.width), self.thickness)[0])

    @property
    def torsion_modulus(self) -> float:
        return float(rectangle_torsion(max(self.depth, self.width), self.thickness)[1])

    @cached_property
    def thin_wall(self) -> ThinWall:
        return ThinWall((0.0, 0.0), (self.depth * self.width / 1.5,) * 2, 0.0, 0.0)


@dataclass(frozen=True)
class BentPlate(OpenSection):
    """An L with its heel at the least y and z, or a U that opens towards +y. Its sizes are over the outside."""

    wall: float
    radius: float
    """Inside each bend."""
    form: Literal["L", "U"]

    @property
    def name(self) -> str:
        rounding = f" r{self.radius:g}" * (self.radius != self.wall)
        return f"bent {self.form} {self.depth:g}x{self.width:g}x{self.wall:g}{rounding}"

    @property
    def thickness(self) -> float:
        return self.wall

    @property
    def corners(self) -> Sequence[Corner]:
        return [*self._face(0.0), *reversed(self._face(self.wall))]

    @property
    def middle(self) -> Sequence[Corner]:
        return self._face(self.wall / 2)

    def _face(self, inset: float) -> list[Corner]:
        radius, top = self.radius + self.wall - inset, self.depth - inset
        upper: list[Corner] = (
            [(self.width, top, 0), (inset, top, radius)] if self.form == "U" else [(inset, self.depth, 0)]
        )
        return [*upper, (inset, inset, radius), (self.width, inset, 0)]


def rectangle_torsion(long: Array | float, short: Array | float) -> tuple[Array, Array]:
    """Its torsion constant and modulus, by Roark's fits to Saint-Venant's solution."""
    a, b = np.maximum(long, short), np.minimum(long, short)
    return a * b**3 * (1 / 3 - 0.21 * b / a * (1 - (b / a) ** 4 / 12)), (a * b) ** 2 / (3 * a + 1.8 * b)


def _rounded(corners: Sequence[Corner]) -> list[Vertex]:
    """Each corner that has a radius is square."""
    vertices: list[Vertex] = []
    for before, (y, z, radius), after in zip(
        [corners[-1], *corners], corners, [*corners[1:], corners[0]], strict=False
    ):
        arriving, leaving = complex(y - before[0], z - before[1]), complex(after[0] - y, after[1] - z)
        start, end = complex(y, z) - radius * arriving / abs(arriving), complex(y, z) + radius * leaving / abs(leaving)
        if radius:
            if vertices and abs(complex(*vertices[-1][:2]) - start) < 1e-9:
                vertices.pop()
            vertices.append((start.real, start.imag, math.copysign(math.pi / 2, (leaving / arriving).imag)))
        if not vertices or abs(complex(*vertices[-1][:2]) - end) > 1e-9:
            vertices.append((end.real, end.imag, 0.0))
    return vertices


def _integrals(points: NDArray[Any]) -> tuple[float, complex, float, complex]:
    """Over a polygon of points w = y + iz: those of 1, w, |w|² and w²."""
    one, other = points, np.roll(points, -1)
    doubled = (one.conj() * other).imag
    polar = np.abs(one) ** 2 + (one.conj() * other).real + np.abs(other) ** 2
    squares = one**2 + one * other + other**2
    return (
        float(doubled.sum()) / 2,
        complex(doubled @ (one + other)) / 6,
        float(doubled @ polar) / 12,
        complex(doubled @ squares) / 12,
    )
