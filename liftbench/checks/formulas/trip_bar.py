"""The bars of a trip frame: how far they give before a switch moves, and their strength."""

from __future__ import annotations

from liftbench.checks.formulas.calculation import Calculation, Worksheet


def bar_give(sheet: Worksheet, weight: float, rigidity: float, length: float, width: float, reach: float) -> float:
    """A foot lifts one bar, and so half the frame. Each half of that bar droops as if its load were at its tip.

    The frame is `length` by `width`, and no place on a side bar is further than `reach` from a hanger.
    """
    load = sheet.step("P", "{W}/4", sheet.given("W", weight, "N") / 4, "N")
    rigidity, reach = sheet.given("EI", rigidity, "Nmm²"), sheet.given("a", reach, "mm")
    length, width = sheet.given("L", length, "mm"), sheet.given("B", width, "mm")
    side = load * reach**2 * (1.5 * length - reach) / (6 * rigidity)
    sheet.step("δ,side", "{P}·({a})²·(1.5·{L} - {a})/(6·{EI})", side, "mm")
    end = sheet.step("δ,end", "{P}·({B})³/(24·{EI})", load * width**3 / (24 * rigidity), "mm")
    return sheet.step("δ", "{δ,side} + {δ,end}", side + end, "mm")


def trip_overrun(
    sheet: Worksheet, give: float, speed: float, delay: float, switch: float, travel: float
) -> Calculation:
    """The deck sinks on until a switch has opened and the valve has shut. The trip frame must give by as much."""
    sinks = sheet.given("v", speed, "mm/s") * sheet.given("t", delay, "s") + sheet.given("s0", switch, "mm")
    sheet.step("s", "{v}·{t} + {s0} + {δ}", sinks + give, "mm")
    sheet.given("s,free", travel, "mm")
    return sheet.compare("s", "s,free", "Stopping distance against the trip frame's travel")


def bar_bending(force: float, span: float, modulus: float, allowable: float) -> Calculation:
    sheet = Worksheet()
    moment = sheet.step("M", "{F}·{l}/4", sheet.given("F", force, "N") * sheet.given("l", span, "mm") / 4, "Nmm")
    sheet.step("σ", "{M}/{W}", moment / sheet.given("W", modulus, "mm³"), "MPa")
    sheet.given("σadm", allowable, "MPa")
    return sheet.compare("σ", "σadm", "A push of the greatest tripping force, in the middle of the longest span")


def gap_at_most(gap: float, limit: float) -> Calculation:
    sheet = Worksheet()
    sheet.given("g", gap, "mm")
    sheet.given("g,adm", limit, "mm")
    return sheet.compare("g", "g,adm", "The widest gap between the trip frame and the pit's wall, pit_gap")
