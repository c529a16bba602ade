"""Puts a lift table together, and lists its positions."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.errors import DesignError
from liftbench.loads.goods_loading import goods_loading
from liftbench.loads.loading import Loading
from liftbench.machines.components.base import base_ladder
from liftbench.machines.components.deck import (
    arm_length,
    clear_of_hinge_beam,
    deck_deflection_limits,
    deck_depth,
    deck_ladder,
)
from liftbench.machines.components.floor import SHEET, floor_middle
from liftbench.machines.components.ladder import Ladder, edge_runs
from liftbench.machines.components.stack import Stack
from liftbench.machines.components.stack_layout import StackLayout, make_scissor
from liftbench.machines.components.stack_refusals import refuse_unbuildable
from liftbench.machines.components.weldment import SIDES, require_known_strengths
from liftbench.machines.lift_table.design import LiftTable
from liftbench.model.bolting import ANCHOR_EAR
from liftbench.model.hardware import WHEEL_HEADROOM
from liftbench.model.joints import Support
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT, Stance
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body
from liftbench.model.payloads import GoodsFloor
from liftbench.model.penetration import with_weld_type
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement
from liftbench.model.wheels import castor_half_width
from liftbench.systems.checks import relief_settings

_PAD_LENGTH = 120.0
_PAD_MARGIN = 20.0


def frame_heights(design: LiftTable) -> tuple[float, float]:
    """From the floor to the base's pivots, and from the deck's pivots to its top."""
    wheels = design.wheel_diameter + WHEEL_HEADROOM if design.supports == "wheels" else 0.0
    rail, track = find_section(design.base_rail_section), find_section(design.track_section)
    return wheels + design.pad_thickness + rail.depth + track.depth / 2, deck_depth(design)


def stack_layout(design: LiftTable) -> StackLayout:
    scissor = make_scissor(design, arm_length(design), design.platform_height, sum(frame_heights(design)))
    rail_width = max(find_section(name).width for name in (design.base_rail_section, design.deck_rail_section))
    return clear_of_hinge_beam(
        design, StackLayout(design, scissor, design.platform_width / 2 - design.rail_inset, rail_width)
    )


def build(design: LiftTable) -> Machine:
    layout, (below, above) = stack_layout(design), frame_heights(design)
    scissor = layout.scissor
    refuse_unbuildable(layout)

    ladder = base_ladder(design, layout)
    supports = _add_pads(design, ladder, -below)
    base = Body("base", ladder.weldment.part("base"))
    deck = Body("deck", deck_ladder(design, layout).weldment.part("deck"))
    stack = Stack(layout, base.name, deck.name)
    machine = Machine(
        design.machine,
        (base, *stack.bodies, deck),
        (),
        stack.pins,
        stack.rollers,
        stack.cylinders,
        supports,
        deck_deflection_limits(deck),
        assemblies=stack.stages,
        automatic=stack.automatic,
        platform=floor_middle(deck),
        floors=(GoodsFloor(deck.name, deck.name, SHEET, design.rated_load, design.loaded_by, ("hinge", "roller")),),
    )
    motion = stack.motion(machine, above).on(Stance(Placement((0.0, 0.0, below))))
    heights = enumerate(stack.heights(motion, scissor.angles(design.positions)), start=1)
    positions = motion.positions([(f"P{number}", {HEIGHT: height}) for number, height in heights])
    machine = replace(machine, positions=positions, sweep=stack.sweep(motion), motion=motion)
    require_known_strengths(machine)
    return with_weld_type(machine, design.weld_type)


def loading(design: LiftTable, machine: Machine) -> Loading:
    return goods_loading(design, machine, partial(relief_settings, design))


def _add_pads(design: LiftTable, ladder: Ladder, floor: float) -> tuple[Support, ...]:
    supports, weldment = [], ladder.weldment
    anchored = design.supports == "anchored feet"
    margin = max(_PAD_MARGIN, (ladder.layout.weld_room + ANCHOR_EAR) * anchored)
    wheel = design.wheel_diameter if design.supports == "wheels" else 0.0
    half_width, z = (
        max(ladder.rail.width / 2 + margin, castor_half_width(wheel)),
        ladder.far_face - design.pad_thickness / 2,
    )
    outline = rectangle(-_PAD_LENGTH / 2, -half_width, _PAD_LENGTH / 2, half_width)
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
            pad = weldment.add(Plate(name, design.pad_thickness, rail.material, Placement((x, y, z)), outline))
            weldment.join(rail, pad, edge_runs(rail, station - _PAD_LENGTH / 2, station + _PAD_LENGTH / 2, -1))
            label, footprint = f"{side} {'wheel' if wheel else 'foot'} {number}", (_PAD_LENGTH, ladder.rail.width)
            supports.append(
                Support("base", name, (x, y, floor), label, footprint, design.support_rating, wheel, anchored)
            )
    return tuple(supports)
