"""The loads on a boom lift: those of any work platform, on its basket."""

from __future__ import annotations

from liftbench.loads.loading import Loading
from liftbench.loads.platform_loading import platform_loading
from liftbench.loads.work_platform import WorkPlatform
from liftbench.machines.boom_lift.assembly import LIFT_POSITIONS
from liftbench.machines.boom_lift.basket import basket
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.layout import Layout
from liftbench.machines.boom_lift.linkage import BASKET
from liftbench.machines.floor import SHEET
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine


def loading(design: BoomLift, machine: Machine) -> Loading:
    """A machine that has been given other positions, such as those of one stroke, lifts through all of them."""
    rail = basket(Layout(design)).guardrail
    top, mid, toe = (
        tuple(each.name for each in pieces) for pieces in (rail.top_rails, rail.mid_rails, rail.toe_boards)
    )
    platform = WorkPlatform(BASKET, SHEET, top, mid, toe, tuple(Spot(BASKET, *anchor) for anchor in rail.anchors))
    if tuple(position.name for position in machine.positions[: len(LIFT_POSITIONS)]) != LIFT_POSITIONS:
        return platform_loading(design, machine, platform)
    return platform_loading(design, machine, platform, stowed=LIFT_POSITIONS[:1], cycle=LIFT_POSITIONS)
