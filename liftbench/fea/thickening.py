"""Thicker walls on the same mesh, so that what they change can be told from a mesh's scatter."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from liftbench.fea.mesh import Mesh


def thickened(mesh: Mesh, pieces: Collection[str], factor: float) -> Mesh:
    """The shells of some pieces grow about their mid-surfaces. Their weight stays, so the loads still balance."""
    scales, lineages = np.ones(len(mesh.true_nodes)), []
    for each in mesh.lineages:
        if each.piece.name in pieces and each.type.is_shell:
            scales[each.rows] = factor
            lighter = replace(each.piece.material, density=each.piece.material.density / factor)
            each = replace(each, piece=replace(each.piece, material=lighter), thickness=factor * each.thickness)
        lineages.append(each)
    return replace(mesh, true_fibres=mesh.true_fibres * scales[:, None], lineages=tuple(lineages))
