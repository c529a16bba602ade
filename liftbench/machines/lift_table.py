"""A lift table: a scissor stack between a base frame and a deck."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.design.parameters import Kind, parameter
from liftbench.documents.cost_settings import CostedDesign
from liftbench.errors import DesignError
from liftbench.machines.base import BaseDesign, base_ladder
from liftbench.machines.deck import OverhangingDeckDesign, arm_length, deck_depth, deck_gauges, deck_ladder
from liftbench.machines.floor import floor_middle
from liftbench.machines.ladder import Ladder, edge_runs
from liftbench.machines.stack import Stack
from liftbench.machines.stack_layout import StackLayout, make_scissor
from liftbench.machines.stack_refusals import refuse_unbuildable
from liftbench.machines.weldment import SIDES, require_known_strengths
from liftbench.model.hardware import WHEEL_HEADROOM
from liftbench.model.joints import Support
from liftbench.model.machine import Machine
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement
from liftbench.model.welds import Weld
from liftbench.systems.design import HydraulicDesign

_PAD_LENGTH = 120.0
_PAD_MARGIN = 20.0


@dataclass(frozen=True)
class LiftTable(CostedDesign, HydraulicDesign, BaseDesign, OverhangingDeckDesign):
    machine: ClassVar[str] = "lift-table"

    supports: str = parameter(
        Kind.CHOICE, "feet", "Base", "What the base stands on.", choices=("feet", "anchored feet", "wheels")
    )
    supports_per_side: int = parameter(Kind.COUNT, 3, "Base", "Feet or wheels under each rail.", (2, 6))
    support_inset: float = parameter(Kind.LENGTH, 80.0, "Base", "From a rail's end to its first support.", (60, 2000))
    support_rating: float = parameter(Kind.MASS, 2000.0, "Base", "What one foot or wheel may carry.", (10, 100_000))
    pad_thickness: float = parameter(Kind.LENGTH, 15.0, "Base", "The plates under the rails.", (4, 60))
    wheel_diameter: float = parameter(Kind.LENGTH, 150.0, "Base", "Used when the supports are wheels.", (50, 600))

    rule_set: str = parameter(
        Kind.CHOICE, "EN 1570-1", "Analysis", "Loads and limits.", choices=("EN 1570-1", "factor of safety")
    )
    rules: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, (), "Analysis", "Changes to the rule set's values, such as dynamic_factor: 1.2."
    )
    load_spectrum: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, (), "Analysis", "Part loads and their shares of the cycles, such as 50%: 70%. The rest are full."
    )
    positions: int = parameter(Kind.COUNT, 7, "Analysis", "Positions analysed, from closed to raised.", (3, 200))


def frame_heights(design: LiftTable) -> tuple[float, float]:
    """From the floor to the base's pivots, and from the deck's pivots to its top."""
    wheels = design.wheel_diameter + WHEEL_HEADROOM if design.supports == "wheels" else 0.0
    rail, track = find_section(design.base_rail_section), find_section(design.track_section)
    return wheels + design.pad_thickness + rail.depth + track.depth / 2, deck_depth(design)


def stack_layout(design: LiftTable) -> StackLayout:
    scissor = make_scissor(design, arm_length(design), design.platform_height, sum(frame_heights(design)))
    rail_width = max(find_section(name).width for name in (design.base_rail_section, design.deck_rail_section))
    return StackLayout(design, scissor, design.platform_width / 2 - design.rail_inset, rail_width)


def build(design: LiftTable) -> Machine:
    layout, (below, above) = stack_layout(design), frame_heights(design)
    scissor = layout.scissor
    refuse_unbuildable(layout)

    ladder = base_ladder(design, layout)
    supports = _add_pads(design, ladder, -below)
    base = Body("base", ladder.weldment.part("base"))
    deck = Body("deck", deck_ladder(design, layout).weldment.part("deck"))
    stack = Stack(layout, base.name, deck.name)
    motion = stack.motion(Placement((0.0, 0.0, below)), above)
    machine = Machine(
        design.machine,
        (base, *stack.bodies, deck),
        tuple(motion.at(f"P{n}", angle) for n, angle in enumerate(scissor.angles(design.positions), start=1)),
        stack.pins,
        stack.rollers,
        stack.cylinders,
        supports,
        deck_gauges(deck),
        tuple(motion.at("stroke", angle) for angle in scissor.sweep),
        assemblies=stack.stages,
        motion=motion,
        platform=floor_middle(deck),
    )
    require_known_strengths(machine)
    return machine


def _add_pads(design: LiftTable, ladder: Ladder, floor: float) -> tuple[Support, ...]:
    supports, weldment = [], ladder.weldment
    half_width, z = ladder.rail.width / 2 + _PAD_MARGIN, ladder.far_face - design.pad_thickness / 2
    outline = rectangle(-_PAD_LENGTH / 2, -half_width, _PAD_LENGTH / 2, half_width)
    wheel = design.wheel_diameter if design.supports == "wheels" else 0.0
    for (side, sign), rail in zip(SIDES, ladder.members("left rail", "right rail"), strict=True):
        stations = np.linspace(design.support_inset, rail.length - design.support_inset, design.supports_per_side)
        if stations[1] - stations[0] < max(_PAD_LENGTH, wheel) + _PAD_MARGIN:
            raise DesignError(
                f"support_inset {design.support_inset:g} mm leaves no room for {design.supports_per_side} supports "
                f"under a {rail.length:g} mm rail. Lower support_inset or supports_per_side.",
                "support_inset",
            )
        for number, station in enumerate(stations, start=1):
            name, x, y = f"{side} pad {number}", rail.at(station)[0], sign * ladder.layout.rail_y
            weldment.pieces.append(Plate(name, design.pad_thickness, rail.material, Placement((x, y, z)), outline))
            runs = edge_runs(rail, station - _PAD_LENGTH / 2, station + _PAD_LENGTH / 2, -1)
            weldment.welds.append(Weld(f"{rail.name} to {name}", rail.name, name, design.weld_throat, runs))
            label, footprint = f"{side} {'wheel' if wheel else 'foot'} {number}", (_PAD_LENGTH, ladder.rail.width)
            anchored = design.supports == "anchored feet"
            supports.append(
                Support("base", name, (x, y, floor), label, footprint, design.support_rating, wheel, anchored)
            )
    return tuple(supports)
