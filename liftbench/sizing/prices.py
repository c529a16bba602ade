"""What a change of one variable is worth, in shares of the machine's mass or cost."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any

import numpy as np

from liftbench.machines.variables import DesignVariable
from liftbench.units import Array

LEAST_PRICE = 2e-3
"""For doubling what weighs next to nothing."""
_SETTING_PRICE, _UNUSUAL_PRICE = 0.05, 0.7
_NEW_STOCK = 8e-4
"""For a size that nothing else in the machine is cut from."""
_WALL_POWER = 0.93
"""With which a tube's area goes."""


def price(variable: DesignVariable, own: Any, value: Any, slopes: Array, stocked: Collection[Any] = ()) -> float:
    """`slopes` are those of the mass or cost, and `stocked` the sizes of the same stock that others have."""
    if variable.role == "setting":
        return _SETTING_PRICE * variable.distance(own, value)
    linear = float(slopes @ np.subtract(variable.logarithms(value), variable.logarithms(own)))
    if variable.stride:
        beyond = max(value / variable.usual, 1.0) - max(own / variable.usual, 1.0)
        return linear + _UNUSUAL_PRICE * beyond
    if not (own and value):
        return LEAST_PRICE
    # Its own steel goes with its amount exactly. What else the slopes hold is that of the pieces that follow it
    growth = variable.amount(value) / variable.amount(own)
    share = max(float(slopes[-1]) / (_WALL_POWER if isinstance(own, str) else variable.power), 0.0)
    found = linear + share * (growth - 1 - math.log(growth)) + max(LEAST_PRICE - share, 0.0) * math.log(growth) / 4
    return found + _NEW_STOCK * ((value not in stocked) - (own not in stocked))
