"""The programs that are chosen in FreeCAD's preferences, as LiftBench's and the FEM workbench's pages store them."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from xml.etree import ElementTree

KEYS = {"ccx": "Ccx", "gmsh": "Gmsh", "ccx2paraview": "Ccx2Paraview"}
"""Each program's name in LiftBench's preferences, and its group in the FEM workbench's."""
_VARIABLE = "LIFTBENCH_PREFERRED"
"""Carries the window's preferences to its workers, since their file is behind until FreeCAD saves it."""

Lookup = Callable[[str, str], str]
"""The value of a key in a group under Preferences/Mod, or nothing. A switch that is on is "1"."""


def preferred(name: str, settings_file: Path | None) -> list[tuple[str, str]]:
    """Each path, with where it was chosen."""
    if _VARIABLE in os.environ:
        return [(path, origin) for path, origin in json.loads(os.environ[_VARIABLE]).get(name, ())]
    return list(_chosen(name, _saved_in(settings_file))) if name in KEYS and settings_file else []


def carrying(lookup: Lookup) -> dict[str, str]:
    """The variables with which another process prefers the same."""
    return {_VARIABLE: json.dumps({name: list(_chosen(name, lookup)) for name in KEYS})}


def _chosen(name: str, lookup: Lookup) -> Iterator[tuple[str, str]]:
    key = KEYS[name]
    # Windows' "Copy as path" puts quotes round it
    if path := lookup("LiftBench", key).strip().strip('"'):
        yield os.path.expanduser(path), "LiftBench's preferences"
    if lookup(f"Fem/{key}", f"UseStandard{key}Location") != "1" and (path := lookup(f"Fem/{key}", f"{name}BinaryPath")):
        yield path, "the FEM preferences"


def _saved_in(file: Path) -> Lookup:
    try:
        root = ElementTree.parse(file).getroot()
    except (OSError, ElementTree.ParseError):
        return lambda group, key: ""

    def lookup(group: str, key: str) -> str:
        groups = "/".join(f"FCParamGroup[@Name='{each}']" for each in f"Preferences/Mod/{group}".split("/"))
        entry = root.find(f".//{groups}/*[@Name='{key}']")
        return "" if entry is None else entry.get("Value") or entry.text or ""

    return lookup
