"""The smallest single change that fixes a check. Each is judged by a study of its own."""

from dataclasses import replace

import pytest
from real_freecad import liftbench
from tables import LEAN_PRESET

from liftbench import api
from liftbench.catalog.store import stock_sizes
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import frame_study, full_study

pytestmark = pytest.mark.slow


def failing(result, name):
    return next(check for check in result.ranked() if check.status == "fail" and name in check.id)


def status_of(check, result):
    return next(each.status for each in result.checks if each.id == check.id)


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ({"outer_arm_section": "RHS 120x60x3"}, "stress/frame/outer arm"),
        ({"cylinder_rod": 28}, "rod buckling"),
        pytest.param({"cylinder_dead_length": 420}, "/fit", marks=pytest.mark.thorough),
        ({"sheet_thickness": 2, "cross_members": 3}, "/sheet/strip bending"),
    ],
)
def test_fix_makes_the_check_pass(values, name):
    values = LEAN_PRESET | values
    check = failing(api.check("lift-table", values), name)
    fix = api.fix("lift-table", check, values)
    assert status_of(check, api.check("lift-table", values | {fix.key: fix.new})) == "pass"


def test_pin_gets_the_first_stock_size_that_passes():
    values = LEAN_PRESET | {"cylinder_pin_diameter": 20}
    start = read_source("lift-table", values=values).design
    check = failing(frame_study(describe(start)), "cylinder head pin/shank/fatigue")
    larger = (replace(start, cylinder_pin_diameter=float(size)) for size in stock_sizes("round_bar") if size > 20)
    first = next(design for design in larger if status_of(check, frame_study(describe(design))) == "pass")
    fix = api.fix("lift-table", check, values)
    assert (fix.key, fix.old, fix.new) == ("cylinder_pin_diameter", "20 mm", f"{first.cylinder_pin_diameter:g} mm")


def test_fe_check_is_fixed_by_solving_its_part():
    values, settings = (
        LEAN_PRESET | {"weld_throat": 3, "outer_arm_section": "RHS 140x70x3"},
        Settings("builtin", "coarse", parts=("outer arm",)),
    )
    check = failing(full_study(describe(read_source("lift-table", values=values).design), settings), "/fea/outer arm")
    fix = api.fix("lift-table", check, values, mesh="coarse")
    fixed = read_source("lift-table", values=values | {fix.key: fix.new}).design
    assert status_of(check, full_study(describe(fixed), settings)) == "pass"


def test_terminal_offers_the_fixes_and_still_fails(tmp_path):
    given = ("check", "lift-table", "--set", "positions=3", "--set", "cylinder_rod=28")
    plain, fixed = liftbench(tmp_path, *given), liftbench(tmp_path, *given, "--fix", "buckling")
    assert (plain.returncode, fixed.returncode) == (1, 1) and "--fix" in plain.stdout
    assert "cylinder_rod 28 mm to " in fixed.stdout
