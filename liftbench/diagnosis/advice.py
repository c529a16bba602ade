"""How to get what is missing, on the user's own system."""

from __future__ import annotations

import os
import platform
import shlex
import sys
from contextlib import suppress
from pathlib import Path

from liftbench.diagnosis.libraries import NEEDS, Library
from liftbench.locations import PROGRAMS, ProgramName

_DEBIAN_PACKAGES = {"ccx": "calculix-ccx", "gmsh": "gmsh", "freecad": "freecad", "freecadcmd": "freecad"}
_SANDBOXED = ("/snap/bin/freecad", "/var/lib/flatpak/app/org.freecad.FreeCAD")
_SANDBOXED_AT_HOME = "~/.local/share/flatpak/app/org.freecad.FreeCAD"
SANDBOX = (
    "A snap or flatpak of FreeCAD cannot read this process's files. Put LiftBench in its Mod folder and use the\n"
    "workbench, or set LIFTBENCH_FREECAD to an AppImage."
)


def get_program(name: ProgramName) -> str:
    program = PROGRAMS[name]
    if name == "ccx2paraview":
        return f"pipx install ccx2paraview\nOr set {program.variable} to its full path."
    if program.title == "FreeCAD" and any(map(os.path.exists, (*_SANDBOXED, os.path.expanduser(_SANDBOXED_AT_HOME)))):
        return SANDBOX
    release = _release()
    if sys.platform == "win32":
        way = "Install FreeCAD with the installer from freecad.org, which includes Gmsh and CalculiX."
    elif sys.platform == "darwin":
        way = "Put FreeCAD from freecad.org in /Applications. It includes Gmsh and CalculiX."
    elif Path(sys.prefix, "conda-meta").is_dir():
        way = f"conda install -c conda-forge {_DEBIAN_PACKAGES[name].removesuffix('-ccx')}"
    elif name == "ccx" and (release.get("ID"), release.get("VERSION_ID")) == ("debian", "13"):
        way = "Debian 13 has none. In a clone of LiftBench, 'scripts/liftbench doctor' fetches it and shows its path."
    elif _has_apt():
        way = f"sudo apt install {_DEBIAN_PACKAGES[name]}"
    else:
        way = "Put FreeCAD's AppImage from freecad.org in ~/Applications, executable. It includes Gmsh and CalculiX."
    preferences = ", or name it under Edit > Preferences > LiftBench" * bool(program.settings_key)
    return f"{way}\nIf you have it elsewhere, set {program.variable} to its full path{preferences}."


def replace_program(name: ProgramName) -> str:
    program = PROGRAMS[name]
    return f"Install {program.title} again, or set {program.variable} to another build of it."


def get_library(name: str, libraries: dict[str, Library], *, for_freecad: bool) -> str:
    """`libraries` are those of the Python that lacks it."""
    numpy, own = libraries["numpy"], libraries[name]
    if own.failure and numpy.folder not in ("", own.folder) and not numpy.failure:
        return f"The numpy in {numpy.folder} may not suit it. Uninstall that numpy, or update {name}."
    apt = f"sudo apt install {'--reinstall ' * bool(own.failure)}{NEEDS[name].debian_package}"
    if for_freecad or "FreeCAD" in sys.modules:
        if _has_apt() and any("dist-packages" in each.folder for each in libraries.values()):
            return f"{apt}"
        if NEEDS[name].extra_for:
            return f"Install {name} with the pip of FreeCAD's own Python."
        return f"Install {name} for FreeCAD's own Python, or use a FreeCAD from freecad.org, which includes it."
    if sys.prefix == "/usr" and _has_apt():
        return f"{apt}"
    python = f'"{sys.executable}"' if sys.platform == "win32" else shlex.quote(sys.executable)
    return f"{python} -m pip install {'--force-reinstall ' * bool(own.failure)}{name}"


def system_name() -> str:
    return f"{_release().get('PRETTY_NAME') or platform.platform(terse=True)}, {platform.machine()}"


def _has_apt() -> bool:
    release = _release()
    return "debian" in f"{release.get('ID')} {release.get('ID_LIKE')}"


def _release() -> dict[str, str]:
    with suppress(OSError):
        if sys.platform == "linux":
            return platform.freedesktop_os_release()
    return {}
