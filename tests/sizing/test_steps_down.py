"""The last stage of sizing. Its forecasts are made wrong on purpose, and separate studies judge what it returns."""

from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st
from tables import LEAN_PRESET

from liftbench.documents.prices.price_list import load_prices
from liftbench.fea.settings import Settings
from liftbench.machines import PRESETS, describe
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import quiet
from liftbench.sizing import sizer, trimming
from liftbench.sizing.goal import Goal, read_goal
from liftbench.sizing.joint_loads import JointLoads
from liftbench.sizing.judging import Judge
from liftbench.sizing.part_trials import PartTrials
from liftbench.sizing.search import Search
from liftbench.sizing.spaces import SPACES
from liftbench.sizing.steps import SizeStep
from liftbench.sizing.trials import Trials, worst_of
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import fe_checks, frame_study, solved_frame

pytestmark = pytest.mark.slow

COARSE = Settings("builtin", "coarse", jobs=1, parts=("outer arm",))


def table(**values):
    return read_source("lift-table", values=LEAN_PRESET | values).design


def begun(start, **goal):
    trials = Trials(read_goal(start, **goal), load_prices(None))
    search = Search(SPACES[start.machine](start, trials.goal), trials, lambda: None)
    assert search.begin()
    return search


@cache
def fe_failures(design):
    solved = fe_checks(solved_frame(describe(design)), COARSE)
    return [check.id for checks in solved.values() for check in checks if check.status != "pass"]


@pytest.mark.parametrize("predicted", [pytest.param(0.5, marks=pytest.mark.thorough), 1.45])
def test_steps_end_where_the_next_one_fails_whatever_is_predicted(monkeypatch, predicted):
    search = begun(table(bush_wall=16), only="bush_wall")
    monkeypatch.setattr(trimming, "SMALL_SPACE", 0)
    with Workers(1) as workers:
        parts = PartTrials(search.space, search.trials, COARSE, workers, quiet)
        sizer._pass_fea(search, parts, 0)
        start, ratios = search.design, search.forecast.ratios

        def wrong(design, source):
            found = ratios(design, source)
            return dict.fromkeys(found, predicted if design != search.design else 0.9) if source == "fea" else found

        monkeypatch.setattr(search.forecast, "ratios", wrong)
        trimming.Trimmer(Judge(search, parts), quiet).trim()
    design = search.design
    (thinner,) = search.space.variables["bush_wall"].steps(design.bush_wall, -1)
    assert design.bush_wall < start.bush_wall and frame_study(describe(design)).verdict == "pass"
    assert not fe_failures(design) and fe_failures(replace(design, bush_wall=thinner))


@pytest.mark.parametrize("fea", ["builtin", "fast"])
@pytest.mark.parametrize("room", [-1e-5, 1e-5])
def test_part_at_its_limit_is_judged_as_the_final_study_would(fea, room):
    design, settings = table(), replace(COARSE, fea=fea)
    checks = fe_checks(solved_frame(describe(design)), settings, buckling=False)["outer arm"]
    trials = Trials(Goal(max_utilisation=max(check.utilisation for check in checks) + room), load_prices(None))
    with Workers(1) as workers:
        parts = PartTrials(SPACES[design.machine](design, trials.goal), trials, settings, workers, quiet)
        found = parts.solve(design, ["outer arm"], buckling=False)
    assert (worst_of(found["outer arm"]).ratio <= 1) == (room > 0)


@cache
def judge():
    return Judge(begun(table()), None)


@examples(max_examples=12)
@given(st.randoms(use_true_random=False))
def test_rough_checks_refuse_only_what_the_real_ones_fail(random):
    search = judge().search
    design = search.design
    for key in random.sample(["outer_arm_section", "pin_diameter", "cylinder_bore", "cylinder_rod"], 2):
        value = random.choice(search.space.variables[key].steps(getattr(design, key), -1))
        design = SizeStep(key, value, True).taken(search.space, design)
    finding = judge().refusal(design, search.design)
    if finding and finding.check:
        real = {check.id: check.utilisation for check in frame_study(describe(design)).checks}
        assert real[finding.check] > 1 and finding.ratio == pytest.approx(real[finding.check], rel=0.1)


@pytest.mark.parametrize("name", ["scissor-lift", "boom-lift"])
@pytest.mark.parametrize("followed", [True, False])
def test_smaller_wheel_never_keeps_the_larger_ones_rating(name, followed):
    start = PRESETS.of_format_1(name)
    space = SPACES[name](start, Goal())
    (smaller,) = space.variables["wheel_diameter"].steps(start.wheel_diameter, -1)
    stepped = SizeStep("wheel_diameter", smaller, followed).taken(space, start)
    assert stepped.wheel_rating == pytest.approx(start.wheel_rating * (smaller / start.wheel_diameter) ** 2, rel=0.03)


def test_boom_makes_up_the_height_of_a_smaller_wheel_and_leaves_what_did_not_follow_before():
    start = PRESETS.of_format_1("boom-lift")
    make = SPACES["boom-lift"]
    space = make(start, make(start, Goal()).aim())
    design = replace(start, boom_offset=start.boom_offset + 20)
    (smaller,) = space.variables["wheel_diameter"].steps(start.wheel_diameter, -1)
    stepped = SizeStep("wheel_diameter", smaller, True).taken(space, design)
    assert stepped.boom_length > design.boom_length and stepped.boom_offset == design.boom_offset
    assert 0 <= max(z for _, z in describe(stepped).machine.envelope) - space.goal.height <= 50


@cache
def arm_forces():
    frame = solved_frame(describe(table()))
    return frame, frame.machine.part_of("left outer arm")


@given(st.floats(0.5, 1.5), st.permutations(range(3)))
def test_drift_is_the_change_of_the_loads_in_whatever_order_the_positions_come(factor, order):
    frame, arm = arm_forces()
    shares, terms = (tuple(each[n] for n in order) for each in (frame.first_order.shares, frame.first_order.unit_terms))
    frame = replace(frame, response=frame.first_order)
    response = replace(frame.response, shares=tuple(factor * each for each in shares), unit_terms=terms)
    other = replace(frame, response=response, directions=frame.directions[order])
    assert JointLoads.of(frame, arm).drift(JointLoads.of(other, arm)) == pytest.approx(abs(factor - 1), abs=1e-9)
