"""A front axle that rocks on a pin while the machine is stowed, and that two rams lock when it is not."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.catalog.sections import RectangularHollow, RoundBar
from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.chassis.layout import GAP, LAND, seat_land
from liftbench.machines.components.chassis.site import Site
from liftbench.machines.components.ladder import edge_runs
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model import MachineBuilder, Member, Placement, Plate, Weldment, X, Y, hull, rectangle
from liftbench.model.fillets import swapped
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import RUNNING_GAP, Fitting, LockRam, Spot, Stop
from liftbench.model.parts import Part
from liftbench.model.placement import Z
from liftbench.units import Point

AXLE, LOCK_RAM = "front axle", "axle lock ram"
_GROUP = "Oscillating axle"


@dataclass(frozen=True)
class OscillatingDesign(Design):
    front_axle: str = parameter(
        Kind.CHOICE,
        _GROUP,
        "One that oscillates is locked unless the machine is stowed.",
        choices=("rigid", "oscillating"),
    )
    axle_pin_diameter: float = parameter(Kind.LENGTH, _GROUP, "The pin that it rocks on.", (20, 200))
    lock_ram_bore: float = parameter(Kind.LENGTH, _GROUP, "Of the two rams that lock it.", (30, 250))
    lock_ram_rating: float = parameter(Kind.PRESSURE, _GROUP, "What they and their holding valves may bear.", (1, 100))
    lock_beam_section: str = parameter(
        Kind.SECTION, _GROUP, "The beam across the rails on which the rams push.", choices=("RHS",)
    )


def hang_axle(
    machine: MachineBuilder,
    design: OscillatingDesign,
    site: Site,
    parts: tuple[Weldment, Weldment],
    beam: Member,
    stowed: str,
) -> None:
    """`parts` are the frame and the axle, and `stowed` names the position in which the axle is free."""
    (frame, axle), across, size = parts, site.across, design.axle_pin_diameter
    x, _, z = beam.centroid
    inside, thickness = beam.section.width / 2 + axle.weld_room + RUNNING_GAP, site.design.seat_plate_thickness
    half, rail = across.rail_y - across.rail.width / 2, site.rails[0].centroid[2]
    flat = across.rail.depth / 2 - across.rail.width / 8
    outline = hull([*((a * half, rail + b * flat, 0.0) for a in (-1, 1) for b in (-1, 1)), (0.0, z, 1.2 * size)])
    hangers = [
        frame.plate(
            f"{name} hanger", thickness, outline, Placement((x + way * (inside + thickness / 2), 0, 0), (Y, Z, X))
        )
        for name, way in (("rear", -1), ("front", 1))
    ]
    for hanger in hangers:
        frame.weld(hanger, *site.rails)
    bush = axle.bush(
        "pivot bush", beam, beam.centroid, size, 2 * (inside - RUNNING_GAP), axis=X, wall=round(0.3 * size)
    )
    machine.pin("axle pin", size, beam.centroid, [*hangers, bush], axis=X)
    machine.keep_level(axle, frame, X)
    _add_rams(machine, design, site, parts, beam, stowed)


def _add_rams(
    machine: MachineBuilder,
    design: OscillatingDesign,
    site: Site,
    parts: tuple[Weldment, Weldment],
    beam: Member,
    stowed: str,
) -> None:
    """They stand outside the rails, between a pad on the axle and one under a beam across the rails."""
    (frame, axle), across, bore = parts, site.across, design.lock_ram_bore
    x, thickness, half = beam.centroid[0], site.design.seat_plate_thickness, barrel_diameter(bore) / 2 + GAP
    y = across.rail_outside + frame.weld_room + half
    if (missing := y + half + axle.weld_room - beam.length / 2) > 0:
        raise DesignError(
            f"lock_ram_bore {bore:g} mm leaves the rams {math.ceil(missing)} mm too little room between the rails and "
            "the hubs. Lower it, or raise wheel_track.",
            "lock_ram_bore",
        )
    section = section_of(design.lock_beam_section, RectangularHollow)
    level = site.rails[0].centroid[2] + (across.rail.depth + section.depth) / 2
    bridge = frame.member("lock beam", section, *((x, way * (y + half + LAND), level) for way in (-1, 1)))
    for (side, sign), rail in zip(SIDES, site.rails, strict=True):
        station, reach = bridge.station_of((x, sign * across.rail_y, level)), across.rail.width / 2 - LAND
        along = rail.station_of(bridge.centroid)
        sides = edge_runs(rail, along - section.width / 2 + LAND, along + section.width / 2 - LAND, 1)
        frame.join(bridge, rail, [*edge_runs(bridge, station - reach, station + reach, -1), *map(swapped, sides)])
        faces = []
        for part, host, way in ((axle, beam, 1), (frame, bridge, -1)):
            middle, wide = host.station_of((x, sign * y, 0.0)), host.section.width / 2 + seat_land(site.design)
            axes = Placement((x, sign * y, host.centroid[2] + way * (host.section.depth + thickness) / 2))
            pad = part.add(
                Plate(f"{side} ram pad", thickness, part.material, axes, rectangle(-wide, -half, wide, half))
            )
            part.join(host, pad, edge_runs(host, middle - half, middle + half, way))
            faces.append(Spot(part.name, pad.name, axes.at(0, 0, way * thickness / 2)))
        name, length = f"{side} {LOCK_RAM}", faces[1].point[2] - faces[0].point[2]
        held = LockRam(bore, design.lock_ram_rating, stowed)
        stop = Stop(name, (faces[0], faces[1]), (0.0, 0.0, -1.0), 0.7 * bore, buffer=length, ram=held)
        machine.carry(stop, Fitting(name, _ram(frame, faces[0].point, length, bore), frame.name, (faces[1],)))


def _ram(frame: Weldment, foot: Point, length: float, bore: float) -> Part:
    steps = {"ram": (bore, 0.0, length / 3), "barrel": (barrel_diameter(bore), length / 3, length)}
    pieces = (
        Member.between(name, RoundBar(size), frame.material, *(foot + np.outer(ends, Z)))
        for name, (size, *ends) in steps.items()
    )
    return Part(LOCK_RAM, tuple(pieces))
