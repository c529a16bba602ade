"""How to get what is missing, on the user's own system."""

from __future__ import annotations

import os
import platform
import shlex
import sys
from contextlib import suppress
from pathlib import Path

from liftbench.runtime.locations import PROGRAMS, ProgramName, own_python
from liftbench.runtime.preferred import KEYS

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
    elif _in_conda():
        way = _conda_install(_DEBIAN_PACKAGES[name].removesuffix("-ccx"))
    elif name == "ccx" and (release.get("ID"), release.get("VERSION_ID")) == ("debian", "13"):
        way = "Debian 13 has none. In a clone of LiftBench, 'scripts/liftbench doctor' fetches it and shows its path."
    elif _has_apt():
        way = f"sudo apt install {_DEBIAN_PACKAGES[name]}"
    else:
        way = "Put FreeCAD's AppImage from freecad.org in ~/Applications, executable. It includes Gmsh and CalculiX."
    preferences = ", or name it under Edit > Preferences > LiftBench" * (name in KEYS)
    return f"{way}\nIf you have it elsewhere, set {program.variable} to its full path{preferences}."


def replace_program(name: ProgramName) -> str:
    program = PROGRAMS[name]
    return f"Install {program.title} again, or set {program.variable} to another build of it."


def get_library(name: str, debian_package: str, *, again: bool, for_numpy: str) -> str:
    """The command that installs it for this Python, `again` if it is broken, in a release that suits that numpy."""
    if _in_conda():
        package = "matplotlib-base" if name == "matplotlib" else name.lower()
        return _conda_install("--force-reinstall " * again + package)
    if sys.prefix == "/usr" and _has_apt():
        return f"sudo apt install {'--reinstall ' * again}{debian_package}"
    if "FreeCAD" not in sys.modules:
        return f"{_quoted(sys.executable)} -m pip install {'--force-reinstall ' * again}{name}"
    if again:
        return f"Install FreeCAD again, or remove this {name} if it is not FreeCAD's own."
    # FreeCAD's own folder may be read-only. It searches this one too, but last, so its own numpy is the one in use.
    target = Path(sys.modules["FreeCAD"].getUserAppDataDir(), "AdditionalPythonPackages")
    wanted = f"{name} numpy=={for_numpy}" if for_numpy else name
    return f"{_freecads_python()} -m pip install --target {_quoted(target)} {wanted}"


def _freecads_python() -> str:
    """As a terminal reaches it."""
    if flatpak := os.environ.get("FLATPAK_ID"):
        return f"flatpak run --command=python3 {flatpak}"
    if (image := os.environ.get("APPIMAGE")) and sys.prefix == os.path.join(os.environ.get("APPDIR", ""), "usr"):
        return f"{_quoted(image)} python"
    return _quoted(own_python() or "python3")


def _in_conda() -> bool:
    """The macOS bundle keeps conda's records, but is not conda's to change."""
    return Path(sys.prefix, "conda-meta").is_dir() and Path(sys.prefix).parent.name != "Contents"


def _conda_install(what: str) -> str:
    """With the tool that made the environment, which its history names."""
    history = ""
    with suppress(OSError):
        history = Path(sys.prefix, "conda-meta", "history").read_text(encoding="utf-8", errors="replace")
    tool = "micromamba" if "micromamba" in history else "conda"
    return f"{tool} install -p {_quoted(sys.prefix)} -c conda-forge {what}"


def _quoted(path: str | Path) -> str:
    return f'"{path}"' if sys.platform == "win32" else shlex.quote(str(path))


def system_name() -> str:
    return f"{_release().get('PRETTY_NAME') or platform.platform(terse=True)}, {platform.machine()}"


def _has_apt() -> bool:
    release = _release()
    return "debian" in f"{release.get('ID')} {release.get('ID_LIKE')}"


def _release() -> dict[str, str]:
    # A Python that is too old lacks the function
    with suppress(OSError, AttributeError):
        if sys.platform == "linux":
            return platform.freedesktop_os_release()
    return {}
