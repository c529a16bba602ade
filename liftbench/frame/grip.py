"""Shares the ground's friction among a machine's wheels or legs by the loads on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liftbench.frame.constraints import Constraint
from liftbench.units import Array

_LEAST_SHARE = 0.01
"""A machine that stands on one wheel alone could not resist turning."""


class Grip:
    def __init__(self, shared: Sequence[Constraint], shifted: Sequence[Constraint]) -> None:
        self._shared, self._shifted = (
            np.array([[term.direction[:2] for term in each.terms] for each in group]) for group in (shared, shifted)
        )

    def shifts(self, level: Array, upward: Array) -> Array:
        """(shifted, case), from the multipliers of the shared constraints and each support's load.

        Each support is a spring as stiff as its load is great, so a lifted one takes next to nothing.
        """
        shared, bearing = self._shared, np.maximum(upward, 0)
        weights = _LEAST_SHARE + bearing / np.maximum(bearing.sum(axis=0), 1.0)
        resultants = np.einsum("isd,jsd->ij", shared, shared) @ level
        stiffness = np.einsum("isd,jsd,sc->cij", shared, shared, weights)
        moved = np.linalg.solve(stiffness, resultants.T[..., None])[..., 0]
        return np.asarray(np.tensordot(self._shifted, np.einsum("isd,ci->sdc", shared, moved) * weights[:, None], 2))
