"""What hangs from the rails between the wheels: two equipment bays, and the ballast."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from liftbench.errors import DesignError
from liftbench.machines.components.chassis.layout import GAP
from liftbench.machines.components.chassis.site import Site
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import Fitting, Spot
from liftbench.model.outline import hull, rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Y, Z
from liftbench.model.running_gear import Steering

_LEAST_BAY = 100.0
_DOOR = 6.0
_DOOR_EDGE = 30.0
_THINNEST_BALLAST = 20.0
Span = tuple[float, float]


def room_between_wheels(site: Site, swing: float) -> Span:
    """Along x, with the front wheels steered through an angle in radians."""
    half, (rear, front) = site.stations.wheelbase / 2, site.wheel.bay_offsets(swing)
    start, end = rear - half, half - front
    if end - start < _LEAST_BAY:
        raise DesignError(
            f"wheelbase {2 * half:g} mm is {math.ceil(_LEAST_BAY + start - end)} mm too short for the wheels to steer "
            "with the equipment bays between them. Raise it, or lower wheel_diameter.",
            "wheelbase",
        )
    return start, end


def equipment(site: Site, steering: Steering) -> Iterator[Fitting]:
    design, (start, end) = site.design, room_between_wheels(site, math.radians(steering.inner_lock))
    if design.bay_length > end - start or 0 < design.bay_length < _LEAST_BAY:
        raise DesignError(
            f"bay_length {design.bay_length:g} mm must be from {_LEAST_BAY:g} mm to the {math.floor(end - start)} mm "
            "that is free between the wheels.",
            "bay_length",
        )
    floor = design.ground_clearance
    if design.ballast:
        ballast, thickness = _ballast(site, (start, end))
        floor += 0.0 if site.across.beside else thickness
        yield ballast
    middle, half = (start + end) / 2, (design.bay_length or end - start) / 2
    for (side, sign), rail in zip(SIDES, site.rails, strict=True):
        part, mounts = _bay(site, (middle - half, middle + half), floor, sign), _mounts(site, rail, middle, half)
        yield Fitting(f"{side} equipment bay", part, site.body, mounts, _reach(site))


def bay_sizes(site: Site, steering: Steering) -> tuple[float, float]:
    (start, end), (inside, outside) = room_between_wheels(site, math.radians(steering.inner_lock)), _bay_sides(site)
    return site.design.bay_length or end - start, outside - inside


def _mounts(site: Site, rail: Member, middle: float, half: float) -> tuple[Spot, ...]:
    y, z = math.copysign(site.across.rail_y, rail.centroid[1]), site.across.rail_z
    return tuple(Spot(site.body, rail.name, site.at(middle + way * 0.8 * half, y, z)) for way in (-1, 1))


def _reach(site: Site) -> float:
    """A bracket takes hold of a rail's webs, and not only of the wall that it lies on."""
    return max(site.across.rail.depth, site.across.rail.width)


def _ballast(site: Site, span: Span) -> tuple[Fitting, float]:
    """Close under low rails. Under high ones it is the floor on which the bays stand."""
    design, across, density = site.design, site.across, site.material.density
    half_width, middle, length = across.rail_outside, sum(span) / 2, span[1] - span[0]
    room = across.rail_z - design.ground_clearance - (0.0 if across.beside else _LEAST_BAY)
    per_depth = density * 2 * half_width * length
    if design.ballast > per_depth * room:
        raise DesignError(
            f"ballast {design.ballast:g} kg does not fit between the axles, where there is room for "
            f"{max(math.floor(per_depth * room), 0)} kg. Lower it or ground_clearance, or lengthen wheelbase.",
            "ballast",
        )
    thickness = max(design.ballast / per_depth, min(_THINNEST_BALLAST, room))
    half = design.ballast / (density * 2 * half_width * thickness) / 2
    z = across.rail_z - thickness / 2 if across.beside else design.ground_clearance + thickness / 2
    outline = rectangle(-half, -half_width, half, half_width)
    slab = Plate("slab", thickness, site.material, Placement(site.at(middle, 0, z)), outline)
    mounts = tuple(spot for rail in site.rails for spot in _mounts(site, rail, middle, length / 2))
    return Fitting("ballast", Part("ballast", (slab,)), site.body, mounts, _reach(site)), thickness


def _bay(site: Site, span: Span, bottom: float, sign: int) -> Part:
    """A cabinet with two doors, whose density gives it its share of the equipment's mass."""
    (inside, outside), top = _bay_sides(site), site.across.rail_z
    top += site.across.rail.depth if site.across.beside else 0.0
    if top - bottom < _LEAST_BAY - 1e-6:
        raise DesignError(
            f"ground_clearance {site.design.ground_clearance:g} mm leaves no height for the equipment bays. Lower it.",
            "ground_clearance",
        )
    face, length, middle = outside - _DOOR, span[1] - span[0], sum(span) / 2
    corner = min(_DOOR_EDGE, (top - bottom) / 5, length / 8)
    profile = [(sign * inside, z, 0.0) for z in (bottom, top)]
    profile += [(sign * (face - corner), z, corner) for z in (bottom + corner, top - corner)]
    pieces = [Plate("cabinet", length, site.material, Placement(site.at(middle, 0, 0), (Y, Z, X)), hull(profile))]
    placement = Placement.along(site.at(middle, sign * (face + _DOOR / 2), 0), X, (0, -1, 0))
    for name, (first, last) in (("rear", (corner - length / 2, -3.0)), ("front", (3.0, length / 2 - corner))):
        door = rectangle(first, bottom + corner, last, top - corner, corner / 2)
        pieces.append(Plate(f"{name} door", _DOOR, site.material, placement, door))
    share = site.design.equipment_mass / 2 / sum(piece.mass for piece in pieces)
    filled = replace(site.material, name="equipment", density=site.material.density * share)
    return Part("equipment bay", tuple(replace(piece, material=filled) for piece in pieces))


def _bay_sides(site: Site) -> Span:
    """Outside low rails, or under high ones."""
    across, width = site.across, site.design.bay_width
    tyre = across.wheel_y + site.design.tyre_width / 2
    if across.beside:
        inside, outside = across.rail_outside, across.rail_outside + width if width else tyre
    else:
        outside = max(across.rail_outside, tyre)
        inside = outside - width if width else GAP
    if inside < 0 or outside - inside < _LEAST_BAY:
        most = "or more" if across.beside else f"to {math.floor(outside)} mm"
        raise DesignError(f"bay_width {outside - inside:g} mm must be {_LEAST_BAY:g} mm {most}.", "bay_width")
    return inside, outside
