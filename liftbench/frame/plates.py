"""The stiffness of a plate between the places at which it is welded, pinned or loaded.

It is Mindlin's plate, by Ritz's method with polynomials. That errs on the stiff side, most at a deep notch.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from liftbench.frame.blocks import crossing
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Freeform, Plate
from liftbench.model.placement import Placement, point
from liftbench.units import Array, Point, frozen

_DEGREE = 7
_CELLS = 26
_POWERS = np.array([(i, j) for i in range(_DEGREE + 1) for j in range(_DEGREE + 1 - i)]).T
_RING = np.exp(1j * np.arange(12) * math.tau / 12)
_LOAD_RADIUS = 20.0
_ALONG_A_WELD = 32
WELD_STIFFNESS = 0.25
"""Of a fillet of any size and the metal under it, per length, over Young's modulus."""
_SHEAR_SHARE = 5 / 6
_STIFFEST = 30.0
"""Between two places that nearly coincide, over Young's modulus times the thickness."""


class Attachment(NamedTuple):
    """A node of a plate, and the places whose mean movement it has. Both are in the part's axes."""

    point: Point
    places: tuple[Point, ...]
    weld_length: float = 0.0
    """A weld also holds those places to one another."""


def attachments(machine: Machine, body: str, plate: Plate, spots: Sequence[Spot]) -> tuple[Attachment, ...]:
    """Its welds come first. The spots that are no joints are loads, and one at the centroid is on the whole plate."""
    found = {each.point: each for each in _joints(machine, body, plate)}
    alone = len(found) == 1
    for spot in spots:
        if spot.point == plate.centroid and spot.point not in found:
            found |= {} if alone else {spot.point: Attachment(spot.point, ())}
        elif all(math.dist(spot.point, other) > 1.0 for other in found):
            found[spot.point] = Attachment(spot.point, _round(_on(plate, spot.point), _LOAD_RADIUS))
    return tuple(found.values())


def _joints(machine: Machine, body: str, plate: Plate) -> Iterator[Attachment]:
    def own(spot: Spot) -> bool:
        return (spot.body, spot.piece) == (body, plate.name)

    for weld in machine.part_of(body).joints:
        if plate.name in (weld.branch, weld.base):
            counts = [math.ceil(_ALONG_A_WELD * run.length / weld.length) for run in weld.runs]
            roots = (
                run.sample((np.arange(n) + 0.5) * run.length / n)[0] for run, n in zip(weld.runs, counts, strict=True)
            )
            yield Attachment(weld.centroid, tuple(point(each) for run in roots for each in run), weld.length)
    for pin in machine.pins:
        for seat in filter(own, pin.seats):
            yield Attachment(seat.point, _round(_on(plate, seat.point), pin.bore(seat) / 2))
    for ring in machine.flanges:
        for face in filter(own, ring.faces):
            yield Attachment(face.point, _round(_on(plate, face.point), ring.diameter / 2))
    for joint in machine.bolted:
        for face in filter(own, joint.faces):
            yield Attachment(face.point, tuple(map(point, machine.bolt_places(joint, face))))
    for support in filter(own, machine.supports):
        yield Attachment(support.point, _round(_on(plate, support.mount or support.point), min(support.footprint) / 2))


def _on(plate: Plate, place: Point) -> Placement:
    x, y, _ = plate.placement.to_local(place)
    return Placement(plate.placement.at(x, y, 0), plate.placement.axes)


def _round(middle: Placement, radius: float) -> tuple[Point, ...]:
    return tuple(middle.at(each.real, each.imag, 0) for each in radius * _RING)


@lru_cache(maxsize=512)
def plate_stiffness(plate: Plate, held: tuple[Attachment, ...]) -> tuple[Array, Array]:
    """From the nodes' movements to those of all but the first on that first, and the stiffness against those."""
    ritz, count = _Ritz(plate), len(held) - 1
    carried = np.tile(np.eye(6), (count, 1, 1))
    carried[:, :3, 3:] = -crossing(np.subtract([each.point for each in held[1:]], held[0].point))
    deforming = np.hstack([-carried.reshape(-1, 6), np.eye(6 * count)])
    means, welds = zip(*map(ritz.attached, held), strict=True)
    loads = deforming @ np.vstack(means)
    flexibility = loads @ np.linalg.solve(ritz.stiffness() + sum(welds), loads.T)
    least = np.tile(np.repeat([1, 1 / ritz.half.min() ** 2], 3), count) / (
        _STIFFEST * plate.material.young * plate.thickness
    )
    return frozen(deforming), frozen(np.linalg.inv((flexibility + flexibility.T) / 2 + np.diag(least)))


def _filled(plate: Plate) -> float:
    """The frame has a solid as the plate round it. The cube of the share that it fills errs on the supple side."""
    if not isinstance(plate, Freeform):
        return 1.0
    area = plate.outline.area_and_centroid()[0] - sum(each.area_and_centroid()[0] for each in plate.holes)
    return min(plate.volume / (area * plate.span), 1.0) ** 3


class _Ritz:
    """The unknowns are the shares of each polynomial in u, v and w, and in the slopes of the fibre along x and y."""

    def __init__(self, plate: Plate) -> None:
        self.plate, polygon = plate, plate.outline.polygon()
        self.turn = np.linalg.eigh(np.cov(polygon.T) + np.diag([0, 1e-6]))[1]
        low, high = np.sort(polygon @ self.turn, axis=0)[[0, -1]]
        self.middle, self.half = (low + high) / 2, (high - low) / 2
        line, weights = legendre.leggauss(_CELLS)
        grid = (np.stack(np.meshgrid(line, line), axis=-1).reshape(-1, 2) * self.half + self.middle) @ self.turn.T
        inside = np.max([plate.outline.distances(grid), *(-hole.distances(grid) for hole in plate.holes)], axis=0) < 0
        # A faint filling keeps the polynomials in hand where there is no metal
        self.areas = np.outer(weights, weights).ravel() * self.half.prod() * np.where(inside, 1, 1e-5)
        self.points, self.metal = grid, grid[inside]

    def shapes(self, points: Array) -> Array:
        """(value or slope along x or y, point, polynomial)."""
        natural = (points @ self.turn - self.middle) / self.half
        values = legendre.legvander(natural, _DEGREE)
        slopes = values[..., :-1] @ legendre.legder(np.eye(_DEGREE + 1)) / self.half[:, None]
        (a, b), (da, db) = ([table[:, axis, _POWERS[axis]] for axis in (0, 1)] for table in (values, slopes))
        return np.concatenate([[a * b], np.tensordot(self.turn, [da * b, a * db], axes=1)])

    def stiffness(self) -> Array:
        material, thickness, count = self.plate.material, self.plate.depth, _POWERS.shape[1]
        flat = np.hstack(list(self.shapes(self.points)))
        products = ((flat.T * self.areas) @ flat).reshape(3, count, 3, count)
        # (strain, field, value or slope): the stretch and shear of the mid-plane, its curvatures, and shear through it
        strains = np.zeros((8, 5, 3))
        for first, (u, v) in ((0, (0, 1)), (3, (3, 4))):
            strains[first, u, 1] = strains[first + 1, v, 2] = strains[first + 2, u, 2] = strains[first + 2, v, 1] = 1
        strains[6, 2, 1] = strains[6, 3, 0] = strains[7, 2, 2] = strains[7, 4, 0] = 1
        nu, moduli = material.poisson, np.eye(8) * _SHEAR_SHARE * material.shear_modulus * thickness
        plane = material.young / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        moduli[:3, :3], moduli[3:6, 3:6] = plane * thickness, plane * thickness**3 / 12
        moduli *= _filled(self.plate)
        weights = np.einsum("sfa,st,tgb->fgab", strains, moduli, strains)
        matrix = np.tensordot(weights, products, axes=((2, 3), (0, 2))).transpose(0, 2, 1, 3).reshape(5 * count, -1)
        # The loads balance, so it need hardly be held
        return np.asarray(matrix + np.diag(1e-13 * matrix.diagonal() + 1e-12 * moduli[3, 3] / self.half.max() ** 2))

    def attached(self, held: Attachment) -> tuple[Array, Array | float]:
        """(6, unknown): the node's movement that best fits both faces there. And the stiffness that its weld adds."""
        axes, half = self.plate.placement, self.plate.depth / 2
        flat = axes.to_local(held.places)[:, :2] if held.places else self.metal[:: len(self.metal) // 50 + 1]
        arms = np.vstack([np.column_stack([flat, np.full(len(flat), z)]) for z in (-half, half)]) - axes.to_local(
            held.point
        )
        rigid = np.concatenate([np.broadcast_to(np.eye(3), (len(arms), 3, 3)), -crossing(arms)], axis=2).reshape(-1, 6)
        values = self.shapes(flat)[0]
        moved = np.vstack(
            [
                np.kron(np.eye(3, 5) + z * np.eye(3, 5, 3), values[:, None]).reshape(3 * len(flat), -1)
                for z in (-half, half)
            ]
        )
        mean = np.linalg.solve(rigid.T @ rigid, rigid.T @ moved)
        spring, strained = (
            WELD_STIFFNESS * self.plate.material.young * held.weld_length / len(arms),
            moved - rigid @ mean,
        )
        return np.kron(np.eye(2), axes.rotation) @ mean, spring * strained.T @ strained if spring else 0.0
