"""Elastic stress in a beam's cross-section, against a permissible stress.

Valid for plane sections away from joints and holes, with free warping. Torque is taken about the shear centre.
"""

from __future__ import annotations

import numpy as np

from liftbench.catalog.sections import CircularHollow, RoundBar, Section
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def normal_stress(
    area: Values,
    modulus_y: Values,
    modulus_z: Values,
    *,
    axial: Values = 0.0,
    moment_y: Values = 0.0,
    moment_z: Values = 0.0,
    allowable: Values,
    is_round: bool = False,
) -> Calculation:
    """Peak direct stress σ. Two moments add at a corner, but combine as vectors on a round section."""
    sheet = Worksheet()
    sheet.given("N", axial, "N")
    sheet.given("My", moment_y, "Nmm")
    sheet.given("Mz", moment_z, "Nmm")
    sheet.given("A", area, "mm²")
    sheet.given("Wy", modulus_y, "mm³")
    sheet.given("Wz", modulus_z, "mm³")
    sheet.given("σadm", allowable, "MPa")
    about_y, about_z = np.abs(moment_y) / modulus_y, np.abs(moment_z) / modulus_z
    if is_round:
        bending = sheet.step("σb", "√(({My}/{Wy})² + ({Mz}/{Wz})²)", np.hypot(about_y, about_z), "MPa")
    else:
        bending = sheet.step("σb", "abs({My})/{Wy} + abs({Mz})/{Wz}", about_y + about_z, "MPa")
    sheet.step("σ", "abs({N})/{A} + {σb}", np.abs(axial) / area + bending, "MPa")
    return sheet.compare("σ", "σadm", "Beam theory, direct stress")


def member_stress(
    section: Section,
    *,
    axial: Values = 0.0,
    shear_y: Values = 0.0,
    shear_z: Values = 0.0,
    torque: Values = 0.0,
    moment_y: Values = 0.0,
    moment_z: Values = 0.0,
    allowable: Values,
) -> Calculation:
    """Von Mises stress σv. The peaks of direct and shear stress are taken at one point, which is on the safe side."""
    properties = section.properties
    is_round = isinstance(section, RoundBar | CircularHollow)
    direct = normal_stress(
        properties.area,
        properties.modulus_y,
        properties.modulus_z,
        axial=axial,
        moment_y=moment_y,
        moment_z=moment_z,
        allowable=allowable,
        is_round=is_round,
    )
    sheet = Worksheet(direct.steps)
    along_y = np.abs(sheet.given("Vy", shear_y, "N")) / sheet.given("Avy", properties.shear_area_y, "mm²")
    along_z = np.abs(sheet.given("Vz", shear_z, "N")) / sheet.given("Avz", properties.shear_area_z, "mm²")
    twist = np.abs(sheet.given("T", torque, "Nmm")) / sheet.given("Wt", properties.torsion_modulus, "mm³")
    if is_round:
        transverse = sheet.step("τV", "√(({Vy}/{Avy})² + ({Vz}/{Avz})²)", np.hypot(along_y, along_z), "MPa")
    else:
        transverse = sheet.step("τV", "abs({Vy})/{Avy} + abs({Vz})/{Avz}", along_y + along_z, "MPa")
    shear = sheet.step("τ", "{τV} + abs({T})/{Wt}", transverse + twist, "MPa")
    sheet.step("σv", "√({σ}² + 3·{τ}²)", np.sqrt(direct["σ"] ** 2 + 3 * shear**2), "MPa")
    return sheet.compare("σv", "σadm", "EN 1993-1-1 6.2.1(5), von Mises")
