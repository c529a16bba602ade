"""Searches a machine's pose grid, with the frame itself, for the poses in which something is loaded most.

It begins with the likely poses. Each round then varies those that govern, and spends most on the measures whose peak
stands out from the next best, since only there can much be left to find.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from liftbench.frame.basis import UnitSolutions
from liftbench.frame.demands import Demands
from liftbench.frame.dependent import size_loads
from liftbench.frame.structure import Structure
from liftbench.frame.system import System
from liftbench.loads.covering import covering
from liftbench.loads.loading import Loading, Reliefs
from liftbench.model.machine import Machine, Position
from liftbench.model.pose_grid import PoseGrid, Stop
from liftbench.units import Array

Valves = Callable[[list[UnitSolutions], Loading, Loading], Reliefs]
"""Their settings, from the solutions, the loading that sets them, and the whole one that was solved."""
_ROUND = 50
_MARGIN = 0.005
_FULL_STRESS, _FULL_FORCE = 300.0, 3000.0
"""MPa and N. A lower measure is far from its limit, so its gains count as shares of these."""
_HIGH = 0.9
_RUNNERS_UP = 5
_MOST_DOUBT = 0.05


def searched_poses(machine: Machine, loading: Loading, valves: Valves) -> tuple[Position, ...]:
    """The fewest that, beside the machine's own, bring every measure near its peak."""
    assert machine.pose_grid and loading.for_positions
    if not (most := int(loading.rules.number("poses_tried"))):
        return ()
    search = _PoseSearch(machine, machine.pose_grid, loading.for_positions, valves, most)
    left = most - len(machine.pose_grid.likely)
    while left > 0 and (stops := search.proposed(min(left, _ROUND))):
        search.try_out(stops)
        left -= len(stops)
    if most > len(machine.pose_grid.likely) and (mirrored := search.mirror_images()):
        search.try_out(mirrored)
    return tuple(map(machine.pose_grid.position, search.kept()))


class _PoseSearch:
    def __init__(
        self, machine: Machine, grid: PoseGrid, loads: Callable[[Machine], Loading], valves: Valves, most: int
    ) -> None:
        self.machine, self.grid, self.loads, self.random = machine, grid, loads, np.random.default_rng(0)
        self.seen = {_key(each) for each in machine.positions}
        likely = [stop for stop in grid.likely[:most] if self._is_new(stop)]
        self.stops = [*(grid.nearest(each.values) for each in machine.positions), *likely]

        posed, loading = self._posed(likely)
        whole = loading.with_spares()
        bases = _solved(posed, whole, 0)
        self.reliefs = valves(bases, loading, whole)
        size_loads(bases, whole, self.reliefs)
        cases = whole.indices("strength", "deflection")
        demands, peaks, worst = Demands(bases[0].system.structure, whole, cases), [], []
        for basis in bases:
            stresses, forces = demands.of(basis)
            measures = np.vstack([stresses, forces])
            peaks.append(measures.max(axis=1))
            worst.append(cases[measures.argmax(axis=1)])
        self.peaks: Array = np.array(peaks)
        """(pose, measure). NaN where a case finds no balance."""
        self.least = np.repeat([_FULL_STRESS, _FULL_FORCE], [len(stresses), len(forces)])
        # Later poses take only the cases that were worst somewhere, and those whose size depends on the pose
        dependent = [bool(each.dependence and each.dependence.kind != "friction") for each in whole.basics]
        events = cases[whole.factors[cases][:, dependent].any(axis=1)]
        rivals = np.array(worst)[self.peaks > _HIGH * np.nan_to_num(self.peaks).max(axis=0)]
        self.names = {whole.combinations[each].name for each in (*events, *rivals)}

    def try_out(self, stops: list[Stop]) -> None:
        posed, loading = self._posed(stops)
        whole = loading.with_spares()
        tried = tuple(each for each in whole.combinations if each.name in self.names)
        needed = {name for each in tried for name in each.factors}
        whole = replace(whole, basics=tuple(each for each in whole.basics if each.name in needed), combinations=tried)
        bases = _solved(posed, whole, len(self.machine.positions))
        size_loads(bases, whole, self.reliefs)
        demands = Demands(bases[0].system.structure, whole, np.arange(len(tried)))
        found = [np.vstack(demands.of(basis)).max(axis=1) for basis in bases]
        self.stops, self.peaks = [*self.stops, *stops], np.vstack([self.peaks, found])

    def shares(self) -> Array:
        """(pose, measure): 1 at its peak, less what it lacks as a share of its limit."""
        peaks = np.nan_to_num(self.peaks)
        highest = peaks.max(axis=0)
        return np.asarray(1 - (highest - peaks) / np.maximum(highest, self.least))

    def kept(self) -> list[Stop]:
        own = np.arange(len(self.stops)) < len(self.machine.positions)
        # A pose that finds no balance must be reported, so it governs a measure of its own
        table = np.vstack([self.shares().T, np.isnan(self.peaks).any(axis=1)])
        return sorted(self.stops[each] for each in covering(table, own, _MARGIN))

    def mirror_images(self) -> list[Stop]:
        """Of those kept. What is worst for one side is, turned the other way, likely to be worst for the other."""
        both_ways = np.array([*(each.low == -each.high for each in self.grid.movements), False])
        mirrored = (np.where(both_ways, np.subtract(self.grid.shape, 1) - stop, stop) for stop in self.kept())
        return [stop for stop in (self.grid.within(tuple(each)) for each in mirrored) if self._is_new(stop)]

    def proposed(self, count: int) -> list[Stop]:
        """New ones. There are fewer when the grid runs out."""
        shares = self.shares()
        ranks = np.argsort(-shares, axis=0, kind="stable")[: 1 + _RUNNERS_UP]
        doubt = 1e-6 + 1 - np.take_along_axis(shares, ranks[-1:], axis=0)[0]
        # Measures that peak in the same pose are served together, so they share the effort of the most doubtful
        most = np.zeros(len(shares))
        np.maximum.at(most, ranks[0], np.minimum(doubt, _MOST_DOUBT))
        chances = doubt * most[ranks[0]] / np.bincount(ranks[0], doubt)[ranks[0]]
        found: list[Stop] = []
        for measure in self.random.choice(len(chances), 20 * count, p=chances / chances.sum()):
            stop = self._varied(
                *(self.stops[each] for each in (ranks[0, measure], self.random.choice(ranks[:, measure])))
            )
            if len(found) < count and self._is_new(stop):
                found.append(stop)
        return found

    def _varied(self, best: Stop, rival: Stop) -> Stop:
        """With some of the rival's values, with one movement anywhere, or a few steps away."""
        random, stop, shape = self.random, np.array(best), np.array(self.grid.shape)
        some, way = random.uniform(size=len(stop)) < 0.4, random.uniform()
        if way < 0.3:
            stop[some] = np.array(rival)[some]
        elif way < 0.55:
            # Half of the time at an end, since that is where loads peak
            axis = random.choice(np.flatnonzero(shape > 1))
            stop[axis] = round(random.uniform(-0.5, 1.5) * (shape[axis] - 1))
        else:
            stop[some] += random.choice((-2, -1, 1, 2), some.sum())
        return self.grid.within(tuple(stop))

    def _is_new(self, stop: Stop) -> bool:
        """It is then taken as seen. Stops that the machine cannot reach fall together."""
        key = _key(self.grid.position(stop))
        new = key not in self.seen
        self.seen.add(key)
        return new

    def _posed(self, stops: Sequence[Stop]) -> tuple[Machine, Loading]:
        posed = replace(self.machine, positions=(*self.machine.positions, *map(self.grid.position, stops)))
        return posed, self.loads(posed)


def _solved(machine: Machine, loading: Loading, first: int) -> list[UnitSolutions]:
    structure, needed = Structure(machine, loading.basics), np.flatnonzero(loading.factors.any(axis=0))
    bases = [
        UnitSolutions(System(structure, index), needed, rough=True) for index in range(first, len(machine.positions))
    ]
    size_loads(bases, loading)
    return bases


def _key(position: Position) -> tuple[object, ...]:
    return position.raised, *(round(value, 3) for value in position.values.values())
