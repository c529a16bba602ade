"""The loads on a scissor lift: those of any work platform, and the closed platform lying on its rests."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from liftbench.loads.events import Obstacle
from liftbench.loads.loading import Loading, PatchLoad
from liftbench.loads.platform_loading import platform_loading
from liftbench.loads.work_platform import Floor
from liftbench.machines.components.guardrail import work_platform
from liftbench.machines.scissor_lift.design import PLATFORM, ScissorLift
from liftbench.machines.scissor_lift.rest import on_rests
from liftbench.model.machine import Machine
from liftbench.model.motion import ON_WHEELS
from liftbench.systems.checks import relief_settings

_CLOSED = ("P1", "P1" + ON_WHEELS)


def loading(design: ScissorLift, machine: Machine) -> Loading:
    names = [position.name for position in machine.positions]
    stowed = tuple(name for name in names if name in _CLOSED) or (names[0],)
    cycle = tuple(name for name in names if not name.endswith(ON_WHEELS))
    platform = work_platform(machine, PLATFORM)
    floor = Floor(machine.part_of(PLATFORM), platform)
    pressed = PatchLoad(PLATFORM, platform.floor, *floor.on_sheet(tuple(floor.extent)), (0.0, 0.0, -1.0))
    held = Obstacle("platform held down", machine.cylinders[0].name, (pressed,), like_friction=True)
    rests = partial(on_rests, machine, _CLOSED)
    made = platform_loading(design, machine, platform, stowed, cycle, obstacles=(held,), rests=rests)
    return replace(made, reliefs=partial(relief_settings, design))
