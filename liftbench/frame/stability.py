"""The frame's elastic critical factor, and its second-order solution. What does not settle comes out as NaN."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from liftbench.frame.lanczos import Convergence, Pencil, largest_eigenvalues
from liftbench.frame.system import FrameState, System
from liftbench.units import Array, Indices, Mask

NEVER_BUCKLES = 1e6
_CONVERGENCE = Convergence(least_steps=8, most_steps=120, accuracy=1e-3, slight=1e-3)
_UNSEEN = 1e-8
"""A mode that holds less than this share of the random start is not there. One that matters holds about a hundredth."""
_RIVAL = 0.99
_ITERATIONS = 200


def critical_factors(
    system: System, state: FrameState, weights: Array, limits: Sequence[float] = (), lowest: float = np.inf
) -> tuple[Array, Array]:
    """The lowest positive factor on each case's axial forces at which the frame buckles, and the worst case's shape.

    Given `limits`, it leaves a case as soon as it knows on which side of each the factor lies, and that it is above
    another case's or the `lowest` found elsewhere. Such a case gets a lower bound.
    """
    sway, highest = system.sway, 1 / lowest

    def bound(values: Array, sizes: Array) -> Array:
        nonlocal highest
        highest = max(highest, values.max())
        return _upper_bounds(values, sizes, limits, _RIVAL * highest)

    start = np.random.default_rng(0).normal(size=(sway.shape[0], 1))
    load, every = np.asarray(sway.T @ (start * np.sqrt(np.abs(weights) + 1e-9))), np.arange(weights.shape[1])
    pencil = _pencil(system, system.looseness(state), weights, every)
    largest, mode = largest_eigenvalues(pencil, load, _CONVERGENCE, bound if limits else None)
    return np.asarray(1 / np.maximum(largest, 1 / NEVER_BUCKLES)), mode(int(largest.argmax()))


def _pencil(system: System, looseness: Array, weights: Array, cases: Indices) -> Pencil:
    loose, softness, sway = looseness[cases], -weights.take(cases, axis=1), system.sway

    def respond(load: Array) -> tuple[Array, Array]:
        moved = system.disturbed(loose, load)
        # What the joints take does no work, but left in the load it would grow until it drowned the rest
        return moved.movements, load + system.joint_loads(moved)

    narrowed = partial(_pencil, system, looseness, weights)
    return Pencil(respond, lambda shape: np.asarray(sway.T @ (softness * (sway @ shape))), narrowed)


def _upper_bounds(values: Array, sizes: Array, limits: Sequence[float], rival: float) -> Array:
    """The first level above each case's estimate, if no eigenvalue is left above that; else NaN.

    Lanczos' polynomial has a mean square of 1 over the start's modes, and grows steadily beyond its last root. So the
    modes above a level hold no more of the start than one over its square there.
    """
    levels = np.array([*sorted(1 / limit for limit in limits if 1 / limit < rival), rival, np.nan])
    level = levels[np.searchsorted(levels[:-1], values[:, -1], side="right")]
    growth = np.log((level[:, None] - values) / sizes).sum(axis=1)
    # Just inside the level, so that round-off cannot put it on the other side of a limit
    return np.where(-2 * growth < np.log(_UNSEEN), level * (1 - 1e-9), np.nan)


def second_order(
    system: System, loads: Array, bumps: Array, first: FrameState, weights: Array, accuracy: float = 1e-6
) -> tuple[FrameState, Array]:
    """Equilibrium in the deflected shape, under the first-order axial forces in `weights`.

    With it come the loads on the nodes by which those forces act, and which it balances beside the true `loads`.
    """
    state, settled, sway = first, np.zeros(loads.shape[1], bool), system.sway
    tied: Mask | None = None
    first_size = np.abs(first.movements).max(axis=0)
    for _ in range(_ITERATIONS):
        # A case that runs away is held back, so that it cannot overflow and spoil the others
        lost = ~(np.abs(state.movements).max(axis=0) <= 1e6 * first_size)
        previous = np.where(lost, 0.0, state.movements)
        bowing = -(sway.T @ (weights * (sway @ previous)))
        state, tied = system.released(system.held(loads + bowing), bumps, tied)
        settled = ~lost & (np.abs(state.movements - previous).max(axis=0) <= accuracy * np.abs(previous).max(axis=0))
        if (settled | lost).all():
            break
    return FrameState(*(np.where(settled, each, np.nan) for each in (state.movements, state.multipliers))), bowing
