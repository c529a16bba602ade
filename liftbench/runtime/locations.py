"""Finds the outside programs, in a distribution's packages, in conda, and in each of FreeCAD's official bundles."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from liftbench.errors import ToolError
from liftbench.runtime.preferred import preferred

ProgramName = Literal["ccx", "gmsh", "freecadcmd", "freecad", "ccx2paraview"]


@dataclass(frozen=True)
class Program:
    title: str
    variable: str
    file_names: tuple[str, ...]


@dataclass(frozen=True)
class Location:
    path: Path
    origin: str
    """How it was found, for the user."""
    arguments: tuple[str, ...] = ()
    """What makes an AppImage start this one of its programs."""

    @property
    def command(self) -> list[str]:
        return [str(self.path), *self.arguments]


PROGRAMS: dict[ProgramName, Program] = {
    "ccx": Program("CalculiX", "LIFTBENCH_CCX", ("ccx",)),
    "gmsh": Program("Gmsh", "LIFTBENCH_GMSH", ("gmsh",)),
    "freecadcmd": Program("FreeCAD", "LIFTBENCH_FREECAD", ("freecadcmd", "FreeCADCmd", "freecad.cmd")),
    "freecad": Program("FreeCAD", "LIFTBENCH_FREECAD", ("freecad", "FreeCAD")),
    "ccx2paraview": Program("The ParaView converter", "LIFTBENCH_CCX2PARAVIEW", ("ccx2paraview",)),
}
_FREECAD_FILE = re.compile(r"freecad(?P<console>\.?cmd)?(?P<rest>.*)", re.IGNORECASE)
# Within a macOS bundle, whose launcher must come first, a Windows or Linux one, an unpacked AppImage, and conda's
_BIN_FOLDERS = ("Contents/MacOS", "Contents/Resources/bin", "bin", "usr/bin", "Library/bin", "")
_WINDOWS_SUFFIXES = (".exe", ".bat", ".cmd")
_RELEASE = re.compile(r"freecad[ _-]?(\d+)\.(\d+)", re.IGNORECASE)
_BUNDLED: tuple[ProgramName, ...] = ("ccx", "gmsh")
_MAC_APPLICATIONS = Path("/Applications")


def locate(name: ProgramName) -> Location:
    """A variable that names no program is an error, so that another is never run in its place."""
    program = PROGRAMS[name]
    if named := os.environ.get(program.variable):
        return _named(name, named)
    for path, origin in _candidates(name):
        if path is not None:
            return _location(name, path, origin)
    raise ToolError(
        f"{program.title} ({name}) was not found in FreeCAD's settings or on PATH. "
        + "".join(f"{reason} " for reason in stale_preferences(name))
        + f"Install it, or set {program.variable} to its full path. 'liftbench doctor' says how."
    )


def stale_preferences(name: ProgramName) -> Iterator[str]:
    """Why each is passed over, for the user."""
    for text, origin in _preferred(name):
        if (path := _command(text)) is None:
            yield f"{text}, from {origin}, is missing or not executable."
        elif _in_older_freecad(path) and locate(name).path != path:
            yield f"{text}, from {origin}, belongs to an older FreeCAD."


def own_python() -> Path | None:
    """This interpreter as a program, also where FreeCAD embeds it."""
    own = Path(sys.executable or "")
    if own.name.lower().startswith("python"):
        return own
    folders = [folder for folder in (Path(sys.prefix, "bin"), Path(sys.prefix), own.parent) if folder.is_absolute()]
    if sys.platform == "win32":
        files = [folder / "python.exe" for folder in folders]
    else:
        # The AppImage and the macOS bundle have only the bare name, which outside our prefix may be any release
        files = [folder / f"python{sys.version_info.major}.{sys.version_info.minor}" for folder in folders]
        files += [Path(sys.prefix, "bin", "python")]
    return next(filter(None, map(_executable, files)), None)


def _named(name: ProgramName, named: str) -> Location:
    program = PROGRAMS[name]
    # Windows' `set` keeps the quotes that were typed round a path
    place = os.path.expanduser(named.strip('"'))
    if program.title == "FreeCAD" and os.path.isdir(place) and (bundled := _in_bundles(name, [Path(place)])):
        return _location(name, bundled, program.variable)
    if (path := _command(place)) is None:
        raise ToolError(
            f"{program.variable} names '{named}', which is missing or not executable. "
            f"Set it to {program.title}'s {name} program, or unset it."
        )
    if program.title == "FreeCAD" and (path := _freecad_sibling(path, name)) is None:
        raise ToolError(
            f"{program.variable} names '{named}', but there is no {name} beside it. "
            "Set it to a program in FreeCAD's bin folder."
        )
    return _location(name, path, program.variable)


def _candidates(name: ProgramName) -> Iterator[tuple[Path | None, str]]:
    program = PROGRAMS[name]
    settings = [(path, origin) for text, origin in _preferred(name) if (path := _command(text))]
    yield from ((path, origin) for path, origin in settings if not _in_older_freecad(path))
    own = Path(sys.executable or "")
    if program.title == "FreeCAD" and _FREECAD_FILE.fullmatch(own.name) and _executable(own):
        yield _freecad_sibling(own, name), "the running FreeCAD"
    # A folder on PATH, such as /usr/bin, takes its turn there
    on_path = [Path(folder) for folder in os.get_exec_path() if folder]
    yield _in_folders(name, (each for each in _own_folders() if each not in on_path)), "the running installation"
    chosen = program.title != "FreeCAD" and os.environ.get("LIFTBENCH_FREECAD")
    if chosen:
        yield _with_freecad(name, on_path), "FreeCAD's bundle"
    yield _in_folders(name, on_path), "PATH"
    if program.title == "FreeCAD":
        # A link on PATH may lead to only one of a bundle's two programs
        other = _in_folders("freecad" if name == "freecadcmd" else "freecadcmd", on_path)
        yield other and _freecad_sibling(other, name), "PATH"
        yield _in_bundles(name, _installed_bundles()), "the usual folder"
    elif not chosen:
        yield _with_freecad(name, on_path), "FreeCAD's bundle"
    if name in _BUNDLED:
        # A package manager puts on PATH a launcher of FreeCAD that leads nowhere near the bundle
        yield _in_bundles(name, _installed_bundles()), "the usual folder"
    yield from settings


def _in_older_freecad(program: Path) -> bool:
    """FEM writes its bundle's paths into the preferences by itself, and the next release inherits them."""
    if not (_is_app_image(program) or _in_folders("freecadcmd", [program.parent])):
        return False
    try:
        return _release(program) < _release(locate("freecadcmd").path)
    except ToolError:
        return False


def _release(program: Path) -> tuple[int, ...]:
    """Of the FreeCAD that it came with, by conda's records or its folder's name. Without either it is current."""
    real = program.resolve()
    records = (record for prefix in list(real.parents)[1:3] for record in prefix.glob("conda-meta/freecad-[0-9]*"))
    stated = _RELEASE.findall(str(next(records, real)))
    return tuple(map(int, stated[-1])) if stated else (sys.maxsize,)


def _location(name: ProgramName, path: Path, origin: str) -> Location:
    return Location(path, origin, (name,) if name != "freecad" and _is_app_image(path) else ())


def _is_app_image(path: Path) -> bool:
    real = path.resolve()
    return real.name == "AppRun" or real.suffix.lower() == ".appimage"


def _freecad_sibling(named: Path, wanted: ProgramName) -> Path | None:
    """FreeCAD's console program from its GUI program, or the reverse. A wrapper of another name serves as both."""
    match = _FREECAD_FILE.fullmatch(named.name)
    if match is None or bool(match["console"]) == (wanted == "freecadcmd") or _is_app_image(named):
        return named
    folders = (named.parent, *_folders_about(named))
    files = (folder / (file + match["rest"]) for folder in folders for file in PROGRAMS[wanted].file_names)
    return next(filter(None, map(_executable, files)), None)


def _folders_about(program: Path) -> tuple[Path, ...]:
    """Where the other programs of its bundle are. Windows' has launchers above bin, and macOS' in Contents/MacOS."""
    real = program.resolve().parent
    return real, real / "bin", real.parent / "Resources" / "bin"


def _with_freecad(name: ProgramName, but: list[Path]) -> Path | None:
    try:
        freecad = locate("freecadcmd").path
    except ToolError:
        return None
    if _is_app_image(freecad):
        return freecad if name in _BUNDLED else None
    return _in_folders(name, (each for each in (freecad.parent, *_folders_about(freecad)) if each not in but))


def _own_folders() -> list[Path]:
    freecad = sys.modules.get("FreeCAD")
    folders = [Path(freecad.getHomePath(), "bin")] if freecad else []
    folders += [Path(sys.executable or "").parent, *(Path(sys.prefix, each) for each in ("bin", "Library/bin"))]
    # Where pip puts programs on Windows
    folders += [Path(sys.prefix, "Scripts")]
    return [folder for folder in folders if folder.is_absolute()]


def _installed_bundles() -> list[Path]:
    """Where FreeCAD's installers and instructions put it, none of which adds it to PATH."""
    applications = Path(os.path.expanduser("~"), "Applications")
    if sys.platform == "win32":
        homes = (("ProgramFiles", ""), ("LOCALAPPDATA", "Programs"))
        parents, pattern = [Path(os.environ[key], within) for key, within in homes if os.environ.get(key)], "FreeCAD*"
    elif sys.platform == "darwin":
        parents, pattern = [_MAC_APPLICATIONS, applications], "FreeCAD*.app"
    else:
        parents, pattern = [applications], "FreeCAD*.AppImage"
    return _newest_first(bundle for parent in parents for bundle in parent.glob(pattern))


def _newest_first(paths: Iterable[Path]) -> list[Path]:
    """By the numbers in their names. One without any is the current release."""
    return sorted(paths, key=lambda path: [*map(int, re.findall(r"\d+", path.name))] or [sys.maxsize], reverse=True)


def _in_bundles(name: ProgramName, bundles: Iterable[Path]) -> Path | None:
    for bundle in bundles:
        within = (bundle / folder for folder in _BIN_FOLDERS)
        if found := _executable(bundle) or _executable(bundle / "AppRun") or _in_folders(name, within):
            return found
    return None


def _in_folders(name: ProgramName, folders: Iterable[Path]) -> Path | None:
    files = (folder / file for folder in folders for file in PROGRAMS[name].file_names)
    return next(filter(None, map(_executable, files)), None)


def _command(text: str) -> Path | None:
    """Not `shutil.which`, which on Windows would take a program from the working folder, beside a stranger's design."""
    if os.path.dirname(text):
        return _executable(Path(text))
    return next(filter(None, (_executable(Path(folder, text)) for folder in os.get_exec_path() if folder)), None)


def _executable(path: Path) -> Path | None:
    files = [path]
    if sys.platform == "win32" and path.suffix.lower() not in _WINDOWS_SUFFIXES:
        files = [Path(f"{path}{suffix}") for suffix in _WINDOWS_SUFFIXES]
    return next((file.absolute() for file in files if os.path.isfile(file) and os.access(file, os.X_OK)), None)


def _preferred(name: ProgramName) -> list[tuple[str, str]]:
    return preferred(name, _settings_file())


def _settings_file() -> Path | None:
    """A snap sets FREECAD_USER_HOME, and a flatpak XDG_CONFIG_HOME."""
    home = Path(os.path.expanduser("~"))
    if custom := os.environ.get("FREECAD_USER_HOME"):
        folder = Path(custom)
    elif sys.platform == "win32":
        folder = Path(os.environ.get("APPDATA") or home / "AppData" / "Roaming", "FreeCAD")
    elif sys.platform == "darwin":
        folder = home / "Library" / "Preferences" / "FreeCAD"
    else:
        folder = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config", "FreeCAD")
    # From 1.1 on, each release has a folder of its own, such as v1-1, and leaves those of the earlier ones behind
    files = (each / "user.cfg" for each in (*_newest_first(folder.glob("v[0-9]*")), folder))
    return next(filter(os.path.isfile, files), None)
