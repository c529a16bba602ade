"""The frame's elastic critical factor, and its second-order solution."""

from __future__ import annotations

import numpy as np

from liftbench.frame.system import State, System
from liftbench.quantities import Array

NEVER_BUCKLES = 1e6
_LANCZOS_STEPS = 60
_SETTLED = 1e-3
_ITERATIONS = 200


def critical_factors(system: System, weights: Array) -> Array:
    """The lowest positive factor on each case's axial forces at which the frame buckles.

    Lanczos' method runs for all cases side by side, since they share the factorised stiffness.
    """
    cases = weights.shape[1]

    def softening(movements: Array) -> Array:
        return np.asarray(-(system.sway.T @ (weights * (system.sway @ movements))))

    start = np.random.default_rng(0).normal(size=(system.sway.shape[0], 1))
    load = np.asarray(system.sway.T @ (start * (np.abs(weights) + 1e-9)))
    earlier_load = np.zeros_like(load)
    matrix = np.zeros((cases, _LANCZOS_STEPS, _LANCZOS_STEPS))
    largest = np.zeros(cases)
    for step in range(_LANCZOS_STEPS):
        shape = system.held(load).movements
        size = np.sqrt(np.maximum(np.einsum("dc,dc->c", shape, load), 1e-300))
        if step >= 6 and step % 2 == 0:
            values, vectors = np.linalg.eigh(matrix[:, :step, :step])
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt = size * np.abs(vectors[:, -1, -1])
            largest = values[:, -1] + doubt
            if np.all(doubt < _SETTLED * np.maximum(largest, 1e-3)):
                break
        shape, load = shape / size, load / size
        response = softening(shape)
        matrix[:, step, step] = np.einsum("dc,dc->c", shape, response)
        if step:
            matrix[:, step, step - 1] = size
        load, earlier_load = response - matrix[:, step, step] * load - size * earlier_load, load
    return np.asarray(1 / np.maximum(largest, 1 / NEVER_BUCKLES))


def second_order(system: System, loads: Array, first: State, weights: Array) -> State:
    """Equilibrium in the deflected shape, under the first-order axial forces in `weights`."""
    state = first
    for _ in range(_ITERATIONS):
        previous = state.movements
        state = system.released(system.held(loads - system.sway.T @ (weights * (system.sway @ previous))))
        if np.all(np.abs(state.movements - previous).max(axis=0) <= 1e-5 * np.abs(previous).max(axis=0)):
            return state
    unsettled = np.abs(state.movements - previous).max(axis=0) > 1e-3 * np.abs(previous).max(axis=0)
    return State(np.where(unsettled, np.nan, state.movements), np.where(unsettled, np.nan, state.multipliers))
