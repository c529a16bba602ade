"""Plate buckling by the reduced stress method, EN 1993-1-5 section 10, for a flat unstiffened panel.

Valid for membrane stresses with ψ of -3 or more. It counts on the strength left after buckling, so a slender panel
may pass above its elastic critical load. Yield at an edge in tension belongs to the stress check.
"""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.plate_elastic import (
    OUTSTAND_COEFFICIENT,
    ElasticPanel,
    SupportedPanel,
    critical_ratio,
    elastic_panel,
)
from liftbench.checks.formulas.reduction_factors import (
    OUTSTAND_PLATEAU,
    column_reduction,
    internal_plateau,
    internal_reduction,
    outstand_reduction,
)
from liftbench.units import Values


def plate_en1993(
    panel: SupportedPanel, *, sigma: Values, psi: Values, tau: Values, sigma_z: Values = 0.0, gamma: float
) -> Calculation:
    """Equation (10.5) as a stress σEd against fy/γ. Compression is positive.

    `sigma` is the larger edge compression, `psi` the other edge's stress over it, and `sigma_z` the largest compression
    across the panel, taken as uniform.
    """
    sheet = Worksheet()
    fy = panel.yield_strength
    elastic = elastic_panel(sheet, panel, sigma, psi, tau, sigma_z, lowest_psi=-3.0)
    k_sigma = sheet.given("kσ", OUTSTAND_COEFFICIENT) if panel.outstand else _internal_coefficient(sheet, elastic)
    r, _ = critical_ratio(sheet, elastic, k_sigma)
    von_mises = sheet.step(
        "σeq",
        "√({σ}² + {σz}² - {σ}·{σz} + 3·{τ}²)",
        np.sqrt(elastic.sigma**2 + elastic.sigma_z**2 - elastic.sigma * elastic.sigma_z + 3 * elastic.tau**2),
        "MPa",
    )
    unloaded = von_mises == 0
    slenderness = sheet.branch(
        "λp",
        (unloaded, "0", 0.0),
        otherwise=("√({fy}·{r}/{σeq})", np.sqrt(fy * r / np.where(unloaded, 1.0, von_mises))),
    )
    rho_x = _lengthwise_reduction(sheet, panel, elastic, k_sigma, slenderness)
    rho_z = _transverse_reduction(sheet, panel, elastic, slenderness)
    chi_w = _shear_reduction(sheet, slenderness, panel.outstand)

    x = sheet.step("σx,r", "{σ}/{ρx}", elastic.sigma / rho_x, "MPa")
    z = sheet.step("σz,r", "{σz}/{ρz}", elastic.sigma_z / rho_z, "MPa")
    # The full cross term of (10.5) is unsafe in biaxial compression. It is scaled by ρx·ρz, as in the later edition,
    # and by ψ, because the less compressed edge gains less from it.
    relief = sheet.step("V", "{ρx}·{ρz}·max({ψ}, 0)", rho_x * rho_z * np.maximum(elastic.psi, 0.0))
    direct = np.maximum(x**2 + z**2 - relief * x * z, np.maximum(x, z) ** 2)
    sheet.step(
        "σEd",
        "√(max({σx,r}² + {σz,r}² - {V}·{σx,r}·{σz,r}, {σx,r}², {σz,r}²) + 3·({τ}/{χw})²)",
        np.sqrt(direct + 3 * (elastic.tau / chi_w) ** 2),
        "MPa",
    )
    sheet.step("σRd", "{fy}/{γ}", fy / sheet.given("γ", gamma), "MPa")
    return sheet.compare("σEd", "σRd", "EN 1993-1-5 10, reduced stress method")


def _internal_coefficient(sheet: Worksheet, panel: ElasticPanel) -> Values:
    """Table 4.1, or for a short panel its value in uniform compression, if higher: both are lower bounds."""
    psi, alpha = panel.psi, panel.aspect
    long = sheet.branch(
        "k∞",
        (psi > 0, "8.2/(1.05 + {ψ})", 8.2 / (1.05 + np.maximum(psi, 0.0))),
        (psi >= -1, "7.81 - 6.29·{ψ} + 9.78·{ψ}²", 7.81 - 6.29 * psi + 9.78 * psi**2),
        otherwise=("5.98·(1 - {ψ})²", 5.98 * (1 - psi) ** 2),
    )
    short = (alpha < 1, "max({k∞}, ({α} + 1/{α})²)", np.maximum(long, (alpha + 1 / alpha) ** 2))
    return sheet.branch("kσ", short, otherwise=("{k∞}", long))


def _lengthwise_reduction(
    sheet: Worksheet, panel: SupportedPanel, elastic: ElasticPanel, k_sigma: Values, slenderness: Values
) -> Values:
    alpha, psi = elastic.aspect, elastic.psi
    if panel.outstand:
        formula = ("min(1, ({λp} - 0.188)/{λp}²)", outstand_reduction(slenderness))
        plate = sheet.branch("ρpx", (slenderness <= OUTSTAND_PLATEAU, "1", 1.0), otherwise=formula)
        # An outstand of finite length buckles at kσ + 1/α², and the second term is the column's own.
        weight = sheet.step("ξx", "min({kσ}·{α}², 1)", np.minimum(k_sigma * alpha**2, 1.0))
    else:
        formula = ("({λp} - 0.055·(3 + {ψ}))/{λp}²", internal_reduction(slenderness, psi))
        plate = sheet.branch("ρpx", (slenderness <= internal_plateau(psi), "1", 1.0), otherwise=formula)
        weight = sheet.step("ξx", "min({kσ}·{α}² - 1, 1)", np.minimum(k_sigma * alpha**2 - 1, 1.0))
    column = np.maximum(slenderness, alpha * np.sqrt(panel.yield_strength / elastic.euler_stress))
    return _column_like(sheet, "x", plate, weight, sheet.step("λcx", "max({λp}, {α}·√({fy}/{σE}))", column))


def _transverse_reduction(
    sheet: Worksheet, panel: SupportedPanel, elastic: ElasticPanel, slenderness: Values
) -> Values:
    k_z = elastic.transverse_coefficient
    strip = np.sqrt(panel.yield_strength / elastic.euler_stress)
    if panel.outstand:
        column = sheet.step("λcz", "max({λp}, √({fy}/({kz}·{σE})))", np.maximum(slenderness, strip / np.sqrt(k_z)))
        return sheet.step("ρz", "{χcz}", column_reduction(sheet, "cz", column, "a"))
    formula = ("({λp} - 0.22)/{λp}²", internal_reduction(slenderness, 1.0))
    plate = sheet.branch("ρpz", (slenderness <= internal_plateau(1.0), "1", 1.0), otherwise=formula)
    weight = sheet.step("ξz", "min({kz} - 1, 1)", np.minimum(k_z - 1, 1.0))
    column = sheet.step("λcz", "max({λp}, √({fy}/{σE}))", np.maximum(slenderness, strip))
    return _column_like(sheet, "z", plate, weight, column)


def _column_like(sheet: Worksheet, axis: str, plate: Values, weight: Values, column_slenderness: Values) -> Values:
    """4.5.4: a panel that is short in the direction of its stress has no reserve after buckling, like a column."""
    column = column_reduction(sheet, f"c{axis}", column_slenderness, "a")
    rho, chi, xi = f"{{ρp{axis}}}", f"{{χc{axis}}}", f"{{ξ{axis}}}"
    return sheet.step(
        f"ρ{axis}", f"({rho} - {chi})·{xi}·(2 - {xi}) + {chi}", (plate - column) * weight * (2 - weight) + column
    )


def _shear_reduction(sheet: Worksheet, slenderness: Values, outstand: bool) -> Values:
    """Table 5.1 with non-rigid end posts and η = 1. A free edge anchors no tension field, so it stops at 1/λ²."""
    chi = 0.83 / np.maximum(slenderness, 0.83)
    if outstand:
        elastic = 1 / np.maximum(slenderness, 1.0) ** 2
        return sheet.step("χw", "min(0.83/max({λp}, 0.83), 1/max({λp}, 1)²)", np.minimum(chi, elastic))
    return sheet.step("χw", "0.83/max({λp}, 0.83)", chi)
