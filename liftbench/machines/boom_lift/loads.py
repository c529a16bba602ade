"""The loads on a boom lift: those of any work platform, on its basket."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from liftbench.loads.events import Obstacle
from liftbench.loads.loading import LineLoad, Loading, PointLoad, each_position
from liftbench.loads.platform_cycle import SLEWING
from liftbench.loads.platform_loading import platform_loading
from liftbench.machines.boom_lift.assembly import LIFT_POSITIONS, LOWERED, SLEWED
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.linkage import BASKET, INNER_BOOM, OUTER_BOOM
from liftbench.machines.components.guardrail import work_platform
from liftbench.model.hardware import pin_spot
from liftbench.model.machine import Machine
from liftbench.model.placement import Z
from liftbench.systems.checks import relief_settings


def loading(design: BoomLift, machine: Machine) -> Loading:
    return boom_loading(design, machine, tuple(_obstacles(machine)), partial(loading, design))


def boom_loading(
    design: Any, machine: Machine, obstacles: tuple[Obstacle, ...], for_positions: Callable[[Machine], Loading]
) -> Loading:
    """A machine that has been given other positions, such as those of one stroke, lifts through all of them."""
    platform = work_platform(machine, BASKET)
    load = partial(platform_loading, design, machine, platform, obstacles=obstacles)
    detours = {SLEWING: SLEWED, "boom lowered": LOWERED}
    if {*LIFT_POSITIONS, *SLEWED, *LOWERED} <= {position.name for position in machine.positions}:
        made = load(stowed=LIFT_POSITIONS[:1], cycle=LIFT_POSITIONS, detours=detours)
    else:
        made = load(detours=dict.fromkeys(detours, ()))
    return replace(made, reliefs=partial(relief_settings, design), for_positions=for_positions)


def _obstacles(machine: Machine) -> Iterator[Obstacle]:
    """The riser and the boom are held at the boom's tip, and the telescope jams in its pads."""
    cylinders = {each.circuit: each.name for each in machine.cylinders}
    pins = {pin.name: pin for pin in machine.pins}
    tip = pin_spot(pins["pin I"])
    along, _, square = np.array([each.placements[OUTER_BOOM].axes for each in machine.positions]).swapaxes(0, 1)
    jam = []
    for body, way in ((INNER_BOOM, -1), (OUTER_BOOM, 1)):
        pads = next(each for each in machine.pads if each.body == body)
        tube = machine.part_of(body).member(pads.faces[0].piece)
        station = tube.station_of(pads.middle)
        jam.append((body, tube.name, (station - pads.length / 2, station + pads.length / 2), way * along))
    for sign, moving, sliding in ((1, "rising", "extending"), (-1, "sinking", "retracting")):
        for circuit, upwards in (("riser", np.array([Z])), ("boom", square)):
            force = PointLoad(tip.body, tip.piece, tip.point, each_position(-sign * upwards))
            yield Obstacle(f"{circuit} {moving}", cylinders[circuit], (force,))
        drag = tuple(LineLoad(body, tube, ends, each_position(sign * force)) for body, tube, ends, force in jam)
        yield Obstacle(f"telescope {sliding}", cylinders["telescope"], drag, like_friction=sign > 0)

    # The pins' friction adds to a cylinder's force, and hardly to the bending of what it lifts
    knuckle, tube = pin_spot(pins["pin H"]), machine.part_of(OUTER_BOOM).member("tube")
    near_eye = tube.station_of(pins["pin R"].seats[0].point)
    lever = LineLoad(
        OUTER_BOOM, tube.name, (near_eye - tube.section.depth, near_eye + tube.section.depth), each_position(-square)
    )
    held, pressed = (
        PointLoad(knuckle.body, knuckle.piece, knuckle.point, each_position(way)) for way in (square, -np.array([Z]))
    )
    yield Obstacle("riser", cylinders["riser"], (pressed,), like_friction=True, stalls=False)
    yield Obstacle("boom", cylinders["boom"], (lever, held), like_friction=True, stalls=False)
