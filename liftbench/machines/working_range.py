"""What a load chart is drawn against, and the machine when it keeps within a part of that."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from liftbench.errors import DesignError
from liftbench.model.machine import Machine
from liftbench.model.motion import ON_WHEELS, Motion, Position, Stance

SAME_STOP = 0.5
"""mm."""


@dataclass(frozen=True)
class WorkingRange:
    name: str
    start: float
    stops: tuple[float, ...]
    """Ascending, in mm. The last is the end of the range."""
    within: Callable[[Any, float], Machine]
    """From a design that differs at most in its loads and systems, and a stop. Its parts are as they were."""


def along_movement(machine: Machine, count: int) -> WorkingRange:
    """Of a machine that only rises or slides, with about `count` stops at round figures of its first movement."""
    if not machine.motion or machine.pose_grid or {each.unit for each in machine.movements} != {"mm"}:
        raise DesignError(f"{machine.name} has no height or outreach to chart its load against.")
    movement = machine.movements[0]
    stops = round_stops(movement.low, movement.high, count)
    within = partial(_up_to, machine, _with_stops(machine, machine.motion, stops))
    return WorkingRange(movement.name, movement.low, stops, within)


def round_stops(low: float, high: float, count: int) -> tuple[float, ...]:
    step = (high - low) / count
    figure = 100.0 if step > 600 else 50.0 if step > 150 else 10.0
    between = {figure * round((low + step * number) / figure) for number in range(1, count)}
    return (*sorted(stop for stop in between if low + SAME_STOP < stop < high - 10), round(high, 3))


def _with_stops(machine: Machine, motion: Motion, stops: tuple[float, ...]) -> tuple[Position, ...]:
    """Its own positions and one at each stop: on each set of supports, and at each value of any other movement."""

    def kind(position: Position) -> tuple[frozenset[str], tuple[tuple[str, float], ...]]:
        return position.raised, tuple(position.values.items())[1:]

    found: list[Position] = []
    for raised, others in dict.fromkeys(map(kind, machine.positions)):
        own = [position for position in machine.positions if kind(position) == (raised, others)]
        values, stance = list(map(_value, own)), motion
        suffix = "".join(f", {name} {value:.0f} mm" for name, value in others if value)
        if raised != motion.stance.raised:
            stance, suffix = motion.on(Stance(own[0].placements[machine.bodies[0].name], raised)), suffix + ON_WHEELS
        for stop in stops:
            if values[0] < stop < values[-1] and min(abs(stop - value) for value in values) > SAME_STOP:
                pose = {motion.movements[0].name: stop, **dict(others)}
                own.append(stance.position(pose, f"stop at {stop:.0f} mm{suffix}"))
        found += sorted(own, key=_value)
    return tuple(found)


def _up_to(machine: Machine, positions: tuple[Position, ...], _: object, stop: float) -> Machine:
    return replace(machine, positions=tuple(each for each in positions if _value(each) <= stop + SAME_STOP))


def _value(position: Position) -> float:
    return next(iter(position.values.values()))
