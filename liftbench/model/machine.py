"""A machine: bodies, joints, and where the bodies are in each position."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import TypeVar, cast

from liftbench.errors import DesignError
from liftbench.model.changes import Applied
from liftbench.model.joints import (
    BoltedJoint,
    Bolting,
    Cylinder,
    DeflectionLimit,
    Fitting,
    Flange,
    PadPair,
    Pin,
    Roller,
    Spot,
    Stop,
    Support,
)
from liftbench.model.motion import Motion, Movement, Position
from liftbench.model.parts import Body, Part
from liftbench.model.payloads import GoodsFloor, Hook
from liftbench.model.pose_grid import PoseGrid
from liftbench.model.running_gear import RunningGear
from liftbench.model.safety import Safety
from liftbench.units import Array

__all__ = ["Machine", "Position", "once_per_machine"]
T = TypeVar("T")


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
    deflection_limits: tuple[DeflectionLimit, ...] = ()
    sweep: tuple[Position, ...] = ()
    """Closely spaced positions over the whole movement, for clearances and strokes."""
    least_gap: float = 5.0
    """The clearance wanted between bodies that move past one another."""
    fittings: tuple[Fitting, ...] = ()
    flanges: tuple[Flange, ...] = ()
    pads: tuple[PadPair, ...] = ()
    running_gear: RunningGear | None = None
    assemblies: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Titles of the tree's groups, each with the names of its bodies and items."""
    motion: Motion | None = None
    platform: Spot | None = None
    """The middle of the top of the platform's floor."""
    envelope: tuple[tuple[float, float], ...] = ()
    """Of a machine that reaches out: the outline of where its floor's far edge can be, as (outreach, height)."""
    up_and_over: float = 0.0
    """Of a boom: the clear height under it, when it is level at the top of its riser."""
    pose_grid: PoseGrid | None = None
    """Where the frame analysis looks for further positions."""
    bolted: tuple[BoltedJoint, ...] = ()
    stops: tuple[Stop, ...] = ()
    floors: tuple[GoodsFloor, ...] = ()
    hooks: tuple[Hook, ...] = ()
    safety: Safety = field(default_factory=Safety)
    features: Applied = field(default_factory=Applied)

    @property
    def movements(self) -> tuple[Movement, ...]:
        return self.motion.movements if self.motion else ()

    def pose(self, values: Mapping[str, float]) -> Position:
        """The machine at these values of its movements. Any left out are as in the first position."""
        known = {movement.name: movement for movement in self.movements}
        for name, value in values.items():
            if name not in known:
                raise DesignError(f"{self.name} has no movement '{name}'. It has: {', '.join(known) or 'none'}.")
            low, high, unit = known[name].low, known[name].high, known[name].unit
            if not low - 1e-6 <= value <= high + 1e-6:
                raise DesignError(f"{name} cannot be {value:g} {unit}. It goes from {low:g} to {high:g} {unit}.")
        return self.motion.position({**self.positions[0].values, **values}) if self.motion else self.positions[0]

    def position(self, name: str) -> Position | None:
        """One of its own, or of its pose grid."""
        own = next((each for each in self.positions if each.name == name), None)
        return own or (self.pose_grid.named(name) if self.pose_grid else None)

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple({body.part.name: body.part for body in self.bodies}.values())

    def standing(self, position: Position) -> tuple[Support, ...]:
        return tuple(support for support in self.supports if support.name not in position.raised)

    def is_propped(self, position: Position) -> bool:
        return any(each.prop and each.name in position.landed for each in self.stops)

    @property
    def flange_joints(self) -> tuple[Flange | BoltedJoint, ...]:
        """Those that pass on every force and moment."""
        return (*self.flanges, *self.bolted)

    @property
    def boltings(self) -> tuple[Bolting, ...]:
        found = [each.bolting for each in self.supports] + [
            each for pin in self.pins for each in (pin.keeper, pin.end_screws)
        ]
        joints: list[Flange | PadPair] = [*self.flanges, *self.pads]
        return (*filter(None, found), *(each for joint in joints for each in joint.boltings))

    def bolt_places(self, joint: BoltedJoint, face: Spot) -> Array:
        """(bolt, 3), in the axes of one face's body."""
        placements = self.positions[0].placements
        return placements[face.body].to_local(placements[joint.faces[0].body].to_parent(joint.places))

    @property
    def following_circuits(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each.circuit for each in self.cylinders if each.follows))

    def along_pin(self, pin: Pin, seat: Spot) -> float:
        """The y on a pin of one of its seats."""
        placements = self.positions[0].placements
        return float(placements[pin.owner].to_local(placements[seat.body].at(*seat.point)) @ pin.axis)

    def pin(self, name: str) -> Pin:
        return next(each for each in self.pins if each.name == name)

    def part_of(self, body: str) -> Part:
        return self._parts_by_body[body]

    def copies(self, part: Part) -> tuple[str, ...]:
        """The names of the bodies made from a part."""
        return tuple(body.name for body in self.bodies if body.part.name == part.name)

    @cached_property
    def _parts_by_body(self) -> dict[str, Part]:
        return {body.name: body.part for body in self.bodies}


def once_per_machine(derive: Callable[[Machine], T]) -> Callable[[Machine], T]:
    """Keeps a frozen value with the machine that it comes from, as `cached_property` does. A changed copy has none."""
    key = f"{derive.__module__}.{derive.__qualname__}"

    @wraps(derive)
    def kept(machine: Machine) -> T:
        if key not in vars(machine):
            vars(machine)[key] = derive(machine)
        return cast("T", vars(machine)[key])

    return kept
