"""What Windows, macOS and FreeCAD's bundles need, as far as Linux can show it: their layouts, and our calls."""

import ast
import ctypes
import os
import struct
import sys
import threading
import time
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from liftbench.errors import ToolError
from liftbench.runtime import computer, locations, process_trees
from liftbench.runtime.locations import locate, own_python, stale_preferences
from liftbench.runtime.pool import Workers, run_jobs
from liftbench.runtime.preferred import carrying
from liftbench.runtime.programs import ending, find_program, inherited_environment, run_program
from liftbench.runtime.progress import quiet

ROOT = Path(__file__).parents[2]
NAMES = ("freecad", "freecadcmd", "gmsh", "ccx")
WINDOWS = ("FreeCAD.exe", "FreeCADCmd.exe", "gmsh.exe", "ccx.exe")
# As in FreeCAD's AppImages, a first argument may name one of the programs within
APP_RUN = 'bin="{}"; main=freecad; [ -n "$1" ] && [ -e "$bin/$1" ] && main=$1 && shift; exec "$bin/$main" "$@"'


def program(path, body='echo "${0##*/}" "$@"'):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def bundle(folder, files=NAMES):
    return [program(folder / file) for file in files]


def found():
    return [find_program(name) for name in NAMES]


@pytest.fixture
def system(tmp_path, monkeypatch):
    """Makes `locations` see that system, with nothing installed and its Python in `prefix`."""
    for name in ("CCX", "GMSH", "FREECAD"):
        monkeypatch.delenv(f"LIFTBENCH_{name}", raising=False)
    for name in ("FREECAD_USER_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)
    for name in ("PATH", "HOME", "ProgramFiles", "LOCALAPPDATA", "APPDATA"):
        monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.setattr(locations, "_MAC_APPLICATIONS", tmp_path / "Applications")

    def become(platform, prefix="python", executable="python", modules=None):
        paths = {"prefix": str(tmp_path / prefix), "executable": str(tmp_path / prefix / executable)}
        fake = SimpleNamespace(platform=platform, modules=modules or {}, maxsize=sys.maxsize, **paths)
        fake.version_info = SimpleNamespace(major=3, minor=11)
        monkeypatch.setattr(locations, "sys", fake)

    return become


def test_windows_newest_installed_freecad_gives_all_four(system, tmp_path):
    system("win32")
    bundle(tmp_path / "ProgramFiles" / "FreeCAD 1.9" / "bin", WINDOWS)
    newest = bundle(tmp_path / "LOCALAPPDATA" / "Programs" / "FreeCAD 1.10" / "bin", WINDOWS)
    (tmp_path / "ProgramFiles" / "FreeCAD 2.0" / "bin").mkdir(parents=True)
    assert found() == newest
    assert [locate(name).origin for name in ("freecadcmd", "ccx")] == ["the usual folder", "FreeCAD's bundle"]


@pytest.mark.parametrize("named", ["{}", '"{}/bin/FreeCAD.exe"', "{}/bin/FreeCADCmd"])
def test_windows_portable_freecad_is_named_by_folder_or_program(system, tmp_path, monkeypatch, named):
    system("win32")
    bundle(tmp_path / "PATH", WINDOWS)
    portable = bundle(tmp_path / "Мой FreeCAD" / "bin", WINDOWS)
    monkeypatch.setenv("LIFTBENCH_FREECAD", named.format(tmp_path / "Мой FreeCAD"))
    assert found() == portable


@pytest.mark.parametrize("way", ["folder", "launcher", "PATH"])
def test_windows_launchers_above_bin_lead_to_the_solvers(system, tmp_path, monkeypatch, way):
    system("win32")
    top = tmp_path / "FreeCAD_1.1.0-Windows-x86_64-py311"
    launchers = bundle(top, WINDOWS[:2])
    within = bundle(top / "bin", ("freecad.exe", "freecadcmd.exe", "gmsh.exe", "ccx.exe"))
    monkeypatch.setenv(
        "PATH" if way == "PATH" else "LIFTBENCH_FREECAD", str(launchers[0] if way == "launcher" else top)
    )
    assert found() == [*(within[:2] if way == "folder" else launchers), *within[2:]]


def test_windows_package_managers_launcher_leaves_the_solvers_in_the_usual_folder(system, tmp_path):
    system("win32")
    launchers = bundle(tmp_path / "PATH", WINDOWS[:2])
    installed = bundle(tmp_path / "ProgramFiles" / "FreeCAD 1.1" / "bin", WINDOWS)
    assert found() == [*launchers, *installed[2:]]


@pytest.mark.parametrize(
    ("platform", "prefix", "executable", "files"),
    [
        ("linux", ".mount_FreeCA/usr", "bin/freecad", ["bin/python"]),
        ("darwin", "FreeCAD.app/Contents/Resources", "bin/freecad", ["bin/python"]),
        ("win32", "FreeCAD 1.1/bin", "freecad.exe", ["python.exe"]),
        ("win32", "conda", "Library/bin/freecad.exe", ["python.exe"]),
        ("linux", "usr", "bin/freecad", ["bin/python3.11", "bin/python"]),
    ],
    ids=["AppImage", "macOS", "Windows", "conda on Windows", "distribution"],
)
def test_python_of_each_bundle_is_found_from_within_freecad(system, tmp_path, platform, prefix, executable, files):
    system(platform, prefix, executable)
    bundle(tmp_path / "PATH", ("python", "python3.11", "python.exe"))
    assert own_python() is None
    wanted, *_ = bundle(tmp_path / prefix, files)
    assert own_python() == wanted


def test_windows_takes_no_program_from_the_working_folder(system, tmp_path, monkeypatch):
    system("win32")
    bundle(tmp_path / "design", ("gmsh.exe", "gmsh.bat"))
    monkeypatch.chdir(tmp_path / "design")
    monkeypatch.setenv("PATH", os.pathsep)
    with pytest.raises(ToolError, match="not found"):
        locate("gmsh")


@pytest.mark.parametrize("named", ["", "FreeCAD.app", "FreeCAD.app/Contents/MacOS/FreeCAD"])
def test_macos_window_starts_through_the_launcher(system, tmp_path, monkeypatch, named):
    system("darwin")
    contents = tmp_path / "Applications" / "FreeCAD.app" / "Contents"
    launcher, within = program(contents / "MacOS" / "FreeCAD"), bundle(contents / "Resources" / "bin")
    bundle(tmp_path / "Applications" / "FreeCAD 0.21.app" / "Contents" / "Resources" / "bin")
    monkeypatch.setenv("LIFTBENCH_FREECAD", named and str(tmp_path / "Applications" / named))
    assert found() == [launcher, *within[1:]]


@pytest.mark.parametrize("place", ["HOME/Applications", "named", "linked", "unpacked"])
def test_app_image_runs_each_of_its_programs(system, tmp_path, monkeypatch, place):
    system("linux")
    bundle(tmp_path / "mounted")
    name = "AppRun" if place == "unpacked" else "FreeCAD_1.0.2-conda-Linux-x86_64-py311.AppImage"
    image = program(tmp_path / place / name, APP_RUN.format(tmp_path / "mounted"))
    if place == "linked":
        (tmp_path / "PATH").mkdir()
        (tmp_path / "PATH" / "freecad").symlink_to(image)
    elif place != "HOME/Applications":
        monkeypatch.setenv("LIFTBENCH_FREECAD", str(image.parent if place == "unpacked" else image))
    assert [run_program(name, ["job"], tmp_path, timeout=20) for name in NAMES] == [f"{name} job\n" for name in NAMES]


@pytest.mark.parametrize(
    ("platform", "executable", "folder", "files"),
    [
        ("win32", "bin/FreeCAD.exe", "bin", WINDOWS),
        ("win32", "bin/python.exe", "bin", WINDOWS),
        ("win32", "python.exe", "Library/bin", WINDOWS),
        ("darwin", "bin/freecad", "bin", NAMES),
        ("linux", "bin/python", "bin", NAMES),
        ("linux", "bin/freecad-daily", "bin", ("freecad-daily", "freecadcmd-daily", "gmsh", "ccx")),
    ],
    ids=["Windows", "Windows' Python", "conda on Windows", "macOS", "AppImage or conda", "daily build"],
)
def test_running_bundle_comes_before_path(system, tmp_path, platform, executable, folder, files):
    system(platform, "bundle", executable)
    bundle(tmp_path / "PATH", (*WINDOWS, *NAMES))
    own = bundle(tmp_path / "bundle" / folder, files)
    assert found() == own


def test_within_a_flatpak_or_snap_freecad_is_not_beside_its_python(system, tmp_path):
    system("linux", modules={"FreeCAD": SimpleNamespace(getHomePath=lambda: str(tmp_path / "app" / "freecad"))})
    own = bundle(tmp_path / "app" / "freecad" / "bin", ("FreeCAD", "FreeCADCmd"))
    own += bundle(tmp_path / "PATH", ("gmsh", "ccx"))
    assert found() == own


@pytest.mark.parametrize(
    ("platform", "folder"),
    [("win32", "APPDATA"), ("darwin", "HOME/Library/Preferences"), ("linux", "HOME/.config")],
)
def test_newest_releases_preferences_are_read_on_each_system(system, tmp_path, platform, folder):
    system(platform)
    for release in ("", "v1-9", "v1-10"):
        file = tmp_path / folder / "FreeCAD" / release / "user.cfg"
        file.parent.mkdir(parents=True, exist_ok=True)
        groups = "".join(f'<FCParamGroup Name="{name}">' for name in ("BaseApp", "Preferences", "Mod", "LiftBench"))
        chosen = program(tmp_path / f"é{release}" / "ccx.exe")
        text = f'<FCParameters>{groups}<FCText Name="Ccx">{chosen}</FCText>{"</FCParamGroup>" * 4}</FCParameters>'
        file.write_text(text, encoding="utf-8")
    assert (locate("ccx").path, locate("ccx").origin) == (chosen, "LiftBench's preferences")
    # What is cleared in the newest release does not come back from an earlier one
    file.write_text("<FCParameters/>")
    with pytest.raises(ToolError, match="not found"):
        locate("ccx")


def prefer(monkeypatch, key, path):
    """As the window hands its preferences to a worker."""
    for name, value in carrying(lambda group, asked: str(path) * (asked == key)).items():
        monkeypatch.setenv(name, value)


@pytest.mark.parametrize("key", ["Ccx", "ccxBinaryPath"], ids=["ours", "FEM's"])
@pytest.mark.parametrize(
    ("folder", "files", "reason"),
    [
        ("FreeCAD 1.0/bin", (), "is missing"),
        ("FreeCAD 0.21/bin", WINDOWS, "older FreeCAD"),
        ("FreeCAD_1.0.2-conda-Windows-x86_64-py311/bin", WINDOWS, "older FreeCAD"),
        ("FreeCAD 1.10/bin", WINDOWS, ""),
        ("FreeCAD 1.1/bin", WINDOWS, ""),
        ("Solvers for FreeCAD 0.21", ("ccx.exe",), ""),
    ],
)
def test_preference_is_obeyed_unless_it_is_stale(system, tmp_path, monkeypatch, key, folder, files, reason):
    system("win32", "FreeCAD 1.1/bin", "FreeCAD.exe")
    *_, own = bundle(tmp_path / "FreeCAD 1.1" / "bin", WINDOWS)
    bundle(tmp_path / folder, files)
    prefer(monkeypatch, key, chosen := tmp_path / folder / "ccx.exe")
    assert find_program("ccx") == (own if reason else chosen)
    assert [reason in each for each in stale_preferences("ccx")] == [True] * bool(reason)


def test_older_freecad_is_known_by_condas_records_and_serves_if_no_other_has_the_program(system, tmp_path, monkeypatch):
    system("linux", "new", "bin/python")
    for name, release in (("new", "1.1.3"), ("old", "1.0.2")):
        bundle(tmp_path / name / "bin")
        program(tmp_path / name / "conda-meta" / f"freecad-{release}-py312_0.json")
    prefer(monkeypatch, "Gmsh", old := tmp_path / "old" / "bin" / "gmsh")
    assert find_program("gmsh") == tmp_path / "new" / "bin" / "gmsh"
    find_program("gmsh").unlink()
    assert find_program("gmsh") == old and not list(stale_preferences("gmsh"))
    old.unlink()
    with pytest.raises(ToolError, match=f"not found.*{old}, from LiftBench's preferences, is missing"):
        locate("gmsh")


def test_bundles_python_variables_reach_only_its_own_programs(system, tmp_path, monkeypatch):
    system("linux", "bundle", "bin/python")
    bundle(tmp_path / "bundle" / "bin", NAMES[:2])
    bundle(tmp_path / "PATH", NAMES[2:])
    for name in ("PYTHONHOME", "PYTHONPATH"):
        monkeypatch.setenv(name, str(tmp_path / "bundle"))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "bundle"))
    assert {"PYTHONHOME", "PYTHONPATH"} <= inherited_environment("freecadcmd").keys()
    assert "PYTHONHOME" not in inherited_environment("gmsh")


def test_windows_job_is_set_to_kill_its_processes_when_we_die():
    kernel, job, limits = Mock(), 2**40 + 4, []
    kernel.CreateJobObjectW.return_value = job
    kernel.SetInformationJobObject.side_effect = lambda _, kind, data, size: limits.append(
        (kind, ctypes.string_at(data, size))
    )
    with ExitStack() as cleanup:
        process_trees._put_in_job(kernel, 2**40 + 8, cleanup)()
        assert [each.value for each in kernel.AssignProcessToJobObject.call_args.args] == [job, 2**40 + 8]
        assert kernel.TerminateJobObject.call_args.args[0].value == job and not kernel.CloseHandle.called
    assert kernel.CloseHandle.call_args.args[0].value == job
    # winnt.h: class 9 is 144 bytes on 64 bits, with its flags after two 8-byte times
    assert limits == [(9, struct.pack("16xI124x", 0x2000))]


def test_windows_crash_is_put_in_words():
    assert ending(3221225781) == "crashed with status 0xC0000135 (a DLL that it needs is missing)"


@pytest.mark.parametrize(
    ("quota", "memory", "expected"), [("250000", "2000000000", (3, 2e9)), ("max", "max", (8, 2**34))]
)
def test_container_limits_the_cores_and_memory(tmp_path, monkeypatch, quota, memory, expected):
    (tmp_path / "cpu.max").write_text(f"{quota} 100000\n")
    (tmp_path / "memory.max").write_text(f"{memory}\n")
    monkeypatch.setattr(computer, "_CONTROL_GROUP", tmp_path)
    monkeypatch.setattr(computer, "os", SimpleNamespace(cpu_count=lambda: 8, sysconf=lambda _: 2**17))
    assert (computer.cores(), computer.installed_memory()) == expected


def test_jobs_keep_to_a_containers_one_core(tmp_path, monkeypatch):
    (tmp_path / "cpu.max").write_text("100000 100000\n")
    monkeypatch.setattr(computer, "_CONTROL_GROUP", tmp_path)

    def thread():
        time.sleep(0.02)
        return threading.get_ident()

    assert len(set(run_jobs("", dict.fromkeys(range(4), thread), None, quiet).values())) == 1
    with Workers(None) as workers:
        assert workers.count == 1


def leaves_encoding_to_the_system(call):
    name = getattr(call.func, "attr", getattr(call.func, "id", ""))
    keywords = {each.arg for each in call.keywords}
    texts = [each.value for each in call.args if isinstance(each, ast.Constant) and isinstance(each.value, str)]
    if "encoding" in keywords or "utf-8" in texts:
        return False
    if name in ("open", "fdopen"):
        # Dialogs and archives have an `open` too, but take no mode of text
        is_file = isinstance(call.func, ast.Name) or texts or keywords & {"errors", "newline"}
        return bool(is_file) and not any("b" in text for text in texts)
    return name in ("read_text", "write_text") or ("text" in keywords and name in ("run", "Popen"))


@pytest.mark.slow
def test_no_text_file_takes_the_systems_encoding():
    files = [path for folder in ("liftbench", "commands") for path in (ROOT / folder).rglob("*.py")]
    calls = [(path, node) for path in files for node in ast.walk(ast.parse(path.read_bytes()))]
    assert leaves_encoding_to_the_system(ast.parse("path.open('w')").body[0].value)
    assert not [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path, node in calls
        if isinstance(node, ast.Call) and leaves_encoding_to_the_system(node)
    ]
