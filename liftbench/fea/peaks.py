"""The highest von Mises stress among some points, in each of many cases that are sums of a few solves."""

from __future__ import annotations

import numpy as np

from liftbench.units import Array, Indices

_ROOT_3 = np.sqrt(3)
DEVIATORIC = np.zeros((6, 5), np.float32)
"""Takes a stress to five components whose length is its von Mises stress."""
DEVIATORIC[:3, :2], DEVIATORIC[3:, 2:] = ((1, 0), (-0.5, _ROOT_3 / 2), (-0.5, -_ROOT_3 / 2)), _ROOT_3 * np.eye(3)
NEAR_GOVERNING = 0.98
_POINTS_AT_ONCE = 256
_CASES_AT_ONCE = 256
_LIKELIEST = 16


class PeakFinder:
    """For (case, solve) sums of (solve, point, 6) stresses. Cases of one class are held to the same limit.

    A peak is exact if it is within `NEAR_GOVERNING` of the highest of its class. A lesser one may come out too low,
    because a point is passed over once it is proved to stay below that in every case.
    """

    def __init__(self, mix: Array, stresses: Array, classes: Indices) -> None:
        self._mix, self._stresses = mix.astype(np.float32), stresses
        # With few cases for each solve, the proof would cost more than it saves
        self._proving = len(mix) > 2.5 * mix.shape[1]
        if self._proving:
            self._classes = [np.flatnonzero(classes == each) for each in np.unique(classes)]
            self._basis, self._reduced = np.linalg.qr(mix)

    def __call__(self, points: Indices, otherwise: int) -> tuple[Array, Indices]:
        """Each case's peak and its point. Without any points, that is zero at `otherwise`."""
        if self._proving and len(points) > _POINTS_AT_ONCE:
            bounds = self._bounds(points)
            likeliest = points[np.unique(np.argpartition(-bounds, _LIKELIEST)[:, :_LIKELIEST])]
            peaks = self._among(likeliest, otherwise)[0]
            reached = np.array([[peaks[cases].max()] for cases in self._classes])
            # Less a margin for round-off, and so that a bound which is no number keeps its point
            points = points[~(bounds < 0.999 * NEAR_GOVERNING * reached).all(axis=0)]
        return self._among(points, otherwise)

    def _bounds(self, points: Indices) -> Array:
        """(class, point): by the triangle inequality, over shapes of which the first few hold most of the stress.

        The points that choose the shapes bear only on how tight the bounds are.
        """
        chosen = self._reduced @ self._components(points[:: len(points) // _POINTS_AT_ONCE + 1])
        turn = np.linalg.eigh(np.nan_to_num(chosen @ chosen.T))[1]
        shares, shapes = np.abs(self._basis @ turn), (turn.T @ self._reduced).astype(np.float32)
        largest = np.array([shares[cases].max(axis=0) for cases in self._classes], np.float32)
        bounds = []
        for first in range(0, len(points), _POINTS_AT_ONCE):
            stresses = (shapes @ self._components(points[first : first + _POINTS_AT_ONCE])).reshape(len(shapes), 5, -1)
            bounds.append(largest @ np.sqrt(np.einsum("sip,sip->sp", stresses, stresses)))
        return np.hstack(bounds)

    def _among(self, points: Indices, otherwise: int) -> tuple[Array, Indices]:
        """In blocks that fit the processor's cache."""
        squares, where = np.zeros(len(self._mix)), np.full(len(self._mix), otherwise)
        for first in range(0, len(points), _POINTS_AT_ONCE):
            some = points[first : first + _POINTS_AT_ONCE]
            components = self._components(some)
            for start in range(0, len(self._mix), _CASES_AT_ONCE):
                cases = slice(start, start + _CASES_AT_ONCE)
                summed = (self._mix[cases] @ components).reshape(-1, 5, len(some))
                sizes = np.einsum("cip,cip->cp", summed, summed)
                highest = sizes.max(axis=1)
                where[cases] = np.where(highest > squares[cases], some[sizes.argmax(axis=1)], where[cases])
                squares[cases] = np.maximum(squares[cases], highest)
        return np.sqrt(squares), where

    def _components(self, points: Indices) -> Array:
        """(solve, 5 × point)."""
        stresses = self._stresses.take(points, axis=1)
        return np.asarray(DEVIATORIC.T @ stresses.swapaxes(1, 2)).reshape(len(stresses), -1)
