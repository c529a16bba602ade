"""Finds the contacts that open: supports that lift, and guides that let go."""

from __future__ import annotations

import numpy as np
from scipy.optimize import nnls

from liftbench.frame.ground import Footing
from liftbench.units import Array, Mask

_TIPPED = 1000.0
"""A support that lifts further than this, in mm, shows that the machine has no balance on the others."""
_FAINT_SPRING = 1e-4
"""N/mm across an open contact. Rigid movement costs no energy, and this makes tipping show as a huge gap."""
_PUSHING = 1.0
"""N. The faint spring leaves a tenth of this in a support that has lifted as far as it may."""
_ROUND_OFF = 1e-6


class Contacts:
    def __init__(self, response: Array, on_ground: Mask, footing: Footing, stops: Mask) -> None:
        """`response` holds the pushes as each contact opens by 1 mm."""
        self.response, self.on_ground, self.footing, self._stops = response, on_ground, footing, stops
        self._stiffness = _positive(response)[0]
        self._met: dict[bytes, Mask] = {}
        """Sets of open contacts, the one that served last at the end."""

    def gaps(self, pushes: Array, bumps: Array, tied: Mask | None = None) -> tuple[Array, Mask]:
        """(contact, case), from the pushes with all of them closed. A case that finds no balance comes out as NaN.

        A machine that tips is tied down, so that its members can be checked, and the supports `tied` are marked. They
        are only the last to leave the ground. Tying all would spread the load better than on the point of tipping.
        """
        imposed = np.zeros_like(pushes)
        imposed[self.on_ground] = np.outer(self.footing.twist, bumps)
        pushes, gaps = pushes + self.response @ imposed, np.zeros_like(pushes)
        tied = np.zeros(pushes.shape, bool) if tied is None else tied.copy()
        waiting = (pushes < -_ROUND_OFF).any(axis=0)
        # Many cases open the same few contacts, so each set that is met is tried on all the rest
        for opened in list(reversed(self._met.values())):
            if waiting.any() and self._try(opened, pushes, gaps, waiting, tied):
                self._remember(opened)
        while waiting.any():
            case = int(waiting.argmax())
            waiting[case] = False
            self._search(pushes[:, case], gaps[:, case], tied[:, case])
            if not tied[:, case].any():
                self._remember(gaps[:, case] > 0)
                self._try(gaps[:, case] > 0, pushes, gaps, waiting, tied)
        gaps = np.where(gaps > _TIPPED, np.nan, gaps) + imposed
        # The tilt on a bump is part of the rated slope, which is a load already
        twisted = np.ix_(self.on_ground, bumps != 0)
        gaps[twisted] = self.footing.unevenness @ gaps[twisted]
        return gaps, tied

    def looseness(self, pushes: Array) -> Array:
        """(case, contact, contact): gaps over pulls. Lifted supports are open, and so is every guide, for its play.

        A machine that is balanced on a diagonal only rocks onto a third support, so the three that bear most hold.
        """
        bearing = np.where(self.on_ground, np.abs(pushes.T), -np.inf)
        ranks = np.argsort(np.argsort(-bearing, axis=1), axis=1)
        free = ~(self.on_ground | (self._stops & (pushes.T > _PUSHING))) | (
            self.on_ground & (bearing < _PUSHING) & (ranks >= 3)
        )
        both = free[:, :, None] & free[:, None, :]
        values, vectors = np.linalg.eigh(np.where(both, self.response, np.eye(free.shape[1])))
        return np.asarray(both * ((vectors / np.maximum(values, _FAINT_SPRING)[:, None]) @ vectors.swapaxes(1, 2)))

    def _remember(self, opened: Mask) -> None:
        self._met[opened.tobytes()] = self._met.pop(opened.tobytes(), opened)

    def _try(self, opened: Mask, pushes: Array, gaps: Array, waiting: Mask, tied: Mask) -> bool:
        """Fills in the waiting cases in which just these contacts open, and tells whether there were any."""
        cases = np.flatnonzero(waiting & ~tied.any(axis=0))
        found = -np.linalg.solve(self._stiffness[opened][:, opened], pushes[opened][:, cases])
        left = pushes[~opened][:, cases] + self._stiffness[~opened][:, opened] @ found
        right = ((found >= 0) & (found <= _TIPPED)).all(axis=0) & (left >= -_ROUND_OFF).all(axis=0)
        gaps[np.ix_(opened, cases[right])], waiting[cases[right]] = found[:, right], False
        return bool(right.any())

    def _search(self, pushes: Array, gap: Array, held: Mask) -> None:
        while True:
            gap[held], gap[~held] = 0, _gaps(self.response[~held][:, ~held], pushes[~held])
            flying = self.on_ground & (gap > gap.max() / 10)
            if not (gap.max() > _TIPPED and flying.any()):
                return
            held[np.where(flying, gap, np.inf).argmin()] = True


def _positive(response: Array) -> tuple[Array, Array, Array]:
    """With the faint spring, and that matrix's eigenvectors and the roots of its eigenvalues."""
    values, vectors = np.linalg.eigh((response + response.T) / 2)
    values = np.maximum(values, _FAINT_SPRING)
    return (vectors * values) @ vectors.T, vectors, np.sqrt(values)


def _gaps(response: Array, pushes: Array) -> Array:
    """Gaps ≥ 0 that leave every push + response · gaps ≥ 0, and zero wherever a gap is open."""
    if not len(pushes) or not np.isfinite(pushes).all():
        return pushes
    _, vectors, roots = _positive(response)
    try:
        return np.asarray(nnls(roots[:, None] * vectors.T, -(vectors.T @ pushes) / roots, maxiter=1000)[0])
    except RuntimeError:
        return np.full(len(pushes), np.nan)
