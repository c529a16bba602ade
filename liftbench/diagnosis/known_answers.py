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
from liftbench.fea.deck import Model
from liftbench.fea.joining import Springs
from liftbench.fea.mesh import Mesh, join
from liftbench.fea.mesher import MeshJob
from liftbench.fea.meshing import mesh_pieces
from liftbench.fea.patterns import over_rectangle
from liftbench.fea.sampling import Sampler
from liftbench.fea.settings import Settings
from liftbench.fea.sizing import Sizes
from liftbench.fea.solver import Solution, solve_buckling, solve_static, solve_unit_loads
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
        bearings = sparse.identity(mesh.nodes.size, format="csr")[3 * on_ends + 2]
        held = sparse.vstack([bearings, start[0], start[1], end[1]]).tocsr()
        self._model, self._bearings = Model(mesh, Springs(held, np.full(held.shape[0], _HOLD))), len(on_ends)

    def by_calculix(self) -> dict[str, Callable[[], list[Figure]]]:
        return {"static": self.static, "unit loads": self.unit_loads, "buckling": self.buckling}

    def static(self) -> list[Figure]:
        return self._figures(solve_static(self._model, self._patterns.T @ _LOADS), np.ones(1))

    def unit_loads(self) -> list[Figure]:
        return self._figures(solve_unit_loads(self._model, self._patterns), _LOADS)

    def buckling(self) -> list[Figure]:
        push = -self._patterns[0].toarray().ravel()
        euler = math.pi**2 * _STEEL.young * self._inertia / _LENGTH**2
        return [Figure("critical load", solve_buckling(self._model, push, 1 / self._area).factor, euler)]

    def builtin(self) -> list[Figure]:
        return self._figures(Stiffness(self._model).solve(self._patterns), _LOADS)

    def _figures(self, solution: Solution, factors: Array) -> list[Figure]:
        pull, shear = _LOADS
        stretch, deflection = self._patterns @ (factors @ solution.movements)
        # On the face that both loads stretch
        quarter = self._sampler(self.name, np.array([[_LENGTH / 4, 0, self._thickness / 2]]))
        stresses = np.tensordot(factors, solution.stresses, axes=1).ravel()
        stress = (quarter.stress(np.array(X), np.array(X), (quarter.height > 0).astype(float)) @ stresses)[0]
        reaction = (factors @ solution.spring_forces)[: self._bearings].sum()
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
