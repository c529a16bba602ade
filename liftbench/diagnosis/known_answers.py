"""Two simply supported beams, of shells and of solids, meshed and solved as in a study, against beam theory."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.catalog.materials import Material
from liftbench.errors import ToolError
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.deck import Deck
from liftbench.fea.joining import Springs
from liftbench.fea.mesh import Mesh, join
from liftbench.fea.mesher import MeshJob
from liftbench.fea.meshing import mesh_pieces
from liftbench.fea.model import Model
from liftbench.fea.patterns import over_rectangle
from liftbench.fea.sampling import Sampler
from liftbench.fea.settings import Settings
from liftbench.fea.sizing import Sizes
from liftbench.fea.solver import solve_buckling, solve_static
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X
from liftbench.runtime.progress import quiet
from liftbench.units import Array

TOLERANCE = 0.01
# Slender, so that beam theory holds
_LENGTH, _WIDTH, _ELEMENT = 600.0, 30.0, 15.0
_STEEL = Material("steel", ((math.inf, 355.0, 470.0),))
_LOADS: Array = np.array([2000.0, 100.0])
"""N: a pull on its end, and a force across its middle."""
_HOLD = 1e9


@dataclass(frozen=True)
class Figure:
    name: str
    found: float
    known: float

    @property
    def error(self) -> float:
        return abs(self.found / self.known - 1) if math.isfinite(self.found) else math.inf


class KnownBeam:
    def __init__(self, plate: Plate, mesh: Mesh) -> None:
        self.name, self._thickness, self._sampler = plate.name, plate.thickness, Sampler(mesh)
        self._area, self._inertia = _WIDTH * plate.thickness, _WIDTH * plate.thickness**3 / 12
        sides = np.array([(0, _WIDTH, 0), (0, 0, plate.thickness)])
        start, middle, end = (
            over_rectangle(self._sampler, plate.name, centre - sides.sum(axis=0) / 2, sides, centre)
            for centre in np.outer((0, _LENGTH / 2, _LENGTH), X)
        )
        self._patterns = sparse.vstack([end[0], middle[2]]).tocsr()
        on_ends = np.flatnonzero(np.abs(mesh.nodes[:, 0] - _LENGTH / 2) > _LENGTH / 2 - 1e-3)
        bearings = mesh.at_nodes(on_ends)[2::3]
        held = sparse.vstack([bearings, start[0], start[1], end[1]]).tocsr()
        self._model, self._bearings = Model(mesh, Springs(held, np.full(held.shape[0], _HOLD))), len(on_ends)

    def by_calculix(self) -> dict[str, Callable[[], list[Figure]]]:
        return {"static": self.static, "buckling": self.buckling}

    def static(self) -> list[Figure]:
        answer = solve_static(Deck(self._model), self._patterns.T @ _LOADS)
        return self._figures(answer.movements, answer.stresses, answer.spring_forces)

    def buckling(self) -> list[Figure]:
        push = -self._patterns[0].toarray().ravel()
        euler = math.pi**2 * _STEEL.young * self._inertia / _LENGTH**2
        return [Figure("critical load", solve_buckling(self._model, push, 1 / self._area).factor, euler)]

    def builtin(self) -> list[Figure]:
        solution, mesh = Stiffness(self._model).solve(self._patterns.T.tocsr(), _LOADS[:, None]), self._model.mesh
        movements = (mesh.at_nodes(np.arange(len(mesh.nodes))) @ solution.movements).reshape(-1, 3)
        return self._figures(movements, solution.stresses[..., 0], solution.spring_forces[:, 0])

    def _figures(self, movements: Array, stresses: Array, spring_forces: Array) -> list[Figure]:
        (pull, shear), nodes = _LOADS, self._model.mesh.nodes
        end, middle = nodes[:, 0] > _LENGTH - 1e-3, np.abs(nodes[:, 0] - _LENGTH / 2) < _ELEMENT / 2
        # The end turns about its middle plane
        stretch, deflection = (
            np.polyfit(nodes[end, 2], movements[end, 0], int(np.ptp(nodes[:, 2]) > 1))[-1],
            movements[middle, 2].mean(),
        )
        # On the face that both loads stretch
        quarter = self._sampler(self.name, np.array([[_LENGTH / 4, 0, self._thickness / 2]]))
        stress = quarter.stress(stresses[..., None], (quarter.height > 0).astype(float))[0, 0, 0]
        reaction = spring_forces[: self._bearings].sum()
        bending = shear * _LENGTH**3 / (48 * _STEEL.young * self._inertia)
        shearing = 1.2 * shear * _LENGTH / (4 * _STEEL.shear_modulus * self._area)
        return [
            Figure("stretch", stretch, pull * _LENGTH / (_STEEL.young * self._area)),
            Figure("deflection", deflection, bending + shearing),
            Figure("stress", stress, pull / self._area + shear * _LENGTH / 8 * self._thickness / 2 / self._inertia),
            Figure("reaction", reaction, shear),
        ]


def meshed_beams() -> list[KnownBeam]:
    """Shaped by FreeCAD and meshed by Gmsh, afresh."""
    outline = rectangle(0, -_WIDTH / 2, _LENGTH, _WIDTH / 2)
    plates = [
        Plate("shell", 6.0, _STEEL, Placement(), outline),
        Plate("solid", 12.0, _STEEL, Placement(), outline, solid=True),
    ]
    jobs = [MeshJob.of(plate, Sizes(_ELEMENT, _ELEMENT, 0.5, 16)) for plate in plates]
    meshes, beams = mesh_pieces(jobs, Settings(jobs=1, cache=False), quiet), []
    for plate, job in zip(plates, jobs, strict=True):
        if isinstance(mesh := meshes[job], ToolError):
            raise mesh
        beams.append(KnownBeam(plate, join([(plate, mesh)])))
    return beams
