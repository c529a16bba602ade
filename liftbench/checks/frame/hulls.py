"""Convex hulls of pieces, and the holes right through them. Rounded corners and round bars are covered exactly."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, Section
from liftbench.checks.frame.slicing import convex_slices, solid_slices
from liftbench.model.convex import Prisms
from liftbench.model.outline import Circle, Flat, Outline, inner_profile, outer_profile, polygon_around
from liftbench.model.pieces import CutOut, Freeform, Member, Opening, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z
from liftbench.units import Array

_ARC_EXCESS = 0.1
"""mm."""
_TUBE_CORNER_EXCESS = 2.0
"""Inside a tube, where its void gives the exact gap to whatever lies along it."""
_POLYGON = np.exp(1j * math.pi * (np.arange(24) + 0.5) / 12) / math.cos(math.pi / 24)
"""Round a unit circle."""
_COMPASS = np.exp(1j * np.linspace(0, math.tau, 72, endpoint=False))


@dataclass(frozen=True)
class Void:
    """An endless prism along local z, which holds none of its piece: a rounded rectangle, or a circle."""

    placement: Placement
    core: Flat
    """Half the sides of the rectangle between the centres of the corners."""
    radius: float


@dataclass(frozen=True)
class Hull:
    """One of the `Prisms`, placed in its body. The placements of its piece's voids are in the hull's own axes."""

    body: str
    piece: str
    placement: Placement
    discs: tuple[Circle, ...]
    half: float
    voids: tuple[Void, ...] = ()


def hulls(body: str, piece: Piece) -> Iterator[Hull]:
    """A channel is three boxes. A plate's notches are covered over."""
    if isinstance(piece, Member):
        placement = piece.placement @ Placement((piece.length / 2, 0.0, 0.0), (Y, Z, X))
        for discs in _section_discs(piece.section):
            yield Hull(body, piece.name, placement, discs, piece.length / 2, tuple(_member_voids(piece)))
    else:
        voids = tuple(void for hole in piece.holes if (void := _void(hole)))
        yield Hull(body, piece.name, piece.placement, _discs(piece.outline), piece.depth / 2, voids)


def finer_hulls(hull: Hull, piece: Piece) -> list[Hull]:
    """Its slices, which leave a plate's notches and cut-outs open, and a rectangular tube's ends. Or else itself."""
    if isinstance(piece, Freeform):
        return [
            replace(hull, placement=hull.placement @ Placement((0.0, 0.0, z)), discs=discs, half=half)
            for z, half, discs in solid_slices(piece.facets)
        ]
    if isinstance(piece, Plate):
        cut_outs = tuple(hole for hole in piece.holes if not _is_all_arcs(hole))
        slices = _slices(piece.outline, cut_outs, _ARC_EXCESS)
    elif isinstance(piece.section, RectangularHollow) and (inside := inner_profile(piece.section)):
        slices = _slices(outer_profile(piece.section), (inside,), _TUBE_CORNER_EXCESS)
    elif isinstance(piece.section, OpenSection):
        slices = _slices(outer_profile(piece.section), (), _ARC_EXCESS)
    else:
        return [hull]
    return [replace(hull, discs=discs) for discs in slices] if len(slices) > 1 else [hull]


def margins_in_voids(guest: Prisms, host: Prisms, voids: tuple[Void, ...], enough: float) -> Array:
    """How far each guest is inside one of its host's voids; negative where it is not wholly within any."""
    # Each disc taken as a ball is exact where the guest lies along the void, and a polygon round it is near elsewhere
    margins = _least_margins(guest, host, voids)
    rows = np.flatnonzero(margins < enough)
    if len(rows):
        middles = _least_margins(replace(guest[rows], discs=guest.discs[rows] * (1, 1, 0)), host[rows], voids)
        rows = rows[middles > np.maximum(margins[rows], 0)]
    if len(rows):
        x, y, radius = np.moveaxis(guest.discs[rows, :, None], -1, 0)
        corners = np.stack([x + radius * _POLYGON.real, y + radius * _POLYGON.imag, 0 * radius * _POLYGON.real], -1)
        polygons = replace(guest[rows], discs=corners.reshape(len(corners), -1, 3))
        margins[rows] = np.maximum(margins[rows], _least_margins(polygons, host[rows], voids))
    return margins


def _least_margins(guest: Prisms, host: Prisms, voids: tuple[Void, ...]) -> Array:
    x, y, radius = np.moveaxis(guest.discs, -1, 0)
    ends = [np.stack([x, y, way * guest.half[:, None] + 0 * x, np.ones_like(x)], axis=-1) for way in (-1, 1)]
    centres = (np.concatenate(ends, axis=1) @ guest.poses - host.poses[:, None, 3]) @ host.poses[:, :3].swapaxes(1, 2)
    margins = np.full(len(centres), -np.inf)
    for void in voids:
        beyond = np.abs(void.placement.to_local(centres)[..., :2]) - void.core
        outside = np.linalg.norm(np.maximum(beyond, 0), axis=-1) + np.minimum(beyond.max(axis=-1), 0)
        margins = np.maximum(margins, (void.radius - outside - np.tile(radius, 2)).min(axis=1))
    return margins


@lru_cache(maxsize=1024)
def _void(hole: Outline) -> Void | None:
    """Of a round hole, or of a rectangular one that is square to its plate's axes."""
    discs = np.array(_discs(hole))
    (left, bottom, radius), (right, top, _) = low, high = discs.min(axis=0), discs.max(axis=0)
    x, y = (right - left) / 2, (top - bottom) / 2
    area = 4 * (x + radius) * (y + radius) - (4 - math.pi) * radius**2
    if high[2] - low[2] > 1e-6 or not math.isclose(hole.area_and_centroid()[0], area, rel_tol=2e-5):
        return None
    return Void(Placement((left + x, bottom + y, 0.0)), (x, y), radius)


@lru_cache(maxsize=256)
def _slices(outline: Outline, holes: tuple[Outline, ...], hollow_excess: float) -> tuple[tuple[Circle, ...], ...]:
    slices = convex_slices(outline, holes, _ARC_EXCESS, hollow_excess)
    return tuple(tuple((x, y, 0.0) for x, y in corners) for corners in slices)


def _member_voids(member: Member) -> Iterator[Void]:
    section = member.section
    if isinstance(section, CircularHollow):
        yield Void(Placement(), (0.0, 0.0), section.diameter / 2 - section.nominal_wall)
    if isinstance(section, RectangularHollow):
        inset = section.nominal_wall + section.inner_radius
        yield Void(Placement(), (section.width / 2 - inset, section.depth / 2 - inset), section.inner_radius)
    for hole in member.holes:
        if isinstance(hole, Opening) or (isinstance(hole, CutOut) and not hole.is_through):
            continue
        axes = Placement((0.0, 0.0, -member.length / 2), (Z, X, Y)) @ hole.axes
        along, across = ((side - hole.diameter) / 2 for side in hole.sides)
        yield Void(axes, (along, across), hole.diameter / 2)


def _section_discs(section: Section) -> list[tuple[Circle, ...]]:
    if not isinstance(section, Channel):
        return [_discs(outer_profile(section))]
    back, toe, top, inner = -section.back, section.width - section.back, section.depth / 2, section.opening / 2
    boxes = (((back, back + section.web), (-top, top)), ((back, toe), (inner, top)), ((back, toe), (-top, -inner)))
    return [tuple((y, z, 0.0) for y in ys for z in zs) for ys, zs in boxes]


@lru_cache(maxsize=1024)
def _discs(outline: Outline) -> tuple[Circle, ...]:
    """Discs, some of them points, whose hull holds the outline."""
    reach = ((outline.polygon(math.pi / 90) @ (1, 1j))[:, None] / _COMPASS).real.max(axis=0)
    round_ones: list[Circle] = []
    corners = [vertex[:2] for vertex in outline.vertices]
    for start, end, turn in outline.edges():
        if turn > 0:
            first = complex(*start)
            centre = first + (complex(*end) - first) / (1 - cmath.exp(1j * turn))
            radius = abs(first - centre)
            if np.all((centre / _COMPASS).real + radius <= reach + 1e-3 * radius):
                round_ones.append((round(centre.real, 7), round(centre.imag, 7), round(radius, 7)))
            else:
                # The whole disc of a shallow arc would stand far outside the outline
                step = 2 * math.acos(radius / (radius + _ARC_EXCESS))
                corners += map(tuple, polygon_around(Outline(((*start, turn), (*end, 0.0))), step))
    sharp = [(x, y, 0.0) for x, y in corners if all(math.dist((x, y), c[:2]) > c[2] + 1e-5 for c in round_ones)]
    return tuple(dict.fromkeys([*round_ones, *sharp]))


def _is_all_arcs(outline: Outline) -> bool:
    return all(turn > 0 for _, _, turn in outline.vertices)
