"""The loads on a slab scissor lift: those of any work platform, on both of its floors."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.loads.events import Obstacle
from liftbench.loads.floor_loads import patch
from liftbench.loads.loading import Loading
from liftbench.loads.platform_loading import platform_loading
from liftbench.loads.work_platform import Floor, RollOutDeck
from liftbench.machines.components.guardrail import work_platform
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.machines.slab_scissor.layout import DECK, PLATFORM
from liftbench.machines.slab_scissor.platform import ROLL_OUT
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT
from liftbench.model.placement import Z
from liftbench.systems.checks import relief_settings


def loading(design: SlabScissor, machine: Machine) -> Loading:
    deck = RollOutDeck(replace(work_platform(machine, DECK), open_side=(0, -1)), ROLL_OUT, design.extension_load)
    platform = replace(work_platform(machine, PLATFORM), open_side=(0, 1), roll_out=deck)
    floor, used = (
        Floor(machine.part_of(PLATFORM), platform),
        [p for p in machine.positions if not machine.is_propped(p)],
    )
    stowed = [each.name for each in used if each.values[HEIGHT] <= design.stowed_floor_height]
    cycle = [each.name for each in used if not each.values[ROLL_OUT]]
    # The deck is rolled out at the top, and in again
    top = max(used, key=lambda each: (each.values[HEIGHT], each.values[ROLL_OUT]))
    detours = {"deck out": (cycle[-1], top.name)}
    pressed = patch(floor, tuple(floor.extent), -np.array([Z]))
    held = Obstacle("platform held down", machine.cylinders[0].name, (pressed,), like_friction=True)
    made = platform_loading(design, machine, platform, stowed, cycle, detours, (held,))
    return replace(made, reliefs=partial(relief_settings, design))
