"""Writes CalculiX input decks. Every name in a deck is a number of ours, never the user's."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from liftbench.fea.joining import Springs
from liftbench.fea.mesh import Mesh
from liftbench.units import Array, Indices, listed

_FAINT = 1e-8
"""N/mm: the whole stiffness of the springs that spread a unit load, far below that of any part."""
_OUTPUT = "*NODE PRINT, NSET=GAUGES\nU\n*NODE OUTPUT\nU\n*ELEMENT OUTPUT\nS, NOE\n*END STEP\n"
_TEXT_OUTPUT = "*NODE FILE\nU\n*EL FILE\nS, NOE\n*END STEP\n"
_BUCKLE = "*BUCKLE\n3, 1e-7, 20, 200\n"
"""Modes, accuracy, Lanczos vectors and iterations."""


@dataclass(frozen=True)
class Model:
    """A mesh, with the springs that join and hold it.

    A spring is an equation that ties one freedom of a spare node to the spring's stretch, scaled so that a grounded
    spring of unit stiffness there stores the same energy. Three springs share a spare node.
    """

    mesh: Mesh
    springs: Springs

    @property
    def gauge_count(self) -> int:
        return math.ceil(len(self.springs) / 3)

    def spring_forces(self, gauges: Array) -> Array:
        """From the printed (..., spare node, 3) movements."""
        return np.asarray(gauges.reshape(*gauges.shape[:-2], -1)[..., : len(self.springs)] * self._roots)

    def static(self, forces: Array, *, binary: bool = True) -> str:
        """One load case, given as the nodes' forces."""
        return f"{self._text}*STEP\n*STATIC\n{_point_loads(forces)}{_OUTPUT if binary else _TEXT_OUTPUT}"

    def buckling(self, forces: Array) -> str:
        return f"{self._text}*STEP\n{_BUCKLE}{_point_loads(forces)}*NODE OUTPUT\nU\n*END STEP\n"

    def unit_loads(self, patterns: sparse.csr_matrix, blends: Array) -> tuple[str, Array]:
        """One factorisation for (case, pattern) blends of (pattern, 3 × node) loads, and the factor for each result.

        *GREEN takes only a unit force on one freedom. So each pattern gets a handle, hung from the loaded nodes by
        springs too faint to stiffen the part, which share its force out in the pattern's proportions. Each case hangs
        from those handles in the same way.
        """
        count, first_handle = patterns.shape[0], len(self.mesh.nodes) + self.gauge_count
        entries = patterns.tocoo()
        # One spring for the nodes of each element adds no coupling that the element has not
        groups, rows = np.unique(entries.row * self._elements + self._owners[entries.col // 3], return_inverse=True)
        sizes, handles = np.bincount(rows, np.abs(entries.data)), groups // self._elements
        totals = np.bincount(handles, sizes, count)
        shares = blends * totals
        scales, last = np.abs(shares).sum(axis=1), first_handle + count + len(blends)
        pulls = sparse.csr_matrix((-entries.data / sizes[rows], (rows, entries.col)), (len(groups), 3 * last))
        pulls += _first_freedoms(first_handle + handles, last)
        hung = _first_freedoms(np.arange(last - len(blends), last), last)
        hung -= sparse.csr_matrix(shares / scales[:, None]) @ _first_freedoms(first_handle + np.arange(count), last)
        scaled = np.sqrt(_FAINT) * sparse.vstack([sparse.diags(np.sqrt(sizes / totals[handles])) @ pulls, hung])
        numbers = range(first_handle + 1, last + 1)
        text = [
            self._text,
            "*NODE\n" + "".join(f"{number}, 0, 0, 0\n" for number in numbers),
            *_spring_cards(scaled.tocsr(), "HANDLES", last, self._elements + 3 * self.gauge_count),
            "*STEP\n*GREEN\n*CLOAD\n" + "".join(f"{number}, 1, 1.\n" for number in numbers[count:]),
        ]
        return "".join(text) + _OUTPUT, scales

    @cached_property
    def _roots(self) -> Array:
        return np.sqrt(self.springs.stiffness)

    @cached_property
    def _elements(self) -> int:
        return sum(len(block.nodes) for block in self.mesh.blocks)

    @cached_property
    def _owners(self) -> Indices:
        """An element of each node."""
        owners, first = np.zeros(len(self.mesh.nodes), dtype=np.int64), 0
        for block in self.mesh.blocks:
            owners[block.nodes] = first + np.arange(len(block.nodes))[:, None]
            first += len(block.nodes)
        return owners

    @cached_property
    def _text(self) -> str:
        stretch = (sparse.diags(self._roots) @ self.springs.stretch).tocsr()
        springs = _spring_cards(stretch, "GAUGES", len(self.mesh.nodes), self._elements)
        return "".join([*_mesh_cards(self.mesh), *springs])


def _first_freedoms(nodes: Indices, count: int) -> sparse.csr_matrix:
    """A row for each of some among so many nodes."""
    return sparse.csr_matrix((np.ones(len(nodes)), 3 * nodes, np.arange(len(nodes) + 1)), (len(nodes), 3 * count))


def _mesh_cards(mesh: Mesh) -> Iterator[str]:
    # CalculiX reads 20 characters of a number, which 12 digits never exceed
    yield "** Units: mm, N, MPa\n*NODE\n"
    yield "".join(f"{n}, {x:.12g}, {y:.12g}, {z:.12g}\n" for n, (x, y, z) in enumerate(listed(mesh.nodes), start=1))
    first = 1
    for number, block in enumerate(mesh.blocks, start=1):
        yield f"*ELEMENT, TYPE={block.type.name}, ELSET=B{number}\n"
        rows = np.column_stack([first + np.arange(len(block.nodes)), block.nodes + 1]).tolist()
        yield "".join(", ".join(map(str, row)) + "\n" for row in rows)
        first += len(rows)
        material = block.piece.material
        # *GREEN needs a density and takes the mass off the stiffness, so it is next to nothing
        yield f"*MATERIAL, NAME=M{number}\n*ELASTIC\n{material.young:.12g}, {material.poisson:.12g}\n*DENSITY\n1e-25\n"
        if block.type.is_shell:
            yield f"*SHELL SECTION, ELSET=B{number}, MATERIAL=M{number}\n{block.thickness:.12g}\n"
        else:
            yield f"*SOLID SECTION, ELSET=B{number}, MATERIAL=M{number}\n"


def _spring_cards(stretch: sparse.csr_matrix, name: str, last_node: int, last_element: int) -> Iterator[str]:
    count = stretch.shape[0]
    # A spring wakes all three freedoms of its node, so the last node gets idle springs for any left over
    padded = 3 * math.ceil(count / 3)
    yield f"*NODE, NSET={name}\n" + "".join(f"{last_node + n}, 0, 0, 0\n" for n in range(1, padded // 3 + 1))
    for freedom in range(3):
        yield f"*ELEMENT, TYPE=SPRING1, ELSET={name}{freedom + 1}\n"
        yield "".join(f"{last_element + row + 1}, {last_node + row // 3 + 1}\n" for row in range(freedom, padded, 3))
        yield f"*SPRING, ELSET={name}{freedom + 1}\n{freedom + 1}\n1.\n"
    yield "*EQUATION\n"
    columns, values = stretch.indices.tolist(), stretch.data.tolist()
    for row in range(count):
        span = slice(stretch.indptr[row], stretch.indptr[row + 1])
        terms = [f"{c // 3 + 1},{c % 3 + 1},{v:.12g}\n" for c, v in zip(columns[span], values[span], strict=True)]
        yield f"{len(terms) + 1}\n{last_node + row // 3 + 1},{row % 3 + 1},-1.\n" + "".join(terms)


def _point_loads(forces: Array) -> str:
    loaded = np.flatnonzero(forces)
    lines = (
        f"{c // 3 + 1}, {c % 3 + 1}, {f:.12g}\n" for c, f in zip(listed(loaded), listed(forces[loaded]), strict=True)
    )
    return "*CLOAD\n" + "".join(lines)
