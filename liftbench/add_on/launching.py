"""Starts FreeCAD's window with this copy of the workbench, whether or not it is installed there."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from liftbench.design.values import to_values
from liftbench.errors import DesignError, ToolError
from liftbench.runtime.programs import ending, find_program, inherited_environment
from liftbench.runtime.scratch import scratch_folder
from liftbench.runtime.worker import LOAD_PACKAGE, PACKAGE_ENVIRONMENT
from liftbench.storage.foreign_code import refuse_foreign_code
from liftbench.storage.saved_design import read_model
from liftbench.storage.sources import is_model, read_source

_MACRO = LOAD_PACKAGE + 'importlib.import_module("liftbench.commands.startup").start(os.environ["LIFTBENCH_OPEN"])\n'
_STANDARD_ERROR = 2


def open_freecad(
    named: str | os.PathLike[str] | None, overrides: Sequence[str] = (), values: Mapping[str, object] | None = None
) -> None:
    """Takes what `read_source` does, and returns when the window is closed."""
    request = _request(named, overrides, values)
    if "model" in request:
        refuse_foreign_code(Path(str(request["model"])))
    program = find_program("freecad")
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise ToolError("There is no display to open FreeCAD on. Use a desktop, or 'liftbench run', which needs none.")
    environment = {**inherited_environment("freecad"), **PACKAGE_ENVIRONMENT, "LIFTBENCH_OPEN": json.dumps(request)}
    if sys.platform == "linux" and os.geteuid() == 0:
        # FreeCAD 0.20's start page does not open for root without it
        environment["QTWEBENGINE_DISABLE_SANDBOX"] = "1"
    with scratch_folder() as folder:
        macro = folder / "LiftBench.FCMacro"
        macro.write_text(_MACRO, encoding="utf-8")
        try:
            status = subprocess.run([program, macro], env=environment, stdout=_STANDARD_ERROR, check=False).returncode
        except OSError as error:
            raise ToolError(f"FreeCAD could not be started: {error}") from error
    if status:
        raise ToolError(f"FreeCAD {ending(status)}.")


def _request(
    named: str | os.PathLike[str] | None, overrides: Sequence[str], values: Mapping[str, object] | None
) -> dict[str, object]:
    if named is None:
        if overrides or values:
            raise DesignError("There is no design whose parameters could be set. Name one.")
        return {}
    if is_model(Path(named)) and not (overrides or values) and zipfile.is_zipfile(named):
        # Even with a refused value or several machines, since the window is where those are dealt with
        return {"model": os.path.abspath(named), "values": {}}
    source = read_source(named, overrides, values)
    if source.model is None:
        return {"machine": source.design.machine, "values": to_values(source.buildable())}
    saved = to_values(read_model(source.model).design)
    changes = {key: value for key, value in to_values(source.design).items() if value != saved[key]}
    return {"model": str(source.model.absolute()), "values": changes}
