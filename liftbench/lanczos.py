"""Lanczos' method for buckling, in many cases side by side, since they share one factorised stiffness."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from liftbench.quantities import Array


class Search(NamedTuple):
    least_steps: int
    most_steps: int
    accuracy: float
    """Of the eigenvalue, over itself or `slight`, whichever is larger."""
    slight: float
    every: int = 1
    """Steps between looks at the estimate."""


def largest_eigenvalues(
    respond: Callable[[Array], tuple[Array, Array]], soften: Callable[[Array], Array], load: Array, search: Search
) -> tuple[Array, Array]:
    """One over each case's critical factor, or NaN if it does not settle, and its mode. Vectors are (freedom, case).

    `respond` gives the movement under a load, and that load less whatever does no work. `soften` gives the forces by
    which the case's stress drives a shape on. `load` is where the search starts.
    """
    cases, most = load.shape[1], search.most_steps
    earlier_load, shapes = np.zeros_like(load), []
    matrix, largest, blend = np.zeros((cases, most, most)), np.full(cases, np.nan), np.zeros((most, cases))
    for step in range(most):
        shape, load = respond(load)
        size = np.sqrt(np.maximum(np.einsum("dc,dc->c", shape, load), 1e-200))
        if step >= search.least_steps and step % search.every == 0:
            values, vectors = np.linalg.eigh(np.nan_to_num(matrix[:, :step, :step]))
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt = size * np.abs(vectors[:, -1, -1])
            settled = doubt < search.accuracy * np.maximum(values[:, -1], search.slight)
            largest[settled], blend[:step, settled] = (values[:, -1] + doubt)[settled], vectors[settled, :, -1].T
            if not np.isnan(largest).any():
                break
        shape, load = shape / size.astype(shape.dtype), load / size
        shapes.append(shape)
        softening = soften(shape)
        matrix[:, step, step] = np.einsum("dc,dc->c", shape, softening)
        if step:
            matrix[:, step, step - 1] = size
        load, earlier_load = softening - matrix[:, step, step] * load - size * earlier_load, load
    return largest, np.asarray(sum(shape * share for shape, share in zip(shapes, blend, strict=False)))
