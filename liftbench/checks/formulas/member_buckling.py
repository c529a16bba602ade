"""Buckling of a uniform member in compression and bending: EN 1993-1-1 6.3.3 with Annex B.

Valid for members without significant torque or shear. Annex B is written for doubly symmetric sections, so an open one
is held to its elastic resistance, with torsional-flexural and lateral-torsional buckling added.
"""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, Section
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.reduction_factors import ALUMINIUM, column_reduction
from liftbench.checks.formulas.section_class import effective_section, section_class
from liftbench.errors import OutsideValidityError
from liftbench.units import Values


def buckling_curve(section: Section, material: Material) -> str:
    """EN 1993-1-1 table 6.2."""
    if not material.is_steel:
        return ALUMINIUM
    if isinstance(section, RectangularHollow | CircularHollow) and section.hot_finished:
        return "a0" if material.yield_strength(section.thickness) >= 460 else "a"
    return "c"


def member_buckling(
    section: Section,
    material: Material,
    *,
    compression: Values,
    moment_y: Values = 0.0,
    moment_z: Values = 0.0,
    length_y: Values,
    length_z: Values,
    gamma: Values,
    cm_y: Values = 1.0,
    cm_z: Values = 1.0,
    twist_length: Values | None = None,
) -> Calculation:
    """The largest of (6.61), (6.62) and the cross-section's (6.2), as `u` against 1. Tension is negative compression.

    `length_y` is the buckling length for bending about y. `twist_length` lies between the points that stop a channel
    from twisting and moving sideways; by default it is the longer buckling length. The moments are the member's
    largest. Raises `OutsideValidityError` for a round tube of class 4 and for a tube narrow enough to tip over.
    """
    gross, effective = section.properties, effective_section(section, material)
    curve, number = buckling_curve(section, material), section_class(section, material)
    plastic = number <= 2 and material.is_steel and not isinstance(section, Channel)

    sheet = Worksheet()
    sheet.given("N", compression, "N")
    sheet.given("My", moment_y, "Nmm")
    sheet.given("Mz", moment_z, "Nmm")
    sheet.given("class", float(number))
    area = sheet.given("A", effective.area, "mm²")
    modulus_y = sheet.given("Wy", gross.plastic_modulus_y if plastic else effective.modulus_y, "mm³")
    modulus_z = sheet.given("Wz", gross.plastic_modulus_z if plastic else effective.modulus_z, "mm³")
    shift = sheet.given("eN", abs(effective.shift), "mm")
    fy = sheet.given("fy", material.yield_strength(section.thickness), "MPa")
    sheet.given("E", material.young, "MPa")
    sheet.given("γ", gamma)

    critical_y = _euler_load(sheet, "y", material.young, gross.inertia_y, length_y)
    critical_z = _euler_load(sheet, "z", material.young, gross.inertia_z, length_z)
    lambda_y = sheet.step("λy", "√({A}·{fy}/{Ncr,y})", np.sqrt(area * fy / critical_y))
    if isinstance(section, Channel | OpenSection):
        length = np.maximum(length_y, length_z) if twist_length is None else twist_length
        twisting, tipping = _open_critical_loads(sheet, section, material, length, critical_y)
        lowest = np.minimum(critical_z, twisting)
        coupled = next(step.symbol for step in reversed(sheet.steps) if step.symbol.startswith("Ncr,TF"))
        lambda_z = sheet.step("λz", f"√({{A}}·{{fy}}/min({{Ncr,z}}, {{{coupled}}}))", np.sqrt(area * fy / lowest))
        lambda_lt = sheet.step("λLT", "√({Wy}·{fy}/{Mcr})", np.sqrt(modulus_y * fy / tipping))
        chi_lt = column_reduction(sheet, "LT", lambda_lt, "d")
    else:
        lambda_z = sheet.step("λz", "√({A}·{fy}/{Ncr,z})", np.sqrt(area * fy / critical_z))
        _refuse_narrow_tube(section, lambda_y, lambda_z)
        chi_lt = sheet.given("χLT", 1.0)
    chi_y, chi_z = column_reduction(sheet, "y", lambda_y, curve), column_reduction(sheet, "z", lambda_z, curve)

    push = np.maximum(compression, 0.0)
    n_y = sheet.step("ny", "max({N}, 0)·{γ}/({χy}·{A}·{fy})", push * gamma / (chi_y * area * fy))
    n_z = sheet.step("nz", "max({N}, 0)·{γ}/({χz}·{A}·{fy})", push * gamma / (chi_z * area * fy))
    m_y = sheet.step("my", "abs({My})·{γ}/({χLT}·{Wy}·{fy})", np.abs(moment_y) * gamma / (chi_lt * modulus_y * fy))
    m_z = sheet.step(
        "mz",
        "(abs({Mz}) + max({N}, 0)·{eN})·{γ}/({Wz}·{fy})",
        (np.abs(moment_z) + push * shift) * gamma / (modulus_z * fy),
    )
    k_yy = _interaction_factor(sheet, "y", cm_y, lambda_y, n_y, plastic)
    k_zz = _interaction_factor(sheet, "z", cm_z, lambda_z, n_z, plastic)
    k_yz = sheet.step("kyz", "0.6·{kzz}", 0.6 * k_zz) if plastic else sheet.step("kyz", "{kzz}", k_zz)
    k_zy: Values
    if isinstance(section, Channel | OpenSection) or not material.is_steel:
        k_zy = sheet.step("kzy", "max(1, 0.8·{kyy})", np.maximum(1.0, 0.8 * k_yy))  # bounds tables B.1 and B.2
    else:
        share = 0.6 if plastic else 0.8
        k_zy = sheet.step("kzy", f"{share}·{{kyy}}", share * k_yy)

    about_y = sheet.step("uy", "{ny} + {kyy}·{my} + {kyz}·{mz}", n_y + k_yy * m_y + k_yz * m_z)
    about_z = sheet.step("uz", "{nz} + {kzy}·{my} + {kzz}·{mz}", n_z + k_zy * m_y + k_zz * m_z)
    # With Cm below 1 the member formulas no longer cover the section at the largest moment.
    end = sheet.step(
        "u0",
        "abs({N})·{γ}/({A}·{fy}) + {χLT}·{my} + {mz}",
        np.abs(compression) * gamma / (area * fy) + chi_lt * m_y + m_z,
    )
    sheet.step("u", "max({uy}, {uz}, {u0})", np.maximum(np.maximum(about_y, about_z), end))
    sheet.given("limit", 1.0)
    return sheet.compare("u", "limit", f"EN 1993-1-1 6.3.3 and Annex B, class {number}, curve {curve}")


def _euler_load(sheet: Worksheet, axis: str, young: float, inertia: float, length: Values) -> Values:
    sheet.given(f"I{axis}", inertia, "mm⁴")
    sheet.given(f"L{axis}", length, "mm")
    return sheet.step(
        f"Ncr,{axis}", f"π²·{{E}}·{{I{axis}}}/{{L{axis}}}²", math.pi**2 * young * inertia / length**2, "N"
    )


def _interaction_factor(
    sheet: Worksheet, axis: str, cm: Values, slenderness: Values, n: Values, plastic: bool
) -> Values:
    """kyy or kzz of table B.1, never below Cm, so that more compression cannot lower the result."""
    sheet.given(f"Cm{axis}", cm)
    if plastic:
        text, growth = f"min(max({{λ{axis}}} - 0.2, 0), 0.8)", np.clip(slenderness - 0.2, 0.0, 0.8)
    else:
        text, growth = f"0.6·min({{λ{axis}}}, 1)", 0.6 * np.minimum(slenderness, 1.0)
    return sheet.step(f"k{axis}{axis}", f"{{Cm{axis}}}·(1 + {text}·{{n{axis}}})", cm * (1 + growth * n))


def _refuse_narrow_tube(section: Section, lambda_y: Values, lambda_z: Values) -> None:
    """A rectangular tube is safe from lateral-torsional buckling while h/b ≤ 10/λ about its weak axis."""
    sides = section.depth / section.width
    if sides != 1 and np.any(lambda_z * sides > 10 if sides > 1 else lambda_y / sides > 10):
        raise OutsideValidityError(
            f"{section.name} is so narrow and long that it may buckle sideways in bending. Brace it or widen it."
        )


def _open_critical_loads(
    sheet: Worksheet, section: Channel | OpenSection, material: Material, length: Values, critical_y: Values
) -> tuple[Values, Values]:
    """Torsional-flexural force (6.3.1.4) and lateral-torsional moment (6.3.2), by thin-walled theory."""
    gross, (aside, above) = section.properties, section.twist_centre
    wall = section.thin_wall if isinstance(section, OpenSection) else None
    warping = sheet.given(
        "Iw", section.thin_wall.warping if isinstance(section, OpenSection) else section.warping_constant, "mm⁶"
    )
    offset = sheet.given("y0", -aside, "mm")
    polar = sheet.given("i0", math.sqrt((gross.inertia_y + gross.inertia_z) / gross.area + aside**2 + above**2), "mm")
    torsion = sheet.given("G", material.shear_modulus, "MPa") * sheet.given("It", gross.torsion_constant, "mm⁴")
    euler = math.pi**2 * material.young / sheet.given("LT", length, "mm") ** 2
    stiffness = sheet.step("KT", "{G}·{It} + π²·{E}·{Iw}/{LT}²", torsion + euler * warping, "Nmm²")
    pure = sheet.step("Ncr,T", "{KT}/{i0}²", stiffness / polar**2, "N")
    root = np.sqrt((critical_y - pure) ** 2 + 4 * (offset / polar) ** 2 * critical_y * pure)
    twisting = sheet.step(
        "Ncr,TF",
        "2·{Ncr,y}·{Ncr,T}/({Ncr,y} + {Ncr,T} + √(({Ncr,y} - {Ncr,T})² + 4·({y0}/{i0})²·{Ncr,y}·{Ncr,T}))",
        2 * critical_y * pure / (critical_y + pure + root),
        "N",
    )
    # The worst of two loadings: C1 = 1 for a uniform moment, and zc = C2·zg for a point load on the top flange.
    lopsided = abs(wall.monosymmetry) if wall else 0.0
    height = sheet.given("zc", 0.55 * (gross.inertia_y / gross.modulus_y + abs(above)) + lopsided, "mm")
    sideways = sheet.step("Nz", "π²·{E}·{Iz}/{LT}²", euler * gross.inertia_z, "N")
    if abs(above) > 1e-3 * polar:
        # With no axis of symmetry, the twist takes the bending about z with it too
        share = sheet.given("z0", above, "mm") / polar
        root = np.sqrt((sideways - twisting) ** 2 + 4 * share**2 * sideways * twisting)
        text = "2·{Nz}·{Ncr,TF}/({Nz} + {Ncr,TF} + √(({Nz} - {Ncr,TF})² + 4·({z0}/{i0})²·{Nz}·{Ncr,TF}))"
        twisting = sheet.step("Ncr,TFF", text, 2 * sideways * twisting / (sideways + twisting + root), "N")
    tipping = sideways * (np.sqrt(stiffness / sideways + height**2) - height)
    return twisting, sheet.step("Mcr", "{Nz}·(√({KT}/{Nz} + {zc}²) - {zc})", tipping, "Nmm")
