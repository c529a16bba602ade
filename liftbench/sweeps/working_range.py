"""What a load chart is drawn against, and the machine when it keeps within a part of that."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from liftbench.errors import DesignError
from liftbench.machines import boom_lift
from liftbench.machines.boom_lift.motion import BoomMotion
from liftbench.machines.components.stack_motion import HEIGHT, StackMotion
from liftbench.machines.scissor_lift.heights import ON_WHEELS
from liftbench.model.machine import Machine, Position

_SAME = 0.5
"""mm."""


@dataclass(frozen=True)
class WorkingRange:
    name: str
    start: float
    stops: tuple[float, ...]
    """Ascending, in mm. The last is the end of the range."""
    within: Callable[[Any, float], Machine]
    """From a design that differs at most in its loads and systems, and a stop. Its parts are as they were."""


def working_range(machine: Machine, count: int) -> WorkingRange:
    """With about `count` stops, at round figures."""
    motion = machine.motion
    if isinstance(motion, StackMotion):
        low, high = motion.movements[0].low, motion.movements[0].high
        stops = _stops(low, high, count)
        return WorkingRange(HEIGHT, low, stops, partial(_up_to, machine, _with_stops(machine, motion, stops)))
    if isinstance(motion, BoomMotion):
        # The boom comes through level on its way up, so no load can be kept nearer than it is then, drawn in
        high = max(outreach for outreach, _ in machine.envelope)
        low = 10.0 * math.ceil((high - motion.linkage.design.telescope_stroke) / 10 + 0.01)
        return WorkingRange("outreach", 0.0, (low, *_stops(low, high, count - 1)), partial(_out_to, high))
    raise DesignError(f"{machine.name} has no height or outreach to chart its load against.")


def _stops(low: float, high: float, count: int) -> tuple[float, ...]:
    step = (high - low) / count
    figure = 100.0 if step > 600 else 50.0 if step > 150 else 10.0
    between = {figure * round((low + step * number) / figure) for number in range(1, count)}
    return (*sorted(stop for stop in between if low + _SAME < stop < high - 10), round(high, 3))


def _with_stops(machine: Machine, motion: StackMotion, stops: tuple[float, ...]) -> tuple[Position, ...]:
    """The machine's own positions and one at each stop, on each set of supports that it may rise on."""
    found: list[Position] = []
    for raised in dict.fromkeys(position.raised for position in machine.positions):
        own = [position for position in machine.positions if position.raised == raised]
        heights, stance, suffix = [position.values[HEIGHT] for position in own], motion, ""
        if raised != motion.raised:
            hinge, suffix = own[0].placements[machine.supports[0].body], ON_WHEELS
            stance = replace(motion, hinge=hinge, raised=raised, label=motion.label.partition(",")[0])
        for stop in stops:
            if heights[0] < stop < heights[-1] and min(abs(stop - height) for height in heights) > _SAME:
                own.append(stance.at(f"stop at {stop:.0f} mm{suffix}", stance.angle(stop)))
        found += sorted(own, key=lambda position: position.values[HEIGHT])
    return tuple(found)


def _up_to(machine: Machine, positions: tuple[Position, ...], _: object, stop: float) -> Machine:
    return replace(machine, positions=tuple(each for each in positions if each.values[HEIGHT] <= stop + _SAME))


def _out_to(furthest: float, design: boom_lift.BoomLift, stop: float) -> Machine:
    return boom_lift.build(design, stop if stop < furthest - _SAME else None)
