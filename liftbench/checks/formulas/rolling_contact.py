"""Line contact of a steel roller on a flat track, by EN 13001-3-3. Each of the two is checked with its own hardness."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values

EXPONENT, REFERENCE_CONTACTS = 10 / 3, 6.4e6
_POISSON, _FATIGUE_SAFETY = 0.3, 1.1


class LineContact(NamedTuple):
    diameter: float
    width: float
    young: float
    """Of the two together."""
    hardness: float
    """Brinell."""
    edge_factor: float
    evenness_factor: float


def contact_static(contact: LineContact, force: Values, gamma: Values) -> Calculation:
    sheet, unit = _started(contact)
    sheet.given("F", np.abs(force), "N")
    sheet.step("FRd", "(7·{HB})²·{K}·{f1}·{f2}/{γ}", 7**2 * unit / sheet.given("γ", gamma), "N")
    return sheet.compare("F", "FRd", "EN 13001-3-3, line contact")


def contact_fatigue(contact: LineContact, force: Values, contacts: Values) -> Calculation:
    """`contacts` under that greatest force do the harm of all that there are."""
    sheet, unit = _started(contact)
    history = sheet.step("sc", "{n}/6400000", sheet.given("n", contacts) / REFERENCE_CONTACTS)
    sheet.step("Feq", "abs({F})·{sc}^0.3", np.abs(sheet.given("F", force, "N")) * history ** (1 / EXPONENT), "N")
    sheet.step("FRd", "(3·{HB})²·{K}·{f1}·{f2}/{γ}", 3**2 * unit / sheet.given("γ", _FATIGUE_SAFETY), "N")
    return sheet.compare("Feq", "FRd", "EN 13001-3-3, fatigue in line contact")


def _started(contact: LineContact) -> tuple[Worksheet, float]:
    sheet = Worksheet()
    for symbol, value, unit in zip(
        ("D", "b", "Em", "HB", "f1", "f2"), contact, ("mm", "mm", "MPa", "", "", ""), strict=True
    ):
        sheet.given(symbol, value, unit)
    size = math.pi * contact.diameter * contact.width * (1 - _POISSON**2) / contact.young
    sheet.step("K", "π·{D}·{b}·(1 - 0.3²)/{Em}", size, "mm⁴/N")
    return sheet, contact.hardness**2 * size * contact.edge_factor * contact.evenness_factor
