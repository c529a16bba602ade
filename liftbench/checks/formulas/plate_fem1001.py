"""Plate buckling by FEM 1.001, for a flat unstiffened steel panel under unfactored loads. ψ is held to -1 or more."""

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
from liftbench.units import Values

SAFETY = {"A": (1.71, 0.18), "B": (1.5, 0.125), "C": (1.33, 0.075)}
"""For each load case, νv in uniform compression and its slope with ψ. A: no wind; B: with wind; C: exceptional."""


def reduced_critical_stress(elastic: Values, yield_strength: Values) -> Values:
    """σvk: the elastic critical stress, bent over towards yield above the proportional limit 0.7·fy."""
    limit = 0.7 * yield_strength
    inelastic = yield_strength * (1 - 0.461 * (yield_strength / np.maximum(elastic, limit)) ** 1.4) ** 0.25
    return np.where(elastic <= limit, elastic, inelastic)


def plate_fem1001(
    panel: SupportedPanel, *, sigma: Values, psi: Values, tau: Values, sigma_z: Values = 0.0, load_case: str
) -> Calculation:
    """The comparison stress σeq against σvk/νv. Compression is positive.

    `sigma` is the larger edge compression and `psi` the other edge's stress over it. The standard has no transverse
    compression `sigma_z`; it joins by the elastic interaction, and draws νv towards that of uniform compression.
    """
    sheet = Worksheet()
    elastic = elastic_panel(sheet, panel, sigma, psi, tau, sigma_z, lowest_psi=-1.0)
    k_sigma = sheet.given("kσ", OUTSTAND_COEFFICIENT) if panel.outstand else _internal_coefficient(sheet, elastic)
    r, z = critical_ratio(sheet, elastic, k_sigma)
    combined = np.sqrt(elastic.sigma**2 + elastic.sigma_z**2 + 3 * elastic.tau**2)
    sheet.step("σeq", "√({σ}² + {σz}² + 3·{τ}²)", combined, "MPa")

    unloaded = r == 0
    r = np.where(unloaded, 1.0, r)
    critical = sheet.branch(
        "σcrc",
        (unloaded, "{kσ}·{σE}", k_sigma * elastic.euler_stress),
        otherwise=("{σeq}/{r}", combined / r),
        unit="MPa",
    )
    reduced = sheet.branch(
        "σvk",
        (critical <= 0.7 * panel.yield_strength, "{σcrc}", critical),
        otherwise=("{fy}·(1 - 0.461·({fy}/{σcrc})^1.4)^0.25", reduced_critical_stress(critical, panel.yield_strength)),
        unit="MPa",
    )
    base, slope = SAFETY[load_case]
    text, relief = f"{base} + {slope}·({{ψ}} - 1)", slope * (elastic.psi - 1)
    safety = sheet.branch(
        "νv", (z > 0, text + "·(1 - {z}/{r})", base + relief * (1 - z / r)), otherwise=(text, base + relief)
    )
    sheet.step("σadm", "{σvk}/{νv}", reduced / safety, "MPa")
    return sheet.compare("σeq", "σadm", f"FEM 1.001 plate buckling, load case {load_case}")


def _internal_coefficient(sheet: Worksheet, panel: ElasticPanel) -> Values:
    alpha, psi = panel.aspect, panel.psi
    triangular = sheet.branch(
        "k1", (alpha >= 1, "7.636", 7.636), otherwise=("1.909·({α} + 1/{α})²", 1.909 * (alpha + 1 / alpha) ** 2)
    )
    bending = sheet.branch(
        "k2",
        (alpha >= 2 / 3, "23.9", 23.9),
        otherwise=("15.87 + 1.87/{α}² + 8.6·{α}²", 15.87 + 1.87 / alpha**2 + 8.6 * alpha**2),
    )
    between = (1 + psi) * triangular - psi * bending + 10 * psi * (1 + psi)
    return sheet.branch(
        "kσ",
        (psi > 0, "1.1·{k1}/({ψ} + 1.1)", 1.1 * triangular / (psi + 1.1)),
        otherwise=("(1 + {ψ})·{k1} - {ψ}·{k2} + 10·{ψ}·(1 + {ψ})", between),
    )
