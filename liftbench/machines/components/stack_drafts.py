"""First guesses at a scissor stack for a height: its stages, how far it closes, and where its cylinders go."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

import numpy as np

from liftbench.errors import DesignError
from liftbench.machines.components.deck import DeckDesign
from liftbench.machines.components.scissor import BASE, Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.model.hardware import least_dead_length
from liftbench.units import Array

STEEPEST = math.radians(66)
"""Steeper arms leave the rollers too near the hinges to hold the platform."""
_EASY = math.radians(59)
"""If the fewest stages are steeper than this, one more is tried too."""
_CLOSED = tuple(map(math.radians, (8, 8, 8, 10.5, 13, 13)))
"""By the count of stages. The forces in a closed stack grow with that count, and fall with its slope."""
_FIT = 0.94
LayOut = Callable[[Any], StackLayout]


def stage_counts(design: DeckDesign, lay_out: LayOut, locked: Collection[str]) -> list[int]:
    slopes = {}
    for stages in (design.stages,) if "stages" in locked else range(1, 7):
        length = design.arm_length if "arm_length" in locked else 0.0
        try:
            scissor = lay_out(replace(design, stages=stages, arm_length=length, closed_rise=20.0)).scissor
        except DesignError:
            continue
        slopes[stages] = scissor.raised_angle
    fewest = next((stages for stages, slope in slopes.items() if slope <= STEEPEST), max(slopes, default=0))
    return [stages for stages in slopes if stages == fewest or (stages == fewest + 1 and slopes[fewest] > _EASY)]


def closed_rise(design: DeckDesign, lay_out: LayOut, stowed: float | None = None) -> float:
    """At the usual slope, but clear of the next stage, leaving most of the height as travel, and under `stowed`."""
    try:
        layout = lay_out(replace(design, closed_rise=20.0))
    except DesignError:
        return design.closed_rise
    length = layout.scissor.arm_length
    raised = length * math.sin(layout.scissor.raised_angle)
    usual = min(length * math.sin(_CLOSED[design.stages - 1]), raised / 3)
    if stowed:
        above = design.platform_height + vars(design).get("guardrail_height", 0.0) - stowed
        usual = min(usual, raised - above / design.stages - 5)
    stacked = 1.5 * layout.arms["inner arm"].depth if design.stages > 1 else 20.0
    return 5.0 * round(max(usual, stacked) / 5)


def mounting(layout: StackLayout) -> dict[str, Any]:
    """For the usual pair of links, the places that need the least force of a cylinder that fits its stroke."""
    design, stages = layout.design, layout.scissor.stages
    rise, radius = design.closed_rise, design.cylinder_pin_diameter / 2 + design.lug_edge
    if stages == 1:
        ends = ((BASE, 0.6, 1.0, -layout.track.depth / 2), (Link("inner arm", 1), 0.2, 0.8, 0.6 * rise))
    elif stages == 2:
        ends = ((Link("inner arm", 1), 0.15, 0.35, -radius), (Link("inner arm", 2), 0.6, 0.88, radius))
    else:
        low = (stages - 1) // 2
        ends = (
            (Link("inner arm", low), 0.73, 0.86, -0.45 * rise),
            (Link("inner arm", low + 2), 0.14, 0.27, 0.3 * rise),
        )
    shares = [np.arange(round(first * 100), round(last * 100) + 1) / 100 for _, first, last, _ in ends]
    offsets = [5.0 * round(offset / 5) for *_, offset in ends]
    foot, head = (
        _paths(layout, link, each, offset) for (link, *_), each, offset in zip(ends, shares, offsets, strict=True)
    )
    lengths = np.linalg.norm(head[:, None] - foot[:, :, None], axis=-1)
    lifts = np.diff([layout.scissor.height(angle) for angle in layout.scissor.sweep])
    gains = (np.diff(lengths, axis=0) / lifts[:, None, None]).min(axis=0)
    fits = (np.ptp(lengths, axis=0) + drawn_dead(layout)) / lengths.min(axis=0)
    merits = gains - np.maximum(fits - _FIT, 0) * 10
    # A mounting and its mirror image are equally good, and the processor's rounding must not choose between them
    best = np.argwhere(merits > merits.max() - 1e-9)[0]
    return {
        f"cylinder_{end}_{key}": value
        for end, (link, *_), each, index, offset in zip(("foot", "head"), ends, shares, best, offsets, strict=True)
        for key, value in (
            ("on", link.kind),
            ("stage", link.stage or 1),
            ("at", float(each[index])),
            ("offset", offset),
        )
    }


def drawn_dead(layout: StackLayout) -> float:
    return least_dead_length(layout.eye_reach, layout.design.cylinder_bore)


def _paths(layout: StackLayout, link: Link, shares: Array, offset: float) -> Array:
    """(step, share, 2), seen from the base."""
    places = [layout.scissor.mount(link, share, offset).place for share in shares]
    return layout.scissor.path(np.array(places), link, BASE)
