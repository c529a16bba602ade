"""The machine as a whole: elastic collapse and overturning."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import GRAVITY, Values


def critical_factor(factor: Values, *, safety: Values, reserve: Values) -> Calculation:
    """The `factor` on the loads at which the perfect structure buckles, with a `reserve` for its imperfections."""
    sheet = Worksheet()
    sheet.given("αcr", factor)
    sheet.step("α,req", "{γ}·{k}", sheet.given("γ", safety) * sheet.given("k", reserve))
    return sheet.compare("α,req", "αcr", "Elastic critical load factor")


def overturning(overturns: Values, restores: Values, ratio: Values) -> Calculation:
    """The two moments about one tipping line."""
    sheet = Worksheet()
    moment = np.abs(sheet.given("Mo", overturns, "Nmm"))
    sheet.given("Mr", restores, "Nmm")
    sheet.step("Mr,req", "{k}·abs({Mo})", sheet.given("k", ratio) * moment, "Nmm")
    return sheet.compare("Mr,req", "Mr", "Overturning of the rigid machine")


def platform_overturning(
    *,
    overhang: Values,
    tilt: Values,
    inertia: Values,
    wind: Values,
    manual: Values,
    deflection: Values,
    restoring: Values,
    ratio: Values,
) -> Calculation:
    """The moments of a work platform's loads about one tipping line, each with its factor."""
    sheet = Worksheet()
    terms = {"overhang": overhang, "tilt": tilt, "inertia": inertia, "wind": wind, "manual": manual, "sway": deflection}
    total = sum(sheet.given(f"M,{name}", moment, "Nmm") for name, moment in terms.items())
    sheet.given("Mr", restoring, "Nmm")
    sheet.step("Mo", " + ".join(f"{{M,{name}}}" for name in terms), total, "Nmm")
    sheet.step("Mr,req", "{k}·abs({Mo})", sheet.given("k", ratio) * np.abs(total), "Nmm")
    return sheet.compare("Mr,req", "Mr", "Overturning, with each load at its worst for this line")


def lift_off(reaction: Values, grip: Values) -> Calculation:
    """The pull that would keep a support on the ground, against the `grip` that it has."""
    sheet = Worksheet()
    sheet.step("T", "max(-{R}, 0)", np.maximum(-sheet.given("R", reaction, "N"), 0.0), "N")
    sheet.given("Tadm", grip, "N")
    return sheet.compare("T", "Tadm", "A support that is not anchored cannot pull")


def stopped_dead(speed: Values, inside: Values, height: Values, tilt: Values) -> Calculation:
    """The kinetic energy, against that which lifts the centre of gravity over the line. Both are per weight.

    The centre is `inside` the line and `height` above it, on level ground. The ground falls to the line by `tilt`.
    """
    sheet = Worksheet()
    sheet.step("E", "{v}²/(2·9810)", sheet.given("v", speed, "mm/s") ** 2 / (2000 * GRAVITY), "mm")
    _energy_to_tip(sheet, inside, height, tilt)
    return sheet.compare("E", "E,tip", "Overturning by energy, with no loss in the blow")


def dropped(speed: Values, fall: Values, inside: Values, height: Values, tilt: Values) -> Calculation:
    """The same, once the centre has also had a free `fall`."""
    sheet = Worksheet()
    moving = sheet.given("v", speed, "mm/s") ** 2 / (2000 * GRAVITY)
    sheet.step("E", "{Δz} + {v}²/(2·9810)", sheet.given("Δz", fall, "mm") + moving, "mm")
    _energy_to_tip(sheet, inside, height, tilt)
    return sheet.compare("E", "E,tip", "Overturning by energy, with no loss in the blow")


def _energy_to_tip(sheet: Worksheet, inside: Values, height: Values, tilt: Values) -> None:
    x, h = sheet.given("x", inside, "mm"), sheet.given("h", height, "mm")
    left = np.maximum(np.arctan2(x, h) - tilt, 0)
    sheet.step("E,tip", "√({x}² + {h}²)·(1 - {cosα})", np.hypot(x, h) * (1 - sheet.given("cosα", np.cos(left))), "mm")
