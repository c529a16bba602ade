"""Examines an installation, from the libraries to a solved case. One fault does not hide the next."""

from __future__ import annotations

import os
import platform
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from liftbench.diagnosis.findings import Diagnosis, Finding
from liftbench.errors import LiftBenchError, ToolError
from liftbench.runtime import advice, old_python
from liftbench.runtime.computer import cores, installed_memory
from liftbench.runtime.layout import PACKAGE
from liftbench.runtime.libraries import NEEDS, FreeCADFacts, Library, inspect_libraries
from liftbench.runtime.locations import PROGRAMS, Location, ProgramName, locate, stale_preferences
from liftbench.runtime.programs import ProgramStopped, stated_version
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.scratch import Scratch, scratch_folder
from liftbench.runtime.worker import call_in_freecad
from liftbench.version import VERSION

if TYPE_CHECKING:
    from liftbench.diagnosis.known_answers import Figure

T = TypeVar("T")
_OLDEST_FREECAD = (0, 20)
_FOR_ANSWERS = ("numpy", "scipy", "PyYAML", "charset-normalizer")
_LEAST_ROOM, _AMPLE_ROOM = 2e8, 3e9
_STEPS = 5


def diagnose(progress: Progress = quiet, variables: Mapping[str, str] | None = None) -> Diagnosis:
    """`variables` are those that a study would be given. It may run in any thread, and `stop_programs` ends it."""
    with _having(variables or {}):
        progress("Libraries", 0, _STEPS)
        libraries = inspect_libraries()
        findings = [*_system(), *_libraries("Libraries", libraries)]
        numerics = all(libraries[name].loads for name in _FOR_ANSWERS)
        findings += [_temporary_folder(), _cache_folder(numerics)]
        progress("Programs", 1, _STEPS)
        freecad, facts = _freecad()
        gmsh, ccx = _tool("gmsh"), _tool("ccx")
        findings += [freecad, _window(), gmsh, ccx, *_stale_preferences()]
        if facts and "FreeCAD" not in sys.modules:
            findings += _libraries("FreeCAD's libraries", facts.libraries)
        numerics = numerics and all(facts.libraries[name].loads for name in _FOR_ANSWERS if facts)
        if numerics and freecad.status == gmsh.status == "ok":
            findings += _known_answers(ccx.status == "ok", progress)
        else:
            findings.append(Finding("Known answers", "all", "not checked", "They need what is missing above."))
        findings += [*_extras(libraries), *(_workbench(facts.copies) if facts else ())]
    return Diagnosis(tuple(findings))


@contextmanager
def _having(variables: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)


def _tried(step: Callable[[], T]) -> T | Exception:
    try:
        return step()
    except ProgramStopped:
        raise
    except Exception as error:
        return error if isinstance(error, LiftBenchError) else ToolError(f"{type(error).__name__}: {error}")


def _system() -> Iterator[Finding]:
    yield Finding("System", "LiftBench", "ok", f"{VERSION} in {PACKAGE.parent}")
    yield Finding("System", "Python", "ok", f"{platform.python_version()} at {sys.executable}")
    size = f"{cores()} core{'s' * (cores() > 1)}, {installed_memory() / 1e9:.0f} GB"
    yield Finding("System", "Computer", "ok", f"{advice.system_name()}, {size}")


def _libraries(topic: str, libraries: dict[str, Library]) -> Iterator[Finding]:
    for name, library in libraries.items():
        where = f"{library.version} in {library.folder}"
        if NEEDS[name].extra_for:
            continue
        if library.loads:
            yield Finding(topic, name, "ok", where)
        else:
            text = f"{where} does not load. {library.failure}" if library.folder else "Not installed."
            yield Finding(topic, name, "problem", text, library.fix)


def _extras(libraries: dict[str, Library]) -> Iterator[Finding]:
    for name, library in libraries.items():
        if (purpose := NEEDS[name].extra_for) and library.folder:
            yield Finding("Optional", name, "ok", f"{library.version} in {library.folder}")
        elif purpose:
            yield Finding("Optional", name, "note", f"Not installed. Only {purpose} need it.", library.fix)
    if isinstance(found := _tried(lambda: locate("ccx2paraview")), Location):
        yield Finding("Optional", "ccx2paraview", "ok", _place(found))
    else:
        text = "Not found. Only the export to ParaView needs it."
        yield Finding("Optional", "ccx2paraview", "note", text, advice.get_program("ccx2paraview"))


def _temporary_folder() -> Finding:
    fix = f"Make room, or set {'TEMP' if sys.platform == 'win32' else 'TMPDIR'} to a folder that you can write to."
    if isinstance(folder := _tried(tempfile.gettempdir), Exception):
        return Finding("Folders", "Temporary", "problem", str(folder), fix)
    return _folder("Temporary", Path(folder), fix)


def _cache_folder(numerics: bool) -> Finding:
    if not numerics:
        return Finding("Folders", "Cache", "not checked", "It needs the libraries that are missing above.")
    from liftbench.runtime.cache import Cache

    if isinstance(cache := _tried(lambda: Cache.at()), Exception):
        return Finding("Folders", "Cache", "problem", str(cache), "Correct the variable, or unset it.")
    assert cache.folder
    return _folder("Cache", cache.folder, "Make room, or set LIFTBENCH_CACHE to a folder that you can write to.")


def _folder(name: str, folder: Path, fix: str) -> Finding:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile's, which on Windows tries name after name in a folder that is closed to us
        with closing(Scratch(folder)) as scratch:
            (scratch.path / "trial").write_bytes(bytes(4096))
        usage = shutil.disk_usage(folder)
    except OSError as error:
        return Finding("Folders", name, "problem", f"{folder} cannot be written to: {error.strerror}.", fix)
    text = f"{folder}, {usage.free / 1e9:.1f} GB free"
    # Some network drives give no size
    if usage.free >= _AMPLE_ROOM or not usage.total:
        return Finding("Folders", name, "ok", text if usage.total else str(folder))
    if usage.free < _LEAST_ROOM:
        return Finding("Folders", name, "problem", f"{text}: too little for a study.", fix)
    return Finding("Folders", name, "note", f"{text}: a large machine may need more.", fix)


def _place(location: Location) -> str:
    return f"{' '.join(location.command)} (from {location.origin})"


def _located(name: ProgramName, title: str) -> Location | Finding:
    if isinstance(found := _tried(lambda: locate(name)), Location):
        return found
    if os.environ.get(PROGRAMS[name].variable):
        text, _, fix = str(found).rpartition(". ")
        return Finding("Programs", title, "problem", f"{text}.", fix)
    return Finding("Programs", title, "problem", f"{name} was not found.", advice.get_program(name))


def _freecad() -> tuple[Finding, FreeCADFacts | None]:
    if isinstance(found := _located("freecadcmd", "FreeCAD"), Finding):
        return found, None
    facts = _tried(lambda: call_in_freecad("cad.inspection", "facts", timeout=120))
    fix = advice.replace_program("freecadcmd")
    if isinstance(facts, Exception):
        fix = advice.SANDBOX if found.path.name == "freecad.cmd" else fix
        return Finding("Programs", "FreeCAD", "problem", f"{_place(found)} does not work.\n{facts}", fix), None
    text = f"{facts.version} with Python {'.'.join(map(str, facts.python))} at {_place(found)}"
    faults = [f"Its module {name} does not load. {cause}" for name, cause in facts.broken.items()]
    if tuple(map(int, re.findall(r"\d+", facts.version))) < _OLDEST_FREECAD or facts.python < old_python.OLDEST:
        faults.append("LiftBench needs FreeCAD 0.20 or later, with Python 3.10 or later.")
        fix = "Install FreeCAD 1.1."
    if faults:
        return Finding("Programs", "FreeCAD", "problem", "\n".join([text, *faults]), fix), facts
    return Finding("Programs", "FreeCAD", "ok", text), facts


def _window() -> Finding:
    if isinstance(found := _tried(lambda: locate("freecad")), Location):
        return Finding("Programs", "FreeCAD window", "ok", _place(found))
    return Finding("Programs", "FreeCAD window", "note", "Not found. Only 'liftbench gui' needs it.")


def _tool(name: ProgramName) -> Finding:
    title = PROGRAMS[name].title
    if isinstance(found := _located(name, title), Finding):
        return found

    def ask() -> str | None:
        with scratch_folder() as folder:
            return stated_version(name, folder)

    if isinstance(version := _tried(ask), Exception):
        text = f"{_place(found)} does not work.\n{version}"
        return Finding("Programs", title, "problem", text, advice.replace_program(name))
    return Finding("Programs", title, "ok", f"{version or 'unknown version'} at {_place(found)}")


def _stale_preferences() -> Iterator[Finding]:
    for name, program in PROGRAMS.items():
        for reason in () if os.environ.get(program.variable) else stale_preferences(name):
            fix = "Clear or correct it under Edit > Preferences."
            yield Finding("Programs", name, "note", f"{reason} It is not used.", fix)


def _workbench(copies: list[str]) -> Iterator[Finding]:
    if not copies:
        text = "Not in FreeCAD's Mod folder, so only 'liftbench gui' opens it."
        yield Finding("Optional", "Workbench", "note", text, "liftbench install-workbench")
    for folder in copies:
        version = "unknown version"
        with suppress(OSError, IndexError):
            version = re.findall(r'VERSION = "(.*)"', Path(folder, "liftbench", "version.py").read_text("utf-8"))[0]
        if len(copies) > 1:
            fix = "Keep one of these folders, and remove the rest."
        else:
            fix = "Update it as it was installed: with git, or 'liftbench install-workbench'." * (version != VERSION)
        yield Finding("Optional", "Workbench", "note" if fix else "ok", f"{version} in {folder}", fix)


def _known_answers(has_calculix: bool, progress: Progress) -> Iterator[Finding]:
    from liftbench.diagnosis.known_answers import meshed_beams

    progress("Meshing", 2, _STEPS)
    if isinstance(beams := _tried(meshed_beams), Exception):
        fix = advice.replace_program("freecadcmd" if str(beams).startswith("FreeCAD") else "gmsh")
        yield Finding("Known answers", "Meshes", "problem", str(beams), fix)
        return
    for step, beam in enumerate(beams, start=3):
        progress("Solving", step, _STEPS)
        # CalculiX has no part in this one, so it tells a bad mesh or a bad numpy from a bad solver
        fix = f"If CalculiX is right, reinstall numpy and scipy. If not: {advice.replace_program('gmsh')}"
        yield (own := _answer(f"{beam.name}, builtin", beam.builtin, fix))
        fix = f"{advice.replace_program('ccx')}\nUntil then trust none of its results, and use --fea builtin."
        for method, solve in beam.by_calculix().items() if has_calculix else ():
            yield _answer(f"{beam.name}, {method}", solve, fix if own.status == "ok" else own.fix)
    if not has_calculix:
        yield Finding("Known answers", "by CalculiX", "not checked", "Without it, only --fea builtin works.")
    progress("Solving", _STEPS, _STEPS)


def _answer(name: str, solve: Callable[[], list[Figure]], fix: str) -> Finding:
    from liftbench.diagnosis.known_answers import TOLERANCE

    if isinstance(figures := _tried(solve), Exception):
        return Finding("Known answers", name, "problem", str(figures), fix)
    if wrong := [each for each in figures if each.error > TOLERANCE]:
        text = "; ".join(f"{each.name} {each.found:.4g} instead of {each.known:.4g}" for each in wrong)
        return Finding("Known answers", name, "problem", f"Wrong: {text}.", fix)
    names, worst = ", ".join(each.name for each in figures), max(each.error for each in figures)
    return Finding("Known answers", name, "ok", f"{names}: {100 * worst:.2f} % from beam theory at most")
