"""Puts a jib boom lift together, and lists its positions."""

from __future__ import annotations

import math
from dataclasses import replace

from liftbench.machines.boom_lift.linkage import CHASSIS, INNER_BOOM, OUTER_BOOM, TURRET
from liftbench.machines.components.basket import BASKET, floor_tilts
from liftbench.machines.components.weldment import require_known_strengths
from liftbench.machines.jib_boom import jib, riser
from liftbench.machines.jib_boom.basket import add_basket
from liftbench.machines.jib_boom.boom import add_boom
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.details import Lane
from liftbench.machines.jib_boom.layout import JibLayout
from liftbench.machines.jib_boom.motion import JibMotion, JibPose
from liftbench.machines.jib_boom.room import refuse_unbuildable
from liftbench.machines.jib_boom.turret import add_turret
from liftbench.machines.working_range import SAME_STOP, WorkingRange, round_stops
from liftbench.model import MachineBuilder
from liftbench.model.extents import all_corners
from liftbench.model.machine import Machine
from liftbench.model.motion import ON_WHEELS, Stance
from liftbench.model.penetration import with_weld_type
from liftbench.model.validation import refuse_faults


def build(design: JibBoom) -> Machine:
    layout = JibLayout(design)
    refuse_unbuildable(layout)
    builder = MachineBuilder(design.material, design.weld_throat, design.pin_material)
    riser_lane, boom_lane = Lane(builder, layout, layout.riser_y), Lane(builder, layout, layout.boom_y)
    turret = add_turret(riser_lane)
    head = riser.add_riser(riser_lane, boom_lane, turret.plates)
    floor = add_basket(boom_lane, jib.add_jib(boom_lane, add_boom(boom_lane, head), head.part))
    machine, joints = builder.assembled(design.machine, floor)
    motion = JibMotion(**vars(joints.on(turret.chassis.working)), layout=layout)
    machine = replace(
        _posed(machine, motion, turret.chassis.on_wheels),
        sweep=tuple(motion.sweep()),
        envelope=motion.envelope(),
        up_and_over=_up_and_over(machine, motion),
        running_gear=turret.chassis.running_gear,
        deflection_limits=floor_tilts(machine, math.tan(math.radians(design.levelling_error))),
        assemblies=_assemblies(machine),
    )
    refuse_faults(machine, parts=False)
    require_known_strengths(machine)
    return with_weld_type(machine, design.weld_type, but=(CHASSIS, BASKET))


def working_range(machine: Machine, count: int) -> WorkingRange:
    """The boom and the jib come through level, so no load can be kept nearer than it is then, drawn in."""
    motion = machine.motion
    assert isinstance(motion, JibMotion)
    high = max(outreach for outreach, _ in machine.envelope)
    low = 10.0 * math.ceil((high - motion.layout.design.telescope_stroke) / 10 + 0.01)

    def within(_: JibBoom, outreach: float) -> Machine:
        wheels = Stance(machine.positions[0].placements[CHASSIS], machine.positions[0].raised)
        return _posed(machine, replace(motion, furthest=outreach + SAME_STOP * (outreach > high - SAME_STOP)), wheels)

    return WorkingRange("outreach", 0.0, (low, *round_stops(low, high, count - 1)), within)


def _posed(machine: Machine, motion: JibMotion, wheels: Stance) -> Machine:
    """Stowed on its wheels, and then in the poses of its duty cycle, on all that it may work on."""
    poses, stances = {f"P{number}": pose for number, pose in enumerate(motion.duty_poses, start=2)}, [motion]
    wheeled = motion.on(wheels)
    positions = (*wheeled.at({"P1": motion.stowed}), *motion.at(poses))
    if wheels.raised != motion.stance.raised and motion.layout.design.travel == "raised":
        stances.append(wheeled)
        positions += wheeled.at({name + ON_WHEELS: pose for name, pose in poses.items()})
    return replace(machine, positions=positions, motion=motion, pose_grid=motion.grid(tuple(stances)))


def _up_and_over(machine: Machine, motion: JibMotion) -> float:
    level = motion.at({"level": JibPose(motion.layout.design.riser_angle, 0, 0, 0)})[0].placements[OUTER_BOOM]
    return float(all_corners((each, level) for each in machine.part_of(OUTER_BOOM).pieces)[:, 2].min())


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
