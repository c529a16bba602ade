"""Finds and runs the outside programs: CalculiX, Gmsh and FreeCAD."""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal
from xml.etree import ElementTree

from liftbench.errors import ToolError

ProgramName = Literal["ccx", "gmsh", "freecadcmd", "freecad", "ccx2paraview"]


class ProgramStopped(ToolError):
    """`stop_programs` ended the program, or kept it from starting."""


@dataclass(frozen=True)
class _Program:
    title: str
    variable: str
    file_names: tuple[str, ...]
    settings_group: str | None = None
    """Its group in the preferences of FreeCAD's FEM workbench."""


_PROGRAMS = {
    "ccx": _Program("CalculiX", "LIFTBENCH_CCX", ("ccx",), "Ccx"),
    "gmsh": _Program("Gmsh", "LIFTBENCH_GMSH", ("gmsh",), "Gmsh"),
    "freecadcmd": _Program("FreeCAD", "LIFTBENCH_FREECAD", ("freecadcmd", "FreeCADCmd", "freecad.cmd")),
    "freecad": _Program("FreeCAD", "LIFTBENCH_FREECAD", ("freecad", "FreeCAD")),
    "ccx2paraview": _Program("The ParaView converter", "LIFTBENCH_CCX2PARAVIEW", ("ccx2paraview",)),
}
_FREECAD_FILE = re.compile(r"freecad(?P<console>\.?cmd)?(?P<rest>.*)", re.IGNORECASE)
# A second thread gains nothing, and threaded SPOOLES varies from run to run.
_THREAD_COUNTS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "NUMBER_OF_CPUS",
    "CCX_NPROC_EQUATION_SOLVER",
    "CCX_NPROC_RESULTS",
    "CCX_NPROC_STIFFNESS",
)
_TAIL_LINES = 15
_TAIL_CHARACTERS = 2000

_lock = threading.Lock()
_running: set[_Child] = set()
_stopped = threading.Event()


def find_program(name: ProgramName) -> Path:
    """Looks in the program's variable, FreeCAD's settings, the running bundle and PATH, in that order."""
    program = _PROGRAMS[name]
    if named := os.environ.get(program.variable):
        path = _executable(os.path.expanduser(named))
        if path is None:
            raise ToolError(
                f"{program.variable} names '{named}', which is missing or not executable. "
                f"Set it to {program.title}'s {name} program, or unset it."
            )
        return _freecad_sibling(path, name) if program.title == "FreeCAD" else path
    in_bundle = (str(folder / file) for folder in _bundle_folders() for file in program.file_names)
    for candidate in (*_settings(name, program.settings_group), *in_bundle, *program.file_names):
        if path := _executable(candidate):
            return path
    raise ToolError(
        f"{program.title} ({name}) was not found in FreeCAD's settings or on PATH. "
        f"Install it, or set {program.variable} to its full path."
    )


def program_version(name: ProgramName) -> tuple[str, int, int]:
    """Changes whenever the program is replaced, and costs no run of it."""
    path = find_program(name).resolve()
    return str(path), path.stat().st_size, path.stat().st_mtime_ns


def run_program(
    name: ProgramName,
    arguments: Sequence[str],
    folder: Path,
    *,
    timeout: float,
    environment: Mapping[str, str] | None = None,
) -> str:
    """Runs the program in `folder` and returns all it printed. `environment` adds variables; `timeout` is in s."""
    title = f"{_PROGRAMS[name].title} ({name})"
    command = [str(find_program(name)), *arguments]
    with ExitStack() as cleanup:
        with _lock:
            if _stopped.is_set():
                raise ProgramStopped(f"{title} was not started: the run is cancelled.")
            try:
                child = _Child(command, folder, _environment(environment or {}), cleanup)
            except OSError as error:
                raise ToolError(f"{title} could not be started: {error}") from error
            _running.add(child)
        cleanup.callback(_forget, child)
        output, timed_out = child.wait(timeout)
    status = child.process.returncode
    if child.stopped:
        raise ProgramStopped(f"{title} was stopped: the run is cancelled.")
    if timed_out:
        cause = f"did not finish within {timeout:g} s"
    elif status < 0:
        cause = f"was killed by signal {-status} ({signal.strsignal(-status)})"
    elif status > 0:
        cause = f"failed with exit status {status}"
    else:
        return output
    tail = "\n".join([line for line in output.splitlines() if line.strip()][-_TAIL_LINES:])[-_TAIL_CHARACTERS:]
    raise ToolError(f"{title} {cause}. " + (f"Its last output:\n{tail}" if tail else "It printed nothing."))


def stop_programs() -> None:
    """Kills every running program. Until `allow_programs`, `run_program` raises `ProgramStopped`.

    Ctrl-C reaches only the main thread, which must call this before it waits for threads that run programs.
    """
    with _lock:
        _stopped.set()
        for child in _running:
            child.stopped = True
            child.kill()


def require_not_stopped() -> None:
    """For long work in a thread, which `stop_programs` cannot kill."""
    if _stopped.is_set():
        raise ProgramStopped("The run is cancelled.")


def allow_programs() -> None:
    _stopped.clear()


class _Child:
    """A running program, with everything that it starts. It ends when `cleanup` closes."""

    def __init__(self, command: list[str], folder: Path, environment: dict[str, str], cleanup: ExitStack) -> None:
        self.stopped = False
        if sys.platform == "win32":
            options: dict[str, Any] = {"creationflags": subprocess.CREATE_NO_WINDOW}
        else:
            # The guard leads the program's process group, and kills it when our end of the pipe closes.
            # The system closes that end however we die, even by SIGKILL.
            guard = ["/bin/sh", "-c", "read line; kill -s KILL 0"]
            self._group = cleanup.enter_context(
                subprocess.Popen(
                    guard, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **_joining(0)
                )
            ).pid
            options = _joining(self._group)
        self.process = cleanup.enter_context(
            subprocess.Popen(
                command,
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                **options,
            )
        )
        cleanup.callback(self.kill)

    def kill(self) -> None:
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._group, signal.SIGKILL)
        self.process.kill()

    def wait(self, timeout: float) -> tuple[str, bool]:
        """The output, and whether the time ran out."""
        deadline = time.monotonic() + timeout
        # In short steps, since something the program left behind may hold its output open.
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(subprocess.TimeoutExpired):
                return self._output(min(0.2, timeout)), False
        timed_out = self.process.poll() is None
        self.kill()
        try:
            return self._output(2.0), timed_out
        except subprocess.TimeoutExpired as unfinished:
            return (unfinished.output or b"").decode(errors="replace"), timed_out

    def _output(self, timeout: float) -> str:
        return self.process.communicate(timeout=timeout)[0].decode(errors="replace").replace("\r\n", "\n")


def _forget(child: _Child) -> None:
    with _lock:
        _running.discard(child)


def _joining(group: int) -> dict[str, Any]:
    """Popen's options to put the process in a group; 0 makes a new one."""
    if sys.version_info >= (3, 11):
        return {"process_group": group}
    return {"preexec_fn": partial(os.setpgid, 0, group)}


def _environment(additions: Mapping[str, str]) -> dict[str, str]:
    variables = dict(os.environ)
    # LC_ALL would override LC_NUMERIC, but its character set is still needed for file names.
    if locale := variables.pop("LC_ALL", ""):
        variables.update(LANG=locale, LC_CTYPE=locale)
    variables.update(dict.fromkeys(_THREAD_COUNTS, "1"), PASTIX_MIXED_PRECISION="0", LC_NUMERIC="C")
    return {**variables, **additions}


def _executable(name_or_path: str) -> Path | None:
    found = shutil.which(name_or_path)
    if found is None and sys.platform == "win32":
        found = shutil.which(name_or_path + ".exe")
    return None if found is None else Path(found).absolute()


def _freecad_sibling(named: Path, wanted: ProgramName) -> Path:
    """FreeCAD's console program from its GUI program, or the reverse. A wrapper of another name serves as both."""
    match = _FREECAD_FILE.fullmatch(named.name)
    if match is None or bool(match["console"]) == (wanted == "freecadcmd"):
        return named
    real_folder = named.resolve().parent
    # A macOS bundle has its launcher in Contents/MacOS.
    for folder in (named.parent, real_folder, real_folder.parent / "Resources" / "bin"):
        for file in _PROGRAMS[wanted].file_names:
            if path := _executable(str(folder / (file + match["rest"]))):
                return path
    raise ToolError(
        f"LIFTBENCH_FREECAD names '{named}', but there is no {wanted} beside it. Set it to a program in FreeCAD's "
        "bin folder; unpack an AppImage first with --appimage-extract."
    )


def _bundle_folders() -> list[Path]:
    folders = [Path(sys.executable).parent, Path(sys.prefix, "bin"), Path(sys.prefix, "Library", "bin")]
    if freecad := _executable(os.environ.get("LIFTBENCH_FREECAD", "")):
        folders.append(freecad.parent)
    # A folder on PATH, such as /usr/bin, takes its turn there.
    on_path = {Path(folder) for folder in os.get_exec_path()}
    return [folder for folder in folders if folder.is_absolute() and folder not in on_path]


def _settings(name: str, group_name: str | None) -> Iterator[str]:
    """The paths chosen for a program in FreeCAD's FEM preferences."""
    if group_name is None:
        return
    query = ".//" + "/".join(f"FCParamGroup[@Name='{level}']" for level in ("Mod", "Fem", group_name))
    for file in _settings_files():
        try:
            group = ElementTree.parse(file).find(query)
        except (OSError, ElementTree.ParseError):
            continue
        if group is None or group.find(f"FCBool[@Name='UseStandard{group_name}Location'][@Value='1']") is not None:
            continue
        if path := group.findtext(f"FCText[@Name='{name}BinaryPath']"):
            yield path


def _settings_files() -> list[Path]:
    home = Path(os.path.expanduser("~"))
    if custom := os.environ.get("FREECAD_USER_HOME"):
        folder = Path(custom)
    elif sys.platform == "win32":
        folder = Path(os.environ.get("APPDATA") or home / "AppData" / "Roaming", "FreeCAD")
    elif sys.platform == "darwin":
        folder = home / "Library" / "Preferences" / "FreeCAD"
    else:
        folder = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config", "FreeCAD")
    # From 1.1 on, each release has a folder of its own, such as v1-1.
    return [*sorted(folder.glob("v*/user.cfg"), reverse=True), folder / "user.cfg"]
