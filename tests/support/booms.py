"""Boom lifts for the tests, and the published one under the loads of its hand calculation."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from liftbench.design.files import read_design
from liftbench.design.values import with_values
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.loads.rules import rule_set
from liftbench.machines import PRESETS
from liftbench.machines.boom_lift import build
from liftbench.machines.boom_lift.linkage import Linkage
from liftbench.machines.boom_lift.motion import Pose
from liftbench.model.placement import point

PUBLISHED = Path(__file__).parents[2] / "examples" / "published" / "boom-lift.yaml"


def boom(**values):
    return with_values(PRESETS.of_format_1("boom-lift"), values)


UNSEARCHED = {"rules.poses_tried": "0"}
"""It leaves the six poses of the duty cycle, and a tenth of the time."""


def published(**values):
    return with_values(read_design(PUBLISHED, PRESETS).design, values)


built = cache(build)


def posed(design, *poses):
    """The machine bolted down, in poses that need heed neither the ground nor the boom's lower stop."""
    machine = built(design)
    motion = replace(machine.motion, hanging=-1e5, linkage=Linkage(replace(design, lowest_boom_angle=-90.0)))
    positions = motion.at({f"pose {number}": Pose(*pose) for number, pose in enumerate(poses, start=1)})
    supports = tuple(replace(support, anchored=True) for support in machine.supports)
    return replace(machine, positions=positions, supports=supports, sweep=())


def solved(machine, *loads):
    """First-order forces under each basic load alone."""
    combinations = tuple(Combination(load.name, {load.name: 1.0}, "deflection") for load in loads)
    return analyse(machine, Loading(rule_set("factor of safety"), loads, combinations))


def weightless(machine, actions):
    return solved(machine, BasicLoad("loads", tuple(actions)))


def hung(machine, body, piece, beyond_tip, weight):
    """A weight that hangs from a piece, some way level beyond pin I."""
    placements = machine.positions[0].placements
    place = placements["levelling bracket"].to_parent((beyond_tip, 0, 0))
    return PointLoad(body, piece, point(placements[body].to_local(place)), (0.0, 0.0, -weight))


def on_body(frame, letter, body):
    """(position, combination): the whole force of a pin on a body, as x + iz in that body's axes."""
    pin = next(pin for pin in frame.machine.pins if pin.name == f"pin {letter}")
    ports = [Port("seat", pin.name, body, number) for number, seat in enumerate(pin.seats) if seat.body == body]
    return np.sum([frame.force(port) for port in ports], axis=0) @ (1, 0, 1j)


def riser_push(frame):
    return frame.push("left riser cylinder") + frame.push("right riser cylinder")
