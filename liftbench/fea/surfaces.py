"""The true shape of a tube's wall, which flat-sided chords and elements only come near."""

from __future__ import annotations

import numpy as np

from liftbench.catalog.open_sections import BentPlate
from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import Placement, point, unit
from liftbench.units import Array, Mask

_STEPS = 4
_ON_FACE = 0.2
_TILT = 0.3
"""Into the piece, so that a leg which points straight away from a corner still has a way round it."""


def is_rounded(piece: Piece) -> bool:
    """Whether it is a tube or a bent plate, without sharp corners."""
    section = piece.section if isinstance(piece, Member) else None
    return isinstance(section, CircularHollow | BentPlate) or (
        isinstance(section, RectangularHollow) and section.outer_radius > 0
    )


def on_wall(tube: Piece, places: Array) -> tuple[Array, Array]:
    """The nearest places on a rounded tube's mid-surface, and the outward normals there. All is in the part's axes."""
    axes, flats, radius = _outline(tube)
    local = axes.to_local(places)
    centres = np.clip(local, (-np.inf, *-flats), (np.inf, *flats))
    # Within the flats' rectangle, which a tube with small corners reaches into, the nearest wall counts
    nearest = np.eye(3)[1 + (np.abs(local[:, 1:]) - flats).argmax(axis=1)] * np.sign(local)
    inside = np.linalg.norm(local - centres, axis=1, keepdims=True) < 1e-6
    normals = unit(np.where(inside, nearest + 1e-12, local - centres))
    centres = np.where(inside & (nearest != 0), nearest * (0, *flats), centres)
    return axes.to_parent(centres + radius * normals), normals @ axes.rotation.T


def on_corner(piece: Piece, places: Array) -> Mask:
    """Whether each place is on a rounded corner of a rectangular tube."""
    if not (is_rounded(piece) and isinstance(piece, Member) and not isinstance(piece.section, CircularHollow)):
        return np.zeros(len(places), bool)
    axes, flats, _ = _outline(piece)
    return np.asarray((np.abs(axes.to_local(places)[:, 1:]) > flats + 1e-6).all(axis=1))


def walk(piece: Piece, starts: Array, directions: Array, distances: Array) -> tuple[Array, Array]:
    """Where one comes to along a piece's face, and the direction there. On a tube the way follows the wall."""
    if not is_rounded(piece):
        return starts + distances[:, None] * directions, directions
    middles, normals = on_wall(piece, starts)
    heights = np.where(((starts - middles) * normals).sum(axis=1, keepdims=True) < 0, -0.5, 0.5) * piece.thickness
    for step in range(_STEPS + 1):
        places = middles + heights * normals
        directions = unit(directions - (directions * normals).sum(axis=1, keepdims=True) * normals + 1e-12)
        if step < _STEPS:
            middles, normals = on_wall(piece, places + distances[:, None] / _STEPS * directions)
    return places, directions


def under_leg(piece: Piece, roots: Array, legs: Array, outward: Array, shares: Array) -> tuple[Array, Array]:
    """The places on a piece that lie so far from a weld's roots to its toes, and the direction towards the toe there.

    Where a tube's corner curves away from the leg, the weld fills the flare. It then covers a leg's width of the
    corner, up to the place that is nearest to its toe.
    """
    places, directions, lengths = roots + shares[:, None] * legs, unit(legs), np.linalg.norm(legs, axis=1)
    if is_rounded(piece):
        ends = np.concatenate([roots, roots + legs])
        gaps = np.abs(np.linalg.norm(ends - on_wall(piece, ends)[0], axis=1) - piece.thickness / 2)
        if len(off := np.flatnonzero(gaps.reshape(2, -1).max(axis=0) > _ON_FACE)):
            backwards = _TILT * outward[off] - directions[off]
            places[off], backwards = walk(piece, (roots + legs)[off], backwards, ((1 - shares) * lengths)[off])
            directions[off] = -backwards
    return places, directions


def _outline(tube: Piece) -> tuple[Placement, Array, float]:
    """Its axes, half the flats of the mid-line along y and z, and the radius of its corners."""
    assert isinstance(tube, Member)
    section = tube.section
    if isinstance(section, BentPlate):
        # It is a part of a tube, whose other walls are too far off ever to be the nearest
        sides = np.array([4 * section.width + section.depth, section.depth * (1 if section.form == "U" else 4)])
        middle, radius = Placement(point((0.0, *(sides / 2 - section.centroid)))), section.radius + section.wall / 2
        return tube.placement @ middle, (sides - section.wall) / 2 - radius, radius
    if isinstance(section, RectangularHollow):
        radius = (section.outer_radius + section.inner_radius) / 2
        return tube.placement, (np.array([section.width, section.depth]) - section.wall) / 2 - radius, radius
    return tube.placement, np.zeros(2), (section.depth - section.thickness) / 2
