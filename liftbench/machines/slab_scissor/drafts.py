"""First guesses at a slab scissor lift for a duty: the preset's sizes, scaled by the forces of plain statics."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.machines.components.flat_stack.design import MOST_STAGES
from liftbench.machines.components.flat_stack.layout import GAP, INNER, OUTER
from liftbench.machines.components.flat_stack.room import cylinder_path, cylinder_room
from liftbench.machines.components.flat_stack.statics import CYLINDER, closed_forces
from liftbench.machines.components.guardrail_space import least_posts
from liftbench.machines.components.slab_chassis.room import ballast_capacity
from liftbench.machines.design_space import DesignSpace
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.machines.slab_scissor.layout import SlabScissorLayout
from liftbench.machines.slab_scissor.room import fits, room
from liftbench.machines.variables import DesignVariable, rounded_up, scaled, section

Choices = Mapping[str, DesignVariable]
_STEEPEST = math.radians(66)
_PLATFORM_MASS, _STAGE_MASS = 150e-6, 0.1
"""kg for each mm² of floor, and for each mm of arm at the preset's forces."""
_LIGHT_PINS = 0.4
"""Of the force on the preset's heaviest pin: the least for which any pin is sized, since sway loads them all."""
_ROUND_A_PIN, _THICKEST = 40.0, 50
"""Of an arm: its least depth beyond its pin's, and the most of a flat one."""
_TRIED = 12
_BEHIND = 55.0
"""What the steps add to the chassis's length."""


def drafts(space: DesignSpace[SlabScissor], own: SlabScissor) -> Iterator[SlabScissor]:
    """With the fewest stages that reach. Unless the goal limits it, it closes to the preset's slope."""
    preset, goal = space.preset, space.goal
    automatic = dict.fromkeys(("arm_length", "chassis_length"), 0.0)
    length = SlabScissorLayout(space.unlocked(own, automatic)).longest_arm
    needed = math.ceil((own.platform_height - 550) / (length * math.sin(_STEEPEST)))
    stages = min(max(needed, 3), MOST_STAGES)
    width = 2 * math.floor((goal.max_width or max(own.platform_width + 20, own.platform_height / 9)) / 2)
    longest = (goal.max_length or math.inf) - _BEHIND
    design = space.unlocked(
        own,
        {
            **automatic,
            "stages": stages,
            "cylinder_count": 1 + (stages > 4),
            "chassis_width": float(width),
            "chassis_length": float(min(own.platform_length + 170, longest)),
            "extension_load": min(own.extension_load, own.rated_load),
            "outdoor_height": min(own.outdoor_height, own.platform_height),
        },
    )
    for _ in range(3):
        layout, usual = SlabScissorLayout(design), SlabScissorLayout(preset).stack
        floor = layout.chassis.pin_height + layout.deck_depth + design.stages * 1.1 * length * usual.direction.imag
        if goal.max_stowed_height:
            floor = goal.max_stowed_height - design.guardrail_height - layout.deck_floor + design.stowed_floor_height
        design = space.unlocked(design, {"stowed_floor_height": 5.0 * math.floor(floor / 5)})
        choices = {each.key: each for each in type(space)(design, goal, preset).choices()}
        design = space.changed(design, _platform(design, preset, choices) | _chassis(design, preset, choices))
        design = space.changed(design, _stack(design, preset, choices))
        design = space.changed(design, _mounting(space, design))
        design = space.changed(design, {"bracket_length": _bracket_length(design)})
        design = eased(space, design, choices)
    yield space.changed(design, {"ballast": min(preset.ballast, ballast_capacity(SlabScissorLayout(design).chassis))})


def _bracket_length(design: SlabScissor) -> float:
    """As long as lies between the sleeves, since a short one bends its arm's wall."""
    stack = SlabScissorLayout(design).stack
    nearest = min(1 - design.cylinder_foot_at, design.cylinder_head_at) * stack.arm_length
    return 10.0 * math.floor((nearest - max(map(stack.tail, range(design.stages)))) / 5)


def eased(space: DesignSpace[SlabScissor], design: SlabScissor, choices: Choices) -> SlabScissor:
    """Each size that does not fit takes the nearest value with which less is crowded."""
    floors = dict.fromkeys(room(SlabScissorLayout(design)), 0.0)
    for key in dict.fromkeys(each.key for each in fits(SlabScissorLayout(design)) if each.spare < 0):
        if key in choices:
            near = sorted(choices[key].values, key=partial(choices[key].distance, getattr(design, key)))[:_TRIED]
            design = min(
                (design, *(space.changed(design, {key: each}) for each in near)),
                key=partial(space.crowding, floors=floors),
            )
    return design


def _sized(preset: SlabScissor, choices: Choices, factors: Mapping[str, float]) -> dict[str, Any]:
    return {key: choices[key].nearest(scaled(getattr(preset, key), factor)) for key, factor in factors.items()}


def _platform(design: SlabScissor, preset: SlabScissor, choices: Choices) -> dict[str, Any]:
    load, longer = design.rated_load / preset.rated_load, design.platform_length / preset.platform_length
    wider, crowd = design.platform_width / preset.platform_width, max(design.persons / preset.persons, 1.0)
    factors = {
        **dict.fromkeys(("deck_rail_section", "deck_track_section", "top_pin"), (load * longer) ** 0.25),
        **dict.fromkeys(("cross_member_section", "roll_out_member_section"), max(load * wider, 1.0) ** 0.2),
        **dict.fromkeys(("roll_out_rail_section", "roll_out_track_section"), max(load, 1.0) ** 0.25),
        "roller_pin_diameter": max(load, 1.0) ** 0.25,
        "guardrail_section": crowd**0.33,
    }
    posts = max(least_posts(design), 3)
    return _sized(preset, choices, factors) | {
        "posts_per_side": posts,
        "cross_members": (posts - 1) * math.ceil(design.platform_length / 420 / (posts - 1)) + 1,
        "roller_spacing": rounded_up(preset.roller_spacing * longer, 10),
        "extension": min(
            design.extension,
            10.0 * math.floor(min(0.056 * design.platform_length, 0.072 * design.platform_length - 27)),
        ),
    }


def _chassis(design: SlabScissor, preset: SlabScissor, choices: Choices) -> dict[str, Any]:
    heavier = (design.platform_height / preset.platform_height) ** 0.8 * (design.rated_load / preset.rated_load) ** 0.25
    bars = ("stub_axle_diameter", "kingpin_diameter", "steering_arm_diameter", "tie_rod_diameter", "steering_rod")
    plates = ("wheel_plate_thickness", "guard_thickness", "steering_arm_length", "steering_bore", "wheel_diameter")
    factors = dict.fromkeys((*bars, *plates), max(heavier, 1.0) ** 0.38)
    ratings = {
        key: choices[key].nearest(getattr(preset, key) * heavier) for key in choices if key.startswith("wheel_bearing")
    }
    return _sized(preset, choices, {key: each for key, each in factors.items() if choices[key].values}) | ratings


def _forces(design: SlabScissor, stronger: float) -> dict[float, float]:
    stack = SlabScissorLayout(design).stack
    platform = design.rated_load + _PLATFORM_MASS * design.platform_length * design.platform_width
    return closed_forces(stack, platform, _STAGE_MASS * stack.arm_length * stronger)


def _stack(design: SlabScissor, preset: SlabScissor, choices: Choices) -> dict[str, Any]:
    """The lowest stage is of tubes, which keep the stack from swaying. The others take the closed stack's forces."""
    usual, stack = _forces(preset, 1.0), SlabScissorLayout(design).stack
    heaviest = max(each for level, each in usual.items() if level != CYLINDER)
    forces = _forces(design, 1.0)
    forces = _forces(design, (max(forces.values()) / heaviest) ** 0.6)
    shares = {level: max(each / heaviest, _LIGHT_PINS) for level, each in forces.items()}
    most, cylinder = max(shares.values()), forces[CYLINDER] / usual[CYLINDER]
    longer = stack.arm_length / SlabScissorLayout(preset).stack.arm_length
    taller = design.platform_height / preset.platform_height
    found = _sized(
        preset,
        choices,
        {
            **dict.fromkeys(("sleeve_wall", "bush_wall", "prop_thickness"), most**0.35),
            **dict.fromkeys(("cylinder_bore", "cylinder_wall"), cylinder**0.5),
            "cylinder_rod": cylinder**0.25 * longer**0.5,
            **dict.fromkeys(
                ("cylinder_pin_diameter", "bracket_thickness"), (cylinder * stack.half_width / 300) ** (1 / 3)
            ),
        },
    )
    found["cylinder_bore"] = next(
        each
        for each in choices["cylinder_bore"].values
        if each >= max(found["cylinder_bore"], found["cylinder_rod"] + 10)
    )
    deepest = 5 * math.floor((stack.closed_rise - GAP - 1) / 5)
    pins = {float(design.stages): design.top_pin}
    for stage in stack.stages:
        for key, level in ((f"end_pin_{stage}", stage - 1), (f"centre_pin_{stage}", stage - 0.5)):
            wanted = min(preset.centre_pin_3 * shares[level] ** 0.4, deepest - _ROUND_A_PIN - 2.5)
            found[key] = pins[level] = choices[key].nearest(wanted)
    for kind, stage in product((INNER, OUTER), stack.stages):
        key, levels = f"{kind}_arm_{stage}", (stage - 1, stage - 0.5, stage)
        share, shallowest = max(shares[each] for each in levels), max(pins[each] for each in levels) + _ROUND_A_PIN
        tubes = [
            each
            for each in choices[key].values
            if isinstance(tube := section(each), RectangularHollow)
            and shallowest + 2 * tube.outer_radius - 18 <= tube.depth <= deepest + 5
        ]
        if tubes and (stage == 1 or (stage, kind, design.cylinder_count) == (2, INNER, 1)):
            wanted = scaled(getattr(preset, key), max(taller**0.45, cylinder**0.3 * (kind == INNER)))
            found[key] = min(tubes, key=partial(choices[key].distance, wanted))
        else:
            model = section(preset.inner_arm_3 if kind == INNER else preset.outer_arm_3)
            depth = min(max(5 * round(model.depth * share**0.4 * longer**0.2 / 5), rounded_up(shallowest, 5)), deepest)
            thickness = model.width * (share * model.depth / depth * longer**2) ** 0.3
            found[key] = f"flat {max(depth, 60):g}x{min(max(round(thickness), 15), _THICKEST):g}"
    return found | _base_track(design, found, choices)


def _base_track(design: SlabScissor, found: Mapping[str, Any], choices: Choices) -> dict[str, Any]:
    """The lightest in which the arms' ends clear the wheel plates."""
    tail = found["end_pin_1"] / 2 + max(found["sleeve_wall"], found["bush_wall"]) + 20
    depth = 2 * (math.hypot(tail, section(found["inner_arm_1"]).depth / 2) + GAP)
    stock = choices["base_track_section"].values
    return {"base_track_section": next((each for each in stock if section(each).depth >= depth), stock[-1])}


def _mounting(space: DesignSpace[SlabScissor], design: SlabScissor) -> dict[str, Any]:
    """Of those that fit, the places for the cylinder's pins that ask least force of it."""
    stack, best = SlabScissorLayout(design).stack, list[tuple[float, float, int, dict[str, Any]]]()
    pin = design.cylinder_pin_diameter / 2 + stack.land + 3
    least = [max(stack.arm(INNER, each + step).depth for each in stack.cylinder_stages) / 2 + pin for step in (0, 2)]
    for foot, head, more in product(np.arange(0.8, 0.88, 0.005), np.arange(0.13, 0.2, 0.005), (0, 20, 40)):
        changes = {
            "cylinder_foot_at": round(float(foot), 3),
            "cylinder_head_at": round(float(head), 3),
            "cylinder_foot_offset": rounded_up(least[0] + more, 2),
            "cylinder_head_offset": rounded_up(least[1] + more, 2),
        }
        tried = replace(stack, design=space.unlocked(design, changes))
        start, end, _, rises = cylinder_path(tried)
        gain = (np.diff(rises) / np.diff(np.abs(end - start))).max()
        best.append(
            (round(-min(min(cylinder_room(tried).values()) - 3, 0), 6), round(float(gain), 6), len(best), changes)
        )
    return min(best)[-1]
