"""A cylinder's force by virtual work, which a checker can repeat with a calculator."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from liftbench.frame.analysis import FrameResult
from liftbench.loads.balance import Masses
from liftbench.loads.loading import BasicLoad, by_position
from liftbench.model.hardware import barrel_name, cylinder_ends, cylinder_lengths, poses_along, rod_name
from liftbench.model.joints import Cylinder
from liftbench.model.machine import Machine, Position
from liftbench.model.motion import Movement
from liftbench.study.case_loads import middle_of
from liftbench.units import Array

_STEP = 1e-3
"""Of a movement's range, to each side."""
_LEAST_STROKE = 1e-3


class Work(NamedTuple):
    name: str
    factor: float
    force: float
    """N, without the factor."""
    travel: float
    """mm that it is moved against its own direction, for each mm of stroke."""

    @property
    def push(self) -> float:
        return self.factor * self.force * self.travel


@dataclass(frozen=True)
class VirtualWork:
    movement: Movement
    values: tuple[float, float]
    """Of that movement, in the two poses that are compared."""
    lengths: tuple[float, float]
    sharing: int
    """The cylinders on its circuit."""
    works: tuple[Work, ...]

    @property
    def push(self) -> float:
        return sum(each.push for each in self.works) / self.sharing


def virtual_work(frame: FrameResult, cylinder: Cylinder, position: int, combination: int) -> VirtualWork | None:
    """With rigid bodies. None if no movement is this cylinder's own, or if stops take some of the load."""
    machine, pose = frame.machine, frame.machine.positions[position]
    for movement in () if machine.is_propped(pose) else machine.movements:
        start, small = pose.values[movement.name], _STEP * (movement.high - movement.low)
        values = max(start - small, movement.low), min(start + small, movement.high)
        if values[1] <= values[0] or not machine.motion:
            continue
        before, after = (machine.motion.position({**pose.values, movement.name: each}) for each in values)
        lengths = {each: cylinder_lengths(machine, each, (before, after)) for each in machine.cylinders}
        strokes = {each: float(last - first) for each, (first, last) in lengths.items()}
        driven = [each for each in machine.cylinders if not each.follows]
        leader = max(driven, key=lambda each: abs(strokes[each]), default=None)
        if not leader or leader.circuit != cylinder.circuit or abs(stroke := strokes[cylinder]) < _LEAST_STROKE:
            continue
        factors = frame.loading.combinations[combination].factors
        acting = (each for each in frame.loading.basics if factors.get(each.name))
        works = [
            Work(name, factors[name], force, -work / force / stroke)
            for name, force, work in _works(machine, acting, position, before, after)
        ]
        for other, moved in strokes.items():
            if other.circuit != cylinder.circuit and abs(moved) > _LEAST_STROKE * abs(stroke):
                push = float(frame.push(other.name)[position, combination])
                works.append(Work(f"push of the {other.name}", 1.0, push, -moved / stroke))
        sharing = sum(each.circuit == cylinder.circuit for each in machine.cylinders)
        return VirtualWork(movement, values, tuple(lengths[cylinder]), sharing, tuple(works))
    return None


def _works(
    machine: Machine, basics: Iterable[BasicLoad], position: int, before: Position, after: Position
) -> Iterator[tuple[str, float, float]]:
    """Of each load that has any forces: its name, their size and their work."""
    poses, count = poses_along(machine, [before, after]), len(machine.positions)
    kg, moved = Masses(machine, [before]).kg, _centres(machine, after) - _centres(machine, before)
    for basic in basics:
        gravity = by_position(basic.gravity, count)[position]
        size, work = float(kg.sum() * np.linalg.norm(gravity)), float(kg @ moved @ gravity)
        for action in basic.actions:
            force, (first, last) = by_position(action.force, count)[position], poses[action.body]
            size += float(np.linalg.norm(force))
            work += float((*middle_of(machine, action), 1.0) @ (last - first) @ force)
        if size:
            yield basic.name, size, work


def _centres(machine: Machine, position: Position) -> Array:
    """Half of each cylinder hangs on each of its pins, as in the frame."""
    masses, halves = Masses(machine, [position]), dict[str, Array]()
    for each in machine.cylinders:
        halves |= dict.fromkeys((barrel_name(each), rod_name(each)), np.mean(cylinder_ends(each, position), axis=0))
    return np.array([halves.get(name, at) for name, at in zip(masses.names, masses.centres[0], strict=True)])
