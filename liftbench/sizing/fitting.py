"""Makes a design fit: finds the change that spoilt it, or the moves that part what touches."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any

from liftbench.design.parameters import Design
from liftbench.machines.design_space import DesignSpace
from liftbench.machines.variables import DesignVariable
from liftbench.sizing.trials import Misfit, Trials

_MOST_MOVES, _MOST_TRIES = 14, 70


def changes(space: DesignSpace[Any], old: Design, new: Design) -> dict[str, Any]:
    """The variables that differ, with their new values."""
    return {key: value for key in space.variables if (value := space.value(new, key)) != space.value(old, key)}


def culprit(space: DesignSpace[Any], trials: Trials, good: Design, bad: Design) -> str:
    """The variable whose change first spoils the fit, as they are made one by one."""
    waiting, path, keys = changes(space, good, bad), [good], []
    floors = space.floors(good)
    while waiting:
        # What makes room goes first
        tried = {key: space.changed(path[-1], {key: value}) for key, value in waiting.items()}
        key = next((key for key, design in tried.items() if not space.crowding(design, floors)), next(iter(tried)))
        path.append(tried[key])
        keys.append(key)
        del waiting[key]
    low, high = 0, len(keys)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if trials.misfit(path[middle]).depth > trials.misfit(good).depth else (middle, high)
    return keys[low]


def eased(space: DesignSpace[Any], trials: Trials, design: Design) -> Design:
    """The design moved, a variable at a time, until it fits or no move helps."""
    refusals: set[str | None] = set()
    tries = iter(range(_MOST_TRIES))
    for _ in range(_MOST_MOVES):
        misfit = trials.misfit(design)
        if not misfit.depth:
            break
        refusals.add(misfit.key)
        best = (misfit.depth, design)
        for _try, moved in zip(tries, _moves(space, design, misfit), strict=False):
            found = trials.misfit(moved)
            if found.depth < best[0] - 1e-6:
                best = (found.depth, moved)
            elif math.isinf(best[0]) and best[1] is design and found.key not in refusals:
                # Another refusal may have been waiting behind this one
                best = (math.inf, moved)
            if best[0] < misfit.depth / 2:
                break
        if best[1] is design:
            break
        design = best[1]
    return design


def with_free_pistons(space: DesignSpace[Any], trials: Trials, design: Design) -> Design:
    """A design that fits, moved so that its cylinders hold their strokes too, if one short move does it."""
    if not trials.overrun(design):
        return design
    moves = (each for each in _moves(space, design, Misfit(0.0)) if not trials.overrun(each))
    return next((each for each in islice(moves, _MOST_MOVES) if not trials.misfit(each).depth), design)


def _moves(space: DesignSpace[Any], design: Design, misfit: Misfit) -> Iterator[Design]:
    """Short ones first, and first those of the parameters that a refusal names."""
    named = [each for key, each in space.variables.items() if key == misfit.key or key in misfit.text]
    others = [each for each in space.variables.values() if each.eases and each not in named]
    floors = space.floors(design)
    for variables in (named, others):
        for length in (1, 2, 4):
            for variable in variables:
                for value in _values(variable, space.value(design, variable.key), length, variable in named):
                    moved = space.changed(design, {variable.key: value})
                    if moved != design and not space.crowding(moved, floors):
                        yield moved


def _values(variable: DesignVariable, own: Any, length: int, both_ways: bool) -> Iterator[Any]:
    for way in (1, -1) if both_ways or variable.stride else (1,):
        if variable.stride:
            yield variable.nearest(own + way * length * variable.stride / 2)
            continue
        values = [own]
        for _ in range(length):
            values = list(dict.fromkeys(step for value in values for step in variable.steps(value, way)))
        yield from sorted(values, key=lambda value: -variable.distance(own, value))[:3]
