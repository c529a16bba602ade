"""The heights at which a scissor lift is analysed: evenly spaced ones, and those that the designer adds."""

from __future__ import annotations

import math
import re

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import parse_number
from liftbench.machines.components.stack import Stack
from liftbench.machines.scissor_lift.design import ScissorLift
from liftbench.model.motion import ON_WHEELS, Motion

_LEAST_POSITIONS = 3
_SAME_HEIGHT = 1.0


def named_heights(design: ScissorLift, stack: Stack, motion: Motion) -> list[tuple[str, float]]:
    """The name and the floor's height of each position, from the lowest."""
    even = stack.heights(motion, stack.layout.scissor.angles(design.positions))
    heights = [(f"P{number}", height) for number, height in enumerate(even, start=1)]
    low, high = motion.movements[0].low, motion.movements[0].high
    for name, text in design.extra_positions:
        key = f"extra_positions.{name}"
        if re.fullmatch(r"P\d+", name) or name.endswith(ON_WHEELS):
            raise DesignError(f"{key}: LiftBench names its own positions like that. Choose another name.", key)
        try:
            height = parse_number(text, Kind.LENGTH, (low, high))
        except DesignError as error:
            raise DesignError(f"{key}: {error}", key) from error
        if not low <= height <= high:
            raise DesignError(
                f"{key}: the floor never stands at {height:g} mm. It moves from {math.ceil(low)} to {high:g} mm.", key
            )
        for other, taken in heights:
            if abs(taken - height) < _SAME_HEIGHT:
                raise DesignError(f"{key}: {height:g} mm is analysed already, as {other}. Leave it out.", key)
        heights.append((name, height))
    if len(heights) < _LEAST_POSITIONS:
        raise DesignError(
            f"positions {design.positions} analyses only the ends of the stroke. Raise it, or add extra_positions.",
            "positions",
        )
    return sorted(heights, key=lambda entry: entry[1])
