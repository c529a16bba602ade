"""What FreeCAD says of itself. This must load where numpy and the other libraries do not."""

from __future__ import annotations

import os
import sys
from pathlib import Path

import FreeCAD

from liftbench.runtime.libraries import FreeCADFacts, inspect_libraries, load_failure

_MODULES = ("Part", "Spreadsheet", "TechDraw")


def facts() -> FreeCADFacts:
    return FreeCADFacts(
        version=".".join(FreeCAD.Version()[:3]),
        python=tuple(sys.version_info[:3]),
        libraries=inspect_libraries(),
        broken={name: failure for name in _MODULES if (failure := load_failure(name))},
        copies=add_on_folders()[1],
    )


def add_on_folders() -> tuple[str, list[str]]:
    """The user's Mod folder, and every add-on that is a LiftBench."""
    copies = [each for each in FreeCAD.__ModDirs__ if os.path.isfile(os.path.join(each, "liftbench", "version.py"))]
    return str(Path(FreeCAD.getUserAppDataDir(), "Mod")), copies
