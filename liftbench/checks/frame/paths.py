"""Where every body and item is at each step of a machine's sweep."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liftbench.model.hardware import body_poses, hardware, poses_along
from liftbench.model.machine import Machine, Position, once_per_machine
from liftbench.model.placement import Placement
from liftbench.model.safety import FLOOR
from liftbench.units import Array, Mask

_JUMP = math.radians(20)
"""Nothing is known of the way between two steps that are turned further apart than this."""
_LONGEST_TURN = math.radians(5)
"""Over which a chord falls short of its arc by a thousandth of the radius."""


@dataclass(frozen=True)
class Paths:
    steps: tuple[Position, ...]
    joined: Mask
    """Whether a step leads on to the next, rather than the sweep starting again somewhere else."""
    rigid: Array
    """(group, step, 4, 4): the axes and the origin, as rows, of each group of bodies that move as one."""
    group: dict[str, int]
    inside: dict[str, Array]
    """(4, 4): each body's place in its group."""
    analysed: Array
    """(position, body, 4, 4): the bodies in the positions that are analysed."""

    def pose(self, body: str, step: int) -> Array:
        return np.asarray(self.inside[body] @ self.rigid[self.group[body], step])


def matrix(placement: Placement) -> Array:
    """It takes a row of local x, y, z and 1 to the parent's."""
    x, y, z = placement.axes
    return np.array([(*x, 0.0), (*y, 0.0), (*z, 0.0), (*placement.origin, 1.0)])


@once_per_machine
def sweep_paths(machine: Machine) -> Paths:
    steps = tuple(_filled_in(machine)) if machine.sweep else machine.positions
    placed = {**poses_along(machine, steps), FLOOR: np.tile(Placement().rows, (len(steps), 1, 1))}
    rigid: list[Array] = []
    movements: list[Array] = []
    group, inside = {}, {}
    carriers = {item.name: item.carrier for item in hardware(machine) if item.carrier and item.kind != "leg"}
    for roller in (each for each in machine.rollers if each.block):
        del carriers[roller.name]
    for name in (name for name in placed if name not in carriers):
        path = _path(placed[name])
        movement = np.linalg.inv(path[0]) @ path
        group[name] = next((n for n, each in enumerate(movements) if np.abs(each - movement).max() < 1e-6), len(rigid))
        if group[name] == len(rigid):
            rigid.append(path)
            movements.append(movement)
        inside[name] = path[0] @ np.linalg.inv(rigid[group[name]][0])
    for name, carrier in carriers.items():
        group[name], inside[name] = group[carrier], inside[carrier]
    onward = [_one_leg(*pair) if machine.sweep else pair[0].raised == pair[1].raised for pair in pairwise(steps)]
    joined = np.array(onward, bool) & (_turns(np.array(rigid)) < _JUMP)
    analysed = np.stack([_path(body_poses(body.name, machine.positions)) for body in machine.bodies], axis=1)
    return Paths(steps, np.append(joined, False), np.array(rigid), group, inside, analysed)


def _path(poses: Array) -> Array:
    return np.concatenate([poses, np.broadcast_to(np.eye(4)[:, 3:], (len(poses), 4, 1))], axis=-1)


def _turns(paths: Array) -> Array:
    """The most that any of the (body, step, 4, 4) paths turns, from each step to the next."""
    cosines = (np.einsum("bsij,bsij->bs", paths[:, 1:, :3], paths[:, :-1, :3]) - 1) / 2
    return np.asarray(np.arccos(np.clip(cosines.min(axis=0), -1, 1)))


def _one_leg(first: Position, second: Position) -> bool:
    return (first.name, first.raised) == (second.name, second.raised)


def _filled_in(machine: Machine) -> Iterator[Position]:
    """The sweep, with more steps where it turns far and the machine can be posed between them."""
    sweep, motion = machine.sweep, machine.motion
    turns = _turns(np.array([_path(body_poses(body.name, sweep)) for body in machine.bodies]))
    names = {movement.name for movement in machine.movements}
    for (first, second), turn in zip(pairwise(sweep), turns, strict=True):
        yield first
        if motion and _one_leg(first, second) and names == set(first.values) == set(second.values):
            for share in np.linspace(0, 1, math.ceil(turn / _LONGEST_TURN - 1e-6) + 1)[1:-1]:
                values = {name: float(at + share * (second.values[name] - at)) for name, at in first.values.items()}
                yield motion.position(values, first.name)
    yield sweep[-1]
