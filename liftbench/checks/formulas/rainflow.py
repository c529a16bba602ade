"""Rainflow counting of histories that repeat, so that every cycle closes (ASTM E1049 5.4.5)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.units import Array


@dataclass(frozen=True)
class Cycles:
    """The full cycles of one repetition along the last axis, largest first, padded with zeros."""

    ranges: Array
    means: Array


def rainflow(histories: ArrayLike) -> Cycles:
    """Counts every history of shape (..., steps) at once. A history that is not finite gives NaN."""
    values = np.asarray(histories, dtype=float)
    *shape, steps = values.shape
    flat: Array = values.reshape(-1, steps)
    finite = np.isfinite(flat).all(axis=1, keepdims=True)
    flat = np.where(finite, flat, 0.0)
    # From the highest peak round to itself, nothing is left over as a half cycle.
    loops = np.take_along_axis(flat, (flat.argmax(axis=1)[:, None] + np.arange(steps + 1)) % steps, axis=1)
    ranges, means = _count(_reversals(loops))
    order = np.argsort(-ranges, axis=1, kind="stable")
    ranges, means = (np.where(finite, np.take_along_axis(a, order, axis=1), np.nan) for a in (ranges, means))
    return Cycles(ranges.reshape(*shape, ranges.shape[1]), means.reshape(*shape, means.shape[1]))


def _reversals(loops: Array) -> Array:
    """Each row without the steps that only lead on to the next, padded with its last value."""
    rising = np.diff(loops, axis=1) > 0
    kept = np.ones(loops.shape, bool)
    kept[:, 1:-1] = rising[:, 1:] != rising[:, :-1]
    places = kept.cumsum(axis=1) - 1
    found = np.repeat(loops[:, -1:], places.max(initial=0) + 1, axis=1)
    found[np.nonzero(kept)[0], places[kept]] = loops[kept]
    return found


def _count(loops: Array) -> tuple[Array, Array]:
    """The three-point rule, with one stack of reversals for each row."""
    rows = np.arange(len(loops))
    ranges, means = np.zeros((2, len(loops), max((loops.shape[1] - 1) // 2, 1)))
    stack = loops.copy()
    top, counted = np.zeros((2, len(loops)), dtype=int)
    for value in loops.T[1:]:
        # The stack starts on a peak, so its odd places are valleys.
        top += np.where(top % 2 == 1, value > stack[rows, top], value < stack[rows, top])
        stack[rows, top] = value
        closing = rows
        while closing.size:
            closing = closing[top[closing] >= 2]
            older, newer = stack[closing, top[closing] - 2], stack[closing, top[closing] - 1]
            closed = np.abs(value[closing] - newer) >= np.abs(newer - older)
            closing, older, newer = closing[closed], older[closed], newer[closed]
            ranges[closing, counted[closing]] = np.abs(newer - older)
            means[closing, counted[closing]] = (newer + older) / 2
            counted[closing] += 1
            top[closing] -= 2
            stack[closing, top[closing]] = value[closing]
    return ranges, means
