"""The designer's own features in FreeCAD, and on the command line from its saved models."""

import pytest
from real_freecad import run_scenario, run_session, scenario_names

from liftbench import api
from liftbench.fea.settings import Settings
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import full_study

pytestmark = [pytest.mark.first_platform, pytest.mark.slow]
FILE, FROM_STEP = "feature_scenarios.py", "test_lug_that_comes_back_from_step_is_the_lug"


@pytest.fixture(scope="module")
def session(request, tmp_path_factory):
    chosen = {item.callspec.params.get("scenario") for item in request.session.items if hasattr(item, "callspec")}
    names = [name for name in scenario_names(FILE) if name in (*chosen, FROM_STEP)]
    return run_session(tmp_path_factory.mktemp("features"), FILE, [*names, ""])


@pytest.mark.parametrize("scenario", scenario_names(FILE))
def test_in_freecad(scenario, session):
    session.require(scenario)
    session.require_clean_end()


def same_within_5_percent(own, ours):
    found = {check.id: check for check in own.checks}
    assert found.keys() == {check.id for check in ours.checks}
    for check in ours.checks:
        assert found[check.id].status == check.status, check.id
        assert (found[check.id].utilisation or 0) == pytest.approx(check.utilisation or 0, rel=0.05, abs=0.005), (
            check.id
        )


def test_lug_from_step_has_the_frame_checks_of_ours(session):
    session.require(FROM_STEP)
    model = session.folder / FROM_STEP / "lug.FCStd"
    same_within_5_percent(api.check(model), api.check(model, {"features": ""}))


@pytest.mark.thorough
def test_lug_from_step_has_the_fe_checks_of_ours(session):
    session.require(FROM_STEP)
    model, settings = session.folder / FROM_STEP / "lug.FCStd", Settings(parts=("inner frame",))
    same_within_5_percent(
        *(full_study(read_source(model, values=each).described(), settings) for each in ({}, {"features": ""}))
    )


@pytest.mark.thorough
@pytest.mark.parametrize("freecad", ["first platform", "of the system"])
def test_tutorial_leads_from_a_failing_weld_to_a_pass(tmp_path, monkeypatch, freecad):
    for name in ("FREECAD", "GMSH", "CCX") if freecad == "of the system" else ():
        monkeypatch.delenv(f"LIFTBENCH_{name}", raising=False)
    run_scenario(tmp_path, "gusset_tutorial.py", "follow", window=True)
