"""Life from damage, as a finite number."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Branch
from liftbench.units import Values

ENDLESS = 1e12
"""The life, in duty cycles, reported for a detail that takes no damage."""


def life_branches(damage_per_cycle: Values) -> tuple[Branch, tuple[str, Values]]:
    """The endless and the finite branch of `life`, for a sheet that holds the damage of one duty cycle as `d`."""
    endless = (damage_per_cycle <= 1 / ENDLESS, "1e12", ENDLESS)
    return endless, ("1/{d}", 1 / np.maximum(damage_per_cycle, 1 / ENDLESS))
