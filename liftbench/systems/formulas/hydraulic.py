"""Oil in hoses, valves and cylinders. As on a data sheet, pressures here are in bar and flows in l/min."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values

BAR = 10.0
"""In one MPa."""
OIL_DENSITY = 870.0
"""kg/m³."""
VISCOSITY_FACTOR = 1.35
"""A valve needs this much more Cv for hydraulic oil than for water."""
_LAMINAR_BELOW = 2000.0
_MM3_S = 1e6 / 60
_GALLON, _PSI = 3.785411784, 14.503774


@dataclass(frozen=True)
class Hose:
    bore: float
    length: float
    viscosity: float
    """mm²/s."""
    density: float = OIL_DENSITY

    @property
    def litres(self) -> float:
        return piston_area(self.bore) * self.length / 1e6


def piston_area(bore: float, rod: float = 0.0) -> float:
    return math.pi * (bore**2 - rod**2) / 4


def flow_for(speed: float, area: float) -> float:
    """The flow that moves a piston, or a column of oil, at that speed in mm/s."""
    return speed * area / _MM3_S


def speed_of(flow: float, area: float) -> float:
    return flow * _MM3_S / area


def stroke_time(flow: float, area: float, stroke: float) -> float:
    """`area` is that of all the pistons that share the flow."""
    return stroke / speed_of(flow, area)


def valve_coefficient(
    flow: float, loss: float, gravity: float = OIL_DENSITY / 1000, viscosity_factor: float = VISCOSITY_FACTOR
) -> float:
    """The Cv that passes the flow at that loss. `gravity` is the oil's density over water's."""
    return viscosity_factor * flow / _GALLON * math.sqrt(gravity / (loss * _PSI))


def valve_loss(
    flow: float, coefficient: float, gravity: float = OIL_DENSITY / 1000, viscosity_factor: float = VISCOSITY_FACTOR
) -> float:
    return gravity * (flow / _GALLON * viscosity_factor / coefficient) ** 2 / _PSI


def line_loss(flow: float, hose: Hose) -> float:
    return _line_loss(Worksheet(), flow, hose)


def oil_speed(flow: float, bore: float, limit: float) -> Calculation:
    """`limit` is in m/s."""
    sheet = Worksheet()
    speed = speed_of(sheet.given("Q", flow, "l/min"), piston_area(sheet.given("d", bore, "mm"))) / 1000
    sheet.given("w,adm", limit, "m/s")
    sheet.step("w", "1000·{Q}/(15·π·{d}²)", speed, "m/s")
    return sheet.compare("w", "w,adm", "Speed of the oil")


def pump_pressure(
    load: float, *, flow: float, hose: Hose, losses: Mapping[str, float], relief: float, margin: float
) -> Calculation:
    """The pump's pressure `p` and hydraulic power `P`. With its margin, `p` must stay under the relief setting."""
    sheet = Worksheet()
    pressure = sheet.given("p,load", load, "bar") + _all_losses(sheet, flow, hose, losses)
    sheet.step("p", "{p,load} + {Δp}", pressure, "bar")
    sheet.step("P", "{p}·{Q}/0.6", pressure * flow / 0.6, "W")
    sheet.step("p,req", "{k}·{p}", sheet.given("k", margin) * pressure, "bar")
    sheet.given("p,relief", relief, "bar")
    return sheet.compare("p,req", "p,relief", "Pump pressure: load, hoses and valves")


def motor_supply(pump: float, *, flow: float, hose: Hose, losses: Mapping[str, float]) -> Worksheet:
    """A sheet that ends in `P,motor`, the watts that are left of the pump's at a motor."""
    sheet = Worksheet()
    left = max(sheet.given("p", pump, "bar") - _all_losses(sheet, flow, hose, losses), 0.0)
    sheet.step("p,motor", "max({p} - {Δp}, 0)", left, "bar")
    sheet.step("P,motor", "{p,motor}·{Q}/0.6", left * flow / 0.6, "W")
    return sheet


def shaft_power(pressure: float, flow: float, efficiency: float, motor: float) -> Calculation:
    sheet = Worksheet()
    power = sheet.given("p", pressure, "bar") * sheet.given("Q", flow, "l/min") / 0.6 / sheet.given("η", efficiency)
    sheet.step("P", "{p}·{Q}/(0.6·{η})", power, "W")
    sheet.given("P,motor", motor, "W")
    return sheet.compare("P", "P,motor", "Power to drive the pump")


def tank_volume(swing: float, flow: float, dwell: float, tank: float) -> Calculation:
    """`swing` is the oil that leaves the tank as every rod goes out, in litres; `dwell` is in minutes."""
    sheet = Worksheet()
    needed = sheet.given("V,rods", swing, "l") + sheet.given("Q", flow, "l/min") * sheet.given("t", dwell, "min")
    sheet.step("V,req", "{V,rods} + {Q}·{t}", needed, "l")
    sheet.given("V", tank, "l")
    return sheet.compare("V,req", "V", "Oil in the tank")


def barrel_wall(
    pressure: Values, *, outside: float, wall: float, yield_strength: float, factor: Values, allowance: float
) -> Calculation:
    """Barlow's formula on the outside diameter. EN 81-2 has the factor 2.3·1.7 and 1 mm of allowance."""
    sheet = Worksheet()
    hoop = sheet.given("k", factor) * sheet.given("p", pressure, "bar") / BAR * sheet.given("D", outside, "mm")
    needed = hoop / (2 * sheet.given("fy", yield_strength, "MPa")) + sheet.given("e0", allowance, "mm")
    sheet.step("e,req", "{k}·({p}/10)·{D}/(2·{fy}) + {e0}", needed, "mm")
    sheet.given("e", wall, "mm")
    return sheet.compare("e,req", "e", "Wall of a cylinder's barrel")


def platform_speed(flow: float, area: float, ratio: float, limit: float) -> Calculation:
    """`ratio` is the platform's travel over the rod's, where that is greatest. `limit` is in m/s."""
    sheet = Worksheet()
    rod = speed_of(sheet.given("Q", flow, "l/min"), sheet.given("A", area, "mm²"))
    sheet.step("v,rod", "1e6·{Q}/(60·{A})", rod, "mm/s")
    sheet.step("v", "{i}·{v,rod}/1000", sheet.given("i", ratio) * rod / 1000, "m/s")
    sheet.given("v,adm", limit, "m/s")
    return sheet.compare("v", "v,adm", "Speed of the platform")


def _all_losses(sheet: Worksheet, flow: float, hose: Hose, losses: Mapping[str, float]) -> float:
    total = _line_loss(sheet, flow, hose) + sum(sheet.given(f"Δp,{name}", loss, "bar") for name, loss in losses.items())
    return sheet.step("Δp", " + ".join(f"{{Δp,{name}}}" for name in ("hose", *losses)), total, "bar")


def _line_loss(sheet: Worksheet, flow: float, hose: Hose) -> float:
    """Darcy and Weisbach. Blasius's factor for a smooth bore is the higher one, so it also covers the transition."""
    bore = sheet.given("d", hose.bore, "mm")
    speed = speed_of(sheet.given("Q", flow, "l/min"), piston_area(bore)) / 1000
    sheet.step("w", "1000·{Q}/(15·π·{d}²)", speed, "m/s")
    reynolds = sheet.step("Re", "1000·{w}·{d}/{ν}", 1000 * speed * bore / sheet.given("ν", hose.viscosity, "mm²/s"))
    if reynolds < _LAMINAR_BELOW:
        friction = sheet.step("λ", "64/{Re}", 64 / reynolds)
    else:
        friction = sheet.step("λ", "0.3164/{Re}^0.25", 0.3164 / reynolds**0.25)
    head = sheet.given("L", hose.length, "mm") / bore * sheet.given("ρ", hose.density, "kg/m³") * speed**2 / 2e5
    return sheet.step("Δp,hose", "{λ}·({L}/{d})·{ρ}·{w}²/2e5", friction * head, "bar")
