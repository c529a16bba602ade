"""Fatigue over the lift cycle: weld toes and roots, pin holes, and the plain metal of each piece."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Check, Place, governing, worst
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.fatigue_component import component_curve, component_fatigue, surface_factor
from liftbench.checks.formulas.fatigue_en1993 import detail_fatigue, range_limit, root_fatigue, thickness_factor
from liftbench.checks.methods import Spectrum, lift_spectrum
from liftbench.fea.digest import von_mises
from liftbench.fea.joining import Segments
from liftbench.fea.prepare import ProbeKey
from liftbench.loads.loading import Duty
from liftbench.model.pieces import Piece
from liftbench.model.placement import point
from liftbench.model.throats import throat_stresses
from liftbench.units import Array, Indices

HOT_SPOT_CATEGORY = 90.0
"""At the toe of a load-carrying fillet."""
ALONG_WELD_CATEGORY = 100.0
ROOT_CATEGORY = 36.0
ROOT_SHEAR_CATEGORY = 80.0
_HOT_ROLLED = (57.7, -0.718)
_RELIABILITY_99 = 0.814
_AXIAL_LOAD = 0.85
_CANDIDATES = 200
_POINTS_AT_ONCE = 2000
_FIGURES = (("damage", "D"), ("life, cycles", "life"))


def fatigue_checks(solved: SolvedPart) -> Iterator[Check]:
    if (duty := solved.loading.duty) is None:
        return
    path = np.array(duty.path or range(len(solved.machine.positions)))
    cycle = _Cycle(solved, replace(duty, path=()), path)
    for segments in solved.prepared.segments:
        yield from (cycle.toes(segments), cycle.root(segments))
    for piece in solved.part.pieces:
        yield from cycle.bores(piece)
        yield from cycle.plain_metal(piece)


@dataclass(frozen=True)
class _Cycle:
    solved: SolvedPart
    duty: Duty
    path: Indices
    """The positions of one lift. The others must not steer the choice of a plane, a point or a stress direction."""

    def toes(self, segments: Segments) -> Check:
        weld, checks = segments.weld, []
        for piece in map(self.solved.part.piece, (weld.branch, weld.base)):
            key = ProbeKey("toe", weld.name, piece.name)
            across, along, shear = np.moveaxis(self._pair(self.solved.result.probe(key))[..., :3, :], -2, 0)
            places, size = self.solved.prepared.probes[key].places, thickness_factor(piece.thickness)
            for stress, category in ((_opening(across, along, shear), HOT_SPOT_CATEGORY), (along, ALONG_WELD_CATEGORY)):
                spectrum = lift_spectrum(self.duty, *stress)
                calculate = partial(self._detail, spectrum, category, size_factor=size)
                checks.append(self._check(weld.name, "weld toe", calculate, piece.name, places, stress))
                checks += self._yielding(checks[-1], spectrum, piece, places, stress)
        return worst(checks)

    def _yielding(self, toe: Check, spectrum: Spectrum, piece: Piece, places: Array, stress: Array) -> list[Check]:
        """A failure if the toe yields in every cycle, for which the curves do not hold. A pass would add nothing."""
        largest = np.where(spectrum.counts > 0, spectrum.ranges, 0).max(axis=-1)
        calculate = partial(range_limit, largest, piece.material.yield_strength(piece.thickness))
        check = self._check(toe.subject.item, toe.subject.aspect, calculate, piece.name, places, stress, figures=())
        return [] if check.status == "pass" else [check]

    def root(self, segments: Segments) -> Check:
        weld, forces = segments.weld, np.moveaxis(self._pair(self.solved.result.weld_forces(segments)), -2, 0)
        throat = throat_stresses(forces[0], forces[1], forces[2], weld.throat)
        normal, across, along = (
            lift_spectrum(self.duty, *np.asarray(s)) for s in (throat.normal, throat.across, throat.along)
        )
        # Cycles of the two components are paired by size, as if in phase
        direct = Spectrum(np.hypot(normal.ranges, across.ranges), normal.means, normal.counts)

        def calculate() -> Calculation:
            return root_fatigue(
                self._detail(direct, ROOT_CATEGORY), self._detail(along, ROOT_SHEAR_CATEGORY, shear=True)
            )

        size = np.linalg.norm(forces, axis=0)
        return self._check(weld.name, "weld root", calculate, weld.branch, segments.middles, size)

    def bores(self, piece: Piece) -> Iterator[Check]:
        checks = []
        for key, probe in self.solved.prepared.probes.items():
            if key.kind == "bore" and key.piece == piece.name:
                hoop = self._pair(self.solved.result.probe(key))[..., 0, :]
                sizes = (self.solved.prepared.bores[key.name], piece.thickness)
                calculate = partial(self._component, piece, hoop, sizes, machined=True)
                checks.append(self._check(piece.name, "pin hole", calculate, piece.name, probe.places, hoop))
        if checks:
            yield worst(checks)

    def plain_metal(self, piece: Piece) -> Iterator[Check]:
        prepared = self.solved.prepared
        points: Indices = prepared.mesh.points_of(piece.name)
        points = points[~prepared.near_welds[points]]
        if len(points):
            # Counting every point would be slow, and the worst is among those that swing or peak the most
            measures = []
            for some in np.array_split(points, 1 + len(points) // _POINTS_AT_ONCE):
                stress = self._plain_stress(some)
                measures.append([np.ptp(stress, axis=(0, 3)), np.abs(stress).max(axis=(0, 3)), stress.max(axis=(0, 3))])
            chosen = points[np.unique(np.argsort(-np.concatenate(measures, axis=-1).max(axis=1))[:, :_CANDIDATES])]
            stress, places = self._plain_stress(chosen), prepared.mesh.nodes[prepared.mesh.point_nodes[chosen]]
            depth = float(np.ptp(prepared.mesh.nodes[prepared.mesh.nodes_of(piece.name)], axis=0).min())
            calculate = partial(self._component, piece, stress, (max(depth, piece.thickness),) * 2, machined=False)
            yield self._check(piece.name, "plain metal", calculate, piece.name, places, stress)

    @cached_property
    def _combinations(self) -> Indices:
        """Where the empty and the loaded one are among the part's."""
        held = list(self.solved.prepared.loads.combinations)
        return np.array([held.index(self.solved.loading.index(name)) for name in (self.duty.empty, self.duty.loaded)])

    def _pair(self, values: Array) -> Array:
        """From (copy, position, combination, ...) to (empty or loaded, copy, ..., position)."""
        return np.moveaxis(values[:, self.path][:, :, self._combinations], (2, 1), (0, -1))

    def _plain_stress(self, points: Indices) -> Array:
        stresses = self.solved.result.stresses(self.path, self._combinations, points)
        return signed_von_mises(np.moveaxis(stresses, (2, 1), (0, -1))).astype(float)

    def _detail(
        self, spectrum: Spectrum, category: float, size_factor: float | Array = 1.0, shear: bool = False
    ) -> Calculation:
        gamma = self.solved.loading.rules.number("fatigue_factor")
        return detail_fatigue(
            spectrum.ranges,
            spectrum.counts,
            cycles=self.duty.cycles,
            category=category,
            gamma=gamma,
            size_factor=size_factor,
            shear=shear,
        )

    def _component(self, piece: Piece, stress: Array, sizes: tuple[float, float], *, machined: bool) -> Calculation:
        # The FE stress already holds the notch, at its full elastic value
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
        spectrum, gamma = lift_spectrum(self.duty, *stress), self.solved.loading.rules.number("fatigue_factor")
        return component_fatigue(
            curve, spectrum.ranges, spectrum.means, spectrum.counts, cycles=self.duty.cycles, gamma=gamma
        )

    def _check(
        self,
        item: str,
        aspect: str,
        calculate: Callable[[], Calculation],
        piece: str,
        places: Array,
        stress: Array,
        figures: Sequence[tuple[str, str]] = _FIGURES,
    ) -> Check:
        """The calculation runs over (copy, place). The position named is that of the highest loaded stress."""

        def locate(index: Index) -> Place:
            copy, place = index
            position = self.solved.machine.positions[int(self.path[np.abs(stress[1, copy, place]).argmax()])]
            return Place(
                self.solved.prepared.loads.bodies[copy], piece, point(places[place]), position.name, self.duty.loaded
            )

        return governing(self.solved.subject("fatigue", item, aspect), calculate, locate, figures)


def _opening(across: Array, along: Array, shear: Array) -> Array:
    """The stress that opens a toe crack: on the plane, within 60° of the toe, where it swings most (IIW)."""
    angles = np.radians(np.arange(-60, 61, 10))[:, None, None, None, None]
    planes = across * np.cos(angles) ** 2 + along * np.sin(angles) ** 2 + shear * np.sin(2 * angles)
    widest = np.ptp(planes, axis=(1, 4), keepdims=True).argmax(axis=0)
    return np.asarray(np.take_along_axis(planes, widest[None], axis=0)[0])


def signed_von_mises(stress: Array) -> Array:
    """From (empty or loaded, copy, point, 6, position): each state's share of the most stressed one's von Mises.

    It is linear in the stress, so it reverses when the stress does, and it is positive where that state is tensile.
    """
    states = np.moveaxis(stress, (0, 4), (2, 3)).reshape(*stress.shape[1:3], -1, 6)
    sizes = von_mises(states)
    peak = np.take_along_axis(states, sizes.argmax(axis=2)[:, :, None, None], axis=2)
    mean = peak[..., :3].mean(axis=-1, keepdims=True)
    weights = np.concatenate([1.5 * (peak[..., :3] - mean), 3 * peak[..., 3:]], axis=-1)
    # Shear has no sign of its own, so a state must be clearly compressive to count as such
    largest = np.maximum(sizes.max(axis=2, keepdims=True), 1e-9)
    shares = np.where(mean[..., 0] < -0.1 * largest, -1, 1) * (states * weights).sum(axis=-1) / largest
    return np.moveaxis(shares.reshape(*stress.shape[1:3], 2, -1), 2, 0)
