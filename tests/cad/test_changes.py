"""Geometry that was not analysed never passes, and a model stays a machine whatever is done to it."""

import json
import shutil

import pytest
from real_freecad import liftbench, run_scenario, run_session, scenario_names

from liftbench import DesignError, api

pytestmark = [pytest.mark.first_platform, pytest.mark.slow]
FILE, SAVING = "change_scenarios.py", "save_finished"


@pytest.fixture(scope="module")
def session(request, tmp_path_factory):
    chosen = {item.callspec.params.get("scenario") for item in request.session.items if hasattr(item, "callspec")}
    names = [SAVING, *(name for name in scenario_names(FILE) if name in chosen), ""]
    return run_session(tmp_path_factory.mktemp("changes"), FILE, names)


@pytest.fixture(scope="module")
def models(session):
    session.require(SAVING)
    run_scenario(session.folder / SAVING, "returned_scenario.py", "save_as_a_colleague", installed=False)
    return session.folder / SAVING


@pytest.mark.parametrize("scenario", scenario_names(FILE))
def test_in_freecad(scenario, session):
    session.require(scenario)
    session.require_clean_end()


def test_model_saved_without_liftbench_is_a_machine_again(models):
    assert api.new(models / "returned.FCStd") == api.new(models / "model.FCStd")
    assert api.check(models / "returned.FCStd").verdict == "pass"
    run_scenario(models, "returned_scenario.py", "reopen")


@pytest.mark.parametrize("name", ["cut", "drilled"])
def test_check_of_a_changed_model_passes_nothing_of_that_part_and_needs_no_freecad(models, name, tmp_path):
    ran = liftbench(tmp_path, "check", models / f"{name}.FCStd", "--json", LIFTBENCH_FREECAD="/absent")
    result = json.loads(ran.stdout)
    assert (ran.returncode, result["verdict"]) == (3, "incomplete")
    for check in result["checks"]:
        assert check["status"] == ("not checked" if check["part"] == "outer arm" else "pass"), check["id"]
    assert "'Left outer arm'" in result["checks"][0]["working"][0]


def test_run_of_a_changed_model_reports_it_and_keeps_the_designers_file(models, tmp_path):
    model = shutil.copy(models / "cut.FCStd", tmp_path / "model.FCStd")
    options = ("--out", ".", "--part", "outer arm", "--fea", "builtin", "--mesh", "coarse")
    ran = liftbench(tmp_path, "run", "model.FCStd", *options)
    checks = json.loads((tmp_path / "results.json").read_text())["checks"]
    assert ran.returncode == 3 and {check["status"] for check in checks if check["part"] == "outer arm"} == {
        "not checked"
    }
    assert "is built on" in ran.stdout and "is built on" in (tmp_path / "report.html").read_text("utf-8")
    assert "lacks your changes" in ran.stderr
    assert model.with_suffix(".FCStd1").read_bytes() == (models / "cut.FCStd").read_bytes()


def test_searches_refuse_a_changed_model(models, tmp_path):
    for search, arguments in ((api.chart, ()), (api.sweep, ({"rated_load": [1000]},)), (api.size, ())):
        with pytest.raises(DesignError, match="'Cut' is built on 'Left outer arm'"):
            search(models / "cut.FCStd", *arguments, out=tmp_path / "out")
