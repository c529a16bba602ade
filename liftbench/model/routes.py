"""The positions in which a machine is analysed, and the sweep over which its gaps are checked, from its movements."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from liftbench.errors import DesignError
from liftbench.model.joints import TOUCHING
from liftbench.model.machine import Machine
from liftbench.model.motion import Motion, Movement, PoseValues
from liftbench.model.pose_grid import PoseGrid

_WIDEST_TURN, _SWEPT_TURN, _SEARCHED_TURN = 45.0, 4.0, 11.25
"""Degrees in a step."""
_SWEPT_STEPS, _SEARCHED_STEPS = 20, 8


def with_positions(machine: Machine, motion: Motion, count: int) -> Machine:
    """One movement gets `count` positions. With several, the route visits each corner of their ranges in turn."""
    movements = motion.movements
    _refuse_faults(motion)
    route: list[PoseValues] = [{each.name: each.low for each in movements}]
    # Gray's code, in which one movement goes at a time
    for step in range(1, 2 ** len(movements)):
        movement = movements[(step & -step).bit_length() - 1]
        steps = _steps(movement, count - 1 if len(movements) == 1 else 2, _WIDEST_TURN)
        route += list(_leg(route[-1], movement, steps))[1:]
    swept = [
        (movement.name + f" {number}" * any(start[each.name] != each.low for each in movements), values)
        for number, (start, movement) in enumerate(_edges(movements))
        for values in _leg(start, movement, _steps(movement, _SWEPT_STEPS, _SWEPT_TURN))
    ]
    counts = tuple(_steps(each, _SEARCHED_STEPS, _SEARCHED_TURN) + 1 for each in movements)
    return replace(
        machine,
        positions=motion.positions([(f"P{number}", values) for number, values in enumerate(route, start=1)]),
        sweep=motion.positions(swept) if swept else (),
        motion=motion,
        pose_grid=PoseGrid((motion,), counts, tuple(route)) if len(movements) > 1 else None,
    )


def with_landing(machine: Machine) -> Machine:
    """One that has landing stops begins on them, and is then in the same pose on its cylinders."""
    if not (stops := [each for each in machine.stops if each.landing]):
        return machine
    first = machine.positions[0]
    if machine.pose_grid or not machine.movements or any(each.gap(first.placements) > TOUCHING for each in stops):
        raise DesignError(f"The {stops[0].name} is a landing, so it needs one movement that is drawn at its low end.")
    names = frozenset(each.name for each in stops)
    landed = replace(first, name="P0", description=f"{first.description}, on its stops", landed=names)
    return replace(machine, positions=(landed, *machine.positions))


def _refuse_faults(motion: Motion) -> None:
    drawn = {each.name: value for each, value in zip(motion.movements, motion.datums, strict=True)}
    ways: list[tuple[PoseValues, PoseValues]] = [
        (drawn, {**drawn, each.name: end}) for each in motion.movements for end in (each.low, each.high)
    ]
    ways += [(start, {**start, each.name: each.high}) for start, each in _edges(motion.movements) if len(drawn) > 1]
    for start, end in ways:
        if found := motion.fault(start, end):
            fault, values = found
            raise DesignError(
                f"The machine cannot reach {motion.described(end)}. It comes to a {fault.kind} at "
                f"{motion.described(values)}, where {fault.cause}. Shorten that movement, or move a pin."
            )


def _edges(movements: tuple[Movement, ...]) -> Iterator[tuple[PoseValues, Movement]]:
    """Each movement from its low end, with every other at each of its ends."""
    for movement in movements:
        for corner in product(*((each.low,) if each is movement else (each.low, each.high) for each in movements)):
            yield dict(zip((each.name for each in movements), corner, strict=True)), movement


def _leg(start: PoseValues, movement: Movement, steps: int) -> Iterator[PoseValues]:
    first = start[movement.name]
    last = movement.high if first == movement.low else movement.low
    return ({**start, movement.name: float(value)} for value in np.linspace(first, last, steps + 1))


def _steps(movement: Movement, least: int, widest: float) -> int:
    return max(least, math.ceil((movement.high - movement.low) / widest) if movement.unit == "°" else 0)
