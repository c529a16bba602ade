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

from liftbench import computer, locations, process_trees
from liftbench.errors import ToolError
from liftbench.fea.pool import run_jobs
from liftbench.fea.settings import quiet
from liftbench.locations import locate
from liftbench.programs import ending, find_program, inherited_environment, run_program
from liftbench.workers import Workers

ROOT = Path(__file__).parents[1]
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


def test_no_text_file_takes_the_systems_encoding():
    files = [path for folder in ("liftbench", "commands") for path in (ROOT / folder).rglob("*.py")]
    calls = [(path, node) for path in files for node in ast.walk(ast.parse(path.read_bytes()))]
    assert leaves_encoding_to_the_system(ast.parse("path.open('w')").body[0].value)
    assert not [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path, node in calls
        if isinstance(node, ast.Call) and leaves_encoding_to_the_system(node)
    ]
