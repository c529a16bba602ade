"""Welds as springs between the meshes of two pieces.

Each segment has the stiffness of its bead, which bears on the faces of both pieces over its two legs. So the meshes
need not match, and no force acts on a point or a line.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.bead import ORDERS, Modes
from liftbench.fea.elements import cross
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import Segments
from liftbench.fea.surfaces import under_leg
from liftbench.model.parts import Part
from liftbench.model.placement import unit
from liftbench.model.welds import Weld
from liftbench.units import Array, Indices

_FEWEST, _MOST = 3, 16
"""Samples along a segment, and across a leg."""


@dataclass(frozen=True)
class Springs:
    """Each row of `stretch` takes the freedoms' movements to one spring's."""

    stretch: sparse.csr_matrix
    stiffness: Array

    def __add__(self, other: Springs) -> Springs:
        return Springs(sparse.vstack([self.stretch, other.stretch]).tocsr(), np.append(self.stiffness, other.stiffness))

    @property
    def scaled(self) -> sparse.csr_matrix:
        """The stretch, times the root of the stiffness."""
        return (sparse.diags(np.sqrt(self.stiffness)) @ self.stretch).tocsr()

    def forces(self, movements: Array) -> Array:
        """(spring, solve)."""
        return np.asarray(self.stretch @ movements * self.stiffness[:, None])

    def __len__(self) -> int:
        return len(self.stiffness)


class _FaceSamples(NamedTuple):
    """The samples on a face of a weld, segment by segment."""

    segments: Indices
    firsts: Indices
    along: Array
    across: Array
    """Shares of the segment's length, and of the face's width."""
    weights: Array

    def total(self, values: Array) -> Array:
        """From (..., sample, 3) to (..., segment, 3)."""
        return np.asarray(np.add.reduceat(values, self.firsts, axis=-2))


class _Bearing(NamedTuple):
    """How some springs bear on one face. All but `places` run over pairs of a spring and a sample."""

    weld: Weld
    places: Array
    rows: Indices
    samples: Indices
    forces: Array
    couples: Array


def weld_springs(part: Part, sampler: Sampler, welds: tuple[Segments, ...]) -> Springs:
    """For each weld in turn: each of its springs in all the segments. The two along the bead come last."""
    bearings: dict[str, list[_Bearing]] = {}
    stiffness, count = [np.zeros(0)], 0
    for segments in welds:
        weld, lengths = segments.weld, segments.lengths
        young, bars = part.piece(weld.base).material.young, count + segments.spring_count - 2 * len(lengths)
        for layer, (modes, widths) in enumerate(segments.layers):
            grid = _grid(segments, np.abs(widths).max())
            for face, bearing in enumerate(_bearings(part, segments, grid, modes, widths, count)):
                whole = bearing if layer else _with_bar(bearing, segments, grid, bars + face * len(lengths))
                bearings.setdefault((weld.base, weld.branch)[face], []).append(whole)
            stiffness.append(young * np.outer(modes.stiffness, lengths).ravel())
            count += len(stiffness[-1])
        spans = (lengths + lengths[segments.following]) / 2
        stiffness.append(np.tile(young * weld.leg**2 / 4 / spans, 2))
        count += len(stiffness[-1])
    stretch = sparse.csr_matrix((count, sampler.mesh.size))
    for piece, own in bearings.items():
        stretch += _stretch(sampler, piece, own, count)
    return Springs(stretch, np.concatenate(stiffness))


def _stretch(sampler: Sampler, piece: str, bearings: list[_Bearing], count: int) -> sparse.csr_matrix:
    _, places, rows, columns, forces, couples = zip(*bearings, strict=True)
    samples, starts = sampler(piece, np.concatenate(places)), np.cumsum([0, *map(len, places)])
    astray = np.maximum.reduceat(np.linalg.norm(samples.offsets, axis=1) - 2 * samples.thickness, starts[:-1])
    for each, distance in zip(bearings, astray, strict=True):
        if distance > 2 * each.weld.leg:
            raise ToolError(f"The weld {each.weld.name} does not lie on the mesh of {piece}.")
    all_rows, all_columns = (
        np.concatenate(rows),
        np.concatenate([start + each for start, each in zip(starts, columns, strict=False)]),
    )
    order = np.argsort(all_rows, kind="stable")
    entries = (np.ones(len(order)), all_columns[order], np.searchsorted(all_rows[order], np.arange(count + 1)))
    return samples.work(
        sparse.csr_matrix(entries, (count, starts[-1])), np.concatenate(forces)[order], np.concatenate(couples)[order]
    )


def _grid(segments: Segments, width: float) -> _FaceSamples:
    """Closer than the nodes, or the face would give way at each sample as under a point load."""
    along, across = np.clip(
        np.ceil(1.5 * np.array([segments.lengths, width + 0 * segments.lengths]) / segments.sizes), _FEWEST, _MOST
    ).astype(int)
    counts, (shares, weights) = along * across, _gauss()
    owners, firsts = np.arange(len(counts)).repeat(counts), counts.cumsum() - counts
    row, column = np.divmod(np.arange(len(owners)) - firsts[owners], across[owners])
    first, second = (along[owners], row), (across[owners], column)
    return _FaceSamples(owners, firsts, shares[first], shares[second], weights[first] * weights[second])


def _bearings(
    part: Part, segments: Segments, grid: _FaceSamples, modes: Modes, widths: Array, first: int
) -> Iterator[_Bearing]:
    """On the base, and then on the branch."""
    weld, owners, sections = segments.weld, grid.segments, segments.sections(grid.segments, grid.along)
    axes = np.stack([sections.along, sections.branch_legs, sections.base_legs], axis=1)
    profiles = legendre.legvander(2 * grid.across - 1, ORDERS - 1) * grid.weights[:, None]
    spread = (profiles[:, :, None, None] * axes[:, None]).transpose(1, 2, 0, 3).reshape(3 * ORDERS, -1)
    # (face, spring, sample, 3)
    forces = (modes.tractions.swapaxes(0, 1).reshape(2, -1, 3 * ORDERS) @ spread).reshape(2, -1, len(owners), 3)
    arms = np.einsum("fl,sli->fsi", widths, axes[:, 1:]) * grid.across[:, None]
    # Shear along the weld has a moment, which turns with the slope of each face along the weld
    moments, legs = grid.total(cross(arms[:, None], forces).sum(axis=0)), segments.middles.branch_legs
    on_branch = (moments * legs).sum(axis=-1, keepdims=True) * legs
    slopes = (grid.weights * (grid.along - 0.5))[:, None]
    rows = (first + len(legs) * np.arange(len(moments))[:, None] + owners).ravel()
    for face, couples in enumerate((on_branch - moments, -on_branch)):
        places = sections.roots + arms[face]
        chords = grid.total(slopes * places)
        pairs = (cross(couples, chords) + weld.leg * modes.contraction[:, None, None] / 2 * chords) / (chords**2).sum(
            axis=1
        )[:, None]
        # Something is left only where a segment runs from a straight into a curve
        left = (couples - cross(chords, pairs))[:, owners] * grid.weights[:, None]
        pushes = forces[face] + slopes * pairs[:, owners]
        if (widths >= 0).all():
            piece = (weld.base, weld.branch)[face]
            towards, outward = sections.legs(weld, piece)
            floating, places = (
                places,
                under_leg(part.piece(piece), sections.roots, weld.leg * towards, outward, grid.across)[0],
            )
            left += cross(floating - places, pushes)
        loads = (each.reshape(-1, 3) for each in (pushes, left))
        yield _Bearing(
            weld,
            places,
            rows,
            np.tile(np.arange(len(owners)), len(moments)),
            *(each * (np.abs(each) > 1e-12) for each in loads),
        )


def _with_bar(bearing: _Bearing, segments: Segments, grid: _FaceSamples, first: int) -> _Bearing:
    """Half of the bead's stiffness along its length stretches with each face, from each segment to the next."""
    following, owners, samples = segments.following, grid.segments, np.arange(len(grid.segments))
    # The bars of both faces together have the bead's centroid
    weights = (2 * grid.across * grid.weights)[:, None]
    means, real = grid.total(weights * bearing.places), np.flatnonzero(following != np.arange(len(following)))
    onwards, arriving, before = np.zeros(means.shape), np.zeros(means.shape), np.zeros(len(means), int)
    onwards[real] = arriving[following[real]] = unit(means[following[real]] - means[real])
    before[following[real]] = real
    forces = np.vstack([-weights * onwards[owners], weights * arriving[owners]])
    return bearing._replace(
        rows=np.concatenate([bearing.rows, first + owners, first + before[owners]]),
        samples=np.concatenate([bearing.samples, samples, samples]),
        forces=np.vstack([bearing.forces, forces]),
        couples=np.vstack([bearing.couples, 0 * forces]),
    )


@cache
def _gauss() -> Array:
    """(shares or weights, count, point)."""
    table = np.zeros((2, _MOST + 1, _MOST))
    for count in range(1, _MOST + 1):
        table[:, count, :count] = np.array(legendre.leggauss(count)) / 2 + [[0.5], [0]]
    return table
