"""Ways of spreading a unit load over a mesh. A pattern is a row of forces on the freedoms."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from liftbench.catalog.bolts import Bolt
from liftbench.fea.mesh import Mesh
from liftbench.fea.sampling import Sampler, Samples
from liftbench.model.joints import Seat
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import Placement
from liftbench.units import Array, Point

Pattern: TypeAlias = sparse.csr_matrix
Region = Callable[[Array], Array]
"""The weight of each of some (n, 3) places: 0 outside the region."""
_ROUND_A_BORE = 48
_PER_ELEMENT = 5
"""Samples along an element. With two, the stress in a bore scatters by a fifth."""
# Fourier series of max(cos, 0), the pressure of a pin that bears on one side
_HALF_COSINE = {0: 1 / math.pi, 1: 0.5, 2: 2 / (3 * math.pi), 4: -2 / (15 * math.pi)}


def over_volume(mesh: Mesh, piece: str, through: ArrayLike, region: Region | None = None) -> list[Pattern]:
    """Unit forces along x, y and z that act through a point, spread over a piece or a region of it."""
    places, volumes, shares = mesh.integration(piece)
    weights = volumes * region(places) if region else volumes
    loaded = np.flatnonzero(weights)
    rows = shares[loaded]
    vertices = np.flatnonzero(np.bincount(rows.indices))
    forces = rows[:, vertices].T @ _balanced(places[loaded], weights[loaded], through).reshape(-1, 9)
    freedoms = (3 * vertices[:, None] + np.arange(3)).ravel()
    return [sparse.csr_matrix((each, freedoms, [0, len(each)]), (1, mesh.size)) for each in forces.reshape(-1, 3).T]


def over_pieces(mesh: Mesh, sizes: Sequence[tuple[Piece, float]]) -> list[Pattern]:
    """Forces along x, y and z of the given sizes, each spread over a whole piece."""
    rows = [[size * row for row in over_volume(mesh, piece.name, piece.centroid)] for piece, size in sizes]
    return [sum(axis) for axis in zip(*rows, strict=True)]


def over_stretches(mesh: Mesh, piece: str, centres: Array, loads: Array) -> Pattern:
    """A row for each of the (load, centre, 6) forces and moments. Each is spread over what is nearest to its centre."""
    places, volumes, shares = mesh.integration(piece)
    nearest = np.linalg.norm(places[:, None] - centres, axis=2).argmin(axis=1)
    forces = np.zeros((len(places), 3, len(loads)))
    for index, centre in enumerate(centres):
        own = np.flatnonzero(nearest == index)
        forces[own] = _balanced(places[own], volumes[own], centre, couples=True) @ loads[:, index].T
    vertices = np.flatnonzero(np.bincount(shares.indices))
    rows = (shares[:, vertices].T @ forces.reshape(len(places), -1)).reshape(-1, len(loads)).T
    freedoms = np.tile((3 * vertices[:, None] + np.arange(3)).ravel(), len(loads))
    return sparse.csr_matrix(
        (rows.ravel(), freedoms, rows.shape[1] * np.arange(len(loads) + 1)), (len(loads), mesh.size)
    )


def along_member(
    mesh: Mesh, member: Member, stations: tuple[float, float], through: Point | None = None
) -> list[Pattern]:
    """As `over_volume`, on a stretch of a member. They act through its middle, unless told otherwise."""

    def region(places: Array) -> Array:
        along = member.placement.to_local(places)[:, 0]
        distances = np.maximum(np.maximum(stations[0] - along, along - stations[1]), 0)
        return np.asarray(distances <= distances.min() + 1.0, dtype=float)

    return over_volume(mesh, member.name, through or member.at(sum(stations) / 2), region)


def round_box(mesh: Mesh, piece: Piece, low: Array, high: Array, reach: float = 0.0) -> list[Pattern]:
    """As `over_volume`, through the middle of a box in the piece's axes, on what is nearest to it and within reach."""

    def region(places: Array) -> Array:
        local = piece.placement.to_local(places)
        distances = np.linalg.norm(np.maximum(np.maximum(low - local, local - high), 0), axis=1)
        # A region smaller than the elements takes the nearest few points
        enough = np.partition(distances, 8)[8]
        return np.asarray(distances <= max(distances.min() + reach, enough) + 1e-6, dtype=float)

    return over_volume(mesh, piece.name, piece.placement.to_parent((low + high) / 2), region)


def at_nodes(mesh: Mesh, piece: str, places: Array, directions: ArrayLike) -> list[Pattern]:
    """A unit force in each direction, shared by the nodes nearest to some places."""
    own = mesh.nodes_of(piece)
    nearest = mesh.at_nodes(own[np.linalg.norm(mesh.nodes[own] - places[:, None], axis=2).argmin(axis=1)])
    return list(sparse.csr_matrix(np.tile(directions, len(places)) / len(places)) @ nearest)


def over_rectangle(sampler: Sampler, piece: str, corner: Array, sides: Array, through: ArrayLike) -> list[Pattern]:
    """As `over_volume`, on a small rectangle of a face, given by a corner and its two sides."""

    def spread(first: Array, second: Array) -> Array:
        return np.asarray(corner + np.column_stack([first, second]) @ sides)

    samples, *shares = _sampled(sampler, piece, spread, list(np.linalg.norm(sides, axis=1)), (8, 8))
    forces = _balanced(spread(*shares), np.ones(len(shares[0])), through)
    return list(_summed(samples, np.moveaxis(forces, 2, 0)))


def round_ring(sampler: Sampler, piece: str, axes: Placement, diameter: float, width: float) -> list[Pattern]:
    """Unit forces through the centre of a ring about the z of some axes, and then unit moments about it."""

    def spread(around: Array, across: Array) -> Array:
        return axes.to_parent(_radial(around)[:, [0, 2, 1]] * (diameter / 2 + width * (across[:, None] - 0.5)))

    samples, *shares = _sampled(sampler, piece, spread, (math.pi * diameter, width), (2 * _ROUND_A_BORE, 3))
    return _wrenches(samples, spread(*shares), axes.origin)


def under_washers(sampler: Sampler, piece: str, axes: Placement, places: Array, bolt: Bolt) -> list[Pattern]:
    """The same, on the washers of bolts."""
    radii = bolt.hole / 2 + (bolt.washer - bolt.hole) / 2 * _middles(3)
    ring = axes.turn(np.multiply.outer(radii, _radial(_middles(_ROUND_A_BORE))[:, [0, 2, 1]]).reshape(-1, 3))
    points = (places[:, None] + ring).reshape(-1, 3)
    return _wrenches(sampler(piece, points), points, axes.origin)


def in_bore(sampler: Sampler, seat: Seat, diameter: float, orders: tuple[int, ...], tilted: bool) -> list[Pattern]:
    """A unit force along the pin, then the cosine and sine of each order of radial pressure, then any unit moments."""

    def spread(around: Array, across: Array) -> Array:
        return seat.axes.to_parent(_radial(around) * diameter / 2 + np.outer(across - 0.5, (0, seat.width, 0)))

    samples, around, across = _sampled(
        sampler, seat.piece, spread, (math.pi * diameter, seat.width), (_ROUND_A_BORE, 6)
    )
    angles, count, radial = math.tau * around, len(around), seat.axes.turn(_radial(around))
    waves = [wave(order * angles) for order in orders for wave in ((np.cos, np.sin) if order else (np.cos,))]
    thrust = np.tile(np.divide(seat.axis, count), (count, 1))
    patterns = list(_summed(samples, np.array([thrust, *(2 / count * wave[:, None] * radial for wave in waves)])))
    return patterns + (_wrenches(samples, spread(around, across), seat.point)[3:] if tilted else [])


def bore_factors(force: Array, orders: tuple[int, ...]) -> Array:
    """(..., pattern): the multiples of `in_bore` that make a force, in the seat's axes, bear on one side."""
    size, angle = np.hypot(force[..., 0], force[..., 2]), np.arctan2(force[..., 2], force[..., 0])
    factors = [force[..., 1]]
    for order in orders:
        factors += [
            2 * _HALF_COSINE[order] * size * wave(order * angle) for wave in (np.cos, np.sin)[: 1 + bool(order)]
        ]
    return np.stack(factors, axis=-1)


def _wrenches(samples: Samples, places: Array, through: Point) -> list[Pattern]:
    return list(_summed(samples, np.moveaxis(_balanced(places, np.ones(len(places)), through, couples=True), 2, 0)))


def _balanced(places: Array, weights: Array, through: ArrayLike, couples: bool = False) -> Array:
    """(place, 3, direction): forces in proportion to the weights, tilted so that their sum acts through a point.

    With `couples`, three more directions are unit moments.
    """
    shares = weights / weights.sum()
    arms = places - shares @ places
    spread = np.einsum("p,pi,pj->ij", shares, arms, arms)
    moments = np.vstack([np.cross(through - shares @ places, np.eye(3)), np.eye(3 * couples, 3)])
    tilts = np.linalg.lstsq(np.trace(spread) * np.eye(3) - spread, moments.T, rcond=1e-9)[0].T
    return np.asarray(shares[:, None, None] * (np.eye(3, len(tilts)) + np.cross(tilts, arms[:, None]).swapaxes(1, 2)))


def _sampled(
    sampler: Sampler,
    piece: str,
    spread: Callable[[Array, Array], Array],
    lengths: Sequence[float],
    least: Sequence[int],
) -> tuple[Samples, Array, Array]:
    """Samples that stand for a pressure, so close that even the smallest element under it takes it as even.

    `spread` takes shares of two lengths to places. With the samples come their shares.
    """
    counts = np.array(least)
    for _ in range(2):
        first, second = (each.ravel() for each in np.meshgrid(*map(_middles, counts), indexing="ij"))
        samples = sampler(piece, spread(first, second))
        spans = np.linalg.norm(samples.spans, axis=2)
        needed = np.clip(_PER_ELEMENT * np.array(lengths) / spans[spans > 0].min(), least, 8 * np.array(least)).astype(
            int
        )
        if (needed <= counts).all():
            break
        counts = needed
    return samples, first, second


def _radial(turns: Array) -> Array:
    """About y."""
    return np.column_stack([np.cos(math.tau * turns), np.zeros(len(turns)), np.sin(math.tau * turns)])


def _middles(count: int) -> Array:
    return np.asarray((np.arange(count) + 0.5) / count)


def _summed(samples: Samples, forces: Array) -> Pattern:
    """Of the (load, sample, 3) forces."""
    loads, count, _ = forces.shape
    weights = sparse.csr_matrix(
        (np.ones(loads * count), np.tile(np.arange(count), loads), count * np.arange(loads + 1))
    )
    return samples.work(weights, forces.reshape(-1, 3))
