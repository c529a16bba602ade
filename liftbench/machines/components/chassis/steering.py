"""The steering linkage and the hubs, drawn with the wheels straight."""

from __future__ import annotations

import math
from collections.abc import Iterator

from liftbench.catalog.sections import CircularHollow, RoundBar
from liftbench.errors import DesignError
from liftbench.machines.components.chassis.bearers import MountingFace
from liftbench.machines.components.chassis.layout import GAP, LAND
from liftbench.machines.components.chassis.mount_bolts import HANGER_FLANGE, hanger_half, hub_bolt
from liftbench.machines.components.chassis.site import Site
from liftbench.machines.components.weldment import SIDES
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import Fitting
from liftbench.model.outline import circle, hull, polygon, rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece, Plate
from liftbench.model.placement import Placement, X
from liftbench.model.running_gear import Steering
from liftbench.model.wheels import hub_diameter

LEAST_UNDER_LINKAGE = 30.0


def steering_of(site: Site) -> Steering:
    """Refuses a linkage that cannot reach its lock, or has no room."""
    design, across = site.design, site.across
    steering = Steering(
        2 * across.kingpin_y,
        site.stations.wheelbase,
        design.steering_setback,
        design.steering_lock,
        design.kingpin_diameter,
        site.wheel.offset,
        design.steering_arm_diameter,
        design.tie_rod_diameter,
        design.steering_bore,
        design.steering_rod,
        _kingpin_span(site),
        design.steering_wall,
    )
    _require_sizes_fit(site)
    _require_lock_is_reached(site, steering)
    _require_room(site, steering)
    return steering


def hub_name(side: str, end: str) -> str:
    """Of the fitting that holds a wheel."""
    return "steering gear" if end == "front" else f"{side} drive hub"


def steering_fitting(site: Site, steering: Steering, mounts: list[MountingFace]) -> Fitting:
    x = site.stations.wheelbase / 2
    pieces = [piece for (side, sign) in SIDES for piece in _knuckle(site, x, side, sign)]
    pieces += [*_trapezoid(site, steering, x), *_cylinder(site, steering, x)]
    name = hub_name("", "front")
    return Fitting(name, Part(name, tuple(pieces)), site.body, tuple(mount.spot for mount in mounts))


def drive_fittings(site: Site, mounts: list[MountingFace]) -> Iterator[Fitting]:
    x, wheel, across = -site.stations.wheelbase / 2, site.wheel, site.across
    for (side, sign), mount in zip(SIDES, mounts, strict=True):
        if across.beside:
            start, grip = across.kingpin_y - wheel.standoff, hub_bolt(site).diameter
            ends = (start + grip, across.kingpin_y + wheel.to_tyre - GAP)
            housing = RoundBar(max(wheel.axle.width + LAND, site.design.stub_axle_diameter))
            held: list[Piece] = [site.bar("housing", housing, *((x, sign * y, wheel.radius) for y in ends))]
            axes = Placement.along(site.at(x, sign * (start + grip / 2), wheel.radius), X, (0, -1, 0))
            wide, high = (side / 2 + LAND for side in (wheel.axle.width, wheel.axle.depth))
            held.append(Plate("flange", grip, site.material, axes, rectangle(-wide, -high, wide, high)))
        else:
            held = list(_hanger(site, x, sign, "", wheel.radius - site.design.stub_axle_diameter))
        pieces = (*held, *_stub(site, x, sign, ""))
        yield Fitting(hub_name(side, "rear"), Part("drive hub", pieces), site.body, (mount.spot,))


def _bar_radius(site: Site) -> float:
    return max(site.wheel.eye_radius, barrel_diameter(site.design.steering_bore, site.design.steering_wall) / 2)


def _linkage_z(site: Site) -> float:
    """Under an axle's end plates, round whose corners the arms could not swing."""
    wheel = site.wheel
    return wheel.radius - (wheel.axle.depth / 2 + LAND + GAP + _bar_radius(site) if site.across.beside else 0.0)


def _jaw(site: Site) -> float:
    """The thickness of each of the two plates that hold a kingpin."""
    return min(0.4 * site.design.kingpin_diameter, site.wheel.axle.depth / 4)


def _kingpin_span(site: Site) -> float:
    """From jaw to jaw, or in a column from the hub to the flange."""
    if site.across.beside:
        return site.wheel.axle.depth + 2 * LAND - _jaw(site)
    return site.wheel.radius


def _stub(site: Site, x: float, sign: int, prefix: str) -> Iterator[Piece]:
    design, z, middle = site.design, site.wheel.radius, site.across.wheel_y
    ys = (site.across.kingpin_y, middle - 0.1 * design.tyre_width, middle + 0.42 * design.tyre_width)
    root, inner, outer = ((x, sign * y, z) for y in ys)
    yield site.bar(f"{prefix}stub axle", RoundBar(design.stub_axle_diameter), root, inner)
    yield site.bar(f"{prefix}hub", RoundBar(hub_diameter(design.wheel_diameter)), inner, outer)


def _hanger(site: Site, x: float, sign: int, prefix: str, bottom: float) -> Iterator[Piece]:
    """A flanged column down from an axle that passes over the tyres."""
    y, radius = sign * site.across.kingpin_y, site.wheel.knuckle_radius
    top, half = site.design.wheel_diameter + 2 * GAP, hanger_half(site)
    yield site.bar(f"{prefix}column", RoundBar(2 * radius), (x, y, bottom), (x, y, top - HANGER_FLANGE))
    flange = Placement(site.at(x, y, top - HANGER_FLANGE / 2))
    # Its outer edge stops at the column, clear of the tyre
    low, high = sorted((sign * radius, -sign * half))
    yield Plate(f"{prefix}flange", HANGER_FLANGE, site.material, flange, rectangle(-half, low, half, high, 5.0))


def _knuckle(site: Site, x: float, side: str, sign: int) -> Iterator[Piece]:
    wheel, diameter, y = site.wheel, site.design.kingpin_diameter, sign * site.across.kingpin_y
    yield from _stub(site, x, sign, f"{side} ")
    bottom = _linkage_z(site) - wheel.eye_radius
    if not site.across.beside:
        yield from _hanger(site, x, sign, f"{side} ", min(bottom, wheel.radius - site.design.stub_axle_diameter))
        return
    half, jaw, root = wheel.axle.depth / 2 + LAND, _jaw(site), wheel.axle.width / 2 + LAND
    yield site.bar(f"{side} kingpin", RoundBar(diameter), (x, y, bottom), (x, y, wheel.radius + half))
    sleeve = CircularHollow(2 * wheel.knuckle_radius, wheel.knuckle_radius - diameter / 2)
    yield site.bar(f"{side} knuckle", sleeve, (x, y, wheel.radius - half + jaw), (x, y, wheel.radius + half - jaw))
    outline = hull([(0, 0, wheel.knuckle_radius), *((way * root, -sign * wheel.standoff, 0) for way in (-1, 1))])
    for name, way in (("upper", 1), ("lower", -1)):
        placement = Placement(site.at(x, y, wheel.radius + way * (half - jaw / 2)))
        yield Plate(f"{side} {name} jaw", jaw, site.material, placement, outline, (circle(0, 0, diameter / 2),))
    # Between the jaws, on both sides of the sleeve and within the jaws' outline, which the steered tyre clears
    back, inner = -sign * wheel.standoff, min(wheel.knuckle_radius + 2, root - 5)
    deep = max(wheel.standoff * (root - inner) / root, 1.0)
    for name, way in (("front", 1), ("rear", -1)):
        corners = [(way * root, back), (way * inner, back), (way * inner, back + sign * deep)]
        if (grip := hub_bolt(site).diameter) > deep / 2:
            corners = [
                *corners[:2],
                (way * inner, back + sign * max(deep, grip)),
                (way * (root - grip), back + sign * grip),
            ]
        axes = Placement(site.at(x, y, wheel.radius))
        yield Plate(f"{side} {name} pillar", 2 * (half - jaw), site.material, axes, polygon(corners))


def _joint(site: Site, name: str, x: float, y: float) -> Piece:
    z, radius = _linkage_z(site), site.wheel.eye_radius
    return site.bar(name, RoundBar(2 * radius), (x, y, z - radius), (x, y, z + radius))


def _trapezoid(site: Site, steering: Steering, x: float) -> Iterator[Piece]:
    z, behind, half = _linkage_z(site), x - steering.setback, steering.tie_rod_length / 2
    for side, sign in SIDES:
        kingpin = (x, sign * steering.kingpin_spacing / 2, z)
        yield site.bar(f"{side} steering arm", RoundBar(steering.arm_diameter), kingpin, (behind, sign * half, z))
        yield _joint(site, f"{side} tie rod joint", behind, sign * half)
    yield site.bar("tie rod", RoundBar(steering.tie_rod_diameter), (behind, -half, z), (behind, half, z))


def _cylinder(site: Site, steering: Steering, x: float) -> Iterator[Piece]:
    z, ahead, head = _linkage_z(site), x + steering.setback, steering.kingpin_spacing / 2
    foot, arm = head - steering.cylinder_reach, RoundBar(steering.arm_diameter)
    gland = foot + steering.cylinder_length - steering.stroke - steering.bore
    outside, cap = barrel_diameter(steering.bore, steering.wall), foot + steering.bore / 2
    yield site.bar("cylinder lever", arm, (x, head, z), (ahead, head, z))
    yield site.bar("cylinder rod", RoundBar(steering.rod), (ahead, foot, z), (ahead, head, z))
    barrel = CircularHollow(outside, (outside - steering.rod) / 2)
    yield site.bar("cylinder barrel", barrel, (ahead, cap, z), (ahead, gland, z))
    yield from (_joint(site, f"cylinder {name} joint", ahead, y) for name, y in (("head", head), ("foot", foot)))
    yield site.bar("anchor arm", arm, (x, foot, z), (ahead, foot, z))
    top = site.across.axle_z - site.wheel.axle.depth / 2
    if not site.across.beside and abs(foot) + steering.arm_diameter / 2 > head - site.wheel.knuckle_radius - 2 * LAND:
        top -= site.design.hub_plate_thickness
    yield site.bar("anchor post", arm, (x, foot, z - steering.arm_diameter / 2), (x, foot, top))


def _require_sizes_fit(site: Site) -> None:
    design, hub = site.design, hub_diameter(site.design.wheel_diameter)
    if design.steering_rod >= design.steering_bore:
        raise DesignError(
            f"steering_rod {design.steering_rod:g} mm must be less than steering_bore {design.steering_bore:g} mm.",
            "steering_rod",
        )
    if design.stub_axle_diameter > hub:
        raise DesignError(
            f"stub_axle_diameter {design.stub_axle_diameter:g} mm is more than the {hub:g} mm hub of this wheel. "
            "Lower it, or raise wheel_diameter.",
            "stub_axle_diameter",
        )
    if (under := _linkage_z(site) - _bar_radius(site)) < LEAST_UNDER_LINKAGE:
        raise DesignError(
            f"wheel_diameter {design.wheel_diameter:g} mm is {math.ceil(2 * (LEAST_UNDER_LINKAGE - under))} mm too "
            "small to keep the steering off the ground. Raise it, or take a smaller axle_section or steering_bore.",
            "wheel_diameter",
        )


def _require_lock_is_reached(site: Site, steering: Steering) -> None:
    wheel = site.wheel
    if steering.kingpin_spacing < 2 * (steering.setback + wheel.knuckle_radius + 2 * LAND):
        raise DesignError(
            f"wheel_track {2 * site.across.wheel_y:g} mm leaves no room for the steering between the wheels. "
            "Raise it, or lower tyre_width, kingpin_offset or steering_setback.",
            "wheel_track",
        )
    if steering.setback < wheel.knuckle_radius + _bar_radius(site) + GAP:
        raise DesignError(
            f"steering_setback {steering.setback:g} mm puts the tie rod or the cylinder in the knuckles. Raise it.",
            "steering_setback",
        )
    if steering.lock >= steering.dead_centre:
        raise DesignError(
            f"steering_lock {steering.lock:g}° is out of reach: the linkage locks at {steering.dead_centre:.1f}°. "
            "Lower steering_lock, or lengthen wheelbase.",
            "steering_lock",
        )


def _require_room(site: Site, steering: Steering) -> None:
    wheel, across, swing = site.wheel, site.across, math.radians(steering.inner_lock)
    if swing > wheel.swing and not _clears_at(site, swing):
        raise DesignError(
            f"At steering_lock {steering.lock:g}° the inner wheel turns {steering.inner_lock:.1f}°, and meets the "
            "frame. Lower steering_lock, or lengthen wheelbase.",
            "steering_lock",
        )
    # The right tyre swings in towards the foot of the cylinder
    foot = steering.kingpin_spacing - steering.cylinder_reach
    clear = wheel.to_tyre + foot * math.cos(swing) - steering.setback * math.sin(swing) - _bar_radius(site)
    if clear < GAP or foot < wheel.knuckle_radius + steering.arm_diameter / 2:
        raise DesignError(
            f"wheel_track {2 * across.wheel_y:g} mm leaves no room for the steering cylinder between the wheels. "
            "Raise it, or lower steering_bore, steering_setback or steering_lock.",
            "wheel_track",
        )


def _clears_at(site: Site, swing: float) -> bool:
    """For a wheel that turns further than the layout kept room for."""
    wheel, across = site.wheel, site.across
    corner = wheel.to_tyre + wheel.standoff * math.cos(swing) - (wheel.axle.width / 2 + LAND) * math.sin(swing)
    sideways = not across.beside or (across.kingpin_y >= across.least_kingpin_y(swing) and corner >= GAP)
    return sideways and (not site.stations.jacks or wheel.lengthwise(swing) <= wheel.lengthwise(wheel.swing) + GAP)
