"""Finds what fails in a design near the search's own, by the cheapest real checks that can tell."""

from __future__ import annotations

import logging
import math
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.runtime.cache import key_of
from liftbench.sizing.joint_loads import JointLoads
from liftbench.sizing.part_trials import PartTrials, UnsolvedError
from liftbench.sizing.search import Search
from liftbench.sizing.trials import Group, Readings, worst_of

_LOG = logging.getLogger(__name__)
_SAME = 1.001
_MERE_SWAY, _SURE_SHARE = 1.05, 0.8
"""Where a real check is within this factor of the rough one, this share of the gap is taken to stay after a step."""
_SLIGHT = 0.05
"""A rough reading under this tells nothing of the real one."""
_LEVERAGE = 2.0
"""The most by which an FE check is taken to change, over the drift of its part's loads."""
_SAFE = 0.93
"""Once that has proved wrong, a part that reads more is solved again at every step."""


class Failure(NamedTuple):
    """A failure."""

    ratio: float
    """Infinite if the design does not fit, cannot be solved, or saves nothing."""
    check: str = ""
    group: Group | None = None
    part: str = ""
    """Of an FE check."""


class PartState(NamedTuple):
    key: str
    loads: JointLoads

    def leeway(self, other: PartState) -> float:
        """The factor by which its checks may differ under the other's loads."""
        return 1 + _LEVERAGE * self.loads.drift(other.loads)


class Judge:
    """Without `parts`, only the frame's checks count. With them, the search's design must be the one last solved.

    A `trusting` judge skips the parts whose loads have hardly changed, and buckling modes that were far off.
    """

    def __init__(self, search: Search, parts: PartTrials | None, *, trusting: bool = True) -> None:
        self.search, self.parts, self._trusting = search, parts, trusting
        self._rough = cache(lambda design: search.trials.rough_ratios(search.space, design))
        self._states = lru_cache(maxsize=2)(self._part_states)
        self.shapes = cache(self._shapes)
        self.states = self._states(search.design) if parts else {}
        """Of the search's design, by name."""
        present = parts.present if parts else {}
        self._solved = {state.key: (state, present[name]) for name, state in self.states.items()}
        """By a part's key, its last solve, which may be of a design that was refused."""
        self._standing = dict(self._solved)

    def likely(self, design: Design) -> dict[str, float]:
        """By id: the frame's rough checks, corrected by what they miss in the search's design."""
        own, real = self._rough(self.search.design), self.search.trial.ratios
        return {
            name: ratio * real[name] / own[name] if name in real and own.get(name, 0) > _SLIGHT else ratio
            for name, ratio in self._rough(design).items()
        }

    def refusal(self, design: Design, before: Design) -> Failure | None:
        """What the model and the rough checks prove against a change. They leave out cases and sway."""
        trials, space = self.search.trials, self.search.space
        if trials.misfit(design).depth:
            return Failure(math.inf)
        if trials.goal.least == "mass" and trials.rough_objective(design) > _SAME * trials.rough_objective(before):
            return Failure(math.inf)
        try:
            if failure := next(_failures(trials.limits(space, trials.families(design).machine)), None):
                return failure
            rough, likely = self._rough(design), self.likely(design)
        except DesignError:
            return Failure(math.inf)
        # A greater correction comes from a case that the rough checks lack, and may not follow them
        told = {name: likely[name] if likely[name] < _MERE_SWAY * ratio else ratio for name, ratio in rough.items()}
        least = {name: ratio - (1 - _SURE_SHARE) * abs(ratio - rough[name]) for name, ratio in told.items()}
        name = max(least, key=lambda each: least[each])
        return Failure(told[name], name) if least[name] > 1 else None

    def first_failure(self, design: Design, suspect: str = "") -> Failure | None:
        """Solves one part at a time, from the `suspect`, and then the weakest of those that have changed."""
        self._solved = dict(self._standing)
        try:
            if failures := self._on_frame(design):
                return failures[0]
            for name in sorted(self._due(design), key=lambda name: name != suspect):
                if failures := self._in_parts(design, [name], self._may_buckle(name)):
                    return failures[0]
        except DesignError:
            return Failure(math.inf)
        return None

    def failures(self, design: Design, suspects: Collection[str] = ()) -> list[Failure]:
        """All on the frame, or else all in the parts that are `suspects`, or else all in the others."""
        try:
            if self.search.trials.misfit(design).depth:
                return [Failure(math.inf)]
            if found := self._on_frame(design):
                return found
            due = self._due(design)
            first, others = [name for name in due if name in suspects], [name for name in due if name not in suspects]
            return self._in_parts(design, first, buckling=True) or self._in_parts(design, others, buckling=True)
        except DesignError:
            return [Failure(math.inf)]

    def accept(self, design: Design) -> None:
        """Moves the search to a design in which no failure was found."""
        search = self.search
        if self.parts:
            self.states = self._states(design)
            self._standing = {state.key: self._solved[state.key] for state in self.states.values()}
            self._solved = dict(self._standing)
            found = {name: self._solved[state.key][1] for name, state in self.states.items()}
            search.forecast.add(design, self.parts.replace_all(found))
        search.best = search.trials.frame(search.space, design)
        search.move_to(design)

    def _on_frame(self, design: Design) -> list[Failure]:
        trial = self.search.trials.frame(self.search.space, design)
        saves = trial.objective <= _SAME * self.search.trial.objective
        return list(_failures(trial.readings)) if saves else [Failure(math.inf)]

    def _due(self, design: Design) -> list[str]:
        """The parts whose checks are not known to pass: first those of a new shape, and of these the weakest."""
        if not self.parts:
            return []
        before, after = (self.search.forecast.ratios(each, "fea") for each in (self.search.design, design))
        order = {}
        for name, state in self._states(design).items():
            if state.key not in self._solved:
                readings = self.parts.present.get(name, {}).items()
                grown = (each.ratio * after[group] / before[group] for group, each in readings if group in after)
                order[name] = (0, -max(grown, default=math.inf))
                continue
            solved, found = self._solved[state.key]
            ratio = worst_of(found).ratio
            if ratio * solved.leeway(state) > 1 or (ratio > _SAFE and not self._trusting):
                order[name] = (1, -ratio)
        return sorted(order, key=lambda name: order[name])

    def _may_buckle(self, name: str) -> bool:
        return not (self.parts and self._trusting and self.parts.far_from_buckling([name]))

    def _in_parts(self, design: Design, names: list[str], buckling: bool) -> list[Failure]:
        if not (self.parts and names):
            return []
        try:
            found, states = self.parts.solve(design, names, buckling=buckling), self._states(design)
        except UnsolvedError as error:
            _LOG.debug("    %s", error)
            return [Failure(math.inf, part=error.part)]
        for name, readings in found.items():
            skipped = {} if buckling else self.parts.modes(name)
            self._solved[states[name].key] = states[name], {**skipped, **readings}
            _LOG.debug("    solved %s %.3f", name, worst_of(readings).ratio)
        return [failure for name, readings in found.items() for failure in _failures(readings, name)]

    def _shapes(self, design: Design) -> dict[str, str]:
        return {part.name: key_of(part) for part in self.search.trials.families(design).machine.parts}

    def _part_states(self, design: Design) -> dict[str, PartState]:
        frame, keys = self.search.trials.families(design).frame, self.shapes(design)
        return {
            part.name: PartState(keys[part.name], JointLoads.of(frame, part))
            for part in frame.machine.parts
            if self.parts and part.name in (self.parts.settings.parts or [part.name])
        }


def _failures(readings: Readings, part: str = "") -> Iterator[Failure]:
    """The worst first."""
    for group, each in sorted(readings.items(), key=lambda pair: -pair[1].ratio):
        if each.ratio > 1:
            yield Failure(each.ratio, each.check.id if each.check else "", group, part)
