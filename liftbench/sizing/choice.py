"""Picks one value for every variable at once: the cheapest set that the forecast passes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from liftbench.design.parameters import Design
from liftbench.sizing.forecast import Forecast
from liftbench.sizing.picking import cheapest
from liftbench.units import Array

_FAILING = 30.0
"""The price of an excess, in shares of the machine's mass or cost. No saving is worth it."""
_CROWDING = 100.0
"""The same for each mm by which something does not fit."""
_DOUBT = 0.12
"""A rule's gains are taken as this much less, and its losses as this much more."""
_CORRECTIONS = 4


class Menu(NamedTuple):
    """Of one variable. The first value is the present one."""

    values: Sequence[Any]
    prices: Array
    """Over that of the present value, in shares of the machine's mass or cost."""
    inertia: float
    """The further price of any change."""


def choose(
    forecast: Forecast, design: Design, menus: Mapping[str, Menu], floors: Array, fix: float, overshoot: float = 0.0
) -> Design:
    """`floors` is the least spare allowed at each place of the room.

    What fails is asked to pass by `overshoot`, but no excess to fall by more than `fix`.
    """
    space, rows = forecast.space, forecast.rows()
    spare = spares(forecast, design)
    blocks, prices = [], []
    for key, menu in menus.items():
        options = [design, *(space.changed(design, {key: value}) for value in menu.values[1:])]
        effects = forecast.effects(rows, design, key, options)
        crowding = spare - np.array([spares(forecast, option) for option in options])
        blocks.append(np.hstack([effects + _DOUBT * np.abs(effects), crowding]))
        # Nothing is made smaller while no check that has been made would notice
        watched = np.abs(effects).max(initial=0.0) > 1e-9
        changing = menu.inertia * (np.arange(len(options)) > 0)
        prices.append((menu.prices if watched else np.abs(menu.prices)) + changing)
    excesses = forecast.excesses(rows, design)
    failing = forecast.excesses(rows, design, wary=False) > 0
    bounds = np.concatenate([-np.minimum(excesses + overshoot * failing, fix), spare - floors])
    penalties = np.concatenate([np.full(len(rows), _FAILING), np.full(len(spare), _CROWDING)])
    proposal = design
    for _ in range(_CORRECTIONS):
        picks = cheapest(blocks, prices, bounds, penalties)
        proposal = space.changed(design, {k: m.values[pick] for (k, m), pick in zip(menus.items(), picks, strict=True)})
        # The room is not quite the sum of what each change takes
        predicted = spare - sum(block[pick, len(rows) :] for block, pick in zip(blocks, picks, strict=True))
        real = spares(forecast, proposal)
        short = (real < floors - 1e-6) & (real < predicted - 1e-6)
        if not short.any():
            break
        bounds[len(rows) :][short] = np.minimum(bounds[len(rows) :], spare - floors - (predicted - real))[short] - 1e-3
    return proposal


def spares(forecast: Forecast, design: Design) -> Array:
    return np.fromiter(forecast.space.room(design).values(), float)
