"""Where the bodies of a scissor machine are at each height of its floor."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from liftbench.machines.components.scissor import Link, Scissor
from liftbench.model.motion import Movement, Position
from liftbench.model.placement import Placement

HEIGHT = "height"


@dataclass(frozen=True)
class StackMotion:
    scissor: Scissor
    bodies: tuple[tuple[str, Link, float], ...]
    """The name of each, its link, and the y of its origin."""
    hinge: Placement
    """Of the base."""
    deck_depth: float
    """From the deck's pivots to its top."""
    label: str
    """Says where the floor is, given its height."""
    raised: frozenset[str] = frozenset()

    @property
    def frames(self) -> float:
        """The floor's height less the stack's."""
        return self.hinge.origin[2] + self.deck_depth

    @property
    def movements(self) -> tuple[Movement, ...]:
        low, high = (self.height(angle) for angle in (self.scissor.closed_angle, self.scissor.raised_angle))
        return (Movement(HEIGHT, low, high, "mm"),)

    def height(self, angle: float) -> float:
        return self.frames + self.scissor.height(angle)

    def angle(self, height: float) -> float:
        return math.asin((height - self.frames) / (self.scissor.stages * self.scissor.arm_length))

    def at(self, name: str, angle: float) -> Position:
        placements = {
            body: self.hinge @ Placement((0.0, y, 0.0)) @ self.scissor.placement(link, angle)
            for body, link, y in self.bodies
        }
        height = self.height(angle)
        return Position(name, self.label.format(height), placements, self.raised, {HEIGHT: height})

    def position(self, values: Mapping[str, float]) -> Position:
        return self.at("posed", self.angle(values[HEIGHT]))
