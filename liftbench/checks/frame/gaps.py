"""The gaps between covers, all the way along a machine's movement."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liftbench.checks.frame.covers import Cover, margins_in_voids
from liftbench.model.convex import Prisms, distances, face_gaps, gaps_along
from liftbench.model.placement import unit
from liftbench.quantities import Array, Indices, Mask, listed

TOUCHING = 0.01
"""An overlap of less than this, in mm, is a contact."""
_SPLITS, _DEPTH = 4, 4
_JUMP = math.radians(20)


@dataclass(frozen=True)
class Gaps:
    """Each row is a pair of covers at one time, which is counted in steps of the sweep."""

    pairs: Indices
    times: Array
    gaps: Array
    """Never more than the true distance, and negative for an overlap."""
    directions: Array
    points: Array
    """On the first cover, in the ground's axes."""


class Scene:
    """Covers in motion. Between two steps of the sweep, every point is taken to move in a straight line."""

    def __init__(self, covers: Sequence[Cover], poses: Array) -> None:
        """`poses` is (cover, step, 4, 3), as in `Prisms`."""
        self.covers, self._poses = covers, poses
        most = max(len(cover.discs) for cover in covers)
        self._discs = np.array([(cover.discs * most)[:most] for cover in covers])
        self._half = np.array([cover.half for cover in covers])
        count, self._steps = poses.shape[:2]
        everywhere = self._at(np.repeat(range(count), self._steps), np.tile(np.arange(self._steps), count))
        reach = everywhere.reach(np.vstack([np.eye(3), -np.eye(3)])[None]).reshape(count, self._steps, 2, 3)
        cosines = (np.einsum("csij,csij->cs", poses[:, 1:, :3], poses[:, :-1, :3]) - 1) / 2
        self._joined = np.append(cosines.min(axis=0) > math.cos(_JUMP), False)
        """Whether a step leads on to the next, rather than the sweep starting again somewhere else."""
        onward = np.where(self._joined[:, None, None], np.maximum(reach, np.roll(reach, -1, axis=1)), reach)
        self._high, self._low = onward[:, :, 0], -onward[:, :, 1]

    def neighbours(self, allowed: Mask, within: float) -> Indices:
        """The pairs, of those (cover, cover) allowed, whose bounding boxes over the whole movement come that near."""
        low, high = self._low.min(axis=1), self._high.max(axis=1)
        apart = (low[:, None] - high).max(axis=-1)
        return np.argwhere(allowed & (np.maximum(apart, apart.T) < within))

    def overlaps(self, pairs: Indices, moving: Mask) -> Gaps:
        """Where pairs overlap at a step. Those that are not `moving` on one another are tried at the first only."""
        rows, steps = np.nonzero(self._near(pairs, 0.0) & (moving[:, None] | (np.arange(self._steps) == 0)))
        found = self._measure(pairs[rows], steps, -TOUCHING)
        return _rows(found, found.gaps < -TOUCHING)

    def approaches(self, pairs: Indices, wanted: float, within: float) -> Gaps:
        """Gaps of less than `within`. A stretch between steps is split until it is shown to keep the gap `wanted`."""
        near = self._near(pairs, within)
        leading = near & self._joined
        sampled = near | np.roll(leading, 1, axis=1)
        rows, steps = np.nonzero(sampled)
        found = [self._measure(pairs[rows], steps, within)]
        starts = np.flatnonzero(leading[sampled])
        for depth in range(_DEPTH + 1):
            start, end = _rows(found[-1], starts), _rows(found[-1], starts + 1)
            bounds = self._least_between(start, end)
            failed = {tuple(pair) for each in found for pair in listed(each.pairs[each.gaps < wanted])}
            doubtful = bounds < wanted - TOUCHING / 10
            doubtful[doubtful] = [tuple(pair) not in failed for pair in listed(start.pairs[doubtful])]
            start, end = _rows(start, doubtful), _rows(end, doubtful)
            if depth == _DEPTH or not doubtful.any():
                found.append(Gaps(start.pairs, start.times, bounds[doubtful], start.directions, start.points))
                break
            times = np.linspace(start.times, end.times, _SPLITS + 1, axis=1)
            found.append(self._measure(np.repeat(start.pairs, _SPLITS + 1, axis=0), times.ravel(), within))
            starts = np.arange(times.size).reshape(times.shape)[:, :-1].ravel()
        whole = Gaps(
            *(np.concatenate(columns) for columns in zip(*(vars(each).values() for each in found), strict=True))
        )
        return _rows(whole, whole.gaps < within)

    def _near(self, pairs: Indices, within: float) -> Mask:
        """(pair, step): whether the bounding boxes come that near, at the step or on the way to the next."""
        first, second = pairs.T
        apart = np.maximum(self._low[first] - self._high[second], self._low[second] - self._high[first])
        return np.asarray(apart.max(axis=-1) < within)

    def _at(self, covers: Indices, times: Array | Indices) -> Prisms:
        before = np.floor(times).astype(int)
        after, share = np.minimum(before + 1, self._steps - 1), (times - before)[:, None, None]
        poses = (1 - share) * self._poses[covers, before] + share * self._poses[covers, after]
        return Prisms(self._discs[covers], self._half[covers], poses)

    def _measure(self, pairs: Indices, times: Array | Indices, enough: float) -> Gaps:
        first, second = (self._at(covers, times) for covers in pairs.T)
        gaps, directions = face_gaps(first, second)
        points = first.poses[:, 3].copy()
        margins = self._margins(pairs, first, second, gaps < min(enough, 0.0))
        # Where one lies within a void of the other, their hulls overlap and have no distance to look for
        rows = np.flatnonzero((gaps < enough) & (margins < -TOUCHING))
        start = (gaps[rows], directions[rows])
        gaps[rows], directions[rows], points[rows] = distances(first[rows], second[rows], start, enough)
        return Gaps(pairs, times.astype(float), np.maximum(gaps, margins), directions, points)

    def _margins(self, pairs: Indices, first: Prisms, second: Prisms, where: Mask) -> Array:
        """How far either of each pair is inside a void of the other."""
        margins = np.full(len(pairs), -np.inf)
        keys = np.where(where, pairs @ (len(self.covers), 1), -1)
        for key in np.unique(keys[where]):
            rows = np.flatnonzero(keys == key)
            for cover, host, guest in zip(pairs[rows[0]], (first, second), (second, first), strict=True):
                if voids := self.covers[cover].voids:
                    margins[rows] = np.maximum(margins[rows], margins_in_voids(guest[rows], host[rows], voids))
        return margins

    def _least_between(self, start: Gaps, end: Gaps) -> Array:
        """A gap kept between two times: one that holds at both, along a direction that turns with a cover."""
        before, after = ([self._at(covers, each.times) for covers in each.pairs.T] for each in (start, end))

        def carried(found: Gaps, source: list[Prisms], target: list[Prisms]) -> Array:
            local = [np.einsum("nij,nj->ni", each.poses[:, :3], found.directions) for each in source]
            turned = [np.einsum("ni,nij->nj", one, each.poses[:, :3]) for one, each in zip(local, target, strict=True)]
            return np.minimum(found.gaps, gaps_along(target[0], target[1], unit(np.stack(turned, axis=1))).max(axis=1))

        bounds = np.maximum(carried(start, before, after), carried(end, after, before))
        inside = [self._margins(start.pairs, first, second, bounds < 0) for first, second in (before, after)]
        return np.asarray(np.maximum(bounds, np.minimum(*inside)))


def _rows(found: Gaps, rows: Indices | Mask) -> Gaps:
    return Gaps(*(column[rows] for column in vars(found).values()))
