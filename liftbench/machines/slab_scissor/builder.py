"""Puts a slab scissor lift together, and lists its positions."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.machines.components.deck import sag_limit
from liftbench.machines.components.flat_stack.frames import Tracks, add_stack
from liftbench.machines.components.flat_stack.rests import add_rest_pads, with_safety_props
from liftbench.machines.components.floor import SHEET
from liftbench.machines.components.slab_chassis import equipment
from liftbench.machines.components.slab_chassis.frame import add_frame, fork_pockets
from liftbench.machines.components.slab_chassis.wheels import running_gear, wheels
from liftbench.machines.components.weldment import require_known_strengths
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.machines.slab_scissor.layout import DECK, PLATFORM, SlabScissorLayout
from liftbench.machines.slab_scissor.platform import ROLL_OUT, add_platform, add_roll_out_deck
from liftbench.machines.slab_scissor.room import refuse_unbuildable
from liftbench.model import MachineBuilder, Z
from liftbench.model.joints import DeflectionLimit, Spot
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT, Motion
from liftbench.model.penetration import with_weld_type
from liftbench.model.routes import with_landing
from liftbench.model.safety import Safety
from liftbench.model.sheets import bearers
from liftbench.model.validation import refuse_faults

_SWEPT = 21


def build(design: SlabScissor) -> Machine:
    layout = SlabScissorLayout(design)
    refuse_unbuildable(layout)
    chassis, stack, low = layout.chassis, layout.stack, design.stowed_floor_height
    builder = MachineBuilder(design.material, design.weld_throat, design.pin_material)
    frame = add_frame(builder, chassis, design.material)
    bars, guards = equipment.pothole_guards(chassis, frame, low)
    builder.carry(*wheels(chassis, frame), *equipment.trays(chassis, frame), *equipment.ballast(chassis, frame))
    builder.carry(*bars, equipment.boarding_steps(chassis, frame, low, layout.start))
    platform, track = add_platform(builder, layout), layout.channel("deck_track")
    builder.travel(HEIGHT, platform.sheet, Z, low, design.platform_height, drawn=low)
    add_roll_out_deck(builder, layout, platform)
    below = Tracks(frame.tracks, chassis.track_toe + chassis.track.width - chassis.track.web, chassis.track_toe)
    above = Tracks(platform.tracks, layout.rail_y + track.width / 2 - track.web, layout.rail_y - track.width / 2)
    pairs = add_stack(builder, stack, below, above)
    add_rest_pads(builder, stack, pairs)
    middle = Spot(PLATFORM, SHEET, (platform.sheet.centroid[0], 0.0, low))
    machine, motion = builder.assembled(design.machine, middle, "platform at {}, deck {} out")
    machine = with_safety_props(with_landing(_posed(machine, motion, layout)), stack, pairs)
    machine = replace(
        machine,
        running_gear=running_gear(chassis, frame.part.material),
        safety=Safety(guards=guards, fork_pockets=fork_pockets(chassis, frame), tie_downs=frame.tie_downs),
        deflection_limits=_deflection_limits(machine),
        assemblies=_assemblies(machine, design),
        automatic=(("arm_length", stack.arm_length), ("chassis_length", chassis.end - chassis.start)),
    )
    refuse_faults(machine, parts=False)
    require_known_strengths(machine)
    return with_weld_type(machine, design.weld_type, but=(frame.part.name, PLATFORM, DECK))


def _posed(machine: Machine, motion: Motion, layout: SlabScissorLayout) -> Machine:
    """At even steps of the arms' slope, and at the outdoor height: first with the deck in, and then out."""
    design, stack = layout.design, layout.stack

    def heights(count: int) -> list[float]:
        rises = stack.arm_length * np.sin(stack.slopes(count)) - stack.closed_rise
        return [round(float(design.stowed_floor_height + design.stages * each), 6) for each in rises]

    even, outdoors = heights(design.positions), design.outdoor_rating[0]
    if even[0] < outdoors < even[-1]:
        # It takes the place of a height that is near it
        step = min(np.diff(even))
        even = sorted({even[0], *(each for each in even if abs(each - outdoors) > step / 4), outdoors, even[-1]})
    named = [
        (f"P{number}{words}", {HEIGHT: height, ROLL_OUT: out})
        for words, out in (("", 0.0), (" deck out", design.extension))
        for number, height in enumerate(even, start=1)
    ]
    swept = [(HEIGHT, {HEIGHT: each, ROLL_OUT: 0.0}) for each in heights(_SWEPT)]
    swept += [(ROLL_OUT, {HEIGHT: even[0], ROLL_OUT: each}) for each in np.linspace(0, design.extension, 5)]
    return replace(machine, positions=motion.positions(named), sweep=motion.positions(swept), motion=motion)


def _deflection_limits(machine: Machine) -> tuple[DeflectionLimit, ...]:
    """The slope of each floor along its length and across it, and the sag of its beams."""
    limits = []
    for body in (PLATFORM, DECK):
        part = machine.part_of(body)
        rails, members = [part.member(f"{side} rail") for side in ("left", "right")], bearers(part, SHEET)[0]
        for beam in (*rails, members[0], members[-1]):
            ends = tuple((Spot(body, beam.name, beam.at(share * beam.length)), 1 - 2 * share) for share in (0, 1))
            limits.append(DeflectionLimit(f"tilt of {beam.name}", ends, beam.length, "level_ratio"))
        limits += [sag_limit(body, each) for each in members]
    return tuple(limits)


def _assemblies(machine: Machine, design: SlabScissor) -> tuple[tuple[str, tuple[str, ...]], ...]:
    groups = {"Chassis": [machine.bodies[0].name], "Platform": [PLATFORM, DECK]}
    for stage in range(1, design.stages + 1):
        groups[f"Stage {stage}"] = [each.name for each in machine.bodies if each.name.endswith(f" {stage}")]
    carried = [(each.name, each.body) for each in machine.fittings] + [
        (each.name, each.body) for each in machine.supports
    ]
    order = sorted(groups, key=lambda title: title == "Platform")
    return tuple(
        (title, (*groups[title], *(name for name, body in carried if body in groups[title]))) for title in order
    )
