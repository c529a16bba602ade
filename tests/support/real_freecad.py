"""Runs LiftBench's command line, and the scenarios of tests/in_freecad, in processes of their own."""

import ast
import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from liftbench.runtime.programs import find_program

ROOT = Path(__file__).resolve().parents[2]
SCENARIOS = ROOT / "tests" / "in_freecad"
LIFTBENCH = [sys.executable, "-m", "liftbench"]
XVFB = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1100x24"]
# No start page, and no checks after each edit unless a scenario asks for them: both take much processor time
SETTINGS = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
<FCParamGroup Name="Mod">
<FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/></FCParamGroup>
<FCParamGroup Name="LiftBench"><FCBool Name="CheckAfterEdits" Value="0"/></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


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


@dataclass(frozen=True)
class Session:
    """One FreeCAD, which has run some scenarios in turn."""

    folder: Path
    ran: subprocess.CompletedProcess

    def require(self, name):
        outcome = self.folder / f"{name}.outcome"
        assert outcome.exists(), f"FreeCAD ended before the scenario did:\n{self.printed[-4000:]}"
        assert outcome.read_text() == "passed", f"{outcome.read_text()}\n{self.printed[-2000:]}"

    def require_clean_end(self, installed=True):
        assert self.ran.returncode == 0, self.printed[-4000:]
        for sign in ("Traceback", "still touched") if installed else ():
            assert sign not in self.printed, self.printed[max(self.printed.index(sign) - 500, 0) :][:4000]

    @property
    def printed(self):
        return self.ran.stdout + self.ran.stderr


def run_scenario(folder, file, name, **options):
    """Runs one function in FreeCAD, and fails if it does."""
    session = run_session(folder, file, [name], **options)
    session.require(name)
    session.require_clean_end(options.get("installed", True))


def run_session(folder, file, names, *, window=False, installed=True, command=None, settings=SETTINGS, **variables):
    """Runs functions in FreeCAD, or in the one that `command` opens. Several get a folder each within `folder`."""
    variables = environment(folder, LIFTBENCH_TEST_SCENARIO=f"{file}::{','.join(names)}", **variables)
    add_ons, preferences = folder / "profile" / "Mod", folder / "profile" / "user.cfg"
    for name in names:
        (folder / f"{name}.outcome").unlink(missing_ok=True)
    if settings and not preferences.exists():
        preferences.write_text(settings)
    (add_ons / "LiftBench").unlink(missing_ok=True)
    if installed:
        (add_ons / "LiftBench").symlink_to(ROOT)
    if command is None:
        del variables["PYTHONPATH"]
    start = f"import sys\nsys.path += [{str(SCENARIOS)!r}, {str(SCENARIOS.parent / 'support')!r}]\nimport runner\n"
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
    (folder / "printed.txt").write_text(ran.stdout + ran.stderr)
    return Session(folder, ran)
