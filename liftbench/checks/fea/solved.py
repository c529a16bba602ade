"""A part's FEA as the checks see it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, CheckKind, Place, Subject, governing, not_checked, worst
from liftbench.checks.formulas.calculation import Calculation
from liftbench.errors import OutsideValidityError
from liftbench.fea.elements import S6
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.results import Case, PartResult
from liftbench.fea.rival_cases import CaseSearch, rival_cases
from liftbench.fea.settling import MOST_DOUBT, Spots, row_beside_weld
from liftbench.fea.sizing import is_solid
from liftbench.fea.toes import Toes, clear_of_welds
from liftbench.loads.loading import Loading
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.model.welds import Weld
from liftbench.units import Array, Indices

RIVALS = 1 / (1 + MOST_DOUBT)
"""A place under this share of its check's highest utilisation cannot come to govern on a finer mesh."""
SLIGHT = 0.5
"""Of the yield strength: a stress, times its safety, that is too low to be worth a close search."""
_MOST_PEAKS = 6
_SOLID_WALLS = (15.0, 25.0)
"""The least and the most that a solid's thickness counts for, in the size of its elements."""
_THROAT_ELEMENTS = 2.5
"""Times those at a toe. A weld's force is a mean, and so settles sooner."""


class Examined(NamedTuple):
    """A check of local stress, with all the places that it covers."""

    check: Check
    spots: tuple[Spots, ...] = ()

    @staticmethod
    def worst(some: Sequence[Examined]) -> Examined:
        return Examined(worst([each.check for each in some]), tuple(spots for each in some for spots in each.spots))


def examined(
    subject: Subject,
    calculate: Callable[[], Calculation],
    locate: Callable[[Index], Place],
    spread: Callable[[Array], Sequence[Spots]],
    figures: Sequence[tuple[str, str]] = (),
) -> Examined:
    """As `governing`, for a calculation over (any, place). `spread` is given the utilisation of each place."""
    try:
        calculation = calculate()
    except OutsideValidityError as error:
        return Examined(not_checked(subject, str(error)))
    check = governing(subject, lambda: calculation, locate, figures)
    return Examined(check, tuple(spread(calculation.utilisation.max(axis=0))) if check.status != "not checked" else ())


@dataclass(frozen=True)
class SolvedPart:
    result: PartResult
    known_rivals: Indices | None = None
    """The `rivals` of an earlier mesh."""

    @property
    def prepared(self) -> PreparedPart:
        return self.result.prepared

    @property
    def machine(self) -> Machine:
        return self.prepared.given.machine

    @property
    def loading(self) -> Loading:
        return self.prepared.given.loading

    @property
    def part(self) -> Part:
        return self.prepared.part

    @cached_property
    def cases(self) -> Cases:
        return Cases(self.machine, self.loading, without=self.prepared.given.plastic)

    @cached_property
    def strength_mix(self) -> Array:
        """(copy, position, strength combination, solve)."""
        return self.result.mix.compress(np.isin(self.prepared.loads.combinations, self.cases.indices), axis=2)

    def subject(self, kind: CheckKind, item: str, aspect: str) -> Subject:
        return Subject(kind, "fea", self.part.name, item, aspect)

    @cached_property
    def rivals(self) -> Indices:
        if self.known_rivals is not None:
            return self.known_rivals
        return rival_cases(
            self.result, self._weighted(np.array([each.yield_safety for each in self.cases.combinations]))
        )

    def _weighted(self, safeties: Array) -> Array:
        mix = self.strength_mix
        return np.multiply(mix, safeties[:, None], dtype=np.float32).reshape(-1, mix.shape[-1])

    def peak_finder(self, piece: Piece) -> CaseSearch:
        """For the strength cases, each times its safety factor. So it finds a stress that is held against fy."""
        safeties = self.cases.safety(piece.material, piece.thickness)
        if (key := safeties.round(9).tobytes()) not in self._finders:
            self._finders[key] = CaseSearch(self._weighted(safeties), self.rivals)
        return self._finders[key]

    def place(self, piece: str, where: Array, case: int) -> Place:
        """In one of a `peak_finder`'s cases."""
        copy, *index = map(int, np.unravel_index(case, self.strength_mix.shape[:3]))
        return self.cases.place(self.prepared.loads.bodies[copy], piece, where, tuple(index))

    def case_of(self, check: Check) -> Case:
        loads, place = self.prepared.loads, check.place
        position = [each.name for each in self.machine.positions].index(place.position)
        return (
            loads.bodies.index(place.body),
            position,
            list(loads.combinations).index(self.loading.index(place.combination)),
        )

    def flat_case(self, check: Check) -> int:
        """Among those of a `peak_finder`."""
        copy, position, index = self.case_of(check)
        combination = int(np.searchsorted(self.cases.indices, self.prepared.loads.combinations[index]))
        return int(np.ravel_multi_index((copy, position, combination), self.strength_mix.shape[:3]))

    def at_toes(self, toes: Toes, source: str, utilisation: Array) -> list[Spots]:
        found = self.result.welds[toes.weld]
        weld = found.segments.weld
        return [
            Spots.at(toes, source, utilisation, found.toes_on(weld.base if toes.piece == weld.branch else weld.branch))
        ]

    def in_weld(self, weld: Weld, utilisation: Array) -> list[Spots]:
        """From that of each segment. The thinner wall's elements say how far its force can be trusted."""
        both = map(self.result.welds[weld.name].toes_on, (weld.branch, weld.base))
        thin, thick = sorted(both, key=lambda toes: toes.walls.max())
        spread = np.append(utilisation, np.zeros(len(thin.places) - len(utilisation)))
        return [Spots.at(thin, "throat", spread, thick, _THROAT_ELEMENTS)]

    def in_metal(self, piece: Piece, places: Array, utilisation: Array) -> list[Spots]:
        """The few highest peaks among places that are clear of welds."""
        chosen: Indices = np.argsort(-utilisation)[:200]
        samples, peaks = self.prepared.sampler(piece.name, places[chosen]), [0]
        lengths = np.linalg.norm(samples.spans, axis=2)
        sizes = np.where(samples.simplex, S6.extent(lengths), lengths[:, :2].min(axis=1))
        for rival in range(1, len(chosen)):
            apart = np.linalg.norm(places[chosen[peaks]] - places[chosen[rival]], axis=1)
            if len(peaks) < _MOST_PEAKS and apart.min() > 2 * sizes[rival]:
                peaks.append(rival)
        chosen, sizes, walls = chosen[peaks], sizes[peaks], np.full(len(peaks), piece.thickness)
        doubt, largest = np.minimum(0.1 * sizes / walls, 0.15), 1e3
        if is_solid(piece):
            # A tetrahedron as large as the plate is thick misses a third of the peak beside a weld's end
            walls = np.clip(walls, *_SOLID_WALLS)
            doubt, largest = np.minimum(0.35 * sizes / walls, 0.5), 1
        both = np.column_stack([sizes, sizes])
        rows = [] if is_solid(piece) else [row_beside_weld(self.part, piece, each) for each in places[chosen]]
        return [
            Spots(piece.name, piece.name, places[chosen], both, walls, utilisation[chosen], doubt, largest, rows=rows)
        ]

    def clear_points(self, piece: Piece) -> Indices:
        if piece.name not in self._clear:
            self._clear[piece.name] = clear_of_welds(self.part, piece, self.prepared.mesh)
        return self._clear[piece.name]

    def where(self, points: Indices) -> Array:
        return np.asarray(self.prepared.mesh.nodes[self.prepared.mesh.point_nodes[points]])

    @cached_property
    def _finders(self) -> dict[bytes, CaseSearch]:
        return {}

    @cached_property
    def _clear(self) -> dict[str, Indices]:
        return {}
