"""A battery machine's working day, and its brakes."""

from __future__ import annotations

import math

from liftbench.checks.formulas.calculation import Calculation, Worksheet

_LEAD_ACID = 40.0


def day_charge(
    *,
    lifts: float,
    lift_energy: float,
    distance: float,
    pull: float,
    drive_efficiency: float,
    motor_efficiency: float,
    standby: float,
    volts: float,
    discharge: float,
    capacity: float,
) -> Calculation:
    """`lift_energy` is the pump's shaft work for one lift and its lowering, in J. `standby` is in Wh."""
    sheet = Worksheet()
    lifting = sheet.given("n", lifts) * sheet.given("W1", lift_energy, "J")
    driving = sheet.given("s", distance / 1000, "m") * sheet.given("F", pull, "N") / sheet.given("ηd", drive_efficiency)
    energy = (lifting + driving) / (3600 * sheet.given("ηm", motor_efficiency)) + sheet.given("E0", standby, "Wh")
    sheet.step("E", "({n}·{W1} + {s}·{F}/{ηd})/(3600·{ηm}) + {E0}", energy, "Wh")
    sheet.step("C", "{E}/({U}·{k})", energy / (sheet.given("U", volts, "V") * sheet.given("k", discharge)), "Ah")
    sheet.given("C,adm", capacity, "Ah")
    return sheet.compare("C", "C,adm", "Battery for a working day")


def battery_mass(capacity: float, volts: float, tray: float) -> Calculation:
    """Of lead-acid cells, against the kg with which their tray is in the model."""
    sheet = Worksheet()
    energy = sheet.given("C", capacity, "Ah") * sheet.given("U", volts, "V")
    sheet.step("m", "{C}·{U}/{e}", energy / sheet.given("e", _LEAD_ACID, "Wh/kg"), "kg")
    sheet.given("m,tray", tray, "kg")
    return sheet.compare("m", "m,tray", "The battery's mass, against half of equipment_mass")


def brake_holding(
    weight: float, *, slope: float, radius: float, brakes: int, margin: float, torque: float
) -> Calculation:
    """On the steepest slope, with no help from rolling resistance. Torques are in Nm."""
    sheet = Worksheet()
    pull = sheet.given("G", weight, "N") * sheet.given("s", slope) / math.hypot(1, slope)
    needed = sheet.given("γ", margin) * pull * sheet.given("r", radius / 1000, "m") / sheet.given("n", brakes)
    sheet.step("T", "{γ}·{G}·{s}·{r}/({n}·√(1 + {s}²))", needed, "Nm")
    sheet.given("T,adm", torque, "Nm")
    return sheet.compare("T", "T,adm", "Brakes on the steepest slope")
