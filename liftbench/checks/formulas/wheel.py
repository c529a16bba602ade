"""A bought wheel or foot against its maker's rating."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import GRAVITY, Values


def wheel_rating(reaction: Values, rating: Values, gravity: float = GRAVITY) -> Calculation:
    """The load `m` against `rating`, both in kg. A wheel that lifts carries nothing; stability checks that."""
    sheet = Worksheet()
    mass = np.maximum(sheet.given("R", reaction, "N"), 0.0) / sheet.given("g", gravity, "N/kg")
    sheet.given("m,rated", rating, "kg")
    sheet.step("m", "max({R}, 0)/{g}", mass, "kg")
    return sheet.compare("m", "m,rated", "Maker's rating")


def ground_pressure(reaction: Values, area: Values, limit: Values) -> Calculation:
    """The mean pressure under a pad."""
    sheet = Worksheet()
    pressure = np.maximum(sheet.given("R", reaction, "N"), 0.0) / sheet.given("A", area, "mm²")
    sheet.given("p,adm", limit, "MPa")
    sheet.step("p", "max({R}, 0)/{A}", pressure, "MPa")
    return sheet.compare("p", "p,adm", "Bearing pressure on the ground")
