"""Decides where a mesh is refined next, and when a check's value has settled."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from liftbench.fea.refining import Targets
from liftbench.fea.segments import sections_of
from liftbench.fea.settings import Fineness
from liftbench.fea.sizing import is_solid
from liftbench.fea.surfaces import under_leg
from liftbench.fea.toes import CORNER, FURTHEST_RIM, Toes
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.units import Array, Indices

MOST_REFINEMENTS = 8
MOST_DOUBT = 1.0
"""The largest share by which a settled value may be higher: at a corner, on the first mesh. Elsewhere it is half."""
_UNDER_SHEET = 1.6
"""On the first size. Such a seam is long and lightly loaded, and the edges of Gmsh's elements follow its toe."""
_FINEST = 1.5
"""mm, away from welds. Smaller elements would feel the single forces that stand for a pressure."""
_FINEST_ROW = 0.4
"""In walls."""
_SLACK = 1.1
"""Of a size wanted: a curved element measures a little differently from place to place."""
_BEYOND_HOPE = 1.5
"""A check that is this high, for all its doubt, fails on any mesh."""


class Thoroughness(NamedTuple):
    least: float
    """A check that cannot reach this utilisation is left as it is."""
    tolerance: float
    """The most by which the last refinement may move a check, or this share of it above 1."""
    first: float
    """The size of the elements across every toe, in walls."""
    last: float
    """The same across one that is highly used."""
    outcome_only: bool = False
    """Whether a larger move will do, if another as large would leave the check on its side of 1."""


EFFORTS: dict[Fineness, Thoroughness] = {
    "coarse": Thoroughness(0.8, 0.03, 4.0, 0.6, outcome_only=True),
    "normal": Thoroughness(0.5, 0.02, 2.8, 0.4),
    "fine": Thoroughness(0.4, 0.02, 2.0, 0.28),
}


@dataclass(frozen=True)
class Spots:
    """Where on one piece a check is made, and how high it is there."""

    piece: str
    source: str
    """Tells these from the check's other spots, on any mesh."""
    places: Array
    sizes: Array
    """(place, 2): of the element, across a toe and along it."""
    walls: Array
    utilisation: Array
    doubt: Array
    """The share by which a settled value may be higher."""
    largest: float
    """The longest element that will do, over that at a toe."""
    toes: Toes | None = None
    partner: Toes | None = None
    """The weld's toes on its other piece, whose stiffness matters too."""
    rows: Sequence[Array] = ()
    """For each place of plain metal: the others that are refined with it."""

    @staticmethod
    def at(toes: Toes, source: str, utilisation: Array, partner: Toes, largest: float = 1.0) -> Spots:
        coarseness = np.maximum(toes.sizes[:, 0], toes.sizes[:, 1] / 4) / toes.walls
        doubt = np.minimum(0.14 * coarseness, MOST_DOUBT / 2) * np.where(toes.rules == CORNER, 2, 1) / largest**0.5
        source = f"{source}, {toes.weld}, {toes.piece}, {toes.behind}"
        return Spots(
            toes.piece, source, toes.places, toes.sizes, toes.walls, utilisation, doubt, largest, toes, partner
        )

    def needed(self, effort: Thoroughness) -> Array:
        """As `sizes`. Along a toe the stress changes slowly, but it peaks both ways at a weld's end or corner."""
        narrow = (self.toes.ends | (self.toes.rules == CORNER))[:, None] if self.toes else False
        return np.asarray(effort.last * self.largest * self.walls[:, None] * np.where(narrow, (0.7, 0.8), (1, 2.5)))


@dataclass
class Settling:
    """Follows the checks of one part from mesh to mesh."""

    effort: Thoroughness
    moved: dict[str, float] = field(default_factory=dict)
    """By how much the last refinement of its governing place changed each check's utilisation."""
    unsettled: dict[str, float] = field(default_factory=dict)
    """The checks that ask for more, each with the highest utilisation that the places to be refined may have."""
    _halved: dict[str, Array] = field(default_factory=dict)
    """By check: the governing place whose elements were last halved, whether across the toe or along it."""
    _earlier: dict[str, list[Spots]] = field(default_factory=dict)

    def targets(self, checks: Mapping[str, Sequence[Spots]]) -> tuple[dict[str, Targets], set[str]]:
        """By piece, and empty once all have settled. With them come the pieces whose plain metal asks for some."""
        wanted: dict[str, list[Targets]] = {}
        self.unsettled, plain = {}, set()
        for name, all_spots in checks.items():
            for spots, chosen, sizes in self._for_check(name, all_spots):
                ceiling = float((spots.utilisation * (1 + spots.doubt))[chosen].max())
                self.unsettled[name] = max(ceiling, self.unsettled.get(name, 0.0))
                plain |= set() if spots.toes else {spots.piece}
                for piece, targets in _targets(spots, chosen, sizes):
                    wanted.setdefault(piece, []).append(targets)
        return {piece: Targets.joined(each) for piece, each in wanted.items()}, plain

    def _for_check(self, name: str, all_spots: Sequence[Spots]) -> Iterator[tuple[Spots, Indices, Array]]:
        top = max(all_spots, key=lambda each: each.utilisation.max())
        index, effort, earlier = int(top.utilisation.argmax()), self.effort, self._earlier.setdefault(name, [])
        value, tolerance = float(top.utilisation[index]), effort.tolerance * max(top.utilisation[index], 1)
        self.moved.pop(name, None)
        halved = np.linalg.norm(self._halved.get(name, np.inf) - top.places[index]) < top.walls[index]
        if (before := _before(earlier, top, index, either_way=bool(halved))) is not None:
            self.moved[name] = value - before
        earlier += [replace(each, toes=None, partner=None) for each in all_spots if each.utilisation.max() > 0.2]
        if not value < _BEYOND_HOPE * (1 + top.doubt[index]):
            return
        moved, fine = (
            abs(self.moved.get(name, np.inf)),
            top.sizes[index, 0] <= 1.05 * _SLACK * top.needed(effort)[index, 0],
        )
        allowed = max(tolerance, effort.outcome_only * abs(value - 1))
        halving = fine and moved > allowed and value > effort.least - tolerance
        if halving:
            self._halved[name] = top.places[index]
        for spots in all_spots:
            # A rival that can only just pass the governing place would move the check by too little to matter
            rivals = spots.utilisation * (1 + spots.doubt) >= max(value + min(tolerance, 0.15) / 3, effort.least)
            wanted, peaks = _SLACK * spots.needed(effort), _is_peak(spots)
            wanted[~peaks, 1] = np.inf
            coarse = rivals & (spots.sizes > 1.05 * wanted).any(axis=1)
            if halving:
                halved = 0.6 * np.maximum(spots.sizes, top.sizes[index] * spots.walls[:, None] / top.walls[index])
                close = spots.utilisation >= value - min(moved, 0.06 * value)
                close &= spots.sizes[:, 0] / spots.walls > 0.7 * top.sizes[index, 0] / top.walls[index]
                wanted[close] = np.minimum(wanted, np.where(np.isinf(wanted), np.inf, halved))[close]
                coarse |= close
            if coarse.any():
                yield spots, np.flatnonzero(coarse), wanted[coarse]


def row_beside_weld(part: Part, piece: Piece, place: Array) -> Array:
    """The places that lie beside a straight weld as this one does, if it is within a thick wall of the bead.

    A short stretch that is refined there sheds load onto the coarser ones at its ends, and the peak would only move on.
    In a thinner wall, no node so near to a weld is checked.
    """
    for weld in (
        each for each in part.welds if piece.name in (each.branch, each.base) and piece.thickness > FURTHEST_RIM
    ):
        for chord in (each.chords[0] for each in weld.runs if len(each.chords) == 1):
            start, span = np.array(chord.start), np.subtract(chord.end, chord.start)
            share = np.clip((place - start) @ span / (span @ span), 0, 1)
            if np.linalg.norm(place - start - share * span) < weld.leg + 1.5 * piece.thickness:
                count = math.ceil(np.linalg.norm(span) / (_FINEST_ROW * piece.thickness)) + 1
                return np.asarray(place + np.outer(np.linspace(0, 1, count) - share, span))
    return np.empty((0, 3))


def first_targets(part: Part, effort: Thoroughness) -> dict[str, Targets]:
    """Along every toe on a shell. On larger elements a toe may show only a quarter of its stress."""
    wanted: dict[str, list[Targets]] = {}
    for weld in part.welds:
        under_sheet = any(panel.piece in (weld.branch, weld.base) for panel in part.sheet_panels)
        for piece in (each for each in map(part.piece, (weld.branch, weld.base)) if not is_solid(each)):
            size = effort.first * (
                _UNDER_SHEET * max(piece.thickness, 3) if weld.seam and under_sheet else piece.thickness
            )
            for run in weld.runs:
                distances = np.linspace(0, run.length, math.ceil(run.length / size) + 1)
                sections = sections_of(run, distances)
                across = sections.legs(weld, piece.name)[0]
                toes, lengths = sections.roots + weld.leg * across, np.full(len(distances), 2 * size)
                if weld.seam and not run.closed:
                    # A seam peaks at its ends. Between them it is loaded evenly under a sheet, and smoothly elsewhere
                    lengths = np.minimum(
                        lengths + np.minimum(distances, distances[::-1]), np.inf if under_sheet else 6 * size
                    )
                own = wanted.setdefault(piece.name, [])
                own.append(Targets(toes, across, np.column_stack([np.full(len(toes), size), lengths])))
                if not run.closed:
                    # The stress beyond an end is a narrow peak
                    ends = sections.take(np.array([0, -1]))
                    middles = under_leg(
                        piece, ends.roots, weld.leg * across[[0, -1]], ends.legs(weld, piece.name)[1], np.full(2, 0.5)
                    )[0]
                    own.append(
                        Targets(middles, ends.along, np.tile([0.35, 0.7], (2, 1)) * effort.first * piece.thickness)
                    )
    return {piece: Targets.joined(each) for piece, each in wanted.items()}


def _before(earlier: Sequence[Spots], top: Spots, index: int, *, either_way: bool) -> float | None:
    """The utilisation at a place when its elements were last wider, or `either_way` larger."""
    for spots in (each for each in reversed(earlier) if each.source == top.source):
        distances = np.linalg.norm(spots.places - top.places[index], axis=1)
        nearest = distances.argmin()
        larger = (spots.sizes[nearest] > 1.25 * top.sizes[index])[: 1 + either_way].any()
        if larger and distances[nearest] < 2 * max(*spots.sizes[nearest], spots.walls[nearest]):
            return float(spots.utilisation[distances <= distances[nearest] + spots.walls[nearest] / 2].max())
    return None


def _is_peak(spots: Spots) -> Array:
    """Elsewhere along a toe the stress changes slowly, and long elements will do."""
    values = np.pad(spots.utilisation, 1)
    before, own, after = values[:-2], values[1:-1], values[2:]
    steep = np.abs(before + after - 2 * own) > 0.03 * own
    return np.asarray(steep | (own == own.max()) | (spots.toes is None))


def _targets(spots: Spots, chosen: Indices, sizes: Array) -> Iterator[tuple[str, Targets]]:
    toes, other, places = spots.toes, spots.partner, spots.places[chosen]
    if toes is None or other is None:
        least = np.maximum(sizes.min(axis=1, keepdims=True), _FINEST).repeat(2, axis=1)
        yield spots.piece, Targets(places, 0 * places, least)
        for index, size in zip(chosen if spots.rows else (), least, strict=False):
            if len(row := spots.rows[index]):
                size = np.maximum(size, _FINEST_ROW * spots.walls[index])
                yield spots.piece, Targets(row, 0 * row, np.tile(size, (len(row), 1)))
        return
    sizes, beside = np.maximum(sizes, sizes[:, :1]), toes.segments[chosen]
    yield spots.piece, Targets(toes.roots[chosen], toes.across[chosen, 0], 2 * sizes)
    yield spots.piece, Targets(toes.reaches[chosen, 2], toes.across[chosen, 2], sizes)
    # Towards the neighbours too, since a finer mesh has places between these
    for step in (-1, 0, 1):
        others = np.clip(chosen + step, 0, len(toes.places) - 1)
        near = np.linalg.norm(toes.places[others] - places, axis=1) < 2 * spots.sizes[chosen].max(axis=1)
        for line in (toes.places, toes.reaches[:, 0]):
            yield (
                spots.piece,
                Targets((0.65 * line[chosen] + 0.35 * line[others])[near], toes.across[chosen[near], 0], sizes[near]),
            )
    relative = 2.5 * sizes * other.walls[beside, None] / spots.walls[chosen, None]
    yield other.piece, Targets(other.places[beside], other.across[beside, 0], np.maximum(relative, sizes))
