"""The loads on a boom lift: those of any work platform, on its basket."""

from __future__ import annotations

from liftbench.loads.loading import Loading
from liftbench.loads.platform_loading import platform_loading
from liftbench.machines.boom_lift.assembly import LIFT_POSITIONS
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.linkage import BASKET
from liftbench.machines.components.guardrail import work_platform
from liftbench.model.machine import Machine


def loading(design: BoomLift, machine: Machine) -> Loading:
    """A machine that has been given other positions, such as those of one stroke, lifts through all of them."""
    platform = work_platform(BASKET, machine.part_of(BASKET))
    if tuple(position.name for position in machine.positions[: len(LIFT_POSITIONS)]) != LIFT_POSITIONS:
        return platform_loading(design, machine, platform)
    return platform_loading(design, machine, platform, stowed=LIFT_POSITIONS[:1], cycle=LIFT_POSITIONS)
