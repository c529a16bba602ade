"""Runs the outside programs: CalculiX, Gmsh and FreeCAD."""

from __future__ import annotations

import locale
import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from liftbench.errors import ToolError
from liftbench.runtime.locations import PROGRAMS, ProgramName, locate
from liftbench.runtime.process_trees import start_tree


class ProgramStopped(ToolError):
    """`stop_programs` ended the program, or kept it from starting."""


# A second thread gains nothing, and threaded SPOOLES varies from run to run.
ONE_THREAD = dict.fromkeys(
    (
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "NUMBER_OF_CPUS",
        "CCX_NPROC_EQUATION_SOLVER",
        "CCX_NPROC_RESULTS",
        "CCX_NPROC_STIFFNESS",
    ),
    "1",
)
_WINDOWS_CRASHES = {
    0xC0000005: "an access violation",
    0xC0000017: "no memory left",
    0xC000001D: "an instruction that this processor lacks",
    0xC00000FD: "a stack overflow",
    0xC0000135: "a DLL that it needs is missing",
}
_TAIL_LINES = 15
_TAIL_CHARACTERS = 2000

_lock = threading.Lock()
_running: set[_Child] = set()
_stopped = threading.Event()


def find_program(name: ProgramName) -> Path:
    return locate(name).path


def program_version(name: ProgramName) -> tuple[str, int, int]:
    """Changes whenever the program is replaced, and costs no run of it."""
    path = find_program(name).resolve()
    return str(path), path.stat().st_size, path.stat().st_mtime_ns


def stated_version(name: ProgramName, folder: Path) -> str | None:
    """The release that Gmsh or CalculiX says it is."""
    try:
        said = run_program(name, ["-v" if name == "ccx" else "--version"], folder, timeout=60)
    except ProgramStopped:
        raise
    except ToolError as error:
        # CalculiX prints its version, and then exits as if it had failed
        said = str(error).partition("\n")[2]
        if "Version" not in said:
            raise
    found = re.search(r"(?:^|Version )(\d+\.\d+[\w.]*)", said, re.MULTILINE)
    return found[1] if found else None


def inherited_environment(name: ProgramName) -> dict[str, str]:
    """Ours, without what would lead a program that has a Python of its own to the libraries of this one."""
    variables, program = dict(os.environ), find_program(name)

    def belongs_to(folder: str | None) -> bool:
        return bool(folder) and program.resolve().is_relative_to(Path(folder or "").resolve())

    if not belongs_to(variables.get("PYTHONHOME")):
        variables.pop("PYTHONHOME", None)
    if PROGRAMS[name].title == "FreeCAD" and "FreeCAD" not in sys.modules:
        # FreeCAD would take on that environment's packages, whichever Python they were built for
        variables.pop("VIRTUAL_ENV", None)
        if not (belongs_to(sys.prefix) or belongs_to(variables.get("SNAP")) or "FLATPAK_ID" in variables):
            variables.pop("PYTHONPATH", None)
    if sys.platform == "linux" and locale.nl_langinfo(locale.CODESET) == "ANSI_X3.4-1968":
        # In the C locale we take file names as UTF-8, and FreeCAD 1.0 would take only ASCII
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def ending(status: int) -> str:
    """How a process with this exit status ended, to follow its name."""
    if status < 0:
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"
    if status >= 0xC0000000:
        return f"crashed with status 0x{status:X} ({_WINDOWS_CRASHES.get(status, 'a Windows exception')})"
    return f"failed with exit status {status}"


def run_program(
    name: ProgramName,
    arguments: Sequence[str],
    folder: Path,
    *,
    timeout: float,
    environment: Mapping[str, str] | None = None,
) -> str:
    """Runs the program in `folder` and returns all it printed. `environment` adds variables; `timeout` is in s."""
    title = f"{PROGRAMS[name].title} ({name})"
    command = [*locate(name).command, *arguments]
    with ExitStack() as cleanup:
        with _lock:
            if _stopped.is_set():
                raise ProgramStopped(f"{title} was not started: the run is cancelled.")
            try:
                child = _Child(command, folder, program_environment(name, environment or {}), cleanup)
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
    elif status:
        cause = ending(status)
    else:
        return output
    raise ToolError(f"{title} {cause}. {last_output(output)}")


def last_output(output: str) -> str:
    """Gmsh carries on after an error, so its last lines may not hold the cause."""
    lines = [line for line in output.splitlines() if line.strip()]
    tail = "\n".join(lines[-_TAIL_LINES:])[-_TAIL_CHARACTERS:]
    error = next((line for line in lines if line.lstrip(" *").lower().startswith("error")), "")
    first = f"Its first error:\n{error[:_TAIL_CHARACTERS]}\n" if error not in tail else ""
    return f"{first}Its last output:\n{tail}" if tail else "It printed nothing."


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
        self.process, self.kill = start_tree(
            command,
            cleanup,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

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


def program_environment(name: ProgramName, additions: Mapping[str, str]) -> dict[str, str]:
    variables = inherited_environment(name)
    # LC_ALL would override LC_NUMERIC, but its character set is still needed for file names.
    if chosen := variables.pop("LC_ALL", ""):
        variables.update(LANG=chosen, LC_CTYPE=chosen)
    variables.update(ONE_THREAD, PASTIX_MIXED_PRECISION="0", LC_NUMERIC="C")
    return {**variables, **additions}
