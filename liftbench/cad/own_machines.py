"""Remembers, in FreeCAD's preferences, the files of the user's own machines. Every FreeCAD loads this as it starts."""

from __future__ import annotations

import os
from pathlib import Path

import FreeCAD

from liftbench.runtime.own_files import VARIABLE

_GROUP, _ENTRY = "User parameter:BaseApp/Preferences/Mod/LiftBench", "OwnMachines"


def recall() -> None:
    """After any that the environment names."""
    os.environ[VARIABLE] = os.pathsep.join(filter(None, (os.environ.get(VARIABLE), *_remembered())))


def remember(path: Path) -> None:
    files = dict.fromkeys((str(path.absolute()), *_remembered()))
    FreeCAD.ParamGet(_GROUP).SetString(_ENTRY, os.pathsep.join(files))


def _remembered() -> list[str]:
    return [each for each in FreeCAD.ParamGet(_GROUP).GetString(_ENTRY, "").split(os.pathsep) if os.path.isfile(each)]
