"""The quadratic elements, with their nodes in CalculiX's order."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.units import Array, Indices


@dataclass(frozen=True)
class ElementType:
    name: str
    nodes: tuple[tuple[float, ...], ...]
    """Natural coordinates: the corners, then the middle of each edge."""
    powers: tuple[tuple[int, ...], ...]
    """The monomials that the shape functions span."""
    edges: tuple[tuple[int, int], ...]
    """The corners either side of each mid-side node."""
    simplex: bool

    @property
    def is_shell(self) -> bool:
        return len(self.nodes[0]) == 2

    @property
    def corners(self) -> int:
        return len(self.nodes) - len(self.edges)

    @property
    def centre(self) -> Array:
        return np.asarray(np.mean(self.nodes, axis=0))

    @cached_property
    def linear(self) -> ElementType:
        """The element of the corners alone."""
        powers = tuple(each for each in self.powers if max(each) <= 1 and (sum(each) <= 1 or not self.simplex))
        return ElementType(f"corners of {self.name}", self.nodes[: self.corners], powers, (), self.simplex)

    def shape(self, natural: Array) -> Array:
        """(..., node)."""
        return np.asarray(_monomials(natural, np.array(self.powers)) @ self._coefficients)

    def derivatives(self, natural: Array) -> Array:
        """(..., natural axis, node)."""
        slopes = _monomials(natural, np.array(self.powers)) @ self._slopes.reshape(len(self.powers), -1)
        return np.asarray(slopes.reshape(*natural.shape, len(self.nodes)))

    def clamp(self, natural: Array) -> Array:
        """The nearest natural coordinates inside the element."""
        if not self.simplex:
            return np.clip(natural, -1, 1)
        inside = np.maximum(natural, 0)
        ordered = -np.sort(-natural, axis=-1)
        shift = ((ordered.cumsum(axis=-1) - 1) / np.arange(1, natural.shape[-1] + 1)).max(axis=-1, keepdims=True)
        return np.where(inside.sum(axis=-1, keepdims=True) <= 1, inside, np.maximum(natural - shift, 0))

    @cached_property
    def quadrature(self) -> tuple[Array, Array]:
        """Points and weights."""
        if not self.simplex:
            line, weights = np.polynomial.legendre.leggauss(3)
            return np.array([(r, s) for r in line for s in line]), np.outer(weights, weights).ravel()
        if self.is_shell:
            return np.array([(1, 1), (4, 1), (1, 4)]) / 6, np.full(3, 1 / 6)
        low, high = (5 - 5**0.5) / 20, (5 + 3 * 5**0.5) / 20
        return low + (high - low) * np.eye(4)[:, 1:], np.full(4, 1 / 24)

    @cached_property
    def _slopes(self) -> Array:
        """(monomial, natural axis, node): the derivative of each monomial is a multiple of another."""
        powers = np.array(self.powers)
        lowered = powers[:, None] - np.eye(powers.shape[1], dtype=int)
        same = (powers[:, None, None] == lowered).all(axis=-1)
        return np.asarray(np.einsum("kma,ma,mn->kan", same, powers, self._coefficients))

    @cached_property
    def _coefficients(self) -> Array:
        return np.linalg.inv(_monomials(np.array(self.nodes, dtype=float), np.array(self.powers)))


def cross(first: Array, second: Array) -> Array:
    """As numpy's, at a third of its overhead."""
    (a, b, c), (x, y, z) = ((each[..., 0], each[..., 1], each[..., 2]) for each in (first, second))
    product = np.empty(np.broadcast(first, second).shape)
    product[..., 0], product[..., 1], product[..., 2] = b * z - c * y, c * x - a * z, a * y - b * x
    return product


def _monomials(natural: Array, powers: Indices) -> Array:
    axes = natural.reshape(-1, powers.shape[1]).T
    table = np.ones((3, *axes.shape))
    table[1], table[2] = axes, axes * axes
    result = table[powers[:, 0], 0]
    for axis in range(1, len(axes)):
        result *= table[powers[:, axis], axis]
    return result.T.reshape(*natural.shape[:-1], len(powers))


def _quadratic(
    name: str, corners: list[tuple[int, ...]], edges: list[tuple[int, int]], extra: list[tuple[int, ...]]
) -> ElementType:
    middles = [tuple(np.add(corners[first], corners[second]) / 2) for first, second in edges]
    complete = [powers for powers in np.ndindex(*[3] * len(corners[0])) if sum(powers) <= 2]
    return ElementType(name, (*corners, *middles), (*complete, *extra), tuple(edges), simplex=not extra)


S8R = _quadratic("S8R", [(-1, -1), (1, -1), (1, 1), (-1, 1)], [(0, 1), (1, 2), (2, 3), (3, 0)], [(2, 1), (1, 2)])
S6 = _quadratic("S6", [(0, 0), (1, 0), (0, 1)], [(0, 1), (1, 2), (2, 0)], [])
C3D10 = _quadratic(
    "C3D10", [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)], []
)
