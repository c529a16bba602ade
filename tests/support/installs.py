"""A new user's computer: a FreeCAD profile of its own, and nothing that leads to the checkout."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from real_freecad import ROOT, SCENARIOS, SETTINGS, XVFB, environment

from liftbench.runtime.programs import find_program


class Home:
    def __init__(self, folder, **variables):
        self.folder, self.mod = folder, folder / "profile" / "Mod"
        self.variables = environment(folder, LIFTBENCH_CACHE=folder / "cache")
        del self.variables["PYTHONPATH"]
        self.variables.update(variables)
        (folder / "profile" / "user.cfg").write_text(SETTINGS)

    def run(self, *command, status=0, **variables):
        options = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8", "errors": "replace"}
        ran = subprocess.run(list(map(str, command)), cwd=self.folder, env={**self.variables, **variables}, **options)
        assert ran.returncode == status, ran.stdout + ran.stderr
        return ran

    def window(self, *command, part=""):
        """What tests/in_freecad/new_user.py sees, in FreeCAD or in the one that `command` opens."""
        (self.mod / "NewUser").mkdir(exist_ok=True)
        shutil.copyfile(SCENARIOS / "new_user.py", self.mod / "NewUser" / "InitGui.py")
        (self.folder / "seen.json").unlink(missing_ok=True)
        sandbox = {"QTWEBENGINE_DISABLE_SANDBOX": "1"} if os.geteuid() == 0 else {}
        # xvfb-run itself fails on a space in the temporary folder's path
        screen = ["env", "-u", "TMPDIR", *XVFB, "env", f"TMPDIR={self.variables['TMPDIR']}"]
        ran = self.run(*screen, *(command or [find_program("freecad")]), LIFTBENCH_TEST_PART=part, **sandbox)
        seen, printed = json.loads((self.folder / "seen.json").read_text()), ran.stdout + ran.stderr
        assert "error" not in seen, seen["error"] + printed
        assert "Traceback" not in printed and "During initialization" not in printed, printed
        assert seen["workbench"] == "LiftBenchWorkbench" and seen["has icon"] and "LiftBench_Run" in seen["commands"]
        return {**seen, "code": Path(seen["code"]).resolve()}


def copy_of_checkout(target):
    """Without what .gitignore lists, and without git, which a source archive lacks."""
    ignored = [line.strip("/") for line in (ROOT / ".gitignore").read_text().split()]
    return shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(".git", *ignored))
