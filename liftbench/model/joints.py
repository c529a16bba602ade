"""How bodies hold one another and stand on the ground."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from liftbench.catalog.bearings import PlainBearing
from liftbench.catalog.bolts import Bolt
from liftbench.catalog.materials import Material
from liftbench.model.motion import Position
from liftbench.model.parts import Part
from liftbench.model.placement import Placement, Y, Z, point, unit
from liftbench.units import Array, Point

PIN_HEAD = 5.0
"""The room that a layout leaves beyond a pin's last seat, for its flag or a roller's guide washer."""
RUNNING_GAP = 1.0
"""Between the faces of two bodies on one pin."""
TOUCHING = 0.5
"""mm. A stop with less of a gap bears."""


def eye_diameter(pin: float) -> float:
    return round(1.75 * pin)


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
    axis: Point = Y
    bearing: PlainBearing | None = None
    blind: bool = False
    """The pin ends here, inside a long sleeve."""

    @cached_property
    def axes(self) -> Placement:
        """With y along the bore."""
        return Placement.about(self.point, self.axis)

    def radial(self, vectors: Array) -> Array:
        """The size of what (..., 3) forces or moments on its body have across the bore."""
        local = vectors @ self.axes.rotation
        return np.asarray(np.hypot(local[..., 0], local[..., 2]))


@dataclass(frozen=True)
class Bolting:
    """Like bolts that hold an item to a piece, in tapped holes or else `through` it, into the item or the floor."""

    name: str
    body: str
    piece: str
    holds: str
    """The name of the item."""
    places: tuple[Point, ...]
    """Where each bolt leaves what it clamps. These and the axis are in the body's axes."""
    axis: Point
    """The way in which they go in."""
    bolt: Bolt
    grip: float
    """The thickness that they clamp."""
    engaged: float
    """The length of thread beyond that."""
    access: Literal["open", "bench", "turned"] = "open"
    """They go in on the `bench`, before the two join the machine, or as a hole is `turned` over each."""
    through: bool = False

    @property
    def length(self) -> float:
        return self.grip + self.engaged

    @property
    def middle(self) -> Spot:
        return Spot(self.body, self.piece, point(np.mean(self.places, axis=0)))


@dataclass(frozen=True)
class Pin:
    """Keyed to the body of its first seat, and turning in the others. A `y` is along it, from that body's origin."""

    name: str
    diameter: float
    material: Material
    seats: tuple[Seat, ...]
    ends: tuple[float, float]
    bearing_type: str = ""
    """Of the bearings on it; empty for the design's own."""
    keeper: Bolting | None = None
    """What holds it in its owner: the screws of a flag on its end, or a grub screw through a boss."""
    end_screws: Bolting | None = None
    """Those that hold a flag to the pin's end, where it is not welded on."""

    @property
    def flag_end(self) -> int:
        """-1 or +1, or 0 without a flag."""
        return -round(np.dot(self.keeper.axis, self.axis)) if self.keeper else 0

    @property
    def owner(self) -> str:
        return self.seats[0].body

    @property
    def axis(self) -> Point:
        return self.seats[0].axis

    def bore(self, seat: Seat) -> float:
        """Of the metal round it there."""
        return seat.bearing.outside if seat.bearing else self.diameter

    def is_alone(self, seat: Seat) -> bool:
        """With no second seat in its body, this one keeps that from tilting on the pin."""
        return sum(other.body == seat.body for other in self.seats) == 1

    def at(self, y: float) -> Point:
        """A point of the pin's axis, in its owner's axes."""
        return self._axes.at(0.0, y, 0.0)

    @cached_property
    def _axes(self) -> Placement:
        first = self.seats[0]
        return Placement(point(first.point - np.dot(first.point, first.axis) * np.array(first.axis)), first.axes.axes)


@dataclass(frozen=True)
class SlideBlock:
    """A block of plastic in place of a wheel. The pressures are in MPa. The values given are those of cast nylon."""

    length: float
    strength: float = 60.0
    sliding_pressure: float = 15.0
    friction: float = 0.2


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
    bearing: PlainBearing | None = None
    block: SlideBlock | None = None
    """Its height is the `diameter`."""
    latch: float = 0.0
    """The diameter of a plunger beside it that locks into the track, wherever it stops."""

    @property
    def bore(self) -> float:
        return self.bearing.outside if self.bearing else self.journal

    @property
    def reach(self) -> float:
        """Along its track, to each side of its pin."""
        return self.block.length / 2 if self.block else 0.0

    @property
    def journal(self) -> float:
        """The diameter to which its pin is turned down under it."""
        return self.bearing.bore if self.bearing else self.pin.diameter


@dataclass(frozen=True)
class Cylinder:
    """Acts between two pins. Cylinders on one `circuit` share their pressure."""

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
    wall: float = 0.0
    """Of the barrel; 0 takes the usual one for the bore."""
    offsets: tuple[float, float] = (0.0, 0.0)
    """Along the foot's and the head's pin, from its middle to the eye's."""
    follows: bool = False
    """It moves only to keep the platform level while another one works."""
    bearings: tuple[PlainBearing | None, PlainBearing | None] = (None, None)
    """In the foot's and the head's eye."""

    @property
    def eyes(self) -> tuple[tuple[Pin, float], tuple[Pin, float]]:
        """The foot's and the head's pin, each with the y of the eye's middle."""
        foot, head = self.foot, self.head
        return (foot, sum(foot.ends) / 2 + self.offsets[0]), (head, sum(head.ends) / 2 + self.offsets[1])


@dataclass(frozen=True)
class RingRating:
    """What a slewing ring's maker allows with no other load on it, in N and Nmm. The torque is its drive's."""

    thrust: float
    moment: float
    torque: float


@dataclass(frozen=True)
class Flange:
    """A slewing ring or a rotary actuator, which passes on every force and moment.

    Each face is the ring's centre, on a plate. The two may be some way apart, with a bearing between them.
    """

    name: str
    faces: tuple[Spot, Spot]
    diameter: float
    width: float = 40.0
    """Of the ring of plate that the bolts clamp."""
    axis: Point = Z
    """In the first body's axes."""
    rating: RingRating | None = None
    """None where the machine's own systems check it."""
    boltings: tuple[Bolting, ...] = ()
    """One into each face."""


@dataclass(frozen=True)
class BoltedJoint:
    """Bolts through two plates that lie against one another. Each face is the middle of the bolts, where those meet."""

    name: str
    faces: tuple[Spot, Spot]
    axis: Point
    """From the first plate to the second. This and the `places` are in the first body's axes."""
    places: tuple[Point, ...]
    bolt: Bolt


@dataclass(frozen=True)
class Prop:
    """A flat bar that is swung between the faces of a stop. It is drawn by the fitting that has the stop's name."""

    depth: float
    thickness: float
    length: float
    material: Material
    swung: Placement
    """From where it is stowed to where it is in use, in the axes of the body that carries it."""


@dataclass(frozen=True)
class LockRam:
    """Its valve holds it in every position but one, in which it gives way freely."""

    bore: float
    rating: float
    """MPa."""
    free_in: str


@dataclass(frozen=True)
class Stop:
    """A face of one body that can push on a face of another, and never pulls."""

    name: str
    faces: tuple[Spot, Spot]
    normal: Point
    """Out of the second face, in its body's axes."""
    size: float
    """The side of the square on which they bear."""
    landing: bool = False
    """It bears only in the positions that are `landed` on it."""
    prop: Prop | None = None
    buffer: float = 0.0
    """The thickness of a plastic pad between the faces. It is drawn by the fitting that has the stop's name."""
    ram: LockRam | None = None
    """It takes the place of that pad, and the `buffer` is its length."""

    def bears(self, position: Position) -> bool:
        if self.ram and position.name == self.ram.free_in:
            return False
        return self.name in position.landed if self.landing else self.gap(position.placements) <= TOUCHING

    def contact(self, placements: Mapping[str, Placement]) -> Point:
        """Where the second face is pressed, in the axes of its body."""
        first, second = self.faces
        if self.prop:
            return second.point
        above = placements[second.body].to_local(placements[first.body].at(*first.point))
        return point(above - np.multiply(self.normal, self.buffer))

    def gap(self, placements: Mapping[str, Placement]) -> float:
        return float(np.subtract(self.contact(placements), self.faces[1].point) @ self.normal)


@dataclass(frozen=True)
class PadPair:
    """Two wear pads on one body, at opposite walls of a member of another that slides along its own length.

    Each face is the middle of a pad, on the piece that holds it. The pair holds the member both ways along the line
    between the faces, and only one pad bears at a time. The member may run between the pads or round them.
    """

    name: str
    faces: tuple[Spot, Spot]
    track_body: str
    track: str
    length: float
    width: float
    thickness: float
    young: float
    strength: float
    """Of the pads' material, in compression."""
    inside: bool = False
    """The pads run inside the member, so each pushes it away from the other."""
    friction: float = 0.0
    boltings: tuple[Bolting, ...] = ()
    """One for each pad."""

    @property
    def body(self) -> str:
        return self.faces[0].body

    @property
    def middle(self) -> Point:
        return point(np.add(self.faces[0].point, self.faces[1].point) / 2)

    @property
    def direction(self) -> Point:
        """Of the force that the member puts on the first pad, in the pads' body's axes."""
        return point(unit(np.subtract(self.faces[0].point, self.faces[1].point)) * (-1 if self.inside else 1))


@dataclass(frozen=True)
class Fitting:
    """An item that is drawn and weighed, but not meshed. `part` is in the axes of `body`."""

    name: str
    part: Part
    body: str
    mounts: tuple[Spot, ...]
    """Where its weight reaches the body."""
    reach: float = 60.0
    """How far round each mount it bears."""
    made: bool = False
    """It is cut and welded to a drawing of its own, and not bought."""

    def shares(self) -> list[tuple[Spot, float]]:
        """The kg on each mount, by the lever rule in x and y. The spots are moved to carry what lever is left."""
        places, centroid = np.array([mount.point for mount in self.mounts]), np.array(self.part.centroid)
        arms = (places - places.mean(axis=0))[:, :2]
        shares = 1 / len(places) + np.linalg.lstsq(arms.T, (centroid - places.mean(axis=0))[:2], rcond=1e-3)[0]
        moved = places + centroid - shares @ places
        return [
            (Spot(mount.body, mount.piece, point(place)), float(share) * self.part.mass)
            for mount, place, share in zip(self.mounts, moved, shares, strict=True)
        ]


@dataclass(frozen=True)
class Jack:
    """An outrigger's cylinder, which stands upright on a round pad."""

    bore: float
    rod: float
    stroke: float
    pad_diameter: float
    wall: float = 0.0
    """Of its barrel; 0 for the usual one."""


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
    mount: Point | None = None
    """The middle of `footprint`, where a hub or a jack is bolted on. Without it, the plate's point nearest `point`."""
    contact: tuple[float, float] = (0.0, 0.0)
    """The patch on the ground, along x and across; zero where it is not known."""
    tyre_width: float = 0.0
    """Zero for a castor."""
    jack: Jack | None = None
    bolting: Bolting | None = None
    """Of its hub, jack or castor, or its anchors."""

    @property
    def contact_area(self) -> float:
        return self.contact[0] * self.contact[1] * (math.pi / 4 if self.jack else 1.0)


@dataclass(frozen=True)
class DeflectionLimit:
    """A deflection: the weighted sum of the spots' vertical movements, limited to `span` over a rule's ratio."""

    name: str
    spots: tuple[tuple[Spot, float], ...]
    span: float
    rule: str
    allowance: float = 0.0
    """What may be there already, such as the error of a levelling control."""
