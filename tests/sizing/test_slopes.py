"""The measured sensitivities, against beam and plate theory and against studies of the changed design."""

import math
from dataclasses import replace

import pytest
from tables import LEAN_PRESET

from liftbench.documents.prices.price_list import load_prices
from liftbench.fea.settings import Settings
from liftbench.machines import describe, space_of
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.sizing.fe_forecast import FeForecast
from liftbench.sizing.goal import Goal
from liftbench.sizing.slopes import Slopes
from liftbench.sizing.trials import Trials, readings
from liftbench.storage.sources import read_source
from liftbench.study.part_study import Depth
from liftbench.study.parts import study_parts

pytestmark = pytest.mark.slow

START = read_source("lift-table", values=LEAN_PRESET).design


def test_frame_slopes_are_those_of_a_piston_and_of_a_strip():
    slopes, trials = Slopes(space_of(START, Goal())), Trials(Goal(), load_prices(None))
    with Workers(1) as workers:
        slopes.measure(["cylinder_bore", "sheet_thickness"], START, trials, workers, quiet)
    rows = trials.trial(START).readings

    def slope(key, ending):
        (row,) = (name for name in rows if name.endswith(ending))
        return slopes.of([row])[slopes.spans[key]].item()

    assert slope("cylinder_bore", "/cylinder/pressure") == pytest.approx(-2, abs=0.1)
    # The strip's own weight grows with it
    assert slope("sheet_thickness", "/sheet/strip bending") == pytest.approx(-2, abs=0.15)
    assert slope("cylinder_bore", "/sheet/strip bending") == pytest.approx(0, abs=1e-6)


def test_slopes_on_one_mesh_foretell_the_study_of_a_thicker_arm():
    trials, forecast = Trials(Goal(), load_prices(None)), FeForecast()
    thin, thick = (replace(START, outer_arm_section=f"RHS 140x70x{wall}", weld_throat=3.0) for wall in (4, 5))

    def studied(design, **asked):
        settings = Settings("builtin", "normal", jobs=1, parts=("outer arm",))
        return study_parts(
            trials.families(design).frame, settings, lambda _: Depth(False, **asked), quiet, Stopwatch()
        )["outer arm"]

    outcome = studied(thin, slopes=True)
    # Between a membrane and a plate in bending
    assert -2 < outcome.slopes["fatigue/fea/outer arm/arm/plain metal"]["arm"] < -0.9
    part = next(each for each in describe(thin).machine.parts if each.name == "outer arm")
    before = readings(outcome.checks, Goal())
    forecast.learn(part, before, outcome.slopes, trials.trial(thin).features)
    foretold, found = forecast.excesses(trials.trial(thick).features), readings(studied(thick).checks, Goal())
    used = [name for name, each in before.items() if each.ratio > 0.5]
    assert len(used) > 3 and max(before[name].ratio / found[name].ratio for name in used) > 1.2
    assert {name: math.exp(foretold[name]) for name in used} == pytest.approx(
        {n: found[n].ratio for n in used}, rel=0.12
    )
