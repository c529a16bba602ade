"""The workbench in FreeCAD's real window, under Xvfb."""

from functools import partial

from real_freecad import LIFTBENCH, run_scenario

in_window = partial(run_scenario, file="gui_scenarios.py", window=True)


def test_new_edit_run_save_and_reopen(tmp_path):
    in_window(tmp_path, name="new_edit_run_save")
    in_window(tmp_path, name="reopen")
    in_window(tmp_path, name="open_without_the_add_on", installed=False)


def test_colours_labels_and_table(tmp_path):
    in_window(tmp_path, name="colours_labels_and_table")


def test_cancelled_or_failed_run_leaves_no_process_and_keeps_the_results(tmp_path):
    in_window(tmp_path, name="cancel_and_fail", XDG_CACHE_HOME=tmp_path / "cache")


def test_gui_command_opens_a_preset_without_the_add_on_installed(tmp_path):
    command = [*LIFTBENCH, "gui", "lift-table", "--set", "rated_load=1.5 t"]
    in_window(tmp_path, name="opened_by_the_command_line", command=command, installed=False)
