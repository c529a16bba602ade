"""The stresses that the checks read, as linear sums over the stress points: weld toes, bores and panels."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.elements import cross
from liftbench.fea.joining import SAMPLES, Segments
from liftbench.fea.sampling import Sampler, group_sums
from liftbench.model.joints import Seat
from liftbench.model.parts import Panel, Part
from liftbench.model.placement import unit
from liftbench.model.welds import Weld
from liftbench.units import Array, Mask

# IIW surface extrapolation to the toe: distances in wall thicknesses, and their weights
TOE_READINGS = ((0.4, 1.67), (1.0, -0.67))
_THICKEST_WALL = 10.0
"""A thicker wall is read as near to the toe as this one, which is on the safe side and stays on a small lug."""
_ROUND_A_BORE = 36
_SHORTEST_CELL = 60.0


@dataclass(frozen=True)
class Probe:
    """Some stresses at each of some places; the rows run over places first."""

    places: Array
    rows: sparse.csr_matrix


def reading_wall(part: Part, piece: str) -> float:
    return min(part.piece(piece).thickness, _THICKEST_WALL)


def near_welds(part: Part, sampler: Sampler) -> Mask:
    """Whether each stress point lies under a weld or within a wall of its toe, where `toe_probe` speaks for it."""
    mesh = sampler.mesh
    near = np.zeros(len(mesh.nodes), dtype=bool)
    for weld in part.welds:
        roots = [run.sample(np.linspace(0, run.length, math.ceil(run.length / 2) + 1))[0] for run in weld.runs]
        tree = cKDTree(np.concatenate(roots))
        for piece in (weld.branch, weld.base):
            nodes, shell = mesh.nodes_of(piece), mesh.blocks_of(piece)[0].type.is_shell
            # A solid is read on the welded face alone, so its far face must not be passed over
            reach = math.hypot(weld.leg + reading_wall(part, piece), shell * part.piece(piece).thickness / 2)
            near[nodes] |= tree.query(mesh.nodes[nodes], distance_upper_bound=reach)[0] < reach
    return near[mesh.point_nodes]


def toe_probe(part: Part, sampler: Sampler, segments: Segments, piece: str, *, behind: bool = False) -> Probe | None:
    """Structural stress at the toe on one piece, averaged along each segment and across each end of a run.

    It gives the stress across the toe, along it and in shear, on the welded face and then on the other. `behind` reads
    the same distance on the root's other side instead, wherever the piece goes on there.
    """
    weld = segments.weld
    legs = (segments.branch_legs, segments.base_legs)
    across, outward = legs if piece == weld.branch else legs[::-1]
    toes: Array = segments.roots + weld.leg * across * (-1 if behind else 1)
    if behind:
        across = -across
    else:
        toes, across, outward = (
            np.concatenate(both) for both in zip((toes, across, outward), _ends(weld, piece), strict=True)
        )
    wall = reading_wall(part, piece)
    readings = sampler(piece, np.reshape([toes + distance * wall * across for distance, _ in TOE_READINGS], (-1, 3)))
    on_piece = (readings.stray.reshape(len(TOE_READINGS), -1, SAMPLES)[0] < wall / 2).all(axis=1)
    # The toe on a short stub is read at the stub's edge
    keep = on_piece | (not behind and np.arange(len(toes)) < len(segments.lengths))
    if not keep.any():
        return None
    toes, across, outward = (each[keep].reshape(-1, 3) for each in (toes, across, outward))
    count, along = len(toes), np.tile(cross(across, outward), (len(TOE_READINGS), 1))
    kept = np.flatnonzero(np.tile(np.repeat(keep, SAMPLES), len(TOE_READINGS)))
    samples, outward = readings.take(kept), np.tile(outward, (len(TOE_READINGS), 1))
    # On a curved wall the direction across the toe follows the wall
    leaving = cross(samples.normals, along)
    normal = np.where(np.linalg.norm(leaving, axis=1, keepdims=True) > 0.5, leaving, cross(outward, along))
    normal = unit(normal * np.where(np.einsum("si,si->s", samples.normals, outward) < 0, -1, 1)[:, None])
    welded = (samples.height >= 0).astype(float)
    # Laid out as (segment, face, stress, reading, sample), so that each row of the probe is a sum of neighbours
    order = np.arange(len(kept)).reshape(len(TOE_READINGS), -1, SAMPLES).swapaxes(0, 1)[:, None, None]
    face, stress = np.arange(2)[:, None, None, None], np.arange(3)[:, None, None]
    order, face, stress = (each.ravel() for each in np.broadcast_arrays(order, face, stress))
    first, second = np.array([normal, along, normal]), np.array([normal, along, along])
    rows = samples.take(order).stress(first[stress, order], second[stress, order], np.abs(face - welded[order]))
    weights = np.repeat([weight / SAMPLES for _, weight in TOE_READINGS], SAMPLES)
    mean = group_sums(np.tile(weights, (6 * count // SAMPLES, 1)))
    return Probe(toes.reshape(-1, SAMPLES, 3).mean(axis=1), mean @ rows)


def bore_probe(sampler: Sampler, seat: Seat, diameter: float) -> Probe:
    """Hoop stress round a bore, in the middle of the seat and at both its edges."""
    angles = np.tile(np.arange(_ROUND_A_BORE) * math.tau / _ROUND_A_BORE, 3)
    radial = np.column_stack([np.cos(angles), np.zeros(len(angles)), np.sin(angles)])
    places = seat.point + radial * diameter / 2 + np.outer(np.repeat([-0.5, 0, 0.5], _ROUND_A_BORE), (0, seat.width, 0))
    samples, hoop = sampler(seat.piece, places), np.cross(radial, (0, 1, 0))
    return Probe(places, samples.stress(hoop, hoop, (samples.height >= 0).astype(float)))


def panel_sides(panel: Panel) -> tuple[float, float]:
    """The panel's length and width as the checks take them: a panel held all round is turned to lie lengthwise."""
    return (panel.width, panel.length) if _turned(panel) else (panel.length, panel.width)


def panel_probe(sampler: Sampler, panel: Panel) -> Probe | None:
    """Membrane stress in cells about as long as the panel is wide, which is the size of a buckle.

    It gives the lengthwise stress at both edges by a straight-line fit, the mean shear, and the mean stress across.
    """
    length, width = panel_sides(panel)
    along, across = (np.array(panel.placement.axes[axis]) for axis in ((1, 0) if _turned(panel) else (0, 1)))
    cells = max(1, math.ceil(length / max(width, _SHORTEST_CELL)))
    line, weights = np.polynomial.legendre.leggauss(5)
    u, v = (each.ravel() for each in np.meshgrid((line + 1) / 2, (line + 1) / 2))
    distances = (np.arange(cells)[:, None] + u) * length / cells
    places = panel.placement.origin + distances[..., None] * along + (v * width)[:, None] * across
    samples = sampler(panel.piece, places.reshape(-1, 3))
    shares = np.outer(weights, weights).ravel() * (samples.stray.reshape(cells, -1) < 1)
    keep = shares.sum(axis=1) > 1
    if not keep.any():
        return None
    shares = shares / np.maximum(shares.sum(axis=1, keepdims=True), 1e-9)
    middle = (shares @ v)[:, None]
    slope = shares * (v - middle) / np.maximum((shares * (v - middle) ** 2).sum(axis=1, keepdims=True), 1e-9)
    direct, mean = samples.stress(along, along, 0.5), group_sums(shares)
    rows = [group_sums(shares + (edge - middle) * slope) @ direct for edge in (0, 1)]
    rows += [mean @ samples.stress(along, across, 0.5), mean @ samples.stress(across, across, 0.5)]
    return Probe(places.mean(axis=1)[keep], _interleaved([row[keep] for row in rows]))


def _turned(panel: Panel) -> bool:
    return panel.width > panel.length and not panel.outstand


def _ends(weld: Weld, piece: str) -> tuple[Array, Array, Array]:
    """Toes beyond the ends of the open runs, with the direction away from each and the piece's outward normal."""
    rows = []
    for run in weld.runs:
        if not run.closed:
            first, last = run.chords[0], run.chords[-1]
            for chord, end, other in ((first, first.start, first.end), (last, last.end, last.start)):
                leg, outward = (chord.branch_leg, chord.base_leg)[:: 1 if piece == weld.branch else -1]
                away = unit(np.subtract(end, other))
                toes = end + weld.leg * (away + np.outer((np.arange(SAMPLES) + 0.5) / SAMPLES, leg))
                rows.append([toes, np.tile(away, (SAMPLES, 1)), np.tile(outward, (SAMPLES, 1))])
    toes, away, outward = np.moveaxis(np.reshape(rows, (-1, 3, SAMPLES, 3)), 1, 0)
    return toes, away, outward


def _interleaved(rows: list[sparse.csr_matrix]) -> sparse.csr_matrix:
    order = np.arange(len(rows) * rows[0].shape[0]).reshape(len(rows), -1).T.ravel()
    return sparse.vstack(rows).tocsr()[order]
