"""Hydraulic cylinders: pressure, fit and rod buckling. A force is positive when the cylinder pushes."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.store import next_stock_size
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.errors import OutsideValidityError
from liftbench.units import Array, Values

STANDARD_RODS = (12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160, 180)
"""ISO 3320."""
_SEALS = ((2.0, 12.0, 16.0, 25.0), (0.85, 0.90, 0.92, 0.97))
"""Pressures in MPa, and a cylinder's efficiency at each."""


def seal_efficiency(force: Values, *, bore: float, rod: float) -> Array:
    """The efficiency at the pressure that gives this force. Friction grows more slowly than pressure."""
    bare = np.abs(force) / (math.pi * (bore**2 - np.where(np.less(force, 0), rod**2, 0.0)) / 4)
    efficiency = efficiency_at(bare)
    # Each round cuts the error to a seventh or less
    for _ in range(8):
        efficiency = efficiency_at(bare / efficiency)
    return efficiency


def efficiency_at(pressure: Values) -> Array:
    return np.asarray(np.interp(pressure, *_SEALS))


def cylinder_force(pressure: float, *, bore: float, efficiency: float) -> float:
    """The push at that pressure."""
    return pressure * efficiency * math.pi * bore**2 / 4


def cylinder_pressure(force: Values, *, bore: Values, rod: Values, supply: Values, efficiency: Values) -> Calculation:
    """The pressure needed against the supply, both in MPa, with no back pressure. `D,req` is the bore needed."""
    if np.any(np.greater_equal(rod, bore)):
        raise OutsideValidityError("A cylinder's rod must be thinner than its bore.")
    sheet = Worksheet()
    sheet.given("F", force, "N")
    sheet.given("D", bore, "mm")
    sheet.given("ps", supply, "MPa")
    sheet.given("η", efficiency)
    sheet.given("d", rod, "mm")
    pulling = force < 0
    annulus = (pulling, "π·({D}² - {d}²)/4", math.pi * (bore**2 - rod**2) / 4)
    area = sheet.branch("A", annulus, otherwise=("π·{D}²/4", math.pi * bore**2 / 4), unit="mm²")
    sheet.step("p", "abs({F})/({η}·{A})", np.abs(force) / (efficiency * area), "MPa")
    square = 4 * np.abs(force) / (math.pi * efficiency * supply)
    sheet.branch(
        "D,req",
        (pulling, "√(4·abs({F})/(π·{η}·{ps}) + {d}²)", np.sqrt(square + rod**2)),
        otherwise=("√(4·{F}/(π·{η}·{ps}))", np.sqrt(square)),
        unit="mm",
    )
    return sheet.compare("p", "ps", "Cylinder pressure")


def standard_bore(pressure: Calculation) -> float | None:
    """The smallest stock bore that serves every case of a `cylinder_pressure`, or None if there is none."""
    return next_stock_size("cylinder_bore", float(np.max(pressure["D,req"])))


def cylinder_fit(closed: Values, extended: Values, dead_length: Values) -> Calculation:
    """A single stage holds its stroke, piston, gland and eyes within its closed length. Lengths are pin to pin."""
    sheet = Worksheet()
    travel = sheet.given("l,open", extended, "mm") - sheet.given("l,closed", closed, "mm")
    if np.any(travel < 0):
        raise OutsideValidityError("A cylinder's closed length must be its shortest.")
    stroke = sheet.step("s", "{l,open} - {l,closed}", travel, "mm")
    needed = sheet.step("l,req", "{s} + {l,dead}", stroke + sheet.given("l,dead", dead_length, "mm"), "mm")
    sheet.step("margin", "{l,closed} - {l,req}", closed - needed, "mm")
    return sheet.compare("l,req", "l,closed", "Fit of a single-stage cylinder")


def barrel_gain(rod_share: Values, stiffness: float) -> Array:
    """The Euler load of a stepped column, over that of the rod alone: the first root of k1·tan(k2·L2) + k2·tan(k1·L1).

    The rod is that share of the length, and the barrel has `stiffness` times its second moment of area.
    """
    rod, ratio = np.clip(rod_share, 0, 1), math.sqrt(stiffness)
    low, high = (np.full(np.shape(rod), math.pi * each) for each in sorted((1.0, ratio)))
    for _ in range(40):
        wave = (low + high) / 2
        # The angle through which the buckled shape has turned at the far end is π at the first root
        turned = wave * (1 - rod) / ratio
        angle = np.arctan2(ratio * np.sin(turned), np.cos(turned)) % math.tau + wave * rod
        short = (angle < math.pi) & (turned < math.pi)
        low, high = np.where(short, wave, low), np.where(short, high, wave)
    return np.asarray((low / math.pi) ** 2)


def rod_buckling(
    force: Values,
    *,
    rod: Values,
    length: Values,
    yield_strength: Values,
    gamma: Values,
    young: float = 210_000.0,
    gain: Values | None = None,
) -> Calculation:
    """A solid rod taken over the whole pin-to-pin `length`, pinned at both ends. `gamma` is usually 3 to 5.

    Euler's load overstates a stocky rod, so above half the squash load Johnson's parabola takes over. `gain` is
    a `barrel_gain`.
    """
    sheet = Worksheet()
    sheet.given("F", force, "N")
    inertia = sheet.step("I", "π·{d}^4/64", math.pi * sheet.given("d", rod, "mm") ** 4 / 64, "mm⁴")
    euler = math.pi**2 * sheet.given("E", young, "MPa") * inertia / sheet.given("Lk", length, "mm") ** 2
    if gain is None:
        sheet.step("NE", "π²·{E}·{I}/{Lk}²", euler, "N")
    else:
        euler = sheet.step("NE", "{k,barrel}·π²·{E}·{I}/{Lk}²", sheet.given("k,barrel", gain) * euler, "N")
    squash = sheet.step("Npl", "{fy}·π·{d}²/4", sheet.given("fy", yield_strength, "MPa") * math.pi * rod**2 / 4, "N")
    stocky = (euler > squash / 2, "{Npl}·(1 - {Npl}/(4·{NE}))", squash * (1 - squash / (4 * euler)))
    critical = sheet.branch("Ncr", stocky, otherwise=("{NE}", euler), unit="N")
    sheet.step("Fc", "max({F}, 0)", np.maximum(force, 0.0), "N")
    sheet.step("Fadm", "{Ncr}/{γ}", critical / sheet.given("γ", gamma), "N")
    return sheet.compare("Fc", "Fadm", "Rod buckling, Euler and Johnson")
