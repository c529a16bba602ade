"""What holds the stack when its cylinders do not: the pads on which it closes, and the safety props."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import product

from liftbench.catalog.materials import find_material
from liftbench.machines.components.flat_stack.frames import HINGE, SLIDER, Pair, at
from liftbench.machines.components.flat_stack.layout import GAP, INNER, OUTER, FlatStack
from liftbench.machines.components.props import PropShape, with_props
from liftbench.machines.components.weldment import SIDES
from liftbench.model import MachineBuilder, Z
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT

Pairs = Mapping[tuple[str, int], Pair]
_PAD = 36.0
_PROP_RISE = 0.38
"""Of the arm length: the most at which a prop still lies short of its frame's centre."""


def add_rest_pads(machine: MachineBuilder, layout: FlatStack, pairs: Pairs) -> None:
    """Two under each inner frame's sleeve at the sliding end, which lie on the sleeve below."""
    y = min(map(layout.inside, layout.stages)) - layout.land - GAP - _PAD / 2
    for stage, (side, sign) in product(layout.stages, SIDES):
        under, over = (
            pairs[INNER if stage > 1 else OUTER, max(stage - 1, 1)].tubes[SLIDER][0],
            pairs[INNER, stage].tubes[SLIDER][0],
        )
        place = at(layout.pivot(stage - 1, 1) + 0.5j * under.section.depth, sign * y)
        gap = layout.closed_rise - (under.section.depth + over.section.depth) / 2
        machine.stop(
            f"{side} rest pad {stage}", under, over, place, push=(0, 0, -1), size=_PAD, landing=True, buffer=gap
        )


def with_safety_props(machine: Machine, layout: FlatStack, pairs: Pairs) -> Machine:
    """They turn on the hinge-end sleeve of the frame that the cylinder passes, and stand under that of the next."""
    design, stage = layout.design, layout.cylinder_stages[0] + 1
    (carrier, tube), (above, bar) = (
        (pairs[INNER, n].parts[0].name, pairs[INNER, n].tubes[HINGE][0]) for n in (stage, stage + 1)
    )
    rise = math.floor(min(_PROP_RISE * layout.arm_length, layout.raised_rise))
    sizes = (tube.section.depth, rise - bar.section.depth / 2, bar.section.depth, design.prop_thickness)
    shape = PropShape(*sizes, find_material(design.material), lower_horn=bar.section.depth / 2 + 10)
    y = layout.inside(stage) - layout.land - GAP
    y = min(y, *(layout.inside(each) - design.bracket_thickness - GAP for each in (stage - 1, stage + 1)))
    place = layout.pivot(stage - 1, 0)
    pivots = {
        f"{side} prop": Spot(carrier, tube.name, at(place, sign * (y - design.prop_thickness / 2)))
        for side, sign in SIDES
    }
    height = machine.movements[0].low + design.stages * (rise - layout.closed_rise)
    return with_props(machine, shape, pivots, at(layout.direction), (above, bar.name), {HEIGHT: height}, Z)
