"""A machine: bodies, joints, and where the bodies are in each position."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from liftbench.model.joints import Cylinder, Fitting, Flange, Gauge, PadPair, Pin, Roller, Support
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement


@dataclass(frozen=True)
class Position:
    name: str
    description: str
    placements: Mapping[str, Placement]
    """By body name. The ground is z = 0."""
    raised: frozenset[str] = frozenset()
    """The names of the supports that are off the ground."""


@dataclass(frozen=True)
class Machine:
    name: str
    bodies: tuple[Body, ...]
    positions: tuple[Position, ...]
    """The positions analysed, in the order of a lift."""
    pins: tuple[Pin, ...] = ()
    rollers: tuple[Roller, ...] = ()
    cylinders: tuple[Cylinder, ...] = ()
    supports: tuple[Support, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    sweep: tuple[Position, ...] = ()
    """Closely spaced positions over the whole movement, for clearances and strokes."""
    least_gap: float = 5.0
    """The clearance wanted between bodies that move past one another."""
    fittings: tuple[Fitting, ...] = ()
    flanges: tuple[Flange, ...] = ()
    pads: tuple[PadPair, ...] = ()

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple({body.part.name: body.part for body in self.bodies}.values())

    def standing(self, position: Position) -> tuple[Support, ...]:
        return tuple(support for support in self.supports if support.name not in position.raised)

    def part_of(self, body: str) -> Part:
        return self._parts_by_body[body]

    def copies(self, part: Part) -> tuple[str, ...]:
        """The names of the bodies made from a part."""
        return tuple(body.name for body in self.bodies if body.part.name == part.name)

    @cached_property
    def _parts_by_body(self) -> dict[str, Part]:
        return {body.name: body.part for body in self.bodies}
