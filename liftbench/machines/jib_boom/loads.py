"""The loads on a jib boom lift: those of any work platform, on its basket."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.loads.events import Obstacle
from liftbench.loads.loading import Loading, PointLoad, each_position
from liftbench.machines.boom_lift.linkage import OUTER_BOOM
from liftbench.machines.boom_lift.loads import boom_loading
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.jib import JIB_ARM
from liftbench.model.hardware import body_poses, pin_spot
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.placement import Z
from liftbench.units import Array


def loading(design: JibBoom, machine: Machine) -> Loading:
    return boom_loading(design, machine, tuple(_obstacles(machine)), partial(loading, design))


def _obstacles(machine: Machine) -> Iterator[Obstacle]:
    """The riser and the boom are held at the boom's tip, the jib at its own, and the telescope jams in its pads."""
    cylinders, up = {each.circuit: each.name for each in machine.cylinders}, np.array([Z])
    (along, _, square), (*_, across_jib) = (
        body_poses(body, machine.positions)[:, :3].swapaxes(0, 1) for body in (OUTER_BOOM, JIB_ARM)
    )

    def on(spot: Spot, force: Array) -> PointLoad:
        return PointLoad(spot.body, spot.piece, spot.point, each_position(force))

    def at(pin: str, force: Array) -> PointLoad:
        return on(pin_spot(machine.pin(f"{pin} pin")), force)

    pads = [face for each in machine.pads if "upright" in each.name for face in each.faces]
    for sign, moving, sliding in ((1, "rising", "extending"), (-1, "sinking", "retracting")):
        yield Obstacle(f"riser {moving}", cylinders["riser"], (at("tip", -sign * up),))
        yield Obstacle(f"boom {moving}", cylinders["boom"], (at("tip", -sign * square),))
        yield Obstacle(f"jib {moving}", cylinders["jib"], (at("jib arm head", -sign * across_jib),))
        drag = (on(each, sign * along * (2 if each.body == OUTER_BOOM else -2) / len(pads)) for each in pads)
        yield Obstacle(f"telescope {sliding}", cylinders["telescope"], tuple(drag), like_friction=sign > 0)
    # The pins' friction adds to a cylinder's force, and hardly to the bending of what it lifts
    rubbing = partial(Obstacle, like_friction=True, stalls=False)
    yield rubbing("riser", cylinders["riser"], (at("upper arm head", -up),))
    yield rubbing("boom", cylinders["boom"], (at("boom cylinder head", -square), at("boom", square)))
    yield rubbing("jib", cylinders["jib"], (at("jib cylinder head", -across_jib), at("jib arm foot", across_jib)))
