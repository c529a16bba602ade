"""A test bench: parts meshed by the product, then held and loaded by hand."""

import numpy as np
from frames import STEEL
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.joining import Springs
from liftbench.fea.mesh import join
from liftbench.fea.mesher import MeshJob
from liftbench.fea.meshing import mesh_parts, mesh_pieces
from liftbench.fea.sampling import Sampler
from liftbench.fea.settings import Settings
from liftbench.fea.sizing import Sizes
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement
from liftbench.runtime.progress import quiet


def plate(length, width, thickness, holes=(), name="plate", material=STEEL, placement=None, solid=False):
    """Centred on its origin."""
    outline = rectangle(-length / 2, -width / 2, length / 2, width / 2)
    return Plate(name, thickness, material, placement or Placement(), outline, tuple(holes), solid)


def sure(result):
    if isinstance(result, ToolError):
        raise result
    return result


def meshed(part, fineness="normal"):
    """The mesh and sizes that a study would use."""
    return sure(mesh_parts([part], Settings(mesh=fineness), quiet)[part.name])


def meshed_evenly(piece, size, boxes=(), growth=0.5):
    job = MeshJob.of(piece, Sizes(size, size, growth, 16, boxes=boxes))
    return join([(piece, sure(mesh_pieces([job], Settings(), quiet)[job]))])


def held(mesh, nodes, axes, stiffness=1e9):
    """Stiff springs to the ground on some freedoms of some nodes."""
    columns = (3 * np.flatnonzero(nodes)[:, None] + np.array(axes)).ravel()
    stretch = sparse.csr_matrix(
        (np.ones(len(columns)), (range(len(columns)), columns)), (len(columns), mesh.nodes.size)
    )
    return Springs(stretch, np.full(len(columns), stiffness))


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
    rows = samples.stress(first, first if second is None else np.array(second, dtype=float), upper)
    return np.squeeze(rows @ solution.stresses.reshape(len(solution.stresses), -1).T)
