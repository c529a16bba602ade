"""The movements of a boom lift: its poses, the legs along which it is swept, and its working envelope."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.machines.boom_lift.basket import turned_basket
from liftbench.machines.boom_lift.linkage import BASKET, BRACKET, CHASSIS, INNER_BOOM, OUTER_BOOM, Linkage
from liftbench.machines.components.chassis import ChassisStance
from liftbench.model.motion import Movement, Position
from liftbench.model.placement import Placement
from liftbench.units import Array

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


@dataclass(frozen=True)
class BoomMotion:
    linkage: Linkage
    stance: ChassisStance
    foot: complex
    """Pin A in the side view, from the chassis's origin."""
    seat: complex
    """From pin I to the basket's origin."""
    hanging: float
    """How far the levelling bracket reaches below pin I."""

    @property
    def movements(self) -> tuple[Movement, ...]:
        design = self.linkage.design
        return (
            Movement("riser", 0.0, design.riser_angle, "°"),
            Movement("boom", design.lowest_boom_angle, design.highest_boom_angle, "°"),
            Movement("telescope", 0.0, design.telescope_stroke, "mm"),
            Movement("slew", -180.0, 180.0, "°"),
            Movement("basket", -design.basket_rotation, design.basket_rotation, "°"),
        )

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

    def position(self, values: Mapping[str, float]) -> Position:
        return self.at(Pose(**values), "pose")

    def at(self, pose: Pose, name: str) -> Position:
        if pose.boom < max(self.linkage.design.lowest_boom_angle, 0.0):
            pose = pose._replace(boom=max(pose.boom, float(self.lowest_boom(pose.riser, pose.telescope))))
        slew, design = math.radians(pose.slew), self.linkage.design
        turret = self.stance.placement @ Placement.along((0, 0, 0), (math.cos(slew), math.sin(slew), 0))
        placements = {CHASSIS: self.stance.placement}
        for body, frame in self.linkage.frames(*pose[:3]).items():
            origin, y = (
                self.foot + complex(frame.origin),
                design.boom_offset * (body in (OUTER_BOOM, INNER_BOOM, BRACKET)),
            )
            placements[body] = turret @ Placement.sloped((origin.real, y, origin.imag), cmath.phase(frame.heading))
        placements[BASKET] = placements[BRACKET] @ turned_basket(self.seat, pose.basket)
        return Position(name, _described(pose), placements, self.stance.raised, pose._asdict())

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
            for value in np.linspace(first, last, max(math.ceil((last - first) / _STEPS[moved]), 3) + 1):
                yield self.at(start._replace(**{moved: float(value)}), name)

    def envelope(self, edge: complex) -> tuple[tuple[float, float], ...]:
        """The outline of where a point can be that is at `edge` from pin I: out and up, then in and down."""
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
        places = tips + edge + complex(self.foot.real, self.pivot_height)
        return tuple((round(float(each.real), 1), round(float(each.imag), 1)) for each in places)

    def on(self, stance: ChassisStance) -> BoomMotion:
        return replace(self, stance=stance)


def _described(pose: Pose) -> str:
    words = [f"riser {pose.riser:.3g}°", f"boom {pose.boom:.3g}°", f"{pose.telescope:.0f} mm out"]
    words += [f"{name} {angle:.0f}°" for name, angle in (("slew", pose.slew), ("basket", pose.basket)) if angle]
    return ", ".join(words)
