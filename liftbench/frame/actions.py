"""Turns weights and applied loads into forces on the frame's nodes and along its elements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy import sparse

from liftbench.frame.blocks import block_diagonal, block_table, crossing
from liftbench.frame.grid import Grid
from liftbench.loads.loading import Action, BasicLoad, LineLoad, PatchLoad, PointLoad, SpreadLoad, by_position
from liftbench.model.hardware import hardware, pin_spot
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine, once_per_machine
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import ORIGIN, Z, point
from liftbench.model.sheets import bearers, strip_reactions
from liftbench.units import Array, Indices, Point


@dataclass(frozen=True)
class Share:
    """A multiple of some force, at a spot or spread from there to `end` along a beam. Either may be off its axis."""

    spot: Spot
    size: float
    end: Point | None = None

    @property
    def spots(self) -> tuple[Spot, ...]:
        return (self.spot,) if self.end is None else (self.spot, Spot(self.spot.body, self.spot.piece, self.end))


@dataclass(frozen=True)
class Spread:
    """Sets of shares put onto a grid. A portion is what one set puts on one body, and has a force in its axes."""

    sets: Indices
    body_nodes: Indices
    """(portion): a node of its body."""
    to_nodes: sparse.csr_matrix
    """From the portions' forces to the loads on the frame's freedoms, with those that reach them through elements."""
    to_elements: sparse.csr_matrix
    """From the same to each element's three forces per length, in its own axes."""


def action_shares(machine: Machine, action: Action) -> list[Share]:
    """Where an action's force goes; the sizes add up to 1."""
    if isinstance(action, PointLoad):
        return [Share(Spot(action.body, action.piece, action.point), 1.0)]
    if isinstance(action, LineLoad):
        start, end = (machine.part_of(action.body).member(action.piece).at(s) for s in action.stations)
        return [Share(Spot(action.body, action.piece, start), 1.0, end)]
    if isinstance(action, SpreadLoad):
        part = machine.part_of(action.body)
        return [_over_piece(action.body, part.piece(name), share) for name, share in action.shares]
    thickness = machine.part_of(action.body).piece(action.piece).thickness
    return list(_patch_shares(machine, action, thickness / 2, 1.0))


@once_per_machine
def mass_shares(machine: Machine) -> tuple[Share, ...]:
    """Where the machine's mass is; the sizes are in kg."""
    shares: list[Share] = []
    for body in machine.bodies:
        sheets = {panel.piece for panel in body.part.sheet_panels}
        spines = {plate: spine for spine in body.part.spines for plate in spine.plates}
        for piece in body.part.pieces:
            if spine := spines.get(piece.name):
                shares.append(_along_spine(body.name, spine, piece))
            elif isinstance(piece, Plate) and piece.name in sheets and len(bearers(body.part, piece.name)[0]) > 1:
                (left, bottom), (right, top) = np.sort(piece.outline.polygon(), axis=0)[[0, -1]]
                whole = PatchLoad(body.name, piece.name, (left, right), (bottom, top), Z)
                shares += _patch_shares(machine, whole, 0.0, piece.mass)
            else:
                shares.append(_over_piece(body.name, piece, piece.mass))
    shares += [Share(spot, mass) for fitting in machine.fittings for spot, mass in fitting.shares()]
    hangers = {("pin", pin.name): pin_spot(pin) for pin in machine.pins}
    hangers |= {("roller", roller.name): pin_spot(roller.pin, roller.y) for roller in machine.rollers}
    hangers |= {("barrel", cylinder.name): pin_spot(*cylinder.eyes[0]) for cylinder in machine.cylinders}
    hangers |= {
        (kind, support.name): Spot(support.body, support.piece, support.point)
        for support in machine.supports
        for kind in ("wheel", "leg")
    }
    heads = {cylinder.name: pin_spot(*cylinder.eyes[1]) for cylinder in machine.cylinders}
    for item in hardware(machine):
        if item.kind in ("barrel", "rod"):
            shares += [Share(end, item.part.mass / 2) for end in (hangers["barrel", item.joint], heads[item.joint])]
        elif item.kind != "fitting":
            shares.append(Share(hangers[item.kind, item.joint], item.part.mass))
    return tuple(shares)


def _over_piece(body: str, piece: Piece, size: float) -> Share:
    if isinstance(piece, Member) and piece.beam:
        return Share(Spot(body, piece.name, piece.at(0)), size, piece.at(piece.length))
    return Share(Spot(body, piece.name, piece.centroid), size)


def _along_spine(body: str, spine: Member, plate: Piece) -> Share:
    """Its weight, evenly over the longest stretch that has its centroid in the middle."""
    station = spine.station_of(plate.centroid)
    half = min(station, spine.length - station) * np.array(spine.placement.axes[0])
    return Share(Spot(body, spine.name, point(plate.centroid - half)), plate.mass, point(plate.centroid + half))


def _patch_shares(machine: Machine, patch: PatchLoad, height: float, total: float) -> Iterator[Share]:
    part = machine.part_of(patch.body)
    axes = part.piece(patch.piece).placement
    beams, places = bearers(part, patch.piece)
    reactions = strip_reactions(places, patch.x) / (patch.x[1] - patch.x[0])
    for beam, x, reaction in zip(beams, places, reactions, strict=True):
        # What lies beyond the ends of a bearer reaches it as a force and a moment there
        reach = axes.to_local([beam.at(0), beam.at(beam.length)])[:, 1]
        breaks = sorted({*patch.y, *(min(max(float(y), patch.y[0]), patch.y[1]) for y in reach)})
        for start, end in pairwise(breaks):
            size = total * reaction * (end - start) / (patch.y[1] - patch.y[0])
            first, middle, last = (axes.at(x, y, height) for y in (start, (start + end) / 2, end))
            if min(reach) < (start + end) / 2 < max(reach):
                yield Share(Spot(patch.body, beam.name, first), size, last)
            else:
                yield Share(Spot(patch.body, beam.name, middle), size)


def spread(grid: Grid, sets: Sequence[Sequence[Share]]) -> Spread:
    shares = [share for each in sets for share in each]
    owners = np.repeat(np.arange(len(sets)), [len(each) for each in sets])
    sizes, spots = np.array([share.size for share in shares]), [share.spots for share in shares]
    first, last = np.sort([(grid.node(each[0]), grid.node(each[-1])) for each in spots]).T
    centres = np.mean([(each[0].point, each[-1].point) for each in spots], axis=1)
    levers = crossing(centres - (grid.points[first] + grid.points[last]) / 2)
    bodies = np.unique(grid.node_bodies, return_inverse=True)[1]
    _, leading, portions = np.unique(owners * len(bodies) + bodies[first], return_index=True, return_inverse=True)

    # A share that reaches past one node lies evenly on the elements between, and its offset twists their ends
    lying, covered = np.nonzero((first[:, None] <= grid.ends[:, 0]) & (grid.ends[:, 0] < last[:, None]))
    per_length = sizes[lying] / np.bincount(lying, grid.lengths[covered], len(shares))[lying]
    shape = (len(grid.lengths), len(leading))
    to_elements = block_table(per_length[:, None, None] * grid.axes[covered], covered, portions[lying], shape)
    whole, halves = np.flatnonzero(first == last), per_length * grid.lengths[covered] / 2
    acting, nodes = np.concatenate([whole, lying, lying]), np.concatenate([first[whole], *grid.ends[covered].T])
    blocks = np.concatenate([(first == last)[:, None, None] * np.eye(3), levers], axis=1)[acting]
    blocks *= np.concatenate([sizes[whole], halves, halves])[:, None, None]
    direct = block_table(blocks, nodes, portions[acting], (len(grid.points), len(leading)))

    # An element takes its load at the shear centre, but is given it at the centroid
    end_loads = grid.end_loads.copy()
    end_loads[:, (3, 9), 1:] += (grid.shear_centres[:, ::-1] * (1, -1) * grid.lengths[:, None] / 2)[:, None]
    passed_on = grid.to_elements.T @ (block_diagonal(end_loads) @ to_elements)
    return Spread(owners[leading], first[leading], (direct + passed_on).tocsr(), to_elements)


class FrameLoads:
    """The basic loads, ready to be turned into each body's axes for a position."""

    def __init__(self, machine: Machine, basics: tuple[BasicLoad, ...]) -> None:
        self._shares: list[Sequence[Share]] = [mass_shares(machine)]
        count = len(machine.positions)
        places: dict[Action, Array] = {}
        for index, basic in enumerate(basics):
            for action in basic.actions:
                if (place := replace(action, force=ORIGIN)) not in places:
                    places[place] = np.zeros((count, len(basics), 3))
                places[place][:, index] += action.force
        self._shares += [action_shares(machine, action) for action in places]
        gravity = np.stack([by_position(basic.gravity, count) for basic in basics], axis=1)
        self.forces: Array = np.stack([gravity, *places.values()], axis=1)
        """(position, set of shares, basic load, 3) in the ground's axes."""

    @property
    def spots(self) -> Iterator[Spot]:
        return (spot for shares in self._shares for share in shares for spot in share.spots)

    def on(self, grid: Grid) -> Spread:
        return spread(grid, self._shares)
