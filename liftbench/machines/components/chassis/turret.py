"""A chassis for a slewing turret: two box rails and two cross beams in a square under the ring plate."""

from __future__ import annotations

from dataclasses import dataclass, replace

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.components.chassis.assembly import Chassis, add_chassis
from liftbench.machines.components.chassis.design import TurretChassisDesign
from liftbench.machines.components.chassis.layout import LAND, rail_extent, rail_height, rim_throat, seat_land
from liftbench.machines.components.chassis.site import ENDS
from liftbench.machines.components.ladder import edge_runs
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model.joints import Spot
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Y
from liftbench.model.weldment import Weldment
from liftbench.model.welds import around

RING_PLATE = "ring plate"
_LEAST_OPENING = 200.0
"""Between the rails and between the cross beams, for a welder's torch."""
_WHEELBASE_OVER_DIAMETER = 3.0
_OVERHANG = 60.0
"""Of a rail beyond what its axle needs, which keeps the weld of its end cap off the seat's."""


@dataclass(frozen=True)
class TurretChassis:
    """Its origin is on the ground, under the slewing axis."""

    body: Body
    ring: Spot
    """The middle of the ring plate's top face."""
    chassis: Chassis


def turret_chassis(
    design: TurretChassisDesign,
    ring_diameter: float,
    material: Material,
    body: str = "chassis",
    weldment: Weldment | None = None,
    axle: Weldment | None = None,
) -> TurretChassis:
    """The rails and the cross beams run under the ring's bolt circle, unless that is too small to weld within."""
    design = replace(design, wheelbase=design.wheelbase or _WHEELBASE_OVER_DIAMETER * design.wheel_diameter)
    rail, beam = (
        section_of(name, RectangularHollow) for name in (design.chassis_rail_section, design.ring_beam_section)
    )
    if beam.depth > rail.depth:
        raise DesignError(
            f"ring_beam_section {beam.name} is deeper than chassis_rail_section {rail.name}, to which it is welded.",
            "ring_beam_section",
        )
    rail_y, beam_x = (max(ring_diameter, section.width + _LEAST_OPENING) / 2 for section in (rail, beam))
    half_plate, top = beam_x + max(beam.width, rail.width) / 2 + LAND, rail_height(design, rail_y, rail) + rail.depth
    end = rail_extent(design, -half_plate, half_plate)[1]
    # A jack's place follows the rails' ends unless it is given, so it is fixed before they are lengthened
    if design.outriggers != "none":
        width = section_of(design.outrigger_section, RectangularHollow).width
        design = replace(
            design, outrigger_spacing=design.outrigger_spacing or 2 * end - width - 2 * (seat_land(design) + LAND)
        )
    end += _OVERHANG

    weldment, z = weldment or Weldment(material=material, throat=design.chassis_weld_throat), top - rail.depth / 2
    left, right = (
        weldment.member(f"{side} rail", rail, (-end, sign * rail_y, z), (end, sign * rail_y, z)) for side, sign in SIDES
    )
    beams, reach, z = [], rail_y - rail.width / 2, z + (rail.depth - beam.depth) / 2
    for name, way in ENDS:
        beams.append(weldment.member(f"{name} ring beam", beam, (way * beam_x, -reach, z), (way * beam_x, reach, z)))
        weldment.butt(beams[-1], end=left, start=right)
    ring = _add_ring_plate(weldment, design, (left, right), beams, half_plate)
    for each in (left, right):
        _add_end_caps(weldment, design, each)
    chassis = add_chassis(design, weldment, (left, right), body, axle)
    spot = Spot(body, RING_PLATE, (0.0, 0.0, top + ring.thickness))
    return TurretChassis(Body(body, weldment.part(body)), spot, chassis)


def _add_ring_plate(
    weldment: Weldment, design: TurretChassisDesign, rails: tuple[Member, Member], beams: list[Member], half: float
) -> Plate:
    (_, rail_y, rail_z), section, thickness = rails[0].centroid, rails[0].section, design.ring_plate_thickness
    side, placement = rail_y + section.width / 2 + LAND, Placement((0.0, 0.0, rail_z + (section.depth + thickness) / 2))
    plate = weldment.add(
        Plate(RING_PLATE, thickness, weldment.material, placement, rectangle(-half, -side, half, side))
    )
    for beam in beams:
        weldment.join(beam, plate, edge_runs(beam, LAND, beam.length - LAND, 1), rim_throat(design))
    between = beams[0].centroid[0] - beams[0].section.width / 2 - LAND
    for rail, outer in zip(rails, (1, 0), strict=True):
        # The cross beams stop the fillet along the inner edge
        whole, short = (edge_runs(rail, rail.length / 2 - x, rail.length / 2 + x, 1) for x in (half, between))
        weldment.join(rail, plate, (whole[outer], short[1 - outer]), rim_throat(design))
    return plate


def _add_end_caps(weldment: Weldment, design: TurretChassisDesign, rail: Member) -> None:
    """They keep the box from racking where the axle twists it."""
    across, up, thickness = rail.section.width / 2 + LAND, rail.section.depth / 2 + LAND, rail.thickness
    for end, station, way in (("front", rail.length, 1), ("rear", 0.0, -1)):
        name, placement = f"{rail.name} {end} cap", Placement.along(rail.at(station + way * thickness / 2), Y, X)
        cap = weldment.add(Plate(name, thickness, rail.material, placement, rectangle(-across, -up, across, up)))
        weldment.join(rail, cap, [around(rail, station, -way)], rim_throat(design))
