"""The movements of a boom lift: its poses, the legs along which it is swept, and its working envelope."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.linkage import (
    BASKET,
    BRACKET,
    CHASSIS,
    DRIVES,
    INNER_BOOM,
    LEVEL,
    OUTER_BOOM,
    TURRET,
    Linkage,
)
from liftbench.model.kinematics import Drive, motion_of
from liftbench.model.loops import Measure
from liftbench.model.machine import Machine
from liftbench.model.motion import Motion, PoseValues, Position
from liftbench.model.placement import Placement, Y, Z
from liftbench.units import Array, Point, listed

_GROUND_CLEARANCE = 80.0
_STEPS = {"riser": 4.0, "boom": 6.0, "telescope": 400.0, "slew": 15.0, "basket": 16.0}
"""The most that each movement goes in one step of the sweep."""
_ENVELOPE_STEPS = 40


class Pose(NamedTuple):
    """The value of each movement."""

    riser: float
    boom: float
    telescope: float
    slew: float = 0.0
    basket: float = 0.0


def joint_motion(machine: Machine, design: BoomLift, linkage: Linkage, foot: complex, seat: complex) -> Motion:
    """Drawn stowed, but for a level boom. `foot` and `seat` are as a `BoomMotion` has them."""
    drawn = {CHASSIS: Placement()}
    for body, frame in linkage.stowed.items():
        origin, y = foot + complex(frame.origin), design.boom_offset * (body in (OUTER_BOOM, INNER_BOOM, BRACKET))
        drawn[body] = Placement.sloped((origin.real, y, origin.imag), cmath.phase(frame.heading))
    drawn[BASKET] = drawn[BRACKET] @ Placement.along((seat.real, 0, seat.imag), np.negative(Y))
    ranges = {
        DRIVES[0]: (0.0, design.riser_angle),
        DRIVES[1]: (design.lowest_boom_angle, design.highest_boom_angle),
        DRIVES[2]: (0.0, design.telescope_stroke),
        Measure("slew", "turn", (TURRET, CHASSIS), axis=Z): (-180.0, 180.0),
        Measure("basket", "turn", (BASKET, BRACKET), axis=Z): (-design.basket_rotation, design.basket_rotation),
    }
    return motion_of(machine, drawn, [Drive(each, 0.0, *ends) for each, ends in ranges.items()], [LEVEL])


@dataclass(frozen=True, kw_only=True)
class BoomMotion(Motion):
    linkage: Linkage
    foot: complex
    """Pin A in the side view, from the chassis's origin."""
    seat: complex
    """From pin I to the basket's origin."""
    corner: Point
    """Of the floor inside the rails, far from the boom, in the basket's axes."""
    hanging: float
    """How far the levelling bracket reaches below pin I."""

    @property
    def edge(self) -> complex:
        """From pin I to the far edge of the floor."""
        return self.seat + complex(*self.corner[1:])

    @property
    def pivot_height(self) -> float:
        """Of pin A."""
        return self.stance.placement.origin[2] + self.foot.imag

    def lowest_boom(self, riser: ArrayLike, telescope: ArrayLike) -> Array:
        """The boom stops at its own limit, or with the bracket just above the ground."""
        design, pivot = self.linkage.design, self.linkage.frames(riser, 0, telescope)[OUTER_BOOM].origin
        room = self.pivot_height + pivot.imag - self.hanging - _GROUND_CLEARANCE
        length = design.boom_length - design.telescope_stroke + np.asarray(telescope)
        ground = np.ceil(-10 * np.degrees(np.arcsin(np.clip(room / length, 0, 1)))) / 10
        return np.asarray(np.maximum(design.lowest_boom_angle, ground))

    @property
    def stowed(self) -> Pose:
        return Pose(0.0, float(self.lowest_boom(0, 0)), 0.0)

    def at(self, poses: dict[str, Pose]) -> tuple[Position, ...]:
        return self.positions([(name, pose._asdict()) for name, pose in poses.items()])

    def allowed(self, poses: Sequence[PoseValues]) -> list[PoseValues]:
        table = self.limited(np.array([Pose(**each) for each in poses], dtype=float))
        return [Pose(*row)._asdict() for row in listed(table)]

    def limited(self, poses: Array) -> Array:
        """(pose, movement), with the boom kept off the ground."""
        if (low := poses[:, 1] < max(self.linkage.design.lowest_boom_angle, 0.0)).any():
            poses[low, 1] = np.maximum(poses[low, 1], self.lowest_boom(poses[low, 0], poses[low, 2]))
        return poses

    def described(self, values: PoseValues) -> str:
        pose = Pose(**values)
        words = [f"riser {pose.riser:.3g}°", f"boom {pose.boom:.3g}°", f"{pose.telescope:.0f} mm out"]
        words += [f"{name} {angle:.0f}°" for name, angle in (("slew", pose.slew), ("basket", pose.basket)) if angle]
        return ", ".join(words)

    def sweep(self) -> Iterator[Position]:
        """Each movement from end to end: where it is loaded most, and wherever bodies come nearest."""
        design = self.linkage.design
        top, out, steep = design.riser_angle, design.telescope_stroke, design.highest_boom_angle
        low, turned = design.lowest_boom_angle, design.basket_rotation
        legs = {
            "riser": Pose(0, 0, out),
            "boom": Pose(top, 0, out),
            "telescope": Pose(top, steep, 0),
            "slew": Pose(0, 0, out),
            "basket": Pose(0, 0, out),
            "riser, boom lowered": Pose(0, self.stowed.boom, 0, basket=-turned),
            "riser, boom raised": Pose(0, steep, 0, basket=-turned),
            "boom, riser stowed": Pose(0, 0, 0, basket=turned),
            "boom, basket turned right": Pose(0, 0, 0, basket=-turned),
            "telescope, riser stowed": Pose(0, 0, 0, basket=-turned),
            "slew, stowed": self.stowed,
            "basket, boom lowered": Pose(top, low, 0),
            "basket, boom raised": Pose(top, steep, 0),
        }
        ranges = {movement.name: (movement.low, movement.high) for movement in self.movements}
        for name, start in legs.items():
            moved = name.split(",")[0]
            first, last = ranges[moved]
            if moved == "boom":
                first = float(self.lowest_boom(start.riser, start.telescope))
            steps = np.linspace(first, last, max(math.ceil((last - first) / _STEPS[moved]), 3) + 1)
            yield from self.positions([(name, {**start._asdict(), moved: value}) for value in steps])

    def envelope(self) -> tuple[tuple[float, float], ...]:
        """The outline of where the floor's far edge can be: out and up, then in and down."""
        design, share = self.linkage.design, np.linspace(0, 1, _ENVELOPE_STEPS + 1)
        risers, out, steep = share * design.riser_angle, design.telescope_stroke, design.highest_boom_angle
        lowest = self.lowest_boom(0, share * out)
        legs = (
            (0, lowest, share * out),
            (0, lowest[-1] * (1 - share), out),
            (risers, 0, out),
            (risers[-1], steep * share, out),
            (risers[-1], steep, out * (1 - share)),
            (risers[::-1], steep, 0),
            (0, steep + share * (lowest[0] - steep), 0),
        )
        tips = np.concatenate([self.linkage.frames(*leg)[BRACKET].origin[:-1] for leg in legs])
        places = tips + self.edge + complex(self.foot.real, self.pivot_height)
        return tuple((round(float(each.real), 1), round(float(each.imag), 1)) for each in places)
