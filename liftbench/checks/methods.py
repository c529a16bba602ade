"""How a rule set and a duty are applied, alike for frame forces and FE stresses."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.materials import Material
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.fillet_weld import LEAST_THROAT, fillet_en1993, fillet_une14035
from liftbench.checks.formulas.rainflow import rainflow
from liftbench.errors import OutsideValidityError
from liftbench.loads.loading import Combination, Duty, Loading
from liftbench.model.parts import Part
from liftbench.model.throats import ThroatStresses
from liftbench.model.welds import Weld
from liftbench.units import Array

THROAT_NEEDED = ("throat needed, mm", "a,need")
"""The figure of a `weld_calculation`, as `governing` takes it."""


def safety(combination: Combination, material: Material, thickness: float) -> float:
    """Yield strength over permissible stress: the γ of a Eurocode resistance."""
    if combination.may_yield:
        return combination.yield_safety
    return material.yield_strength(thickness) / combination.allowable(material, thickness)


def weld_calculation(
    loading: Loading, combinations: ArrayLike, part: Part, weld: Weld, stresses: ThroatStresses
) -> Calculation:
    """A fillet by the rule set's method, with the weaker parent metal.

    `combinations` holds indices into `loading.combinations`, shaped to broadcast against the stresses.
    `a,need` is the throat that would just pass, and never less than the least throat.
    """
    eurocode = loading.rules.choice("weld_method") == "EN 1993-1-8"

    def against(material: Material, thickness: float, loaded: ThroatStresses) -> Calculation:
        gamma = loading.by_safety(lambda each: safety(each, material, thickness))[np.asarray(combinations)]
        if not eurocode:
            return fillet_une14035(loaded, yield_strength=material.yield_strength(thickness), gamma=gamma)
        if material.weld_correlation is None:
            raise OutsideValidityError(f"{material.name} cannot be welded. Choose a structural steel.")
        ultimate, gamma = material.ultimate_strength(thickness), gamma * loading.rules.number("weld_factor")
        return fillet_en1993(loaded, ultimate=ultimate, correlation=material.weld_correlation, gamma=gamma)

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


def lift_histories(duty: Duty, empty: ArrayLike, loaded: ArrayLike) -> Array:
    """From a value (..., position) in the two fatigue combinations to its history (..., spectrum entry, step).

    The steps go up through the positions with the entry's load, and down again without it.
    """
    without, full = np.broadcast_arrays(np.asarray(empty, dtype=float), np.asarray(loaded, dtype=float))
    if duty.path:
        without, full = without[..., duty.path], full[..., duty.path]
    loads = np.array([load for load, _ in duty.spectrum])[:, None]
    rising = without[..., None, :] + loads * (full - without)[..., None, :]
    return np.concatenate([rising, np.broadcast_to(without[..., None, ::-1], rising.shape)], axis=-1)


def lift_spectrum(duty: Duty, empty: ArrayLike, loaded: ArrayLike) -> Spectrum:
    """The rainflow cycles of all the `lift_histories`, (..., cycle), ready for the fatigue formulas."""
    cycles = rainflow(lift_histories(duty, empty, loaded))
    *shape, entries, each = cycles.ranges.shape
    counts = np.repeat([share for _, share in duty.spectrum], each)
    return Spectrum(cycles.ranges.reshape(*shape, entries * each), cycles.means.reshape(*shape, entries * each), counts)
