"""Ways of spreading a unit load over a mesh. A pattern is a row of forces on the nodes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.mesh import Mesh
from liftbench.fea.sampling import Sampler, Samples
from liftbench.model.joints import Seat, Spot
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import point
from liftbench.units import Array, Indices, Point

Pattern: TypeAlias = sparse.csr_matrix
Region = Callable[[Array], Array]
"""The weight of each of some (n, 3) places: 0 outside the region."""
_LUMP_PITCH = 250.0
_STOUT_PLATE = 8.0
"""From this thickness, a plate's weight in lumps gives it under 1 MPa."""
_ROUND_A_BORE = 48
# Fourier series of max(cos, 0), the pressure of a pin that bears on one side
_HALF_COSINE = {0: 1 / math.pi, 1: 0.5, 2: 2 / (3 * math.pi), 4: -2 / (15 * math.pi)}


def over_volume(mesh: Mesh, piece: str, through: ArrayLike, region: Region | None = None) -> list[Pattern]:
    """Unit forces along x, y and z that act through a point, spread over a piece or a region of it."""
    blocks = mesh.blocks_of(piece)
    places, volumes = zip(*(mesh.quadrature(block) for block in blocks), strict=True)
    flat = np.concatenate([each.reshape(-1, 3) for each in places])
    weights = np.concatenate([each.ravel() for each in volumes]) * (region(flat) if region else 1)
    nodal, first = np.zeros((len(mesh.nodes), 3, 3)), 0
    forces = _balanced(flat, weights, through)
    for block, volume in zip(blocks, volumes, strict=True):
        share = forces[first : first + volume.size].reshape(*volume.shape, 3, 3)
        np.add.at(nodal, block.nodes, np.einsum("pn,epij->enij", block.type.shape(block.type.quadrature[0]), share))
        first += volume.size
    return [_row(nodal[:, :, axis].ravel()) for axis in range(3)]


def over_pieces(mesh: Mesh, sizes: Sequence[tuple[Piece, float]]) -> list[Pattern]:
    """Forces along x, y and z of the given sizes, each spread over a whole piece."""
    broad = {piece.name for piece, _ in sizes if isinstance(piece, Plate) and _is_broad(piece)}
    rows = [[size * row for row in over_volume(mesh, p.name, p.centroid)] for p, size in sizes if p.name in broad]
    if rest := [(piece, None, size) for piece, size in sizes if piece.name not in broad]:
        rows.append(in_lumps(mesh, rest))
    return [sum(axis) for axis in zip(*rows, strict=True)]


def round_box(mesh: Mesh, piece: Piece, low: Array, high: Array, reach: float = 0.0) -> list[Pattern]:
    """As `over_volume`, through the middle of a box in the piece's axes, on what is nearest to it and within reach."""

    def region(places: Array) -> Array:
        local = piece.placement.to_local(places)
        distances = np.linalg.norm(np.maximum(np.maximum(low - local, local - high), 0), axis=1)
        # A region smaller than the elements takes the nearest few points
        enough = np.partition(distances, 8)[8]
        return np.asarray(distances <= max(distances.min() + reach, enough) + 1e-6, dtype=float)

    return over_volume(mesh, piece.name, piece.placement.to_parent((low + high) / 2), region)


def in_lumps(
    mesh: Mesh, stretches: Sequence[tuple[Piece, tuple[float, float] | None, float]], through: Point | None = None
) -> list[Pattern]:
    """Forces along x, y and z of the given sizes, each spread along a stretch of a member or over a plate.

    They act on a few nodes at the members' stiff corners. A light load on every node would be no truer, and would make
    CalculiX's one factorisation many times slower. Their sum acts through their own middle, unless told otherwise.
    """
    nodes: list[Indices] = []
    weights: list[Array] = []
    moment = np.zeros(3)
    for piece, stations, size in stretches:
        if isinstance(piece, Member):
            start, end = stations or (0.0, piece.length)
            count = math.ceil((end - start) / _LUMP_PITCH)
            y, z = piece.section.width / 2, piece.section.depth / 2
            targets = [
                piece.at(x, way * y, way * z) for x in np.linspace(start, end, 2 * count + 1)[1::2] for way in (-1, 1)
            ]
            moment += size * np.array(piece.at((start + end) / 2))
        else:
            targets = _lump_places(piece)
            moment += size * np.array(piece.centroid)
        own = mesh.nodes_of(piece.name)
        nodes.append(own[cKDTree(mesh.nodes[own]).query(targets)[1]])
        weights.append(np.full(len(targets), size / len(targets)))
    loaded, total = np.concatenate(nodes), sum(size for _, _, size in stretches)
    nodal = np.zeros((len(mesh.nodes), 3, 3))
    np.add.at(nodal, loaded, total * _balanced(mesh.nodes[loaded], np.concatenate(weights), through or moment / total))
    return [_row(nodal[:, :, axis].ravel()) for axis in range(3)]


def at_nodes(mesh: Mesh, piece: str, places: Array, directions: ArrayLike) -> list[Pattern]:
    """A unit force in each direction, shared by the nodes nearest to some places."""
    own = mesh.nodes_of(piece)
    shares = np.bincount(own[cKDTree(mesh.nodes[own]).query(places)[1]], minlength=len(mesh.nodes)) / len(places)
    return [_row(np.outer(shares, direction).ravel()) for direction in np.asarray(directions)]


def over_rectangle(sampler: Sampler, piece: str, corner: Array, sides: Array, through: ArrayLike) -> list[Pattern]:
    """As `over_volume`, on a small rectangle of a face, given by a corner and its two sides."""
    shares = (np.arange(12) + 0.5) / 12
    places = (corner + shares[:, None, None] * sides[0] + shares[:, None] * sides[1]).reshape(-1, 3)
    samples, forces = sampler(piece, places), _balanced(places, np.ones(len(places)), through)
    return [_summed(samples, forces[:, :, axis]) for axis in range(3)]


def round_ring(sampler: Sampler, face: Spot, diameter: float, width: float) -> list[Pattern]:
    """Unit forces through the centre of a ring about z, and then unit moments about it, over the ring's radius."""
    turns = np.exp(1j * (np.arange(2 * _ROUND_A_BORE) + 0.5) * math.pi / _ROUND_A_BORE)
    flat = np.outer(diameter / 2 + width * np.array([-1, 0, 1]) / 3, turns).ravel()
    arms = np.column_stack([flat.real, flat.imag, np.zeros(len(flat))])
    samples, inertia = sampler(face.piece, face.point + arms), (np.abs(flat) ** 2).sum() * np.array([0.5, 0.5, 1])
    forces = [np.tile(axis / len(arms), (len(arms), 1)) for axis in np.eye(3)]
    moments = [np.cross(axis, arms) * diameter / 2 / size for axis, size in zip(np.eye(3), inertia, strict=True)]
    return [_summed(samples, each) for each in (*forces, *moments)]


def in_bore(sampler: Sampler, seat: Seat, diameter: float, orders: tuple[int, ...]) -> list[Pattern]:
    """A unit force along the pin, then radial pressures: the cosine and sine of each order round the bore."""
    angles, along = np.meshgrid(
        (np.arange(_ROUND_A_BORE) + 0.5) * math.tau / _ROUND_A_BORE, ((np.arange(6) + 0.5) / 6 - 0.5) * seat.width
    )
    angles, count = angles.ravel(), angles.size
    radial = np.column_stack([np.cos(angles), np.zeros(count), np.sin(angles)])
    samples = sampler(seat.piece, seat.point + radial * diameter / 2 + np.outer(along, (0, 1, 0)))
    waves = [wave(order * angles) for order in orders for wave in ((np.cos, np.sin) if order else (np.cos,))]
    thrust = np.tile((0, 1 / count, 0), (count, 1))
    return [_summed(samples, forces) for forces in (thrust, *(2 / count * wave[:, None] * radial for wave in waves))]


def bore_factors(force: Array, orders: tuple[int, ...]) -> Array:
    """(..., pattern): the multiples of `in_bore` that make a (..., 3) force bear on one side of the bore."""
    size, angle = np.hypot(force[..., 0], force[..., 2]), np.arctan2(force[..., 2], force[..., 0])
    factors = [force[..., 1]]
    for order in orders:
        factors += [
            2 * _HALF_COSINE[order] * size * wave(order * angle) for wave in (np.cos, np.sin)[: 1 + bool(order)]
        ]
    return np.stack(factors, axis=-1)


def _lump_places(plate: Plate) -> list[Point]:
    corners = plate.outline.polygon()
    low, sides = corners.min(axis=0), np.ptp(corners, axis=0)
    xs, ys = ((np.arange(count) + 0.5) / count for count in np.ceil(sides / _LUMP_PITCH))
    if len(xs) * len(ys) == 1:
        return [plate.centroid]
    return [point(plate.placement.to_parent((*(low + sides * (x, y)), 0))) for x in xs for y in ys]


def _is_broad(plate: Plate) -> bool:
    """A force on one node would put a false peak into it."""
    return plate.thickness < _STOUT_PLATE and np.ptp(plate.outline.polygon(), axis=0).max() > _LUMP_PITCH


def _balanced(places: Array, weights: Array, through: ArrayLike) -> Array:
    """(place, 3, direction): forces in proportion to the weights, tilted so that their sum acts through a point."""
    shares = weights / weights.sum()
    arms = places - shares @ places
    spread = np.einsum("p,pi,pj->ij", shares, arms, arms)
    moments = np.cross(through - shares @ places, np.eye(3))
    tilts = np.linalg.lstsq(np.trace(spread) * np.eye(3) - spread, moments.T, rcond=1e-9)[0].T
    return np.asarray(shares[:, None, None] * (np.eye(3) + np.cross(tilts, arms[:, None]).swapaxes(1, 2)))


def _summed(samples: Samples, forces: Array) -> Pattern:
    spread = samples.movement(forces)
    columns, slots = np.unique(spread.indices, return_inverse=True)
    return _row(np.bincount(slots, spread.data).astype(float), columns, spread.shape[1])


def _row(forces: Array, columns: Indices | None = None, width: int = 0) -> Pattern:
    """Of the forces on all freedoms, or on some columns of a row so wide."""
    used = np.flatnonzero(np.abs(forces) > 1e-9 * np.abs(forces).max())
    entries = (forces[used], used if columns is None else columns[used], [0, len(used)])
    return sparse.csr_matrix(entries, (1, width or len(forces)))
