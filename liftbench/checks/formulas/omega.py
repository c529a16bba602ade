"""Member buckling by the omega method. Valid for steel up to slenderness 250, beyond which a member fails.

It does not cover lateral-torsional buckling, nor the local buckling of thin walls.
"""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Section
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.member_stress import normal_stress
from liftbench.units import Values

GREATEST_SLENDERNESS = 250.0

# Rows of (greatest slenderness, a, n, c) in ω = a·λⁿ + c: the fit of EN 81-50 to the tables of DIN 4114.
_ST37 = ((60, 1.2920e-4, 1.89, 1.0), (85, 4.627e-5, 2.14, 1.0), (115, 1.711e-5, 2.35, 1.04), (np.inf, 1.6887e-4, 2, 0))
_ST52 = ((50, 8.240e-5, 2.06, 1.021), (70, 1.895e-5, 2.41, 1.05), (89, 2.447e-5, 2.36, 1.03), (np.inf, 2.533e-4, 2, 0))


def din4114_omega(slenderness: Values, yield_strength: float) -> Values:
    """ω of St37 up to 235 MPa and of St52 at 355, interpolated between.

    A stronger steel reads St52 at the same relative slenderness, so it gains nothing where buckling is elastic.
    """
    slenderness = np.maximum(slenderness, 20.0) * math.sqrt(max(yield_strength / 355, 1.0))
    st37, st52 = (
        np.select([slenderness <= row[0] for row in rows], [a * slenderness**n + c for _, a, n, c in rows], np.nan)
        for rows in (_ST37, _ST52)
    )
    return st37 + (st52 - st37) * min(max((yield_strength - 235) / (355 - 235), 0.0), 1.0)


def omega_buckling(
    section: Section,
    material: Material,
    *,
    compression: Values,
    moment_y: Values = 0.0,
    moment_z: Values = 0.0,
    length_y: Values,
    length_z: Values,
    allowable: Values,
    din_only: bool = False,
) -> Calculation:
    """The largest of the plain stress σ, σDIN of DIN 4114, and σω, which takes every slenderness as at least 115.

    σω is the cruder and nearly always the larger, but falls up to 2 % below σDIN for a slender strut; hence both.
    `din_only` leaves σω out. The two moments add linearly on every section. Tension is negative compression.
    """
    gross = section.properties
    plain = normal_stress(
        gross.area,
        gross.modulus_y,
        gross.modulus_z,
        axial=compression,
        moment_y=moment_y,
        moment_z=moment_z,
        allowable=allowable,
    )
    sheet = Worksheet(plain.steps)
    fy = sheet.given("fy", material.yield_strength(section.thickness), "MPa")
    about_y = sheet.given("Ly", length_y, "mm") / sheet.given("iy", math.sqrt(gross.inertia_y / gross.area), "mm")
    about_z = sheet.given("Lz", length_z, "mm") / sheet.given("iz", math.sqrt(gross.inertia_z / gross.area), "mm")
    slenderness = sheet.step("λ", "max({Ly}/{iy}, {Lz}/{iz})", np.maximum(about_y, about_z))
    softness = math.sqrt(210_000 / sheet.given("E", material.young, "MPa"))
    in_steel = sheet.step("λs", "{λ}·√(210000/{E})", slenderness * softness)
    push = sheet.step("σc", "max({N}, 0)/{A}", np.maximum(compression, 0.0) / gross.area, "MPa")

    din = sheet.given("ωDIN", din4114_omega(in_steel, fy))
    worst = np.maximum(plain["σ"], sheet.step("σDIN", "{ωDIN}·{σc} + 0.9·{σb}", din * push + 0.9 * plain["σb"], "MPa"))
    terms = "{σ}, {σDIN}"
    if not din_only:
        omega = sheet.step(
            "ω", "2.57·({fy}/275)·(max({λs}, 115)/115)²", 2.57 * fy / 275 * (np.maximum(in_steel, 115.0) / 115) ** 2
        )
        worst = np.maximum(worst, sheet.step("σω", "{ω}·{σc} + {σb}", omega * push + plain["σb"], "MPa"))
        terms += ", {σω}"

    sheet.given("λmax", GREATEST_SLENDERNESS)
    barred = np.maximum(worst, allowable * slenderness / GREATEST_SLENDERNESS)
    too_slender = (slenderness > GREATEST_SLENDERNESS, f"max({terms}, {{σadm}}·{{λ}}/{{λmax}})", barred)
    sheet.branch("σk", too_slender, otherwise=(f"max({terms})", worst), unit="MPa")
    return sheet.compare("σk", "σadm", "Omega method, DIN 4114")
