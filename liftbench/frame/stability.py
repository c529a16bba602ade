"""The frame's elastic critical factor, and its second-order solution. What does not settle comes out as NaN."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liftbench.frame.system import State, System
from liftbench.quantities import Array, Indices, Mask

NEVER_BUCKLES = 1e6
_LANCZOS_STEPS = (8, 120)
"""The least and the most."""
_SETTLED = 1e-3
_UNSEEN = 1e-8
"""A mode that holds less than this share of the random start is not there. One that matters holds about a hundredth."""
_RIVAL = 0.99
_ITERATIONS = 200


def critical_factors(
    system: System, state: State, weights: Array, limits: Sequence[float] = (), lowest: float = np.inf
) -> tuple[Array, Array]:
    """The lowest positive factor on each case's axial forces at which the frame buckles, and the worst case's shape.

    Lanczos' method runs for all cases side by side, since they share the factorised stiffness. Given `limits`, it
    leaves a case as soon as it knows on which side of each the factor lies, and that it is above another case's or
    the `lowest` found elsewhere. Such a case gets a lower bound.
    """
    (least, most), cases = _LANCZOS_STEPS, np.arange(weights.shape[1])
    looseness, sway = system.looseness(state), system.sway
    start = np.random.default_rng(0).normal(size=(sway.shape[0], 1))
    load, softness = np.asarray(sway.T @ (start * np.sqrt(np.abs(weights) + 1e-9))), -weights
    earlier_load, shapes, blends = np.zeros_like(load), list[tuple[Indices, Array]](), dict[int, Array]()
    diagonal, sizes = np.zeros((2, len(cases), most))
    largest, highest = np.full(len(cases), np.nan), 1 / lowest
    for step in range(most):
        moved = system.disturbed(looseness, load)
        # What the joints take does no work, but left in the load it would grow until it drowned the rest
        shape, load = moved.movements, load + system.joint_loads(moved)
        sizes[cases, step] = size = np.sqrt(np.maximum(np.einsum("dc,dc->c", shape, load), 1e-200))
        if step > 2:
            values, vectors = _ritz_pairs(diagonal[cases, :step], sizes[cases, 1:step])
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt, highest = size * np.abs(vectors[:, -1]), max(highest, values.max())
            settled = (doubt < _SETTLED * np.maximum(values[:, -1], 1e-3)) & (step >= least)
            bounds = _upper_bounds(values, sizes[cases, 1 : step + 1], limits, _RIVAL * highest) if limits else np.nan
            largest[cases] = np.where(settled, values[:, -1] + doubt, bounds)
            blends.update(zip(map(int, cases), vectors, strict=True))
            going = np.isnan(largest[cases]) & ~np.isnan(size)
            if not going.any():
                break
            if not going.all():
                cases, size, looseness = cases[going], size[going], looseness[going]
                shape, load, earlier_load, softness = (
                    each.compress(going, axis=1) for each in (shape, load, earlier_load, softness)
                )
        shape /= size
        load /= size
        shapes.append((cases, shape))
        softening = np.asarray(sway.T @ (softness * (sway @ shape)))
        diagonal[cases, step] = np.einsum("dc,dc->c", shape, softening)
        softening -= diagonal[cases, step] * load
        softening -= size * earlier_load
        load, earlier_load = softening, load
    worst = int(largest.argmax())
    parts = zip(blends.get(worst, (1.0,)), shapes, strict=False)
    mode = np.sum([share * shape[:, np.searchsorted(among, worst)] for share, (among, shape) in parts], axis=0)
    return np.asarray(1 / np.maximum(largest, 1 / NEVER_BUCKLES)), mode


def _ritz_pairs(diagonal: Array, beside: Array) -> tuple[Array, Array]:
    """(case, step): the eigenvalues of each tridiagonal matrix, rising, and the vector of the largest."""
    steps = np.arange(diagonal.shape[1])
    matrix = np.zeros((*diagonal.shape, len(steps)))
    matrix[:, steps, steps], matrix[:, steps[1:], steps[:-1]] = diagonal, beside
    values, vectors = np.linalg.eigh(np.nan_to_num(matrix))
    return values, vectors[..., -1]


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


def second_order(system: System, loads: Array, first: State, weights: Array) -> State:
    """Equilibrium in the deflected shape, under the first-order axial forces in `weights`."""
    state, settled = first, np.zeros(loads.shape[1], bool)
    tied: Mask | None = None
    first_size = np.abs(first.movements).max(axis=0)
    for _ in range(_ITERATIONS):
        # A case that runs away is held back, so that it cannot overflow and spoil the others
        lost = ~(np.abs(state.movements).max(axis=0) <= 1e6 * first_size)
        previous = np.where(lost, 0.0, state.movements)
        state, tied = system.released(system.held(loads - system.sway.T @ (weights * (system.sway @ previous))), tied)
        settled = np.abs(state.movements - previous).max(axis=0) <= 1e-6 * np.abs(previous).max(axis=0)
        if settled.all():
            break
    return State(np.where(settled, state.movements, np.nan), np.where(settled, state.multipliers, np.nan))
