"""The results panel: every check of one machine, and the calculation of the one selected."""

from __future__ import annotations

from collections.abc import Callable

import FreeCADGui

from liftbench.cad.findings import Findings, findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists
from liftbench.captions import tally
from liftbench.checks.check import Check

from .qt import Qt, QtCore, QtWidgets
from .results_table import COLUMNS, SORT_ROLE, ChecksModel, calculation_html

on_selection: list[Callable[[], None]] = []
"""Called when another check, or none, is selected."""
_WIDEST_COLUMN = 190
_panel: ResultsPanel | None = None


def existing_panel() -> ResultsPanel | None:
    return _panel


def show_results(machine: DocumentObject, check_id: str | None = None) -> None:
    global _panel
    if _panel is None:
        window, _panel = FreeCADGui.getMainWindow(), ResultsPanel()
        docks = [dock for dock in window.findChildren(QtWidgets.QDockWidget) if not dock.isHidden()]
        window.addDockWidget(Qt.BottomDockWidgetArea, _panel)
        # Beside the report view there would be no room for the table
        if below := [dock for dock in docks if window.dockWidgetArea(dock) == Qt.BottomDockWidgetArea]:
            window.tabifyDockWidget(below[0], _panel)
        window.resizeDocks([_panel], [window.height() // 4], Qt.Vertical)
    _panel.machine = machine
    _panel.refresh()
    _panel.show()
    # A tab that has just been added can be raised only once it is laid out
    QtCore.QTimer.singleShot(0, _panel.raise_)
    if check_id is not None:
        _panel.select(check_id)


class ResultsPanel(QtWidgets.QDockWidget):
    def __init__(self) -> None:
        super().__init__("LiftBench results")
        self.setObjectName("LiftBenchResults")
        self.machine: DocumentObject | None = None
        self._findings = Findings()
        self._model = ChecksModel(self)
        self._rows = QtCore.QSortFilterProxyModel(self)
        self._rows.setSourceModel(self._model)
        self._rows.setSortRole(SORT_ROLE)
        self._rows.setFilterKeyColumn(-1)
        self._rows.setFilterCaseSensitivity(Qt.CaseInsensitive)
        self._heading = QtWidgets.QLabel(textFormat=Qt.PlainText, wordWrap=True)
        self._search = QtWidgets.QLineEdit(placeholderText="Filter", clearButtonEnabled=True, maximumWidth=220)
        self._search.textChanged.connect(self._rows.setFilterFixedString)
        self._table = self._new_table()
        self._calculation = QtWidgets.QTextBrowser(placeholderText="Select a row or a label to read its calculation.")
        self._table.selectionModel().selectionChanged.connect(self._selection_changed)
        self.setWidget(self._arranged())

    def refresh(self) -> None:
        if self.machine is not None and not exists(self.machine):
            self.machine = None
        findings = Findings() if self.machine is None else findings_of(self.machine)
        self._heading.setText("" if self.machine is None else f"{self.machine.Label}: {_headline(findings)}")
        if findings.result is self._findings.result and findings.stale == self._findings.stale:
            return
        selected, self._findings = self._selected(), findings
        self._model.load(findings)
        self._table.resizeColumnsToContents()
        for column in range(len(COLUMNS)):
            self._table.setColumnWidth(column, min(self._table.columnWidth(column), _WIDEST_COLUMN))
        if selected:
            self.select(selected.id)
        self._selection_changed()

    def select(self, check_id: str) -> None:
        for row, check in enumerate(self._model.checks):
            if check.id == check_id:
                if not self._rows.mapFromSource(self._model.index(row, 0)).isValid():
                    self._search.clear()
                index = self._rows.mapFromSource(self._model.index(row, 0))
                self._table.setCurrentIndex(index)
                self._table.scrollTo(index)

    def selected_id(self, machine: DocumentObject) -> str | None:
        check = self._selected()
        return check.id if check and machine == self.machine else None

    def closeEvent(self, event: object) -> None:
        self._table.clearSelection()
        super().closeEvent(event)

    def _selected(self) -> Check | None:
        indexes = self._table.selectionModel().selectedRows()
        return self._model.checks[self._rows.mapToSource(indexes[0]).row()] if indexes else None

    def _selection_changed(self, *_: object) -> None:
        check, result = self._selected(), self._findings.result
        if check and result:
            self._calculation.setHtml(calculation_html(check, result, self._findings.stale))
        else:
            self._calculation.clear()
        for listener in on_selection:
            listener()

    def _new_table(self) -> QtWidgets.QTableView:
        table = QtWidgets.QTableView(sortingEnabled=True, wordWrap=False)
        table.setModel(self._rows)
        table.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        table.sortByColumn(0, Qt.DescendingOrder)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
        table.horizontalHeader().setResizeContentsPrecision(100)
        table.horizontalHeader().setHighlightSections(False)
        return table

    def _arranged(self) -> QtWidgets.QWidget:
        top = QtWidgets.QHBoxLayout()
        top.addWidget(self._heading, 1)
        top.addWidget(self._search)
        checks = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(checks)
        column.setContentsMargins(4, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self._table)
        splitter = QtWidgets.QSplitter()
        splitter.addWidget(checks)
        splitter.addWidget(self._calculation)
        splitter.setSizes([3000, 2000])
        return splitter


def _headline(findings: Findings) -> str:
    if findings.stale:
        return f"results STALE. {findings.stale} Run the analysis again."
    if (result := findings.result) is None:
        return "not analysed yet."
    return f"{result.verdict.upper()} to {result.rules['name']} ({tally(result)})"
