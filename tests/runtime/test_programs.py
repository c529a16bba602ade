"""Finding and running the outside programs, with shell scripts standing in for the faulty ones."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from liftbench.errors import ToolError
from liftbench.runtime.programs import ProgramStopped, allow_programs, find_program, run_program, stop_programs

ROOT = Path(__file__).parents[2]
HANG = "sleep 60 & echo $$ $! > pids.tmp; mv pids.tmp pids; wait"
"""A program with a child of its own, as a wrapper script has."""

# One bar of 100 mm² and 1000 mm under 21 kN stretches F·L/(E·A) = 1 mm.
BAR = """*NODE,NSET=ALL
1,0,0,0
2,1000,0,0
*ELEMENT,TYPE=T3D2,ELSET=BAR
1,1,2
*MATERIAL,NAME=STEEL
*ELASTIC
210000,0
*SOLID SECTION,ELSET=BAR,MATERIAL=STEEL
100
*BOUNDARY
1,1,3
2,2,3
*STEP
*STATIC
*CLOAD
2,1,21000
*NODE PRINT,NSET=ALL
U
*END STEP
"""


def script(path, body=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def until(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def assert_ended(folder):
    pids = (folder / "pids").read_text().split()
    until(lambda: not any(alive(pid) for pid in pids))


@pytest.fixture
def bare(tmp_path, monkeypatch):
    """A system with no program on it."""
    for variable in ("LIFTBENCH_CCX", "LIFTBENCH_GMSH", "LIFTBENCH_FREECAD", "FREECAD_USER_HOME"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "bundle" / "bin" / "python"))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "bundle"))
    return tmp_path


@pytest.fixture
def solver(tmp_path, monkeypatch):
    yield lambda body: monkeypatch.setenv("LIFTBENCH_CCX", str(script(tmp_path / "solver", body)))
    allow_programs()


def save_setting(file, path, standard=0):
    groups = ["Root", "BaseApp", "Preferences", "Mod", "Fem", "Ccx"]
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(
        "<FCParameters>"
        + "".join(f'<FCParamGroup Name="{group}">' for group in groups)
        + f'<FCBool Name="UseStandardCcxLocation" Value="{standard}"/><FCText Name="ccxBinaryPath">{path}</FCText>'
        + "</FCParamGroup>" * len(groups)
        + "</FCParameters>"
    )


def test_variable_then_settings_then_bundle_then_path(bare, monkeypatch):
    on_path = script(bare / "path" / "ccx")
    assert find_program("ccx") == on_path
    bundled = script(bare / "bundle" / "bin" / "ccx")
    assert find_program("ccx") == bundled
    chosen = script(bare / "chosen" / "ccx_2.22")
    save_setting(bare / "config" / "FreeCAD" / "user.cfg", chosen)
    assert find_program("ccx") == chosen
    named = script(bare / "named")
    monkeypatch.chdir(bare)
    monkeypatch.setenv("LIFTBENCH_CCX", "./named")
    assert find_program("ccx") == named


def test_unused_stale_or_broken_settings_are_passed_over(bare):
    on_path, settings = script(bare / "path" / "ccx"), bare / "config" / "FreeCAD" / "user.cfg"
    save_setting(settings, script(bare / "other"), standard=1)
    assert find_program("ccx") == on_path
    save_setting(settings, bare / "gone")
    assert find_program("ccx") == on_path
    settings.write_text("<FCParameters>")
    assert find_program("ccx") == on_path


def test_setting_saved_by_freecad_itself_is_read(tmp_path, monkeypatch):
    mesher = script(tmp_path / "maillé" / "gmsh")
    monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
    monkeypatch.delenv("LIFTBENCH_GMSH", raising=False)
    (tmp_path / "choose.py").write_text(
        "import FreeCAD\n"
        "group = FreeCAD.ParamGet('User parameter:BaseApp/Preferences/Mod/Fem/Gmsh')\n"
        "group.SetBool('UseStandardGmshLocation', False)\n"
        f"group.SetString('gmshBinaryPath', {str(mesher)!a})\n"
        "FreeCAD.saveParameter()\n"
    )
    run_program("freecadcmd", ["choose.py"], tmp_path, timeout=120)
    assert find_program("gmsh") == mesher


def test_missing_program_names_its_variable(bare):
    with pytest.raises(ToolError, match=r"Gmsh.*not found.*LIFTBENCH_GMSH"):
        find_program("gmsh")


@pytest.mark.parametrize("name", ["gone", "path", "text"])
def test_variable_naming_no_program_never_falls_back(bare, monkeypatch, name):
    script(bare / "path" / "ccx")
    (bare / "text").write_text("")
    monkeypatch.setenv("LIFTBENCH_CCX", str(bare / name))
    with pytest.raises(ToolError, match=f"LIFTBENCH_CCX names .*{name}"):
        find_program("ccx")


@pytest.mark.parametrize(
    "names", [("freecad", "freecadcmd"), ("FreeCAD.exe", "FreeCADCmd.exe"), ("freecad-daily", "freecadcmd-daily")]
)
def test_either_freecad_program_leads_to_both(bare, monkeypatch, names):
    gui, console = (script(bare / "cad" / name) for name in names)
    for named in (gui, console):
        monkeypatch.setenv("LIFTBENCH_FREECAD", str(named))
        assert (find_program("freecad"), find_program("freecadcmd")) == (gui, console)


def test_macos_launcher_leads_to_the_console_program(bare, monkeypatch):
    console = script(bare / "Contents" / "Resources" / "bin" / "freecadcmd")
    monkeypatch.setenv("LIFTBENCH_FREECAD", str(script(bare / "Contents" / "MacOS" / "FreeCAD")))
    assert find_program("freecadcmd") == console


def test_freecad_without_its_sibling_is_an_error(bare, monkeypatch):
    script(bare / "path" / "freecadcmd")
    monkeypatch.setenv("LIFTBENCH_FREECAD", str(script(bare / "alone" / "freecad")))
    with pytest.raises(ToolError, match="no freecadcmd beside it"):
        find_program("freecadcmd")


def test_real_calculix_solves_a_bar_in_an_awkward_folder(tmp_path):
    folder = tmp_path / "подъёмник à ciseaux"
    folder.mkdir()
    (folder / "bar.inp").write_text(BAR)
    assert "Job finished" in run_program("ccx", ["-i", "bar"], folder, timeout=60)
    node, stretch, *_ = (folder / "bar.dat").read_text().strip().splitlines()[-1].split()
    assert (node, float(stretch)) == ("2", pytest.approx(1.0))


def test_real_gmsh_meshes_a_line(tmp_path):
    (tmp_path / "line.geo").write_text("Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Line(1) = {1, 2};\n")
    run_program("gmsh", ["-1", "line.geo"], tmp_path, timeout=60)
    assert "$Elements" in (tmp_path / "line.msh").read_text()


def test_arguments_arrive_untouched_and_both_streams_return(solver, tmp_path):
    solver(r'printf "%s\n" "$@"; pwd >&2; printf "\377"')
    output = run_program("ccx", ["two words", "$HOME; *"], tmp_path, timeout=20)
    assert output.splitlines() == ["two words", "$HOME; *", str(tmp_path), "\ufffd"]


def test_solver_runs_on_one_thread_with_decimal_points(solver, tmp_path, monkeypatch):
    solver('echo "$OMP_NUM_THREADS $PASTIX_MIXED_PRECISION $LC_NUMERIC [$LC_ALL] $LC_CTYPE $EXTRA"')
    monkeypatch.setenv("OMP_NUM_THREADS", "8")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    assert run_program("ccx", [], tmp_path, timeout=20, environment={"EXTRA": "x"}) == "1 0 C [] C.UTF-8 x\n"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("seq 5000; echo no such set; exit 201", r"(?s)CalculiX.*exit status 201.*no such set"),
        ("echo Error: bad face; seq 5000; exit 1", r"(?s)first error:\nError: bad face\n.*5000"),
        ("ulimit -c 0; kill -SEGV $$", r"CalculiX.*signal 11.*printed nothing"),
    ],
)
def test_failure_names_program_and_cause(solver, tmp_path, body, message):
    solver(body)
    with pytest.raises(ToolError, match=message) as caught:
        run_program("ccx", [], tmp_path, timeout=20)
    assert len(str(caught.value)) < 500


def test_file_that_is_no_program_cannot_start(solver, tmp_path):
    solver("")
    (tmp_path / "solver").write_bytes(b"\0\1\2")
    with pytest.raises(ToolError, match="could not be started"):
        run_program("ccx", [], tmp_path, timeout=20)


def test_hung_program_is_killed_with_its_children(solver, tmp_path):
    solver(f"echo factoring; {HANG}")
    with pytest.raises(ToolError, match=r"(?s)did not finish within 1 s.*factoring"):
        run_program("ccx", [], tmp_path, timeout=1)
    assert_ended(tmp_path)


def test_process_left_behind_is_not_waited_for(solver, tmp_path):
    solver("sleep 60 & echo $! > pids; echo done")
    assert run_program("ccx", [], tmp_path, timeout=20) == "done\n"
    assert_ended(tmp_path)


def test_stop_ends_running_and_queued_calls_until_allowed(solver, tmp_path):
    solver(HANG)
    folders = [tmp_path / str(number) for number in range(4)]
    for folder in folders:
        folder.mkdir()
    with ThreadPoolExecutor(2) as pool:
        calls = [pool.submit(run_program, "ccx", [], folder, timeout=30) for folder in folders]
        until(lambda: all((folder / "pids").exists() for folder in folders[:2]))
        stop_programs()
        assert all(isinstance(call.exception(timeout=10), ProgramStopped) for call in calls)
    assert_ended(folders[0])
    assert_ended(folders[1])
    assert not (folders[2] / "pids").exists()
    allow_programs()
    solver("echo again")
    assert run_program("ccx", [], tmp_path, timeout=20) == "again\n"


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda ending: ending.name)
def test_no_program_outlives_its_parent(solver, tmp_path, ending):
    solver(HANG)
    code = (
        "import signal; from liftbench.runtime.programs import run_program;"
        # A shell's background jobs start with Ctrl-C ignored.
        "signal.signal(signal.SIGINT, signal.default_int_handler); run_program('ccx', [], '.', timeout=60)"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, env=environment) as parent:
        until((tmp_path / "pids").exists)
        parent.send_signal(ending)
        parent.wait(timeout=20)
    assert_ended(tmp_path)
