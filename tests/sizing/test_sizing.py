"""Sizing. What it returns is judged by separate studies, and its optimum by trying every design."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st
from real_freecad import liftbench
from tables import LEAN_PRESET, QUICK_TO_SOLVE

from liftbench import BlockedError, DesignError, api
from liftbench.catalog.store import stock_sizes
from liftbench.checks.frame.cylinders import fit_checks
from liftbench.design.values import validate
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.fea.settings import Settings
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.hardware import total_mass
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import quiet
from liftbench.sizing import part_trials, sizer
from liftbench.sizing.comparison import Figures
from liftbench.sizing.goal import Goal, read_goal
from liftbench.sizing.picking import cheapest
from liftbench.sizing.search import Search
from liftbench.sizing.sizer import search_design
from liftbench.sizing.space import fe_check_ids
from liftbench.sizing.spaces import SPACES
from liftbench.sizing.trials import Trials
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import fe_checks, frame_study, full_study, solved_frame

pytestmark = pytest.mark.slow

PRICES = load_prices(None)
ARMS = "inner_arm_section, outer_arm_section, pin_diameter, cylinder_bore, cylinder_rod"


def table(**values):
    return read_source("lift-table", values=LEAN_PRESET | values).design


def on_the_frame(start, quick=False, **goal):
    return search_design(start, Trials(read_goal(start, **goal), PRICES), None, quick=quick)[0]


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


def test_only_what_is_free_changes_and_no_step_down_still_passes():
    start, design = table(rated_load=2500), trimmed()
    assert not passes(start) and passes(design) and changed(start, design) <= set(ARMS.split(", "))
    variables = SPACES["lift-table"](start, read_goal(start, only=ARMS)).variables
    steps = [(key, value) for key, each in variables.items() for value in each.steps(getattr(design, key), -1)]
    assert len(steps) > 8 and not [step for step in steps if passes(replace(design, **dict([step])))]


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


@pytest.mark.parametrize(
    ("values", "goal", "named"),
    [
        ({"pin_diameter": 30}, {"only": "sheet_thickness"}, "pin/frame/.*pin/shank"),
        ({}, {"only": "base_rail_section", "max_stowed_height": 300}, "stowed height is .* a limit of 300 mm"),
        ({}, {"only": "platform_height", "height": "9 m"}, "out of reach"),
    ],
)
def test_what_blocks_is_named(values, goal, named):
    with pytest.raises(BlockedError, match=named):
        on_the_frame(table(**values), **goal)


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


def test_command_that_is_blocked_fails_and_writes_nothing(tmp_path):
    given = ("--set", "positions=3", "--set", "pin_diameter=30", "--only", "sheet_thickness")
    done = liftbench(tmp_path, "size", "lift-table", *given, "--out", "sized.yaml")
    assert (done.returncode, done.stdout) == (1, "") and "shank" in done.stderr and not list(tmp_path.glob("*.yaml"))


@pytest.mark.parametrize("nudge", [1e-10, 3e-10, -1e-10, -7e-10])
def test_rounding_does_not_choose_between_a_cylinder_mounting_and_its_mirror_image(nudge):
    start = table(rated_load=2500, platform_length=2200, platform_width=1400)
    make = SPACES["lift-table"]
    drafts = [list(make(start, Goal(height=height)).layouts())[-1] for height in (3000, 3000 + nudge)]
    assert len({(each.stages, each.cylinder_foot_at, each.cylinder_head_at) for each in drafts}) == 1


def test_first_guess_at_two_short_stages_fits():
    start = table(rated_load=2500, platform_length=2200, platform_width=1400)
    make, goal = SPACES["lift-table"], Goal(height=3000)
    *_, draft = make(start, goal).layouts()
    search = Search(make(draft, goal), Trials(goal, PRICES), lambda: None)
    assert search.begin()
    assert {check.status for check in frame_study(describe(search.design)).checks if check.kind == "clearance"} == {
        "pass"
    }


@pytest.mark.parametrize("height", [10_000, 16_000])
def test_first_guess_at_a_boom_reaches_the_height(height):
    space = SPACES["boom-lift"](read_source("boom-lift").design, Goal(height=height))
    layout = next(iter(space.layouts()))
    design = type(space)(layout, space.goal).changed(layout, {"basket_beam_section": "RHS 100x180x6"})
    assert height <= max(z for _, z in describe(design).machine.envelope) <= height + 50


@pytest.mark.parametrize("station", [1000, 1190, 1400])
def test_short_booms_telescope_keeps_a_stroke_that_its_cylinder_holds(station):
    space = SPACES["boom-lift"](read_source("boom-lift").design, Goal(height=10_000))
    space = type(space)(next(iter(space.layouts())), space.goal)
    design = space.changed(space.start, {"boom_head_station": float(station)})
    fits = {check.subject.item: check for check in fit_checks(describe(design).machine)}
    assert fits["telescope cylinder"].status == "pass"
    rules = list(space.rules(design))
    for check in (fits["telescope cylinder"], fits["boom cylinder"]):
        assert 1 / rules[space.rule_of(check)].strength == pytest.approx(check.utilisation, rel=0.01)


def test_search_that_savings_have_cornered_goes_back_to_a_heavier_design(monkeypatch):
    start, pass_fea, calls = table(sheet_thickness=8, rated_load=1500), sizer._pass_fea, []

    def cornered_at_first(search, *given, **named):
        calls.append(search.trial.objective)
        if len(calls) == 1:
            raise BlockedError("cornered")
        pass_fea(search, *given, **named)

    monkeypatch.setattr(sizer, "_pass_fea", cornered_at_first)
    trials = Trials(read_goal(start, only="sheet_thickness"), PRICES)
    search = Search(SPACES["lift-table"](start, trials.goal), trials, lambda: None)
    assert search.begin()
    with Workers(1) as workers:
        settings = Settings("builtin", "coarse", jobs=1, parts=("outer arm",))
        parts = part_trials.PartTrials(search.space, trials, settings, workers, quiet)
        pass_fea(search, parts, 0)
        search.move_to(replace(search.design, sheet_thickness=5.0))
        sizer._pass_or_retreat(search, parts, comparable=True)
    assert passes(search.design) and calls[1] > calls[0]


@pytest.mark.thorough
def test_buckling_that_the_steps_down_skipped_is_found_and_fixed(monkeypatch):
    start = table(sheet_thickness=6, rules={"eigen_factor": 11}, **QUICK_TO_SOLVE | {"rated_load": 720})
    settings = Settings("builtin", "coarse", jobs=1, parts=("deck",))
    trials = Trials(read_goal(start, only="sheet_thickness"), PRICES)
    search = Search(SPACES["lift-table"](start, trials.goal), trials, lambda: None)
    # As if the modes had been far off when they were last sought
    monkeypatch.setattr(part_trials, "_BUCKLING_MATTERS", np.inf)
    monkeypatch.setattr(sizer, "_MOST_TRIMS", 1)
    assert search.begin()
    with Workers(1) as workers:
        parts = part_trials.PartTrials(search.space, trials, settings, workers, quiet)
        sizer._pass_fea(search, parts, 0)
        sizer._trim_until_it_holds(search, parts, quiet)

    def deck_failures(thickness):
        frame = solved_frame(describe(replace(start, sheet_thickness=thickness)))
        checks = fe_checks(frame, settings)["deck"]
        return {check.kind for check in checks if check.status != "pass"}

    assert min(each.sheet_thickness for each in search.studied) < 6 <= search.design.sheet_thickness
    assert not deck_failures(search.design.sheet_thickness) and deck_failures(5.0) == {"eigen_buckling"}


@pytest.mark.parametrize("name", MACHINES)
def test_every_structural_check_of_a_preset_has_a_rule_of_thumb(name):
    start = PRESETS.of_format_1(name)
    space = SPACES[name](start, Goal())
    assert not [each for each in fe_check_ids(describe(start).machine) if not space.movers(space.rule_for(each))]


@pytest.mark.parametrize("name", MACHINES)
@examples(max_examples=15)
@given(st.randoms(use_true_random=False))
def test_rules_and_room_serve_any_design_of_the_space(name, random):
    make, start = SPACES[name], PRESETS.of_format_1(name)
    space = spaces(name)
    design = space.changed(space.start, {key: random.choice(each.values) for key, each in space.variables.items()})
    rules = list(space.rules(design))
    assert [rule.checks for rule in rules] == [rule.checks for rule in space.first_rules]
    assert np.isfinite(np.hstack([rule.strength for rule in rules])).all()
    assert space.room(design).keys() == make(start, Goal()).room(space.start).keys()


@cache
def spaces(name):
    make = SPACES[name]
    return make(make(PRESETS.of_format_1(name), Goal()).settled(PRESETS.of_format_1(name)), Goal())


@pytest.mark.parametrize("name", MACHINES)
def test_every_value_of_the_space_is_one_that_a_design_file_may_hold(name):
    for key, variable in spaces(name).variables.items():
        for value in (variable.values[0], variable.values[-1]):
            validate(replace(spaces(name).start, **{key: value}))


@given(st.integers(0, 10_000))
def test_picks_of_two_lists_cost_no_more_than_any_others(seed):
    random = np.random.default_rng(seed)
    blocks, prices = [random.normal(size=(5, 3)) for _ in range(2)], [random.normal(size=5) for _ in range(2)]
    bounds, penalties = random.normal(size=3), np.full(3, 30.0)

    def total(picks):
        effects = sum(block[pick] for block, pick in zip(blocks, picks, strict=True))
        return prices[0][picks[0]] + prices[1][picks[1]] + np.maximum(effects - bounds, 0) @ penalties

    best = min(map(total, product(range(5), repeat=2)))
    assert total(cheapest(blocks, prices, bounds, penalties)) == pytest.approx(best, abs=1e-6)
