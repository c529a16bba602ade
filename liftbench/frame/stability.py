"""The frame's elastic critical factor, and its second-order solution. What does not settle comes out as NaN."""

from __future__ import annotations

import numpy as np

from liftbench.frame.system import State, System
from liftbench.quantities import Array, Mask

NEVER_BUCKLES = 1e6
_LANCZOS_STEPS = (8, 120)
"""The least and the most."""
_SETTLED = 1e-3
_ITERATIONS = 200


def critical_factors(system: System, state: State, weights: Array) -> tuple[Array, Array]:
    """The lowest positive factor on each case's axial forces at which the frame buckles, and the shape (freedom, case).

    Lanczos' method runs for all cases side by side, since they share the factorised stiffness.
    """
    (least, most), cases = _LANCZOS_STEPS, weights.shape[1]
    respond = system.loosened(state)
    start = np.random.default_rng(0).normal(size=(system.sway.shape[0], 1))
    load = np.asarray(system.sway.T @ (start * (np.abs(weights) + 1e-9)))
    earlier_load, shapes = np.zeros_like(load), []
    matrix = np.zeros((cases, most, most))
    largest, blend = np.full(cases, np.nan), np.zeros((most, cases))
    for step in range(most):
        moved = respond(load)
        # What the joints take does no work, but left in the load it would grow until it drowned the rest
        shape, load = moved.movements, load + system.joint_loads(moved)
        size = np.sqrt(np.maximum(np.einsum("dc,dc->c", shape, load), 1e-200))
        if step >= least and step % 2 == 0:
            values, vectors = np.linalg.eigh(np.nan_to_num(matrix[:, :step, :step]))
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt = size * np.abs(vectors[:, -1, -1])
            settled = doubt < _SETTLED * np.maximum(values[:, -1], 1e-3)
            largest[settled], blend[:step, settled] = (values[:, -1] + doubt)[settled], vectors[settled, :, -1].T
            if not np.isnan(largest).any():
                break
        shape, load = shape / size, load / size
        shapes.append(shape)
        softening = np.asarray(-(system.sway.T @ (weights * (system.sway @ shape))))
        matrix[:, step, step] = np.einsum("dc,dc->c", shape, softening)
        if step:
            matrix[:, step, step - 1] = size
        load, earlier_load = softening - matrix[:, step, step] * load - size * earlier_load, load
    modes = np.einsum("sdc,sc->dc", np.array(shapes), blend[: len(shapes)])
    return np.asarray(1 / np.maximum(largest, 1 / NEVER_BUCKLES)), modes


def second_order(system: System, loads: Array, first: State, weights: Array) -> State:
    """Equilibrium in the deflected shape, under the first-order axial forces in `weights`."""
    state, settled = first, np.zeros(loads.shape[1], bool)
    tied: Mask = settled.copy()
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
