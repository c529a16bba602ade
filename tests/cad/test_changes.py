"""Geometry that was not analysed never passes, and a model stays a machine whatever is done to it."""

import json
import shutil
import zipfile

import pytest
from real_freecad import ROOT, liftbench, run_scenario, run_session, scenario_names

from liftbench import DesignError, api
from liftbench.storage.runs import read_run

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
def test_check_of_a_changed_model_without_freecad_passes_nothing_of_that_part(models, name, tmp_path):
    ran = liftbench(tmp_path, "check", models / f"{name}.FCStd", "--json", LIFTBENCH_FREECAD="/absent")
    result = json.loads(ran.stdout)
    assert (ran.returncode, result["verdict"]) == (3, "incomplete")
    statuses = {(check["part"] == "outer arm", check["status"]) for check in result["checks"]}
    assert statuses == {(True, "not checked"), (False, "not checked"), (False, "pass")}
    assert {"cut": "it takes FreeCAD to read its shape", "drilled": "'Left outer arm'"}[name] in result["checks"][0][
        "working"
    ][0]


def test_cut_is_read_from_the_saved_shapes_without_opening_the_model(models, tmp_path):
    """FreeCAD would import the module that the model names, and leave the marker."""
    (tmp_path / "marker.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    with zipfile.ZipFile(models / "cut.FCStd") as ours, zipfile.ZipFile(tmp_path / "theirs.FCStd", "w") as theirs:
        for name in ours.namelist():
            theirs.writestr(name, ours.read(name).replace(b'module="liftbench.cad.objects"', b'module="marker"', 1))
    ran = liftbench(tmp_path, "new", "theirs.FCStd", PYTHONPATH=f"{ROOT}:{tmp_path}")
    assert "hole; body left outer arm" in ran.stdout and not (tmp_path / "ran").exists(), ran.stderr


def test_hole_cut_through_an_arm_fails_it_there_and_the_designers_file_is_kept(models, tmp_path):
    model = shutil.copy(models / "cut.FCStd", tmp_path / "model.FCStd")
    options = ("--out", ".", "--part", "left outer arm", "--fea", "builtin", "--mesh", "coarse", "--no-documents")
    ran = liftbench(tmp_path, "run", "model.FCStd", *options)
    failing = [each for each in read_run(tmp_path / "model.FCStd").checks if each.status == "fail"]
    assert ran.returncode == 1 and {each.subject.source for each in failing} == {"frame", "fea"}
    for check in failing:
        # The hole is 132 mm across, and 600 mm along the arm from its hinge
        assert check.place.body == "left outer arm" and abs(check.place.point[0] - 600) < 70, check.id
    assert model.with_suffix(".FCStd1").read_bytes() == (models / "cut.FCStd").read_bytes()
    assert api.new(model) == api.new(models / "cut.FCStd")


def test_searches_refuse_a_model_with_a_change_that_is_not_analysed(models, tmp_path):
    for search, arguments in ((api.chart, ()), (api.sweep, ({"rated_load": [1000]},)), (api.size, ())):
        with pytest.raises(DesignError, match="The shape of 'Left outer arm' has been changed"):
            search(models / "drilled.FCStd", *arguments, out=tmp_path / "out")
