"""The cases that a check runs over: every position, with each combination of one purpose."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.materials import Material
from liftbench.checks.check import Place
from liftbench.checks.methods import safety
from liftbench.loads.loading import Combination, Loading, Purpose
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.placement import point
from liftbench.units import Array, Indices

Index = tuple[int, ...]


@dataclass(frozen=True)
class Cases:
    """Position and combination are the last two axes of an array over cases, so that any limit broadcasts."""

    machine: Machine
    loading: Loading
    purpose: Purpose = "strength"
    classes: str = "ABC"
    """The load classes to take. "AB" is what the machine works and moves under."""
    without: frozenset[str] = frozenset()
    """The names of combinations that another analysis decides."""

    @cached_property
    def indices(self) -> Indices:
        indices = self.loading.indices(self.purpose)
        each = (self.loading.combinations[index] for index in indices)
        return indices[[one.load_class in self.classes and one.name not in self.without for one in each]]

    @cached_property
    def combinations(self) -> tuple[Combination, ...]:
        return tuple(self.loading.combinations[index] for index in self.indices)

    def pick(self, values: Array) -> Array:
        """From the frame's (position, combination, section, component) to (component, section, position, case)."""
        return values.T.swapaxes(-1, -2)[..., self._columns]

    @cached_property
    def _columns(self) -> Indices | slice:
        """A slice where one will do, since that copies nothing."""
        indices = self.indices
        return slice(indices[0], indices[-1] + 1) if len(indices) and (np.diff(indices) == 1).all() else indices

    def allowable(self, material: Material, thickness: float) -> Array:
        return self.loading.by_safety(lambda each: each.allowable(material, thickness))[self.indices]

    def member_allowable(self, material: Material, thickness: float) -> Array:
        """For a beam or a sheet. The member factor is on yield alone."""
        allowable, factor = self.allowable(material, thickness), self.loading.rules.number("member_factor")
        breaking = self.loading.by_safety(lambda each: material.ultimate_strength(thickness) / each.ultimate_safety)
        return np.minimum(allowable / factor, breaking[self.indices])

    def safety(self, material: Material, thickness: float) -> Array:
        return self.loading.by_safety(lambda each: safety(each, material, thickness))[self.indices]

    def place(self, body: str, piece: str, where: ArrayLike, index: Index) -> Place:
        position, combination = self.machine.positions[index[-2]], self.combinations[index[-1]]
        return Place(body, piece, point(where), position.name, combination.name)

    def at(self, spot: Spot) -> Callable[[Index], Place]:
        """Locates a check that governs at the same spot in every case."""
        return lambda index: self.place(spot.body, spot.piece, spot.point, index)
