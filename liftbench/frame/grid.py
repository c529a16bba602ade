"""The frame's nodes and elements. Each body keeps its own axes, so they are the same in every position."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from liftbench.catalog.open_sections import FlatBar, OpenSection
from liftbench.catalog.sections import RoundBar
from liftbench.catalog.shape import Properties
from liftbench.errors import DesignError
from liftbench.frame import elements
from liftbench.frame.blocks import block_rows
from liftbench.frame.plates import attachments, plate_stiffness
from liftbench.model.joints import Pin, Spot
from liftbench.model.machine import Machine
from liftbench.model.net_section import section_shares
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.pin_parts import SHANK
from liftbench.model.placement import ORIGIN, Placement, point
from liftbench.model.spines import ArmSpine
from liftbench.units import Array, Indices

PieceKey = tuple[str, str]
"""Body and piece. A pin is a body of its own, whose only piece is `SHANK`."""
_ELEMENTS_PER_BEAM = 6
_ELEMENTS_PER_OPEN_BEAM = 14
"""Twist is linear in an element, and these buckle by twisting."""
_WARPING_REACH = 0.233
"""√(E·Iw/(G·It)) of a narrow rectangle, over its depth."""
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


class PlateStiffness(NamedTuple):
    deforming: sparse.csr_matrix
    """From the frame's freedoms to the movements of each plate's nodes on its first."""
    stiffness: sparse.csr_matrix


@dataclass(frozen=True)
class Grid:
    points: Array
    node_bodies: tuple[str, ...]
    beams: Mapping[PieceKey, GridBeam]
    blocks: Mapping[PieceKey, range]
    """The nodes of each compact piece: one for a bush, and one for each place at which a plate is held or loaded."""
    plates: PlateStiffness
    carriers: Mapping[PieceKey, tuple[str, ...]]
    """The beams to which a sheet or a track is seam-welded, and which take its loads."""
    ends: Indices
    """(element, 2) nodes."""
    axes: Array
    """(element, 3, 3): the element's axes as rows, in its body's."""
    lengths: Array
    rigidities: Array
    """(5, element): EA, GJ, EIy, EIz, and GAz, which is endless where shear is left out."""
    shear_centres: Array
    """(element, 2): the y and z of the axis about which it twists."""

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

    @cached_property
    def roots(self) -> Indices:
        """(node): the first of its plate, or else itself."""
        roots = np.arange(len(self.points))
        for nodes in self.blocks.values():
            roots[nodes.start : nodes.stop] = nodes.start
        return roots

    def node(self, spot: Spot) -> int:
        """The node on which a spot hangs."""
        if (spot.body, spot.piece) in self.blocks:
            nodes = self.blocks[spot.body, spot.piece]
            return nodes[int(((self.points[nodes.start : nodes.stop] - spot.point) ** 2).sum(axis=1).argmin())]
        members = {key: self.beams[key].member for key in _candidates(spot, self.carriers)}
        beam = self.beams[_nearest(spot, members)]
        return beam.node_at(beam.member.station_of(spot.point))

    def spot(self, node: int) -> Spot:
        on_beams = {
            key: range(beam.first_node, beam.first_node + len(beam.stations)) for key, beam in self.beams.items()
        }
        nodes = {**on_beams, **self.blocks}
        return Spot(*next(key for key in nodes if node in nodes[key]), point(self.points[node]))


def make_grid(machine: Machine, spots: Iterable[Spot]) -> Grid:
    """A grid with a node at, or level with, each of the spots."""
    members = {(body.name, beam.name): beam for body in machine.bodies for beam in body.part.beams}
    members |= {(pin.name, SHANK): _shank(pin) for pin in machine.pins}
    carriers = _carriers(machine)
    wanted: dict[PieceKey, list[float]] = defaultdict(list)
    on_blocks: dict[PieceKey, list[Spot]] = defaultdict(list)
    for spot in spots:
        if candidates := {key: members[key] for key in _candidates(spot, carriers) if key in members}:
            key = _nearest(spot, candidates)
            wanted[key].append(members[key].station_of(spot.point))
        else:
            on_blocks[spot.body, spot.piece].append(spot)

    points: list[Array] = []
    node_bodies: list[str] = []
    beams: dict[PieceKey, GridBeam] = {}
    tables = []
    for key, member in members.items():
        count = _ELEMENTS_PER_OPEN_BEAM if isinstance(member.section, OpenSection) else _ELEMENTS_PER_BEAM
        notches = member.notches if isinstance(member, ArmSpine) else []
        stations = _stations(member.length, [*wanted[key], *notches], 1 if key[1] == SHANK else count)
        beams[key] = GridBeam(member, stations, len(points), len(points) - len(beams))
        places, *table = (
            _arm_elements(member, stations, machine.part_of(key[0]))
            if isinstance(member, ArmSpine)
            else _elements(member, stations, None if key[1] == SHANK else machine.part_of(key[0]))
        )
        points += list(places)
        node_bodies += [key[0]] * len(stations)
        tables.append(table)

    blocks, plates = {}, []
    for body in machine.bodies:
        for piece in body.part.pieces:
            if (key := (body.name, piece.name)) not in members and key not in carriers:
                welds = [
                    each.centroid
                    for each in (*body.part.joints, *body.part.welds)
                    if piece.name in (each.branch, each.base)
                ]
                if not welds and len(body.part.pieces) > 1:
                    raise DesignError(f"The {piece.name} of the {body.name} is loose: no weld holds it.")
                # A bush is at its weld, so that only its real lever counts in the frame's stability
                held = attachments(machine, body.name, piece, on_blocks[key]) if isinstance(piece, Plate) else ()
                nodes = [each.point for each in held] or welds[:1] or [piece.centroid]
                blocks[key] = range(len(points), len(points) + len(nodes))
                if isinstance(piece, Plate) and len(held) > 1:
                    plates.append((len(points), *plate_stiffness(piece, held)))
                points += list(np.array(nodes))
                node_bodies += [body.name] * len(nodes)

    starts = np.concatenate([np.arange(beam.nodes.start, beam.nodes.stop - 1) for beam in beams.values()])
    axes, lengths, rigidities, centres = map(np.concatenate, zip(*tables, strict=True))
    ends, joined = np.column_stack([starts, starts + 1]), _joined(plates, 6 * len(points))
    return Grid(
        np.array(points),
        tuple(node_bodies),
        beams,
        blocks,
        joined,
        carriers,
        ends,
        axes,
        lengths,
        rigidities.T,
        centres,
    )


def _elements(member: Member, stations: Array, part: Part | None) -> tuple[Array, ...]:
    """Its nodes. Then its elements' axes, lengths, rigidities and shear centres."""
    section, count = member.section, len(stations) - 1
    cos, sin = math.cos(section.principal_angle), math.sin(section.principal_angle)
    axes = np.array([(1, 0, 0), (0, cos, sin), (0, -sin, cos)]) @ member.placement.axes
    each = (axes, _rigidities(member, section.properties), np.array(section.twist_centre))
    axes, rigidities, centres = (np.repeat([one], count, axis=0) for one in each)
    slices = stations[:-1, None] + np.outer(np.diff(stations), (np.arange(5) + 0.5) / 5)
    if part and (shares := section_shares(part, member, slices, boxed=False)):
        own = np.array([shares.area, shares.torsion, shares.inertia_y, shares.inertia_z])
        rigidities[:, :4] /= (1 / own).mean(axis=-1).T
        # A plain tube's shear is left out, so only what a hole adds to that counts
        webs = member.material.shear_modulus * section.properties.shear_area_z
        with np.errstate(divide="ignore"):
            rigidities[:, 4] = 1 / (1 / rigidities[:, 4] + (1 / shares.shearing - 1).mean(axis=-1) / webs)
    return member.placement.to_parent(np.outer(stations, (1, 0, 0))), axes, np.diff(stations), rigidities, centres


def _arm_elements(arm: ArmSpine, stations: Array, part: Part) -> tuple[Array, ...]:
    """The same, along the middle of a profiled plate. Each element is as supple as its slices are on average."""
    places, shares = arm.line(stations), (np.arange(5) + 0.5) / 5
    slices = arm.properties_at(stations[:-1, None] + np.outer(np.diff(stations), shares))
    free = np.ones(len(stations) - 1)
    for root in _welded_across(part, arm):
        # The weld keeps the section from warping, and so from twisting, over a length that dies away
        reach = _WARPING_REACH * float(arm.properties_at(np.array(root)).area) / arm.thickness
        held = np.sign(stations - root) * -np.expm1(-np.abs(stations - root) / reach)
        free = np.minimum(free, 1 - reach * np.diff(held) / np.diff(stations))
    spans, across = np.diff(places, axis=0), arm.placement.axes[1]
    axes = np.array([Placement.along(ORIGIN, each, np.cross(each, across)).axes for each in spans])
    rigidities = 1 / (1 / _rigidities(arm, slices)).mean(axis=-1).T
    rigidities[:, 1] /= free
    return places, axes, np.linalg.norm(spans, axis=1), rigidities, np.zeros((len(spans), 2))


def _welded_across(part: Part, arm: ArmSpine) -> set[float]:
    """The stations at which a weld runs over most of its depth."""
    chords = (
        chord
        for weld in part.welds
        if arm.name in (weld.branch, weld.base)
        for run in weld.runs
        for chord in run.chords
    )
    ends = (arm.placement.to_local([chord.start, chord.end]) for chord in chords)
    deep = (
        (float(a[0]), abs(a[2] - b[2]) * arm.thickness) for a, b in ends if abs(a[0] - b[0]) < 0.3 * abs(a[2] - b[2])
    )
    return {round(station) + 0.0 for station, area in deep if area > 0.7 * arm.properties_at(np.array(station)).area}


def _joined(plates: list[tuple[int, Array, Array]], size: int) -> PlateStiffness:
    """From each plate's first node and its own two matrices."""
    if not plates:
        return PlateStiffness(sparse.csr_matrix((0, size)), sparse.csr_matrix((0, 0)))
    deforming, stiffness = (sparse.block_diag([each[n] for each in plates], format="coo") for n in (1, 2))
    columns = np.concatenate([6 * first + np.arange(own.shape[1]) for first, own, _ in plates])
    placed = sparse.csr_matrix((deforming.data, (deforming.row, columns[deforming.col])), (deforming.shape[0], size))
    placed.eliminate_zeros()
    return PlateStiffness(placed, stiffness.tocsr())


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
        for spine in body.part.spines:
            carriers |= {(body.name, plate): (spine.name,) for plate in spine.plates if plate != spine.name}
        for weld in (each for each in body.part.welds if each.seam and each.branch not in beams):
            if (body.name, weld.base) in carriers:
                carriers.setdefault((body.name, weld.branch), carriers[body.name, weld.base])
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


def _rigidities(member: Member, section: Properties) -> Array:
    """Shear counts in a flat bar or a plate, which is often deep for its length."""
    young, shear = member.material.young, member.material.shear_modulus
    shearing = shear * section.area * (5 / 6 if isinstance(member.section, FlatBar) else np.inf)
    bending = (young * section.inertia_y, young * section.inertia_z)
    return np.array([young * section.area, shear * section.torsion_constant, *bending, shearing])
