"""The stiffness of a weld's cross-section, as springs between the faces that it joins.

Each spring is a set of tractions that balance one another. Its stretch is their work in the movement of the faces.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import linalg

from liftbench.units import Array

ORDERS = 2
"""Across a face, a traction is a sum of so many of Legendre's polynomials."""
_DEGREE = 8
_POISSON = 0.3
_FUSED = 20.0
"""Fused metal has no length to stretch, so its springs are this many times as stiff as a square of steel."""


class Modes(NamedTuple):
    tractions: Array
    """(spring, face, order, axis): on the weld, from the base and then from the branch.

    The axes run along the weld, along the branch's leg, and along the base's leg.
    """
    stiffness: Array
    """Per length of weld, over Young's modulus."""
    contraction: Array
    """What a strain along the weld adds to the stretch, per length of leg. The bead narrows freely with it."""


@cache
def fillet_modes() -> Modes:
    """Of a right-angled triangle with equal legs, in plane strain, by Ritz's method. They hold for any size."""
    powers = np.array([(i, j) for i in range(_DEGREE + 1) for j in range(_DEGREE + 1 - i)])
    line, weights = legendre.leggauss(_DEGREE + 1)
    line, weights = (line + 1) / 2, weights / 2
    x, y = np.repeat(line, len(line)), np.outer(1 - line, line).ravel()
    areas = np.outer(weights * (1 - line), weights).ravel()

    def monomials(x: Array, y: Array, by_x: int = 0, by_y: int = 0) -> Array:
        lowered = np.maximum(powers - (by_x, by_y), 0)
        factors = powers[:, 0] ** by_x * powers[:, 1] ** by_y * 3.0 ** (by_x + by_y)
        return np.asarray(factors * (3 * x[:, None] - 1) ** lowered[:, 0] * (3 * y[:, None] - 1) ** lowered[:, 1])

    # x is the base's leg, and y the branch's
    dx, dy, nil = monomials(x, y, 1, 0), monomials(x, y, 0, 1), np.zeros((len(x), len(powers)))
    shear, lame = 1 / (2 + 2 * _POISSON), _POISSON / (1 + _POISSON) / (1 - 2 * _POISSON)
    strains = (
        (2 * shear, [nil, nil, dx]),
        (2 * shear, [nil, dy, nil]),
        (lame, [nil, dy, dx]),
        (shear, [nil, dx, dy]),
        (shear, [dx, nil, nil]),
        (shear, [dy, nil, nil]),
    )
    stiffness = sum(modulus * np.hstack(each).T * areas @ np.hstack(each) for modulus, each in strains)
    tests = legendre.legvander(2 * line - 1, ORDERS - 1).T * weights
    on_faces = np.array([tests @ monomials(line, 0 * line), tests @ monomials(0 * line, line)])
    loads = np.einsum("fom,ab->foabm", on_faces, np.eye(3)).reshape(6 * ORDERS, -1)
    flexibility = loads @ np.linalg.pinv(stiffness, rcond=1e-11, hermitian=True) @ loads.T

    shifts = np.einsum("f,o,ab->bfoa", np.ones(2), np.eye(ORDERS)[0], np.eye(3))
    turn = np.zeros((2, ORDERS, 3))
    turn[0, :, 1], turn[1, :, 2] = tests @ line, -tests @ line
    balanced = linalg.null_space(np.vstack([shifts.reshape(3, -1), turn.ravel()]))
    values, vectors = np.linalg.eigh(balanced.T @ flexibility @ balanced)
    tractions = (balanced @ vectors).T.reshape(-1, 2, ORDERS, 3)
    swelling = (tractions[:, 0, :, 2] + tractions[:, 1, :, 1]) @ tests @ line
    return Modes(tractions * (np.abs(tractions) > 1e-9), 1 / values, _POISSON * swelling)


@cache
def fused_modes() -> Modes:
    """Of a strip over which the two pieces are one."""
    each = np.eye(3 * ORDERS).reshape(-1, ORDERS, 3)
    return Modes(np.stack([-each, each], axis=1), _FUSED * np.repeat(2 * np.arange(ORDERS) + 1, 3), np.zeros(len(each)))
