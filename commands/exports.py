"""Files in and out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from liftbench.cad.analysis import fields_file_of
from liftbench.cad.drawn import changes_of
from liftbench.cad.findings import analysis_of, findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.step import write_step
from liftbench.design.files import write_design
from liftbench.errors import DesignError, ToolError
from liftbench.runtime.replacing import write_whole
from liftbench.runtime.scratch import require_room
from liftbench.storage.changes import left_out
from liftbench.storage.sources import read_source

from . import running
from .design_panels import new_machine
from .dialogs import ask_for_folder, ask_to_open, ask_to_save, tell_done
from .listing_window import show_listing
from .preferences import price_list
from .qt import tr


def import_design() -> None:
    name_filter = tr("LiftBench designs") + " (*.yaml *.yml *.FCStd)"

    def add(path: Path) -> None:
        source = read_source(path)
        new_machine(source.buildable())
        tell_done(tr("Imported {path}").format(path=path), left_out(source.changes, "The new machine"))

    ask_to_open(tr("Import design file"), name_filter, add)


def export_design(machine: DocumentObject) -> None:
    def save(path: Path) -> None:
        text = write_design(running.settled_design(machine))
        _write_whole(path, lambda draft: draft.write_text(text, encoding="utf-8"))
        _tell_written(path, left_out(changes_of(machine), path.name))

    ask_to_save(machine, tr("Export design file"), machine.Label, [(tr("LiftBench designs"), "yaml")], save)


def export_step(machine: DocumentObject) -> None:
    def save(path: Path) -> None:
        running.settled_design(machine)
        _write_whole(path, lambda draft: write_step(machine, draft), "step")
        _tell_written(path)

    ask_to_save(machine, tr("Export STEP"), machine.Label, [("STEP", "step"), ("STEP", "stp")], save)


def export_report(machine: DocumentObject) -> None:
    def save(path: Path) -> None:
        analysis = _current_analysis(machine)
        write_in_background(machine, "report", path, (analysis.Result, fields_file_of(analysis)), changes_of(machine))

    forms = [("HTML", "html"), ("PDF", "pdf"), ("Word", "docx")]
    ask_to_save(machine, tr("Write report"), f"{machine.Label} report", forms, save)


def compare_with_a_run(machine: DocumentObject) -> None:
    def compare(path: Path) -> None:
        arguments = (str(path), _current_analysis(machine).Result, changes_of(machine), price_list())
        running.start(machine, running.Task("comparison", arguments, show_listing, tr("The runs were not compared.")))

    ask_to_open(tr("Compare with an earlier run"), tr("LiftBench results") + " (*.json *.FCStd)", compare)


def export_bom(machine: DocumentObject) -> None:
    def save(path: Path) -> None:
        write_in_background(machine, "bom", path, price_list())

    types = [("CSV", "csv"), ("Excel", "xlsx"), ("HTML", "html")]
    ask_to_save(machine, tr("Export bill of materials"), f"{machine.Label} BOM", types, save)


def export_drawings(machine: DocumentObject) -> None:
    from .printing import sheet_edits

    def write(folder: Path) -> None:
        edits, remarks = sheet_edits(machine)
        write_in_background(machine, "drawings", folder, edits, remarks=remarks)

    ask_for_folder(machine, tr("Export drawings"), write)


def write_in_background(
    machine: DocumentObject, task: str, path: Path, *arguments: object, remarks: Sequence[str] = ()
) -> None:
    """The task is given the path first, and answers with notes for the user."""
    lacking = left_out(changes_of(machine), path.name)

    def done(notes: Sequence[str]) -> None:
        _tell_written(path, [*lacking, *remarks, *notes])

    running.start(machine, running.Task(task, (str(path), *arguments), done, tr("The file was not written.")))


def _current_analysis(machine: DocumentObject) -> DocumentObject:
    running.settled_design(machine)
    analysis = analysis_of(machine)
    if analysis is None or findings_of(machine).current is None:
        raise DesignError(tr("The results are stale. Run the analysis again."))
    return analysis


def _write_whole(path: Path, write: Callable[[Path], object], suffix: str = "") -> None:
    """FreeCAD chooses a file's form by its suffix, and does not always say that it failed."""

    def checked(draft: Path) -> None:
        write(named := draft.with_suffix(f".{suffix}") if suffix else draft)
        if not named.is_file() or not named.stat().st_size:
            raise ToolError(tr("FreeCAD wrote nothing."))
        require_room(path.parent)
        named.replace(draft)

    write_whole(path, checked)


def _tell_written(path: Path, notes: Sequence[str] = ()) -> None:
    tell_done(tr("Wrote {path}").format(path=path), notes)
