"""Calls a function of ours inside FreeCAD's console program, from any Python. Imports no FreeCAD itself."""

from __future__ import annotations

import importlib
import os
import pickle
import traceback
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from liftbench.diagnosis.readiness import obstacle
from liftbench.errors import LiftBenchError, ToolError
from liftbench.programs import run_program
from liftbench.scratch import scratch_folder

PACKAGE_ENVIRONMENT = {"LIFTBENCH_PACKAGE_PARENT": str(Path(__file__).resolve().parents[2])}
# Loads this very copy of the package, without putting the rest of another Python's site-packages on FreeCAD's path
LOAD_PACKAGE = """
import importlib.util, os, sys
folder = os.path.join(os.environ["LIFTBENCH_PACKAGE_PARENT"], "liftbench")
for name in [name for name in sys.modules if name.split(".")[0] == "liftbench"]:
    del sys.modules[name]
spec = importlib.util.spec_from_file_location("liftbench", os.path.join(folder, "__init__.py"))
sys.modules["liftbench"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["liftbench"])
"""
_BOOTSTRAP = LOAD_PACKAGE + 'importlib.import_module("liftbench.cad.remote").serve()\n'


def call_in_freecad(
    module: str, function: str, *arguments: object, timeout: float = 600, variables: Mapping[str, str] | None = None
) -> Any:
    """Returns `liftbench.cad.<module>.<function>(*arguments)`. Neither side may hold numpy or FreeCAD objects."""
    with scratch_folder() as folder:
        (folder / "request.pickle").write_bytes(pickle.dumps((module, function, arguments), protocol=4))
        (folder / "liftbench_job.py").write_text(_BOOTSTRAP, encoding="utf-8")
        # TechDraw leaves files among FreeCAD's temporary ones, and a killed FreeCAD its whole document
        own = dict.fromkeys(("LIFTBENCH_JOB", "FREECAD_USER_TEMP"), str(folder))
        environment = {**(variables or {}), **PACKAGE_ENVIRONMENT, **own}
        output = run_program("freecadcmd", ["liftbench_job.py"], folder, timeout=timeout, environment=environment)
        # freecadcmd exits with 0 after a script raises, so only the answer shows success
        try:
            error, answer = pickle.loads((folder / "answer.pickle").read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            raise ToolError(f"FreeCAD stopped without an answer. Its last output:\n{output[-1500:]}") from None
        if error is not None:
            raise error
    return answer


def serve() -> None:
    folder = Path(os.environ["LIFTBENCH_JOB"])
    reply: tuple[LiftBenchError | None, object]
    try:
        module, function, arguments = pickle.loads((folder / "request.pickle").read_bytes())
        reply = None, getattr(importlib.import_module(f"liftbench.cad.{module}"), function)(*arguments)
    except LiftBenchError as error:
        reply = error, None
    except Exception:
        reply = ToolError(obstacle() or f"FreeCAD failed:\n{traceback.format_exc(limit=-3)}"), None
    (folder / "answer.pickle").write_bytes(pickle.dumps(reply, protocol=4))
