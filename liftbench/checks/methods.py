"""How a rule set and a duty are applied, alike for frame forces and FE stresses."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.materials import Aluminium, Material
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.fillet_weld import fillet_en1993, fillet_en1999, fillet_en13001, fillet_une14035
from liftbench.checks.formulas.rainflow import rainflow
from liftbench.errors import OutsideValidityError
from liftbench.loads.duty import Duty
from liftbench.loads.loading import Combination, Loading
from liftbench.model.parts import Part
from liftbench.model.throats import ThroatStresses
from liftbench.model.weldment import LEAST_THROAT
from liftbench.model.welds import Weld
from liftbench.units import Array

THROAT_NEEDED = ("throat needed, mm", "a,need")
"""The figure of a `weld_calculation`, as `governing` takes it."""


def safety(combination: Combination, material: Material, thickness: float) -> float:
    """Yield strength over permissible stress: the γ of a Eurocode resistance."""
    if combination.may_yield:
        return combination.yield_safety
    return material.yield_strength(thickness) / combination.allowable(material, thickness)


def fillet_metal(material: Aluminium) -> float:
    """The strength on a fillet's throat. It tears through the softened metal beside it, if that is the weaker."""
    return min(material.softened[2], math.sqrt(2) * material.softened[1])


def weld_calculation(
    loading: Loading, combinations: ArrayLike, part: Part, weld: Weld, stresses: ThroatStresses
) -> Calculation:
    """A fillet by the rule set's method, with the weaker parent metal.

    `combinations` holds indices into `loading.combinations`, shaped to broadcast against the stresses.
    `a,need` is the throat that would just pass, and never less than the least throat.
    """
    method = loading.rules.choice("weld_method")

    def against(material: Material, thickness: float, loaded: ThroatStresses) -> Calculation:
        gamma = loading.by_safety(lambda each: safety(each, material, thickness))[np.asarray(combinations)]
        if isinstance(material, Aluminium):
            metal = fillet_metal(material)
            return fillet_en1999(loaded, weld_metal=metal, gamma=gamma * loading.rules.number("weld_factor"))
        if method == "UNE 14035":
            return fillet_une14035(loaded, yield_strength=material.yield_strength(thickness), gamma=gamma)
        if material.weld_correlation is None:
            raise OutsideValidityError(f"{material.name} cannot be welded. Choose a structural steel.")
        ultimate, factor = material.ultimate_strength(thickness), loading.rules.number("weld_factor")
        eurocode = fillet_en1993(loaded, ultimate=ultimate, correlation=material.weld_correlation, gamma=gamma * factor)
        if method == "EN 1993-1-8":
            return eurocode
        strength = material.yield_strength(thickness)
        return fillet_en13001(loaded, yield_strength=strength, gamma=gamma, at_least=eurocode.utilisation)

    parents = [(piece.material, piece.thickness) for piece in map(part.piece, (weld.branch, weld.base))]
    unit_shear = ThroatStresses(0.0, 0.0, 1.0, weld.throat)
    weaker = parents[0]
    if parents[0] != parents[1]:
        weaker = max(parents, key=lambda parent: against(parent[0], parent[1], unit_shear).utilisation.max())
    strength = against(weaker[0], weaker[1], stresses)
    sheet = Worksheet(strength.steps)
    needed = np.maximum(strength["a,req"], sheet.given("a,min", LEAST_THROAT, "mm"))
    sheet.step("a,need", "max({a,req}, {a,min})", needed, "mm")
    return sheet.compare(strength.demand_symbol, strength.capacity_symbol, strength.clause)


@dataclass(frozen=True)
class Spectrum:
    """Stress cycles along the last axis. `counts` says how often each comes, on average, in one lift cycle."""

    ranges: Array
    means: Array
    counts: Array


def lift_spectrum(duty: Duty, values: Array) -> Spectrum:
    """From a value (..., state) to the rainflow cycles of all the duty's histories, (..., cycle)."""
    counted = [(rainflow(values @ steps.T), often) for steps, often in duty.histories]
    ranges, means = (
        np.concatenate(each, axis=-1) for each in zip(*((c.ranges, c.means) for c, _ in counted), strict=True)
    )
    return Spectrum(ranges, means, np.concatenate([np.full(each.ranges.shape[-1], often) for each, often in counted]))


def paired(duty: Duty, first: Array, second: Array) -> Spectrum:
    """Of the length of two components. Within each history their cycles are paired by size, as if in phase."""
    both = lift_spectrum(duty, np.stack([first, second]))
    return Spectrum(np.hypot(*both.ranges), both.means[0], both.counts)
