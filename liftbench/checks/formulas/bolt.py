"""Bolts that bear in their holes and are not relied on to be tight: EN 1993-1-8 table 3.4."""

from __future__ import annotations

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def bolt_strength(bolt: Bolt, *, shear: Values, tension: Values, prying: float, gamma: Values) -> Calculation:
    """With its thread in the plane of shear."""
    sheet = Worksheet()
    sheet.given("V", shear, "N")
    pull = sheet.step(
        "Ft", "{k}·max({T}, 0)", sheet.given("k", prying) * np.maximum(sheet.given("T", tension, "N"), 0), "N"
    )
    whole = (
        sheet.given("fub", bolt.ultimate, "MPa") * sheet.given("As", bolt.stress_area, "mm²") / sheet.given("γ", gamma)
    )
    across = sheet.step(
        "Fv,Rd", "{αv}·{fub}·{As}/{γ}", sheet.given("αv", 0.5 if bolt.ultimate > 800 else 0.6) * whole, "N"
    )
    along = sheet.step("Ft,Rd", "{k2}·{fub}·{As}/{γ}", sheet.given("k2", 0.9 * bolt.head_share) * whole, "N")
    both = np.maximum(pull / along, shear / across + pull / (1.4 * along))
    sheet.step("u", "max({Ft}/{Ft,Rd}, {V}/{Fv,Rd} + {Ft}/(1.4·{Ft,Rd}))", both)
    sheet.given("limit", 1.0)
    return sheet.compare("u", "limit", "EN 1993-1-8 table 3.4, shear and tension")


def bolt_bearing(
    bolt: Bolt, *, shear: Values, thickness: float, ultimate: float, edge: float, gamma: Values
) -> Calculation:
    """`edge` is the least from a hole's centre to the plate's edge, or to half-way to the next hole."""
    sheet = Worksheet()
    sheet.given("V", shear, "N")
    share = sheet.given("e", edge, "mm") / sheet.given("d0", bolt.hole, "mm")
    metals = sheet.given("fub", bolt.ultimate, "MPa") / sheet.given("fu", ultimate, "MPa")
    along = sheet.step("αb", "min({e}/(3·{d0}), {fub}/{fu}, 1)", min(share / 3, metals, 1.0))
    across = sheet.step("k1", "min(2.8·{e}/{d0} - 1.7, 2.5)", min(2.8 * share - 1.7, 2.5))
    area = sheet.given("d", float(bolt.diameter), "mm") * sheet.given("t", thickness, "mm")
    sheet.step("Fb,Rd", "{k1}·{αb}·{fu}·{d}·{t}/{γ}", across * along * ultimate * area / sheet.given("γ", gamma), "N")
    return sheet.compare("V", "Fb,Rd", "EN 1993-1-8 table 3.4, bearing")
