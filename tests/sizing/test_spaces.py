"""What each machine lets the sizer change, and its first guess."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.catalog.designations import find_section
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.checks.frame.cylinders import fit_checks
from liftbench.design.values import validate
from liftbench.errors import DesignError
from liftbench.machines import OUR_MACHINES, PRESETS, describe, space_of
from liftbench.machines.variables import scaled
from liftbench.sizing.first_design import first_design
from liftbench.sizing.goal import Goal
from liftbench.sizing.items import with_loose_items
from liftbench.storage.sources import read_source
from liftbench.study.data_sheet import data_sheet

CRANE = Path(__file__).parents[2] / "examples" / "workshop_crane.py"


def table(load, length, width, **values):
    duty = {"rated_load": load, "platform_length": length, "platform_width": width}
    return read_source("lift-table", values=duty | values).design


@cache
def space(name):
    start = PRESETS.of_format_1(name)
    return space_of(space_of(start, Goal()).settled(start), Goal())


@pytest.mark.parametrize("name", OUR_MACHINES)
@settings(max_examples=15)
@given(st.randoms(use_true_random=False))
def test_room_serves_any_design_of_the_space(name, random):
    own = space(name)
    design = own.changed(own.start, {key: random.choice(each.values) for key, each in own.variables.items()})
    assert own.room(design).keys() == own.room(own.start).keys()


@pytest.mark.parametrize("name", OUR_MACHINES)
def test_every_value_of_the_space_is_one_that_a_design_file_may_hold(name):
    own = space(name)
    for key, variable in own.variables.items():
        probes = (each for way in variable.probes(getattr(own.start, key)) for each in way)
        for value in (variable.values[0], variable.values[-1], *probes):
            validate(replace(own.start, **{key: value}))


@pytest.mark.parametrize("nudge", [1e-10, 3e-10, -1e-10, -7e-10])
def test_rounding_does_not_choose_between_a_cylinder_mounting_and_its_mirror_image(nudge):
    start = table(2500, 2200, 1400)
    drafts = [list(space_of(start, Goal(height=height)).layouts())[-1] for height in (3000, 3000 + nudge)]
    assert len({(each.stages, each.cylinder_foot_at, each.cylinder_head_at) for each in drafts}) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("duty", "height"), [pytest.param((2000, 1300, 1000), 2180, marks=pytest.mark.thorough), ((2500, 2200, 1400), 3000)]
)
def test_first_design_can_be_built_where_the_presets_sizes_cannot(duty, height):
    start = table(*duty, platform_height=height)
    with pytest.raises(DesignError):
        describe(start)
    design = first_design(start, Goal())
    machine = describe(design).machine
    assert {check.status for check in clearance_checks(machine)} == {"pass"}
    assert (design.rated_load, design.platform_length, design.platform_width) == duty
    assert data_sheet(machine)["platform_height_mm"] == pytest.approx(height)


@pytest.mark.parametrize(("height", "outreach"), [(10_000, None), (16_000, None), (12_000, 6000), (13_000, 8000)])
def test_first_guess_at_a_boom_reaches_the_height_and_the_outreach(height, outreach):
    goal = Goal(height=height, outreach=outreach)
    layout = next(iter(space_of(read_source("boom-lift").design, goal).layouts()))
    design = space_of(layout, goal).changed(layout, {"basket_beam_section": "RHS 100x180x6"})
    sheet = data_sheet(describe(design).machine)
    assert height <= sheet["platform_height_mm"] <= height + 50
    assert not outreach or sheet["outreach_mm"] == pytest.approx(outreach, rel=0.02)


@pytest.mark.parametrize("station", [1000, 1190, 1400])
def test_short_booms_telescope_keeps_a_stroke_that_its_cylinder_holds(station):
    goal = Goal(height=10_000)
    own = space_of(next(iter(space_of(read_source("boom-lift").design, goal).layouts())), goal)
    design = own.changed(own.start, {"boom_head_station": float(station)})
    fits = {check.subject.item: check for check in fit_checks(describe(design).machine)}
    assert fits["telescope cylinder"].status == "pass"


@pytest.mark.slow
def test_own_machine_offers_its_sections_its_ram_and_its_fixed_items():
    crane = read_source(CRANE).design
    keys = set(with_loose_items(space_of(crane, Goal()), crane).variables)
    parameters = {"leg_section", "beam_section", "mast_section", "boom_section", "bore", "rod"}
    assert {key for key in keys if not key.startswith("overrides.")} == parameters
    assert {"overrides.boom pin/diameter", "overrides.frame/left cheek/thickness"} <= keys
    assert not [key for key in keys if key.endswith("/section")]


def test_section_whose_properties_are_known_can_be_scaled():
    assert find_section("L 50x30x4").principal_angle
    assert scaled("L 50x30x4", 2).startswith("L 100x60x8")
