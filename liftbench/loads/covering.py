"""Chooses few cases among many, so that every measure comes near its peak in one of them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from liftbench.units import Array, Mask


def covering(measures: Array, taken: Mask, margin: float) -> Iterator[int]:
    """From (measure, case): further cases, each the one that brings most measures within the margin, until all are."""
    peaks = measures.max(axis=1, keepdims=True)
    near_peak = measures >= (1 - margin) * peaks
    scores = near_peak * measures / np.maximum(peaks, 1e-9)
    wanting = ~near_peak[:, taken].any(axis=1) & (peaks[:, 0] > 0)
    while wanting.any():
        best = int(scores[wanting].sum(axis=0).argmax())
        yield best
        wanting &= ~near_peak[:, best]
