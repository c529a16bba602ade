"""Where one thing must fit another, and the refusal of a design in which it does not."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from liftbench.catalog.materials import find_material
from liftbench.design.parameters import Design
from liftbench.errors import DesignError


class Fit(NamedTuple):
    key: str
    """The parameter to change."""
    spare: float
    what: str
    """Follows "is so many mm"."""


def refuse_misfits(design: Design, fits: Iterable[Fit]) -> None:
    """Of several fits that one parameter would mend, the worst is told."""
    if misfits := [each for each in fits if each.spare < -1e-6]:
        key, spare, what = min((each for each in misfits if each.key == misfits[0].key), key=lambda each: each.spare)
        value = getattr(design, key)
        shown = value if isinstance(value, str) else f"{value:g}" + " mm" * isinstance(value, float)
        raise DesignError(f"{key} {shown} is {math.ceil(-spare - 1e-6)} mm {what}", key)


def require_weldable_steel(design: Design, *keys: str) -> None:
    for key in keys:
        if not (metal := find_material(getattr(design, key))).is_steel or metal.weld_correlation is None:
            raise DesignError(f"{key} {metal.name} cannot be welded in this machine. Choose a structural steel.", key)
