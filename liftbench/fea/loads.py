"""The loads on one part in every case: the frame's joint forces, the part's weight, and what is put on it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from liftbench.catalog.sections import Channel
from liftbench.errors import ToolError
from liftbench.fea.forces import PartForces
from liftbench.fea.patterns import (
    Pattern,
    along_member,
    at_nodes,
    bore_factors,
    in_bore,
    over_pieces,
    over_rectangle,
    over_stretches,
    round_box,
    round_ring,
    under_washers,
)
from liftbench.fea.sampling import Sampler
from liftbench.fea.sizing import is_solid
from liftbench.frame.constraints import Port, port_axes
from liftbench.loads.loading import Action, LineLoad, PointLoad, SpreadLoad, WheelPatch, by_position
from liftbench.model.hardware import hardware, on_track, roller_centre
from liftbench.model.joints import BoltedJoint, Flange, PadPair, Roller, Seat, Spot, Stop, Support
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import ORIGIN, Placement, point
from liftbench.model.solids import nearest_plate
from liftbench.units import Array, Indices, Mask

_ALL = slice(None)
_POINT_LOAD_RADIUS = 40.0
_WIDEST_PATCH = 125.0
"""A load that reaches further along a beam is spread over its whole section."""
_NEGLIGIBLE = 2e-5
_MOST_STATIONS = 9
"""Along a track. With more positions than this, a load acts at the nearest, and a couple makes up its moment."""


@dataclass(frozen=True)
class PartLoads:
    """Each case is a sum of patterns. Cases run over the part's copies, then positions, then `combinations`."""

    bodies: tuple[str, ...]
    combinations: Indices
    """Their indices in the loading."""
    analysed: int
    """So many of them, the first, are those that the frame's checks took."""
    patterns: sparse.csr_matrix
    factors: Array
    """(copy, position, combination, pattern)."""
    holds: sparse.csr_matrix
    """The mean movement of each place where the part is held by a joint."""
    held: Array
    """(copy, position, hold): 1 where that hold is in use."""
    mix: Array
    """(copy, position, combination, solve): each case as a sum of the few loads that are solved."""
    blends: Array
    """(solve, pattern): those loads."""

    def solved_on(self, vertices: Mask) -> Array:
        """(freedom of those vertices, solve)."""
        return np.asarray(self.patterns[:, np.flatnonzero(vertices.repeat(3))].T @ self.blends.T)

    def forces(self, case: tuple[int, int, int]) -> Array:
        """On the freedoms."""
        return np.asarray(self.patterns.T @ self.factors[case])


class _Collector:
    """Gathers patterns with their factors. Copies of a part load the same bores, and so share patterns."""

    def __init__(self, given: PartForces, sampler: Sampler, pieces: Collection[str]) -> None:
        self.given, self.part, self.sampler, self._pieces = given, given.part, sampler, pieces
        self.bodies, self.shape = given.machine.copies(given.part), given.bowing.factors.shape[:3]
        self._rotations = {
            body: np.array([each.placements[body].rotation for each in given.machine.positions]) for body in self.bodies
        }
        self.patterns: dict[object, list[Pattern]] = {}
        self.factors: dict[object, Array] = {}
        self.holds: dict[object, tuple[list[Pattern], Array]] = {}

    def on(self, piece: str, count: int, make: Callable[[], list[Pattern]]) -> list[Pattern]:
        """So many patterns, which are empty unless the piece is wanted."""
        return make() if piece in self._pieces else [sparse.csr_matrix((1, self.sampler.mesh.size))] * count

    def over(self, sizes: Sequence[tuple[Piece, float]]) -> list[Pattern]:
        wanted = [each for each in sizes if each[0].name in self._pieces]
        return over_pieces(self.sampler.mesh, wanted) if wanted else self.on("", 3, list)

    def add(self, key: object, body: str, factors: Array, cases: Indices | slice = _ALL) -> None:
        if key not in self.factors:
            self.factors[key] = np.zeros((*self.shape, factors.shape[-1]))
        self.factors[key][self.bodies.index(body)][:, cases] += factors

    def hold(self, key: object, spot: Spot, places: Array, directions: Array, positions: Mask | slice = _ALL) -> None:
        # On a few nodes only: a spring across a whole bore would fill CalculiX's matrix in
        if key not in self.holds:
            make = partial(at_nodes, self.sampler.mesh, spot.piece, places, directions)
            self.holds[key] = self.on(spot.piece, len(directions), make), np.zeros(self.shape[:2])
        self.holds[key][1][self.bodies.index(spot.body), positions] = 1

    def local(self, body: str, grounded: Array) -> Array:
        """(position, combination, 3) in a body's axes, from the ground's."""
        return np.asarray(grounded @ self._rotations[body])

    def gravity(self, body: str) -> Array:
        return self.local(body, self.given.loading.gravity(self.shape[1]))

    def weight(self, body: str) -> None:
        gravity = self.gravity(body)
        if "weight" not in self.patterns:
            self.patterns["weight"] = self.over([(piece, piece.mass) for piece in self.part.pieces])
        self.add("weight", body, gravity)
        rows = []
        for fitting in self.given.machine.fittings:
            for spot, mass in fitting.shares() if fitting.body == body else ():
                rows.append([mass * row for row in self.on(spot.piece, 3, partial(self._round, spot, fitting.reach))])
        if rows:
            self.patterns["fittings", body] = [sum(axis) for axis in zip(*rows, strict=True)]
            self.add(("fittings", body), body, gravity)

    def seat(self, seat: Seat, diameter: float, port: Port, alone: bool) -> None:
        # A bush spreads the pin's pressure before it reaches the arm, so its fourth harmonic tells nothing
        orders = (1, 0, 2, 4) if is_solid(self.part.piece(seat.piece)) else (1, 0, 2)
        key = (seat.piece, tuple(np.round(seat.point, 3)), seat.width, diameter, alone)
        if key not in self.patterns:
            make = partial(in_bore, self.sampler, seat, diameter, orders, alone)
            self.patterns[key] = self.on(seat.piece, 2 * len(orders) + 3 * alone, make)
        factors = [bore_factors(self.given.forces[port] @ seat.axes.rotation, orders)]
        self.add(key, seat.body, np.concatenate(factors + ([self.given.moments[port]] if alone else []), axis=-1))
        rim = seat.axes.to_parent(np.array([(1, 0, 0), (0, 0, 1), (-1, 0, 0), (0, 0, -1)]) * diameter / 2)
        self.hold(key, seat, rim, np.eye(3))
        for index, place in enumerate(rim if alone else ()):
            self.hold((key, index), seat, place[None], np.array([seat.axis]))

    def support(self, support: Support, wheel_mass: float) -> None:
        pad = self.part.piece(support.piece)
        sides = np.array(support.footprint)[:, None] * pad.placement.axes[:2]
        x, y, _ = pad.placement.to_local(support.mount or support.point)
        corner = pad.placement.to_parent((x, y, -pad.thickness / 2)) - sides.sum(axis=0) / 2
        self.patterns[support] = self.on(
            support.piece, 3, partial(over_rectangle, self.sampler, support.piece, corner, sides, support.point)
        )
        force = self.given.forces[Port("support", support.name, support.body)]
        self.add(support, support.body, force + wheel_mass * self.gravity(support.body))
        standing = np.array([support.name not in each.raised for each in self.given.machine.positions])
        self.hold(support, support, corner + np.array([(0, 0), (1, 0), (0, 1), (1, 1)]) @ sides, np.eye(3), standing)

    def roller(self, roller: Roller) -> None:
        track = self.part.member(roller.track)
        section, axes = track.section, track.placement
        assert isinstance(section, Channel)
        forces = self.given.forces[Port("track", roller.name, roller.track_body)] @ axes.rotation
        centres = axes.to_local([roller_centre(roller, each) for each in self.given.machine.positions])
        # The line of contact spreads at 45° to the middle of the wall
        flange = np.array([(2 * roller.reach or section.flange, 0, 0), (0, roller.width, 0)])
        web = np.array([(roller.journal, 0, 0), (0, 0, roller.journal)])
        faces = [((0, centres[0, 1], way * section.opening / 2), flange, (0, 0, way)) for way in (1, -1)]
        faces.append(((0, section.web - section.back, 0), web, (0, -1, 0)))
        faces += [((0, section.web - section.back, 0), web, (1, 0, 0))] * bool(roller.latch)
        along, sideways, up = np.moveaxis(forces, -1, 0)
        pushes = np.stack([np.maximum(up, 0), np.maximum(-up, 0), -sideways, along][: len(faces)], axis=-1)
        self._sliding(roller.track_body, track, centres, faces, pushes, ((0, -section.back, 0), (0, 0, 1)))

    def flange(self, joint: Flange | BoltedJoint, face: Spot) -> None:
        port = Port("flange", joint.name, face.body)
        axes = port_axes(self.given.machine, port)
        if isinstance(joint, Flange):
            angles = np.arange(8) * np.pi / 4
            places = axes.to_parent(joint.diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]))
            make = partial(round_ring, self.sampler, face.piece, axes, joint.diameter, joint.width)
        else:
            places = self.given.machine.bolt_places(joint, face)
            make = partial(under_washers, self.sampler, face.piece, axes, places, joint.bolt)
        self.patterns[port] = self.on(face.piece, 6, make)
        self.add(port, face.body, np.concatenate([self.given.forces[port], self.given.moments[port]], axis=-1))
        for index, place in enumerate(places):
            self.hold((port, index), face, place[None], np.eye(3))

    def stop(self, stop: Stop) -> None:
        """A pattern for each face in each position in which they touch."""
        (first, second), port = stop.faces, Port("stop", stop.name, stop.faces[0].body)
        push, positions = np.linalg.norm(self.given.forces[port], axis=-1), self.given.machine.positions
        for now, position in zip(np.eye(len(positions), dtype=bool), positions, strict=True):
            if not stop.bears(position):
                continue
            normal = position.placements[second.body].turn(stop.normal)
            for face, place, way in ((first, first.point, 1), (second, stop.contact(position.placements), -1)):
                if face.body in self.bodies:
                    axes = Placement.facing(place, (way * normal @ position.placements[face.body].rotation).round(9))
                    key = (stop.name, face.body, tuple(np.round(axes.rows.ravel(), 3)))
                    if key not in self.patterns:
                        sides = stop.size * axes.rows[:2]
                        self.patterns[key] = [self._pressed(face.piece, axes.rows[3], sides, axes.rows[2], place)]
                    self.add(key, face.body, (push * now[:, None])[..., None])
                    self.hold(key, face, axes.rows[3:], axes.rows[2:3], now)

    def pads(self, pads: PadPair) -> None:
        machine, direction = self.given.machine, np.array(pads.direction)
        push = self.given.forces[Port("pad", pads.name, pads.body)] @ direction
        pushes = np.stack([np.maximum(push, 0), np.maximum(-push, 0)], axis=-1)
        track, placements = machine.part_of(pads.track_body).member(pads.track), machine.positions[0].placements
        to_holder = placements[pads.body].rotation.T @ (placements[pads.track_body] @ track.placement).rotation
        across = direction @ to_holder
        sides = np.array([(pads.length, 0, 0), pads.width * np.cross((1, 0, 0), across)])
        if pads.body in self.bodies:
            self.patterns[pads] = [
                self._pressed(face.piece, np.array(face.point), sides @ to_holder.T, way * direction, face.point)
                for face, way in zip(pads.faces, (1, -1), strict=True)
            ]
            self.add(pads, pads.body, pushes)
            self.hold(pads, pads.faces[0], np.array([pads.faces[0].point]), direction[None])
        if pads.track_body in self.bodies:
            first, second = (
                track.placement.to_local([on_track(pads, face.point, each) for each in machine.positions])
                for face in pads.faces
            )
            faces = [(path[0] * (0, 1, 1), sides, -way * across) for path, way in ((first, 1), (second, -1))]
            self._sliding(pads.track_body, track, first, faces, pushes, (faces[0][0], across))

    def _sliding(
        self,
        body: str,
        track: Member,
        path: Array,
        faces: Sequence[tuple[ArrayLike, Array, ArrayLike]],
        pushes: Array,
        hold: tuple[ArrayLike, ArrayLike],
    ) -> None:
        """A load that moves along a member, through the (position, 3) `path`. All places are in the member's axes.

        Each face is a middle, two sides and the direction of its (position, combination, face) push; `hold` is a place
        and a direction. Those places are given at x = 0.
        """
        axes, (stations, weights) = track.placement, track_stations(path[:, 0])
        for station, weight in zip(stations, weights.T, strict=True):
            shift, through = np.array([station, 0, 0]), point(axes.to_parent((station, *path[0, 1:])))
            key = (track.name, tuple(np.round([*through, *np.ravel([face[2] for face in faces])], 6)))
            if key not in self.patterns:
                self.patterns[key] = [
                    self._pressed(
                        nearest_plate(self.part, track.name, at), at, axes.turn(sides), axes.turn(push), through
                    )
                    for middle, sides, push in faces
                    for at in [axes.to_parent(shift + middle)]
                ]
            self.add(key, body, pushes * weight[:, None, None])
            place, direction = axes.to_parent([shift + hold[0]]), axes.turn(hold[1])[None]
            self.hold(
                key, Spot(body, nearest_plate(self.part, track.name, place[0]), through), place, direction, weight == 1
            )

    def _pressed(self, piece: str, middle: Array, sides: Array, push: Array, through: ArrayLike) -> Pattern:
        rows = self.on(
            piece, 3, partial(over_rectangle, self.sampler, piece, middle - sides.sum(axis=0) / 2, sides, through)
        )
        return sum(share * row for share, row in zip(push, rows, strict=True) if abs(share) > 1e-9)

    def bowing(self) -> None:
        bowing, mesh = self.given.bowing, self.sampler.mesh
        rows = sparse.csr_matrix((len(bowing.shapes), mesh.size))
        for name in dict.fromkeys(each.piece for each in bowing.stretches):
            own = [index for index, each in enumerate(bowing.stretches) if each.piece == name]
            centres = np.array([bowing.stretches[index].centre for index in own])
            plates = self.part.plates_of(name)
            for plate in (each.name for each in plates if each.name in self._pieces):
                rows += over_stretches(mesh, plate, centres, bowing.shapes[:, own] / len(plates))
        self.patterns["bowing"], self.factors["bowing"] = list(rows), bowing.factors

    def action(self, basic: int, action: Action) -> None:
        key = replace(action, body="", force=ORIGIN)
        if key not in self.patterns:
            self.patterns[key] = self._spread(action)
        factors = self.given.loading.factors[:, basic]
        forces = self.local(action.body, by_position(action.force, self.shape[1])[:, None])
        cases = np.flatnonzero(factors)
        self.add(key, action.body, forces * factors[cases, None], cases)

    def _spread(self, action: Action) -> list[Pattern]:
        mesh = self.sampler.mesh
        if isinstance(action, SpreadLoad):
            return self.over([(self.part.piece(name), share) for name, share in action.shares])
        if action.piece not in self._pieces:
            return self.on(action.piece, 3, list)
        if isinstance(action, PointLoad):
            return self._round(action, _POINT_LOAD_RADIUS)
        piece = self.part.piece(action.piece)
        if isinstance(action, LineLoad):
            return along_member(mesh, self.part.member(piece.name), action.stations)
        low, high = np.array([action.x, action.y, (0, piece.thickness)]).T
        if isinstance(action, WheelPatch):
            # The sheet's stress follows the patch's size, which must therefore not vary with the mesh
            middle, sides = piece.placement.to_parent((low + high) / 2), piece.placement.turn(np.diag(high - low)[:2])
            return over_rectangle(self.sampler, piece.name, middle - sides.sum(axis=0) / 2, sides, middle)
        return round_box(mesh, piece, low, high)

    def _round(self, spot: Spot, reach: float) -> list[Pattern]:
        piece = self.part.piece(spot.piece)
        if isinstance(piece, Member) and piece.beam and reach > _WIDEST_PATCH:
            station = piece.station_of(spot.point)
            stretch = (max(station - reach, 0.0), min(station + reach, piece.length))
            return along_member(self.sampler.mesh, piece, stretch, spot.point)
        place = piece.placement.to_local(spot.point)
        return round_box(self.sampler.mesh, piece, place, place, reach)


def track_stations(places: Array) -> tuple[Array, Array]:
    """The stations along a track, and (position, station): the share of a load at each place that each takes."""
    stations = places[np.unique(places.round(6), return_index=True)[1]]
    if len(stations) <= _MOST_STATIONS:
        return stations, np.eye(len(stations))[np.abs(places[:, None] - stations).argmin(axis=1)]
    stations = np.linspace(stations[0], stations[-1], _MOST_STATIONS)
    nearest, last, one = np.abs(places[:, None] - stations).argmin(axis=1), _MOST_STATIONS - 1, np.eye(_MOST_STATIONS)
    before = np.select([nearest == 0, nearest == last], [1, last - 2], nearest - 1)
    after = np.select([nearest == 0, nearest == last], [2, last - 1], nearest + 1)
    couple = (places - stations[nearest]) / (stations[after] - stations[before])
    return stations, one[nearest] + couple[:, None] * (one[after] - one[before])


def part_loads(
    given: PartForces, sampler: Sampler, pieces: Collection[str], like: PartLoads | None = None
) -> PartLoads:
    """Those on some pieces. The same sums are to be solved as in `like`, which are the part's on another mesh."""
    machine, collector = given.machine, _Collector(given.first_case if like else given, sampler, pieces)
    bodies = collector.bodies
    for body in bodies:
        collector.weight(body)
    for pin in machine.pins:
        for index, seat in enumerate(pin.seats):
            if seat.body in bodies:
                collector.seat(seat, pin.bore(seat), Port("seat", pin.name, seat.body, index), pin.is_alone(seat))
    for roller in machine.rollers:
        if roller.track_body in bodies:
            collector.roller(roller)
    for flange in machine.flange_joints:
        for face in flange.faces:
            if face.body in bodies:
                collector.flange(flange, face)
    for stop in machine.stops:
        collector.stop(stop)
    for pads in machine.pads:
        collector.pads(pads)
    if supports := [support for support in machine.supports if support.body in bodies]:
        wheels = {item.joint: item.part.mass for item in hardware(machine) if item.kind in ("wheel", "leg")}
        for support in supports:
            collector.support(support, wheels.get(support.name, 0.0))
    for index, basic in enumerate(given.loading.basics):
        for action in basic.actions:
            if action.body in bodies:
                collector.action(index, action)
    collector.bowing()

    patterns = sparse.vstack([row for key in collector.factors for row in collector.patterns[key]]).tocsr()
    holds = sparse.vstack([row for rows, _ in collector.holds.values() for row in rows]).tocsr()
    if like:
        return replace(like, patterns=patterns, holds=holds)
    combinations = given.loading.indices("strength", "fatigue")
    factors = np.concatenate([each[:, :, combinations] for each in collector.factors.values()], axis=-1)
    if not np.isfinite(factors).all():
        raise ToolError("The frame analysis did not settle in some cases, so their joint forces are unknown.")
    held = np.stack([in_use for rows, in_use in collector.holds.values() for _ in rows], axis=-1)
    spanned = _spanned(factors, np.maximum(np.asarray(abs(patterns).sum(axis=1)).ravel(), 1e-12))
    return PartLoads(
        bodies, combinations, int((combinations < given.analysed).sum()), patterns, factors, holds, held, *spanned
    )


def _spanned(factors: Array, sizes: Array) -> tuple[Array, Array]:
    """The fewest loads of which every case is a sum: far fewer than the cases, and fewer than the patterns."""
    flat = factors.reshape(-1, len(sizes)) * sizes
    squares, shapes = np.linalg.eigh(flat.T @ flat)
    shapes = shapes[:, ::-1][:, : int((squares > _NEGLIGIBLE**2 * squares[-1]).sum())]
    mix = flat @ shapes
    largest = np.abs(mix).max(axis=0)
    return (mix / largest).reshape(*factors.shape[:-1], -1), largest[:, None] * shapes.T / sizes
