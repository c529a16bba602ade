"""The checks of a result as rows of a table, and one check as its calculation."""

from __future__ import annotations

from html import escape
from typing import Any

from liftbench.cad.colours import NO_CHECK, band
from liftbench.cad.findings import Findings
from liftbench.captions import amounts, capitalised, kind_title, source_title, utilisation_text, when, where
from liftbench.checks.check import Check, severity
from liftbench.results import Result

from .cards import ink_on
from .qt import Qt, QtCore, QtGui

COLUMNS = ("Utilisation", "Status", "Kind", "Part", "Item", "Check", "Source", "Position", "Combination", "Clause")
SORT_ROLE = Qt.UserRole
_VERDICT_COLUMNS = 2


class ChecksModel(QtCore.QAbstractTableModel):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.checks: list[Check] = []
        self._cells: list[tuple[str, ...]] = []
        self._stale = False

    def load(self, findings: Findings) -> None:
        self.beginResetModel()
        self._stale = bool(findings.stale)
        self.checks = sorted(findings.result.checks, key=severity, reverse=True) if findings.result else []
        self._cells = [_cells(check, self._stale) for check in self.checks]
        self.endResetModel()

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.checks)

    def columnCount(self, parent: Any = None) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.DisplayRole) -> str | None:
        return COLUMNS[section] if orientation == Qt.Horizontal and role == Qt.DisplayRole else None

    def data(self, index: Any, role: Any = Qt.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role == SORT_ROLE and column < _VERDICT_COLUMNS:
            # The rows are held worst first, which puts checks not made between failures and passes
            return -row
        if role in (Qt.DisplayRole, SORT_ROLE):
            return self._cells[row][column]
        if column == 0 and role in (Qt.BackgroundRole, Qt.ForegroundRole):
            colour = (NO_CHECK if self._stale else band(self.checks[row])).colour
            return QtGui.QBrush(QtGui.QColor(*(colour if role == Qt.BackgroundRole else ink_on(colour))))
        return None


def calculation_html(check: Check, result: Result, stale: str) -> str:
    title = f"{kind_title(check.kind)}: {check.subject.aspect} ({source_title(check)})"
    if stale:
        outcome = f"Stale. {stale} This is the calculation of that run."
    elif check.utilisation is None:
        outcome = "Not checked"
    else:
        outcome = f"{capitalised(check.status)}: {amounts(check)}, utilisation {utilisation_text(check)}"
    context = (capitalised(where(check)), when(check, result), check.clause)
    figures = (f"{capitalised(name)}: {value:.4g}" for name, value in check.figures)
    return "".join(
        (
            f"<p><b>{escape(title)}</b><br>{'<br>'.join(escape(text) for text in context if text)}</p>",
            f"<p><b>{escape(outcome)}</b></p>",
            *(f'<p style="margin: 2px 0; white-space: pre-wrap">{escape(line)}</p>' for line in check.working),
            f"<p>{'<br>'.join(map(escape, figures))}</p>",
        )
    )


def _cells(check: Check, stale: bool) -> tuple[str, ...]:
    subject, place = check.subject, check.place
    return (
        f"({utilisation_text(check)})" if stale else utilisation_text(check),
        "stale" if stale else check.status,
        kind_title(check.kind),
        subject.part,
        subject.item,
        subject.aspect,
        source_title(check),
        place.position,
        place.combination,
        check.clause,
    )
