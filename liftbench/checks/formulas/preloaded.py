"""Bolts that are tightened into tapped holes, and the ear of a plate that an anchor holds."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def bolt_slip(
    bolt: Bolt, *, shear: Values, tension: Values, kept: float, friction: float, gamma: Values
) -> Calculation:
    """`tension` is the mean of the group, since a moment presses one side as much as it lifts the other."""
    sheet = Worksheet()
    sheet.given("V", shear, "N")
    clamp, factor = _least_preload(sheet, bolt, kept), sheet.given("γ", gamma)
    pull = 0.8 * np.maximum(sheet.given("T", tension, "N"), 0) * factor
    grip = sheet.given("μ", friction) * np.maximum(clamp - pull, 1.0) / factor
    sheet.step("Fs,Rd", "{μ}·max({Fp} - 0.8·{γ}·max({T}, 0), 1)/{γ}", grip, "N")
    return sheet.compare("V", "Fs,Rd", "EN 1993-1-8 3.9, slip")


def bolt_gaping(bolt: Bolt, *, tension: Values, kept: float) -> Calculation:
    sheet = Worksheet()
    sheet.step("Ft", "max({T}, 0)", np.maximum(sheet.given("T", tension, "N"), 0), "N")
    _least_preload(sheet, bolt, kept)
    return sheet.compare("Ft", "Fp", "The joint stays shut")


def thread_stripping(
    bolt: Bolt, *, tension: Values, prying: float, engaged: float, ultimate: float, gamma: Values
) -> Calculation:
    """The tapped thread shears on three quarters of the cylinder round the bolt, in service or in tightening."""
    sheet = Worksheet()
    pull = sheet.given("k", prying) * sheet.given("T", tension, "N") * sheet.given("γ", gamma)
    sheet.step("F", "max({k}·{T}·{γ}, {Fp,C})", np.maximum(pull, sheet.given("Fp,C", bolt.preload, "N")), "N")
    cylinder = math.pi * sheet.given("d", bolt.diameter, "mm") * sheet.given("l", engaged, "mm")
    sheet.step("FR", "0.75·π·{d}·{l}·0.6·{fu}", 0.45 * cylinder * sheet.given("fu", ultimate, "MPa"), "N")
    return sheet.compare("F", "FR", "Stripping of a tapped hole")


def ear_bending(*, tension: Values, lever: float, width: float, thickness: float, allowable: Values) -> Calculation:
    sheet = Worksheet()
    moment = np.maximum(sheet.given("T", tension, "N"), 0) * sheet.given("e", lever, "mm")
    section = sheet.given("b", width, "mm") * sheet.given("t", thickness, "mm") ** 2
    sheet.step("σ", "6·max({T}, 0)·{e}/({b}·{t}²)", 6 * moment / section, "MPa")
    sheet.given("σadm", allowable, "MPa")
    return sheet.compare("σ", "σadm", "The plate as a cantilever to its anchor")


def _least_preload(sheet: Worksheet, bolt: Bolt, kept: float) -> float:
    return sheet.step("Fp", "{kp}·{Fp,C}", sheet.given("kp", kept) * sheet.given("Fp,C", bolt.preload, "N"), "N")
