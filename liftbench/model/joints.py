"""How bodies hold one another and stand on the ground. A pin lies along the y axis of every body it joins."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.catalog.materials import Material
from liftbench.quantities import Point


@dataclass(frozen=True)
class Spot:
    """A point on a piece of a body, in the body's axes."""

    body: str
    piece: str
    point: Point


@dataclass(frozen=True)
class Seat(Spot):
    """A length of bore on which a pin bears; `point` is its middle."""

    width: float


@dataclass(frozen=True)
class Pin:
    """Keyed to the body of its first seat, in whose y its `ends` are given. It turns in the other bodies."""

    name: str
    diameter: float
    material: Material
    seats: tuple[Seat, ...]
    ends: tuple[float, float]

    @property
    def owner(self) -> str:
        return self.seats[0].body

    def at(self, y: float) -> Point:
        """A point of the pin's axis, in its owner's axes."""
        x, _, z = self.seats[0].point
        return x, y, z


@dataclass(frozen=True)
class Roller:
    """A wheel on a pin, captive between the flanges of a channel. It is guided by the channel's web, one way only."""

    name: str
    pin: Pin
    y: float
    diameter: float
    width: float
    track_body: str
    track: str


@dataclass(frozen=True)
class Cylinder:
    """Acts between the middles of two pins. Cylinders on one `circuit` share their pressure."""

    name: str
    circuit: str
    foot: Pin
    head: Pin
    bore: float
    rod: float
    eye_width: float
    eye_reach: float
    """From each pin's centre to where the barrel may begin."""
    dead_length: float
    """The closed length that is not stroke: piston, gland and eyes."""
    supply_pressure: float
    material: Material


@dataclass(frozen=True)
class Support(Spot):
    """A foot or wheel. `point` is on the ground, and the force reaches the plate `piece` through `footprint`."""

    name: str
    footprint: tuple[float, float]
    rating: float
    """kg."""
    wheel_diameter: float = 0.0
    anchored: bool = False
    """Bolted down, so that it can pull."""


@dataclass(frozen=True)
class Gauge:
    """A deflection: the weighted sum of the spots' vertical movements, limited to `span` over a rule's ratio."""

    name: str
    spots: tuple[tuple[Spot, float], ...]
    span: float
    rule: str
