"""From a duty and an envelope to designs that can be built: the machine's own guesses, made to fit."""

from __future__ import annotations

import logging
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from liftbench.design.parameters import Design
from liftbench.documents.prices.price_list import load_prices
from liftbench.errors import BlockedError, DesignError
from liftbench.machines import space_of
from liftbench.machines.design_space import DesignSpace
from liftbench.sizing.choice import Menu, RowBounds, choose, spares
from liftbench.sizing.fitting import eased, with_free_pistons
from liftbench.sizing.goal import LIMITS, Goal
from liftbench.sizing.trials import Trials, limits
from liftbench.study.data_sheet import data_sheet

_LOG = logging.getLogger(__name__)
_FAR = 1.0


class Draft(NamedTuple):
    space: DesignSpace[Any]
    design: Design


def fitting_layouts(start: Design, trials: Trials) -> list[Draft]:
    """The design's own first, if that fits. Raises `BlockedError` if none does."""
    space, found, misfits = space_of(start, trials.goal), [], []
    for number, guess in enumerate(dict.fromkeys(space.layouts())):
        for each in dict.fromkeys([guess, _without_sizes(guess, trials.goal)][:: -1 if number else 1]):
            space = space_of(each, trials.goal)
            design = _fitted(space, trials)
            if not (misfit := trials.misfit(design)).depth:
                found.append(Draft(space, design))
                break
            _LOG.debug("no start: %s", misfit.text)
            misfits.append(misfit.text)
    if not found:
        raise BlockedError(f"No design fits: {misfits[-1]}")
    return found


def first_design(start: Design, goal: Goal) -> Design:
    """With no analysis: the guess that keeps best to the envelope. Raises `DesignError` if none can be built."""
    trials = Trials(aimed(start, goal), load_prices(None))
    try:
        layouts = fitting_layouts(start, trials)
    except BlockedError as error:
        raise DesignError(str(error)) from error

    def excess(design: Design) -> float:
        sheet = data_sheet(trials.families(design).machine, design)
        return max([1.0, *(each.ratio for each in limits(sheet, trials.goal).values())]) + trials.overrun(design)

    return min((each.design for each in reversed(layouts)), key=excess)


def aimed(start: Design, goal: Goal) -> Goal:
    return replace(goal, **{key: getattr(space_of(start, goal).aim(), key) for key in LIMITS})


def _without_sizes(design: Design, goal: Goal) -> Design:
    """An item's own size may not suit another layout, or the item may have gone."""
    sizes = ("/section", "/thickness", "/throat", "/diameter")
    kept = tuple(
        each for each in vars(design)["overrides"] if "overrides" in goal.locked or not each[0].endswith(sizes)
    )
    return replace(design, **{"overrides": kept})  # noqa: PIE804


def _fitted(space: DesignSpace[Any], trials: Trials) -> Design:
    design = space.changed(space.start, {})
    if not trials.misfit(design).depth:
        return design
    menus = {}
    for key, variable in space.variables.items():
        own = getattr(design, key)
        values = [own, *(each for each in variable.values if 0 < variable.distance(own, each) <= _FAR)]
        values = values[:: 1 + len(values) // 40 * bool(variable.stride)]
        prices = np.array(
            [
                variable.distance(own, each) * (1 if variable.amount(each) > variable.amount(own) else 2)
                for each in values
            ]
        )
        menus[key] = Menu(values, prices / 50, np.zeros((len(values), 0)))
    floors = np.zeros(len(spares(space, design)))
    design = eased(space, trials, choose(space, design, menus, RowBounds(*np.zeros((3, 0))), floors))
    if (misfit := trials.misfit(design)).depth and (refit := space.refit(design, misfit.text)):
        design = eased(space, trials, space.changed(design, refit))
    return design if trials.misfit(design).depth else with_free_pistons(space, trials, design)
