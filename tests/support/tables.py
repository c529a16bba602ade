"""Lift tables for the tests. Every parameter is pinned here, so that the preset is free to change."""

import math

import numpy as np

from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.machines import PRESETS, describe

_SOUND = {
    "stages": 1,
    "arm_length": 0,
    "closed_rise": 360,
    "inner_arm_section": "RHS 160x80x8",
    "outer_arm_section": "RHS 140x80x6",
    "tie_section": "CHS 88.9x5",
    "arm_gap": 30,
    "track_section": "U 100x50x10x15",
    "cylinder_count": 2,
    "cylinder_spacing": 0,
    "cylinder_bore": 80,
    "cylinder_rod": 45,
    "cylinder_dead_length": 250,
    "supply_pressure": 18,
    "cylinder_foot_on": "base",
    "cylinder_foot_stage": 1,
    "cylinder_foot_at": 0.6,
    "cylinder_foot_offset": -60,
    "cylinder_head_on": "inner arm",
    "cylinder_head_stage": 1,
    "cylinder_head_at": 0.28,
    "cylinder_head_offset": 150,
    "cylinder_beam_section": "CHS 114.3x10",
    "pin_diameter": 50,
    "cylinder_pin_diameter": 35,
    "bush_wall": 10,
    "lug_thickness": 20,
    "lug_edge": 25,
    "weld_throat": 5,
    "material": "S355",
    "pin_material": "42CrMo4",
    "rated_load": 1000,
    "platform_length": 2700,
    "platform_width": 1500,
    "platform_height": 1900,
    "sheet_thickness": 5,
    "sheet_weld_throat": 3,
    "cross_members": 6,
    "cross_member_section": "RHS 60x40x4",
    "deck_beam_section": "RHS 100x80x6",
    "deck_rail_section": "RHS 120x80x5",
    "hinge_inset": 170,
    "rail_inset": 60,
    "base_rail_section": "RHS 160x80x6",
    "base_beam_section": "RHS 120x150x8",
    "base_cylinder_beam_section": "RHS 100x150x8",
    "supports": "feet",
    "supports_per_side": 3,
    "support_inset": 80,
    "support_rating": 3000,
    "pad_thickness": 15,
    "wheel_diameter": 150,
    "rule_set": "EN 1570-1",
    "rules": (),
    "load_spectrum": (),
    "positions": 3,
    "loaded_by": "spread load",
    "duty_cycle": {"plain": "100%"},
    "port_reliefs": {"lift": "auto"},
}
RATED_LOADS_ONLY = {
    "rules.pin_friction": "0",
    "rules.bump_height": "0",
    **{f"combinations.{name}": "off" for name in ("overload test", "overloaded", "stalled", "one cylinder")},
}
"""What a hand calculation takes."""
LEAN_PRESET = RATED_LOADS_ONLY | {
    "inner_arm_section": "RHS 180x80x8",
    "outer_arm_section": "RHS 140x70x4",
    "tie_section": "CHS 88.9x5",
    "cylinder_beam_section": "CHS 127x12.5",
    "pin_diameter": 58,
    "lug_thickness": 25,
    "sheet_thickness": 5,
    "cross_members": 6,
    "cross_member_section": "RHS 60x40x4",
    "deck_rail_section": "RHS 140x80x8",
    "base_rail_section": "RHS 100x80x10",
    "base_beam_section": "RHS 100x150x10",
    "base_cylinder_beam_section": "RHS 100x180x10",
    "loaded_by": "spread load",
    "duty_cycle.plain": "100%",
    "pin_life": "endless",
    "positions": 3,
}
"""Changes to the preset that leave it few cases, and sizes that those use well."""
LIGHTLY_LOADED = {"rated_load": 800, "loaded_by": "spread load", "port_reliefs.lift": "auto"}
"""With which the table of format 1 passes."""
QUICK_TO_SOLVE = {
    "rated_load": 500,
    "platform_length": 2400,
    "platform_width": 1200,
    "platform_height": 1800,
    "cross_members": 3,
}
"""Changes to the preset that leave few welds, and none that needs refining."""
MOUNTINGS = (
    ("base", "inner arm"),
    ("base", "outer arm"),
    ("base", "deck"),
    ("inner arm", "inner arm"),
    ("inner arm", "outer arm"),
    ("inner arm", "deck"),
    ("outer arm", "inner arm"),
    ("outer arm", "outer arm"),
    ("outer arm", "deck"),
    ("inner arm", "base"),
    ("deck", "inner arm"),
)


def table(**changes):
    """A table that passes every frame-level check under `RATED_LOADS_ONLY`, until it is changed."""
    return with_values(PRESETS.of_format_1("lift-table"), _SOUND | RATED_LOADS_ONLY | changes)


def loaded_table(**changes):
    """The same, under every load of its rule set."""
    return with_values(PRESETS.of_format_1("lift-table"), _SOUND | changes)


def random_table(random, **pinned):
    """Plausible values, with no care that they go together."""

    def one_of(*options):
        return options[random.integers(len(options))]

    def between(low, high):
        return round(random.uniform(low, high), 2)

    foot, head = one_of(*MOUNTINGS)
    stages, length = pinned.get("stages", int(random.integers(1, 7))), between(1800, 3600)
    values = {
        "stages": stages,
        "platform_length": length,
        "platform_width": between(1100, 2400),
        "platform_height": 400 + stages * (length - 400) * math.sin(between(0.4, 0.95)),
        "closed_rise": between(170, 420),
        "rated_load": between(300, 3000),
        "inner_arm_section": one_of("RHS 160x80x6", "RHS 180x100x8", "SHS 140x140x5", "RHS 150x100x6 hot"),
        "outer_arm_section": one_of("RHS 140x70x5", "RHS 160x80x8", "RHS 150x100x5 r0"),
        "tie_section": one_of("CHS 88.9x5", "CHS 60.3x5", "round 50"),
        "cylinder_beam_section": one_of("CHS 101.6x10", "CHS 88.9x8", "round 80"),
        "arm_gap": between(20, 50),
        "track_section": one_of("U 100x50x10x15", "U 120x55x12x18", "UPN 100"),
        "cylinder_count": one_of(1, 2),
        "cylinder_bore": one_of(63, 80, 100, 125),
        "cylinder_rod": one_of(36, 45, 56),
        "pin_diameter": one_of(30, 40, 50),
        "cylinder_pin_diameter": one_of(25, 35, 45),
        "bush_wall": between(4, 12),
        "lug_thickness": one_of(10, 15, 25),
        "lug_edge": between(15, 35),
        "weld_throat": one_of(3, 4, 6),
        "cross_members": one_of(3, 5, 8),
        "cross_member_section": one_of("RHS 60x40x4", "SHS 50x50x3", "RHS 100x50x4"),
        "deck_beam_section": one_of("RHS 100x80x6", "SHS 80x80x6 r0"),
        "deck_rail_section": one_of("RHS 120x80x5", "RHS 160x80x6", "UPN 160"),
        "hinge_inset": between(130, 260),
        "rail_inset": between(55, 150),
        "base_rail_section": one_of("RHS 120x80x6", "RHS 200x100x6", "UPN 200"),
        "base_beam_section": one_of("SHS 100x100x6", "RHS 80x140x6"),
        "base_cylinder_beam_section": one_of("RHS 100x150x8", "SHS 120x120x8", "RHS 60x120x6"),
        "supports": one_of("feet", "anchored feet", "wheels"),
        "supports_per_side": one_of(2, 3, 4),
        "rule_set": one_of("EN 1570-1", "factor of safety"),
        "cylinder_foot_on": foot,
        "cylinder_head_on": head,
    } | pinned
    for end in ("foot", "head"):
        offsets = {"base": (-50, 120), "deck": (-120, 40)}.get(values[f"cylinder_{end}_on"], (-200, 200))
        values[f"cylinder_{end}_stage"] = int(random.integers(1, stages + 1))
        values[f"cylinder_{end}_at"], values[f"cylinder_{end}_offset"] = between(-0.05, 1.0), between(*offsets)
    return table(**values | pinned)


def accepted_table(random, **pinned):
    """The first random table that the builder takes, with its machine and loading."""
    for _ in range(200):
        design = random_table(random, **pinned)
        try:
            return design, *describe(design)[:2]
        except DesignError:
            continue
    raise AssertionError(f"No table with {pinned} was accepted.")


def varied_tables(seed, count, **pinned):
    """Accepted tables that go through every mounting, number of stages, cylinder count and support in turn."""
    random = np.random.default_rng(seed)
    for number in range(count):
        foot, head = MOUNTINGS[number % len(MOUNTINGS)]
        stages = max(1 + number % 6, 2 if foot == head else 1)
        turn = {"cylinder_count": 1 + number % 2, "supports": ("feet", "wheels", "anchored feet")[number % 3]}
        yield accepted_table(
            random, **{"stages": stages, "cylinder_foot_on": foot, "cylinder_head_on": head} | turn | pinned
        )
