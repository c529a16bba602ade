"""What sizing may change in a guardrail, with the rules of thumb for it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from liftbench.catalog.sections import RectangularHollow
from liftbench.sizing import variables
from liftbench.sizing.sensitivities import girth, member, wall, weld
from liftbench.sizing.space import Changes, Sensitivity
from liftbench.sizing.variables import DesignVariable, sections

_LONGEST_BAY = 1400.0
_TUBES = r"[^/]*(post \d+|top rail|mid rail( \d+)?)"


def guardrail_choices(design: Any) -> Iterator[DesignVariable]:
    yield sections("guardrail_section", design.guardrail_section, RectangularHollow, square=True)
    yield variables.plates("toe_board_thickness", 2, 10)
    yield DesignVariable("guardrail_weld_throat", (3.0, 4.0, 5.0, 6.0))
    yield DesignVariable("posts_per_side", tuple(range(least_posts(design), 13)))


def least_posts(design: Any) -> int:
    return max(math.ceil(design.persons / 2), math.ceil(design.platform_length / _LONGEST_BAY) + 1)


def guardrail_rules(design: Any, part: str, rail: str) -> Iterator[Sensitivity]:
    """`rail` is the section that the posts stand on."""
    tube, throat, board = design.guardrail_section, design.guardrail_weld_throat, design.toe_board_thickness
    shared = design.posts_per_side**0.2
    yield from member(part, _TUBES, tube, times=shared)
    yield from weld(
        part, r"[^/]*post \d+ to [^/]*(?<!top )(rail|beam)", throat, wall(tube), wall(rail), girth(tube) * shared
    )
    yield from weld(part, f"{_TUBES} to [^/]*", throat, wall(tube), wall(tube), girth(tube) ** 1.8 * shared)
    yield from weld(part, r"anchor \d+ to [^/]*", throat, wall(tube), wall(tube), girth(tube))
    yield from weld(part, "[^/]*toe board to [^/]*", throat, board, wall(rail), 1.0)
    yield Sensitivity(
        f"^(plate|eigen)_buckling/fea/{part}/([^/]*toe board[^/]*|whole part)/",
        board**2 * design.sheet_thickness**0.5 * girth(rail),
    )
    yield Sensitivity(f"/{part}/[^/]*toe board[^/]*/(?!height)", board**0.6 * girth(rail))
    yield from member(part, r"anchor \d+|beams", tube)


def guardrail_remedies(preset: Any) -> Iterator[tuple[str, Changes]]:
    keys = ("guardrail_height", "mid_rail_height", "toe_board_height", "anchor_height")
    yield (
        "^clearance/.*/(top rail|mid rail|toe board|anchors)/(height|gap)$",
        {key: getattr(preset, key) for key in keys},
    )
