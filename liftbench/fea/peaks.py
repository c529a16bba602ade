"""The highest stress at each of many places, over many cases that are sums of a few solves."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from liftbench.units import Array, Indices

_ROOT_3 = np.sqrt(3)
DEVIATORIC = np.zeros((6, 5), np.float32)
"""Takes a stress to five components whose length is its von Mises stress."""
DEVIATORIC[:3, :2], DEVIATORIC[3:, 2:] = ((1, 0), (-0.5, _ROOT_3 / 2), (-0.5, -_ROOT_3 / 2)), _ROOT_3 * np.eye(3)
PLANE = DEVIATORIC[[0, 1, 3], :3]
"""The same for a plane stress."""
_PLACES_AT_ONCE = 256
_CASES_AT_ONCE = 256
_LIKELIEST = 16


def von_mises(stress: Array) -> Array:
    return np.asarray(np.linalg.norm(stress @ DEVIATORIC, axis=-1))


class PeakFinder:
    """For the (case, solve) sums of some solves."""

    def __init__(self, mix: Array) -> None:
        self._mix = mix.astype(np.float32, copy=False)
        # With few cases for each solve, a proof would cost more than it saves
        self._proving = len(mix) > 2.5 * mix.shape[1]

    @cached_property
    def _factors(self) -> tuple[Array, Array]:
        basis, reduced = np.linalg.qr(self._mix.astype(float))
        return basis.astype(np.float32), reduced.astype(np.float32)

    def __call__(self, values: Array, share: float, least: float = 0.0) -> tuple[Array, Indices]:
        """The greatest length of each place's (place, component, solve) values, and its case.

        A place gets 0 if it is proved to stay under that share of the highest of all, or of `least` if that is more.
        """
        peaks, cases = np.zeros(len(values)), np.zeros(len(values), int)
        chosen = np.arange(len(values))
        if self._proving and len(values) > 4 * _LIKELIEST:
            bounds = self._bounds(values)
            reached = self.everywhere(values[np.argpartition(-bounds, _LIKELIEST)[:_LIKELIEST]])[0].max()
            # So written that a bound which is no number keeps its place
            chosen = np.flatnonzero(~(bounds < 0.999 * min(reached, share * max(reached, least))))
        peaks[chosen], cases[chosen] = self.everywhere(values[chosen])
        return peaks, cases

    def _bounds(self, values: Array) -> Array:
        """By the triangle inequality, over shapes of which the first few hold most of the stress.

        The places that choose the shapes bear only on how tight the bounds are.
        """
        basis, reduced = self._factors
        some = values[:: len(values) // _PLACES_AT_ONCE + 1].reshape(-1, values.shape[2]) @ reduced.T
        turn = np.linalg.eigh(np.nan_to_num(some.T @ some))[1]
        largest = np.abs(basis @ turn).max(axis=0)
        shapes = (values.reshape(-1, values.shape[2]) @ (reduced.T @ turn)).reshape(*values.shape[:2], -1)
        return np.asarray(np.sqrt(np.einsum("pis,pis->ps", shapes, shapes)) @ largest)

    def everywhere(self, values: Array) -> tuple[Array, Indices]:
        """In blocks that fit the processor's cache."""
        squares, where = np.zeros(len(values)), np.zeros(len(values), int)
        at_once = _CASES_AT_ONCE * max(_PLACES_AT_ONCE // max(len(values), 1), 1)
        for first in range(0, len(values), _PLACES_AT_ONCE):
            some = slice(first, first + _PLACES_AT_ONCE)
            flat = values[some].swapaxes(0, 1).reshape(-1, values.shape[2]).astype(np.float32, copy=False)
            for start in range(0, len(self._mix), at_once):
                mix = self._mix[start : start + at_once]
                summed = (flat @ mix.T).reshape(values.shape[1], -1, len(mix))
                sizes = np.einsum("ipc,ipc->pc", summed, summed)
                best = sizes.argmax(axis=1)
                highest = sizes[np.arange(len(best)), best]
                where[some] = np.where(highest > squares[some], start + best, where[some])
                squares[some] = np.maximum(squares[some], highest)
        return np.sqrt(squares), where
