"""Carries a part's solution over to a finer mesh, and solves it again round the new elements."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from liftbench.fea.builtin.zone import solve_zone
from liftbench.fea.mesh import Mesh
from liftbench.fea.model import grown
from liftbench.fea.prepare import Excerpt, prepare
from liftbench.fea.results import PartResult
from liftbench.units import Mask


def on_finer_mesh(result: PartResult, mesh: Mesh, margin: float) -> PartResult:
    """It uses the result up. Beyond the margin round the new nodes, what they change is taken to have died away."""
    coarse, solution = result.prepared.mesh, result.solution
    nodes = _zone(mesh, len(coarse.nodes), margin)
    prepared = prepare(result.prepared.given, mesh, Excerpt(result.welds_on(nodes), nodes, result.prepared.loads))
    zone = np.ones(len(mesh.free), bool)
    zone[: len(coarse.free)] = nodes[coarse.free % len(coarse.nodes)]
    movements, stresses = grown(solution.movements, mesh.size), grown(solution.stresses, len(mesh.point_nodes))
    return PartResult.of(
        prepared, solve_zone(prepared.model, prepared.loads.solved_on(zone), zone, movements, stresses), result
    )


def _zone(mesh: Mesh, old: int, margin: float) -> Mask:
    """The nodes near any after the first `old` ones, and those of the elements that have such a node."""
    near, tree = np.ones(len(mesh.nodes), bool), cKDTree(mesh.nodes[old:])
    near[:old] = tree.query(mesh.nodes[:old], distance_upper_bound=margin, eps=0.2)[0] < np.inf
    for block in mesh.blocks:
        near[block.nodes[block.nodes.max(axis=1) >= old]] = True
    return near
