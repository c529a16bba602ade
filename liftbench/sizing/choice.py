"""Picks one value for every variable at once: the cheapest set that the slopes foretell to pass."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from liftbench.design.parameters import Design
from liftbench.machines.design_space import DesignSpace
from liftbench.sizing.picking import cheapest
from liftbench.units import Array

_CROWDING = 100.0
"""The price of each mm by which something does not fit, in shares of the machine's mass or cost."""
_DOUBT = 0.1
"""A gain is taken as this much less, and a loss as this much more."""
_CORRECTIONS = 4


class Menu(NamedTuple):
    """Of one variable. The first value is the present one."""

    values: Sequence[Any]
    prices: Array
    """Over that of the present value, in shares of the machine's mass or cost."""
    effects: Array
    """(value, row): the change in the logarithm of a check."""


class RowBounds(NamedTuple):
    """For each row."""

    bounds: Array
    """The most by which its logarithm may grow."""
    penalties: Array
    """The price of each unit beyond that."""
    scatter: Array
    """What is taken off each variable's gain."""


def choose(
    space: DesignSpace[Any], design: Design, menus: Mapping[str, Menu], demands: RowBounds, floors: Array
) -> Design:
    """`floors` is the least spare allowed at each place of the room."""
    spare, rows, blocks = spares(space, design), len(demands.bounds), []
    for key, menu in menus.items():
        options = [design, *(space.changed(design, {key: value}) for value in menu.values[1:])]
        crowding = spare - np.array([spares(space, option) for option in options])
        doubt = _DOUBT * np.abs(menu.effects) + np.clip(-(1 - _DOUBT) * menu.effects, 0, demands.scatter)
        blocks.append(np.hstack([menu.effects + doubt, crowding]))
    bounds = np.concatenate([demands.bounds, spare - floors])
    penalties = np.concatenate([demands.penalties, np.full(len(spare), _CROWDING)])
    proposal = design
    for _ in range(_CORRECTIONS):
        picks = cheapest(blocks, [menu.prices for menu in menus.values()], bounds, penalties)
        chosen = {key: menu.values[pick] for (key, menu), pick in zip(menus.items(), picks, strict=True) if pick}
        proposal = space.changed(design, chosen) if chosen else design
        # The room is not quite the sum of what each change takes
        predicted = spare - sum(block[pick, rows:] for block, pick in zip(blocks, picks, strict=True))
        real = spares(space, proposal)
        short = (real < floors - 1e-6) & (real < predicted - 1e-6)
        if not short.any():
            break
        bounds[rows:][short] = np.minimum(bounds[rows:], spare - floors - (predicted - real))[short] - 1e-3
    return proposal


def spares(space: DesignSpace[Any], design: Design) -> Array:
    return np.fromiter(space.room(design).values(), float)
