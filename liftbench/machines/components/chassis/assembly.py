"""Puts a chassis under two rails."""

from __future__ import annotations

from dataclasses import dataclass, replace

from liftbench.errors import DesignError
from liftbench.machines.components.chassis.bearers import MountingFace, add_axle, add_free_axle
from liftbench.machines.components.chassis.design import ChassisDesign
from liftbench.machines.components.chassis.equipment import bay_sizes, equipment, room_between_wheels
from liftbench.machines.components.chassis.mount_bolts import hub_bolts
from liftbench.machines.components.chassis.outriggers import add_outriggers
from liftbench.machines.components.chassis.site import ENDS, Site
from liftbench.machines.components.chassis.steering import drive_fittings, hub_name, steering_fitting, steering_of
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import Fitting, Support
from liftbench.model.motion import Stance
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement
from liftbench.model.running_gear import RunningGear, Steering
from liftbench.model.weldment import Weldment

_CONTACT_OVER_DIAMETER = 0.3


@dataclass(frozen=True)
class Chassis:
    supports: tuple[Support, ...]
    fittings: tuple[Fitting, ...]
    running_gear: RunningGear
    ground: float
    """The z of the bottom of the tyres, in the body's axes."""
    site: Site
    free_axle: Member | None = None

    @property
    def on_wheels(self) -> Stance:
        return Stance(Placement((0.0, 0.0, -self.ground)), frozenset(each.name for each in self.supports if each.jack))

    @property
    def on_outriggers(self) -> Stance | None:
        if not (legs := [each for each in self.supports if each.jack]):
            return None
        wheels = frozenset(each.name for each in self.supports if not each.jack)
        return Stance(Placement((0.0, 0.0, -legs[0].point[2])), wheels)

    @property
    def working(self) -> Stance:
        return self.on_outriggers or self.on_wheels

    @property
    def names(self) -> tuple[str, ...]:
        """Of its body, wheels, legs and fittings, as one of a machine's assemblies lists them."""
        return self.running_gear.body, *(each.name for each in self.supports), *(each.name for each in self.fittings)


def add_chassis(
    design: ChassisDesign, weldment: Weldment, rails: tuple[Member, Member], body: str, axle: Weldment | None = None
) -> Chassis:
    """The left and right rails are alike, level, along +x, and as long as `rail_extent` gives.

    An `axle` is a part that becomes the front one. It is left for the caller to hang.
    """
    site = Site.under(design, rails, body)
    # Before the linkage, which has no shape without a wheelbase
    room_between_wheels(site, 0.0)
    steering, wheelbase = steering_of(site), site.stations.wheelbase
    sites, beam = {"front": replace(site, body=axle.name) if axle else site, "rear": site}, None
    if axle:
        beam, ahead = add_free_axle(axle, sites["front"], wheelbase / 2)
    else:
        ahead = add_axle(weldment, site, "front", wheelbase / 2)
    mounts = {"front": ahead, "rear": add_axle(weldment, site, "rear", -wheelbase / 2)}
    front, rear = (_wheels(sites[end], end, way * wheelbase / 2, mounts[end]) for end, way in ENDS)
    legs = list(add_outriggers(weldment, site)) if site.stations.jacks else []
    fittings = (
        steering_fitting(sites["front"], steering, mounts["front"]),
        *drive_fittings(site, mounts["rear"]),
        *equipment(site, steering),
        *(barrel for _, barrel in legs),
    )
    gear = RunningGear(
        body,
        wheelbase,
        2 * site.across.wheel_y,
        design.wheel_diameter,
        design.tyre_width,
        tuple(wheel.name for wheel in front),
        tuple(wheel.name for wheel in rear),
        design.stub_axle_diameter,
        site.wheel.offset - site.wheel.knuckle_radius,
        site.material,
        steering,
        design.ground_clearance,
        tuple(_automatic(site, steering, front[0]).items()),
    )
    # A machine's first support is on its first body
    wheels = (*rear, *front) if axle else (*front, *rear)
    return Chassis((*wheels, *(leg for leg, _ in legs)), fittings, gear, site.origin[2], site, beam)


def _automatic(site: Site, steering: Steering, wheel: Support) -> dict[str, float]:
    length, width = bay_sizes(site, steering)
    return {
        "wheelbase": site.stations.wheelbase,
        "wheel_track": 2 * site.across.wheel_y,
        "kingpin_offset": site.wheel.offset,
        "tyre_contact_length": wheel.contact[0] if wheel.contact else 0.0,
        "bay_length": length,
        "bay_width": width,
        "outrigger_spacing": site.stations.jacks,
        "outrigger_spread": 2 * site.across.jack_y if site.stations.jacks else 0.0,
    }


def _wheels(site: Site, end: str, x: float, mounts: list[MountingFace]) -> list[Support]:
    design = site.design
    if design.tyre_contact_length > design.wheel_diameter / 2:
        raise DesignError(
            f"tyre_contact_length {design.tyre_contact_length:g} mm is more than half of wheel_diameter: the tyre "
            "would be flat.",
            "tyre_contact_length",
        )
    length = design.tyre_contact_length or _CONTACT_OVER_DIAMETER * design.wheel_diameter
    return [
        Support(
            site.body,
            mount.spot.piece,
            site.at(x, sign * site.across.wheel_y, 0.0),
            f"{side} {end} wheel",
            mount.footprint,
            design.wheel_rating,
            design.wheel_diameter,
            mount=mount.spot.point,
            contact=(length, design.tyre_width),
            tyre_width=design.tyre_width,
            bolting=hub_bolts(site, f"{side} {end} hub", mount.spot, sign, hub_name(side, end)),
        )
        for (side, sign), mount in zip(SIDES, mounts, strict=True)
    ]
