"""Takes many steps down at once, since one study of them all costs little more than that of each."""

from __future__ import annotations

import logging
from collections.abc import Callable, Sequence
from typing import NamedTuple

from liftbench.design.parameters import Design
from liftbench.sizing.judging import Failure, Judge
from liftbench.sizing.steps import Misses, SizeStep, sizes, steps_down

_LOG = logging.getLogger(__name__)
_HOPEFUL = 1.0
"""A step that is predicted to bring an FE check higher is left to be tried alone."""


class _ChainedStep(NamedTuple):
    step: SizeStep
    before: Design
    after: Design


class Leaper:
    def __init__(self, judge: Judge, misses: Misses) -> None:
        self._judge, self._misses, self._search = judge, misses, judge.search
        self._blamed: set[SizeStep] = set()

    def leap(self, progress: Callable[[int, int], None]) -> int:
        """How many steps were taken. A step that is blamed for a failure is only left out: that proves nothing."""
        chain, suspects = self._chain(progress), set[str]()
        while chain:
            design = self._end(chain)
            if not (failures := self._judge.failures(design, suspects)):
                self._judge.accept(design)
                break
            blamed = {link.step for failure in failures for link in self._culprits(chain, failure)}
            _LOG.debug(
                "  leap of %d fails %s: without %s", len(chain), [f[:2] for f in failures], sorted(blamed, key=str)
            )
            # Once the first step of a size has passed alone, those after it may leap again
            self._blamed.update({link.step.key: link.step for link in reversed(chain) if link.step in blamed}.values())
            suspects = {failure.part for failure in failures if failure.part} or suspects
            chain = self._fitting(_without(chain, blamed))
        return len(chain)

    def _chain(self, progress: Callable[[int, int], None]) -> list[_ChainedStep]:
        chain, design, keys = list[_ChainedStep](), self._search.design, sizes(self._search)
        for done, key in enumerate(keys):
            progress(done, len(keys))
            while link := self._next(design, key):
                chain.append(link)
                design = link.after
        return chain

    def _next(self, design: Design, key: str) -> _ChainedStep | None:
        judge, misses, forecast = self._judge, self._misses, self._search.forecast
        for step, stepped in steps_down(self._search.space, design, key):
            if step in self._blamed or misses.failed_part(step) or not misses.may_pass(step, design):
                continue
            before, after = (forecast.ratios(each, "fea") for each in (design, stepped))
            if any(ratio > max(_HOPEFUL, before[group] + 1e-3) for group, ratio in after.items()):
                continue
            if finding := judge.refusal(stepped, design):
                _LOG.debug("  leap %s: %.4f %s", step, *finding[:2])
                misses.add(step, design, finding)
            elif max(judge.likely(stepped).values()) <= 1:
                _LOG.debug("  leap %s: taken", step)
                return _ChainedStep(step, design, stepped)
        return None

    def _end(self, chain: Sequence[_ChainedStep]) -> Design:
        design = self._search.design
        for link in chain:
            design = link.step.taken(self._search.space, design)
        return design

    def _fitting(self, chain: list[_ChainedStep]) -> list[_ChainedStep]:
        """A step may have needed the room that another one made."""
        if not self._search.trials.misfit(self._end(chain)).depth:
            return chain
        kept: list[_ChainedStep] = []
        for link in chain:
            if not self._search.trials.misfit(self._end([*kept, link])).depth:
                kept.append(link)
        return kept

    def _culprits(self, chain: Sequence[_ChainedStep], failure: Failure) -> list[_ChainedStep]:
        """Too many are better than too few, which would cost another study. With no suspect, the later half."""
        if failure.part:
            shapes = self._judge.shapes
            near = [e for e in chain if shapes(e.before).get(failure.part) != shapes(e.after).get(failure.part)]
            movers = self._search.space.movers(failure.group.rule if failure.group else None)
            found = [link for link in near if link.step.key in movers] or near
        else:
            found = self._explaining(chain, failure)
        return found or list(chain[len(chain) // 2 :])

    def _explaining(self, chain: Sequence[_ChainedStep], failure: Failure) -> list[_ChainedStep]:
        """Those that raised a frame's check most, until they account for its failure."""
        growths = {}
        for link in chain:
            before, after = (self._judge.likely(each).get(failure.check) for each in (link.before, link.after))
            growths[link] = after / before if before and after else 1.0
        left, found = failure.ratio, []
        for link in sorted(growths, key=lambda each: -growths[each]):
            if left > 1:
                found.append(link)
                left /= growths[link]
        return found if left <= 1 else []


def _without(chain: Sequence[_ChainedStep], blamed: set[SizeStep]) -> list[_ChainedStep]:
    """Nor the steps that went on from those."""
    stopped: set[str] = set()
    kept = []
    for link in chain:
        if link.step in blamed:
            stopped.add(link.step.key)
        if link.step.key not in stopped:
            kept.append(link)
    return kept
