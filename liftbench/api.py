"""The command line's operations, for Python.

`design` is a preset's name, or the path of a design file or an .FCStd. `values` override its parameters: text with a
unit, or numbers in mm, kg, N, MPa and degrees. Bad input raises `DesignError`, and a failed program `ToolError`.
"""

# Each function imports what it needs, because FreeCAD imports this package at every start.

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathlib import Path

    from liftbench.diagnosis.findings import Diagnosis
    from liftbench.fea.settings import Fineness, Method, Progress
    from liftbench.results import Result


def new(design: str | os.PathLike[str], values: Mapping[str, object] | None = None) -> str:
    """The text of a commented design file."""
    from liftbench.design.files import write_design
    from liftbench.sources import read_source

    return write_design(read_source(design, values=values).design)


def check(design: str | os.PathLike[str], values: Mapping[str, object] | None = None) -> Result:
    """The frame-level checks only. Its verdict says nothing of the FE checks."""
    from liftbench.sources import read_source
    from liftbench.study import frame_study

    return frame_study(read_source(design, values=values).buildable())


def run(
    design: str | os.PathLike[str],
    values: Mapping[str, object] | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    fea: Method = "fast",
    mesh: Fineness = "normal",
    jobs: int | None = None,
    cache: bool = True,
    progress: Progress | None = None,
    prices: str | os.PathLike[str] | None = None,
) -> Result:
    """Every check. Writes the model, the results and the documents into `out`, by default `<design name>-results`."""
    from liftbench.fea.settings import Settings, quiet
    from liftbench.outputs import run_and_write
    from liftbench.sources import read_source

    source, settings = read_source(design, values=values), Settings(fea, mesh, jobs, cache)
    return run_and_write(source, out, settings, progress or quiet, prices)


def gui(design: str | os.PathLike[str] | None = None, values: Mapping[str, object] | None = None) -> None:
    """Opens FreeCAD with the workbench, and returns when it is closed."""
    from liftbench.launcher import open_freecad

    open_freecad(design, values=values)


def doctor(*, progress: Progress | None = None) -> Diagnosis:
    """Tests the programs and libraries on known answers. What is wrong is a finding, and not an exception."""
    from liftbench.diagnosis.examination import diagnose
    from liftbench.fea.settings import quiet

    return diagnose(progress or quiet)


def install_workbench() -> Path:
    """Copies this LiftBench into FreeCAD's Mod folder, and returns where."""
    from liftbench.add_on import copy_into_freecad

    return copy_into_freecad()
