"""A wheeled machine on the move: wheel loads, power, gearing, bearings and steering. Angles are in degrees."""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.catalog.sections import RoundBar
from liftbench.checks.formulas.calculation import Calculation, Step, Worksheet
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.systems.formulas.rating import ball_life, continued
from liftbench.units import GRAVITY, Values


@dataclass(frozen=True)
class WheelLoad:
    """On the heaviest wheel, in the tightest turn."""

    vertical: float
    sideways: float
    steering: float
    """The friction that the tyre can put up against being turned."""
    steps: tuple[Step, ...]


def wheel_load(
    weight: float,
    *,
    share: float,
    dynamic: float,
    speed: float,
    radius: float,
    adhesion: float,
    gravity: float = 1000 * GRAVITY,
) -> WheelLoad:
    sheet = Worksheet()
    load = sheet.given("φ", dynamic) * sheet.given("share", share) * sheet.given("G", weight, "N")
    sheet.step("Fr", "{φ}·{share}·{G}", load, "N")
    turning = sheet.given("v", speed, "mm/s") ** 2 / sheet.given("R", radius, "mm") / sheet.given("g", gravity, "mm/s²")
    sideways = sheet.step("Fa", "{Fr}·{v}²/({g}·{R})", load * turning, "N")
    steering = sheet.step("Fs", "{μ}·{Fr}", sheet.given("μ", adhesion) * load, "N")
    return WheelLoad(load, sideways, steering, sheet.steps)


def drive_power(
    weight: float,
    *,
    rolling: float,
    wind: float,
    slope: float,
    speed: float,
    efficiency: float,
    supply: tuple[Step, ...] = (),
) -> Calculation:
    """The watts `P` against `P,motor`, in which the steps of `supply` end. `slope` is rise over run."""
    sheet = Worksheet(supply)
    power = _resistance(sheet, weight, rolling, wind, slope) * sheet.given("v", speed, "mm/s") / 1000
    sheet.step("P", "{F}·{v}/(1000·{η})", power / sheet.given("η", efficiency), "W")
    return sheet.compare("P", "P,motor", "Power to drive")


def traction(
    weight: float, *, rolling: float, wind: float, slope: float, share: float, transfer: float, adhesion: float
) -> Calculation:
    """The driven wheels carry `share` of the weight, and lose `transfer` (height over wheelbase) times the slope."""
    sheet = Worksheet()
    _resistance(sheet, weight, rolling, wind, slope)
    left = max(sheet.given("share", share) - sheet.given("h/p", transfer) * slope, 0.0)
    grip = sheet.given("μ", adhesion) * weight * left / math.hypot(1, slope)
    sheet.step("F,grip", "{μ}·{G}·max({share} - {h/p}·{s}, 0)/√(1 + {s}²)", grip, "N")
    return sheet.compare("F", "F,grip", "Traction on the slope")


def gearing(motor_speed: float, *, ratio: float, wheel_diameter: float, wanted: float) -> Calculation:
    """The speed wanted against the one that the motor's top speed gives."""
    sheet = Worksheet()
    turns = sheet.step(
        "n", "{n,motor}/{i}", sheet.given("n,motor", motor_speed, "rpm") / sheet.given("i", ratio), "rpm"
    )
    top = sheet.step("v,top", "π·{D}·{n}/60", math.pi * sheet.given("D", wheel_diameter, "mm") * turns / 60, "mm/s")
    sheet.step("i,max", "{i}·{v,top}/{v}", ratio * top / sheet.given("v", wanted, "mm/s"))
    return sheet.compare("v", "v,top", "Gear ratio")


def bearing_life(
    radial: float, axial: float, *, factors: tuple[float, float], rating: float, speed: float, hours: float
) -> Calculation:
    """`factors` are the maker's X and Y."""
    sheet = Worksheet()
    load = sheet.given("X", factors[0]) * sheet.given("Fr", radial, "N")
    load += sheet.given("Y", factors[1]) * sheet.given("Fa", axial, "N")
    sheet.step("P", "{X}·{Fr} + {Y}·{Fa}", load, "N")
    return ball_life(sheet, load, rating=rating, speed=speed, hours=hours, clause="ISO 281, ball bearing")


def steering_lock(outer: float, dead_centre: float, margin: float) -> Calculation:
    sheet = Worksheet()
    sheet.step(
        "δ,req", "{δo} + {margin}", sheet.given("δo", outer, "deg") + sheet.given("margin", margin, "deg"), "deg"
    )
    sheet.given("δ,dead", dead_centre, "deg")
    return sheet.compare("δ,req", "δ,dead", "Steering lock short of the linkage's dead centre")


def turning_radius(wheelbase: float, outer: float) -> float:
    """To the outer kingpin."""
    return wheelbase / math.sin(math.radians(outer))


def ackermann_angle(spacing: float, wheelbase: float, outer: float) -> float:
    """The inner wheel's angle at which no tyre scrubs: cot(outer) - cot(inner) = spacing/wheelbase."""
    slope = math.tan(math.radians(outer))
    return math.degrees(math.atan2(slope, 1 - slope * spacing / wheelbase))


def steering_error(outer: float, inner: float, *, spacing: float, wheelbase: float, limit: float) -> Calculation:
    sheet = Worksheet()
    sheet.given("δo", outer, "deg")
    ideal = sheet.given("δi,Ackermann", ackermann_angle(spacing, wheelbase, outer), "deg")
    sheet.step("Δδ", "abs({δi} - {δi,Ackermann})", abs(sheet.given("δi", inner, "deg") - ideal), "deg")
    sheet.given("Δδ,adm", limit, "deg")
    return sheet.compare("Δδ", "Δδ,adm", "Departure from Ackermann's steering")


def steering_forces(
    load: WheelLoad, *, offset: float, tyre_width: float, rolling: float, levers: tuple[float, float, float]
) -> Worksheet:
    """The kingpin torques of turning on the spot (`Tk`) and of one wheel skidding (`Ts`), and what they cause.

    `Fz` turns both wheels. `Ft` is the tie rod's force and `Fh` the cylinder's, in the worse of the two. `levers` are
    the tie rod's shorter and longer one, and the cylinder's, at full lock.
    """
    sheet = Worksheet(load.steps)
    scrub = sheet.given("B", tyre_width, "mm") / math.sqrt(8)
    turning = load.steering * scrub + sheet.given("f", rolling) * load.vertical * sheet.given("e", offset, "mm")
    sheet.step("Tk", "{Fs}·{B}/√(8) + {f}·{Fr}·{e}", turning, "Nmm")
    skidding = sheet.step("Ts", "{Fs}·{e}", load.steering * offset, "Nmm")
    short, long, cylinder = (sheet.given(f"a{n}", lever, "mm") for n, lever in zip("12c", levers, strict=True))
    sheet.step("Ft", "max({Tk}, {Ts})/{a1}", max(turning, skidding) / short, "N")
    push = sheet.step("Fz", "{Tk}·(1 + {a2}/{a1})/{ac}", turning * (1 + long / short) / cylinder, "N")
    held = sheet.step("Fh", "max({Fz}, {Ts}·{a2}/({a1}·{ac}))", max(push, skidding * long / (short * cylinder)), "N")
    sheet.step("Ma", "{Fh}·{ac}", held * cylinder, "Nmm")
    return sheet


def kingpin_shear(moment: Values, sideways: Values, *, span: float, diameter: float, allowable: Values) -> Calculation:
    """The wheel's moment is a couple on the pin's two bearings. Each bends it over a fifth of its diameter."""
    sheet = Worksheet()
    shear = sheet.given("Mk", moment, "Nmm") / sheet.given("span", span, "mm") + sheet.given("H", sideways, "N") / 2
    sheet.step("V", "{Mk}/{span} + {H}/2", shear, "N")
    pin = member_stress(RoundBar(diameter), shear_z=shear, moment_y=shear * diameter / 5, allowable=allowable)
    return continued(sheet.steps, pin)


def _resistance(sheet: Worksheet, weight: float, rolling: float, wind: float, slope: float) -> float:
    ground = sheet.given("G", weight, "N") * (sheet.given("f", rolling) + sheet.given("s", slope))
    force = ground / math.hypot(1, slope) + sheet.given("Fw", wind, "N")
    return sheet.step("F", "{G}·({f} + {s})/√(1 + {s}²) + {Fw}", force, "N")
