"""Sizing. What it returns is judged by separate studies, and its optimum by trying every design."""

from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from real_freecad import liftbench
from tables import LEAN_PRESET, QUICK_TO_SOLVE

from liftbench import BlockedError, DesignError, api
from liftbench.catalog.store import stock_sizes
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.sizing.comparison import Figures
from liftbench.sizing.goal import read_goal
from liftbench.sizing.sized import obstacle_text
from liftbench.sizing.sizer import search_design
from liftbench.storage.sources import read_source
from liftbench.study.data_sheet import data_sheet
from liftbench.study.pipeline import fe_checks, frame_study, full_study, solved_frame

pytestmark = pytest.mark.slow

PRICES = load_prices(None)
ARMS = "outer_arm_section, pin_diameter, cylinder_bore, cylinder_rod"


def table(**values):
    return read_source("lift-table", values=LEAN_PRESET | values).design


def searched(start, quick=False, **goal):
    return search_design(start, read_goal(start, **goal), PRICES, None, quick=quick)


def on_the_frame(start, quick=False, **goal):
    outcome = searched(start, quick, **goal)
    assert not outcome.obstacle
    return outcome.design


@cache
def passes(design):
    try:
        return frame_study(describe(design)).verdict == "pass"
    except DesignError:
        return False


def changed(start, design):
    return {key for key, value in vars(design).items() if value != getattr(start, key)}


@cache
def trimmed():
    return on_the_frame(table(rated_load=2500), only=ARMS)


@pytest.mark.parametrize("least", ["mass", "cost"])
@pytest.mark.thorough
def test_small_space_gives_the_true_optimum(least):
    start = table(rules={"side_force": 0}, sheet_thickness=3, cross_members=3)
    designs = [
        replace(start, sheet_thickness=float(sheet), cross_members=count)
        for sheet, count in product((size for size in stock_sizes("plate") if 3 <= size <= 6), range(3, 9))
    ]

    def objective(design):
        if least == "mass":
            return total_mass(describe(design).machine)
        return Dossier(design, PRICES, solved_frame(describe(design))).costing.unit.cost

    best = next(filter(passes, sorted(designs, key=objective)))
    # Both grow with either parameter, so what lies beyond these is no better
    assert best.sheet_thickness < 6 and best.cross_members < 8 and not passes(start)
    assert on_the_frame(start, least=least, only="sheet_thickness, cross_members") == best


@pytest.mark.parametrize("least", ["mass", "cost"])
def test_one_size_is_the_first_that_passes(least):
    start = table(rules={"side_force": 0}, sheet_thickness=3, cross_members=3)
    best = next(filter(passes, (replace(start, sheet_thickness=float(size)) for size in stock_sizes("plate")[2:])))
    assert on_the_frame(start, least=least, only="sheet_thickness") == best != start


def test_only_what_is_free_changes_and_no_number_can_be_much_smaller():
    start, design = table(rated_load=2500), trimmed()
    assert not passes(start) and passes(design) and changed(start, design) <= set(ARMS.split(", "))
    for key in ("pin_diameter", "cylinder_bore", "cylinder_rod"):
        assert not passes(replace(design, **{key: 0.85 * getattr(design, key)})), key


@pytest.mark.thorough
def test_own_hole_is_kept_and_its_arm_is_sized_for_it():
    start = table(features={"window": "hole; body outer arm; piece arm; face +y; x 900; diameter 120; copies all"})
    design = on_the_frame(start, only="outer_arm_section")
    assert not passes(start) and passes(design) and changed(start, design) == {"outer_arm_section"}


@pytest.mark.thorough
def test_pins_get_sizes_of_their_own_unless_overrides_are_locked():
    start = table(pin_diameter=70, inner_arm_section="RHS 180x100x8", outer_arm_section="RHS 160x80x5")
    keys = [each.key for each in start.parameters() if each.key not in ("pin_diameter", "overrides")]
    design = on_the_frame(start, lock=keys)
    pins = {pin.name: pin.diameter for pin in describe(design).machine.pins if "cylinder" not in pin.name}
    assert passes(design) and len(set(pins.values())) > 1 and max(pins.values()) == design.pin_diameter
    assert all(size == pins[name.replace("left", "right")] for name, size in pins.items())
    assert all(name.endswith("/diameter") and "cylinder" not in name for name, _ in design.overrides)
    assert not on_the_frame(start, only="pin_diameter").overrides


@pytest.mark.thorough
def test_crane_is_sized_with_no_code_of_its_own():
    start = read_source(Path(__file__).parents[2] / "examples/workshop_crane.py", ["rated_load=500 kg"]).design
    assert not passes(start) and passes(on_the_frame(start, quick=True))


@pytest.mark.thorough
def test_same_input_gives_the_same_design():
    assert on_the_frame(table(rated_load=2500), only=ARMS) == trimmed()


@pytest.mark.thorough
def test_height_adds_a_stage_and_the_limits_and_locks_hold():
    start = table(rated_load=800, platform_length=1800, platform_width=1200)
    goal = {"height": "2.6 m", "max_stowed_height": "750 mm", "max_utilisation": 0.85, "lock": ["sheet_thickness"]}
    design = on_the_frame(start, quick=True, **goal)
    result, figures = frame_study(describe(design)), Figures.of(design, PRICES)
    assert result.verdict == "pass" and (design.stages, design.sheet_thickness) == (2, start.sheet_thickness)
    assert (
        figures.data_sheet["platform_height_mm"] == pytest.approx(2600)
        and figures.data_sheet["stowed_height_mm"] <= 750
    )
    assert max(each.utilisation for each in result.checks if each.kind in ("stress", "pin", "deflection")) <= 0.85


def test_limit_that_cannot_be_met_gives_the_nearest_design_and_what_easing_it_buys():
    start, goal = table(), {"only": "closed_rise", "max_stowed_height": 300}
    outcome = searched(start, **goal)
    sheet = data_sheet(describe(outcome.design).machine)
    assert passes(outcome.design) and outcome.design.closed_rise < start.closed_rise
    assert obstacle_text(outcome, read_goal(start, **goal)) == (
        f"No design that passes was found: the stowed height is {sheet['stowed_height_mm']:.0f} mm, against a limit of "
        f"300 mm. With that eased, it passes every check at {total_mass(describe(outcome.design).machine):.0f} kg."
    )


def test_what_cannot_be_built_or_measured_is_named():
    with pytest.raises(BlockedError, match="out of reach"):
        searched(table(), only="platform_height", height="9 m")
    with pytest.raises(DesignError, match="lift-table has no outreach"):
        searched(table(), only="sheet_thickness", outreach="3 m")


def test_stopped_sizing_leaves_its_best_design_beside_the_file_asked_for(tmp_path):
    def stop_at_the_fea(stage, *_):
        if stage in ("Meshing", "Solving"):
            raise KeyboardInterrupt

    values = LEAN_PRESET | {"cylinder_rod": 28}
    with pytest.raises(KeyboardInterrupt):
        api.size("lift-table", values, out=tmp_path / "a.yaml", only=["cylinder_rod"], jobs=1, progress=stop_at_the_fea)
    (file,) = tmp_path.iterdir()
    assert file.name == "a.unfinished.yaml" and "only the frame's checks" in file.read_text()
    assert passes(read_source(file).design) and not passes(table(cylinder_rod=28))


@pytest.mark.parametrize(
    ("goal", "said"),
    [
        ({"lock": ["pin_diamter"]}, "pin_diameter"),
        ({"height": "2 kg"}, "height"),
        ({"max_utilisation": 1.2}, "max_utilisation"),
        ({"least": "price"}, "mass, cost"),
        ({"lock": ["stages"], "only": ["stages"]}, "both locked"),
        ({"lock": ["platform_height"], "height": "1.9 m"}, "locked"),
        ({"out": "."}, "folder"),
        ({"out": "model.FCStd"}, "model"),
    ],
)
def test_bad_goal_is_refused_before_any_study(tmp_path, monkeypatch, goal, said):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(DesignError, match=said):
        api.size("lift-table", **{"out": "sized.yaml"} | goal)
    assert not list(tmp_path.iterdir())


@pytest.mark.thorough
def test_command_strengthens_what_only_the_fe_checks_fail_and_keeps_the_earlier_file(tmp_path):
    values = LEAN_PRESET | QUICK_TO_SOLVE | {"weld_throat": 3, "rated_load": 1000}
    start, settings = table(**values), Settings("builtin", "coarse")
    assert passes(start) and full_study(describe(start), settings).verdict == "fail"
    (tmp_path / "sized.yaml").write_text("mine")
    given = (*(f"--set={key}={value}" for key, value in values.items()), "--only", "weld_throat", "--quick")
    done = liftbench(tmp_path, "size", "lift-table", *given, "--out", "sized.yaml", "--mesh=coarse", "--fea=builtin")
    design = read_source(tmp_path / "sized.yaml").design
    assert done.returncode == 0 and changed(start, design) == {"weld_throat"}, done.stderr
    assert full_study(describe(design), settings).verdict == "pass"
    assert ["weld_throat", "3", "mm", f"{design.weld_throat:g}", "mm"] in map(str.split, done.stdout.splitlines())
    assert [file.read_text() for file in tmp_path.glob("*earlier*")] == ["mine"]


def test_what_only_an_fe_check_fails_is_strengthened_until_its_study_has_a_margin():
    start = table(weld_throat=3, outer_arm_section="RHS 140x70x3", rated_load=1600)
    settings = Settings("builtin", "coarse", jobs=1, parts=("outer arm",))

    def highest(design):
        return max(each.utilisation for each in fe_checks(solved_frame(describe(design)), settings)["outer arm"])

    outcome = search_design(start, read_goal(start, only="outer_arm_section"), PRICES, settings, quick=True)
    assert passes(start) and highest(start) > 1
    assert not outcome.obstacle and 0.7 < highest(outcome.design) <= 0.97


def test_command_that_is_blocked_fails_and_hands_over_the_nearest_design(tmp_path):
    values = LEAN_PRESET | {"cylinder_rod": 28}
    given = (*(f"--set={key}={value}" for key, value in values.items()), "--only", "sheet_thickness")
    done = liftbench(tmp_path, "size", "lift-table", *given, "--out", "sized.yaml")
    assert (done.returncode, done.stdout) == (1, "") and "rod buckling" in done.stderr
    assert "Freeing a locked value would fix that: cylinder_rod 28 mm to " in done.stderr
    (file,) = tmp_path.glob("*.yaml")
    assert file.name == "sized.failing.yaml" and file.read_text().startswith("# THIS DESIGN FAILS.")
    assert read_source(file).design.cylinder_rod == 28


def test_sweep_sizes_each_variant_against_a_limit(tmp_path):
    vary, values = {"max_utilisation": "0.3, 1"}, LEAN_PRESET | {"rated_load": 300, "sheet_thickness": 6}
    sweep = api.sweep("lift-table", vary, values, out=tmp_path, full=False, jobs=1, size={"only": ["sheet_thickness"]})
    strict, easy = sweep.rows
    assert strict.verdict == "fail" and strict.note.startswith("No design that passes was found")
    design = replace(table(**values), **easy.sized)
    assert easy.verdict == "pass" and list(easy.sized) == ["sheet_thickness"] and passes(design)
    assert easy.mass_kg == pytest.approx(total_mass(describe(design).machine)) and design.sheet_thickness < 6
