"""Fatigue of welded and rolled steel details: EN 1993-1-9 curves and the Miner sum.

Valid for ranges within `range_limit`, in air. Compression counts in full, as in a weld that is not stress relieved.
Each result holds the damage `D` over the design life and the `life` in duty cycles.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.fatigue_life import life_branches
from liftbench.units import Array, Values

KNEE = (2 / 5) ** (1 / 3)
"""ΔσD/ΔσC, at 5·10⁶ cycles."""
CUT_OFF = KNEE * (5 / 100) ** (1 / 5)
"""ΔσL/ΔσC, at 10⁸ cycles."""
SHEAR_CUT_OFF = (2 / 100) ** (1 / 5)


def detail_fatigue(
    ranges: ArrayLike,
    counts: ArrayLike = 1.0,
    *,
    cycles: Values,
    category: Values,
    gamma: Values,
    size_factor: Values = 1.0,
    shear: bool = False,
    straight: bool = False,
    slope: int = 3,
) -> Calculation:
    """The range that does the same damage in 2·10⁶ cycles, against the category over `gamma` (γFf·γMf).

    `ranges` has shape (*details, ranges), and `counts` says how often each comes in one duty cycle, of which the design
    life has `cycles`. The utilisation is D^(1/3), or D^(1/5) for `shear` ranges; below the cut-off it is zero.
    S3 and S5 are Σ count·range^m over the ranges on the curve's slope m. A `straight` curve is that of
    EN 13001-3-1, which has neither knee nor cut-off, and for direct stress the given `slope`.
    """
    spectrum, repeats = np.broadcast_arrays(np.abs(np.atleast_1d(ranges)).astype(float), np.asarray(counts, float))
    s = "τ" if shear else "σ"
    sheet = Worksheet()
    sheet.given("n", cycles, "cycles")
    sheet.given(f"Δ{s}max", np.max(spectrum * (repeats > 0), axis=-1, initial=0.0), "MPa")
    strength: Values = sheet.given("ks", size_factor) * sheet.given(f"Δ{s}C", category, "MPa") / sheet.given("γ", gamma)
    sheet.step(f"Δ{s}R", f"{{ks}}·{{Δ{s}C}}/{{γ}}", strength, "MPa")
    relative = spectrum / np.asarray(strength)[..., None]

    def power_sum(slope: int, lowest: float, highest: float = math.inf) -> Array:
        # Multiplying by the mask keeps a NaN, where selecting would drop it.
        terms = repeats * spectrum**slope * ((relative >= lowest) & (relative < highest))
        return sheet.given(f"S{slope}", np.sum(terms, axis=-1))

    if shear:
        miner: Values = np.divide(power_sum(5, 0 if straight else SHEAR_CUT_OFF), 2e6 * strength**5)
        per_cycle = sheet.step("d", "{S5}/(2e6·{ΔτR}^5)", miner)
    elif straight:
        text = f"{{S{slope}}}/(2e6·{{ΔσR}}{'³' if slope == 3 else f'^{slope}'})"
        per_cycle = sheet.step("d", text, np.divide(power_sum(slope, 0), 2e6 * strength**slope))
    else:
        knee = sheet.step("ΔσD", "{ΔσR}·(2/5)^(1/3)", KNEE * strength, "MPa")
        sheet.step("ΔσL", "{ΔσD}·(5/100)^(1/5)", CUT_OFF * strength, "MPa")
        above, below = power_sum(3, KNEE), power_sum(5, CUT_OFF, KNEE)
        miner = np.divide(above, 2e6 * strength**3) + np.divide(below, 5e6 * knee**5)
        per_cycle = sheet.step("d", "{S3}/(2e6·{ΔσR}³) + {S5}/(5e6·{ΔσD}^5)", miner)
    return _finished(
        sheet,
        s,
        per_cycle,
        cycles,
        strength,
        "EN 13001-3-1" if straight else "EN 1993-1-9 7.1 and Annex A",
        5 if shear else slope,
    )


def root_fatigue(direct: Calculation, shear: Calculation) -> Calculation:
    """Joins the `detail_fatigue` of a weld's direct and shear ranges: uσ³ + uτ⁵ ≤ 1, which is the sum of damages."""
    sheet = Worksheet()
    cycles, strength = sheet.given("n", direct["n"], "cycles"), sheet.given("ΔσR", direct["ΔσR"], "MPa")
    if np.any(shear["n"] != cycles):
        raise ValueError("Direct and shear damage must be counted over the same design life.")
    sheet.given("Δσmax", direct["Δσmax"], "MPa")
    sheet.given("Δτmax", shear["Δτmax"], "MPa")
    sheet.given("ΔτR", shear["ΔτR"], "MPa")
    sheet.given("uσ", direct.utilisation)
    sheet.given("uτ", shear.utilisation)
    per_cycle = sheet.step("d", "{dσ} + {dτ}", sheet.given("dσ", direct["d"]) + sheet.given("dτ", shear["d"]))
    return _finished(sheet, "σ", per_cycle, cycles, strength, "EN 1993-1-9 8(3)")


def range_limit(largest_range: Values, yield_strength: Values, *, shear: bool = False) -> Calculation:
    """Above this nominal range the detail yields in every cycle and the curves do not hold."""
    sheet = Worksheet()
    sheet.given("Δ", np.abs(largest_range), "MPa")
    limit: Values = 1.5 * sheet.given("fy", yield_strength, "MPa")
    text, limit = ("1.5·{fy}/√(3)", limit / math.sqrt(3)) if shear else ("1.5·{fy}", limit)
    sheet.step("Δlim", text, limit, "MPa")
    return sheet.compare("Δ", "Δlim", "EN 1993-1-9 8(1)")


def thickness_factor(thickness: Values, exponent: Values = 0.2) -> Values:
    """ks, by which a weld toe on a plate thicker than 25 mm is weaker."""
    return (25 / np.maximum(thickness, 25.0)) ** exponent


def _finished(
    sheet: Worksheet, s: str, per_cycle: Values, cycles: Values, strength: Values, clause: str, slope: int = 3
) -> Calculation:
    damage = sheet.step("D", "{n}·{d}", cycles * per_cycle)
    endless, finite = life_branches(per_cycle)
    sheet.branch("life", endless, otherwise=finite, unit="cycles")
    sheet.step(f"Δ{s}E", f"{{Δ{s}R}}·{{D}}^(1/{slope})", strength * damage ** (1 / slope), "MPa")
    return sheet.compare(f"Δ{s}E", f"Δ{s}R", clause)
