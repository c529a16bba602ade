"""The wind on a machine's own pieces, from their projected areas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property

import numpy as np

from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar
from liftbench.loads.loading import Action, PointLoad, SpreadLoad, each_position
from liftbench.loads.rules import Rules
from liftbench.model.hardware import barrel_name, hardware, pin_spot, poses_along, rod_name
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece, Plate
from liftbench.model.placement import Z
from liftbench.model.solids import box_corners
from liftbench.units import Array, listed

_HIDDEN = ("pin", "roller")
"""These lie inside other pieces."""
_SHAPES, _BANDS = ("open", "box", "flat", "round"), 60


class Sails:
    """The pieces of a part as the wind sees them."""

    def __init__(self, part: Part, rules: Rules) -> None:
        self.names = [piece.name for piece in part.pieces]
        self.centres: Array = np.array([piece.centroid for piece in part.pieces])
        self.boxes: Array = np.array([box_corners(piece) for piece in part.pieces])
        self._axes = np.array([piece.placement.axes for piece in part.pieces])
        shapes, faces = zip(*map(_faces, part.pieces), strict=True)
        self._faces = np.array(faces) * np.array([rules.number(f"{shape}_shape_factor") for shape in shapes])[:, None]
        self._round = np.array(shapes) == "round"

    def areas(self, directions: Array) -> Array:
        """(direction, piece): the projected area times the shape factor. The directions are in the part's axes."""
        slant = np.abs(np.inner(directions, self._axes)) * self._faces
        across = np.where(self._round, np.hypot(slant[..., 1], slant[..., 2]), slant[..., 1] + slant[..., 2])
        return np.asarray(slant[..., 0] + across)


def _faces(piece: Piece) -> tuple[str, tuple[float, float, float]]:
    """The kind of shape, and the areas seen along the piece's own axes."""
    if isinstance(piece, Plate):
        along_x, along_y = piece.thickness * np.ptp(piece.outline.polygon(), axis=0)
        return "flat", (along_y, along_x, piece.outline.area_and_centroid()[0])
    section = piece.section
    shape = (
        "box"
        if isinstance(section, RectangularHollow)
        else "round"
        if isinstance(section, CircularHollow | RoundBar)
        else "open"
    )
    end = section.depth * section.width * (np.pi / 4 if shape == "round" else 1.0)
    return shape, (end, piece.length * section.depth, piece.length * section.width)


class Windage:
    """A whole machine in some positions. A wind is one horizontal unit vector for each, in the ground's axes."""

    def __init__(self, machine: Machine, rules: Rules, positions: Sequence[Position]) -> None:
        self.machine, items = machine, hardware(machine)
        exposed = (*machine.bodies, *(item for item in items if item.kind not in _HIDDEN))
        self.sails = {body.name: Sails(body.part, rules) for body in exposed}
        self._poses = poses_along(machine, positions)
        self._bluntest = max(rules.number(f"{shape}_shape_factor") for shape in _SHAPES)
        mounts: dict[str, tuple[Spot, ...]] = {support.name: (support,) for support in machine.supports}
        mounts |= {fitting.name: fitting.mounts for fitting in machine.fittings}
        self._mounts = {item.name: mounts[item.joint] for item in items if item.carrier and item.kind not in _HIDDEN}

    def posed(self, positions: Sequence[Position]) -> Windage:
        other = copy(self)
        other._poses = poses_along(self.machine, positions)
        return other

    def moments(self, wind: Array) -> Array:
        """(position): about the ground, under unit pressure. No piece shelters another."""
        total = np.zeros(len(wind))
        for name, sails in self.sails.items():
            heights = self._poses[name][:, :3, 2] @ sails.centres.T + self._poses[name][:, 3:, 2]
            total = total + (sails.areas(self._local(name, wind)) * heights).sum(axis=1)
        return total

    def sheltered_moment(self, wind: Array, position: int) -> float:
        """The same in one position, but at no height more than on a wall as broad as the machine.

        The pieces of a closed stack lie behind one another, and their areas add up to several such walls.
        """
        way, across = wind[position], np.cross(wind[position], Z)
        poses = [(sails, self._poses[name][position]) for name, sails in self.sails.items()]
        areas = np.concatenate([sails.areas(way[None] @ pose[:3, :3].T)[0] for sails, pose in poses])
        boxes = np.concatenate([sails.boxes @ pose[:3, :3] + pose[3, :3] for sails, pose in poses])
        low, high = boxes[..., 2].min(axis=1), boxes[..., 2].max(axis=1)
        edges, step = np.linspace(low.min(), high.max(), _BANDS + 1, retstep=True)
        caught = np.diff(np.clip((edges[:, None] - low) / (high - low), 0, 1) @ areas)
        wall = self._bluntest * np.ptp(boxes @ across) * step
        return float(np.minimum(caught, wall) @ (edges[1:] - step / 2))

    def actions(self, wind: Array, pressure: Array) -> Iterator[Action]:
        """Each body takes what it shows along each of its own axes, which is never less than its projected area."""
        push = wind * pressure[:, None]
        for body in self.machine.bodies:
            slants = np.abs(self._local(body.name, wind)).T
            for slant, areas in zip(slants, self._by_piece[body.name], strict=True):
                if slant.max() > 1e-9:
                    total = sum(areas.values())
                    shares = tuple((piece, round(area / total, 12)) for piece, area in areas.items())
                    yield SpreadLoad(body.name, shares, each_position(total * slant[:, None] * push))
        for cylinder in self.machine.cylinders:
            halves = (barrel_name(cylinder), rod_name(cylinder))
            area = np.sum([self.sails[name].areas(self._local(name, wind)).sum(axis=1) for name in halves], axis=0)
            for spot in map(pin_spot, (cylinder.foot, cylinder.head)):
                yield PointLoad(spot.body, spot.piece, spot.point, each_position(area[:, None] / 2 * push))

    @cached_property
    def _by_piece(self) -> dict[str, list[dict[str, float]]]:
        """Along each axis of each body. What a fitting or a wheel catches goes to the pieces that hold it."""
        shown = {name: sails.areas(np.eye(3)) for name, sails in self.sails.items()}
        found = {
            name: [dict(zip(self.sails[name].names, areas, strict=True)) for areas in listed(shown[name])]
            for name in (body.name for body in self.machine.bodies)
        }
        for item, mounts in self._mounts.items():
            for mount in mounts:
                for areas, caught in zip(found[mount.body], shown[item], strict=True):
                    areas[mount.piece] += float(caught.sum()) / len(mounts)
        return found

    def _local(self, name: str, wind: Array) -> Array:
        return np.asarray(np.einsum("pij,pj->pi", self._poses[name][:, :3], wind))
