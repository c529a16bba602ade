"""The steps down from a design, and which of those that have failed are worth another try."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from liftbench.design.parameters import Design
from liftbench.sizing.judging import Failure, Judge, PartState
from liftbench.sizing.search import Search
from liftbench.sizing.space import DesignSpace

_DOUBT, _MOST_DOUBT = 0.3, 0.1
"""Of what a step did to a frame's check, and of how that check has eased since. The first has this limit."""
_REMESHED = 1.2
"""Another mesh of much the same part may lower a peak by this factor."""


class SizeStep(NamedTuple):
    key: str
    value: Any
    followed: bool
    """Whether the values that follow from it change too. Those that are tied always do."""

    def taken(self, space: DesignSpace[Any], design: Design) -> Design:
        stepped = space.unlocked(design, {self.key: self.value})
        before, after = space.followers(design), space.followers(stepped)
        # A value that did not follow an earlier step stays where it is
        unmoved = {key for key in after if after[key] == before.get(key) or not (self.followed or key in space.tied)}
        return replace(space, goal=replace(space.goal, locked=space.goal.locked | unmoved)).changed(stepped, {})


def sizes(search: Search) -> list[str]:
    """The one whose step down saves most comes first."""
    design, variables = search.design, (each for each in search.space.variables.values() if each.role == "size")
    prices = {
        each.key: min((search.price(each, own, value) for value in each.steps(own, -1)), default=0.0)
        for each, own in ((each, getattr(design, each.key)) for each in variables)
    }
    return sorted(prices, key=lambda key: prices[key])


def steps_down(space: DesignSpace[Any], design: Design, key: str) -> Iterator[tuple[SizeStep, Design]]:
    """The least value first. What follows from a step may be what spoils it, so each also comes without that."""
    variable = space.variables[key]
    for value in sorted(variable.steps(getattr(design, key), -1), key=variable.amount):
        steps = {step.taken(space, design): step for step in (SizeStep(key, value, False), SizeStep(key, value, True))}
        yield from ((step, stepped) for stepped, step in reversed(steps.items()))


class _Miss(NamedTuple):
    """With how things stood in the design that the step was tried on."""

    finding: Failure
    design: Design
    reading: float
    """Of a frame's check."""
    part: PartState | None


class Misses:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._misses: dict[SizeStep, _Miss] = {}

    def add(self, step: SizeStep, design: Design, finding: Failure) -> None:
        reading = self._judge.likely(design).get(finding.check, 0.0)
        self._misses[step] = _Miss(finding, design, reading, self._judge.states.get(finding.part))

    def failed_part(self, step: SizeStep) -> str:
        return self._misses[step].finding.part if step in self._misses else ""

    def may_pass(self, step: SizeStep, design: Design) -> bool:
        """Where `design` has come by steps down from the one that the step failed on."""
        if (miss := self._misses.get(step)) is None or miss.design == design:
            return miss is None
        ratio = miss.finding.ratio
        if miss.part and (now := self._judge.states.get(miss.finding.part)):
            same = now.key == miss.part.key
            return not same if math.isinf(ratio) else ratio < miss.part.leeway(now) * (1 if same else _REMESHED)
        reading = self._judge.likely(design).get(miss.finding.check)
        if not (reading and miss.reading and math.isfinite(ratio)):
            return True
        eased = min(reading / miss.reading, 1.0)
        return ratio * eased < 1 + min(_DOUBT * abs(ratio / miss.reading - 1), _MOST_DOUBT) + _DOUBT * (1 - eased)
