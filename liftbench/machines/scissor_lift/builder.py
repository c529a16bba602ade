"""Puts a scissor lift together, and lists its positions."""

from __future__ import annotations

from dataclasses import replace

from liftbench.catalog.designations import find_section
from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.components.base import base_ladder
from liftbench.machines.components.chassis import Chassis, add_chassis, rail_extent, rail_height
from liftbench.machines.components.deck import arm_length, clear_of_hinge_beam, deck_deflection_limits, deck_depth
from liftbench.machines.components.floor import floor_middle
from liftbench.machines.components.stack import Stack
from liftbench.machines.components.stack_layout import StackLayout, make_scissor
from liftbench.machines.components.stack_refusals import refuse_unbuildable
from liftbench.machines.components.weldment import require_known_strengths, section_of
from liftbench.machines.scissor_lift.design import CHASSIS, PLATFORM, ScissorLift
from liftbench.machines.scissor_lift.heights import named_heights
from liftbench.machines.scissor_lift.platform import platform_body
from liftbench.machines.scissor_lift.rest import add_rest_frame, rest_stations
from liftbench.machines.scissor_lift.steps import boarding_steps
from liftbench.model.machine import Machine, Position
from liftbench.model.motion import HEIGHT, ON_WHEELS
from liftbench.model.parts import Body
from liftbench.model.penetration import with_weld_type


def build(design: ScissorLift) -> Machine:
    layout = stack_layout(design)
    refuse_unbuildable(layout)
    platform, gate = platform_body(design, layout)
    base, chassis = _chassis(design, layout)
    stack = Stack(layout, CHASSIS, PLATFORM)
    machine = Machine(
        design.machine,
        (base, *stack.bodies, platform),
        (),
        stack.pins,
        stack.rollers,
        stack.cylinders,
        chassis.supports,
        deck_deflection_limits(platform),
        fittings=(*chassis.fittings, gate),
        running_gear=chassis.running_gear,
        assemblies=(("Chassis", chassis.names), *stack.stages, ("Platform", (PLATFORM, gate.name))),
        platform=floor_middle(platform),
        automatic=stack.automatic,
    )
    motion = on_wheels = stack.motion(machine, deck_depth(design)).on(chassis.on_wheels)
    heights, lift = named_heights(design, stack, on_wheels), 0.0
    driving: tuple[Position, ...] = ()
    if jacked := chassis.on_outriggers:
        motion = on_wheels.on(jacked._replace(words=", on outriggers"))
        lift, allowed = motion.movements[0].low - heights[0][1], heights if design.travel == "raised" else heights[:1]
        driving = on_wheels.positions([(name + ON_WHEELS, {HEIGHT: height}) for name, height in allowed])
    working = motion.positions([(name, {HEIGHT: height + lift}) for name, height in heights])
    sweep = (*(replace(each, name="stowed") for each in driving[:1]), *stack.sweep(motion))
    machine = replace(machine, positions=(*driving, *working), sweep=sweep, motion=motion)
    require_known_strengths(machine)
    return with_weld_type(machine, design.weld_type)


def stack_layout(design: ScissorLift) -> StackLayout:
    rail, deck_rail = find_section(design.base_rail_section), find_section(design.deck_rail_section)
    rail_y = (design.platform_width - deck_rail.width) / 2
    below = rail_height(design, rail_y, rail) + rail.depth + find_section(design.track_section).depth / 2
    scissor = make_scissor(design, arm_length(design), design.platform_height, below + deck_depth(design))
    sleeve = CircularHollow(design.pin_diameter + 2 * design.sleeve_wall, design.sleeve_wall)
    layout = StackLayout(design, scissor, rail_y, max(rail.width, deck_rail.width), sleeve, _bottom_arm(design))
    return clear_of_hinge_beam(design, layout)


def _bottom_arm(design: ScissorLift) -> RectangularHollow | None:
    section, wall = section_of(design.inner_arm_section, RectangularHollow), design.bottom_arm_wall
    if wall <= section.nominal_wall:
        return None
    if 6 * wall > min(section.depth, section.width):
        raise DesignError(
            f"bottom_arm_wall {wall:g} mm is too thick for inner_arm_section {section.name}. Lower it, or make it 0.",
            "bottom_arm_wall",
        )
    return section.with_nominal_wall(wall)


def _chassis(design: ScissorLift, layout: StackLayout) -> tuple[Body, Chassis]:
    posts = rest_stations(design, layout)

    def lengthen(start: float, end: float) -> tuple[float, float]:
        return rail_extent(design, min(start, posts.extent[0]), max(end, posts.extent[1]))

    ladder = base_ladder(design, layout, lengthen)
    left, right = ladder.members("left rail", "right rail")
    chassis = add_chassis(design, ladder.weldment, (left, right), body=CHASSIS)
    add_rest_frame(design, ladder, posts)
    fittings = (*chassis.fittings, boarding_steps(design, ladder, chassis.ground))
    return Body(CHASSIS, ladder.weldment.part(CHASSIS)), replace(chassis, fittings=fittings)
