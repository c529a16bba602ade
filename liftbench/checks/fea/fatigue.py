"""Fatigue over the lift cycle: weld toes and roots, pin holes, and the plain metal of each piece."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Place
from liftbench.checks.fea.solved import Examined, SolvedPart, examined
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.fatigue_component import component_curve, component_fatigue, surface_factor
from liftbench.checks.formulas.fatigue_en1993 import detail_fatigue, range_limit, root_fatigue, thickness_factor
from liftbench.checks.methods import Spectrum, lift_spectrum, paired
from liftbench.fea.peaks import DEVIATORIC, PeakFinder, von_mises
from liftbench.fea.settling import Spots
from liftbench.fea.toes import EDGE, RULES, Toes
from liftbench.model.as_built import holes_of
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import point
from liftbench.model.throats import throat_stresses
from liftbench.model.welds import Weld
from liftbench.units import Array


class Categories(NamedTuple):
    """The stress ranges that details last 2·10⁶ cycles under."""

    hot_spot: float
    """At the toe of a load-carrying fillet."""
    full_penetration: float
    along_weld: float
    butt_root: float
    """Of a butt weld that is made from one side, and whose root is inspected."""
    root: float
    root_shear: float
    drilled: float
    """Of a plate with bolt holes, on its stress without them."""


STEEL = Categories(90.0, 100.0, 100.0, 71.0, 36.0, 80.0, 90.0)
ALUMINIUM = Categories(36.0, 40.0, 36.0, 28.0, 12.0, 28.0, 25.0)
"""Of IIW-1823-07."""
_PLAIN_ALUMINIUM = 71.0
"""Of the 5000 and 6000 alloys, on a slope of 5."""
_FACE_EXPONENT, _EDGE_EXPONENT = 0.2, 0.1
_PLAIN_RIVALS = 0.4
_HOT_ROLLED = (57.7, -0.718)
_RELIABILITY_99 = 0.814
_AXIAL_LOAD = 0.85
_NET_SECTION = 1.25
"""The gross section over the net one, in a row of holes five diameters apart."""
_CANDIDATES = 200
_FIGURES = (("damage", "D"), ("life, cycles", "life"))


def weld_toe(solved: SolvedPart, weld: Weld) -> Examined:
    cycle, found = _Cycle(solved), []
    for piece in map(solved.part.piece, (weld.branch, weld.base)):
        toes = solved.result.welds[weld.name].toes_on(piece.name)
        across, along, shear = np.moveaxis(cycle.histories(toes.hot[:, 0]), -2, 0)
        size = thickness_factor(piece.thickness, np.where(toes.rules == EDGE, _EDGE_EXPONENT, _FACE_EXPONENT))
        category = cycle.categories.full_penetration if weld.full_penetration else cycle.categories.hot_spot
        ways = {"across": (_opening(across, along, shear), category), "along": (along, cycle.categories.along_weld)}
        for way, (stress, strength) in ways.items():
            spectrum = lift_spectrum(cycle.duty, stress)
            check = partial(
                cycle.check, weld.name, "weld toe", piece.name, toes.places, stress, partial(solved.at_toes, toes, way)
            )
            found.append(_with_rule(check(partial(cycle.detail, spectrum, strength, size), _FIGURES), toes))
            # A toe that yields in every cycle fails, since the curves do not hold for it. A pass would add nothing.
            largest = np.where(spectrum.counts > 0, spectrum.ranges, 0).max(axis=-1)
            if not largest.max() <= (limit := piece.material.yield_strength(piece.thickness)):
                yielding = check(partial(range_limit, largest, limit), ())
                found += [yielding] * (yielding.check.status != "pass")
    return Examined.worst(found)


def weld_root(solved: SolvedPart, weld: Weld) -> Examined:
    cycle, segments = _Cycle(solved), solved.result.welds[weld.name].segments
    forces = np.moveaxis(cycle.histories(solved.result.welds[weld.name].forces), -2, 0)
    # A butt weld is taken at the wall's own thickness, without the fillet that covers it
    section, category = (
        (weld.penetration, cycle.categories.butt_root)
        if weld.full_penetration
        else (weld.effective_throat, cycle.categories.root)
    )
    throat = throat_stresses(forces[0], forces[1], forces[2], section)
    direct = paired(cycle.duty, np.asarray(throat.normal), np.asarray(throat.across))
    along = lift_spectrum(cycle.duty, np.asarray(throat.along))

    def calculate() -> Calculation:
        return root_fatigue(
            cycle.detail(direct, category), cycle.detail(along, cycle.categories.root_shear, shear=True)
        )

    size, spread = np.linalg.norm(forces, axis=0), partial(solved.in_weld, weld)
    return cycle.check(weld.name, "weld root", weld.branch, segments.middles.roots, size, spread, calculate, _FIGURES)


def pin_holes(solved: SolvedPart, piece: Piece) -> Iterator[Examined]:
    cycle = _Cycle(solved)
    for diameter, probe in solved.prepared.bores(piece.name):
        hoop = cycle.histories(probe.read(solved.result.solution.stresses)[:, 0])
        calculate = partial(cycle.component, piece, hoop, (diameter, piece.thickness), machined=True)
        spread = partial(solved.in_metal, piece, probe.places)
        yield cycle.check(piece.name, "pin hole", piece.name, probe.places, hoop, spread, calculate, _FIGURES)


def bolt_holes(solved: SolvedPart, piece: Piece) -> Iterator[Examined]:
    """They are not meshed. EN 1993-1-9 table 8.1 has a category for the nominal stress of a member with holes."""
    copies = solved.machine.copies(solved.part)
    boltings = [each for each in solved.machine.boltings if each.body in copies and each.piece == piece.name]
    if boltings:
        places = np.array([hole.start for each in boltings for hole in holes_of(solved.machine, each)])
        cycle, samples = _Cycle(solved), solved.prepared.sampler(piece.name, places)
        upper = (samples.height >= 0).astype(float)
        stress = signed_von_mises(cycle.histories(samples.stress(solved.result.solution.stresses, upper)))
        calculate = partial(cycle.detail, lift_spectrum(cycle.duty, _NET_SECTION * stress), cycle.categories.drilled)
        spread = partial(solved.in_metal, piece, places)
        yield cycle.check(piece.name, "bolt holes", piece.name, places, stress, spread, calculate, _FIGURES)


def plain_metal(solved: SolvedPart, piece: Piece) -> Iterator[Examined]:
    if len(points := solved.clear_points(piece)):
        # Counting every point would be slow, and the worst is among those that swing or peak the most
        cycle, stresses = _Cycle(solved), solved.result.solution.stresses
        peaks = cycle.peak_finder(DEVIATORIC.T @ stresses[points], _PLAIN_RIVALS)[0]
        points = points[np.argsort(-peaks)[: 10 * _CANDIDATES]]
        stress = signed_von_mises(cycle.histories(stresses[points]))
        measures = np.array([np.ptp(stress, axis=-1), np.abs(stress).max(axis=-1), stress.max(axis=-1)])
        chosen = np.unique(np.argsort(-measures.max(axis=1))[:, :_CANDIDATES])
        places = solved.where(points[chosen])
        yield _plain(cycle, piece, places, stress[:, chosen], partial(solved.in_metal, piece, places))


def plain_metal_beside(solved: SolvedPart, toes: Toes) -> Examined:
    cycle = _Cycle(solved)
    rim = np.zeros((2 * len(toes.places), 6, cycle.mix.shape[-1]), np.float32)
    rim[:, [0, 1, 3]] = toes.rim.reshape(len(rim), 3, -1)

    def spread(utilisation: Array) -> list[Spots]:
        return solved.at_toes(toes, "rim", utilisation.reshape(-1, 2).max(axis=1))

    piece, stress = solved.part.piece(toes.piece), signed_von_mises(cycle.histories(rim))
    return _plain(cycle, piece, toes.places.repeat(2, axis=0), stress, spread)


def _plain(
    cycle: _Cycle, piece: Piece, places: Array, stress: Array, spread: Callable[[Array], Sequence[Spots]]
) -> Examined:
    depth = (
        min(piece.section.depth, piece.section.width, piece.length) if isinstance(piece, Member) else piece.thickness
    )
    calculate = partial(cycle.component, piece, stress, (depth, depth), machined=False)
    return cycle.check(piece.name, "plain metal", piece.name, places, stress, spread, calculate, _FIGURES)


def _with_rule(found: Examined, toes: Toes) -> Examined:
    if not found.spots:
        return found
    index = found.spots[0].utilisation.argmax()
    note = f"The hot-spot stress is {RULES[toes.rules[index]]}" + f", with t = {toes.walls[index]:.3g} mm" * bool(
        toes.rules[index] != EDGE
    )
    return found._replace(check=replace(found.check, working=(*found.check.working, f"{note}.")))


class _Cycle:
    def __init__(self, solved: SolvedPart) -> None:
        duty = solved.loading.duty
        assert duty is not None
        self.solved, self.duty = solved, duty
        # Steel cannot be welded to aluminium, so a part is all of one
        self.steel = all(piece.material.is_steel for piece in solved.part.pieces)
        self.categories = STEEL if self.steel else ALUMINIUM
        held = {
            solved.loading.combinations[index].name: n for n, index in enumerate(solved.prepared.loads.combinations)
        }
        positions, combinations = np.array([(position, held[name]) for position, name in duty.states]).T
        self.mix = solved.result.mix[:, positions, combinations].astype(np.float32)
        """(copy, state, solve)."""

    @property
    def peak_finder(self) -> PeakFinder:
        return PeakFinder(self.mix.reshape(-1, self.mix.shape[-1]))

    def histories(self, values: Array) -> Array:
        """From (..., solve) to (copy, ..., state)."""
        return np.array([values.astype(np.float32, copy=False) @ each.T for each in self.mix])

    def detail(
        self, spectrum: Spectrum, category: float, size_factor: float | Array = 1.0, shear: bool = False, slope: int = 3
    ) -> Calculation:
        gamma = self.solved.loading.rules.number("fatigue_factor")
        found = detail_fatigue(
            spectrum.ranges,
            spectrum.counts,
            cycles=self.duty.cycles,
            category=category,
            gamma=gamma,
            size_factor=size_factor,
            shear=shear,
            slope=slope,
            straight=self.solved.loading.rules.choice("fatigue_method") == "EN 13001-3-1" or not self.steel,
        )
        return found if self.steel else replace(found, clause="IIW-1823-07, aluminium, with no knee or cut-off")

    def component(self, piece: Piece, stress: Array, sizes: tuple[float, float], *, machined: bool) -> Calculation:
        # The FE stress already holds the notch, at its full elastic value
        if not self.steel:
            return self.detail(lift_spectrum(self.duty, stress), _PLAIN_ALUMINIUM, slope=5)
        ultimate = piece.material.ultimate_strength(piece.thickness)
        curve = component_curve(
            ultimate,
            depth=sizes[0],
            width=sizes[1],
            surface=surface_factor(ultimate) if machined else surface_factor(ultimate, _HOT_ROLLED),
            reliability=_RELIABILITY_99,
            concentration=1.0,
            notch_radius=sizes[0] / 2,
            load=_AXIAL_LOAD,
        )
        spectrum, gamma = lift_spectrum(self.duty, stress), self.solved.loading.rules.number("fatigue_factor")
        return component_fatigue(
            curve, spectrum.ranges, spectrum.means, spectrum.counts, cycles=self.duty.cycles, gamma=gamma
        )

    def check(
        self,
        item: str,
        aspect: str,
        piece: str,
        places: Array,
        stress: Array,
        spread: Callable[[Array], Sequence[Spots]],
        calculate: Callable[[], Calculation],
        figures: Sequence[tuple[str, str]],
    ) -> Examined:
        """The calculation runs over (copy, place). The state named is that of the highest stress."""

        def locate(index: Index) -> Place:
            copy, place = index
            position, combination = self.duty.states[int(np.abs(stress[copy, place]).argmax())]
            body, name = self.solved.prepared.loads.bodies[copy], self.solved.machine.positions[position].name
            return Place(body, piece, point(places[place]), name, combination)

        return examined(self.solved.subject("fatigue", item, aspect), calculate, locate, spread, figures)


def _opening(across: Array, along: Array, shear: Array) -> Array:
    """The stress that opens a toe crack: on the plane, within 60° of the toe, where it swings most (IIW)."""
    angles = np.radians(np.arange(-60, 61, 10, dtype=np.float32))[:, None, None, None]
    planes = across * np.cos(angles) ** 2 + along * np.sin(angles) ** 2 + shear * np.sin(2 * angles)
    widest = np.ptp(planes, axis=-1, keepdims=True).argmax(axis=0)
    return np.asarray(np.take_along_axis(planes, widest[None], axis=0)[0])


def signed_von_mises(stress: Array) -> Array:
    """From (copy, point, 6, state): each state's share of the most stressed one's von Mises.

    It is linear in the stress, so it reverses when the stress does, and it is positive where that state is tensile.
    """
    states = stress.swapaxes(2, 3)
    sizes = von_mises(states)
    peak = np.take_along_axis(states, sizes.argmax(axis=2)[:, :, None, None], axis=2)
    mean = peak[..., :3].mean(axis=-1, keepdims=True)
    weights = np.concatenate([1.5 * (peak[..., :3] - mean), 3 * peak[..., 3:]], axis=-1)
    # Shear has no sign of its own, so a state must be clearly compressive to count as such
    largest = np.maximum(sizes.max(axis=2, keepdims=True), 1e-9)
    return np.asarray(np.where(mean[..., 0] < -0.1 * largest, -1, 1) * (weights @ stress)[:, :, 0] / largest)
