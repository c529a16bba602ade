"""What a worker can be asked to do. Each task is given a folder of its own, and a function to report its progress."""

from __future__ import annotations

import json
import shutil
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from liftbench.cad.fem_case import FemCase, read_case
from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.documents.diagrams.systems import output_label
from liftbench.documents.listing import Listing
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.run.outputs import results_text
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.model.changes import Change
from liftbench.runtime.programs import find_program, run_program
from liftbench.runtime.progress import Progress
from liftbench.runtime.replacing import write_whole
from liftbench.sizing.goal import Goal
from liftbench.storage.field_store import read_fields, write_fields
from liftbench.study.captions import phrase
from liftbench.study.handoff import write_case
from liftbench.study.pipeline import frame_study, full_study, solved_frame
from liftbench.study.results import Result
from liftbench.study.voiding import with_changes
from liftbench.systems.checks import systems_of
from liftbench.systems.sequence import Sequence

if TYPE_CHECKING:
    from liftbench.cad.drawings.prepared import Prepared
    from liftbench.documents.sheets.pdf import SheetEdit
    from liftbench.documents.table_files import Cell
    from liftbench.sizing.sizer import BestSoFar

Case = tuple[str, str, str]
"""A body, a position and a combination."""
Stored = tuple[str, str]
"""The text of the results, and the file of their fields."""
BEST_SO_FAR = "best.json"
_CONVERSION_SECONDS = 1800


def check_frame(folder: Path, progress: Progress, design: Design) -> str:
    return results_text(frame_study(describe(design)))


def control_sequence(folder: Path, progress: Progress, design: Design) -> tuple[Sequence, dict[str, str]]:
    """With the name that each output has on the schematic."""
    systems = systems_of(design, solved_frame(describe(design)))
    if systems is None or systems.sequence is None:
        raise DesignError("This machine has no control sequence.")
    return systems.sequence, {name: output_label(systems.circuit, name) for name in systems.sequence.outputs}


def study(
    folder: Path, progress: Progress, design: Design, settings: Settings, parts: tuple[str, ...] | None
) -> Stored:
    return _stored(full_study(describe(design), replace(settings, parts=parts), progress), folder)


def size(
    folder: Path, progress: Progress, design: Design, settings: Settings, goal: Goal, prices: str | None, quick: bool
) -> tuple[Design, Listing, Stored | None]:
    """The best design so far is always in the folder, with what can be said of it."""
    from liftbench.sizing.sized import size_design, unfinished_note

    def keep(best: BestSoFar) -> None:
        text = json.dumps([to_values(best.design), unfinished_note(best)])
        write_whole(folder / BEST_SO_FAR, partial(Path.write_bytes, data=text.encode()))

    sized = size_design(design, goal, load_prices(prices), settings, progress, quick=quick, keep=keep)
    return sized.design, sized.listing, _stored(sized.result, folder) if sized.result else None


def fix(folder: Path, progress: Progress, design: Design, settings: Settings, check: Check) -> tuple[str, str, str]:
    """The key, its new value as text, and the whole in words. All are empty if no fix is found."""
    from liftbench.sizing.fixes import smallest_fixes

    found = smallest_fixes(design, [check], settings, progress)[check.id]
    return (found.key, found.new, str(found)) if found else ("", "", "")


def sweep(
    folder: Path,
    progress: Progress,
    design: Design,
    settings: Settings,
    out: str,
    full: bool,
    vary: dict[str, str],
    prices: str | None,
    scheduler: str | None,
) -> Listing:
    from liftbench.sweeps.sweep_run import sweep_into
    from liftbench.sweeps.sweep_tables import sweep_listing

    swept, _ = sweep_into(design, vary, Path(out), settings, progress, full=full, prices=prices, scheduler=scheduler)
    listing = sweep_listing(swept)
    return listing._replace(notes=[*swept.warnings, *listing.notes])


def chart(
    folder: Path, progress: Progress, design: Design, settings: Settings, out: str, full: bool, points: int
) -> Listing:
    from liftbench.sweeps.chart_run import chart_into
    from liftbench.sweeps.chart_tables import chart_listing

    return chart_listing(chart_into(design, Path(out), settings, progress, full, points)[0])


def deck(folder: Path, progress: Progress, design: Design, settings: Settings, path: str, case: Case) -> list[str]:
    progress(phrase("Writing the deck"), 0, 1)
    write_case(describe(design), settings, *case, folder / "case.inp")
    _deliver(folder / "case.inp", path)
    return []


def solved_case(folder: Path, progress: Progress, design: Design, settings: Settings, case: Case) -> str:
    """The .frd file."""
    progress(phrase("Solving"), 0, 1)
    write_case(describe(design), settings, *case, folder / "case.inp", solve=True)
    return str(folder / "case.frd")


def fem_case(folder: Path, progress: Progress, design: Design, settings: Settings, case: Case) -> FemCase:
    solved = solved_case(folder, progress, design, settings, case)
    progress(phrase("Converting"), 0, 1)
    return read_case(solved)


def paraview(folder: Path, progress: Progress, design: Design, settings: Settings, path: str, case: Case) -> list[str]:
    # Before the long wait
    find_program("ccx2paraview")
    solved = Path(solved_case(folder, progress, design, settings, case))
    progress(phrase("Converting"), 0, 1)
    printed = run_program("ccx2paraview", [solved.name, "vtu"], folder, timeout=_CONVERSION_SECONDS)
    if not solved.with_suffix(".vtu").is_file():
        raise ToolError(f"ccx2paraview wrote no file. Its last output:\n{printed[-1000:]}")
    _deliver(solved.with_suffix(".vtu"), path)
    return []


def report(
    folder: Path,
    progress: Progress,
    design: Design,
    settings: Settings,
    path: str,
    stored: Stored,
    changes: tuple[Change, ...],
) -> list[str]:
    from liftbench.documents.writing import write_report

    progress(phrase("Writing the report"), 0, 1)
    result = replace(Result.from_json(json.loads(stored[0])), fields=read_fields(stored[1]) if stored[1] else {})
    write_report(with_changes(result, changes), path)
    return []


def comparison(
    folder: Path,
    progress: Progress,
    design: Design,
    settings: Settings,
    earlier: str,
    stored: str,
    changes: tuple[Change, ...],
    prices: str | None,
) -> Listing:
    from liftbench.documents.comparison import compared_runs
    from liftbench.storage.runs import read_run

    progress(phrase("Comparing the runs"), 0, 1)
    own = with_changes(Result.from_json(json.loads(stored)), changes)
    return compared_runs(read_run(earlier), own, load_prices(prices), every=True)


def bom(
    folder: Path, progress: Progress, design: Design, settings: Settings, path: str, prices: str | None
) -> list[str]:
    from liftbench.documents.writing import write_bom

    progress(phrase("Writing the bill of materials"), 0, 1)
    return write_bom(design, path, prices)


def drawings(
    folder: Path,
    progress: Progress,
    design: Design,
    settings: Settings,
    path: str,
    edits: Mapping[int, SheetEdit] | None = None,
) -> list[str]:
    from liftbench.documents.writing import write_drawings

    progress(phrase("Drawing"), 0, 1)
    return write_drawings(design, path, edits)


def pages(folder: Path, progress: Progress, design: Design, settings: Settings) -> Prepared:
    from liftbench.cad.drawings.prepared import prepare, sheets_of

    progress(phrase("Laying out the sheets"), 0, 1)
    return prepare(sheets_of(design), progress)


def spreadsheets(
    folder: Path, progress: Progress, design: Design, settings: Settings, prices: str | None
) -> tuple[dict[str, list[Cell]], list[str]]:
    """The cells of each sheet, and notes for the user."""
    from liftbench.documents.dossier import Dossier
    from liftbench.documents.writing import spreadsheet_cells

    progress(phrase("Writing the bill of materials"), 0, 1)
    dossier = Dossier(design, load_prices(prices))
    return spreadsheet_cells(dossier), dossier.costing.warnings


def _deliver(finished: Path, path: str) -> None:
    write_whole(Path(path), partial(shutil.copyfile, finished))


def _stored(result: Result, folder: Path) -> Stored:
    write_fields(result.fields, result.loads, folder / "fields.zip")
    return results_text(result), str(folder / "fields.zip")
