"""The wind on a machine's own pieces, from their projected areas. None is taken to shelter another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.frame.grid import pin_spot
from liftbench.loads.loading import Action, PointLoad, SpreadLoad, each_position
from liftbench.loads.rules import Rules
from liftbench.model.hardware import all_placements, barrel_name, hardware, rod_name
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece, Plate
from liftbench.quantities import Array

_HIDDEN = ("pin", "roller")
"""These lie inside other pieces."""


class Sails:
    """The pieces of a part as the wind sees them."""

    def __init__(self, part: Part, rules: Rules) -> None:
        self.names = [piece.name for piece in part.pieces]
        self.centres: Array = np.array([piece.centroid for piece in part.pieces])
        self._axes = np.array([piece.placement.axes for piece in part.pieces])
        shapes, faces = zip(*map(_faces, part.pieces), strict=True)
        self._faces = np.array(faces) * np.array([rules.number(f"{shape}_shape_factor") for shape in shapes])[:, None]
        self._round = np.array(shapes) == "round"

    def areas(self, directions: Array) -> Array:
        """(direction, piece): the projected area times the shape factor. The directions are in the part's axes."""
        slant = np.abs(np.einsum("nij,dj->dni", self._axes, directions)) * self._faces
        across = np.where(self._round, np.hypot(slant[..., 1], slant[..., 2]), slant[..., 1] + slant[..., 2])
        return np.asarray(slant[..., 0] + across)


def _faces(piece: Piece) -> tuple[str, tuple[float, float, float]]:
    """The kind of shape, and the areas seen along the piece's own axes."""
    if isinstance(piece, Plate):
        along_x, along_y = piece.thickness * np.ptp(piece.outline.polygon(), axis=0)
        return "flat", (along_y, along_x, piece.outline.area_and_centroid()[0])
    section = piece.section
    shape = "box" if isinstance(section, RectangularHollow) else "open" if isinstance(section, Channel) else "round"
    end = section.depth * section.width * (np.pi / 4 if shape == "round" else 1.0)
    return shape, (end, piece.length * section.depth, piece.length * section.width)


class Windage:
    """A whole machine in some positions. A wind is one horizontal unit vector for each, in the ground's axes."""

    def __init__(self, machine: Machine, rules: Rules, positions: Sequence[Position]) -> None:
        self.machine, items = machine, hardware(machine)
        exposed = (*machine.bodies, *(item for item in items if item.kind not in _HIDDEN))
        self.sails = {body.name: Sails(body.part, rules) for body in exposed}
        placements = [all_placements(machine, items, position) for position in positions]
        self._axes = {name: np.array([each[name].axes for each in placements]) for name in self.sails}
        self._heights = {name: np.array([each[name].origin[2] for each in placements]) for name in self.sails}
        mounts: dict[str, tuple[Spot, ...]] = {support.name: (support,) for support in machine.supports}
        mounts |= {fitting.name: fitting.mounts for fitting in machine.fittings}
        self._mounts = {item.name: mounts[item.joint] for item in items if item.carrier and item.kind not in _HIDDEN}

    def moments(self, wind: Array) -> Array:
        """(position): about the ground, under unit pressure."""
        total = np.zeros(len(wind))
        for name, sails in self.sails.items():
            heights = self._axes[name][:, :, 2] @ sails.centres.T + self._heights[name][:, None]
            total = total + (sails.areas(self._local(name, wind)) * heights).sum(axis=1)
        return total

    def actions(self, wind: Array, pressure: Array) -> Iterator[Action]:
        """Each body takes what it shows along each of its own axes, which is never less than its projected area."""
        push = wind * pressure[:, None]
        for body in self.machine.bodies:
            slants = np.abs(self._local(body.name, wind)).T
            for slant, areas in zip(slants, self._by_piece(body.name), strict=True):
                if slant.max() > 1e-9:
                    total = sum(areas.values())
                    shares = tuple((piece, round(area / total, 12)) for piece, area in areas.items())
                    yield SpreadLoad(body.name, shares, each_position(total * slant[:, None] * push))
        for cylinder in self.machine.cylinders:
            halves = (barrel_name(cylinder), rod_name(cylinder))
            area = np.sum([self.sails[name].areas(self._local(name, wind)).sum(axis=1) for name in halves], axis=0)
            for spot in map(pin_spot, (cylinder.foot, cylinder.head)):
                yield PointLoad(spot.body, spot.piece, spot.point, each_position(area[:, None] / 2 * push))

    def _by_piece(self, body: str) -> Iterator[dict[str, float]]:
        """Along each of the body's axes. What a fitting or a wheel catches goes to the pieces that hold it."""
        for axis in np.eye(3)[:, None]:
            own = self.sails[body]
            areas = defaultdict(float, zip(own.names, map(float, own.areas(axis)[0]), strict=True))
            for item, mounts in self._mounts.items():
                for mount in mounts:
                    if mount.body == body:
                        areas[mount.piece] += float(self.sails[item].areas(axis).sum()) / len(mounts)
            yield areas

    def _local(self, name: str, wind: Array) -> Array:
        return np.asarray(np.einsum("pij,pj->pi", self._axes[name], wind))
