"""Joints that are held against a rating or a plain pressure: a slewing ring, and a stop."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def ring_load(
    thrust: Values, radial: Values, moment: Values, *, rated_thrust: float, rated_moment: float
) -> Calculation:
    """On the straight line between its two ratings. A radial force counts as on balls that bear at 45°."""
    sheet = Worksheet()
    along = np.abs(sheet.given("Fa", thrust, "N")) + 2.5 * sheet.given("Fr", radial, "N")
    tilting = sheet.given("M", moment, "Nmm") / sheet.given("M0", rated_moment, "Nmm")
    sheet.step("u", "(abs({Fa}) + 2.5·{Fr})/{F0} + {M}/{M0}", along / sheet.given("F0", rated_thrust, "N") + tilting)
    sheet.given("limit", 1.0)
    return sheet.compare("u", "limit", "The maker's static ratings")


def ring_torque(torque: Values, rated: float) -> Calculation:
    sheet = Worksheet()
    sheet.given("T", np.abs(torque), "Nmm")
    sheet.given("T0", rated, "Nmm")
    return sheet.compare("T", "T0", "What its drive can hold")


def stop_pressure(force: Values, side: float, allowable: Values) -> Calculation:
    sheet = Worksheet()
    sheet.step("p", "abs({F})/{b}²", np.abs(sheet.given("F", force, "N")) / sheet.given("b", side, "mm") ** 2, "MPa")
    sheet.given("σadm", allowable, "MPa")
    return sheet.compare("p", "σadm", "Bearing on the stop's face")
