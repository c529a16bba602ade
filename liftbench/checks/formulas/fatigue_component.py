"""Fatigue of unwelded steel parts and pin holes: a Basquin curve from Marin factors, with Goodman's mean stress.

The curve is known from 10³ to 10⁶ cycles. Beyond, it keeps falling, with no endurance limit. An amplitude above the
strength at 10³ cycles fails, however seldom it comes. Stresses are nominal: the notch is in the curve.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.checks.formulas.calculation import Calculation, Step, Worksheet
from liftbench.checks.formulas.fatigue_life import life_branches
from liftbench.errors import OutsideValidityError
from liftbench.units import Values

MACHINED = (4.51, -0.265)
GROUND = (1.58, -0.085)


@dataclass(frozen=True)
class ComponentCurve:
    """Fully reversed amplitudes at 10⁶ and 10³ cycles, with the steps that led to them."""

    ultimate: Values
    endurance: Values
    low_cycle_strength: Values
    exponent: Values
    steps: tuple[Step, ...]


def surface_factor(ultimate: Values, finish: tuple[float, float] = MACHINED) -> Values:
    """ka = a·Rm^b for a finish (a, b)."""
    return np.minimum(1.0, finish[0] * ultimate ** finish[1])


def component_curve(
    ultimate: Values,
    *,
    depth: Values,
    width: Values,
    surface: Values,
    reliability: float,
    concentration: Values,
    notch_radius: Values,
    load: float = 1.0,
    temperature: float = 1.0,
    other: float = 1.0,
    neuber: float = 0.47,
) -> ComponentCurve:
    """The curve of a rectangular section with a notch of elastic `concentration` Kt. `neuber` is √a in √mm.

    `reliability` is 0.814 for 99 %. `load` is 1 in bending; a pin-loaded hole takes 0.85, with Kt about 2.5 or more.
    """
    sheet = Worksheet()
    sheet.given("Rm", ultimate, "MPa")
    marin = sheet.given("ka", surface) * sheet.given("kc", reliability) * sheet.given("kd", temperature)
    marin = marin * sheet.given("ke", other) * sheet.given("kl", load)
    area = sheet.given("h", depth, "mm") * sheet.given("b", width, "mm")
    diameter = sheet.step("de", "0.808·√({h}·{b})", 0.808 * np.sqrt(area), "mm")
    size = sheet.step("kb", "min(1, 1.189·{de}^(-0.097))", np.minimum(1.0, 1.189 * diameter**-0.097))
    sensitivity = 1 / (1 + sheet.given("√a", neuber, "√mm") / np.sqrt(sheet.given("r", notch_radius, "mm")))
    sheet.step("q", "1/(1 + {√a}/√({r}))", sensitivity)
    notch = sheet.step("Kf", "1 + {q}·({Kt} - 1)", 1 + sensitivity * (sheet.given("Kt", concentration) - 1))
    endurance = marin * size * np.minimum(0.5 * ultimate, 700.0) / notch
    sheet.step("Se", "{ka}·{kb}·{kc}·{kd}·{ke}·{kl}·min(0.5·{Rm}, 700)/{Kf}", endurance, "MPa")
    low_cycle = sheet.step("S1000", "{kc}·0.9·{Rm}/{Kf}", reliability * 0.9 * ultimate / notch, "MPa")
    if np.any(endurance >= low_cycle):
        raise OutsideValidityError("These Marin factors give an S-N curve that does not fall.")
    sheet.step("A", "{S1000}²/{Se}", low_cycle**2 / endurance, "MPa")
    exponent = sheet.step("B", "log10({Se}/{S1000})/3", np.log10(endurance / low_cycle) / 3)
    return ComponentCurve(ultimate, endurance, low_cycle, exponent, sheet.steps)


def goodman_amplitude(amplitude: Values, mean: Values, ultimate: Values) -> Values:
    """The fully reversed amplitude that does the same damage. A compressive mean earns nothing.

    A cycle that peaks above the ultimate strength gives that peak, which is finite and fails on any curve.
    """
    mean = np.maximum(mean, 0.0)
    broken = amplitude + mean >= ultimate
    return np.where(broken, amplitude + mean, amplitude / np.where(broken, 1.0, 1 - mean / ultimate))


def component_fatigue(
    curve: ComponentCurve,
    ranges: ArrayLike,
    means: ArrayLike,
    counts: ArrayLike = 1.0,
    *,
    cycles: Values,
    gamma: Values,
) -> Calculation:
    """The amplitude SE that does the same damage in `cycles`, against the strength there over `gamma`.

    `ranges` and `means` (tension positive) have shape (*details, ranges); `counts` says how often each comes in one
    duty cycle. The result holds the damage `D` and the `life` in duty cycles.
    """
    amplitudes = goodman_amplitude(
        np.abs(np.atleast_1d(ranges)) / 2, np.asarray(means, dtype=float), np.asarray(curve.ultimate)[..., None]
    )
    amplitudes, repeats = np.broadcast_arrays(amplitudes, np.asarray(counts, dtype=float))
    sheet = Worksheet(curve.steps)
    sheet.given("n", cycles, "cycles")
    sheet.given("γ", gamma)
    largest = sheet.given("Smax", np.max(amplitudes * (repeats > 0), axis=-1, initial=0.0), "MPa")
    slope = sheet.step("m", "-1/{B}", -1 / curve.exponent)
    power_sum = np.sum(repeats * amplitudes ** np.asarray(slope)[..., None], axis=-1)
    per_duty = sheet.given("Seq", power_sum ** (1 / slope), "MPa")
    per_cycle = sheet.step("d", "({γ}·{Seq}/{Se})^{m}/1e6", (gamma * per_duty / curve.endurance) ** slope / 1e6)
    overload = gamma * largest / curve.low_cycle_strength
    damage = sheet.step("D", "max({n}·{d}, ({γ}·{Smax}/{S1000})^{m})", np.maximum(cycles * per_cycle, overload**slope))
    endless, finite = life_branches(per_cycle)
    sheet.branch("life", (overload > 1, "0", 0.0), endless, otherwise=finite, unit="cycles")
    at_life = curve.endurance * (np.maximum(cycles, 1e3) / 1e6) ** curve.exponent
    sheet.step("Sn", "{A}·max({n}, 1000)^{B}", at_life, "MPa")
    strength = sheet.step("SR", "{Sn}/{γ}", at_life / gamma, "MPa")
    sheet.step("SE", "{SR}·{D}^(1/{m})", strength * damage ** (1 / slope), "MPa")
    return sheet.compare("SE", "SR", "Component S-N curve: Marin, Basquin, Goodman, Miner")
