"""The movements of a machine, and where its bodies are for given values of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

from liftbench.model.placement import Placement


@dataclass(frozen=True)
class Position:
    name: str
    description: str
    placements: Mapping[str, Placement]
    """By body name. The ground is z = 0."""
    raised: frozenset[str] = frozenset()
    """The names of the supports that are off the ground."""
    values: Mapping[str, float] = field(default_factory=dict)
    """Of each movement, by name."""


@dataclass(frozen=True)
class Movement:
    """Something that the operator controls, such as a height or an angle."""

    name: str
    low: float
    high: float
    unit: Literal["mm", "°"]

    @property
    def full_turn(self) -> bool:
        """Such a movement slews all that it carries about the upright."""
        return self.unit == "°" and self.high - self.low >= 360


class Motion(Protocol):
    """It is sent between processes with its machine, so it must be a plain value that can be pickled."""

    @property
    def movements(self) -> tuple[Movement, ...]: ...

    def position(self, values: Mapping[str, float]) -> Position:
        """`values` holds every movement, within its range. The position's own say where the machine had to stop."""
