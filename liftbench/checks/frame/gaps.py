"""The gaps between hulls, all the way along a machine's movement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liftbench.checks.frame.hulls import Hull, margins_in_voids
from liftbench.checks.frame.neighbours import Neighbours, neighbours
from liftbench.checks.frame.paths import Paths, matrix
from liftbench.model.convex import Prisms, distances, face_gaps, gaps_along
from liftbench.model.placement import unit
from liftbench.units import Array, Indices, Mask

TOUCHING = 0.01
"""An overlap of less than this, in mm, is a contact."""
_SPLITS, _DEPTH = 4, 4


@dataclass(frozen=True)
class Gaps:
    """Each row is a pair of hulls at one time, which is counted in steps of the sweep."""

    pairs: Indices
    times: Array
    gaps: Array
    """Never more than the true distance, and negative for an overlap."""
    directions: Array
    points: Array
    """On the first hull, in the ground's axes."""

    def __getitem__(self, rows: Indices | Mask) -> Gaps:
        return Gaps(*(column[rows] for column in vars(self).values()))

    @staticmethod
    def joined(several: Sequence[Gaps]) -> Gaps:
        return Gaps(*map(np.concatenate, zip(*(vars(each).values() for each in several), strict=True)))


class MovingHulls:
    """Hulls in motion. Between two steps of the sweep, every point is taken to move in a straight line."""

    def __init__(self, hulls: Sequence[Hull], paths: Paths) -> None:
        self.hulls, self._paths, self._steps = hulls, paths, len(paths.joined)
        self._counts = np.array([len(hull.discs) for hull in hulls])
        most = int(self._counts.max())
        self._discs = np.array([(hull.discs * most)[:most] for hull in hulls])
        self._half = np.array([hull.half for hull in hulls])
        self._hollow = np.array([bool(hull.voids) for hull in hulls])
        self._inside = np.array([matrix(hull.placement) @ paths.inside[hull.body] for hull in hulls])
        self.groups = np.array([paths.group[hull.body] for hull in hulls])

    def neighbours(self, allowed: Mask, within: float) -> Neighbours:
        """The pairs, of those (hull, hull) allowed, whose bounding boxes come that near."""
        at_rest = Prisms(self._discs, self._half, self._inside[..., :3])
        boxes = at_rest.reach(np.vstack([-np.eye(3), np.eye(3)])[None]).reshape(-1, 2, 3) * np.array([[-1], [1]])
        return neighbours(self._paths, self.groups, boxes, allowed | allowed.T, within)

    def overlaps(self, near: Neighbours) -> Gaps:
        """Where pairs overlap at a step."""
        rows, steps = np.nonzero(near.near | np.roll(self._leading(near), 1, axis=1))
        found = self._measure(near.pairs[rows], steps, -TOUCHING)
        return found[found.gaps < -TOUCHING]

    def approaches(self, near: Neighbours, wanted: float, within: float) -> Gaps:
        """Gaps of less than `within`. A stretch between steps is split until it is shown to keep the gap `wanted`."""
        pairs, leading = near.pairs, self._leading(near)
        sampled = near.near | np.roll(leading, 1, axis=1)
        rows, steps = np.nonzero(sampled)
        found = [self._measure(pairs[rows], steps, within)]
        starts, key = np.flatnonzero(leading[sampled]), (len(self.hulls), 1)
        for depth in range(_DEPTH + 1):
            start, end = found[-1][starts], found[-1][starts + 1]
            bounds = self._least_between(start, end, within)
            failed = np.concatenate([each.pairs[each.gaps < wanted] for each in found])
            doubtful = (bounds < wanted - TOUCHING / 10) & ~np.isin(start.pairs @ key, failed @ key)
            start, end = start[doubtful], end[doubtful]
            if depth == _DEPTH or not doubtful.any():
                found.append(Gaps(start.pairs, start.times, bounds[doubtful], start.directions, start.points))
                break
            times = np.linspace(start.times, end.times, _SPLITS + 1, axis=1)
            found.append(self._measure(np.repeat(start.pairs, _SPLITS + 1, axis=0), times.ravel(), within))
            starts = np.arange(times.size).reshape(times.shape)[:, :-1].ravel()
        whole = Gaps.joined(found)
        return whole[whole.gaps < within]

    def _leading(self, near: Neighbours) -> Mask:
        """(pair, step): whether the way to the next step is to be tried."""
        first, second = self.groups[near.pairs.T]
        return np.asarray(near.near & self._paths.joined & (first != second)[:, None])

    def _at(self, hulls: Indices, times: Array | Indices) -> Prisms:
        before, rigid, groups = np.floor(times).astype(int), self._paths.rigid[..., :3], self.groups[hulls]
        poses, share = rigid[groups, before], (times - before)[:, None, None]
        if share.any():
            poses = poses + share * (rigid[groups, np.minimum(before + 1, self._steps - 1)] - poses)
        discs = self._discs[hulls, : self._counts[hulls].max(initial=1)]
        return Prisms(discs, self._half[hulls], self._inside[hulls] @ poses)

    def _measure(self, pairs: Indices, times: Array | Indices, enough: float) -> Gaps:
        first, second = (self._at(hulls, times) for hulls in pairs.T)
        gaps, directions = face_gaps(first, second)
        points = first.poses[:, 3].copy()
        margins = self._margins(pairs, first, second, gaps < min(enough, 0.0), enough)
        # Where one lies within a void of the other, their hulls overlap and have no distance to look for
        rows = np.flatnonzero((gaps < enough) & (margins < -TOUCHING))
        start = (gaps[rows], directions[rows])
        gaps[rows], directions[rows], points[rows] = distances(first[rows], second[rows], start, enough)
        return Gaps(pairs, times.astype(float), np.maximum(gaps, margins), directions, points)

    def _margins(self, pairs: Indices, first: Prisms, second: Prisms, where: Mask, enough: float) -> Array:
        """How far either of each pair is inside a void of the other."""
        margins = np.full(len(pairs), -np.inf)
        for hosts, host, guest in zip(pairs.T, (first, second), (second, first), strict=True):
            tried = np.flatnonzero(where & self._hollow[hosts])
            for hull in np.unique(hosts[tried]):
                rows = tried[hosts[tried] == hull]
                inside = margins_in_voids(guest[rows], host[rows], self.hulls[hull].voids, enough)
                margins[rows] = np.maximum(margins[rows], inside)
        return margins

    def _least_between(self, start: Gaps, end: Gaps, enough: float) -> Array:
        """A gap kept between two times: one that holds at both, along a direction that turns with a hull."""
        before, after = ([self._at(hulls, each.times) for hulls in each.pairs.T] for each in (start, end))

        def carried(found: Gaps, source: list[Prisms], target: list[Prisms]) -> Array:
            local = [np.einsum("nij,nj->ni", each.poses[:, :3], found.directions) for each in source]
            turned = [np.einsum("ni,nij->nj", one, each.poses[:, :3]) for one, each in zip(local, target, strict=True)]
            return np.minimum(found.gaps, gaps_along(target[0], target[1], unit(np.stack(turned, axis=1))).max(axis=1))

        bounds = np.maximum(carried(start, before, after), carried(end, after, before))
        inside = [self._margins(start.pairs, first, second, bounds < 0, enough) for first, second in (before, after)]
        return np.asarray(np.maximum(bounds, np.minimum(*inside)))
