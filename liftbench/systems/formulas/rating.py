"""What the systems' calculations share."""

from __future__ import annotations

from dataclasses import replace

from liftbench.checks.formulas.calculation import Calculation, Step, Worksheet
from liftbench.units import Values


def against(symbol: str, demand: Values, rating: Values, unit: str, clause: str) -> Calculation:
    sheet = Worksheet()
    sheet.given(symbol, demand, unit)
    sheet.given(f"{symbol},adm", rating, unit)
    return sheet.compare(symbol, f"{symbol},adm", clause)


def continued(earlier: tuple[Step, ...], calculation: Calculation) -> Calculation:
    """With the steps that led to its inputs printed first. The two must share no symbol."""
    return replace(calculation, steps=(*earlier, *calculation.steps))


def result(sheet: Worksheet, symbol: str) -> Values:
    return next(step.value for step in sheet.steps if step.symbol == symbol)


def ball_life(sheet: Worksheet, load: Values, *, rating: float, speed: float, hours: float, clause: str) -> Calculation:
    """Ends a sheet that holds the equivalent load `P`, with the life that nine in ten ball bearings reach."""
    ratio = sheet.step("C/P", "{C}/{P}", sheet.given("C", rating, "N") / load)
    sheet.step("L10h", "1e6·({C/P})³/(60·{n})", 1e6 * ratio**3 / (60 * sheet.given("n", speed, "rpm")), "h")
    sheet.given("L,req", hours, "h")
    return sheet.compare("L,req", "L10h", clause)
