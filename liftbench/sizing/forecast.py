"""Predicts the utilisations of designs near those tried, from the rules of thumb and from measured slopes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.sizing.learning import Residuals
from liftbench.sizing.space import DesignSpace, is_mode
from liftbench.sizing.trials import Group, Readings
from liftbench.units import Array

_REMEMBERED = 4
"""A failure is held against so many later trials. Older ones belong to another weight and layout."""
_WILD = 4.0
"""A higher utilisation says only that the design is far too weak."""
_SLIGHT = 1e-3
_DISTRUST = 0.3
_FRAME_CHECKS = ("weld/frame/{}/{}/weld group", "stress/frame/{}/{}/von Mises", "pin/frame/{}/{}/bearing")
"""Of a part's item: whichever of these it has tells the forces on it."""


class _Anchor(NamedTuple):
    design: Design
    excess: float
    """The logarithm of the reading."""
    forces: float = 0.0
    """For the FEA: the load of the group's twin."""


class ForecastRow(NamedTuple):
    group: Group
    column: int | None
    """Of the strength that it goes with, among those of all rules."""


class Forecast:
    """Works in logarithms, where the effects of several changes add up.

    A group's load is its reading times its strength. That of an FE group follows its twin: the frame's check of the
    same weld or member, which is made for every trial.
    """

    def __init__(self, space: DesignSpace[Any]) -> None:
        self.space = space
        self._anchors: dict[Group, list[_Anchor]] = defaultdict(list)
        self._slopes: dict[str, dict[Group, float]] = {}
        self._trust: dict[str, dict[Group, float]] = defaultdict(dict)
        self._twins: dict[Group, Group | None] = {}
        self._modes: set[Group] = set()
        self.residuals = Residuals(space)
        self._strengths, self._place = lru_cache(maxsize=4096)(self._log_strengths), lru_cache(64)(self.residuals.place)
        counts = [np.size(rule.strength) for rule in space.first_rules]
        self._columns = [range(*ends) for ends in pairwise(np.cumsum([0, *counts]))]
        self.has_fea = False

    def learn(self, design: Design, readings: Readings, source: str, *, comparable: bool = True) -> None:
        """From all the checks of one source. Those of another mesh than the last are not `comparable`."""
        # A buckling mode may hide behind another, or be left out by the FEA. Its anchors then stay.
        self._modes |= {group for group, reading in readings.items() if is_mode(reading.check)}
        gone = [g for g in self._anchors if g.source == source and g not in readings]
        for group in gone:
            if group.rule is None or not (source == "fea" or group in self._modes):
                del self._anchors[group]
        if source == "fea":
            self.has_fea = True
            if not comparable:
                for group in readings:
                    self._anchors.pop(group, None)
        self.add(design, readings)

    def add(self, design: Design, readings: Readings) -> None:
        if parts := {g: each.check.subject.part for g, each in readings.items() if each.check and g.source == "fea"}:
            self.residuals.meet(parts)
        for group, reading in readings.items():
            if group.source == "fea" and group not in self._twins:
                self._twins[group] = self._twin(reading.check)
            anchors, new = self._anchors[group], _Anchor(design, _log(reading.ratio), self._forces(group, design))
            if anchors and anchors[-1].design == design:
                anchors.pop()
            elif anchors and group.source == "frame":
                self._judge(group, anchors[-1], new)
            elif anchors:
                old = anchors[-1]
                loads = [each.excess + self._least(group, each.design) - each.forces for each in (old, new)]
                self.residuals.observe(group, old.design, design, loads[1] - loads[0])
            anchors[:] = [*anchors, new][-_REMEMBERED:]

    def forget_failures(self, source: str | None = None) -> None:
        for group, anchors in self._anchors.items():
            if source in (None, group.source):
                del anchors[:-1]

    def measure(self, key: str, design: Design, readings: Readings, moved: Design, found: Readings) -> None:
        """The slopes of what the rules leave unexplained, when only `key` differs between two designs."""
        span, slopes = getattr(moved, key) - getattr(design, key), {}
        for group in readings.keys() & found.keys():
            before, after = readings[group].ratio, found[group].ratio
            if max(before, after) < _WILD**3 and min(before, after) > _SLIGHT:
                gained = self._least(group, moved) - self._least(group, design)
                slopes[group] = (math.log(after / before) + gained) / span
        self._slopes[key] = slopes

    def rows(self) -> list[ForecastRow]:
        return [
            ForecastRow(group, column)
            for group in self._anchors
            for column in ([None] if group.rule is None else self._columns[group.rule])
        ]

    def excesses(self, rows: Sequence[ForecastRow], design: Design, *, wary: bool = True) -> Array:
        """Over 0 fails. A `wary` forecast is the worst that the last trial and the recent failures give, with doubt."""
        strengths, loads = self._strengths(design), {}
        for group in {row.group for row in rows}:
            *earlier, last = self._anchors[group]
            anchors = [last, *(each for each in earlier if wary and each.excess > 0 and group.source == "frame")]
            loads[group] = max(self._load(group, anchor, design) for anchor in anchors)
            if wary and group.source == "fea":
                loads[group] += self.residuals.doubt(group, self._place(design) - self._place(last.design))
        return np.array([loads[group] - (0.0 if column is None else strengths[column]) for group, column in rows])

    def effects(self, rows: Sequence[ForecastRow], design: Design, key: str, options: Sequence[Design]) -> Array:
        """(option, row): the change of each wary excess, where the options differ from the design in `key`."""
        columns = [-1 if row.column is None else row.column for row in rows]
        gains = np.array([self._strengths(option) for option in options]) - self._strengths(design)
        trust = np.array([self._trust[key].get(row.group, 1.0) for row in rows])
        effects = -gains[:, columns] * np.where(gains[:, columns] > 0, trust, 1.0)
        by_rule = effects.copy()
        if key in self._slopes:
            moves = [getattr(option, key) - getattr(design, key) for option in options]
            effects += np.outer(moves, [self._slopes[key].get(self._twins.get(g) or g, 0.0) for g, _ in rows])
        values = np.array([self.space.variables[key].logarithms(getattr(option, key)) for option in options])
        for number, (group, _) in enumerate(rows):
            if group.source == "fea":
                studied = self._place(self._anchors[group][-1].design)
                effects[:, number] += self.residuals.effects(group, key, studied, values)
                # What a place or a weight does for an FE check, beyond its rule, is too little known to be a fix
                if self.space.variables[key].stride:
                    effects[:, number] = np.maximum(effects[:, number], np.minimum(by_rule[:, number], 0.0))
        return np.asarray(effects)

    def ratios(self, design: Design, source: str, *, wary: bool = False) -> dict[Group, float]:
        rows, found = [row for row in self.rows() if row.group.source == source], dict[Group, float]()
        for row, excess in zip(rows, self.excesses(rows, design, wary=wary), strict=True):
            found[row.group] = max(math.exp(excess), found.get(row.group, 0.0))
        return found

    def _load(self, group: Group, anchor: _Anchor, design: Design) -> float:
        load = anchor.excess + self._least(group, anchor.design)
        if group.source == "fea":
            learnt = self.residuals.shift(group, self._place(design) - self._place(anchor.design))
            return load + learnt + (self._forces(group, design) - anchor.forces if self._has_twin(group) else 0.0)
        moves = ((slopes.get(group, 0.0), key) for key, slopes in self._slopes.items())
        return load + float(sum(slope * (getattr(design, key) - getattr(anchor.design, key)) for slope, key in moves))

    def _forces(self, group: Group, design: Design) -> float:
        twin = self._twins.get(group)
        return self._load(twin, self._anchors[twin][-1], design) if twin and self._has_twin(group) else 0.0

    def _has_twin(self, group: Group) -> bool:
        return self._twins.get(group) in self._anchors

    def _twin(self, check: Check | None) -> Group | None:
        names = (form.format(check.subject.part, check.subject.item) for form in _FRAME_CHECKS if check)
        twins = (Group("frame", self.space.rule_for(name)) for name in names)
        # A slight reading is mostly noise
        return next((g for g in twins if g in self._anchors and self._anchors[g][-1].excess > math.log(0.05)), None)

    def _least(self, group: Group, design: Design) -> float:
        return 0.0 if group.rule is None else float(self._strengths(design)[self._columns[group.rule]].min())

    def _judge(self, group: Group, old: _Anchor, new: _Anchor) -> None:
        """Where a fix that a rule promised has not worked, the search must turn to other variables."""
        promised = self._least(group, new.design) - self._least(group, old.design)
        if not (0 < new.excess < _log(_WILD) and promised > 0.08 and old.excess - new.excess < 0.3 * promised):
            return
        for key, value in changes(self.space, old.design, new.design).items():
            alone = self._least(group, self.space.changed(old.design, {key: value})) - self._least(group, old.design)
            if alone > 0.3 * promised:
                self._trust[key][group] = max(self._trust[key].get(group, 1.0) * _DISTRUST, _DISTRUST**2)

    def _log_strengths(self, design: Design) -> Array:
        """The last is for the rows that have no rule."""
        flat = [
            value / rule.burden
            for rule in self.space.rules(design)
            for value in (rule.strength if isinstance(rule.strength, tuple) else (rule.strength,))
        ]
        return np.log(np.maximum([*flat, 1.0], 1e-12))


def changes(space: DesignSpace[Any], old: Design, new: Design) -> Mapping[str, Any]:
    """The variables that differ, with their new values."""
    return {key: getattr(new, key) for key in space.variables if getattr(new, key) != getattr(old, key)}


def _log(ratio: float) -> float:
    return math.log(min(max(ratio, _SLIGHT), _WILD))
