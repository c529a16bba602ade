"""The welded beams under the rails, and the plates on them to which hubs and jacks are bolted."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.components.chassis.layout import GAP, LAND, rim_throat, seat_land
from liftbench.machines.components.chassis.mount_bolts import hanger_half, jack_plate_half
from liftbench.machines.components.chassis.site import Site
from liftbench.machines.components.ladder import edge_runs
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import Spot
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, point
from liftbench.model.weldment import Weldment
from liftbench.model.welds import around

_BOLT_EDGE = 5.0


@dataclass(frozen=True)
class MountingFace:
    """The middle of a plate's outer face, and the sides of the patch that is clamped to it."""

    spot: Spot
    footprint: tuple[float, float]


def add_axle(weldment: Weldment, site: Site, end: str, x: float) -> list[MountingFace]:
    """The mounts of its left and right hub: on its ends, or under it where it passes over the tyres."""
    across, wheel, thickness = site.across, site.wheel, site.design.hub_plate_thickness
    if across.beside:
        reach = across.kingpin_y - wheel.standoff - thickness
        beam = _add_bearer(weldment, site, f"{end} axle", wheel.axle, x, reach)
        return _add_end_plates(weldment, site, beam, f"{end} hub plate")
    half = hanger_half(site)
    reach = max(across.rail_outside + seat_land(site.design), across.kingpin_y + half) + GAP
    beam = _add_bearer(weldment, site, f"{end} axle", wheel.axle, x, reach)
    mounts, z = [], across.axle_z - (wheel.axle.depth + thickness) / 2
    for side, sign in SIDES:
        placement, y = Placement(site.at(x, sign * across.kingpin_y, z)), reach + sign * across.kingpin_y
        sizes = (max(wheel.axle.width / 2 + LAND, half), half)
        plate = _add_plate(weldment, site, f"{side} {end} hub plate", thickness, placement, sizes)
        weldment.join(beam, plate, edge_runs(beam, y - half, y + half, -1), rim_throat(site.design))
        mounts.append(_mount(site, plate, sizes))
    return mounts


def add_free_axle(axle: Weldment, site: Site, x: float) -> tuple[Member, list[MountingFace]]:
    """A front axle that is a part of its own, and so has no seats."""
    across = site.across
    if not across.beside:
        raise DesignError(
            "front_axle can oscillate only with the wheels beside the rails. Raise wheel_track.", "front_axle"
        )
    reach = across.kingpin_y - site.wheel.standoff - site.design.hub_plate_thickness
    beam = axle.add(site.bar("beam", site.wheel.axle, (x, -reach, across.axle_z), (x, reach, across.axle_z)))
    return beam, _add_end_plates(axle, site, beam, "front hub plate")


def add_outrigger_beam(
    weldment: Weldment, site: Site, end: str, x: float, section: RectangularHollow
) -> list[MountingFace]:
    """The mounts of its left and right jack."""
    reach = site.across.jack_y - site.across.jack_standoff - site.design.hub_plate_thickness
    beam = _add_bearer(weldment, site, f"{end} outrigger beam", section, x, reach)
    return _add_end_plates(weldment, site, beam, f"{end} jack plate", jack_plate_half(site))


def _add_bearer(
    weldment: Weldment, site: Site, name: str, section: RectangularHollow, x: float, reach: float
) -> Member:
    """Two tubes that cross meet only where their webs do, so a seat plate between them spreads the force."""
    across, thickness = site.across, site.design.seat_plate_thickness
    z = across.rail_z - thickness - section.depth / 2
    beam = weldment.add(site.bar(name, section, (x, -reach, z), (x, reach, z)))
    along, sideways = (each.width / 2 + seat_land(site.design) for each in (section, across.rail))
    for (side, sign), rail in zip(SIDES, site.rails, strict=True):
        middle = site.at(x, sign * across.rail_y, across.rail_z - thickness / 2)
        seat = _add_plate(weldment, site, f"{side} {name} seat", thickness, Placement(middle), (along, sideways))
        for member, half, way in ((rail, along, -1), (beam, sideways, 1)):
            station = member.station_of(middle)
            weldment.join(
                member, seat, edge_runs(member, station - half, station + half, way), site.design.chassis_weld_throat
            )
    return beam


def _add_end_plates(weldment: Weldment, site: Site, beam: Member, name: str, least: float = 0.0) -> list[MountingFace]:
    mounts, thickness = [], site.design.hub_plate_thickness
    sizes = (max(beam.section.width / 2 + LAND, least), beam.section.depth / 2 + LAND)
    for (side, sign), station in zip(SIDES, (beam.length, 0.0), strict=True):
        placement = Placement.along(beam.at(station + sign * thickness / 2), X, (0, -sign, 0))
        plate = _add_plate(weldment, site, f"{side} {name}", thickness, placement, sizes)
        weldment.join(beam, plate, [around(beam, station, -sign)], rim_throat(site.design))
        mounts.append(_mount(site, plate, sizes))
    return mounts


def _add_plate(
    weldment: Weldment, site: Site, name: str, thickness: float, placement: Placement, halves: tuple[float, float]
) -> Plate:
    return weldment.add(Plate(name, thickness, site.material, placement, rectangle(-halves[0], -halves[1], *halves)))


def _mount(site: Site, plate: Plate, halves: tuple[float, float]) -> MountingFace:
    face = point(plate.placement.to_parent((0, 0, -plate.thickness / 2)))
    return MountingFace(Spot(site.body, plate.name, face), (2 * (halves[0] - _BOLT_EDGE), 2 * (halves[1] - _BOLT_EDGE)))
