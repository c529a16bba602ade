"""A beam's section where it has cut-outs, or plates that are welded along it, as shares of the plain one."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.model.outline import levels, sides, wall_points
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Member, Plate
from liftbench.model.solids import box_corners
from liftbench.units import Array, Mask

_ACROSS_A_PLATE = 40
_ROUND_SPAN = 0.45
"""Of a round hole's diameter: the length of the rectangle that shears as much (SCI P355)."""


class Shares(NamedTuple):
    """Each is an array over stations."""

    area: Array
    inertia_y: Array
    inertia_z: Array
    modulus_y: Array
    modulus_z: Array
    walls: Array
    """Of those that a hole goes through."""
    torsion: Array
    shearing: Array
    """Of the webs' stiffness in shear."""


def cut_outs(beam: Member) -> list[CutOut]:
    """A hole that holds a bush or a tube takes nothing away."""
    return [each for each in beam.holes if isinstance(each, CutOut)]


def stiffeners(part: Part, beam: Member) -> list[Plate]:
    plates = (part.piece(plate) for own, plate in part.stiffeners if own == beam.name)
    return [each for each in plates if isinstance(each, Plate)]


def changing_stations(part: Part, beam: Member) -> list[float]:
    """Where the frame needs nodes."""
    found = [hole.station + way * hole.sides[0] / 2 for hole in cut_outs(beam) for way in (-1, 0, 1)]
    for plate in stiffeners(part, beam):
        found += list(np.sort(beam.placement.to_local(box_corners(plate))[:, 0])[[0, -1]])
    return [min(max(float(each), 0.0), beam.length) for each in found]


def section_shares(part: Part, beam: Member, stations: Array, *, boxed: bool) -> Shares | None:
    """None for a plain beam. With `boxed`, a hole is as broad all along as it is anywhere."""
    holes, plates = cut_outs(beam), stiffeners(part, beam)
    if not (holes or plates):
        return None
    distinct, back = np.unique(stations, return_inverse=True)
    places, areas = wall_points(beam.section)
    kept, (walls, torsion, shearing) = np.ones((len(distinct), len(places)), bool), np.ones((3, len(distinct)))
    for hole in holes:
        along = np.abs(distinct - hole.station) <= hole.sides[0] / 2 + 1e-6
        widest = _within(hole, places, np.abs(_across(hole, places)) < hole.sides[1] / 2)
        kept[along] &= ~(widest if boxed else hole.takes(distinct[along], places))
        walls[along] -= _breadth(beam, hole) * (1 if hole.is_through else 0.5)
        if isinstance(beam.section, RectangularHollow):
            supple = _vierendeel(beam, hole, places[~widest], areas[~widest]) - 1
            cut = beam.section.width if hole.upright else beam.section.depth
            supple *= 1 if hole.is_through else 0.5
            torsion[along] /= 1 + supple * cut / (beam.section.width + beam.section.depth)
            shearing[along] /= 1 + supple * (not hole.upright)
    weights, halves = [kept * areas], [_half_walls(places, beam.thickness)]
    everywhere = [places]
    for plate in plates:
        own, added = _strip(beam, plate, distinct)
        everywhere, weights = [*everywhere, own], [*weights, added]
        halves.append(_half_walls(own, plate.thickness))
    turn = np.exp(-1j * beam.section.principal_angle)
    found = _properties(
        np.concatenate(everywhere) * turn, np.hstack(weights), np.concatenate(halves) * turn, len(places)
    )
    found /= _properties(places * turn, areas[None], halves[0] * turn, len(places))
    shares = np.maximum([*found, walls, torsion, shearing], 1e-3)
    return Shares(*shares[:, back.ravel()].reshape(-1, *np.shape(stations)))


def _half_walls(places: Array, thickness: float) -> Array:
    """From each place along a wall's mid-line to its face."""
    return np.asarray(1j * np.exp(1j * np.angle(np.gradient(places))) * thickness / 2)


def _across(hole: CutOut, places: Array) -> Array:
    return np.asarray((places.real if hole.upright else places.imag) - hole.offset)


def _within(hole: CutOut, places: Array, among: Mask) -> Mask:
    return np.asarray(among & hole.reaches(places))


def _breadth(beam: Member, hole: CutOut) -> float:
    """As a share of the wall's."""
    low, high = sides(beam.section) if hole.upright else levels(beam.section)
    return (min(hole.offset + hole.sides[1] / 2, high) - max(hole.offset - hole.sides[1] / 2, low)) / (high - low)


def _vierendeel(beam: Member, hole: CutOut, places: Array, areas: Array) -> float:
    """How many times as far the walls shear at the hole: what is left of them, and the two chords in bending."""
    across, inertia = _across(hole, places), 1e-9
    for side in (each for each in (across > 0, across < 0) if each.any()):
        arms = across[side] - np.average(across[side], weights=areas[side])
        inertia += float(areas[side] @ (arms**2 + beam.thickness**2 / 12))
    span = hole.sides[0] * (_ROUND_SPAN if hole.is_round else 1.0)
    webs = 2 * beam.thickness * (beam.section.width if hole.upright else beam.section.depth)
    bending = span**3 / (12 * beam.material.young * inertia * hole.sides[0]) * beam.material.shear_modulus * webs
    return 1 / max(1 - _breadth(beam, hole), 0.02) + bending


def _strip(beam: Member, plate: Plate, stations: Array) -> tuple[Array, Array]:
    """Places across a plate, and (station, place): their areas. It takes up load over a length of its own breadth."""
    corners = beam.placement.to_local(box_corners(plate))
    middle, normal = beam.placement.to_local(plate.centroid), beam.placement.rows[:3] @ plate.placement.axes[2]
    way = np.cross((1, 0, 0), normal)
    (start, end), (low, high) = (np.sort(each)[[0, -1]] for each in (corners[:, 0], (corners - middle) @ way))
    line = middle + np.outer(low + (np.arange(_ACROSS_A_PLATE) + 0.5) * (high - low) / _ACROSS_A_PLATE, way)
    points = line * (0, 1, 1) + np.outer(stations, (1, 0, 0))[:, None]
    flat = plate.placement.to_local(beam.placement.to_parent(points.reshape(-1, 3)))[:, :2]
    metal = np.max([plate.outline.distances(flat), *(-each.distances(flat) for each in plate.holes)], axis=0) < 0
    working = np.clip(np.minimum(stations - start, end - stations) / (high - low), 0, 1)
    area = plate.thickness * (high - low) / _ACROSS_A_PLATE
    return line[:, 1] + 1j * line[:, 2], metal.reshape(len(stations), -1) * working[:, None] * area


def _properties(places: Array, areas: Array, halves: Array, own: int) -> Array:
    """(5, station): the area, the two inertias and the two moduli. The first places are the beam's `own`."""
    total, inertias, moduli = areas.sum(axis=1) + 1e-9, [], []
    stressed = (areas > 0) | (np.arange(len(places)) < own)
    for levers, half in ((places.imag, np.abs(halves.imag)), (places.real, np.abs(halves.real))):
        arms = levers - (areas @ levers / total)[:, None]
        inertias.append((areas * (arms**2 + half**2 / 3)).sum(axis=1))
        moduli.append(inertias[-1] / ((np.abs(arms) + half) * stressed).max(axis=1))
    return np.array([total, *inertias, *moduli])
