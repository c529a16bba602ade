"""For a failing check, the smallest change of one parameter that makes it pass."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from liftbench.checks.check import Check
from liftbench.checks.fea import is_unsolved
from liftbench.design.parameters import Design
from liftbench.documents.prices.price_list import load_prices
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.runtime.progress import Progress, quiet
from liftbench.sizing.comparison import shown
from liftbench.sizing.goal import Goal
from liftbench.sizing.spaces import SPACES
from liftbench.sizing.trials import Trials
from liftbench.sizing.variables import DesignVariable, outside
from liftbench.study.captions import utilisation_text, where
from liftbench.study.pipeline import fe_checks

_HOPE = 1.15
"""A change is tried if the rules of thumb bring the check under this."""
_MOST_TRIALS = {"frame": 24, "fea": 10}
_MOST_SPOILT = 5
"""After so many changes that fix the check but fail another, the smallest of them is offered."""
_PER_DISTANCE = 0.01
"""In shares of the machine's mass: what doubling a size counts for, beyond what it weighs."""


@dataclass(frozen=True)
class Fix:
    key: str
    old: str
    new: str
    """As it is typed in a design file."""
    utilisation: float
    """Of the check, afterwards."""
    added_kg: float
    spoils: str = ""
    """A frame-level check that passed, and fails afterwards."""

    def __str__(self) -> str:
        weight = f", {self.added_kg:+.0f} kg" if abs(self.added_kg) >= 0.5 else ""
        warning = f". But then {self.spoils}" if self.spoils else ""
        utilisation = math.ceil(100 * self.utilisation) / 100
        return f"{self.key} {self.old} to {self.new}: utilisation {utilisation:.2f}{weight}{warning}"


def smallest_fixes(
    design: Design, checks: Sequence[Check], settings: Settings | None = None, progress: Progress = quiet
) -> dict[str, Fix | None]:
    """By check id. Each fix has been tried: an FE check's by solving its part with the mesh of `settings`."""
    if design.machine not in SPACES:
        return dict.fromkeys(check.id for check in checks)
    fixer, fixes = _Fixer(design, settings or Settings()), {}
    for done, check in enumerate(checks):
        progress("Looking for fixes", done, len(checks))
        fixes[check.id] = fixer.fix(check)
    return fixes


class _Fixer:
    def __init__(self, design: Design, settings: Settings) -> None:
        make, self.design, self.settings = SPACES[design.machine], design, settings
        self.space = make(make(design, Goal()).settled(design), Goal())
        self.trials = Trials(Goal(), load_prices(None))
        self.trials.take_poses(design)
        self._checks: dict[tuple[Design, str], dict[str, Check]] = {}
        self._strengths: dict[tuple[str, Any], list[Any]] = {}

    def fix(self, check: Check) -> Fix | None:
        spoilt: list[Fix] = []
        for key, value in self._passing(check):
            fix = self._describe(check, key, value)
            if not fix.spoils:
                return fix
            spoilt.append(fix)
            if len(spoilt) == _MOST_SPOILT:
                break
        return next(iter(spoilt), None)

    def _passing(self, check: Check) -> Iterator[tuple[str, Any]]:
        for pattern, values in self.space.remedies():
            for key, value in values.items() if re.search(pattern, check.id) else ():
                if value != getattr(self.design, key) and self._excess(check, key, value) <= 0:
                    yield key, value
        yield from self._by_rule(check)
        if check.subject.source == "frame":
            movable = (each for each in self.space.variables.values() if each.stride or each.eases)
            found = [(each, value) for each in movable for way in (1, -1) for value in self._along(check, each, way)]
            yield from ((each.key, value) for each, value in sorted(found, key=lambda pair: self._size(*pair)))

    def _by_rule(self, check: Check) -> Iterator[tuple[str, Any]]:
        """The changes that are predicted to do, from the smallest. A trial corrects the forecast for its parameter."""
        rule, left = self.space.rule_of(check), _MOST_TRIALS[check.subject.source]
        if rule is None:
            return
        now, options = min(check.utilisation or 2.0, 50.0) * np.min(self.space.first_rules[rule].strength), []
        for variable in self.space.variables.values():
            predicted = {
                value: now / np.min(self._rules(variable.key, value)[rule])
                for value in variable.values
                if not variable.stride
            }
            hope = max(_HOPE, 1.01 * min(predicted.values(), default=0.0))
            helping = [
                value for value, ratio in predicted.items() if ratio <= min(hope, 0.99 * (check.utilisation or 2))
            ]
            options += [(variable, value, predicted[value]) for value in helping if self._fits(variable.key, value)]
        errors: dict[str, float] = {}
        sized = [(self._size(variable, value), variable.key, value, ratio) for variable, value, ratio in options]
        for size, key, value, ratio in sorted(sized, key=lambda option: option[0]):
            if left and size < math.inf and ratio * errors.get(key, 0.0) <= 1.04:
                excess = self._excess(check, key, value)
                if excess <= 0:
                    yield key, value
                if excess < math.inf:
                    left, errors[key] = left - 1, (1 + excess) / ratio

    def _along(self, check: Check, variable: DesignVariable, way: int) -> Iterator[Any]:
        """The nearest value that way that passes, if the check keeps getting better up to there."""
        own = getattr(self.space.start, variable.key)
        if isinstance(own, str):
            values = [value for value in variable.values if way > 0 and _no_smaller(value, own)][:24]
        else:
            values = [value for value in variable.values[::way] if way * (value - own) > 0]
        first = next((n for n, value in enumerate(values) if variable.distance(own, value) >= 0.12), 0)
        failed, index, before = -1, first, _excess(check)
        while index < len(values) and 0 < (excess := self._excess(check, variable.key, values[index])) < before:
            failed, index, before = index, min(2 * index + 1, len(values) - 1) + (index == len(values) - 1), excess
        if index < len(values) and self._excess(check, variable.key, values[index]) <= 0:
            while index - failed > 1:
                middle = (index + failed) // 2
                passes = self._excess(check, variable.key, values[middle]) <= 0
                failed, index = (failed, middle) if passes else (middle, index)
            yield values[index]

    def _rules(self, key: str, value: Any) -> list[Any]:
        if (key, value) not in self._strengths:
            rules = self.space.rules(replace(self.space.start, **{key: value}))
            self._strengths[key, value] = [rule.strength for rule in rules]
        return self._strengths[key, value]

    def _fits(self, key: str, value: Any) -> bool:
        """The room is reckoned with a little to spare, so it only rules out what is far off."""
        before, after = (self.space.room(replace(self.space.start, **each)) for each in ({}, {key: value}))
        return all(after[name] >= min(spare, 0.0) - 8 for name, spare in before.items())

    def _size(self, variable: DesignVariable, value: Any) -> float:
        own = getattr(self.space.start, variable.key)
        weight = self.trials.weight(self.space, self.space.start, variable) or 0.0
        added = weight * (variable.amount(value) - variable.amount(own))
        return max(added, 0.0) + _PER_DISTANCE * variable.distance(own, value)

    def _excess(self, check: Check, key: str, value: Any) -> float:
        with suppress(DesignError, ToolError):
            found = self._found(replace(self.design, **{key: value}), check)
            # Bodies that no longer come near have no check, but any other check must still be there
            return _excess(found) if found else 0.0 if check.kind == "clearance" else math.inf
        return math.inf

    def _found(self, design: Design, check: Check) -> Check | None:
        if check.subject.source == "frame":
            near = (
                self._frame(design, "clearance") if check.subject.aspect.startswith("gap to") else self._frame(design)
            )
            return near.get(check.id)
        part = check.subject.part
        if (design, part) not in self._checks:
            settings = replace(self.settings, fea="builtin", parts=(part,), jobs=1)
            checks = fe_checks(self.trials.families(design).frame, settings)[part]
            self._checks[design, part] = {each.id: each for each in checks if not is_unsolved(each)}
        return self._checks[design, part].get(check.id)

    def _frame(self, design: Design, only: str = "") -> dict[str, Check]:
        if (design, only) not in self._checks:
            checks = self.trials.families(design).checks(only) if only else self.trials.checks(design)
            self._checks[design, only] = {check.id: check for check in checks}
        return self._checks[design, only]

    def _describe(self, check: Check, key: str, value: Any) -> Fix:
        changed = replace(self.design, **{key: value})
        before, after = ({**self._frame(each), **self._frame(each, "clearance")} for each in (self.design, changed))
        failed = {name for name, each in before.items() if each.status != "pass"}
        spoilt = next((each for name, each in after.items() if each.status != "pass" and name not in failed), None)
        spoils = f"{where(spoilt)}: {spoilt.subject.aspect} is at {utilisation_text(spoilt)}" if spoilt else ""
        found, added = (
            self._found(changed, check),
            self.trials.rough_objective(changed) - self.trials.rough_objective(self.design),
        )
        old, new = (shown(each, key) for each in (self.space.start, changed))
        return Fix(key, old, new, (found and found.utilisation) or 0.0, added, spoils)


def _excess(check: Check) -> float:
    """Over 0 fails. An overlap has no utilisation to go by."""
    if check.demand is None or check.capacity is None or check.utilisation is None:
        return 1e6
    return check.demand - check.capacity if check.kind == "clearance" else check.utilisation - 1


def _no_smaller(name: str, own: str) -> bool:
    return name != own and all(a >= b for a, b in zip(outside(name), outside(own), strict=True))
