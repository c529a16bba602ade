"""Runs LiftBench's command line, and the scenarios of tests/in_freecad, in processes of their own."""

import ast
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from liftbench.programs import find_program

ROOT = Path(__file__).resolve().parents[1]
SCENARIOS = ROOT / "tests" / "in_freecad"
LIFTBENCH = [sys.executable, "-m", "liftbench"]
XVFB = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1100x24"]


def environment(folder, **additions):
    """With a FreeCAD profile of its own. Every process started from it can be found by `processes_of`."""
    (folder / "profile" / "Mod").mkdir(parents=True, exist_ok=True)
    (folder / "tmp").mkdir(exist_ok=True)
    own = {"FREECAD_USER_HOME": folder / "profile", "TMPDIR": folder / "tmp", "LIFTBENCH_TEST_FOLDER": folder}
    return {**os.environ, **{name: str(value) for name, value in {"PYTHONPATH": ROOT, **own, **additions}.items()}}


def liftbench(folder, *arguments, **variables):
    command = [*LIFTBENCH, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, env=environment(folder, **variables), capture_output=True, text=True)


def processes_of(folder):
    """The names of the live processes that were started with `environment(folder)`, by their ids."""
    mark, found = f"LIFTBENCH_TEST_FOLDER={folder}\0".encode(), {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if mark in (process / "environ").read_bytes():
                found[int(process.name)] = (process / "comm").read_text().strip()
    return found


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def scenario_names(file):
    tree = ast.parse((SCENARIOS / file).read_text())
    return [node.name for node in tree.body if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")]


def run_scenario(folder, file, name, *, window=False, installed=True, command=None, **variables):
    """Runs one function in FreeCAD, or in the FreeCAD that `command` opens, and fails if it does."""
    variables = environment(folder, LIFTBENCH_TEST_SCENARIO=f"{file}::{name}", **variables)
    outcome, add_ons = folder / "outcome.txt", folder / "profile" / "Mod"
    outcome.unlink(missing_ok=True)
    (add_ons / "LiftBench").unlink(missing_ok=True)
    if installed:
        (add_ons / "LiftBench").symlink_to(ROOT)
    if command is None:
        del variables["PYTHONPATH"]
    start = f"import sys\nsys.path += [{str(SCENARIOS)!r}, {str(SCENARIOS.parent)!r}]\nimport runner\n"
    if window:
        (add_ons / "Driver").mkdir(exist_ok=True)
        (add_ons / "Driver" / "InitGui.py").write_text(start)
        command = [*XVFB, *(command or [find_program("freecad")])]
        if os.geteuid() == 0:
            variables["QTWEBENGINE_DISABLE_SANDBOX"] = "1"
    else:
        (folder / "start.FCMacro").write_text(start)
        command = [find_program("freecadcmd"), "start.FCMacro"]
    ran = subprocess.run(
        command, cwd=folder, env=variables, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    printed = (ran.stdout + ran.stderr)[-4000:]
    assert outcome.exists(), f"FreeCAD ended before the scenario did:\n{printed}"
    assert outcome.read_text() == "passed", f"{outcome.read_text()}\n{printed}"
    assert ran.returncode == 0, printed
    assert not installed or ("Traceback" not in printed and "still touched" not in printed), printed
