"""The frame's solution in every position and combination, kept as unit solutions and summed where it is read."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.units import Array, Indices


@dataclass(frozen=True)
class Swayed:
    """The cases of second order, which are no sum of unit solutions. The first axis runs over them."""

    positions: Indices
    combinations: Indices
    movements: Array
    terms: Array
    bowing: Array


@dataclass(frozen=True)
class Response:
    """Its methods give arrays whose first two axes are position and combination."""

    shares: tuple[Array, ...]
    """(unit, combination) of each position. The units are some of the basic loads, and the opening of each contact."""
    unit_movements: tuple[Array, ...]
    """(node, 6, unit)."""
    unit_terms: tuple[Array, ...]
    """(term, unit)."""
    unit_portions: tuple[Array, ...]
    """(force of a portion, unit)."""
    to_elements: sparse.csr_matrix
    """From the portions' forces to each element's three loads per length."""
    pushes: Array
    """(position, combination, cylinder)."""
    swayed: Swayed | None = None

    def movements(self, nodes: Indices | slice) -> Array:
        """(node, 6), in each body's axes."""
        found = self._summed([each[nodes] for each in self.unit_movements])
        if self.swayed:
            found[self.swayed.positions, self.swayed.combinations] = self.swayed.movements[:, nodes]
        return found

    def weighted(self, weights: Array) -> Array:
        """(6): the sum of each node's weight times its movement."""
        nodes = np.flatnonzero(weights)
        found = self._summed([np.tensordot(weights[nodes], each[nodes], 1) for each in self.unit_movements])
        if self.swayed:
            found[self.swayed.positions, self.swayed.combinations] = weights @ self.swayed.movements
        return found

    def along(self, elements: slice) -> Array:
        """(element, 3): the loads per length, in each element's axes."""
        spread = self.to_elements[3 * elements.start : 3 * elements.stop]
        return self._summed([(spread @ each).reshape(-1, 3, each.shape[1]) for each in self.unit_portions])

    def bowing(self, elements: slice) -> Array:
        """(element): the axial force that does second-order work, times the length. Zero in a case of first order."""
        found = np.zeros((elements.stop - elements.start, *self.pushes.shape[:2])).transpose(1, 2, 0)
        if self.swayed:
            found[self.swayed.positions, self.swayed.combinations] = self.swayed.bowing[:, elements]
        return found

    def terms(self, terms: list[int]) -> Array:
        """(term): the multipliers of these among the constraints' terms that have a port."""
        found = self._summed([each[terms] for each in self.unit_terms])
        if self.swayed:
            found[self.swayed.positions, self.swayed.combinations] = self.swayed.terms[:, terms]
        return found

    def _summed(self, units: list[Array]) -> Array:
        """The cases lie side by side in memory, since a check reads a few nodes in all of them."""
        found = np.empty((units[0][..., 0].size, *self.pushes.shape[:2]))
        for position, (unit, shares) in enumerate(zip(units, self.shares, strict=True)):
            np.matmul(unit.reshape(len(found), len(shares)), shares, out=found[:, position])
        return np.moveaxis(found.reshape(*units[0].shape[:-1], *found.shape[1:]), (-2, -1), (0, 1))
