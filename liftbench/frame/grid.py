"""The frame's nodes and elements. Each body keeps its own axes, so they are the same in every position."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from liftbench.catalog.sections import Channel, RoundBar
from liftbench.frame import elements
from liftbench.frame.blocks import block_rows
from liftbench.model.hardware import SHANK
from liftbench.model.joints import Pin, Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member
from liftbench.model.placement import point
from liftbench.units import Array, Indices

PieceKey = tuple[str, str]
"""Body and piece. A pin is a body of its own, whose only piece is `SHANK`."""
_ELEMENTS_PER_BEAM = 6
_SHORTEST_ELEMENT = 4.0
"""A shorter one would spoil the conditioning; a spot that near a node hangs on it by a rigid offset."""


@dataclass(frozen=True)
class GridBeam:
    member: Member
    stations: Array
    first_node: int
    first_element: int

    @property
    def elements(self) -> slice:
        return slice(self.first_element, self.first_element + len(self.stations) - 1)

    @property
    def nodes(self) -> slice:
        return slice(self.first_node, self.first_node + len(self.stations))

    def node_at(self, station: float) -> int:
        return self.first_node + int(np.abs(self.stations - station).argmin())


@dataclass(frozen=True)
class Grid:
    points: Array
    node_bodies: tuple[str, ...]
    beams: Mapping[PieceKey, GridBeam]
    blocks: Mapping[PieceKey, int]
    """The one node of each compact piece, such as a lug or a bush."""
    carriers: Mapping[PieceKey, tuple[str, ...]]
    """The beams to which a sheet or a track is seam-welded, and which take its loads."""
    ends: Indices
    """(element, 2) nodes."""
    axes: Array
    """(element, 3, 3): the element's axes as rows, in its body's."""
    lengths: Array
    rigidities: Array
    """(4, element): EA, GJ, EIy, EIz."""
    shear_centres: Array
    """(element): the y of the axis about which it twists."""

    @cached_property
    def to_ends(self) -> Array:
        """(element, 12, 12): from the movements of an element's two nodes to those of its ends, in its own axes."""
        matrix = np.zeros((len(self.lengths), 12, 12))
        matrix[:, :6, :6] = matrix[:, 6:, 6:] = elements.from_node(self.axes, self.shear_centres)
        return matrix

    @cached_property
    def to_elements(self) -> sparse.csr_matrix:
        """The same from all the frame's freedoms."""
        return block_rows(self.to_ends, (6 * self.ends[..., None] + np.arange(6)).reshape(-1, 12), 6 * len(self.points))

    @cached_property
    def stiffness(self) -> Array:
        return elements.stiffness(self.lengths, *self.rigidities)

    @cached_property
    def slopes(self) -> Array:
        return elements.slopes(self.lengths)

    @cached_property
    def end_loads(self) -> Array:
        return elements.end_loads(self.lengths)

    def node(self, spot: Spot) -> int:
        """The node on which a spot hangs."""
        if (spot.body, spot.piece) in self.blocks:
            return self.blocks[spot.body, spot.piece]
        members = {key: self.beams[key].member for key in _candidates(spot, self.carriers)}
        beam = self.beams[_nearest(spot, members)]
        return beam.node_at(beam.member.station_of(spot.point))

    def spot(self, node: int) -> Spot:
        on_beams = {
            key: range(beam.first_node, beam.first_node + len(beam.stations)) for key, beam in self.beams.items()
        }
        nodes = on_beams | {key: range(block, block + 1) for key, block in self.blocks.items()}
        return Spot(*next(key for key in nodes if node in nodes[key]), point(self.points[node]))


def make_grid(machine: Machine, spots: Iterable[Spot]) -> Grid:
    """A grid with a node at, or level with, each of the spots."""
    members = {(body.name, beam.name): beam for body in machine.bodies for beam in body.part.beams}
    members |= {(pin.name, SHANK): _shank(pin) for pin in machine.pins}
    carriers = _carriers(machine)
    wanted: dict[PieceKey, list[float]] = defaultdict(list)
    for spot in spots:
        if candidates := {key: members[key] for key in _candidates(spot, carriers) if key in members}:
            key = _nearest(spot, candidates)
            wanted[key].append(members[key].station_of(spot.point))

    points: list[Array] = []
    node_bodies: list[str] = []
    beams: dict[PieceKey, GridBeam] = {}
    for key, member in members.items():
        stations = _stations(member.length, wanted[key], 1 if key[1] == SHANK else _ELEMENTS_PER_BEAM)
        beams[key] = GridBeam(member, stations, len(points), len(points) - len(beams))
        points += list(member.placement.to_parent(np.outer(stations, (1, 0, 0))))
        node_bodies += [key[0]] * len(stations)
    blocks = {}
    for body in machine.bodies:
        for piece in body.part.pieces:
            if (key := (body.name, piece.name)) not in members and key not in carriers:
                blocks[key] = len(points)
                # At its weld, so that only the real lever of a lug counts in the frame's stability
                points.append(np.array(next(w for w in body.part.welds if piece.name in (w.branch, w.base)).centroid))
                node_bodies.append(body.name)

    counts = [len(beam.stations) - 1 for beam in beams.values()]
    starts = np.concatenate([beam.first_node + np.arange(n) for beam, n in zip(beams.values(), counts, strict=True)])
    return Grid(
        np.array(points),
        tuple(node_bodies),
        beams,
        blocks,
        carriers,
        np.column_stack([starts, starts + 1]),
        np.repeat([member.placement.axes for member in members.values()], counts, axis=0),
        np.concatenate([np.diff(beam.stations) for beam in beams.values()]),
        np.repeat([_rigidities(member) for member in members.values()], counts, axis=0).T,
        np.repeat(
            [m.section.shear_centre if isinstance(m.section, Channel) else 0.0 for m in members.values()], counts
        ),
    )


def _shank(pin: Pin) -> Member:
    return Member.between(SHANK, RoundBar(pin.diameter), pin.material, pin.at(pin.ends[0]), pin.at(pin.ends[1]))


def _carriers(machine: Machine) -> dict[PieceKey, tuple[str, ...]]:
    carriers: dict[PieceKey, tuple[str, ...]] = {}
    for body in machine.bodies:
        beams = {beam.name for beam in body.part.beams}
        for weld in body.part.welds:
            for piece, other in ((weld.branch, weld.base), (weld.base, weld.branch)):
                if weld.seam and piece not in beams and other in beams:
                    carriers[body.name, piece] = (*carriers.get((body.name, piece), ()), other)
    return carriers


def _candidates(spot: Spot, carriers: Mapping[PieceKey, tuple[str, ...]]) -> list[PieceKey]:
    return [(spot.body, name) for name in carriers.get((spot.body, spot.piece), (spot.piece,))]


def _nearest(spot: Spot, members: Mapping[PieceKey, Member]) -> PieceKey:
    if len(members) == 1:
        return next(iter(members))
    return min(members, key=lambda key: math.dist(spot.point, members[key].at(members[key].station_of(spot.point))))


def _stations(length: float, wanted: list[float], count: int) -> Array:
    kept = [0.0, length]
    for station in dict.fromkeys(wanted):
        if all(abs(station - other) >= _SHORTEST_ELEMENT for other in kept):
            kept.append(station)
    stations: list[float] = []
    for start, end in pairwise(sorted(kept)):
        steps = math.ceil((end - start) * count / length - 1e-6)
        stations += [start + step * ((end - start) / steps) for step in range(steps)]
    return np.array([*stations, length])


def _rigidities(member: Member) -> tuple[float, float, float, float]:
    section, young = member.section.properties, member.material.young
    torsional = member.material.shear_modulus * section.torsion_constant
    return young * section.area, torsional, young * section.inertia_y, young * section.inertia_z
