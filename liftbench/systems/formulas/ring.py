"""A slewing ring with one row of balls in four-point contact, and a rotary actuator. Moments are in Nmm."""

from __future__ import annotations

import math

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.systems.formulas.rating import ball_life
from liftbench.units import GRAVITY, Array, Values

STRIBECK = 4.37
"""The heaviest ball's load over the mean, in a ring without play."""
_LEAST_AXIAL = 1.0
"""N. Keeps the eccentricity finite."""
_CHART_ALLOWANCE = 1.1
"""Makers' charts of kF lie above 1 + ε: one gives 3.75 where that is 3.45."""
_BOLT_PRELOAD = 0.7 * 900.0
"""MPa: 70 % of the yield strength of class 10.9."""
_STRESS_AREA = 0.72
"""Over the shank's area: the least among the coarse threads from M8 up, and within 2 % of M6."""
_TIGHTENING_SCATTER = 1.6


def ring_static(
    axial: Values, moment: Values, radial: Values, *, pitch: float, factor: float, rating: float
) -> Calculation:
    """The straight limiting line of the raceway. `factor` is fA·fS·f0r."""
    sheet = Worksheet()
    sheet.given("Fa", axial, "N")
    sheet.given("M", moment, "Nmm")
    sheet.given("D", pitch, "mm")
    sheet.step("ε", "2·{M}/(max({Fa}, 1)·{D})", 2 * moment / (np.maximum(axial, _LEAST_AXIAL) * pitch))
    thrust = sheet.step("Fa'", "{f}·{Fa}", sheet.given("f", factor) * axial, "N")
    tilt = sheet.step("M'", "{f}·{M}", factor * moment, "Nmm")
    load = thrust + STRIBECK * tilt / pitch + 3.44 * factor * sheet.given("Fr", radial, "N")
    sheet.step("P0", "{Fa'} + 4.37·{M'}/{D} + 3.44·{f}·{Fr}", load, "N")
    sheet.given("C0", rating, "N")
    return sheet.compare("P0", "C0", "Static load of a slewing ring")


def ring_load_factor(axial: Values, moment: Values, radial: Values, pitch: float) -> Array:
    """kF, in the place of a maker's chart."""
    return np.asarray(_CHART_ALLOWANCE * (1 + (2 * moment / pitch + 0.75 * radial) / np.maximum(axial, _LEAST_AXIAL)))


def ring_life(load: Values, *, load_factor: Values, rating: float, speed: float, hours: float) -> Calculation:
    sheet = Worksheet()
    equivalent = sheet.given("kF", load_factor) * sheet.given("Fa'", np.maximum(load, _LEAST_AXIAL), "N")
    sheet.step("P", "{kF}·{Fa'}", equivalent, "N")
    return ball_life(sheet, equivalent, rating=rating, speed=speed, hours=hours, clause="Life of a slewing ring")


def ring_bolts(lift: Values, moment: Values, *, pitch: float, count: int, diameter: float) -> Calculation:
    """The pull on the worst bolt against its least preload, so that the joint stays shut. `lift` opens the joint."""
    sheet = Worksheet()
    pull = 4 * sheet.given("M", moment, "Nmm") / sheet.given("D", pitch, "mm") + sheet.given("Fz", lift, "N")
    sheet.step("Ft", "max(4·{M}/{D} + {Fz}, 0)/{n}", np.maximum(pull, 0.0) / sheet.given("n", count), "N")
    area = sheet.step("As", "0.72·π·{d}²/4", _STRESS_AREA * math.pi * sheet.given("d", diameter, "mm") ** 2 / 4, "mm²")
    preload = sheet.given("σp", _BOLT_PRELOAD, "MPa") * area / sheet.given("αA", _TIGHTENING_SCATTER)
    sheet.step("Fp", "{σp}·{As}/{αA}", preload, "N")
    return sheet.compare("Ft", "Fp", "Bolts of a slewing ring")


def ring_friction(
    axial: Values,
    moment: Values,
    radial: Values,
    *,
    pitch: float,
    friction: float = 0.005,
    stribeck: float = STRIBECK,
    seal: float = 0.21,
) -> Worksheet:
    """A sheet that ends in the friction torque `Tf`, from factored loads. `seal` is the seals' drag in N/mm."""
    sheet = Worksheet()
    couple = sheet.given("M'", moment, "Nmm") / sheet.given("D", pitch, "mm")
    mainly_radial = sheet.given("Fr", radial, "N") >= 0.45 * couple + 0.1 * sheet.given("Fa'", axial, "N")
    spread = sheet.given("fL", np.where(mainly_radial, 1.0, 1.73))
    balls = sheet.given("μr", friction) * (sheet.given("k", stribeck) * (couple + spread * radial / 2) + axial)
    torque = pitch / 2 * (balls + pitch * sheet.given("w", seal, "N/mm"))
    sheet.step("Tf", "({D}/2)·({μr}·({k}·{M'}/{D} + {k}·{fL}·{Fr}/2 + {Fa'}) + {D}·{w})", torque, "Nmm")
    return sheet


def rotator_thrust(force: Values, rating: float) -> Calculation:
    """Makers rate it in kg."""
    sheet = Worksheet()
    sheet.step("m", "abs({F})/{g}", np.abs(sheet.given("F", force, "N")) / sheet.given("g", GRAVITY, "N/kg"), "kg")
    sheet.given("m,adm", rating, "kg")
    return sheet.compare("m", "m,adm", "Thrust on a rotary actuator")


def rotator_moment(about_x: Values, about_y: Values, rating: float) -> Calculation:
    sheet = Worksheet()
    moment = np.hypot(sheet.given("Mx", about_x, "Nmm"), sheet.given("My", about_y, "Nmm"))
    sheet.step("M", "√({Mx}² + {My}²)", moment, "Nmm")
    sheet.given("M,adm", rating, "Nmm")
    return sheet.compare("M", "M,adm", "Tilting moment on a rotary actuator")
