"""The checks of a result as rows of a table, and one check as its calculation."""

from __future__ import annotations

from html import escape
from typing import Any

from liftbench.cad.findings import Findings
from liftbench.checks.check import Check, severity
from liftbench.documents.display.colours import NO_CHECK, band
from liftbench.documents.display.grouping import ListedCheck, by_part
from liftbench.study.captions import capitalised, kind_title, phrase, source_title, utilisation_text, when, where
from liftbench.study.results import Result

from .qt import Qt, QtCore, QtGui, QtWidgets, tr
from .verdicts import STATUSES

COLUMNS = (
    phrase("Utilisation"),
    phrase("Status"),
    phrase("Kind"),
    phrase("Part"),
    phrase("Item"),
    phrase("Check"),
    phrase("Source"),
    phrase("Position"),
    phrase("Combination"),
    phrase("Clause"),
)
_VERDICT_COLUMNS, _PART_COLUMN = 2, 3
_FULL_BAR = 1.25
"""The utilisation that fills the bar, which leaves room to see that a failure goes beyond the mark at 1."""


class ChecksModel(QtCore.QAbstractTableModel):
    """Sorts and filters by itself, since a proxy would call back into Python for every comparison."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.rows: list[ListedCheck] = []
        """Those that are shown, in their order."""
        self.stale = False
        self._all: list[Check] = []
        self._cells: dict[str, tuple[str, ...]] = {}
        self._filter, self._order = ("", "", ""), (0, True)
        self._grouped, self._opened = True, set[str]()

    def load(self, findings: Findings) -> None:
        self.stale = bool(findings.stale)
        self._all = findings.result.ranked() if findings.result else []
        self._cells = {check.id: _cells(check, self.stale) for check in self._all}
        self._arrange()

    def filter(self, kind: str, status: str, text: str, grouped: bool) -> None:
        """An empty one lets all through."""
        self._filter, self._grouped = (kind, status, text), grouped
        self._arrange()

    def folds(self, index: Any) -> bool:
        return index.column() == _PART_COLUMN and self.rows[index.row()].foldable

    def open_or_fold(self, row: int) -> None:
        self._opened ^= {self.rows[row].check.subject.part}
        self._arrange()

    def row_of(self, check_id: str) -> int | None:
        """Opens its part, if it is folded away."""
        if check_id not in (each.check.id for each in self.rows):
            self._opened |= {each.subject.part for each in self._matching() if each.id == check_id}
            self._arrange()
        return next((number for number, each in enumerate(self.rows) if each.check.id == check_id), None)

    def sort(self, column: int, order: Any = Qt.AscendingOrder) -> None:
        self._order = column, order == Qt.DescendingOrder
        self._arrange()

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Any = None) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.DisplayRole) -> str | None:
        return tr(COLUMNS[section]) if orientation == Qt.Horizontal and role == Qt.DisplayRole else None

    def data(self, index: Any, role: Any = Qt.DisplayRole) -> Any:
        row = self.rows[index.row()]
        text = self._cells[row.check.id][index.column()]
        if role == Qt.DisplayRole and index.column() == _PART_COLUMN and self._is_by_part:
            mark = "" if not row.foldable else "▾ " if row.check.subject.part in self._opened else "▸ "
            return f"{mark}{text} ({row.total})" if row.total else f"    {text}"
        if role == Qt.FontRole and index.column() == _PART_COLUMN and row.total:
            font = QtGui.QFont()
            font.setBold(True)
            return font
        return text if role in (Qt.DisplayRole, Qt.ToolTipRole) else None

    @property
    def _is_by_part(self) -> bool:
        """A search shows all that it finds, and another order has no groups."""
        return self._grouped and not self._filter[2].strip() and self._order[0] < _VERDICT_COLUMNS and self._order[1]

    def _matching(self) -> list[Check]:
        kind, status, text = self._filter
        words = text.casefold().split()
        return [
            check
            for check in self._all
            if kind in ("", check.kind)
            and status in ("", check.status)
            and all(word in " ".join(self._cells[check.id]).casefold() for word in words)
        ]

    def _arrange(self) -> None:
        checks, (column, falling) = self._matching(), self._order
        if column < _VERDICT_COLUMNS:
            checks.sort(key=severity, reverse=falling)
        else:
            checks.sort(key=lambda check: self._cells[check.id][column].casefold(), reverse=falling)
        self.beginResetModel()
        self.rows = by_part(checks, self._opened) if self._is_by_part else list(map(ListedCheck, checks))
        self.endResetModel()


class BarDelegate(QtWidgets.QStyledItemDelegate):
    """Draws a utilisation as its figure and a bar, with a mark at 1."""

    def __init__(self, model: ChecksModel, parent: Any) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: Any, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        check, figure = self._model.rows[index.row()].check, option.fontMetrics.horizontalAdvance("(0.00)  ")
        track = option.rect.adjusted(figure, 3, -4, -3)
        share = 1.0 if check.utilisation is None else min(max(check.utilisation / _FULL_BAR, 0.0), 1.0)
        colour = (NO_CHECK if self._model.stale else band(check)).colour
        painter.fillRect(track, QtGui.QColor(235, 235, 235))
        painter.fillRect(track.x(), track.y(), round(share * track.width()), track.height(), QtGui.QColor(*colour))
        if check.utilisation is not None:
            mark = track.x() + round(track.width() / _FULL_BAR)
            painter.fillRect(mark, track.y(), 1, track.height(), QtGui.QColor(20, 20, 20))


def calculation_html(check: Check, result: Result, stale: str) -> str:
    title = f"{tr(kind_title(check.kind))}: {check.subject.aspect} ({tr(source_title(check))})"
    if stale:
        outcome = tr("Stale. {reason} This is the calculation of that run.").format(reason=tr(stale))
    elif check.utilisation is None:
        outcome = capitalised(tr(STATUSES[check.status]))
    else:
        outcome = tr("{status}: demand {demand}, capacity {capacity}, utilisation {utilisation}").format(
            status=capitalised(tr(STATUSES[check.status])),
            demand=f"{check.demand:.5g}",
            capacity=f"{check.capacity:.5g} {check.unit}".rstrip(),
            utilisation=utilisation_text(check),
        )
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
        tr("stale") if stale else tr(STATUSES[check.status]),
        tr(kind_title(check.kind)),
        subject.part,
        subject.item,
        subject.aspect,
        tr(source_title(check)),
        place.position,
        place.combination,
        check.clause,
    )
