"""Scissor lifts for the tests."""

import math
from pathlib import Path

from liftbench.design.files import read_design
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.machines import PRESETS, describe

EXAMPLES = Path(__file__).parents[2] / "examples"


def example(name, **changes):
    return with_values(read_design(EXAMPLES / f"{name}.yaml", PRESETS).design, changes)


def lift(**changes):
    return with_values(PRESETS.of_format_1("scissor-lift"), changes)


def random_lift(random):
    """Plausible values, with no care that they go together."""

    def one_of(*options):
        return options[random.integers(len(options))]

    def between(low, high):
        return round(random.uniform(low, high), 2)

    stages, length, at, offset = one_of(2, 3, 4, 5), between(2800, 4800), between(0.8, 0.87), between(80, 220)
    mounting = {"cylinder_foot_at": at, "cylinder_head_at": 1 - at, "cylinder_head_stage": 3}
    if stages == 2:
        mounting = {"cylinder_foot_at": 1 - at, "cylinder_head_at": at, "cylinder_head_stage": 2}
    return lift(
        **mounting,
        stages=stages,
        platform_length=length,
        platform_width=between(1300, 2000),
        platform_height=900 + stages * (length - 500) * math.sin(between(0.55, 0.95)),
        persons=one_of(1, 2, 4, 6),
        closed_rise=between(260, 460),
        hinge_inset=between(170, 320),
        cylinder_count=one_of(1, 2),
        cylinder_foot_offset=-offset,
        cylinder_head_offset=offset,
        cylinder_eye_width=one_of(0, 130, 150),
        inner_arm_section=one_of("RHS 200x100x8", "RHS 200x120x6", "RHS 250x150x8"),
        outer_arm_section=one_of("RHS 180x80x6", "RHS 200x100x5 r0"),
        cylinder_beam_section=one_of("CHS 139.7x12.5", "round 110"),
        pin_diameter=one_of(50, 60, 70),
        sleeve_wall=one_of(20, 30),
        bottom_arm_wall=one_of(0, 9),
        weld_throat=one_of(6, 8),
        track_section=one_of("U 120x55x12x18", "UPN 140"),
        cross_members=one_of(5, 8, 11),
        deck_rail_section=one_of("RHS 140x80x4", "RHS 180x100x5"),
        guardrail_section=one_of("SHS 30x30x3", "SHS 40x40x3", "SHS 50x50x3"),
        posts_per_side=one_of(3, 4, 6),
        rest_post_section=one_of("SHS 60x60x4", "RHS 100x80x4"),
        wheel_diameter=between(500, 850),
        wheel_track=one_of(0, 0, 1500, 2500),
        outriggers=one_of("none", "jacks"),
        travel=one_of("raised", "stowed"),
        ballast=one_of(0, 600),
    )


def accepted_lift(random):
    """The first random lift that the builder takes, with its machine and loading."""
    for _ in range(100):
        design = random_lift(random)
        try:
            return design, *describe(design)[:2]
        except DesignError:
            continue
    raise AssertionError("No lift was accepted.")
