"""Turns weights and applied loads into forces on the frame's nodes and along its elements."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from liftbench.frame.grid import Grid, pin_spot
from liftbench.loads.loading import Action, BasicLoad, LineLoad, PatchLoad, PointLoad, SpreadLoad, by_position
from liftbench.model.hardware import Item
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import ORIGIN, Z, point
from liftbench.model.sheets import bearers, strip
from liftbench.quantities import Array, Point


@dataclass(frozen=True)
class Share:
    """A multiple of some force, at a spot or spread from there to `end` along a beam. Either may be off its axis."""

    spot: Spot
    size: float
    end: Point | None = None

    @property
    def spots(self) -> tuple[Spot, ...]:
        return (self.spot,) if self.end is None else (self.spot, replace(self.spot, point=self.end))


@dataclass(frozen=True)
class Spread:
    """Shares put onto a grid: what multiplies the force, in each body's axes, at each node and element."""

    nodes: Array
    levers: Array
    """(node, 3): crossed with the force, it gives the moment."""
    elements: Array
    """Per length."""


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


def mass_shares(machine: Machine, items: tuple[Item, ...]) -> list[Share]:
    """Where the machine's mass is; the sizes are in kg."""
    shares: list[Share] = []
    for body in machine.bodies:
        sheets = {panel.piece for panel in body.part.sheet_panels}
        for piece in body.part.pieces:
            if isinstance(piece, Plate) and piece.name in sheets and len(bearers(body.part, piece.name)[0]) > 1:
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
    for item in items:
        if item.kind in ("barrel", "rod"):
            shares += [Share(end, item.part.mass / 2) for end in (hangers["barrel", item.joint], heads[item.joint])]
        elif item.kind != "fitting":
            shares.append(Share(hangers[item.kind, item.joint], item.part.mass))
    return shares


def _over_piece(body: str, piece: Piece, size: float) -> Share:
    if isinstance(piece, Member) and piece.beam:
        return Share(Spot(body, piece.name, piece.at(0)), size, piece.at(piece.length))
    return Share(Spot(body, piece.name, piece.centroid), size)


def _patch_shares(machine: Machine, patch: PatchLoad, height: float, total: float) -> Iterator[Share]:
    part = machine.part_of(patch.body)
    axes = part.piece(patch.piece).placement
    beams, places = bearers(part, patch.piece)
    reactions = strip(places, patch.x, patch.x).reactions / (patch.x[1] - patch.x[0])
    for beam, x, reaction in zip(beams, places, reactions, strict=True):
        # What lies beyond the ends of a bearer reaches it as a force and a moment there
        reach = axes.to_local([beam.at(0), beam.at(beam.length)])[:, 1]
        breaks = np.union1d(patch.y, np.clip(reach, *patch.y))
        for start, end in pairwise(breaks):
            size = total * reaction * (end - start) / (patch.y[1] - patch.y[0])
            first, middle, last = (point(axes.to_parent((x, y, height))) for y in (start, (start + end) / 2, end))
            if reach.min() < (start + end) / 2 < reach.max():
                yield Share(Spot(patch.body, beam.name, first), size, last)
            else:
                yield Share(Spot(patch.body, beam.name, middle), size)


def spread(grid: Grid, shares: list[Share]) -> Spread:
    nodes, levers, elements = np.zeros(len(grid.points)), np.zeros_like(grid.points), np.zeros(len(grid.lengths))
    for share in shares:
        centre = np.mean([spot.point for spot in share.spots], axis=0)
        first, last = min(reached := [grid.node(spot) for spot in share.spots]), max(reached)
        if first == last:
            nodes[first] += share.size
            levers[first] += share.size * (centre - grid.points[first])
            continue
        beam = grid.beams[share.spot.body, share.spot.piece]
        covered = np.arange(first, last) - beam.first_node + beam.first_element
        length = grid.lengths[covered].sum()
        elements[covered] += share.size / length
        offset = centre - (grid.points[first] + grid.points[last]) / 2
        for ends in grid.ends[covered].T:
            levers[ends] += np.outer(share.size * grid.lengths[covered] / (2 * length), offset)
    return Spread(nodes, levers, elements)


class FrameLoads:
    """The basic loads, ready to be turned into each body's axes for a position."""

    def __init__(self, machine: Machine, items: tuple[Item, ...], basics: tuple[BasicLoad, ...]) -> None:
        self._shares = [mass_shares(machine, items)]
        count = len(machine.positions)
        places: dict[Action, Array] = {}
        for index, basic in enumerate(basics):
            for action in basic.actions:
                place = places.setdefault(replace(action, force=ORIGIN), np.zeros((count, len(basics), 3)))
                place[:, index] += by_position(action.force, count)
        self._shares += [action_shares(machine, action) for action in places]
        gravity = np.stack([by_position(basic.gravity, count) for basic in basics], axis=1)
        self.forces: Array = np.stack([gravity, *places.values()], axis=1)
        """(position, set of shares, basic load, 3) in the ground's axes."""

    @property
    def spots(self) -> Iterator[Spot]:
        return (spot for shares in self._shares for share in shares for spot in share.spots)

    def on(self, grid: Grid) -> Spread:
        """One row for each set of shares."""
        spreads = [spread(grid, shares) for shares in self._shares]
        return Spread(*(np.array([getattr(s, name) for s in spreads]) for name in ("nodes", "levers", "elements")))
