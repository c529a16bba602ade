"""The Eurocode's reductions for buckling, which the member and plate checks share."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Worksheet
from liftbench.units import Values

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
"""α of each buckling curve, EN 1993-1-1 table 6.1."""
ALUMINIUM = "B"
"""The lower curve of EN 1999-1-1 table 6.6, which has no plateau."""
ALUMINIUM_WALLS = 0.6
"""A wall of aluminium is taken to be as strong as one of steel with this share of its ε. That follows the curves
of EN 1999-1-1 6.1.5 for welded walls from below, or within 3 %."""


def column_reduction(sheet: Worksheet, suffix: str, slenderness: Values, curve: str) -> Values:
    """χ of EN 1993-1-1 6.3.1.2. The sheet holds the slenderness as `λ` + suffix."""
    alpha, plateau = (0.32, 0) if curve == ALUMINIUM else (IMPERFECTION[curve], 0.2)
    lam, big_phi = f"{{λ{suffix}}}", f"{{Φ{suffix}}}"
    phi = sheet.step(
        f"Φ{suffix}",
        f"(1 + {alpha}·({lam} - {plateau}) + {lam}²)/2",
        (1 + alpha * (slenderness - plateau) + slenderness**2) / 2,
    )
    return sheet.step(
        f"χ{suffix}",
        f"min(1, 1/({big_phi} + √({big_phi}² - {lam}²)))",
        np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2))),
    )


def internal_reduction(slenderness: Values, psi: Values) -> Values:
    """ρ of a wall held along both edges, EN 1993-1-5 (4.2). It is 1 up to `internal_plateau`."""
    slenderness = np.maximum(slenderness, internal_plateau(psi))
    return np.minimum(1.0, (slenderness - 0.055 * (3 + psi)) / slenderness**2)


def internal_plateau(psi: Values) -> Values:
    return 0.5 + np.sqrt(0.085 - 0.055 * psi)


OUTSTAND_PLATEAU = 0.748


def outstand_reduction(slenderness: Values) -> Values:
    """ρ of a wall with one free edge, EN 1993-1-5 (4.3)."""
    slenderness = np.maximum(slenderness, OUTSTAND_PLATEAU)
    return np.minimum(1.0, (slenderness - 0.188) / slenderness**2)
