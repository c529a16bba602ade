"""Fillet welds, from the stresses on their throat. Valid for faces that meet at 60° to 120°."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.model.throats import ThroatStresses
from liftbench.model.weldment import LEAST_THROAT
from liftbench.units import Values

ACROSS_WELD, ALONG_WELD = 0.9, 0.6
"""αw of EN 13001-3-1, from memory."""


def fillet_en1993(stresses: ThroatStresses, *, ultimate: Values, correlation: Values, gamma: Values) -> Calculation:
    """The directional method, with fu and βw of the weaker part. `a,req` is the throat needed for the same forces.

    The second condition, σ⊥ ≤ 0.9·fu/γ, is scaled to the limit of the first.
    """
    sheet = _started(stresses)
    strength = sheet.given("fu", ultimate, "MPa") / (sheet.given("βw", correlation) * sheet.given("γ", gamma))
    combined = np.sqrt(stresses.normal**2 + 3 * (stresses.across**2 + stresses.along**2))
    sheet.step("σeq", "√({σ⊥}² + 3·({τ⊥}² + {τ∥}²))", combined, "MPa")
    demand = np.maximum(combined, np.abs(stresses.normal) / (0.9 * correlation))
    sheet.step("σw", "max({σeq}, abs({σ⊥})/(0.9·{βw}))", demand, "MPa")
    sheet.step("fw", "{fu}/({βw}·{γ})", strength, "MPa")
    sheet.step("a,req", "{a}·{σw}/{fw}", stresses.throat * demand / strength, "mm")
    return sheet.compare("σw", "fw", "EN 1993-1-8 4.5.3.2, directional method")


def fillet_en13001(stresses: ThroatStresses, *, yield_strength: Values, gamma: Values, at_least: Values) -> Calculation:
    """The factors αw are uncertain, so the utilisation is `at_least` another method's. `a,req` is the throat needed."""
    sheet = _started(stresses)
    limit = sheet.step("fw", "{fy}/{γ}", sheet.given("fy", yield_strength, "MPa") / sheet.given("γ", gamma), "MPa")
    across = np.hypot(stresses.normal, stresses.across) / sheet.given("αwσ", ACROSS_WELD)
    combined = np.hypot(across, stresses.along / sheet.given("αwτ", ALONG_WELD))
    sheet.step("σeq", "√(({σ⊥}² + {τ⊥}²)/{αwσ}² + {τ∥}²/{αwτ}²)", combined, "MPa")
    demand = np.maximum(combined, sheet.given("u1993", at_least) * limit)
    sheet.step("σw", "max({σeq}, {u1993}·{fw})", demand, "MPa")
    sheet.step("a,req", "{a}·{σw}/{fw}", stresses.throat * demand / limit, "mm")
    return sheet.compare("σw", "fw", "EN 13001-3-1, and no less than EN 1993-1-8 4.5.3.2")


def fillet_en1999(stresses: ThroatStresses, *, weld_metal: Values, gamma: Values) -> Calculation:
    """Of aluminium. The softened metal beside the weld has its own check. `a,req` is the throat needed."""
    sheet = _started(stresses)
    combined = np.sqrt(stresses.normal**2 + 3 * (stresses.across**2 + stresses.along**2))
    sheet.step("σeq", "√({σ⊥}² + 3·({τ⊥}² + {τ∥}²))", combined, "MPa")
    limit = sheet.step("fw,d", "{fw}/{γ}", sheet.given("fw", weld_metal, "MPa") / sheet.given("γ", gamma), "MPa")
    sheet.step("a,req", "{a}·{σeq}/{fw,d}", stresses.throat * combined / limit, "mm")
    return sheet.compare("σeq", "fw,d", "EN 1999-1-1 8.6.3.3")


def fillet_une14035(stresses: ThroatStresses, *, yield_strength: Values, gamma: Values) -> Calculation:
    """Against the parent metal's fy/γ; γ is 1.1 under factored loads. `a,req` is the throat needed."""
    sheet = _started(stresses)
    limit = sheet.given("fy", yield_strength, "MPa") / sheet.given("γ", gamma)
    combined = np.sqrt(stresses.normal**2 + 1.8 * (stresses.across**2 + stresses.along**2))
    sheet.step("σc", "√({σ⊥}² + 1.8·({τ⊥}² + {τ∥}²))", combined, "MPa")
    sheet.step("σadm", "{fy}/{γ}", limit, "MPa")
    sheet.step("a,req", "{a}·{σc}/{σadm}", stresses.throat * combined / limit, "mm")
    return sheet.compare("σc", "σadm", "UNE 14035")


def minimum_throat(throat: Values, least: float = LEAST_THROAT) -> Calculation:
    sheet = Worksheet()
    sheet.given("a", throat, "mm")
    sheet.given("a,min", least, "mm")
    return sheet.compare("a,min", "a", "EN 1993-1-8 4.5.2(2), least throat")


def minimum_length(length: Values, throat: Values) -> Calculation:
    sheet = Worksheet()
    sheet.given("l", length, "mm")
    sheet.step("l,min", "max(30, 6·{a})", np.maximum(30.0, 6 * sheet.given("a", throat, "mm")), "mm")
    return sheet.compare("l,min", "l", "EN 1993-1-8 4.5.1(2), least length")


def _started(stresses: ThroatStresses) -> Worksheet:
    sheet = Worksheet()
    sheet.given("a", stresses.throat, "mm")
    sheet.given("σ⊥", stresses.normal, "MPa")
    sheet.given("τ⊥", stresses.across, "MPa")
    sheet.given("τ∥", stresses.along, "MPa")
    return sheet
