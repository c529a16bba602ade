"""The movements of a jib boom lift: its poses, the legs along which it is swept, and its working envelope."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.machines.boom_lift.linkage import Points
from liftbench.machines.jib_boom.layout import JibLayout
from liftbench.model.motion import Motion, PoseValues, Position
from liftbench.model.pose_grid import PoseGrid
from liftbench.units import listed

_STEPS = {"riser": 5.0, "boom": 6.0, "telescope": 350.0, "jib": 9.0, "slew": 15.0, "basket": 16.0}
"""The most that each movement goes in one step of the sweep."""
_STOPS = {"riser": 6, "boom": 13, "telescope": 3, "jib": 7, "slew": 33, "basket": 9}
"""Of each in the grid that is searched."""
_ENVELOPE_STEPS, _DOWN = 40, -90.0


class JibPose(NamedTuple):
    """The value of each movement."""

    riser: float
    boom: float
    telescope: float
    jib: float
    slew: float = 0.0
    basket: float = 0.0


@dataclass(frozen=True, kw_only=True)
class JibMotion(Motion):
    layout: JibLayout
    furthest: float = math.inf
    """The outreach within which a limiter keeps it, by drawing the telescope in."""

    def allowed(self, poses: Sequence[PoseValues]) -> list[PoseValues]:
        """With the boom raised as far as keeps the basket off the ground."""
        table = np.array([JibPose(**each) for each in poses], dtype=float)
        table[:, 1] = np.maximum(table[:, 1], self.layout.lowest_boom(*table[:, [0, 2, 3]].T))
        if math.isfinite(self.furthest):
            riser, boom, _, jib = table[:, :4].T
            room = np.maximum(self.furthest - self.layout.floor_edge(riser, boom, 0.0, jib).real, 0)
            table[:, 2] = np.minimum(table[:, 2], room / np.cos(np.radians(boom)))
        return [JibPose(*row)._asdict() for row in listed(table)]

    def described(self, values: PoseValues) -> str:
        pose = JibPose(**values)
        turns = [f", {name} {angle:.0f}°" for name, angle in (("slew", pose.slew), ("basket", pose.basket)) if angle]
        return (
            f"riser {pose.riser:.3g}°, boom {pose.boom:.3g}°, {pose.telescope:.0f} mm out, jib {pose.jib:.3g}°"
            + "".join(turns)
        )

    def at(self, poses: dict[str, JibPose]) -> tuple[Position, ...]:
        return self.positions([(name, pose._asdict()) for name, pose in poses.items()])

    @property
    def stowed(self) -> JibPose:
        """The jib hangs as far down as it can without the boom rising above level."""
        design = self.layout.design
        drop = float(self.layout.floor_edge(0, 0, 0, 0).imag) - design.stowed_floor_height
        level = -math.degrees(math.asin(min(drop / design.jib_length, 1.0)))
        return JibPose(0.0, _DOWN, 0.0, max(design.lowest_jib_angle, level))

    @property
    def duty_poses(self) -> list[JibPose]:
        """At full reach, up and over, at full height; and slewed the other way, and reaching down."""
        top, steep, out, (low, high) = self._ends
        return [
            JibPose(0, 0, out, 0),
            JibPose(top, 0, out, 0, 90),
            JibPose(top, steep, out, high, 90),
            JibPose(top, 0, out, 0, -90),
            JibPose(top, _DOWN, out, low),
        ]

    def grid(self, stances: tuple[Motion, ...]) -> PoseGrid:
        """The search begins with each movement at its ends or level, and the turret turned a new way each time."""
        top, steep, out, (low, high) = self._ends
        turned, slews = self.layout.design.basket_rotation, cycle((0, 90, 135, -45, 180, -90, 45, -135, 90))
        arms = [(0, out, 0), (0, out, low), (0, out, high), (steep, out, 0), (steep, out, high), (steep, 0, low)]
        arms += [(_DOWN, out, 0), (_DOWN, 0, low), (_DOWN, 0, 0), (steep / 2, 0, high)]
        hints = [
            JibPose(riser, *arm, next(slews), turn)
            for arm, riser, turn in product(arms, (0, top), (0, turned, -turned))
        ]
        hints += [JibPose(riser, 0, out, 0, slew) for riser in (0, top) for slew in range(-135, 181, 45)]
        counts = tuple(_STOPS[each.name] for each in self.movements)
        return PoseGrid(stances, counts, tuple(each._asdict() for each in hints))

    def sweep(self) -> Iterator[Position]:
        """Each movement from end to end: where it is loaded most, and wherever bodies come nearest."""
        (top, steep, out, (low, high)), turned = self._ends, self.layout.design.basket_rotation
        legs = {
            "riser": JibPose(0, 0, out, 0),
            "boom": JibPose(top, 0, out, 0),
            "telescope": JibPose(top, steep, 0, high),
            "jib": JibPose(top, steep, out, 0, basket=turned),
            "slew": JibPose(0, 0, out, 0),
            "basket": JibPose(top, 0, out, 0),
            "riser, boom lowered": JibPose(0, _DOWN, 0, 0, basket=-turned),
            "riser, boom raised": JibPose(0, steep, 0, low, basket=-turned),
            "boom, jib raised": JibPose(0, 0, 0, high, basket=turned),
            "boom, jib lowered": JibPose(0, 0, 0, low, basket=-turned),
            "jib, boom lowered": JibPose(top, _DOWN, 0, 0, basket=-turned),
            "telescope, boom lowered": JibPose(0, _DOWN, 0, high),
            "slew, boom lowered": JibPose(0, _DOWN, 0, high),
            "slew, stowed": self.stowed,
            "basket, jib lowered": JibPose(top, steep, 0, low),
            "basket, jib raised": JibPose(top, _DOWN, 0, high),
        }
        ranges = {each.name: (each.low, each.high) for each in self.movements}
        for name, start in legs.items():
            first, last = ranges[moved := name.partition(",")[0]]
            values = np.linspace(first, last, max(math.ceil((last - first) / _STEPS[moved]), 3) + 1)
            yield from self.positions([(name, start._replace(**{moved: each})._asdict()) for each in values])

    def envelope(self) -> tuple[tuple[float, float], ...]:
        """The outline of where the floor's far edge can be: the furthest out at each height, and then the nearest."""
        layout, (top, steep, out, (low, high)) = self.layout, self._ends
        share, lowest = np.linspace(0, 1, _ENVELOPE_STEPS + 1), float(layout.lowest_boom(0, out, 0))
        outer: list[tuple[ArrayLike, ArrayLike, ArrayLike, ArrayLike]] = [
            (0, lowest, out, low * (1 - share)),
            (0, lowest * (1 - share), out, 0),
            (top * share, 0, out, 0),
        ]
        outer.append((top, steep * share, out, np.minimum(steep * share, high) if steep >= high else high * share))
        far = np.concatenate([self._edge(*each) for each in outer])
        booms = np.linspace(layout.design.lowest_boom_angle, steep, 60)
        cloud = self._edge(*np.meshgrid(top * share, booms, (0, out / 2, out), (low, self.stowed.jib, high))).ravel()
        levels = np.linspace(far[-1].imag, layout.design.stowed_floor_height, _ENVELOPE_STEPS + 1)
        bands = np.abs(cloud.imag - levels[1:, None]) < (levels[0] - levels[1]) / 3
        near = [
            complex(cloud.real[band].min(), level) for band, level in zip(bands, levels[1:], strict=True) if band.any()
        ]
        return tuple(dict.fromkeys((round(float(each.real), 1), round(float(each.imag), 1)) for each in (*far, *near)))

    def _edge(self, riser: ArrayLike, boom: ArrayLike, telescope: ArrayLike, jib: ArrayLike) -> Points:
        stopped = np.maximum(boom, self.layout.lowest_boom(riser, telescope, jib))
        return self.layout.floor_edge(riser, stopped, telescope, jib) + 1j * self.stance.placement.origin[2]

    @property
    def _ends(self) -> tuple[float, float, float, tuple[float, float]]:
        """The riser's top, the boom's, the telescope's stroke, and both ends of the jib's range."""
        design = self.layout.design
        jib = design.lowest_jib_angle, design.highest_jib_angle
        return design.riser_angle, self.layout.highest_boom_angle, design.telescope_stroke, jib
