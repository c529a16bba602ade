"""The levelling bracket, the rotary actuator on it, and the basket on that."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.catalog.sections import RoundBar
from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import BodyBuilder
from liftbench.machines.boom_lift.layout import GAP, LEVELLING_HEAD, Layout
from liftbench.machines.boom_lift.linkage import BASKET, BRACKET
from liftbench.machines.components.entrance import LOWEST_STEP, STEP_TUBE, ladder, rung_heights
from liftbench.machines.components.floor import SHEET, Rim, add_floor
from liftbench.machines.components.guardrail import Guardrail, add_guardrail, guardrail_width
from liftbench.machines.components.ladder import edge_runs
from liftbench.model.bolting import largest_bolt, on_circle
from liftbench.model.fillets import swapped
from liftbench.model.joints import PIN_HEAD, Fitting, Flange, Spot, eye_diameter
from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.model.placement import X, Z, point
from liftbench.model.safety import STEPS
from liftbench.units import Point

ROTATOR = "rotary actuator"
ROTATOR_HEIGHT, _BOLT_RING = 140.0, 30.0
_ACTUATOR_FLANGE = 20.0
_LAND = 15.0
_STEPLESS = 400.0


@dataclass(frozen=True)
class Basket:
    """The basket's origin is on top of the actuator. Unturned, its y runs on from the boom, and its x to the right."""

    bracket: BodyBuilder
    builder: BodyBuilder
    flange: Flange
    actuator: Fitting
    guardrail: Guardrail

    @property
    def floor(self) -> Spot:
        """The middle of its top."""
        return Spot(BASKET, SHEET, (0.0, sum(self.guardrail.y) / 2, self.guardrail.floor))

    @property
    def seat(self) -> complex:
        """From pin I to the basket's origin, in the side view."""
        x, _, z = self.flange.faces[0].point
        return complex(x, z + ROTATOR_HEIGHT)


def hanging_steps(top: Basket, height: float) -> tuple[Fitting, ...]:
    """Under the gate, if the stowed floor is at a height above the ground that needs them."""
    beam, floor, gate = top.builder.finished().part.member("cross member 1"), top.guardrail.floor, top.guardrail.gate
    under = beam.centroid[2] - beam.section.depth / 2
    if height <= _STEPLESS or floor - height + LOWEST_STEP > under:
        return ()
    rungs = [each for each in rung_heights(floor - height + LOWEST_STEP, floor) if each < under]
    (x, low, _), (_, high, _) = (each.point for each in gate.mounts)
    ends = beam.centroid[1] + np.array([-1, 1]) * (beam.length / 2 - STEP_TUBE.width)
    (low, high), x = np.clip((low, high), *ends), beam.centroid[0]
    pieces = tuple(ladder(beam.material, x, (low + high) / 2, (high - low) / 2, rungs, under))
    mounts = tuple(Spot(BASKET, beam.name, point((x, y, under))) for y in (low, high))
    return (Fitting(STEPS, Part(STEPS, pieces), BASKET, mounts),)


def basket(layout: Layout) -> Basket:
    design = layout.design
    widest = max(layout.tube(name).width for name in ("bracket_beam", "basket_beam"))
    radius = max((design.rotator_diameter + _BOLT_RING) / 2, widest / 2 + 3 * layout.weld_room)
    bracket, below = _bracket(layout, radius)
    builder, above, guardrail = _basket(layout, radius)
    flange = Flange(ROTATOR, (below, above), design.rotator_diameter, _BOLT_RING)
    plate = design.rotator_plate_thickness
    bolt = Bolt(largest_bolt(plate, _BOLT_RING / 2.5), "10.9", "socket")
    count = 2 * max(math.floor(math.pi * flange.diameter / (6 * bolt.diameter)), 2)
    boltings = tuple(
        on_circle(flange, side, (0.0, 0.0, way), plate, flange.diameter, count, bolt, _ACTUATOR_FLANGE)
        for side, way in enumerate((-1.0, 1.0))
    )
    actuator = Fitting(ROTATOR, _actuator(layout, below.point, bolt), BRACKET, (below,))
    return Basket(bracket, builder, replace(flange, boltings=boltings), actuator, guardrail)


def _actuator(layout: Layout, foot: Point, bolt: Bolt) -> Part:
    """A spool, whose bolts go in from its waist. It weighs two thirds of the steel cylinder round it."""
    circle, top = layout.design.rotator_diameter, ROTATOR_HEIGHT - _ACTUATOR_FLANGE
    steps = {
        "lower flange": (circle + _BOLT_RING, 0.0, _ACTUATOR_FLANGE),
        "housing": (circle - bolt.head_size[0] - 4, _ACTUATOR_FLANGE, top),
        "upper flange": (circle + _BOLT_RING, top, ROTATOR_HEIGHT),
    }
    share = (circle + _BOLT_RING) ** 2 * ROTATOR_HEIGHT / sum(size**2 * (b - a) for size, a, b in steps.values())
    metal = replace(layout.material, density=layout.material.density * share * 2 / 3)
    pieces = (
        Member.between(name, RoundBar(size), metal, *(foot + np.outer(ends, Z)), up=X)
        for name, (size, *ends) in steps.items()
    )
    return Part(ROTATOR, tuple(pieces))


def _bracket(layout: Layout, radius: float) -> tuple[BodyBuilder, Spot]:
    builder, design, section = BodyBuilder(layout, BRACKET), layout.design, layout.tube("bracket_beam")
    eye = builder.pins[LEVELLING_HEAD].real + eye_diameter(layout.diameter(LEVELLING_HEAD)) / 2
    start = math.ceil(max(layout.swing("inner_boom", "I"), eye) + 2 * GAP)
    lap = (start + layout.weld_room / 2, start + 1.75 * section.depth)
    axis = lap[1] + GAP + radius
    beam = builder.tube("bracket_beam", start, axis + radius, -design.levelling_lever / 2, "beam")
    builder.cheeks("plate", beam, lap, design.bracket_plate_thickness, "I" + LEVELLING_HEAD)
    return builder, builder.flange_plate(
        "actuator plate", beam, axis - start, radius, design.rotator_plate_thickness, 1
    )


def _basket(layout: Layout, radius: float) -> tuple[BodyBuilder, Spot, Guardrail]:
    builder, design = BodyBuilder(layout, BASKET), layout.design
    section, rail = layout.tube("basket_beam"), layout.tube("basket_rail")
    # Turned square, the basket's back passes beside the boom and the lugs on it
    boom = layout.tube("bracket_beam").width / 2 + design.bracket_plate_thickness + PIN_HEAD
    near = math.ceil(boom + 3 * GAP + guardrail_width(design))
    far, z = near + design.platform_width, design.rotator_plate_thickness + section.depth / 2
    beam = builder.member("beam", section, (0, -radius, z), (0, far + _LAND, z))
    face = builder.flange_plate("actuator plate", beam, radius, radius, design.rotator_plate_thickness, -1)

    half, level = design.platform_length / 2, z + (section.depth + rail.depth) / 2
    front, back = (
        builder.member(name, rail, (-half - _LAND, y, level), (half + _LAND, y, level))
        for name, y in (("front beam", far - rail.width / 2), ("back beam", near + rail.width / 2))
    )
    for each in (front, back):
        flat, station = section.width / 2 - section.outer_radius, beam.station_of(each.centroid)
        along = edge_runs(each, each.length / 2 - flat, each.length / 2 + flat, -1)
        across = edge_runs(beam, station - rail.width / 2, station + rail.width / 2, 1)
        builder.join(each, beam, [*along, *map(swapped, across)])
    members = _cross_members(builder, front, back)
    floor = level + rail.depth / 2 + design.sheet_thickness
    rim = Rim(front, back, members[0], members[-1], floor, tuple(each.centroid[0] for each in members[1:-1]))
    add_floor(builder, rim, members[1:-1], design.sheet_thickness, design.sheet_weld_throat)
    return builder, face, add_guardrail(builder, BASKET, design, rim, design.persons)


def _cross_members(builder: BodyBuilder, front: Member, back: Member) -> list[Member]:
    design, section, rail = builder.layout.design, builder.layout.tube("cross_member"), front.section
    if section.depth > rail.depth:
        raise DesignError(
            f"cross_member_section {section.name} is deeper than basket_rail_section {rail.name}, which holds it.",
            "cross_member_section",
        )
    if design.platform_width - 2 * rail.width < 4 * _LAND + 30:
        raise DesignError(f"basket_rail_section {rail.name} is too wide for platform_width.", "basket_rail_section")
    reach = (design.platform_length - section.width) / 2
    if 2 * reach / (design.cross_members - 1) < section.width + 4 * _LAND:
        raise DesignError(f"cross_members {design.cross_members} do not fit in platform_length.", "cross_members")
    z, members = front.centroid[2] + (rail.depth - section.depth) / 2, []
    for number, x in enumerate(np.linspace(-reach, reach, design.cross_members).round(1), start=1):
        ends = point((x, back.centroid[1] + rail.width / 2, z)), point((x, front.centroid[1] - rail.width / 2, z))
        member = builder.member(f"cross member {number}", section, *ends)
        members.append(builder.butt(member, start=back, end=front))
    return members
