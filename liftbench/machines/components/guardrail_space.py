"""What sizing may change in a guardrail."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from liftbench.catalog.sections import RectangularHollow
from liftbench.machines import variables
from liftbench.machines.design_space import Changes
from liftbench.machines.variables import DesignVariable, sections

_LONGEST_BAY = 1400.0


def guardrail_choices(design: Any) -> Iterator[DesignVariable]:
    yield sections("guardrail_section", design.guardrail_section, RectangularHollow, square=True)
    yield variables.plates("toe_board_thickness", 2, 10)
    yield DesignVariable("guardrail_weld_throat", (3.0, 4.0, 5.0, 6.0))
    yield DesignVariable("posts_per_side", tuple(range(least_posts(design), 13)))


def least_posts(design: Any) -> int:
    return max(math.ceil(design.persons / 2), math.ceil(design.platform_length / _LONGEST_BAY) + 1)


def guardrail_remedies(preset: Any) -> Iterator[Changes]:
    keys = ("guardrail_height", "mid_rail_height", "toe_board_height", "anchor_height")
    yield {key: getattr(preset, key) for key in keys}
