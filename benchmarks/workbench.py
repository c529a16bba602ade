#!/usr/bin/env python3
"""Times a change of pose and a rebuild in FreeCAD's window, for each preset: benchmarks/workbench.py [PRESET ...].

It uses the display if there is one, and Xvfb otherwise. A time runs from the edit until the window has nothing left to
do. Drawing the frame is timed apart, since under Xvfb the processor does the graphics card's work.
"""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from liftbench.machines import describe

ROOT = Path(__file__).resolve().parents[1]
POSES, EDITS = 20, 3
# From an edit that changes no solid to one that changes the most
STEPS = {"rated_load": -1.0, "platform_length": 2.0, "platform_width": 2.0}


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(preset: str) -> dict[str, float]:
    import FreeCAD
    import FreeCADGui

    from liftbench.cad.analysis import store_result
    from liftbench.cad.document import require_analysis
    from liftbench.commands.design_panels import new_machine
    from liftbench.commands.qt import QtWidgets
    from liftbench.commands.results_panel import show_results
    from liftbench.commands.undo import one_step
    from liftbench.documents.run.outputs import results_text
    from liftbench.machines import PRESETS
    from liftbench.study.pipeline import frame_study

    design = PRESETS.design(preset)
    machine = new_machine(design)
    document, area = machine.Document, FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
    # With results, as a designer has it: the labels, the colours and the table must all keep up
    stored = {**json.loads(results_text(frame_study(describe(design)))), "settings": {"fea": "fast", "mesh": "normal"}}
    with one_step(document, "Store"):
        store_result(require_analysis(machine), json.dumps(stored))
    show_results(machine)
    FreeCADGui.updateGui()

    def change(name: str, value: Any) -> None:
        with one_step(document, "Edit"):
            setattr(machine, name, value)
        FreeCADGui.updateGui()
        if machine.Problem:
            raise RuntimeError(machine.Problem)

    area.setUpdatesEnabled(False)
    times = {"pose": statistics.median(seconds(partial(change, "Stroke", 100 * n / POSES)) for n in range(POSES))}
    for key, step in STEPS.items():
        values = (getattr(design, key) + step * count for count in range(1, EDITS + 1))
        times[key] = statistics.median(seconds(partial(change, key, value)) for value in values)
    area.setUpdatesEnabled(True)
    viewport = area.activeSubWindow().findChild(QtWidgets.QGraphicsView).viewport()
    times["one frame"] = statistics.median(seconds(viewport.repaint) for _ in range(5))
    FreeCAD.closeDocument(document.Name)
    return times


def in_freecad(presets: list[str]) -> None:
    import FreeCAD
    import FreeCADGui

    try:
        # Those run in another process, after the edit
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/LiftBench").SetBool("CheckAfterEdits", False)
        FreeCADGui.activateWorkbench("LiftBenchWorkbench")
        Path("times.json").write_text(json.dumps({preset: measure(preset) for preset in presets}))
    except Exception:
        os.write(2, traceback.format_exc().encode())
    os._exit(0)


def main(presets: list[str]) -> None:
    sys.path.insert(0, str(ROOT))
    from liftbench.machines import MACHINES
    from liftbench.runtime.programs import find_program

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "Mod").mkdir()
        (folder / "Mod" / "LiftBench").symlink_to(ROOT)
        (folder / "start.FCMacro").write_text(
            "import runpy\nfrom PySide import QtCore\n"
            f"QtCore.QTimer.singleShot(3000, lambda: runpy.run_path({str(Path(__file__).resolve())!r})['in_freecad']"
            f"({presets or list(MACHINES)!r}))\n"
        )
        display = [] if os.environ.get("DISPLAY") else ["xvfb-run", "-a", "-s", "-screen 0 1600x1100x24"]
        variables = {"FREECAD_USER_HOME": name, "QTWEBENGINE_DISABLE_SANDBOX": "1", "OPENBLAS_NUM_THREADS": "1"}
        command = [*display, find_program("freecad"), "start.FCMacro"]
        ran = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, text=True)
        if not (folder / "times.json").exists():
            sys.exit(f"FreeCAD gave no times:\n{ran.stderr[-3000:]}")
        times = json.loads((folder / "times.json").read_text())
    columns = list(next(iter(times.values())))
    print("Median seconds. The aims are 0.1 for a pose and 2 for an edit.\n")
    print(f"| Preset | {' | '.join(columns)} |\n|---|{'---|' * len(columns)}")
    for preset, row in times.items():
        print(f"| {preset} | {' | '.join(f'{value:.3f}' for value in row.values())} |")


if __name__ == "__main__":
    main(sys.argv[1:])
