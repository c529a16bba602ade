"""The heights at which a scissor lift is analysed: evenly spaced ones, and those that the designer adds."""

from __future__ import annotations

import math
import re

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import parse_number
from liftbench.machines.components.stack_motion import StackMotion
from liftbench.machines.scissor_lift.design import ScissorLift

ON_WHEELS = " on wheels"
"""Ends the name of a position in which a machine with outriggers does not use them."""
_LEAST_POSITIONS = 3
_SAME_HEIGHT = 1.0


def named_angles(design: ScissorLift, motion: StackMotion) -> list[tuple[str, float]]:
    """The name and the arms' slope of each position, from the lowest."""
    angles = [(f"P{n}", float(angle)) for n, angle in enumerate(motion.scissor.angles(design.positions), start=1)]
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
        for other, angle in angles:
            if abs(motion.height(angle) - height) < _SAME_HEIGHT:
                raise DesignError(f"{key}: {height:g} mm is analysed already, as {other}. Leave it out.", key)
        angles.append((name, motion.angle(height)))
    if len(angles) < _LEAST_POSITIONS:
        raise DesignError(
            f"positions {design.positions} analyses only the ends of the stroke. Raise it, or add extra_positions.",
            "positions",
        )
    return sorted(angles, key=lambda entry: entry[1])
