"""Fatigue of a solid round shaft or pin: ASME B106.1M in Soderberg's form.

Valid for steel up to 250 mm in diameter, with an alternating `moment`. All other loads are steady.
"""

from __future__ import annotations

import math

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.fatigue_life import ENDLESS
from liftbench.errors import OutsideValidityError
from liftbench.units import Array, Values


def shaft_fatigue(
    diameter: Values,
    *,
    moment: Values,
    mean_moment: Values = 0.0,
    torque: Values = 0.0,
    axial: Values = 0.0,
    yield_strength: Values,
    ultimate: Values,
    surface: Values,
    reliability: float,
    duty: float,
    notch: Values,
    gamma: float,
    spectrum: tuple[Array, Array] | None = None,
) -> Calculation:
    """σvm against Sy/γ. The factors are ka (0.8 machined), kc (0.814 for 99 %), ke (0.8 irregular) and kf = 1/Kt.

    The method counts no cycles. `D` is therefore the utilisation, and `life` is endless on a pass and 0 otherwise.
    But a `spectrum` holds the amplitudes (..., cycle) of the moment, and how often each comes in the whole life. The
    amplitude is then that which does as much damage in 10⁶ cycles, on a line through 0.9·Su at 10³, if that is less.
    """
    if np.any(np.greater(diameter, 250)):
        raise OutsideValidityError("ASME B106.1M has no size factor for a shaft thicker than 250 mm.")
    if np.any(np.greater(notch, 1)):
        raise OutsideValidityError("A shaft's notch factor kf is 1/Kt, so it cannot be above 1.")
    sheet = Worksheet()
    d = sheet.given("d", diameter, "mm")
    sheet.given("Sy", yield_strength, "MPa")
    sheet.given("Su", ultimate, "MPa")
    marin = (
        sheet.given("ka", surface) * sheet.given("kc", reliability) * sheet.given("ke", duty) * sheet.given("kf", notch)
    )
    size = sheet.branch(
        "kb",
        (d >= 50, "1.85·{d}^(-0.19)", 1.85 * d**-0.19),
        otherwise=("min(1, ({d}/7.62)^(-0.068))", np.minimum(1.0, (d / 7.62) ** -0.068)),
    )
    endurance = marin * size * np.minimum(ultimate / 2, 700.0)
    sheet.step("Sf", "{ka}·{kb}·{kc}·{ke}·{kf}·min({Su}/2, 700)", endurance, "MPa")
    bending = 32 * np.abs(sheet.given("M", moment, "Nmm")) / (math.pi * d**3)
    sheet.step("σa", "32·abs({M})/(π·{d}³)", bending, "MPa")
    amplitude = "σa"
    if spectrum:
        slope = sheet.step("m", "3/log10(0.9·{Su}/{Sf})", 3 / np.log10(0.9 * ultimate / endurance))
        largest = np.maximum(np.abs(moment), 1e-9)
        cycles = sheet.given(
            "n,eq", ((spectrum[0] / np.expand_dims(largest, -1)) ** np.expand_dims(slope, -1)) @ spectrum[1], "cycles"
        )
        amplitude, bending = "σa,eq", bending * np.minimum(cycles / 1e6, 1) ** (1 / slope)
        sheet.step(amplitude, "{σa}·min({n,eq}/1e6, 1)^(1/{m})", bending, "MPa")
    twist = 16 * np.abs(sheet.given("T", torque, "Nmm")) / (math.pi * d**3)
    sheet.step("τ", "16·abs({T})/(π·{d}³)", twist, "MPa")
    steady = 4 * np.abs(sheet.given("N", axial, "N")) / (math.pi * d**2)
    steady = steady + 32 * np.abs(sheet.given("Mm", mean_moment, "Nmm")) / (math.pi * d**3)
    sheet.step("σm", "4·abs({N})/(π·{d}²) + 32·abs({Mm})/(π·{d}³)", steady, "MPa")
    direct = sheet.step(
        "σeq", f"{{σm}} + {{Sy}}/{{Sf}}·{{{amplitude}}}", steady + yield_strength / endurance * bending, "MPa"
    )
    combined = sheet.step("σvm", "√({σeq}² + 3·{τ}²)", np.sqrt(direct**2 + 3 * twist**2), "MPa")
    limit = sheet.step("σadm", "{Sy}/{γ}", yield_strength / sheet.given("γ", gamma), "MPa")
    damage = sheet.step("D", "{σvm}/{σadm}", combined / limit)
    if not spectrum:
        sheet.branch("life", (damage <= 1, "1e12", ENDLESS), otherwise=("0", 0.0), unit="cycles")
    return sheet.compare("σvm", "σadm", "ASME B106.1M, Soderberg")
