"""Puts a pit table together."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from liftbench.loads.goods_loading import goods_loading
from liftbench.loads.loading import Loading
from liftbench.machines.components.deck import sag_limit
from liftbench.machines.components.weldment import SIDES, require_known_strengths
from liftbench.machines.pit_table.base import Base, add_base
from liftbench.machines.pit_table.cranks import crank_of
from liftbench.machines.pit_table.deck import SkirtedDeck, add_deck
from liftbench.machines.pit_table.design import PitTable
from liftbench.machines.pit_table.layout import NestedLayout
from liftbench.machines.pit_table.room import refuse_unbuildable
from liftbench.machines.pit_table.safety import add_eye_holes, add_prop_rests, with_safety_equipment
from liftbench.machines.pit_table.scissor import Stage, add_stage, at
from liftbench.model import MachineBuilder, Z
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT
from liftbench.model.penetration import with_weld_type
from liftbench.systems.checks import relief_settings


def build(design: PitTable) -> Machine:
    layout = NestedLayout(design)
    refuse_unbuildable(layout)
    builder = MachineBuilder(design.material, design.frame_weld_throat, design.pin_material)
    base = add_base(builder, layout)
    stages = [add_stage(builder, layout, number) for number in range(1, design.stages + 1)]
    deck = add_deck(builder, layout)
    _join(builder, layout, base, stages, deck)
    add_prop_rests(layout, stages[0])
    add_eye_holes(layout, base, deck)
    builder.floor("deck", deck.sheet, design.rated_load, loaded_by=design.loaded_by, ends=("hinge", "roller"))
    low = design.closed_height
    builder.travel(HEIGHT, deck.sheet, Z, low, low + design.travel, drawn=low)
    machine = builder.finished(design.machine, design.positions, label="deck at {}")
    sags = [sag_limit(deck.part.name, each) for each in (*deck.tracks, *deck.cross_members)]
    head = crank_of(layout).head
    automatic = (("arm_length", layout.arm_length), ("crank_reach", -head.real), ("crank_rise", head.imag))
    machine = replace(machine, deflection_limits=(*machine.deflection_limits, *sags), automatic=automatic)
    require_known_strengths(machine)
    return with_weld_type(with_safety_equipment(machine, layout, base, stages, deck), design.weld_type)


def loading(design: PitTable, machine: Machine) -> Loading:
    return goods_loading(design, machine, partial(relief_settings, design))


def _join(builder: MachineBuilder, layout: NestedLayout, base: Base, stages: list[Stage], deck: SkirtedDeck) -> None:
    first, last, size = stages[0], stages[-1], layout.design.pin_diameter
    low, high, span, depth = (
        1j * layout.pin_height,
        1j * layout.top_pin_height,
        layout.diagonal.real,
        layout.stub_depth(size),
    )
    builder.pin("base hinge pin", size, at(low), [*base.tracks, first.foot_tube])
    hinge, carrier = (first.inner_tips[0], first.outer_tips[0]) if first is last else (last.heel_tube, last.foot_tube)
    builder.pin("deck hinge pin", size, at(high), [*deck.tracks, hinge])
    for index, (side, sign) in enumerate(SIDES):
        y = sign * layout.toe_y
        pin = builder.pin(f"{side} base roller pin", size, at(span + low, y), [first.heel_tube], depth=depth)
        builder.roller(f"{side} base roller", pin, base.tracks[index])
        if first is not last:
            middle = (low + high) / 2
            builder.pin(f"{side} hinge end pin", size, at(middle), [first.inner_tips[index], last.outer_tips[index]])
            builder.pin(
                f"{side} roller end pin", size, at(span + middle), [last.inner_tips[index], first.outer_tips[index]]
            )
        pin = builder.pin(f"{side} deck roller pin", size, at(span + high, y), [carrier], depth=depth)
        builder.roller(f"{side} deck roller", pin, deck.tracks[index])
    for stop in base.stops:
        top = stop.at(stop.length)
        builder.stop(stop.name, deck.tracks[top[1] < 0], stop, top, size=0.7 * stop.section.depth, landing=True)
