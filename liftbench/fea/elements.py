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

    def functions(self, natural: Array) -> Array:
        """(..., function) of the element as a solid. A shell's are its nodes' movements, tilts and corners' bulges.

        Its third natural coordinate runs through the wall, from -1 to 1.
        """
        if not self.is_shell:
            return self.shape(natural)
        shape, z = self.shape(natural[..., :2]), natural[..., 2:]
        return np.concatenate([shape, z * shape, (1 - z**2) * self.linear.shape(natural[..., :2])], axis=-1)

    def slopes(self, natural: Array) -> Array:
        """(..., natural axis, function): the derivatives of `functions`."""
        if not self.is_shell:
            return self.derivatives(natural)
        flat, z = natural[..., :2], natural[..., 2:, None]
        shape, derivatives = self.shape(flat)[..., None, :], self.derivatives(flat)
        return np.block(
            [
                [derivatives, z * derivatives, (1 - z**2) * self.linear.derivatives(flat)],
                [0 * shape, shape, -2 * z * self.linear.shape(flat)[..., None, :]],
            ]
        )

    @cached_property
    def halves(self) -> Indices:
        """(cut, half, corner): among the element's nodes, the corners of the two halves that each cut leaves."""
        if not self.simplex:
            return np.array([[(0, 4, 6, 3), (4, 1, 2, 6)], [(0, 1, 5, 7), (7, 5, 2, 3)]])
        corners = np.arange(self.corners)
        return np.array(
            [
                [np.where(corners == end, self.corners + number, corners) for end in edge[::-1]]
                for number, edge in enumerate(self.edges)
            ]
        )

    def spans(self, nodes: Array) -> Array:
        """(element, cut, 3): what each of the `halves` would halve, from (element, node, 3) places."""
        if not self.simplex:
            return np.asarray(nodes[:, [5, 6]] - nodes[:, [7, 4]])
        return np.asarray(np.diff(nodes[:, np.array(self.edges)], axis=2)[:, :, 0])

    def extent(self, steps: Array) -> Array:
        """An element's size in some direction, from how far its (..., cut) spans go that way."""
        # A triangle has its nodes closer than a quadrilateral with the same edges
        return np.asarray(steps.max(axis=-1) / 1.3 if self.simplex else steps.sum(axis=-1))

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


def jacobians(kind: ElementType, corners: Array, natural: Array) -> Array:
    """(element, point): negative where an element is folded over."""
    tangents = kind.derivatives(natural) @ corners[:, None]
    if not kind.is_shell:
        return np.asarray(np.linalg.det(tangents))
    normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    facing = np.sign(np.einsum("epi,ei->ep", normals, normals.mean(axis=1)))
    return np.asarray(facing * np.linalg.norm(normals, axis=-1))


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
