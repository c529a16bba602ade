"""The documents of a run. One that fails costs neither the results nor any other."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from liftbench.cache import Cache
from liftbench.documents import writing
from liftbench.documents.dossier import Dossier
from liftbench.documents.table_files import NO_XLSX, can_write_xlsx
from liftbench.documents.writing import DRAWING_MODEL, DRAWINGS, PLATES
from liftbench.errors import LiftBenchError
from liftbench.fea.settings import Progress
from liftbench.programs import ProgramStopped
from liftbench.results import Result
from liftbench.scratch import naming_full_disk

REPORT, BOM, WORKBOOK = "report.html", "bom.csv", "bom.xlsx"
NAMES = (REPORT, BOM, WORKBOOK, DRAWINGS, DRAWING_MODEL, PLATES)


class RunDocuments:
    def __init__(self, dossier: Dossier, staging: Path) -> None:
        self.dossier, self._staging = dossier, staging
        self.notes: list[str] = []
        self.failures: list[str] = []
        self.made: list[str] = []
        self.unwritten: list[str] = []

    def write_model(self, save: Callable[..., object]) -> None:
        """With the spreadsheets in it, or without them if they are what fails."""
        if not self._attempt("The model's spreadsheets", lambda: save(writing.spreadsheet_cells(self.dossier))):
            save()

    def write(self, result: Result, cache: Cache, progress: Progress) -> None:
        dossier, staging = self.dossier, self._staging
        steps: dict[tuple[str, ...], Callable[[], None]] = {
            (BOM,): lambda: writing.save_csv(dossier, staging / BOM),
            (WORKBOOK,): lambda: writing.save_xlsx(dossier, staging / WORKBOOK),
            (REPORT,): lambda: writing.save_report(dossier, result, cache, staging / REPORT),
            (PLATES,): lambda: writing.save_plates(dossier.product, staging / PLATES),
            (DRAWINGS, DRAWING_MODEL): lambda: writing.save_drawings(dossier.design, dossier.product, cache, staging),
        }
        if not can_write_xlsx():
            del steps[WORKBOOK,]
            self.notes.append(NO_XLSX)
        for done, (names, step) in enumerate(steps.items()):
            progress("Writing the documents", done, len(steps))
            if self._attempt(names[0], step):
                self.made += names
            else:
                self.unwritten += names
        if BOM in self.made:
            self.notes += dossier.costing.warnings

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
