"""A profiled plate out of its plane, by the general method of EN 1993-1-1 6.3.4."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.reduction_factors import column_reduction
from liftbench.units import Values


def arm_buckling(
    material: Material,
    thickness: float,
    *,
    depth: float,
    length: float,
    compression: Values,
    moment: Values,
    in_plane: Values,
    sideways: Values,
    frame_factor: Values,
    gamma: Values,
) -> Calculation:
    """`depth` is that of an even bar as supple as the plate. `in_plane` and `sideways` are the highest stresses.

    Its critical factor is the lower of the whole frame's and that of such a bar between forks, under the greatest
    compression and moment all along. The forks allow for the play in its bores, which the frame does not have.
    """
    sheet = Worksheet()
    strength, young = (
        sheet.given("fy", material.yield_strength(thickness), "MPa"),
        sheet.given("E", material.young, "MPa"),
    )
    inertia = sheet.step(
        "Iz", "{h}·{t}³/12", sheet.given("h", depth, "mm") * sheet.given("t", thickness, "mm") ** 3 / 12, "mm⁴"
    )
    torsion = sheet.step("It", "({h} - 0.63·{t})·{t}³/3", (depth - 0.63 * thickness) * thickness**3 / 3, "mm⁴")
    euler = sheet.step(
        "Ncr", "π²·{E}·{Iz}/{L}²", math.pi**2 * young * inertia / sheet.given("L", length, "mm") ** 2, "N"
    )
    tipping = sheet.step(
        "Mcr", "√({Ncr}·{G}·{It})", math.sqrt(euler * sheet.given("G", material.shear_modulus, "MPa") * torsion), "Nmm"
    )
    own = np.maximum(sheet.given("N", compression, "N"), 0) / euler + np.abs(sheet.given("M", moment, "Nmm")) / tipping
    near = sheet.step(
        "r", "max(max({N}, 0)/{Ncr} + abs({M})/{Mcr}, 1/{αcr})", np.maximum(own, 1 / sheet.given("αcr", frame_factor))
    )
    # The floor keeps an unloaded case from dividing by nothing
    stress = sheet.given("σ", np.maximum(in_plane, 1e-3), "MPa")
    reduction = column_reduction(
        sheet, "op", sheet.step("λop", "√({r}·{fy}/{σ})", np.sqrt(near * strength / stress)), "d"
    )
    sheet.step("σk", "{σ}/{χop} + {σz}", stress / reduction + sheet.given("σz", sideways, "MPa"), "MPa")
    sheet.step("σadm", "{fy}/{γ}", strength / sheet.given("γ", gamma), "MPa")
    return sheet.compare("σk", "σadm", "EN 1993-1-1 6.3.4, curve d")
