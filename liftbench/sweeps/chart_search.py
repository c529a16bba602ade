"""Finds the greatest load that passes, in few trials: most utilisations are nearly straight lines in the load."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count

from liftbench.checks.check import HOPELESS, Check, worst

TOLERANCE = 0.02
"""The search ends once a load that much above a pass has failed, or 1 kg above."""
_AIM = 0.996
_FURTHEST = 4.0
"""The most that a load is multiplied or divided by on no evidence."""
_TRIALS_ON_TRUST = 5
_UNCHANGED = 1e-9


@dataclass(frozen=True)
class LoadTrial:
    load: float
    checks: tuple[Check, ...]
    positions: Mapping[str, str]
    """Each position's description, by its name."""

    @property
    def governing(self) -> Check:
        return worst(self.checks)

    @property
    def passes(self) -> bool:
        return self.governing.status == "pass"

    @property
    def utilisations(self) -> dict[str, float]:
        return {each.id: value for each in self.checks if (value := each.utilisation) is not None and value < HOPELESS}


class LoadSearch:
    """Slopes learnt in one search guide the next. They only choose what to try: every answer is a trial's own."""

    def __init__(self, lowest: float, rated: float) -> None:
        self._lowest, self._rated = lowest, rated
        self._slopes: dict[str, float] = {}

    def __call__(
        self, attempt: Callable[[float], LoadTrial], start: float, highest: float
    ) -> tuple[LoadTrial | None, LoadTrial | None]:
        """The heaviest trial that passed and the lightest that did not. The second is None if `highest` passes."""
        passed = failed = last = None
        load = start
        for tried in count(1):
            trial = attempt(load)
            if last:
                self._learn(last, trial)
            passed, failed, last = (trial, failed, trial) if trial.passes else (passed, trial, trial)
            low, high = passed.load if passed else 0.0, failed.load if failed else math.inf
            if low >= highest or high <= (_above(low) if passed else self._lowest):
                break
            guess = self._estimate(trial)
            # Halving now and then ends the search even where a utilisation jumps
            distrusted = tried % 2 == 1 and tried >= _TRIALS_ON_TRUST * (1 if passed and failed else 2)
            if guess is None or guess < low * _AIM or guess >= high or distrusted:
                guess = math.sqrt(low * high) if passed and failed else load * _FURTHEST ** (1 if passed else -1)
            load = _rounded(min(_AIM * guess, high / (1 + TOLERANCE / 2), _FURTHEST * load))
            load = min(max(load, _rounded(_above(low)) if passed else self._lowest), highest)
            # Whether the rated load is permissible must not depend on the tolerance
            if load < self._rated < high:
                load = self._rated
        return passed, failed

    def _learn(self, first: LoadTrial, second: LoadTrial) -> None:
        before = first.utilisations
        for name, value in second.utilisations.items():
            if name in before:
                change = value - before[name]
                self._slopes[name] = change / (second.load - first.load) if abs(change) > _UNCHANGED else 0.0

    def _estimate(self, trial: LoadTrial) -> float | None:
        """The load at which the first check reaches 1. One with no known slope is taken to be proportional."""
        reached = []
        for name, value in trial.utilisations.items():
            if (slope := self._slopes.get(name, value / trial.load)) > 0:
                reached.append(trial.load + (1 - value) / slope)
            elif value > 1:
                reached.append(0.0)
        estimate = max(min(reached, default=math.inf), 0.0)
        return estimate if trial.passes or estimate < trial.load else None


def _above(load: float) -> float:
    return max(load * (1 + TOLERANCE), math.floor(load) + 1)


def _rounded(load: float) -> float:
    """Down to a figure fit for a plate, by 0.5 % at most from 200 kg on."""
    step = 1 if load < 1000 else 5 if load < 2000 else 10 if load < 10_000 else 50
    return float(step * math.floor(load / step))
