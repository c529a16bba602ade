"""The movement of a scissor stack, seen from the side. The origin is the base hinge, and x runs towards the rollers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liftbench.model.outline import Flat
from liftbench.model.placement import Placement
from liftbench.units import Array

STEEPEST_ARM = math.radians(75)
_SWEEP_STEPS = 41


class Link(NamedTuple):
    """A rigid level of the mechanism: the base, the deck, or the inner or outer arms of a stage (from 1)."""

    kind: str
    stage: int = 0


BASE, DECK = Link("base"), Link("deck")


class CylinderMount(NamedTuple):
    """A cylinder's pin, by its (x, z) in a link's axes."""

    link: Link
    place: Flat


@dataclass(frozen=True)
class Scissor:
    """An inner arm's origin is its lower pin, and an outer arm's is its upper pin: both are on the hinge side."""

    stages: int
    arm_length: float
    closed_angle: float
    raised_angle: float

    def angles(self, count: int) -> Array:
        return np.linspace(self.closed_angle, self.raised_angle, count)

    @cached_property
    def sweep(self) -> Array:
        return self.angles(_SWEEP_STEPS)

    def span(self, angle: float) -> float:
        """From the hinges to the rollers."""
        return self.arm_length * math.cos(angle)

    def height(self, angle: float) -> float:
        """From the base's pivots to the deck's."""
        return self.stages * self.arm_length * math.sin(angle)

    def links(self, kind: str) -> list[Link]:
        return [Link(kind, stage) for stage in range(1, self.stages + 1)]

    def placement(self, link: Link, angle: float) -> Placement:
        level, slope = self._level_and_slope(link)
        return Placement.sloped((0, 0, level * self.arm_length * math.sin(angle)), slope * angle)

    def mount(self, link: Link, share: float, offset: float) -> CylinderMount:
        """`share` of the arm length is measured from an arm's lower end, or from the hinge of the base or deck."""
        return CylinderMount(link, (self.arm_length * (1 - share if link.kind == "outer arm" else share), offset))

    def path(self, points: Array, of: Link, seen_from: Link) -> Array:
        """(step of the sweep, point, 2): where (x, z) points of one link pass in the axes of another."""
        (level, slope), (other_level, other_slope) = self._level_and_slope(of), self._level_and_slope(seen_from)
        angles = self.sweep[:, None]
        rise = (level - other_level) * self.arm_length * np.sin(angles)
        moved = ((points[:, 0] + 1j * points[:, 1]) * np.exp(1j * slope * angles) + 1j * rise) * np.exp(
            -1j * other_slope * angles
        )
        return np.stack([moved.real, moved.imag], axis=-1)

    def _level_and_slope(self, link: Link) -> tuple[int, int]:
        return {
            "base": (0, 0),
            "deck": (self.stages, 0),
            "inner arm": (link.stage - 1, 1),
            "outer arm": (link.stage, -1),
        }[link.kind]
