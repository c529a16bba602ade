"""Proposes the poses in which a boom lift is loaded most, from which the frame's own search starts.

Rigid statics rank a fine grid of poses by many measures, and the fewest poses are kept that bring every measure
within a small margin of its peak.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liftbench.loads.covering import covering
from liftbench.machines.boom_lift.layout import Layout
from liftbench.machines.boom_lift.measures import Measures, Weight
from liftbench.machines.boom_lift.motion import BoomMotion, Pose
from liftbench.units import Array

_MARGIN = 0.01
_RISER_STEP, _BOOM_STEP = 10.0, 5.0
_TURNS = np.array([0.0, 22.5, -22.5, 45.0, -45.0, 67.5, -67.5, 90.0, -90.0])
"""Of the basket, as far as it goes. The level loads turn with it, and are greatest at every other one of these."""
_SIDES = (0.0, 90.0, 180.0, -90.0)


def likely_poses(
    layout: Layout,
    motion: BoomMotion,
    weights: Sequence[Weight],
    payloads: Sequence[Weight],
    corners: Sequence[float],
    grid: Array | None = None,
) -> tuple[list[Pose], list[Pose]]:
    """The poses of the duty cycle, and the further ones. `corners` are the bearings of the supports.

    A `grid` takes the place of the `pose_grid` of the whole working range.
    """
    design, grid = layout.design, pose_grid(motion) if grid is None else grid
    top, steep, out = design.riser_angle, design.highest_boom_angle, design.telescope_stroke
    lift = [motion.stowed, Pose(0.0, 0.0, out), Pose(top, 0.0, out, 90.0), Pose(top, steep, out, 90.0)]
    # The floor tilts most with the boom down and out, where the levelling cylinder has least leverage
    lowered = Pose(top, float(motion.lowest_boom(top, out)), out)
    lift += [Pose(top, 0.0, out, -90.0), lowered]
    turns = np.array(list(dict.fromkeys(np.clip(_TURNS, -design.basket_rotation, design.basket_rotation))))
    measures = Measures(layout, motion, grid, turns, weights, payloads)
    poses = np.array([(*row, 0.0, turn) for turn in turns for row in grid])

    def pose(index: int) -> Pose:
        return Pose(*map(float, poses[index]))

    tipping: list[Pose] = []
    for way, bearings in ((1, (*_SIDES, *corners)), (-1, _SIDES)):
        leans = measures.leaning(way).ravel()
        best = int(np.abs(leans).argmax())
        # The chassis sees the moment's direction, which loads to one side turn a little from the boom's own
        skew = float(np.degrees(np.angle(leans[best])))
        tipping += [pose(best)._replace(slew=float((round(each - skew) + 180) % 360 - 180)) for each in bearings]

    # Turned square, the basket shows its long side to a cross wind, which the measures do not know
    square = design.basket_rotation
    broadside = [each._replace(basket=square) for each in (Pose(0.0, 0.0, out), Pose(top, steep, out), lowered)]
    broadside += [_mirrored(each) for each in (*broadside, *lift[1:])]

    # Drawn in, the machine is stiffest at a kerb, and can push hardest on an obstacle before it tips
    folded = [motion.stowed._replace(slew=45.0, basket=square), Pose(0.0, steep, 0.0, 0.0, square)]
    broadside += [*folded, *map(_mirrored, folded), Pose(0.0, 0.0, 0.0), Pose(top, 0.0, 0.0)]

    # A kerb throws the masses along the chassis, and so across a boom that has slewed square
    across = [Pose(riser, boom, 0.0, 90.0, square) for riser in (0.0, top) for boom in (-90.0, steep)]
    across += [Pose(0.0, boom, out, 90.0, square) for boom in (-90.0, 0.0)]
    across += [Pose(0.0, -90.0, out, 180.0, square / 2), Pose(0.0, -90.0, out, 0.0, square / 2)]
    across += [Pose(0.0, -90.0, 0.0, 90.0, share * square) for share in (-0.75, -0.25, 0.25, 0.75)]
    broadside += [*across, *map(_mirrored, across)]
    # Over a corner it tips last, and may stand on one wheel
    broadside += [Pose(0.0, 0.0, out, each) for each in corners]
    broadside += [Pose(riser, steep / 2, 0.0, corners[0], square) for riser in (0.0, top)]
    broadside += [Pose(top, 0.75 * steep, 0.0, each) for each in corners[:2]]

    known = np.array([each._replace(slew=0.0) for each in (*lift, *broadside, *tipping)])
    taken = (np.abs(poses[:, None] - known).max(axis=-1) < 1e-6).any(axis=1)
    found = sorted(map(pose, covering(measures.all().reshape(-1, len(poses)), taken, _MARGIN)))
    return lift, [each for each in dict.fromkeys((*found, *broadside, *tipping)) if each not in lift]


def _mirrored(pose: Pose) -> Pose:
    return pose._replace(slew=-pose.slew + 0.0, basket=-pose.basket + 0.0)


def pose_grid(motion: BoomMotion) -> Array:
    """(pose, 3). Every measure grows or falls steadily as the telescope goes out, so its two ends serve."""
    design = motion.linkage.design
    risers = np.append(np.arange(0, design.riser_angle, _RISER_STEP), design.riser_angle)
    booms = np.append(np.arange(-90, design.highest_boom_angle, _BOOM_STEP), design.highest_boom_angle)
    riser, boom, out = (each.ravel() for each in np.meshgrid(risers, booms, (0.0, design.telescope_stroke)))
    return np.unique(np.column_stack([riser, np.maximum(boom, motion.lowest_boom(riser, out)), out]), axis=0)
