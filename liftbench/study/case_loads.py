"""The forces of the cases in which the checks govern, for drawing as arrows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from liftbench.checks.check import Check, Place
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, constraints
from liftbench.frame.every_case import EveryCase
from liftbench.loads.loading import Action, LineLoad, PatchLoad, PointLoad, by_position
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.placement import point
from liftbench.units import Array, Point

OWN_WEIGHT = "own weight"
_LEAST = 1.0
"""N."""


class Arrow(NamedTuple):
    """In the machine's axes, with the machine in the case's position."""

    name: str
    body: str
    point: Point
    force: Point
    of_joint: bool


CaseLoads = Mapping[tuple[str, str], tuple[Arrow, ...]]
"""By position and combination: all that is put on the machine, and what holds the bodies whose checks govern there."""


def case_loads(frame: FrameResult, checks: Iterable[Check]) -> CaseLoads:
    positions = {each.name: number for number, each in enumerate(frame.machine.positions)}
    combinations = {each.name: number for number, each in enumerate(frame.whole.combinations)}
    bodies: dict[tuple[str, str], set[str]] = {}
    for place in (each.place for each in checks):
        if place.position in positions and place.combination in combinations:
            bodies.setdefault((place.position, place.combination), set()).add(place.body)
    reader = _CaseReader(frame)
    return {
        case: tuple(each for each in found if np.linalg.norm(each.force) > _LEAST)
        for case, own in bodies.items()
        for at in [(positions[case[0]], combinations[case[1]])]
        for found in [(*reader.applied(*at), *(each for body in sorted(own) for each in reader.on(body, *at)))]
    }


def arrows_at(loads: CaseLoads, place: Place) -> list[Arrow]:
    every = loads.get((place.position, place.combination), ())
    return [each for each in every if each.body == place.body or not (each.of_joint or each.name == OWN_WEIGHT)]


class _CaseReader:
    def __init__(self, frame: FrameResult) -> None:
        self._frame, self._machine, self._loading = frame, frame.machine, frame.whole
        self._gravity, self._analysed = frame.whole.gravity(len(frame.machine.positions)), cache(frame.force)
        self._welded = {each.name for each in frame.machine.bodies}
        self._joints: dict[str, dict[Port, tuple[tuple[Spot, ...], int]]] = {}
        for terms in (each.terms for each in constraints(frame.machine)):
            for term, other in zip(terms, (*terms[1:], None), strict=True):
                if term.port and term.port.kind not in ("weld", "cylinder") and not term.turning:
                    self._joints.setdefault(term.port.body, {})[term.port] = term.spots, 1
                    if other and term.port.kind not in ("flange", "support"):
                        self._joints.setdefault(other.spots[0].body, {})[term.port] = term.spots, -1

    def applied(self, position: int, combination: int) -> Iterator[Arrow]:
        """One for each basic load on each body, at the middle of where it acts."""
        for basic, factor in zip(self._loading.basics, self._loading.factors[combination], strict=True):
            for body in dict.fromkeys(each.body for each in basic.actions if factor and each.body in self._welded):
                own = [each for each in basic.actions if each.body == body]
                forces = factor * np.array([by_position(each.force, len(self._gravity))[position] for each in own])
                if (sizes := np.linalg.norm(forces, axis=1)).any():
                    middle = np.average([middle_of(self._machine, each) for each in own], axis=0, weights=sizes)
                    yield _arrow(basic.name, body, self._placed(body, position, middle), forces.sum(axis=0))

    def on(self, body: str, position: int, combination: int) -> Iterator[Arrow]:
        """Its weight with what is fitted to it, and the force of each joint."""
        machine = self._machine
        if body in self._welded:
            masses = [(each.centroid, each.mass) for each in machine.part_of(body).pieces]
            masses += [(at.point, mass) for each in machine.fittings if each.body == body for at, mass in each.shares()]
            places, weights = zip(*masses, strict=True)
            weight = sum(weights) * self._gravity[position, combination]
            yield _arrow(OWN_WEIGHT, body, self._placed(body, position, np.average(places, 0, weights)), weight)
        yield from (joints := list(self._joint_forces(body, position, combination)))
        if rams := [each.name for each in machine.cylinders if body in (each.foot.name, each.head.name)]:
            places, forces = np.array([(each.point, each.force) for each in joints]).swapaxes(0, 1)
            yield _arrow(" and ".join(rams), body, places.mean(axis=0), -forces.sum(axis=0), True)

    def _joint_forces(self, body: str, position: int, combination: int) -> Iterator[Arrow]:
        for port, (spots, sign) in self._joints.get(body, {}).items():
            spare = combination >= len(self._frame.loading.combinations)
            force = (EveryCase.of(self._frame).forces[port] if spare else self._analysed(port))[position, combination]
            axes = self._machine.positions[position].placements[port.body]
            at = axes.to_parent(spots[position % len(spots)].point)
            yield _arrow(port.name if sign > 0 else port.body, body, at, sign * axes.turn(force), True)

    def _placed(self, body: str, position: int, place: Array) -> Array:
        return self._machine.positions[position].placements[body].to_parent(place)


def _arrow(name: str, body: str, at: Array, force: Array, of_joint: bool = False) -> Arrow:
    return Arrow(name, body, point(at.round(1)), point(force.astype(float).round(1)), of_joint)


def middle_of(machine: Machine, action: Action) -> Array:
    """In its body's axes."""
    if isinstance(action, PointLoad):
        return np.array(action.point)
    part = machine.part_of(action.body)
    if isinstance(action, LineLoad):
        return part.piece(action.piece).placement.to_parent((sum(action.stations) / 2, 0, 0))
    if isinstance(action, PatchLoad):
        sheet = part.piece(action.piece)
        return sheet.placement.to_parent((sum(action.x) / 2, sum(action.y) / 2, sheet.thickness / 2))
    return np.asarray(sum(share * np.array(part.piece(name).centroid) for name, share in action.shares))
