"""The CalculiX deck of a plastic analysis with large deflection: a load is put on in steps, and taken off again."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liftbench.catalog.materials import Aluminium, Material
from liftbench.fea.deck import SOLIDS, Deck, ElementSet
from liftbench.fea.mesh import ElementBlock
from liftbench.fea.model import Model
from liftbench.fea.toes import near_welds
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.units import Array, Mask

_HARDENING, _FLAT = 1 / 100, 1 / 10_000
"""Slopes beyond yield over Young's modulus, EN 1993-1-5 C.6: up to the ultimate strength, and from there on."""
_LOADING = "*STEP, NLGEOM, INC=40\n*STATIC\n0.5, 1, 0.004, 0.5\n"
_UNLOADING = "*STEP, NLGEOM, INC=10\n*STATIC\n1, 1, 0.1, 1\n*CLOAD, OP=NEW\n"
_OUTPUT = "*NODE OUTPUT\nU\n*EL PRINT, ELSET=METAL\nPEEQ\n*END STEP\n"
_WALLS, _LEAST_SIZE = 4.0, 12.0


def yielding_size(piece: Piece, shell: bool) -> float:
    """The longest element whose plastic strain is trusted."""
    return max(piece.thickness * (_WALLS if shell else 1), _LEAST_SIZE)


def flow_curve(material: Material, thickness: float) -> list[tuple[float, float]]:
    """The stress against the plastic strain. The strengths are taken as true stresses, which is on the safe side."""
    least, most = material.yield_strength(thickness), material.ultimate_strength(thickness)
    strain = (most - least) / (_HARDENING * material.young)
    return [(least, 0.0), *[(most, strain)] * (most > least), (most + _FLAT * material.young, strain + 1)]


class Elements(NamedTuple):
    """Of a deck, in the order of their numbers."""

    pieces: list[Piece]
    centres: Array
    fine: Mask
    """Whether each is within its `yielding_size`."""


class PlasticDeck(Deck):
    nodes_of_a_link = 10**9
    """A tie has few terms, and is not cut into links."""

    def __init__(self, part: Part, model: Model) -> None:
        super().__init__(model)
        self.part = part

    def loaded_and_unloaded(self, forces: Array) -> str:
        metal = f"*ELSET, ELSET=METAL, GENERATE\n1, {len(self.elements.pieces)}\n"
        return f"{self._text}{metal}{_LOADING}{self._loads(self._nodal(forces))}{_OUTPUT}{_UNLOADING}{_OUTPUT}"

    @cached_property
    def elements(self) -> Elements:
        sets, nodes = list(self._sets()), self.model.mesh.nodes
        return Elements(
            [each.block.piece for each in sets for _ in range(each.chosen.sum())],
            np.concatenate([nodes[each.block.nodes[each.chosen]].mean(axis=1) for each in sets]),
            np.concatenate([self._fine(each.block)[each.chosen] for each in sets]),
        )

    def _sets(self) -> Iterator[ElementSet]:
        """A wall that may yield has three points through it. Two would give it 15 % too much plastic moment."""
        for block in self.model.mesh.blocks:
            fine, kind = self._fine(block), SOLIDS[block.type.name]
            for material, zone in self._zones(block):
                curve = "".join(f"{a:.9g}, {b:.9g}\n" for a, b in flow_curve(material, block.piece.thickness))
                for chosen, name in ((fine, kind.removesuffix("R")), (~fine, kind)):
                    if (chosen & zone).any():
                        yield ElementSet(block, chosen & zone, name, f"*PLASTIC\n{curve}")

    def _fine(self, block: ElementBlock) -> Mask:
        lengths = np.linalg.norm(block.type.spans(self.model.mesh.nodes[block.nodes]), axis=2).max(axis=1)
        return np.asarray(lengths <= 1.5 * yielding_size(block.piece, block.type.is_shell))

    def _zones(self, block: ElementBlock) -> list[tuple[Material, Mask]]:
        """Welded aluminium is soft only beside its welds, and so all its strain gathers there."""
        piece, metal = block.piece, block.piece.material
        if not (isinstance(metal, Aluminium) and metal.parent):
            return [(metal, np.ones(len(block.nodes), bool))]
        places, reach = self.model.mesh.nodes[block.nodes.ravel()], metal.softened_width(piece.thickness)
        near = np.asarray(near_welds(self.part, piece, places, reach).reshape(block.nodes.shape).any(axis=1))
        return [(metal, near), (metal.parent, ~near)]
