"""A machine's safety equipment, and the gaps that must leave room for a finger or a foot."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Section
from liftbench.model.joints import Spot
from liftbench.model.motion import HEIGHT, Position
from liftbench.model.placement import Placement

FLOOR, TRIP_FRAME, GATE, STEPS = "floor", "trip frame", "gate", "boarding steps"
BATTERY_TRAY = "battery tray"
Gathered = tuple[tuple[str, str | None], ...]
"""Bodies or items, each with one of its pieces, or with None for all."""


@dataclass(frozen=True)
class SafetyGap:
    """Two sets of pieces that pass or approach one another, and the rule value that they must keep between them."""

    name: str
    first: Gathered
    second: Gathered
    rule: str


@dataclass(frozen=True)
class TripFrame:
    """It is drawn by the fitting of that name."""

    travel: float
    """How far it can give before it meets the deck."""


@dataclass(frozen=True)
class LiftingEye:
    """A long eye bolt, which is screwed down into a plate to move the machine, and then taken out."""

    spot: Spot
    size: float
    reach: float
    """From the plate to its collar."""
    lever: float
    """From its axis to the weld that holds the plate."""


@dataclass(frozen=True)
class ForkPocket:
    spot: Spot
    """The middle of its longest span."""
    span: float


@dataclass(frozen=True)
class TieDown:
    """A hole for a lashing hook, near a plate's free corner."""

    name: str
    spot: Spot
    edge: float
    """The metal beside the hole."""
    lever: float
    """From the hole to the weld that holds the plate."""


@dataclass(frozen=True)
class PotholeGuards:
    """A bar along each side, between the wheels. It swings down about its top edge.

    It has a lever at each end, with a plunger that then drops into a hole in the plate that holds the hinge.
    """

    body: str
    swings: tuple[tuple[str, Placement], ...]
    """The fitting that draws each as it is stowed, and what takes that to where it is in use."""
    down_above: float
    """The floor's height above which they are down."""
    clearance: float
    """That they then leave over the ground."""
    setback: tuple[float, float]
    """From the rear and the front axle to their hinges."""
    inset: float
    """From the tyres' middles, towards that of the machine."""
    bar: Section
    material: Material
    pin_diameter: float
    """Of the hinges and the plungers. Each hole has half as much metal round it."""
    hinges: tuple[Spot, ...]
    lever: Section
    lever_length: float
    end_gap: float
    """Between a lever and its plate."""

    def are_down(self, position: Position) -> bool:
        return position.values.get(HEIGHT, 0.0) > self.down_above


@dataclass(frozen=True)
class Safety:
    gaps: tuple[SafetyGap, ...] = ()
    trip_frame: TripFrame | None = None
    eyes: tuple[LiftingEye, ...] = ()
    burst_valves: bool = False
    """Each cylinder has one in its port."""
    in_pit: bool = False
    guards: PotholeGuards | None = None
    fork_pockets: tuple[ForkPocket, ...] = ()
    tie_downs: tuple[TieDown, ...] = ()
