"""The end of a search: every size is tried a step smaller, and stays so if the design still passes."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterator
from itertools import product
from typing import Any

from liftbench.cache import key_of
from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.fea.settings import Progress
from liftbench.sizing.part_trials import PartTrials, UnsolvedError
from liftbench.sizing.search import Search
from liftbench.sizing.trials import worst_of

_LOG = logging.getLogger(__name__)
SMALL_SPACE = 2000
"""With no more designs than this, all that are lighter or cheaper are tried."""
_HOPELESS = (1.4, 1.3)
"""A step that is foretold to fail by more, on the frame or in the FEA, is not tried."""
_SAFE_IF_CHANGED, _SAFE_IF_THE_SAME = 0.7, 0.93
"""A part that is foretold to stay under this is not solved until the end."""
_NEAR_MISS = 1.12
"""A step that failed by less is tried again once other steps have been taken."""
_SAME = 1.001


def steps_down(search: Search, design: Design) -> Iterator[tuple[str, Any]]:
    """The greatest saving first."""
    sizes = (each for each in search.space.variables.values() if each.role == "size")
    steps = [
        (each, getattr(design, each.key), value)
        for each in sizes
        for value in each.steps(getattr(design, each.key), -1)
    ]
    return ((variable.key, value) for variable, _, value in sorted(steps, key=lambda step: search.price(*step)))


def trim(search: Search, parts: PartTrials | None, progress: Progress) -> None:
    """From a design that passes. Without `parts`, only the frame's checks judge."""
    trimmer = _Trimmer(search, parts, progress)
    if math.prod(len(each.values) for each in search.space.variables.values()) <= SMALL_SPACE:
        trimmer.try_all()
    while trimmer.try_steps():
        pass


class _Trimmer:
    def __init__(self, search: Search, parts: PartTrials | None, progress: Progress) -> None:
        self.search, self.parts, self.progress = search, parts, progress
        self._failed: dict[tuple[str, Any], tuple[Design, float]] = {}

    def try_steps(self) -> bool:
        search, first = self.search, self.search.design
        keys = list(dict.fromkeys(key for key, _ in steps_down(search, first)))
        for done, key in enumerate(keys):
            self.progress("Trying each size a step smaller", done, len(keys))
            while any(self._try_step(key, value) for name, value in steps_down(search, search.design) if name == key):
                pass
        return search.design != first

    def try_all(self) -> None:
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
            if self._judge(design, (math.inf, math.inf)) <= 1:
                return

    def _try_step(self, key: str, value: Any) -> bool:
        search = self.search
        tried_on, ratio = self._failed.get((key, value), (None, 0.0))
        if tried_on == search.design or _NEAR_MISS < ratio < math.inf:
            return False
        # What follows from the step may be what spoils it
        ratios = []
        for design in dict.fromkeys(
            make(search.design, {key: value}) for make in (search.space.changed, search.space.unlocked)
        ):
            ratios.append(self._judge(design, _HOPELESS))
            _LOG.debug("  trim %s %s: %.3f", key, value, ratios[-1])
            if ratios[-1] <= 1:
                return True
            if 1.15 < ratios[-1] < math.inf:
                break
        self._failed[key, value] = (search.design, min(ratios))
        return False

    def _judge(self, design: Design, hopeless: tuple[float, float]) -> float:
        """The worst ratio found. The search moves to a design that passes."""
        search, forecast = self.search, self.search.forecast
        if (ratio := max(forecast.ratios(design, "frame").values())) > hopeless[0]:
            return ratio
        if (ratio := max(forecast.ratios(design, "fea").values(), default=0.0)) > hopeless[1]:
            return ratio
        try:
            if (ratio := search.trials.screen(search.space, design).ratio) > 1:
                return ratio
            trial = search.trials.frame(search.space, design)
        except DesignError:
            return math.inf
        if trial.worst.ratio > 1:
            return trial.worst.ratio
        if trial.objective > _SAME * search.trial.objective or search.trials.misfit(design).depth:
            return math.inf
        try:
            if self.parts and (ratio := self._judge_parts(self.parts, design)) > 1:
                return ratio
        except UnsolvedError:
            return math.inf
        search.best = trial
        search.move_to(design)
        return trial.worst.ratio

    def _judge_parts(self, parts: PartTrials, design: Design) -> float:
        """Solves the parts that the step may bring to their limit: first those that it changes, from the weakest."""
        search, found = self.search, {}
        before, after = (search.forecast.ratios(each, "fea") for each in (search.design, design))
        growths = {group: after[group] / before[group] for group in after if after[group] > before[group]}
        old, new = (
            {p.name: key_of(p) for p in search.trials.families(d).machine.parts} for d in (search.design, design)
        )
        if old.keys() != new.keys():
            return self._judge_anew(parts, design)
        foretold = parts.foretold(growths)
        for part in sorted(new, key=lambda part: (new[part] == old[part], -foretold[part])):
            if foretold[part] > (_SAFE_IF_THE_SAME if new[part] == old[part] else _SAFE_IF_CHANGED):
                found[part] = parts.solve(design, [part])[part]
                if (worst := worst_of(found[part]).ratio) > 1:
                    return worst
        search.forecast.add(design, parts.keep(found, growths))
        return 0.0

    def _judge_anew(self, parts: PartTrials, design: Design) -> float:
        """For a step that makes two parts alike, or parts one from its like."""
        found = parts.solve(design)
        if (worst := max(worst_of(each).ratio for each in found.values())) > 1:
            return worst
        self.search.forecast.add(design, parts.replace_all(found))
        return 0.0
