"""The end of a search: every size is tried a step smaller, and stays so if the design still passes."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from liftbench.cache import key_of
from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.fea.settings import Progress
from liftbench.sizing.part_trials import PartTrials, UnsolvedError
from liftbench.sizing.search import Search
from liftbench.sizing.trials import Group, Readings

_LOG = logging.getLogger(__name__)
SMALL_SPACE = 2000
"""With no more designs than this, all that are lighter or cheaper are tried."""
_HOPELESS = (1.4, 1.3)
"""A step that is foretold to fail by more, on the frame or in the FEA, is not tried."""
_SAFE_IF_CHANGED, _SAFE_IF_THE_SAME = 0.7, 0.93
"""A part that is foretold to stay under this is not solved until the end."""
_DOUBT, _DOUBT_IF_CHANGED = 0.02, 0.12
"""A step is tried again if its failure may have come within this of passing: the second once its part has changed."""
_SAME = 1.001


class _Finding(NamedTuple):
    ratio: float
    """Infinite if the design does not go together, or saves nothing."""
    group: Group | None = None
    """The worst of a real trial."""
    part: str = ""


class _Miss(NamedTuple):
    """Of a step, with how things stood in the design that it was tried on."""

    finding: _Finding
    design: Design
    reading: float
    part_key: str | None


def steps_down(search: Search, design: Design) -> Iterator[tuple[str, Any]]:
    """The greatest saving first."""
    sizes = (each for each in search.space.variables.values() if each.role == "size")
    steps = [
        (each, getattr(design, each.key), value)
        for each in sizes
        for value in each.steps(getattr(design, each.key), -1)
    ]
    return ((variable.key, value) for variable, _, value in sorted(steps, key=lambda step: search.price(*step)))


class Trimmer:
    """Without `parts`, only the frame's checks judge."""

    def __init__(self, search: Search, parts: PartTrials | None, progress: Progress) -> None:
        self.search, self.parts, self.progress = search, parts, progress
        self._failed: dict[tuple[str, Any], _Miss] = {}

    def trim(self) -> None:
        """From a design that passes."""
        if math.prod(len(each.values) for each in self.search.space.variables.values()) <= SMALL_SPACE:
            self._try_all()
        while self._try_steps():
            pass

    def _try_steps(self) -> bool:
        search, first = self.search, self.search.design
        keys = list(dict.fromkeys(key for key, _ in steps_down(search, first)))
        for done, key in enumerate(keys):
            self.progress("Trying each size a step smaller", done, len(keys))
            while any(self._try_step(key, value) for name, value in steps_down(search, search.design) if name == key):
                pass
        return search.design != first

    def _try_all(self) -> None:
        search, space = self.search, self.search.space
        keys, priced = list(space.variables), {}
        for values in product(*(each.values for each in space.variables.values())):
            design = space.changed(search.design, dict(zip(keys, values, strict=True)))
            try:
                priced[design] = search.trials.rough_objective(design)
            except DesignError:
                continue
        own = search.trials.rough_objective(search.design)
        cheaper = sorted(
            (design for design in priced if priced[design] < own - 1e-9), key=lambda design: priced[design]
        )
        for done, design in enumerate(cheaper):
            self.progress("Trying every smaller design", done, len(cheaper))
            if self._judge(design, (math.inf, math.inf)).ratio <= 1:
                return

    def _try_step(self, key: str, value: Any) -> bool:
        search, miss = self.search, self._failed.get((key, value))
        if miss and not self._may_pass_now(miss):
            return False
        # What follows from the step may be what spoils it
        found = []
        for design in dict.fromkeys(
            make(search.design, {key: value}) for make in (search.space.changed, search.space.unlocked)
        ):
            found.append(self._judge(design, _HOPELESS))
            _LOG.debug("  trim %s %s: %.3f", key, value, found[-1].ratio)
            if found[-1].ratio <= 1:
                return True
            if 1.15 < found[-1].ratio < math.inf:
                break
        best = min(found, key=lambda each: each.ratio)
        self._failed[key, value] = _Miss(best, search.design, self._reading(best.group), self._part_key(best.part))
        return False

    def _may_pass_now(self, miss: _Miss) -> bool:
        """The check that the step failed is taken to have eased as much as it has without the step."""
        (ratio, group, part), now = miss.finding, self._reading(miss.finding.group)
        if miss.design == self.search.design:
            return False
        if not (group and now and miss.reading):
            return True
        changed = group.source == "fea" and self._part_key(part) != miss.part_key
        return ratio * min(now / miss.reading, 1.0) < 1 + (_DOUBT_IF_CHANGED if changed else _DOUBT)

    def _reading(self, group: Group | None) -> float:
        return self.search.forecast.ratios(self.search.design, group.source).get(group, 0.0) if group else 0.0

    def _part_key(self, name: str) -> str | None:
        return self._part_keys(self.search.design).get(name) if name else None

    def _part_keys(self, design: Design) -> dict[str, str]:
        return {part.name: key_of(part) for part in self.search.trials.families(design).machine.parts}

    def _judge(self, design: Design, hopeless: tuple[float, float]) -> _Finding:
        """The search moves to a design that passes."""
        search, forecast = self.search, self.search.forecast
        if (foretold := max(forecast.ratios(design, "frame").values())) > hopeless[0]:
            return _Finding(foretold)
        if (ratio := max(forecast.ratios(design, "fea").values(), default=0.0)) > hopeless[1]:
            return _Finding(ratio)
        try:
            on_frame = self._judge_frame(design, doubtful=foretold > 1)
            if on_frame.ratio > 1:
                return on_frame
            if self.parts and (in_parts := self._judge_parts(self.parts, design)).ratio > 1:
                return in_parts
        except (DesignError, UnsolvedError):
            return _Finding(math.inf)
        search.best = search.trials.frame(search.space, design)
        search.move_to(design)
        return on_frame

    def _judge_frame(self, design: Design, *, doubtful: bool) -> _Finding:
        """The cheap refusals come first. The rough checks leave out cases and sway, so they fail only what fails."""
        space, trials = self.search.space, self.search.trials
        if trials.misfit(design).depth:
            return _Finding(math.inf)
        for readings in (trials.screen, trials.trend)[: 1 + doubtful]:
            if (found := _worst(readings(space, design))).ratio > 1:
                return found
        trial = trials.frame(space, design)
        saves = trial.objective <= _SAME * self.search.trial.objective
        return _worst(trial.readings) if saves else _Finding(math.inf)

    def _judge_parts(self, parts: PartTrials, design: Design) -> _Finding:
        """Solves the parts that the step may bring to their limit: first those that it changes, from the weakest."""
        search, found = self.search, {}
        before, after = (search.forecast.ratios(each, "fea") for each in (search.design, design))
        growths = {group: after[group] / before[group] for group in after if after[group] > before[group]}
        old, new = map(self._part_keys, (search.design, design))
        if old.keys() != new.keys():
            return self._judge_anew(parts, design)
        foretold = parts.foretold(growths)
        for part in sorted(new, key=lambda part: (new[part] == old[part], -foretold[part])):
            if foretold[part] > (_SAFE_IF_THE_SAME if new[part] == old[part] else _SAFE_IF_CHANGED):
                found[part] = parts.solve(design, [part])[part]
                if (worst := _worst(found[part], part)).ratio > 1:
                    return worst
        search.forecast.add(design, parts.keep(found, growths))
        return _Finding(0.0)

    def _judge_anew(self, parts: PartTrials, design: Design) -> _Finding:
        """For a step that makes two parts alike, or parts one from its like."""
        found = parts.solve(design)
        worst = max((_worst(readings, part) for part, readings in found.items()), key=lambda each: each.ratio)
        if worst.ratio <= 1:
            self.search.forecast.add(design, parts.replace_all(found))
        return worst


def _worst(readings: Readings, part: str = "") -> _Finding:
    group = max(readings, key=lambda each: readings[each].ratio, default=None)
    return _Finding(readings[group].ratio if group else 0.0, group, part)
