"""The end of a search: every size is tried a step smaller, and stays so if the design still passes."""

from __future__ import annotations

import logging
import math
from functools import partial
from itertools import product

from liftbench.errors import DesignError
from liftbench.runtime.progress import Progress
from liftbench.sizing.judging import Judge
from liftbench.sizing.leaps import Leaper
from liftbench.sizing.steps import Misses, sizes, steps_down

_LOG = logging.getLogger(__name__)
SMALL_SPACE = 2000
"""With no more designs than this, all that are lighter or cheaper are tried."""
_WORTH_A_LEAP = 4
"""After a leap of fewer steps, the rest go one at a time."""


class Trimmer:
    def __init__(self, judge: Judge, progress: Progress) -> None:
        self._judge, self._search, self._progress = judge, judge.search, progress
        self._misses = Misses(judge)
        self._leaper = Leaper(judge, self._misses)

    def trim(self) -> None:
        """From a design that passes."""
        if math.prod(len(each.values) for each in self._search.space.variables.values()) <= SMALL_SPACE:
            self._try_all()
        leaping = partial(self._progress, "Taking the likely steps down")
        while True:
            while self._judge.parts and self._leaper.leap(leaping) >= _WORTH_A_LEAP:
                pass
            if not self._try_steps():
                return

    def _try_steps(self) -> bool:
        first, keys = self._search.design, sizes(self._search)
        for done, key in enumerate(keys):
            self._progress("Trying each size a step smaller", done, len(keys))
            while self._step_down(key):
                pass
        return self._search.design != first

    def _step_down(self, key: str) -> bool:
        judge, misses, design = self._judge, self._misses, self._search.design
        for step, stepped in steps_down(self._search.space, design, key):
            if not misses.may_pass(step, design):
                continue
            finding = judge.refusal(stepped, design) or judge.first_failure(stepped, misses.failed_part(step))
            _LOG.debug("  %s: %s", step, finding[:2] if finding else "passes")
            if not finding:
                judge.accept(stepped)
                return True
            misses.add(step, design, finding)
        return False

    def _try_all(self) -> None:
        search, space, judge = self._search, self._search.space, self._judge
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
            self._progress("Trying every smaller design", done, len(cheaper))
            if not (judge.refusal(design, search.design) or judge.first_failure(design)):
                judge.accept(design)
                return
