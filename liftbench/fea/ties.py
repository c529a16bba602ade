"""Welds as ties that stay true however far a joint turns, for an analysis with large deflection.

The springs of `joining.py` take a finite turn for a stretch of the bead. A tie joins two points that coincide, each
carried by one piece, so no rigid movement stretches it.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from liftbench.fea.joining import Springs
from liftbench.fea.mesh import by_axis
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import Segments
from liftbench.frame.plates import WELD_STIFFNESS
from liftbench.model.parts import Part
from liftbench.units import Array

_TIES = 2
"""Of a segment: one on the middle of each leg."""


def weld_ties(part: Part, sampler: Sampler, welds: Sequence[Segments]) -> Springs:
    """For each weld in turn: (segment, tie, axis)."""
    springs = Springs(sparse.csr_matrix((0, sampler.mesh.size)), np.zeros(0))
    for segments in welds:
        weld, sections = segments.weld, segments.middles
        legs = np.stack([sections.branch_legs, sections.base_legs], axis=1)
        places = (sections.roots[:, None] + weld.leg / 2 * legs).reshape(-1, 3)
        stretch = _carried(sampler, weld.branch, places) - _carried(sampler, weld.base, places)
        stiffness = WELD_STIFFNESS * part.piece(weld.base).material.young * segments.lengths / _TIES
        springs += Springs(by_axis(stretch.tocsr()), stiffness.repeat(3 * _TIES))
    return springs


def line_forces(welds: Sequence[Segments], forces: Array) -> list[Array]:
    """From the ties' forces to the size of the force in each segment of each weld, in N/mm, over its window."""
    each_weld = np.split(forces, np.cumsum([3 * _TIES * len(each.lengths) for each in welds]))
    return [
        np.asarray(each.means() @ (np.linalg.norm(own.reshape(-1, _TIES, 3).sum(axis=1), axis=1) / each.lengths))
        for each, own in zip(welds, each_weld, strict=False)
    ]


def _carried(sampler: Sampler, piece: str, places: Array) -> sparse.csr_matrix:
    """(place, free vertex): the movement of the piece's nearest element, carried on in a straight line to each."""
    samples, mesh = sampler(piece, places), sampler.mesh
    weights = samples.functions + np.einsum("svi,si->sv", samples.gradients, samples.offsets)
    starts = weights.shape[1] * np.arange(len(places) + 1)
    rows = sparse.csr_matrix((weights.ravel(), samples.vertices.ravel(), starts), (len(places), 3 * len(mesh.nodes)))
    return (rows @ mesh.ties).tocsr()
