"""Welds as springs between the meshes of two pieces.

A weld is cut into short segments. Each passes on an even force per length, through springs on the mean slip between the
two pieces. So the meshes need not match, the force in every segment is an output, and no force acts at a point.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.sampling import Sampler, group_sums
from liftbench.fea.sizing import Sizes
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import unit
from liftbench.model.welds import Weld, WeldRun
from liftbench.units import Array

SAMPLES = 8
"""Along each segment."""
_SHORTEST_SEGMENT = 20.0
_LEAST_SEGMENTS = {True: 8, False: 2}
"""In a closed run, and in an open one."""


@dataclass(frozen=True)
class Springs:
    """Each row of `stretch` takes the nodes' movements to one spring's."""

    stretch: sparse.csr_matrix
    stiffness: Array

    def __add__(self, other: Springs) -> Springs:
        return Springs(sparse.vstack([self.stretch, other.stretch]).tocsr(), np.append(self.stiffness, other.stiffness))

    def __len__(self) -> int:
        return len(self.stiffness)


@dataclass(frozen=True)
class Segments:
    """Of one weld. Roots and legs are (segment, sample, 3)."""

    weld: Weld
    lengths: Array
    roots: Array
    branch_legs: Array
    base_legs: Array
    hinged: bool
    """Fillets on both faces of a plate take its moment as a couple, so none of it may bypass their throats."""

    @property
    def spring_count(self) -> int:
        return len(self.lengths) * (3 if self.hinged else 4)

    def line_forces(self, spring_forces: Array) -> Array:
        """(case, segment, 3): N/mm along each of `axes`, from the (case, spring) forces of this weld."""
        forces = spring_forces[:, : 3 * len(self.lengths)].reshape(len(spring_forces), 3, -1)
        return np.asarray(np.einsum("sij,cjs->csi", self.axes, forces) / self.lengths[:, None])

    @property
    def middles(self) -> Array:
        return np.asarray(self.roots.mean(axis=1))

    @property
    def axes(self) -> Array:
        """(segment, 3, 3): along the weld, along the branch's leg, and along the base's leg."""
        branch = unit(self.branch_legs.mean(axis=1))
        along = unit(np.cross(branch, self.base_legs.mean(axis=1)))
        return np.stack([along, branch, np.cross(along, branch)], axis=1)


def segment_length(weld: Weld) -> float:
    """The length over which a weld's force and the stress at its toe are averaged."""
    return max(_SHORTEST_SEGMENT, 4 * weld.throat)


def cut(part: Part, weld: Weld, sizes: Mapping[str, Sizes]) -> Segments:
    lengths, distances = [], []
    for run in weld.runs:
        breaks = _breaks(part, weld, run, sizes)
        lengths.append(np.diff(breaks))
        distances.append(run.sample(breaks[:-1, None] + lengths[-1][:, None] * (np.arange(SAMPLES) + 0.5) / SAMPLES))
    roots, branch_legs, base_legs = (np.concatenate(each) for each in zip(*distances, strict=True))
    branch = part.piece(weld.branch)
    faces = branch.placement.to_local(roots)[..., 2]
    hinged = isinstance(branch, Plate) and bool(faces.min() < 0 < faces.max())
    return Segments(weld, np.concatenate(lengths), roots, branch_legs, base_legs, hinged)


def weld_springs(part: Part, sampler: Sampler, segments: Segments) -> Springs:
    """All segments' springs along x, then y, then z, then about the weld. Their force is the branch's on the weld."""
    weld, roots = segments.weld, segments.roots.reshape(-1, 3)
    branch, base = (sampler(piece, roots) for piece in (weld.branch, weld.base))
    for name, samples in ((weld.branch, branch), (weld.base, base)):
        if np.any(np.linalg.norm(samples.offsets, axis=1) > 2.5 * samples.thickness + weld.leg):
            raise ToolError(f"The weld {weld.name} does not lie on the mesh of {name}.")
    mean = group_sums(np.full(segments.roots.shape[:2], 1 / SAMPLES))
    along = np.repeat(segments.axes[:, 0], SAMPLES, axis=0)
    slips = [branch.movement(axis) - base.movement(axis) for axis in np.eye(3)]
    slips.append(branch.rotation(along) - base.rotation(along))
    # The bead is a block as deep as its leg and as long as its throat
    material = part.piece(weld.base).material
    sliding = material.shear_modulus * weld.leg / weld.throat
    bending = material.young * weld.leg**3 / (12 * weld.throat)
    stiffness = np.outer([sliding] * 3 + [bending], segments.lengths).ravel()
    count = segments.spring_count
    return Springs(sparse.vstack([mean @ slip for slip in slips]).tocsr()[:count], stiffness[:count])


def _breaks(part: Part, weld: Weld, run: WeldRun, sizes: Mapping[str, Sizes]) -> Array:
    # More springs than the finer mesh has nodes would lock the two meshes together
    distances = np.linspace(0, run.length, math.ceil(run.length / 5) + 1)
    roots = run.sample((distances[:-1] + distances[1:]) / 2)[0]
    elements = [sizes[name].at(part.piece(name).placement.to_local(roots)) for name in (weld.branch, weld.base)]
    wanted = np.maximum(segment_length(weld), 0.8 * np.min(elements, axis=0))
    counted = np.append(0, np.cumsum(np.diff(distances) / wanted))
    count = max(round(counted[-1]), _LEAST_SEGMENTS[run.closed])
    return np.asarray(np.interp(np.linspace(0, counted[-1], count + 1), counted, distances))
