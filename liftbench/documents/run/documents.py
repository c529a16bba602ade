"""The documents of a run. One that fails costs neither the results nor any other."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache as cached
from pathlib import Path

from liftbench.documents import writing
from liftbench.documents.dossier import Dossier
from liftbench.documents.report.for_signing import ReportForSigning
from liftbench.documents.report.word import can_write_docx
from liftbench.documents.table_files import NO_XLSX, can_write_xlsx
from liftbench.documents.writing import DRAWING_MODEL, DRAWINGS, PLATES
from liftbench.errors import LiftBenchError
from liftbench.runtime.cache import Cache
from liftbench.runtime.programs import ProgramStopped
from liftbench.runtime.scratch import naming_full_disk
from liftbench.study.results import Result

REPORT, COSTS, BOM, WORKBOOK = "report.html", "costs.html", "bom.csv", "bom.xlsx"
FOR_SIGNING, FOR_EDITING = "report.pdf", "report.docx"
NAMES = (FOR_SIGNING, FOR_EDITING, REPORT, COSTS, BOM, WORKBOOK, DRAWINGS, DRAWING_MODEL, PLATES)


class RunDocuments:
    def __init__(self, dossier: Dossier, staging: Path, *, wanted: bool = True) -> None:
        self.dossier, self._staging, self.wanted = dossier, staging, wanted
        self.notes: list[str] = []
        self.failures: list[str] = []
        self.unwritten: list[str] = []

    def write_model(self, save: Callable[..., object]) -> None:
        """With the spreadsheets in it, or without them if they are what fails."""
        if not self._attempt("The model's spreadsheets", lambda: save(writing.spreadsheet_cells(self.dossier))):
            save()

    def draw(self, cache: Cache) -> None:
        """These need no result, so they can be made while the last part is solved."""
        dossier, staging = self.dossier, self._staging
        self._make((PLATES,), lambda: writing.save_plates(dossier.product, staging / PLATES))
        self._make(
            (DRAWINGS, DRAWING_MODEL), lambda: writing.save_drawings(dossier.design, dossier.product, cache, staging)
        )

    def write(self, result: Result, cache: Cache) -> None:
        dossier, staging = self.dossier, self._staging
        self._make((BOM,), lambda: writing.save_csv(dossier, staging / BOM))
        if can_write_xlsx() or not self.wanted:
            self._make((WORKBOOK,), lambda: writing.save_xlsx(dossier, staging / WORKBOOK))
        else:
            self.notes.append(NO_XLSX)
        self._make((COSTS,), lambda: writing.save_costs(dossier, staging / COSTS))
        self._make((REPORT,), lambda: writing.save_report(dossier, result, cache, staging / REPORT))
        short = cached(lambda: ReportForSigning(dossier, result))
        self._make((FOR_SIGNING,), lambda: short().save_pdf(staging / FOR_SIGNING))
        if can_write_docx() or not self.wanted:
            self._make((FOR_EDITING,), lambda: short().save_docx(staging / FOR_EDITING))
        if DRAWINGS not in self.unwritten:
            self.notes += dossier.product.warnings
        if BOM not in self.unwritten:
            self.notes += dossier.costing.warnings

    def _make(self, names: tuple[str, ...], step: Callable[[], object]) -> None:
        if not (self.wanted and self._attempt(names[0], step)):
            self.unwritten += names
            for name in filter(lambda name: (self._staging / name).exists(), names):
                (self._staging / name).rename(self._staging / f"unfinished {name}")

    def _attempt(self, name: str, step: Callable[[], object]) -> bool:
        try:
            with naming_full_disk(self._staging.parent):
                step()
        except ProgramStopped:
            raise
        except Exception as error:
            # Even a fault of our own must not throw away a study that took minutes
            reason = error if isinstance(error, LiftBenchError | OSError) else f"{type(error).__name__}: {error}"
            self.failures.append(f"{name} could not be written. {reason}")
            return False
        return True
