"""Lanczos' method for buckling, in many cases side by side, since they share one factorised stiffness.

scipy's solvers take one case at a time, which costs a pass over the factors for each.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from liftbench.units import Array, Indices


class Convergence(NamedTuple):
    least_steps: int
    most_steps: int
    accuracy: float
    """Of the eigenvalue, over itself or `slight`, whichever is larger."""
    slight: float


class Pencil(NamedTuple):
    """The stiffness and the geometric stiffness of some cases. Vectors are (freedom, case)."""

    respond: Callable[[Array], tuple[Array, Array]]
    """The movement under a load, and that load less whatever does no work."""
    soften: Callable[[Array], Array]
    """The forces by which each case's stress drives a shape on."""
    narrowed: Callable[[Indices], Pencil] | None = None
    """For those of all the cases alone. Without it, every case is carried on until the last has settled."""


def largest_eigenvalues(
    pencil: Pencil, load: Array, limits: Convergence, bound: Callable[[Array, Array], Array] | None = None
) -> tuple[Array, Callable[[int], Array]]:
    """One over each case's critical factor, or NaN if it does not settle; and a function that gives a case's mode.

    `load` is where the search starts. From the estimates and the steps' sizes so far, `bound` may give a case an
    upper bound that will do in place of its value, or else NaN.
    """
    cases, narrowed = np.arange(load.shape[1]), pencil.narrowed
    earlier_load, shapes, blends = np.zeros_like(load), list[tuple[Indices, Array]](), dict[int, Array]()
    diagonal, sizes = np.zeros((2, len(cases), limits.most_steps))
    largest = np.full(len(cases), np.nan)
    for step in range(limits.most_steps):
        shape, load = pencil.respond(load)
        sizes[cases, step] = size = np.sqrt(np.maximum(np.einsum("dc,dc->c", shape, load), 1e-200))
        if step > 2:
            values, vectors = _ritz_pairs(diagonal[cases, :step], sizes[cases, 1:step])
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt = size * np.abs(vectors[:, -1])
            settled = doubt < limits.accuracy * np.maximum(values[:, -1], limits.slight)
            bounds = bound(values, sizes[cases, 1 : step + 1]) if bound else np.nan
            found = np.where(settled & (step >= limits.least_steps), values[:, -1] + doubt, bounds)
            known = ~np.isnan(found)
            largest[cases[known]] = found[known]
            blends.update(zip(map(int, cases[known]), vectors[known], strict=True))
            going = np.isnan(largest[cases]) & ~np.isnan(size)
            if not going.any():
                break
            if narrowed and not going.all():
                cases, size, pencil = cases[going], size[going], narrowed(cases[going])
                shape, load, earlier_load = (each.compress(going, axis=1) for each in (shape, load, earlier_load))
        shape, load = shape / size.astype(shape.dtype), load / size
        shapes.append((cases, shape))
        softening = pencil.soften(shape)
        diagonal[cases, step] = np.einsum("dc,dc->c", shape, softening)
        load, earlier_load = softening - diagonal[cases, step] * load - size * earlier_load, load

    def mode(case: int) -> Array:
        parts = zip(blends.get(case, (1.0,)), shapes, strict=False)
        return np.sum([share * shape[:, np.searchsorted(among, case)] for share, (among, shape) in parts], axis=0)

    return largest, mode


def _ritz_pairs(diagonal: Array, beside: Array) -> tuple[Array, Array]:
    """(case, step): the eigenvalues of each tridiagonal matrix, rising, and the vector of the largest."""
    steps = np.arange(diagonal.shape[1])
    matrix = np.zeros((*diagonal.shape, len(steps)))
    matrix[:, steps, steps], matrix[:, steps[1:], steps[:-1]] = diagonal, beside
    values, vectors = np.linalg.eigh(np.nan_to_num(matrix))
    return values, vectors[..., -1]
