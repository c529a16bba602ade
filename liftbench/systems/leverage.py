"""How fast the platform moves for each circuit's rod speed, from small steps all over the machine's range."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from liftbench.model.hardware import cylinder_ends
from liftbench.model.machine import Machine
from liftbench.model.motion import Movement
from liftbench.units import Array

_SAMPLES = 9
_STEP = 1e-4
"""Of a movement's range."""
_STILL = 1e-6
"""mm."""


@dataclass(frozen=True)
class Leverage:
    """The greatest travel of the platform, and of each following circuit's rod, over that of the circuit's own rod."""

    platform: float
    followers: Mapping[str, float]
    where: str
    """The values of the movements at which the platform is fastest."""


def leverages(machine: Machine, following: Collection[str]) -> dict[str, Leverage]:
    """By circuit. One that no movement drives on its own is left out."""
    floor = machine.platform
    if floor is None:
        return {}
    cylinders = {cylinder.circuit: cylinder for cylinder in machine.cylinders}

    def step(values: Mapping[str, float], movement: Movement) -> tuple[float, dict[str, float]]:
        """How far the platform and each rod go."""
        small, start = _STEP * (movement.high - movement.low), values[movement.name]
        other = start + small if start + small <= movement.high else start - small
        poses = (machine.pose(values), machine.pose({**values, movement.name: other}))
        before, after = (pose.placements[floor.body].to_parent(floor.point) for pose in poses)
        rods = {
            circuit: abs(_apart(*cylinder_ends(each, poses[0])) - _apart(*cylinder_ends(each, poses[1])))
            for circuit, each in cylinders.items()
        }
        return _apart(before, after), {circuit: travel for circuit, travel in rods.items() if travel > _STILL}

    middle = {each.name: (each.low + each.high) / 2 for each in machine.movements}
    driven = [each for each in machine.movements if step(middle, each)[1]]
    found: dict[str, Leverage] = {}
    for movement in driven:
        for values in _samples(movement, driven):
            travel, rods = step(values, movement)
            leading = [circuit for circuit in rods if circuit not in following]
            if len(leading) != 1:
                continue
            circuit = leading[0]
            best = found.get(circuit, Leverage(0.0, {}, ""))
            paces = {f: max(best.followers.get(f, 0.0), rods.get(f, 0.0) / rods[circuit]) for f in following}
            ratio = travel / rods[circuit]
            where = ", ".join(f"{each.name} {values[each.name]:.0f} {each.unit}" for each in driven).replace(" °", "°")
            found[circuit] = Leverage(max(ratio, best.platform), paces, where if ratio > best.platform else best.where)
    return found


def _samples(movement: Movement, driven: list[Movement]) -> Iterator[dict[str, float]]:
    """Along one movement, with the others at each end of theirs."""
    others = [each for each in driven if each is not movement]
    for corner in itertools.product(*((each.low, each.high) for each in others)):
        for value in np.linspace(movement.low, movement.high, _SAMPLES):
            yield {movement.name: float(value), **{each.name: end for each, end in zip(others, corner, strict=True)}}


def _apart(first: Array, second: Array) -> float:
    return float(np.linalg.norm(second - first))
