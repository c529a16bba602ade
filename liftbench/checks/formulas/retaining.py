"""What holds a pin and the parts on it against end thrust."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.circlips import Circlip
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def washer_pressure(thrust: Values, area: float, limit: float, gamma: Values) -> Calculation:
    sheet = Worksheet()
    sheet.step("p", "abs({F})/{A}", np.abs(sheet.given("F", thrust, "N")) / sheet.given("A", area, "mm²"), "MPa")
    sheet.step("padm", "{pmax}/{γ}", sheet.given("pmax", limit, "MPa") / sheet.given("γ", gamma), "MPa")
    return sheet.compare("p", "padm", "Mean pressure on a washer")


def circlip_thrust(clip: Circlip, thrust: Values, yield_strength: float, gamma: Values) -> Calculation:
    """The groove's flank has DIN 471's load number of 1.2."""
    sheet = Worksheet()
    sheet.step("Fa", "abs({F})", np.abs(sheet.given("F", thrust, "N")), "N")
    flank = math.pi / 4 * (sheet.given("d1", clip.shaft, "mm") ** 2 - sheet.given("d2", clip.groove, "mm") ** 2)
    groove = flank * sheet.given("fy", yield_strength, "MPa") / 1.2
    sheet.step("FN", "π·({d1}² - {d2}²)·{fy}/(4·1.2)", groove, "N")
    least = min(groove, sheet.given("FR", clip.load, "N")) / sheet.given("γ", gamma)
    sheet.step("Fadm", "min({FN}, {FR})/{γ}", least, "N")
    return sheet.compare("Fa", "Fadm", f"Circlip {clip.designation}, and its groove")


def flag_weld(
    *, thrust: Values, torque: Values, diameter: float, throat: float, ultimate: float, gamma: Values
) -> Calculation:
    sheet = Worksheet()
    round_it = 2 * sheet.given("T", torque, "Nmm") / sheet.given("d", diameter, "mm")
    force, area = np.hypot(sheet.given("F", thrust, "N"), round_it), math.pi * diameter * sheet.given("a", throat, "mm")
    sheet.step("τ", "√({F}² + (2·{T}/{d})²)/(π·{d}·{a})", force / area, "MPa")
    limit = sheet.given("fu", ultimate, "MPa") / (math.sqrt(3) * sheet.given("γ", gamma))
    sheet.step("τadm", "{fu}/(√(3)·{γ})", limit, "MPa")
    return sheet.compare("τ", "τadm", "EN 1993-1-8 4.5.3.3, with βw = 1")
