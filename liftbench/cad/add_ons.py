"""Tells FreeCAD's own Python modules, and those of installed add-ons, from any other. Nothing is imported for it."""

from __future__ import annotations

import importlib.util
from importlib.machinery import PathFinder
from pathlib import Path

import FreeCAD

from liftbench.runtime.layout import PACKAGE

_OUR_FOLDER = PACKAGE.parent


def foreign_modules(names: list[str], folders: list[str]) -> list[str]:
    """`folders` are further places in which FreeCAD's window might find a module."""
    return [name for name in names if _is_foreign(name.partition(".")[0], folders)]


def _is_foreign(package: str, folders: list[str]) -> bool:
    # Beyond its proxies, LiftBench has programs and scripts that start when they are imported
    if not package.isidentifier() or package in ("liftbench", "__main__"):
        return True
    try:
        found = importlib.util.find_spec(package) or PathFinder.find_spec(package, folders)
    except ValueError:
        return True
    if found is None:
        # Of an add-on that is not installed here: FreeCAD says so, and runs nothing
        return False
    places = [Path(each) for each in found.submodule_search_locations or [found.origin or ""]]
    return not all(map(_is_installed, places))


def _is_installed(place: Path) -> bool:
    homes = (FreeCAD.getHomePath(), FreeCAD.getResourceDir(), FreeCAD.getUserAppDataDir())
    folders = [Path(home, name) for home in homes for name in ("Mod", "Ext", "Macro")]
    folders.append(Path(FreeCAD.getUserMacroDir(True)))
    part = importlib.util.find_spec("Part")
    compiled = part is not None and place.parent == Path(part.origin or "").parent
    within = any(each.is_relative_to(f) for f in folders for each in (place, place.resolve()))
    ours = place.resolve().parent == _OUR_FOLDER
    return (compiled or within) and not ours
