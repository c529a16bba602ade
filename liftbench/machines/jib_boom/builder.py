"""Puts a jib boom lift together, and lists its positions."""

from __future__ import annotations

import math
from dataclasses import replace

from liftbench.machines.boom_lift.linkage import CHASSIS, INNER_BOOM, OUTER_BOOM, TURRET
from liftbench.machines.components.basket import BASKET, floor_tilts
from liftbench.machines.components.chassis import Chassis
from liftbench.machines.components.weldment import require_known_strengths
from liftbench.machines.jib_boom import jib, riser
from liftbench.machines.jib_boom.basket import add_basket
from liftbench.machines.jib_boom.boom import add_boom
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.details import Lane
from liftbench.machines.jib_boom.layout import Layout
from liftbench.machines.jib_boom.motion import JibMotion
from liftbench.machines.jib_boom.room import refuse_unbuildable
from liftbench.machines.jib_boom.turret import add_turret
from liftbench.model import MachineBuilder
from liftbench.model.extents import all_corners
from liftbench.model.machine import Machine
from liftbench.model.motion import ON_WHEELS
from liftbench.model.penetration import with_weld_type
from liftbench.model.validation import refuse_faults


def build(design: JibBoom) -> Machine:
    layout = Layout(design)
    refuse_unbuildable(layout)
    builder = MachineBuilder(design.material, design.weld_throat, design.pin_material)
    riser_lane, boom_lane = Lane(builder, layout, layout.riser_y), Lane(builder, layout, layout.boom_y)
    turret = add_turret(riser_lane)
    head = riser.add_riser(riser_lane, boom_lane, turret.plates)
    floor = add_basket(boom_lane, jib.add_jib(boom_lane, add_boom(boom_lane, head), head.part))
    machine, joints = builder.assembled(design.machine, floor)
    motion = JibMotion(**vars(joints.on(turret.chassis.working)), layout=layout)
    machine = replace(
        _posed(machine, motion, turret.chassis),
        running_gear=turret.chassis.running_gear,
        deflection_limits=floor_tilts(machine, math.tan(math.radians(design.levelling_error))),
        assemblies=_assemblies(machine),
    )
    refuse_faults(machine, parts=False)
    require_known_strengths(machine)
    return with_weld_type(machine, design.weld_type, but=(CHASSIS, BASKET))


def _posed(machine: Machine, motion: JibMotion, chassis: Chassis) -> Machine:
    """Stowed on its wheels, and then in the poses of its duty cycle, on all that it may work on."""
    poses, stances = {f"P{number}": pose for number, pose in enumerate(motion.duty_poses, start=2)}, [motion]
    wheeled = motion.on(chassis.on_wheels)
    positions = (*wheeled.at({"P1": motion.stowed}), *motion.at(poses))
    if chassis.on_outriggers and motion.layout.design.travel == "raised":
        stances.append(wheeled)
        positions += wheeled.at({name + ON_WHEELS: pose for name, pose in poses.items()})
    level = positions[2].placements[OUTER_BOOM]
    return replace(
        machine,
        positions=positions,
        motion=motion,
        pose_grid=motion.grid(tuple(stances)),
        sweep=tuple(motion.sweep()),
        envelope=motion.envelope(),
        up_and_over=float(all_corners((each, level) for each in machine.part_of(OUTER_BOOM).pieces)[:, 2].min()),
    )


def _assemblies(machine: Machine) -> tuple[tuple[str, tuple[str, ...]], ...]:
    anchors = [each.faces[0].body for each in machine.bolted]
    groups = {
        "Chassis": list(dict.fromkeys(each.body for each in machine.supports)),
        "Turret": [TURRET],
        "Riser": [*riser.PARTS],
        "Boom": [OUTER_BOOM, INNER_BOOM],
    }
    groups |= {"Jib": [*jib.PARTS], "Basket": [BASKET, *anchors]}
    carriers = {each.name: each.body for each in machine.fittings} | {each.name: each.body for each in machine.supports}
    return tuple(
        (title, (*bodies, *(name for name, body in carriers.items() if body in bodies)))
        for title, bodies in groups.items()
    )
