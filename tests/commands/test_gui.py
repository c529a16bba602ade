"""The workbench in FreeCAD's real window, under Xvfb. Scenarios share a window, since starting one is slow."""

import os
import subprocess
import sys
from functools import cache, partial

import pytest
from real_freecad import LIFTBENCH, SETTINGS, liftbench, run_scenario, run_session, scenario_names

pytestmark = [pytest.mark.first_platform, pytest.mark.slow]
FILES = (
    "gui_scenarios.py",
    "results_scenarios.py",
    "machine_scenarios.py",
    "sizing_scenarios.py",
    "item_scenarios.py",
    "feature_window_scenarios.py",
)
LONG = (
    "test_boom_lift",
    "test_scissor_lift_and_its",
    "test_size_is_one_undo_step_and_brings_its_results",
    "test_new_machine_is_built_for_a_duty",
    "test_one_case_is_handed",
    "test_cut_made_in_the_window",
    "test_every_feature_command",
    "test_fix_is_offered",
    "test_drawings_can_be_cancelled",
)
SCENARIOS = [
    pytest.param(file, name, id=name.removeprefix("test_"), marks=[pytest.mark.thorough] * name.startswith(LONG))
    for file in FILES
    for name in scenario_names(file)
]
SAVING = "test_lift_table_from_new_to_saved"
# ccx2paraview is installed beside the Python of the tests
PATH = os.pathsep.join((os.environ["PATH"], os.path.dirname(sys.executable)))
in_window = partial(run_scenario, file="gui_scenarios.py", window=True)


@pytest.fixture(scope="module")
def session(request, tmp_path_factory):
    """Gives the session of a file, which runs those of its scenarios that were chosen, and the one that saves."""
    chosen = {item.callspec.params.get("name") for item in request.session.items if hasattr(item, "callspec")}

    @cache
    def of(file):
        names = [name for name in scenario_names(file) if name in chosen or name == SAVING]
        return run_session(tmp_path_factory.mktemp("window"), file, names, window=True, PATH=PATH)

    return of


@pytest.mark.parametrize(("file", "name"), SCENARIOS)
def test_in_the_window(session, file, name):
    session(file).require(name)
    session(file).require_clean_end()


def test_saved_model_reopens_without_the_workbench_and_without_the_add_on(session, tmp_path):
    (tmp_path / "model.FCStd").write_bytes((session("machine_scenarios.py").folder / "model.FCStd").read_bytes())
    in_window(tmp_path, name="reopen")
    in_window(tmp_path, name="open_without_the_add_on", installed=False)


def test_unit_schemas_and_a_decimal_comma_change_no_result(tmp_path):
    values = ("rated_load=1234.5 kg", "platform_height=1905 mm", "cylinder_head_at=0.56")
    checked = liftbench(tmp_path, "check", "lift-table", "--json", *(f"--set={value}" for value in values))
    (tmp_path / "expected.json").write_text(checked.stdout)
    subprocess.run(["localedef", "-i", "es_ES", "-f", "UTF-8", tmp_path / "es_ES.UTF-8"], check=True)
    language = '<FCText Name="Language">Spanish</FCText><FCText Name="AutoloadModule">'
    (tmp_path / "profile" / "user.cfg").write_text(SETTINGS.replace('<FCText Name="AutoloadModule">', language))
    spanish = {"LOCPATH": tmp_path, "LC_ALL": "es_ES.UTF-8", "LANG": "es_ES.UTF-8"}
    in_window(tmp_path, file="machine_scenarios.py", name="in_spanish_with_a_decimal_comma", **spanish)


def test_gui_command_opens_a_preset_without_the_add_on_installed(tmp_path):
    command = [*LIFTBENCH, "gui", "lift-table", "--set", "rated_load=1.5 t"]
    in_window(tmp_path, name="opened_by_the_command_line", command=command, installed=False)
