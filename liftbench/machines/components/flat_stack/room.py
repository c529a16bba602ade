"""What must fit within a stack that closes flat."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from liftbench.catalog.materials import find_material
from liftbench.machines.components.fits import Fit
from liftbench.machines.components.flat_stack.layout import GAP, INNER, OUTER, FlatStack
from liftbench.machines.components.props import ring_radius
from liftbench.machines.components.scissor import STEEPEST_ARM
from liftbench.model.hardware import barrel_diameter, least_dead_length
from liftbench.model.joints import eye_diameter
from liftbench.units import Array

_LEAST_WALL = 6.0
"""Of a boss, for a grub screw or a bearing."""
_LEAST_ARM, _LEAST_PAD = 600.0, 10.0


def stack_fits(stack: FlatStack, closed: str, raised: str) -> Iterator[Fit]:
    """`closed` and `raised` are the parameters that set its two heights."""
    design, count, thickest = stack.design, stack.design.stages, find_material(stack.design.scissor_material).thickest
    yield Fit("arm_length", stack.arm_length - _LEAST_ARM, f"shorter than the least, which is {_LEAST_ARM:g} mm.")
    reach = stack.arm_length * math.sin(STEEPEST_ARM) - stack.raised_rise
    yield Fit(raised, count * reach, "more than the arms can give. Lower it, lengthen the platform or add a stage.")
    yield Fit(raised, count * (stack.raised_rise - 2.5 * stack.closed_rise), "too low for the safety props to stand.")
    for kind, stage in product((INNER, OUTER), stack.stages):
        key, pin = f"{kind}_arm_{stage}", max(stack.pin(stage - share) for share in (0, 0.5, 1))
        yield Fit(
            key,
            2 * (stack.flat(kind, stage) - _LEAST_WALL) - pin,
            f"too shallow for the bosses of {kind} stage {stage}.",
        )
        yield Fit(
            key,
            thickest - stack.arm(kind, stage).thickness,
            f"thicker than the catalogue's steel, in {kind} stage {stage}.",
        )
        if stage > 1:
            depths = (stack.arm(kind, stage).depth + stack.arm(kind, stage - 1).depth) / 2
            spare = stack.closed_rise * stack.direction.real - depths - GAP
            yield Fit(closed, count * spare, f"too low for the {kind} arms of stages {stage - 1} and {stage} to close.")
    sleeves = [stack.tube(INNER, stage, stage - share, True) for stage in stack.stages for share in (0, 1)]
    yield Fit(closed, count * (stack.closed_rise - max(sleeves) - _LEAST_PAD), "too low for the rest pads.")
    beside = stack.closed_rise - ring_radius(max(sleeves)) - max(sleeves) / 2 - GAP
    yield Fit(closed, count * beside, "too low for the stowed props.")
    yield Fit("cylinder_rod", design.cylinder_bore - 5 - design.cylinder_rod, "too thick for the bore.")
    for stage in stack.cylinder_stages if design.cylinder_count == 1 or count > 4 else ():
        yield from _brackets(stack, stage, "foot", design.cylinder_foot_at, design.cylinder_foot_offset)
        yield from _brackets(stack, stage + 2, "head", design.cylinder_head_at, design.cylinder_head_offset)


def _brackets(stack: FlatStack, stage: int, end: str, share: float, offset: float) -> Iterator[Fit]:
    design, where = stack.design, f"the {end} brackets of stage {stage}"
    clear = offset - stack.arm(INNER, stage).depth / 2 - design.cylinder_pin_diameter / 2 - stack.land
    yield Fit(f"cylinder_{end}_offset", clear, f"too small for the pin in {where} to pass the arms.")
    tubes = ((along * stack.arm_length, stack.tube(INNER, stage, stage - 1 + along, True)) for along in (0, 0.5, 1))
    free = min(abs(x - share * stack.arm_length) - size / 2 for x, size in tubes) - 2 * stack.land
    yield Fit("bracket_length", 2 * free - design.bracket_length, f"too long for {where} to lie between the sleeves.")
    yield Fit("bracket_length", design.bracket_length - 2 * stack.flat(INNER, stage) - 10, f"too short for {where}.")


def head_top(stack: FlatStack) -> float:
    """The height that the highest head reaches when the stack is closed."""
    design = stack.design
    radius = max(design.cylinder_pin_diameter / 2 + design.lug_edge, eye_diameter(design.cylinder_pin_diameter) / 2)
    return stack.eyes(stack.cylinder_stages[-1])[1].imag + radius


def inner_width(stack: FlatStack) -> float:
    """What is left for the cylinder, between the brackets and the props."""
    design = stack.design
    return 2 * (min(map(stack.inside, stack.stages)) - design.bracket_thickness - design.prop_thickness - 2 * GAP)


def cylinder_room(stack: FlatStack) -> dict[str, float]:
    """The mm to spare round the lowest cylinder. The checks of clearance and of its fit have the last word."""
    design, stage = stack.design, stack.cylinder_stages[0]
    foot, head, ways, rises = cylinder_path(stack)
    along, radius = (head - foot) / np.abs(head - foot), barrel_diameter(design.cylinder_bore, design.cylinder_wall) / 2
    found = {}
    for name, own, share in (
        ("lower centre", 0, 0.5),
        ("upper centre", 2, 0.5),
        ("slider end", 0, 1),
        ("hinge end", 2, 0),
    ):
        middle = 1j * own * rises + ways * share * stack.arm_length
        nearest = np.clip(((middle - foot) / along).real, 0, np.abs(head - foot))
        size = stack.tube(INNER, stage + own, stage + own - 1 + share, True)
        found[f"the cylinder at the {name} sleeve"] = float(
            np.abs(foot + along * nearest - middle).min() - size / 2 - radius - GAP
        )
    lengths, reach = np.abs(head - foot), eye_diameter(design.cylinder_pin_diameter) / 2 + 12
    dead = design.cylinder_dead_length or least_dead_length(reach, design.cylinder_bore)
    return found | {"the cylinder's stroke": float(lengths.min() - np.ptp(lengths) - dead)}


def cylinder_path(stack: FlatStack) -> tuple[Array, Array, Array, Array]:
    """From closed to raised, and from the lower end of its foot's arms: both pins, those arms' direction, the rise."""
    design, length = stack.design, stack.arm_length
    ways = np.exp(1j * stack.slopes(12))
    foot = ways * complex(design.cylinder_foot_at * length, -design.cylinder_foot_offset)
    head = 2j * length * ways.imag + ways * complex(design.cylinder_head_at * length, design.cylinder_head_offset)
    return foot, head, ways, length * ways.imag
