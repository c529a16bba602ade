"""A test bench: parts meshed by the product, then held and loaded by hand."""

import numpy as np
from frames import STEEL

from liftbench.errors import ToolError
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.deck import Deck
from liftbench.fea.forces import PartForces
from liftbench.fea.joining import Springs
from liftbench.fea.mesh import join
from liftbench.fea.mesher import MeshJob
from liftbench.fea.meshing import mesh_parts, mesh_pieces
from liftbench.fea.model import Solution
from liftbench.fea.sampling import Sampler, components
from liftbench.fea.settings import Settings
from liftbench.fea.sizing import Sizes
from liftbench.fea.solver import solve_static
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement
from liftbench.runtime.progress import quiet
from liftbench.study.part_study import study_part


def plate(length, width, thickness, holes=(), name="plate", material=STEEL, placement=None, solid=False):
    """Centred on its origin."""
    outline = rectangle(-length / 2, -width / 2, length / 2, width / 2)
    return Plate(name, thickness, material, placement or Placement(), outline, tuple(holes), solid)


def sure(result):
    if isinstance(result, ToolError):
        raise result
    return result


def meshed(part, fineness="normal"):
    """The mesh that a study begins with."""
    return sure(mesh_parts([part], Settings(mesh=fineness), quiet)[part.name])


def meshed_evenly(piece, size, boxes=(), growth=0.5):
    job = MeshJob.of(piece, Sizes(size, size, growth, 16, boxes=boxes))
    return join([(piece, sure(mesh_pieces([job], Settings(), quiet)[job]))])


def study_of_part(frame, part, fea="builtin", mesh="coarse"):
    settings = Settings(fea, mesh)
    return study_part(PartForces.of(frame, part), meshed(part, mesh), settings)


def by_calculix(model, forces):
    """In the form of the built-in solver's answer to that one load."""
    answer, mesh = solve_static(Deck(model), forces), model.mesh
    # Only the nodes' own movements come back
    movements = (
        mesh.at_nodes(mesh.free[mesh.free < len(mesh.nodes)]).T
        @ answer.movements[mesh.free[mesh.free < len(mesh.nodes)]].ravel()
    )
    return Solution(movements[:, None], answer.stresses[..., None], answer.spring_forces[:, None])


def by_builtin(model, forces):
    return Stiffness(model).solve(forces.reshape(len(forces), -1))


def held(mesh, nodes, axes, stiffness=1e9):
    """Stiff springs to the ground on some freedoms of some nodes."""
    chosen = np.flatnonzero(nodes)
    stretch = mesh.at_nodes(chosen)[(3 * np.arange(len(chosen))[:, None] + np.array(axes)).ravel()]
    return Springs(stretch, np.full(stretch.shape[0], stiffness))


def on(values, target):
    return np.abs(values - target) < 1e-3


def nearest(mesh, place):
    return np.arange(len(mesh.nodes)) == np.linalg.norm(mesh.nodes - place, axis=1).argmin()


def forces_at(mesh, piece, places, forces):
    """Nodal forces from (n, 3) forces at (n, 3) places."""
    return np.asarray(Sampler(mesh)(piece, places).movement(forces).sum(axis=0)).ravel()


def along_line(mesh, piece, start, end, force):
    """Nodal forces from a force spread evenly along a line."""
    places = np.linspace(start, end, 4001)[1::2]
    return forces_at(mesh, piece, places, np.divide(force, len(places)))


def stress_at(mesh, solution, piece, places, first, second=None, upper=0.5):
    first = np.array(first, dtype=float)
    samples = Sampler(mesh)(piece, np.atleast_2d(places).astype(float))
    picked = components(first, first if second is None else np.array(second, dtype=float))
    return np.squeeze(np.einsum("...c,...cs->...s", picked, samples.stress(solution.stresses, upper)))
