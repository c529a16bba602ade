"""A boom lift that keeps within an outreach, as under a limiter that draws the telescope in."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from liftbench.machines.boom_lift.linkage import BRACKET, OUTER_BOOM
from liftbench.machines.boom_lift.motion import BoomMotion
from liftbench.units import Array

_ALONG_THE_GROUND = 7


@dataclass(frozen=True, kw_only=True)
class LimitedMotion(BoomMotion):
    furthest: float
    """How far pin I may be ahead of pin A."""

    @staticmethod
    def of(motion: BoomMotion, outreach: float) -> LimitedMotion:
        """`outreach` is from the slewing axis to the floor's far edge."""
        own = {field.name: getattr(motion, field.name) for field in fields(motion)}
        return LimitedMotion(**own, furthest=outreach - motion.edge.real - motion.foot.real)

    def room(self, riser: ArrayLike, boom: ArrayLike) -> Array:
        """How far the telescope may go out."""
        drawn_in = self.linkage.frames(riser, boom, 0)[BRACKET].origin.real
        return np.asarray(np.maximum(self.furthest - drawn_in, 0) / np.cos(np.radians(np.asarray(boom))))

    def limited(self, poses: Array) -> Array:
        poses = super().limited(poses)
        poses[:, 2] = np.minimum(poses[:, 2], self.room(poses[:, 0], poses[:, 1]))
        return poses

    def cut_back(self, grid: Array) -> Array:
        """Rows of riser, boom and telescope: those of `grid` drawn in, and the corners that the limit makes."""
        design, risers = self.linkage.design, np.unique(grid[:, 0])
        pivots = self.linkage.frames(risers, 0, 0)[OUTER_BOOM].origin.real
        meeting = np.degrees(np.arccos(np.clip((self.furthest - pivots) / design.boom_length, 0, 1)))
        out = design.telescope_stroke
        corners = [(np.minimum(way * meeting, design.highest_boom_angle), out) for way in (1, -1)]
        corners += [(np.full(len(risers), -90.0), each) for each in np.linspace(0, out, _ALONG_THE_GROUND)]
        added = [np.column_stack([risers, booms, np.full(len(risers), each)]) for booms, each in corners]
        riser, boom, telescope = np.concatenate([grid, *added]).T
        boom = np.maximum(boom, self.lowest_boom(riser, telescope))
        return np.unique(np.column_stack([riser, boom, np.minimum(telescope, self.room(riser, boom))]), axis=0)
