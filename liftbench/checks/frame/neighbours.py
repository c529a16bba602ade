"""Which hulls come near one another, and at which steps, by their bounding boxes.

Each two groups of bodies are compared in their own axes, where the boxes are tight however the machine is turned. A
movement of one on the other that the sweep repeats, or a stretch in which they move as one, is tried once.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from liftbench.checks.frame.paths import Paths
from liftbench.units import Array, Indices, Mask


@dataclass(frozen=True)
class Neighbours:
    pairs: Indices
    """(pair, 2): hulls, the earlier first."""
    near: Mask
    """(pair, step): whether they come near at the step, or on the way to the next."""

    def __getitem__(self, rows: Mask) -> Neighbours:
        return Neighbours(self.pairs[rows], self.near[rows])


def neighbours(paths: Paths, groups: Indices, boxes: Array, allowed: Mask, within: float) -> Neighbours:
    """`boxes` is (hull, 2, 3): the least and the greatest corner of each, in its group's axes."""
    count = len(paths.joined)
    onward, inverse = np.arange(count) + paths.joined, np.linalg.inv(paths.rigid)
    members = {int(group): np.flatnonzero(groups == group) for group in np.unique(groups)}
    whole = {group: _union(boxes[rows])[None] for group, rows in members.items()}
    found: list[Indices] = [np.zeros((0, 3), int)]
    for one, other in combinations_with_replacement(members, 2):
        there = paths.rigid[other] @ inverse[one]
        steps = np.flatnonzero(_meet(whole[one], _swept(whole[other], there, there[onward]), within)[0, 0])
        if not len(steps) or not allowed[np.ix_(members[one], members[other])].any():
            continue
        moves = np.hstack([there[each].reshape(len(steps), -1) for each in (steps, onward[steps])]).round(5) + 0.0
        steps = steps[np.unique(moves.view(f"V{moves[0].nbytes}").ravel(), return_index=True)[1]]
        ends = there[steps], there[onward[steps]]
        ours, theirs = members[one], members[other]
        ours_there, theirs_here = _swept(boxes[ours], *np.linalg.inv(ends)), _swept(boxes[theirs], *ends)
        rows = _meet(whole[other], ours_there, within).any(axis=(0, 2))
        columns = _meet(whole[one], theirs_here, within).any(axis=(0, 2))
        ours, theirs = ours[rows], theirs[columns]
        near = _meet(boxes[ours], theirs_here[columns], within) & allowed[np.ix_(ours, theirs)][..., None]
        near &= _meet(boxes[theirs], ours_there[rows], within).swapaxes(0, 1)
        first, second, step = np.nonzero(near)
        found.append(np.column_stack([np.sort([ours[first], theirs[second]], axis=0).T, steps[step]]))
    table = np.concatenate(found)
    keys, pair = np.unique(table[:, :2] @ (len(boxes), 1), return_inverse=True)
    marks = np.zeros((len(keys), count), bool)
    marks[pair, table[:, 2]] = True
    return Neighbours(np.column_stack(np.divmod(keys, len(boxes))), marks)


def _union(boxes: Array) -> Array:
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def _swept(boxes: Array, *ends: Array) -> Array:
    """(box, step, 2, 3): round each box in both of its (step, 4, 4) poses."""
    middles, halves = boxes.mean(axis=1), (boxes[:, 1] - boxes[:, 0]) / 2
    centres = np.array([middles @ end[:, :3, :3] + end[:, None, 3, :3] for end in ends])
    reaches = np.array([halves @ np.abs(end[:, :3, :3]) for end in ends])
    return np.stack([(centres - reaches).min(axis=0), (centres + reaches).max(axis=0)], axis=2).swapaxes(0, 1)


def _meet(fixed: Array, swept: Array, within: float) -> Mask:
    """(fixed box, swept box, step)."""
    low, high = fixed[:, 0, :, None, None] - within, fixed[:, 1, :, None, None] + within
    meet = np.ones((len(fixed), *swept.shape[:2]), bool)
    for axis in range(3):
        meet &= (swept[..., 0, axis] < high[:, axis]) & (swept[..., 1, axis] > low[:, axis])
    return meet
