"""The search on the frame model: forecast, choose, try, and learn from the trial."""

from __future__ import annotations

import logging
import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.sizing.choice import Menu, choose, spares
from liftbench.sizing.fitting import culprit, eased, with_free_pistons
from liftbench.sizing.forecast import Forecast, changes
from liftbench.sizing.space import DesignSpace
from liftbench.sizing.trials import Reading, Trial, Trials
from liftbench.sizing.variables import DesignVariable

_LOG = logging.getLogger(__name__)
_INERTIA = 2e-4
_INERTIA_AFTER_FEA = 1e-3
"""A part that stays as it is need not be solved again."""
_LEAST_PRICE = 2e-3
"""For doubling what weighs next to nothing, such as a weld."""
_SETTING_PRICE, _BLIND_SHRINKING = 0.05, 0.5
_UNUSUAL_PRICE = 0.7
_MOST_SHRINKING = 0.3
_ANYTHING = 1.0
"""The reach of a last resort."""
_ATTEMPTS = 7
_MOST_FIXES, _MOST_IN_VAIN = 10, 3
_OVERSHOOT = 0.012
_PROGRESS = 0.9
"""A step that leaves more of the excess is in vain."""
_MOST_STRIDES = 5
"""From where a slope was measured."""
_OPTIONS_IN_A_STRIDE = 2


class Search:
    """`design` is the one last tried, and `best` the cheapest that passed since the FEA last spoke."""

    def __init__(self, space: DesignSpace[Any], trials: Trials, tick: Callable[[], None]) -> None:
        self.space, self.trials, self.forecast, self._tick = space, trials, Forecast(space), tick
        self.design: Design = space.changed(space.start, {})
        self.best: Trial | None = None
        self.studied: list[Design] = []
        """The designs that the FEA has seen, in turn."""
        self._shaping: set[str] = set()
        self._measured_at = self.design
        self._weights: dict[str, float] = {}
        self._bans: list[tuple[str, Any, Any]] = []

    @property
    def trial(self) -> Trial:
        return self.trials.frame(self.space, self.design)

    @property
    def worst(self) -> Reading:
        """Of the frame's checks, and of what is predicted for the FEA."""
        if (misfit := self.trials.misfit(self.design)).depth:
            return Reading(1 + misfit.depth, misfit.text)
        found = list(self.trial.readings.values())
        found += [Reading(ratio, "") for ratio in self.forecast.ratios(self.design, "fea").values()]
        return max(found, key=lambda reading: reading.ratio)

    @property
    def merit(self) -> float:
        """The mass or cost, as it would about be if the design passed."""
        if self.best:
            return self.best.objective
        return math.inf if self.trials.misfit(self.design).depth else self.trial.objective * self.worst.ratio**1.5

    def begin(self) -> bool:
        """Whether the start could be made to fit."""
        if moved := self.trials.misfit(self.design).depth:
            floors = np.zeros(len(spares(self.forecast, self.design)))
            self.design = choose(self.forecast, self.design, self._menus(1.0, thrifty=False), floors, 0.0)
            self.design = eased(self.space, self.trials, self.design)
        misfit = self.trials.misfit(self.design)
        if misfit.depth and (refit := self.space.refit(self.design, misfit.text)):
            self.design = eased(self.space, self.trials, self.space.changed(self.design, refit))
        if self.trials.misfit(self.design).depth:
            _LOG.debug("no start: %s", self.trials.misfit(self.design).text)
            return False
        if moved:
            self.design = with_free_pistons(self.space, self.trials, self.design)
        self._shaping = self.space.shaping(self.trials.families(self.design).machine)
        self.trials.take_poses(self.design)
        self.move_to(self.design)
        return True

    def fails_in_new_poses(self) -> bool:
        """Searches the poses of the present design. If it fails in one, no earlier design counts as passed."""
        if not self.trials.take_poses(self.design, keeping=True) or self.trial.worst.ratio <= 1:
            return False
        self.best = None
        self.move_to(self.design)
        return True

    def explore(self, reaches: Iterable[float]) -> None:
        """Measures the slopes and weights here, and then takes a step of each reach."""
        self._apply_remedies()
        self.forecast.forget_failures("frame")
        self._bans.clear()
        self._measure()
        self.improve(reaches)

    def improve(self, reaches: Iterable[float]) -> None:
        for reach in reaches:
            if not self._step(reach, thrifty=True):
                break

    def fix(self, enough: float = 1.0) -> bool:
        """Strengthens until the design passes, and then stands on the best. Says whether there is one.

        A design that fails by less than `enough` stays as it is.
        """
        nearest, vain = (self.worst.ratio, self.design), 0
        for number in range(_MOST_FIXES):
            if 1 < self.worst.ratio <= enough:
                return False
            if self.worst.ratio <= 1 or (self.best and self.best.objective < 1.005 * self.trial.objective):
                break
            # A fix that was promised too much would otherwise creep up on the limit, a trial at a time
            reaches = (0.5, _ANYTHING) if vain < _MOST_IN_VAIN - 1 else (_ANYTHING,)
            fixes = (self._step(reach, thrifty=False, overshoot=number * _OVERSHOOT) for reach in reaches)
            if not (self._apply_remedies() or any(fixes)):
                break
            vain = 0 if self.worst.ratio - 1 < _PROGRESS * (nearest[0] - 1) else vain + 1
            nearest = min(nearest, (self.worst.ratio, self.design), key=lambda pair: pair[0])
            if vain == _MOST_IN_VAIN:
                break
        self.move_to(self.best.design if self.best else nearest[1])
        return self.best is not None

    def move_to(self, design: Design) -> None:
        moves, self.design = changes(self.space, self.design, design), design
        self._tick()
        self.forecast.learn(design, self.trial.readings, "frame")
        worst = self.worst
        _LOG.debug("%.0f at %.2f %s %s", self.trial.objective, worst.ratio, worst.text[-90:], moves)
        if worst.ratio <= 1 and (not self.best or self.trial.objective < self.best.objective):
            self.best = self.trial

    def price(self, variable: DesignVariable, own: Any, value: Any) -> float:
        """Of a change, in shares of the machine's mass or cost."""
        change = variable.amount(value) - variable.amount(own)
        if variable.role == "setting":
            return _SETTING_PRICE * variable.distance(own, value)
        if variable.role == "place":
            beyond = max(value / variable.usual, 1.0) - max(own / variable.usual, 1.0)
            return self._weights.get(variable.key, 0.0) * change + _UNUSUAL_PRICE * beyond
        return (
            max(
                self._weights.get(variable.key, 0.0),
                _LEAST_PRICE / max(variable.amount(own), 100.0 * bool(variable.stride), 1.0),
            )
            * change
        )

    def weigh(self) -> None:
        """What each variable adds to the mass or cost, by building its neighbour."""
        for key, variable in self.space.variables.items():
            if (weight := self.trials.weight(self.space, self.design, variable)) is not None:
                self._weights[key] = weight

    def _measure(self) -> None:
        self._measured_at = self.design
        if not self._weights:
            self.weigh()
        here = (
            self.trials.trend(self.space, self.design) if any(e.stride for e in self.space.variables.values()) else {}
        )
        for key, variable in self.space.variables.items():
            for value in variable.neighbours(getattr(self.design, key)) if variable.stride else ():
                moved = self.space.changed(self.design, {key: value})
                with suppress(DesignError):
                    self._tick()
                    self.forecast.measure(key, self.design, here, moved, self.trials.trend(self.space, moved))
                    break

    def _step(self, reach: float, *, thrifty: bool, overshoot: float = 0.0) -> bool:
        """Whether it moved. Unless `thrifty`, nothing is changed to save."""
        floors = np.minimum(spares(self.forecast, self.design), 0.0)
        first = None
        for _ in range(_ATTEMPTS):
            proposal = choose(self.forecast, self.design, self._menus(reach, thrifty), floors, 2 * reach, overshoot)
            if proposal == self.design:
                break
            if not self.trials.misfit(proposal).depth:
                self.move_to(proposal)
                return True
            first = first or proposal
            key = culprit(self.space, self.trials, self.design, proposal)
            _LOG.debug("  ban %s %s: %s", key, getattr(proposal, key), self.trials.misfit(proposal).text)
            self._bans.append((key, getattr(self.design, key), getattr(proposal, key)))
        return self.worst.ratio > 1 and self._force(reach, floors)

    def _force(self, reach: float, floors: Any) -> bool:
        """What is needed does not fit, so it is taken all the same, and room is made for it."""
        self._bans.clear()
        proposal = choose(self.forecast, self.design, self._menus(reach, thrifty=False), floors, 2 * reach)
        proposal = eased(self.space, self.trials, proposal)
        if proposal == self.design or self.trials.misfit(proposal).depth:
            _LOG.debug("  no room: %s", self.trials.misfit(proposal).text)
            return False
        self.move_to(proposal)
        return True

    def _menus(self, reach: float, thrifty: bool) -> dict[str, Menu]:
        menus = {}
        for key, variable in self.space.variables.items():
            own = getattr(self.design, key)
            near = [value for value in variable.values if variable.distance(own, value) <= reach + 1e-9]
            if variable.stride:
                spacing = variable.stride / _OPTIONS_IN_A_STRIDE
                spaced = (own + count * spacing for count in range(-8 * _OPTIONS_IN_A_STRIDE, 8 * _OPTIONS_IN_A_STRIDE))
                near = [value for value in map(variable.nearest, spaced) if value in near]
                if variable.role == "place":
                    measured = getattr(self._measured_at, key)
                    near = [value for value in near if abs(value - measured) <= _MOST_STRIDES * variable.stride]
            values = dict.fromkeys([own, *near, *variable.steps(own, 1), *variable.steps(own, -1)])
            bans = [(start, tried) for name, start, tried in self._bans if name == key]
            free = [v for v in values if v == own or not any(variable.as_far(*ban, v) for ban in bans)]
            if key in self._shaping:
                free = [value for value in free if value == own or self._foreseeable(variable, value, reach)]
            prices = np.array([self.price(variable, own, value) for value in free])
            # Until the FEA has spoken, nothing is known of what a weld or a wall can spare
            if not thrifty or (key in self._shaping and not self.forecast.has_fea):
                # A change of no weight must still not wander
                prices = np.abs(prices) + [_LEAST_PRICE * variable.distance(own, value) for value in free]
            if key in self._shaping and not self.forecast.has_fea:
                smaller = [variable.distance(own, v) * (variable.amount(v) < variable.amount(own)) for v in free]
                prices += _BLIND_SHRINKING * np.array(smaller)
            menus[key] = Menu(free, prices, _INERTIA_AFTER_FEA if self.forecast.has_fea else _INERTIA)
        return menus

    def _foreseeable(self, variable: DesignVariable, value: Any, reach: float) -> bool:
        """The rules for the FEA hold for shapes like the first one, and near the design that was last solved."""
        if reach >= _ANYTHING:
            return True
        studied = getattr(self.studied[-1], variable.key) if self.studied else value
        smaller = variable.amount(value) < variable.amount(studied)
        if smaller and variable.distance(studied, value) > _MOST_SHRINKING:
            return False
        return variable.resembles(getattr(self.space.start, variable.key), value)

    def _apply_remedies(self) -> bool:
        failing = [each.check.id for each in self.trial.readings.values() if each.check and each.ratio > 1]
        design = self.design
        for pattern, values in self.space.remedies():
            fixed = self.space.changed(design, values)
            if any(re.search(pattern, name) for name in failing) and not self.trials.misfit(fixed).depth:
                design = fixed
        if design == self.design:
            return False
        self.move_to(design)
        self.forecast.forget_failures("frame")
        return True
