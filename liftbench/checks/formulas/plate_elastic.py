"""Elastic buckling of a flat rectangular panel, which both plate methods start from."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.checks.formulas.calculation import Worksheet
from liftbench.errors import OutsideValidityError
from liftbench.units import Values

OUTSTAND_COEFFICIENT = 0.43
"""kσ of a long outstand in uniform compression: the least for any length and stress pattern."""


@dataclass(frozen=True)
class SupportedPanel:
    """A simply supported panel. σ acts along its `length` a, on the edges of `width` b.

    An outstand is free along one edge of length a; its ends are still supported.
    """

    length: Values
    width: Values
    thickness: Values
    yield_strength: Values
    outstand: bool = False
    young: float = 210_000.0
    poisson: float = 0.3


@dataclass(frozen=True)
class ElasticPanel:
    """A panel's stresses with tension left out, as it only steadies the panel, and its elastic constants."""

    sigma: Values
    psi: Values
    tau: Values
    sigma_z: Values
    aspect: Values
    euler_stress: Values
    shear_coefficient: Values
    transverse_coefficient: Values


def elastic_panel(
    sheet: Worksheet, panel: SupportedPanel, sigma: Values, psi: Values, tau: Values, sigma_z: Values, lowest_psi: float
) -> ElasticPanel:
    """Writes the inputs, α, σE, kτ and kz. Raising ψ to `lowest_psi` drops tension, which is on the safe side."""
    if np.any((sigma > 0) & (psi > 1 + 1e-9)):
        raise OutsideValidityError("A panel's ψ is above 1: σ must be the larger edge compression.")
    # ψ means nothing without compression, and does not say which edge of an outstand is the free one.
    uniform = (sigma < 0) | ((sigma == 0) & ~np.isfinite(psi)) | panel.outstand
    a, b = sheet.given("a", panel.length, "mm"), sheet.given("b", panel.width, "mm")
    t = sheet.given("t", panel.thickness, "mm")
    sheet.given("fy", panel.yield_strength, "MPa")
    stiffness = math.pi**2 * sheet.given("E", panel.young, "MPa") / (12 * (1 - sheet.given("ν", panel.poisson) ** 2))
    sigma = sheet.given("σ", np.maximum(sigma, 0.0), "MPa")
    psi = sheet.given("ψ", np.where(uniform, 1.0, np.clip(psi, lowest_psi, 1.0)))
    tau = sheet.given("τ", np.abs(tau), "MPa")
    sigma_z = sheet.given("σz", np.maximum(sigma_z, 0.0), "MPa")
    alpha = sheet.step("α", "{a}/{b}", a / b)
    euler = sheet.step("σE", "π²·{E}/(12·(1 - {ν}²))·({t}/{b})²", stiffness * (t / b) ** 2, "MPa")
    k_tau: Values
    k_z: Values
    if panel.outstand:
        # Neither standard gives these. kτ is a lower bound to a Ritz solution; across, it is a cantilever strip.
        k_tau = sheet.step("kτ", "0.6 + 3.5/{α}²", 0.6 + 3.5 / alpha**2)
        k_z = sheet.given("kz", 0.25)
    else:
        long = alpha >= 1
        k_tau = sheet.branch(
            "kτ", (long, "5.34 + 4/{α}²", 5.34 + 4.0 / alpha**2), otherwise=("4 + 5.34/{α}²", 4 + 5.34 / alpha**2)
        )
        k_z = sheet.branch(
            "kz", (long, "(1 + 1/{α}²)²", (1.0 + 1.0 / alpha**2) ** 2.0), otherwise=("4/{α}²", 4 / alpha**2)
        )
    return ElasticPanel(sigma, psi, tau, sigma_z, alpha, euler, k_tau, k_z)


def critical_ratio(sheet: Worksheet, panel: ElasticPanel, k_sigma: Values) -> tuple[Values, Values]:
    """r = 1/αcr of all stresses together, EN 1993-1-5 (10.6), and z of σz alone.

    Without σz, r is also the denominator of FEM 1.001's critical comparison stress.
    """
    x = sheet.step("x", "{σ}/({kσ}·{σE})", panel.sigma / (k_sigma * panel.euler_stress))
    y = sheet.step("y", "{τ}/({kτ}·{σE})", panel.tau / (panel.shear_coefficient * panel.euler_stress))
    z = sheet.step("z", "{σz}/({kz}·{σE})", panel.sigma_z / (panel.transverse_coefficient * panel.euler_stress))
    g = sheet.step("g", "(1 + {ψ})·{x}/4 + {z}/2", (1 + panel.psi) * x / 4 + z / 2)
    r = sheet.step(
        "r", "{g} + √({g}² + (1 - {ψ})·{x}²/2 + {y}²)", g + np.sqrt(g**2 + (1 - panel.psi) * x**2 / 2 + y**2)
    )
    return r, z
