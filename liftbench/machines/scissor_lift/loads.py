"""The loads on a scissor lift: those of any work platform, and the closed platform lying on its rests."""

from __future__ import annotations

from dataclasses import replace

from liftbench.loads.loading import Combination, Loading
from liftbench.loads.platform_loading import platform_loading
from liftbench.machines.components.guardrail import work_platform
from liftbench.machines.scissor_lift.design import PLATFORM, ScissorLift
from liftbench.machines.scissor_lift.heights import ON_WHEELS
from liftbench.machines.scissor_lift.rest import RESTING, resting_load
from liftbench.model.machine import Machine

_CLOSED = ("P1", "P1" + ON_WHEELS)


def loading(design: ScissorLift, machine: Machine) -> Loading:
    names = [position.name for position in machine.positions]
    stowed = tuple(name for name in names if name in _CLOSED) or (names[0],)
    cycle = tuple(name for name in names if not name.endswith(ON_WHEELS))
    platform = work_platform(PLATFORM, machine.part_of(PLATFORM))
    usual = platform_loading(design, machine, platform, stowed=stowed, cycle=cycle)
    assert usual.duty
    weights = dict.fromkeys(usual.combinations[usual.index(usual.duty.loaded)].factors, 1.0)
    resting = Combination(RESTING, {**weights, RESTING: 1.0}, "strength", usual.rules.number("safety_a"))
    return replace(
        usual,
        basics=(*usual.basics, resting_load(design, machine, _CLOSED)),
        combinations=(*usual.combinations, resting),
    )
