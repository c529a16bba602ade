"""The loads on one part in every case: the frame's joint forces, the part's weight, and what is put on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from liftbench.catalog.sections import Channel
from liftbench.errors import ToolError
from liftbench.fea.patterns import Pattern, at_nodes, bore_factors, in_bore, in_lumps, over_rectangle, over_volume
from liftbench.fea.sampling import Sampler
from liftbench.fea.sizing import is_solid
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.loads.loading import Action, LineLoad, PointLoad, SpreadLoad, by_position
from liftbench.model.hardware import hardware, roller_centre
from liftbench.model.joints import Roller, Seat, Spot, Support
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import ORIGIN
from liftbench.quantities import Array, Indices

_ALL = slice(None)
_POINT_LOAD_RADIUS = 40.0
_HEAVY_PLATE = 15.0
"""kg. The weight of a lighter plate acts at one node."""


@dataclass(frozen=True)
class PartLoads:
    """Each case is a sum of patterns. Cases run over the part's copies, then positions, then `combinations`."""

    bodies: tuple[str, ...]
    combinations: Indices
    """Their indices in the loading."""
    patterns: sparse.csr_matrix
    factors: Array
    """(copy, position, combination, pattern)."""
    holds: sparse.csr_matrix
    """The mean movement of each place where the part is held by a joint."""
    held: Array
    """(copy, position, hold): 1 where that hold is in use."""


class _Collector:
    """Gathers patterns with their factors. Copies of a part load the same bores, and so share patterns."""

    def __init__(self, frame: FrameResult, part: Part, sampler: Sampler) -> None:
        self.frame, self.part, self.sampler = frame, part, sampler
        self.bodies = frame.machine.copies(part)
        self.shape = (len(self.bodies), len(frame.machine.positions), len(frame.loading.combinations))
        self.patterns: dict[object, list[Pattern]] = {}
        self.factors: dict[object, Array] = {}
        self.holds: dict[object, tuple[list[Pattern], Array]] = {}

    def add(self, key: object, body: str, factors: Array, position: int | slice = _ALL) -> None:
        where = (self.bodies.index(body), position)
        self.factors.setdefault(key, np.zeros((*self.shape, factors.shape[-1])))[where] += factors

    def hold(self, key: object, spot: Spot, places: Array, directions: Array, position: int | slice = _ALL) -> None:
        # On a few nodes only: a spring across a whole bore would fill CalculiX's matrix in
        if key not in self.holds:
            self.holds[key] = at_nodes(self.sampler.mesh, spot.piece, places, directions), np.zeros(self.shape[:2])
        self.holds[key][1][self.bodies.index(spot.body), position] = 1

    def local(self, body: str, grounded: Array) -> Array:
        """(position, combination, 3) in a body's axes, from the ground's."""
        rotations = np.array([position.placements[body].rotation for position in self.frame.machine.positions])
        return np.asarray(grounded @ rotations)

    def gravity(self, body: str) -> Array:
        return self.local(body, self.frame.loading.gravity(self.shape[1]))

    def weight(self, body: str) -> None:
        if "weight" not in self.patterns:
            mesh, pieces = self.sampler.mesh, self.part.pieces
            broad = [p for p in pieces if isinstance(p, Plate) and p.mass > _HEAVY_PLATE]
            rows = [[p.mass * row for row in over_volume(mesh, p.name, p.centroid)] for p in broad]
            if rest := [(p, None, p.mass) for p in pieces if p not in broad]:
                rows.append(in_lumps(mesh, rest))
            self.patterns["weight"] = [sum(axis) for axis in zip(*rows, strict=True)]
        self.add("weight", body, self.gravity(body))

    def seat(self, seat: Seat, diameter: float, port: Port) -> None:
        # A bush spreads the pin's pressure before it reaches the arm, so its fourth harmonic tells nothing
        orders = (1, 0, 2, 4) if is_solid(self.part.piece(seat.piece)) else (1, 0, 2)
        key = (seat.piece, tuple(np.round(seat.point, 3)), seat.width, diameter)
        if key not in self.patterns:
            self.patterns[key] = in_bore(self.sampler, seat, diameter, orders)
        self.add(key, seat.body, bore_factors(self.frame.force(port, first_order=True), orders))
        rim = np.array([(1, 0, 0), (0, 0, 1), (-1, 0, 0), (0, 0, -1)]) * diameter / 2
        self.hold(key, seat, seat.point + rim, np.eye(3))

    def support(self, support: Support, wheel_mass: float) -> None:
        pad = self.part.piece(support.piece)
        sides = np.array(support.footprint)[:, None] * pad.placement.axes[:2]
        x, y, _ = pad.placement.to_local(support.point)
        corner = pad.placement.to_parent((x, y, -pad.thickness / 2)) - sides.sum(axis=0) / 2
        self.patterns[support] = over_rectangle(self.sampler, support.piece, corner, sides, support.point)
        force = self.frame.force(Port("support", support.name, support.body), first_order=True)
        self.add(support, support.body, force + wheel_mass * self.gravity(support.body))
        self.hold(support, support, corner + np.array([(0, 0), (1, 0), (0, 1), (1, 1)]) @ sides, np.eye(3))

    def roller(self, roller: Roller) -> None:
        track = self.part.member(roller.track)
        section, axes = track.section, track.placement
        assert isinstance(section, Channel)
        forces = self.frame.force(Port("track", roller.name, roller.track_body), first_order=True) @ axes.rotation
        for index, position in enumerate(self.frame.machine.positions):
            centre = roller_centre(roller, position)
            x, y, _ = axes.to_local(centre)
            # The line of contact spreads at 45° to the middle of the wall
            flange = np.array([(section.flange, 0, 0), (0, roller.width, 0)])
            web = np.array([(roller.pin.diameter, 0, 0), (0, 0, roller.pin.diameter)])
            faces = [((x, y, way * section.opening / 2), flange, (0, 0, way)) for way in (1, -1)]
            faces.append(((x, section.web - section.back, 0), web, (0, -1, 0)))
            key, patterns = (roller.track, tuple(np.round(centre, 6))), []
            for middle, sides, push in faces:
                corner = axes.to_parent(middle - sides.sum(axis=0) / 2)
                rows = over_rectangle(self.sampler, roller.track, corner, axes.turn(sides), centre)
                patterns.append(sum(share * row for share, row in zip(axes.turn(push), rows, strict=True) if share))
            self.patterns[key] = patterns
            _, sideways, up = forces[index].T
            factors = np.column_stack([np.maximum(up, 0), np.maximum(-up, 0), -sideways])
            self.add(key, roller.track_body, factors, index)
            web = axes.to_parent([(x, -section.back, 0)])
            self.hold(key, Spot(roller.track_body, roller.track, centre), web, axes.turn([(0, 0, 1)]), index)

    def action(self, basic: int, action: Action) -> None:
        key = replace(action, body="", force=ORIGIN)
        if key not in self.patterns:
            self.patterns[key] = self._spread(action)
        forces = by_position(action.force, self.shape[1])[:, None] * self.frame.loading.factors[:, basic, None]
        self.add(key, action.body, self.local(action.body, forces))

    def _spread(self, action: Action) -> list[Pattern]:
        mesh = self.sampler.mesh
        if isinstance(action, SpreadLoad):
            return in_lumps(mesh, [(self.part.piece(name), None, share) for name, share in action.shares])
        piece = self.part.piece(action.piece)
        if isinstance(action, LineLoad):
            return in_lumps(mesh, [(piece, action.stations, 1.0)])
        if isinstance(action, PointLoad):
            low = high = piece.placement.to_local(action.point)
        else:
            low, high = np.array([action.x, action.y, (0, piece.thickness)]).T
        reach = _POINT_LOAD_RADIUS if isinstance(action, PointLoad) else 0.0

        def region(places: Array) -> Array:
            local = piece.placement.to_local(places)
            distances = np.linalg.norm(np.maximum(np.maximum(low - local, local - high), 0), axis=1)
            # A region smaller than the elements takes the nearest few points
            enough = np.partition(distances, 8)[8]
            return np.asarray(distances <= max(distances.min() + reach, enough) + 1e-6, dtype=float)

        return over_volume(mesh, action.piece, piece.placement.to_parent((low + high) / 2), region)


def part_loads(frame: FrameResult, part: Part, sampler: Sampler) -> PartLoads:
    machine, collector = frame.machine, _Collector(frame, part, sampler)
    bodies = collector.bodies
    for body in bodies:
        collector.weight(body)
    for pin in machine.pins:
        for index, seat in enumerate(pin.seats):
            if seat.body in bodies:
                collector.seat(seat, pin.diameter, Port("seat", pin.name, seat.body, index))
    for roller in machine.rollers:
        if roller.track_body in bodies:
            collector.roller(roller)
    wheels = {item.joint: item.part.mass for item in hardware(machine) if item.kind == "wheel"}
    for support in machine.supports:
        if support.body in bodies:
            collector.support(support, wheels.get(support.name, 0.0))
    for index, basic in enumerate(frame.loading.basics):
        for action in basic.actions:
            if action.body in bodies:
                collector.action(index, action)

    combinations = frame.loading.indices("strength", "fatigue")
    factors = np.concatenate(list(collector.factors.values()), axis=-1)
    factors = (factors * np.array([_amplification(frame, part, body) for body in bodies])[..., None])[
        :, :, combinations
    ]
    if not np.isfinite(factors).all():
        raise ToolError("The frame analysis did not settle in some cases, so their joint forces are unknown.")
    patterns = sparse.vstack([row for key in collector.factors for row in collector.patterns[key]]).tocsr()
    sizes = np.abs(factors).max(axis=(0, 1, 2)) * np.asarray(abs(patterns).sum(axis=1)).ravel()
    used = sizes > 1e-9 * sizes.max()
    holds = sparse.vstack([row for rows, _ in collector.holds.values() for row in rows]).tocsr()
    held = np.stack([in_use for rows, in_use in collector.holds.values() for _ in rows], axis=-1)
    return PartLoads(bodies, combinations, patterns[used], factors[..., used], holds, held)


def _amplification(frame: FrameResult, part: Part, body: str) -> Array:
    """(position, combination): how much the frame's second-order forces exceed its first-order ones in a body.

    Second-order joint forces balance only on the deflected part, so the first-order ones are scaled up instead.
    """
    ratios = [np.ones(frame.critical_factors.shape)]
    for first, second in zip(_peaks(frame, part, body, True), _peaks(frame, part, body, False), strict=True):
        ratios.append(second / np.maximum(first, 1e-9))
    return np.asarray(np.max(ratios, axis=0))


def _peaks(frame: FrameResult, part: Part, body: str, first_order: bool) -> Iterator[Array]:
    """The body's highest beam stress, and its largest joint force."""
    stresses = []
    for beam in part.beams:
        section, forces = beam.section.properties, frame.section_forces((body, beam.name), first_order=first_order)[1]
        moduli = (section.area, np.inf, np.inf, section.torsion_modulus, section.modulus_y, section.modulus_z)
        stresses.append((np.abs(forces) / moduli).sum(axis=-1).max(axis=-1))
    ports = [port for port in frame.port_terms if port.body == body and port.kind != "weld"]
    joints = [np.linalg.norm(frame.force(port, first_order=first_order), axis=-1) for port in ports]
    yield from (np.max(values, axis=0) for values in (stresses, joints) if values)
