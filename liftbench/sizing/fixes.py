"""For a failing check, the smallest change of one parameter that makes it pass."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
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
from liftbench.machines import space_of
from liftbench.machines.design_space import DesignSpace
from liftbench.machines.variables import DesignVariable, outside
from liftbench.model.hardware import total_mass
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.sizing.comparison import shown
from liftbench.sizing.fe_forecast import FeForecast
from liftbench.sizing.goal import Goal
from liftbench.sizing.measures import OBJECTIVE, row_of
from liftbench.sizing.prices import price
from liftbench.sizing.slopes import Slopes
from liftbench.sizing.trials import Trials, readings
from liftbench.study.captions import utilisation_text, where
from liftbench.study.families import FAMILIES
from liftbench.study.part_study import Depth
from liftbench.study.parts import study_parts
from liftbench.study.pipeline import fe_checks

_HOPE = math.log(1.15)
"""A change is tried if the slopes bring the check under this."""
_MOST_TRIALS = {"frame": 24, "fea": 10}
_MOST_SPOILT = 5
"""After so many changes that fix the check but fail another, the smallest of them is offered."""
_PER_DISTANCE = 0.01
"""In shares of the machine's mass: what doubling a size counts for, beyond what it weighs."""
_FURTHEST = 1.6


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
    fixer, fixes = _Fixer(design, settings or Settings(), checks), {}
    for done, check in enumerate(checks):
        progress("Looking for fixes", done, len(checks))
        fixes[check.id] = fixer.fix(check)
    return fixes


@dataclass(frozen=True)
class _OneAtATime(DesignSpace[Any]):
    """No value follows another."""

    whole: DesignSpace[Any]

    def choices(self) -> Iterable[DesignVariable]:
        return self.whole.variables.values()


class _Fixer:
    def __init__(self, design: Design, settings: Settings, checks: Sequence[Check]) -> None:
        self.design, self.settings = design, settings
        self.whole = space_of(space_of(design, Goal()).settled(design), Goal())
        self.space = _OneAtATime(self.whole.start, Goal(), self.whole.preset, self.whole)
        self.slopes, self.trials = Slopes(self.space), Trials(Goal(), load_prices(None))
        self.trials.look_at([check.place for check in checks])
        self._checks: dict[tuple[Design, str], dict[str, Check]] = {}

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
        """The sizes of the check's own item are measured first, and the others only if none of those will do."""
        variables, start = self.space.variables, self.space.start
        if check.subject.aspect.startswith("gap to"):
            movable = (each for each in variables.values() if each.stride or each.eases)
            found = [(each, value) for each in movable for way in (1, -1) for value in self._along(check, each, way)]
            found.sort(key=lambda pair: pair[0].distance(getattr(start, pair[0].key), pair[1]))
            yield from ((each.key, value) for each, value in found)
            return
        sizes, powers = _sizes_near(self.trials.families(self.design).machine, check), self._powers(check)
        near = [key for key in variables if getattr(start, key) in sizes or isinstance(getattr(start, key), int)]
        if check.kind not in ("system", "clearance"):
            yield from self._by_slopes(check, powers, near)
        if check.subject.source == "frame":
            changes = ((key, value) for each in self.whole.remedies() for key, value in each.items())
            yield from (
                each for each in changes if getattr(start, each[0]) != each[1] and self._excess(check, *each) <= 0
            )
        others = (key for key in variables if key not in near or check.kind in ("system", "clearance"))
        yield from self._by_slopes(
            check, powers, [k for k in others if check.subject.source == "frame" or not variables[k].stride]
        )

    def _powers(self, check: Check) -> Mapping[str, float]:
        """Of the measures with which it goes."""
        if check.subject.source == "frame":
            return {row_of(check): 1.0}
        frame, name, forecast = self.trials.families(self.design).frame, check.subject.part, FeForecast()
        coarse = replace(self.settings, fea="builtin", mesh="coarse", parts=(name,), jobs=1)
        slopes = study_parts(frame, coarse, lambda _: Depth(False, True, False), quiet, Stopwatch())[name].slopes
        part = next(each for each in frame.machine.parts if each.name == name)
        forecast.learn(part, readings([check], Goal()), slopes, self.trials.trial(self.space.start).features)
        return forecast.rows[row_of(check)].powers

    def _by_slopes(self, check: Check, powers: Mapping[str, float], keys: list[str]) -> Iterator[tuple[str, Any]]:
        """The changes that are foretold to do, from the smallest. A trial corrects the forecast for its like."""
        start, now, options = self.space.start, math.log(min(check.utilisation or 2.0, 50.0)), []
        with Workers(self.settings.jobs if len(keys) > 8 else 1) as workers:
            new = [key for key in keys if key not in self.slopes.measured_at]
            self.slopes.measure(new, start, self.trials, workers, quiet)
        slopes = self.slopes.of(list(powers)) @ np.fromiter(powers.values(), float)
        for key in keys:
            variable, own, span = self.space.variables[key], getattr(start, key), self.slopes.spans[key]
            weights = self.slopes.of([OBJECTIVE])[span, 0]
            for value in (each for each in variable.values if 0 < variable.distance(own, each) <= _FURTHEST):
                # What a smaller outline does to a joint is not measured
                if check.subject.source == "fea" and isinstance(own, str) and not _no_smaller(value, own):
                    continue
                gain = -float(slopes[span] @ np.subtract(variable.logarithms(value), variable.logarithms(own)))
                if gain > max(now - _HOPE, now / 3) and self._fits(key, value):
                    size = max(price(variable, own, value, weights), 0.0) + _PER_DISTANCE * variable.distance(
                        own, value
                    )
                    options.append((size, key, value, gain))
        variables = self.space.variables
        trust, left = dict[object, float](), _MOST_TRIALS[check.subject.source]
        for _, key, value, gain in sorted(options, key=lambda option: option[0]):
            own = getattr(start, key)
            way = (key, *np.sign(np.subtract(variables[key].logarithms(value), variables[key].logarithms(own))))
            if left and now - gain * trust.get(way, math.inf) <= 0.04:
                excess = self._excess(check, key, value)
                if excess <= 0:
                    yield key, value
                if excess < math.inf:
                    left, trust[way] = left - 1, (now - math.log(max(1 + excess, 1e-3))) / gain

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

    def _fits(self, key: str, value: Any) -> bool:
        """The room is reckoned with a little to spare, so it only rules out what is far off."""
        before, after = (self.whole.room(replace(self.space.start, **each)) for each in ({}, {key: value}))
        return all(after[name] >= min(spare, 0.0) - 8 for name, spare in before.items())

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
            names = [only] if only else [each for each in FAMILIES[::-1] if each != "clearance"]
            checks = (check for name in names for check in self.trials.families(design).checks(name))
            self._checks[design, only] = {check.id: check for check in checks}
        return self._checks[design, only]

    def _describe(self, check: Check, key: str, value: Any) -> Fix:
        changed = replace(self.design, **{key: value})
        before, after = ({**self._frame(each), **self._frame(each, "clearance")} for each in (self.design, changed))
        failed = {name for name, each in before.items() if each.status != "pass"}
        spoilt = next((each for name, each in after.items() if each.status != "pass" and name not in failed), None)
        spoils = f"{where(spoilt)}: {spoilt.subject.aspect} is at {utilisation_text(spoilt)}" if spoilt else ""
        found = self._found(changed, check)
        added = total_mass(self.trials.families(changed).machine) - total_mass(
            self.trials.families(self.design).machine
        )
        old, new = (shown(each, key) for each in (self.space.start, changed))
        return Fix(key, old, new, (found and found.utilisation) or 0.0, added, spoils)


def _sizes_near(machine: Machine, check: Check) -> set[float | str]:
    """Of the check's item, and of what is welded or pinned to it."""
    subject, sizes = check.subject, set[float | str]()
    names = {subject.part, subject.item, check.place.piece}
    for part in (each for each in machine.parts if each.name == subject.part):
        welds = [each for each in part.welds if each.name in names] or [
            e for e in part.welds if {e.branch, e.base} & names
        ]
        names |= {name for each in welds for name in (each.branch, each.base)}
        sizes |= {each.throat for each in welds}
        for piece in (each for each in part.pieces if each.name in names):
            sizes |= {piece.thickness, piece.section.name if isinstance(piece, Member) else piece.thickness}
    seated = (pin for pin in machine.pins if pin.name in names or any(seat.piece == subject.item for seat in pin.seats))
    cylinders = (each for each in machine.cylinders if each.name in names)
    return sizes | {pin.diameter for pin in seated} | {size for each in cylinders for size in (each.bore, each.rod)}


def _excess(check: Check) -> float:
    """Over 0 fails. An overlap has no utilisation to go by."""
    if check.demand is None or check.capacity is None or check.utilisation is None:
        return 1e6
    return check.demand - check.capacity if check.kind == "clearance" else check.utilisation - 1


def _no_smaller(name: str, own: str) -> bool:
    return name != own and all(a >= b for a, b in zip(outside(name), outside(own), strict=True))
