"""The three ways to install, from the committed tree. Too slow for the suite: scripts/test-installs runs them."""

import json
import os
import sys
from pathlib import Path

import pytest
from installs import Home
from real_freecad import ROOT

PART = "outer arm"
FREECADS_PYTHON = Path(sys.base_prefix, "bin", "python3")


@pytest.fixture
def home(tmp_path):
    (tmp_path / "José Иванов").mkdir()
    return Home(tmp_path / "José Иванов")


def require_study(home, *liftbench):
    assert "LiftBench is ready." in home.run(*liftbench, "doctor").stdout
    # Incomplete, since the other parts are not checked
    home.run(*liftbench, "run", "lift-table", "--part", PART, "--mesh", "coarse", "--jobs", 1, "--out", "out", status=3)
    results = json.loads((home.folder / "out" / "results.json").read_text(encoding="utf-8"))
    assert {each["status"] for each in results["checks"] if (each["source"], each["part"]) == ("fea", PART)} == {"pass"}
    for name in ("model.FCStd", "report.html", "bom.csv", "drawings.pdf"):
        assert (home.folder / "out" / name).stat().st_size > 1000


def test_clone_in_the_mod_folder(home):
    home.run("git", "clone", ROOT.as_uri(), home.mod / "LiftBench")
    seen = home.window(part=PART)
    assert seen["code"].is_relative_to(home.mod) and seen["statuses"] == ["pass"]
    require_study(home, FREECADS_PYTHON, home.mod / "LiftBench" / "liftbench")


@pytest.mark.parametrize("python", ["FreeCAD's", "another"])
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip(home, source, python):
    venv = home.folder / "venv"
    if python == "another":
        home.run(os.environ.get("LIFTBENCH_OTHER_PYTHON", FREECADS_PYTHON), "-m", "venv", venv)
    else:
        home.run(FREECADS_PYTHON, "-m", "venv", "--system-site-packages", venv)
    home.variables.update(VIRTUAL_ENV=str(venv), PATH=f"{venv / 'bin'}{os.pathsep}{os.environ['PATH']}")
    wanted = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        home.run("git", "clone", ROOT.as_uri(), "LiftBench")
        home.run("pip", "wheel", "--no-deps", "--wheel-dir", "dist", "./LiftBench")
        (wanted,) = (home.folder / "dist").glob("*.whl")
    home.run("pip", "install", "--no-compile", wanted)
    require_study(home, "liftbench")
    seen = home.window("liftbench", "gui", "out/model.FCStd", part=PART)
    assert seen["code"].is_relative_to(venv) and seen["statuses"] == ["pass"]
    assert not Path(seen["numpy"]).is_relative_to(venv)
