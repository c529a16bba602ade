"""The results panel: every check of one machine, and the calculation of the one selected."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, get_args

import FreeCAD
import FreeCADGui

from liftbench.cad.findings import Findings, findings_of
from liftbench.cad.posing import analysed_position
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists
from liftbench.checks.check import Check, CheckKind
from liftbench.study.captions import capitalised, kind_title, phrase

from .fix_bar import FixBar
from .following import follow
from .item_panel import ItemPanel, item_of
from .live import frame_checks_of
from .qt import Qt, QtCore, QtWidgets, tr
from .results_table import COLUMNS, BarDelegate, ChecksModel, calculation_html
from .selection import chosen_machine
from .task_panel import new_choice
from .verdicts import STATUSES, frame_verdict, run_verdict, verdict_of

on_selection: list[Callable[[], None]] = []
"""Called when another check, or none, is selected."""
_WIDEST_COLUMN, _BAR_COLUMN = 190, 140
_panel: ResultsPanel | None = None


def existing_panel() -> ResultsPanel | None:
    return _panel


def show_results(
    machine: DocumentObject, check_id: str | None = None, *, kind: str | None = None, of_run: bool = False
) -> None:
    """Lists the stored run if `of_run`, or if a check is named; otherwise the best that is known of the design."""
    global _panel
    if _panel is None:
        window, _panel = FreeCADGui.getMainWindow(), ResultsPanel()
        docks = [dock for dock in window.findChildren(QtWidgets.QDockWidget) if not dock.isHidden()]
        # Under the 3D view alone, which leaves the tree and the task panels their height
        window.setCorner(Qt.BottomLeftCorner, Qt.LeftDockWidgetArea)
        window.addDockWidget(Qt.BottomDockWidgetArea, _panel)
        # Beside the report view there would be no room for the table
        if below := [dock for dock in docks if window.dockWidgetArea(dock) == Qt.BottomDockWidgetArea]:
            window.tabifyDockWidget(below[0], _panel)
        window.resizeDocks([_panel], [window.height() // 4], Qt.Vertical)
    _panel.open(machine, check_id, kind, of_run)
    _panel.show()
    # A tab that has just been added can be raised only once it is laid out
    QtCore.QTimer.singleShot(0, _panel.raise_)


class ResultsPanel(QtWidgets.QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("LiftBench results"))
        self.setObjectName("LiftBenchResults")
        self.machine: DocumentObject | None = None
        self._chosen: DocumentObject | None = None
        self._findings, self._by_user = Findings(), True
        self._visited: Check | None = None
        self._model = ChecksModel(self)
        self._heading = QtWidgets.QLabel(objectName="Heading", textFormat=Qt.PlainText)
        self._heading.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Preferred)
        self._heading.setWordWrap(True)
        self._source = new_choice("Source", [(tr("Last run"), "run"), (tr("Frame, as edited"), "frame")])
        self._source.setToolTip(tr("The stored analysis, or the frame's checks of the design as it is now."))
        kinds = [(tr(kind_title(kind)), kind) for kind in get_args(CheckKind)]
        self._kind = new_choice("Kind", [(tr("All kinds"), ""), *kinds])
        statuses = [(capitalised(tr(word)), status) for status, word in STATUSES.items()]
        self._status = new_choice("Status", [(tr("Any status"), ""), *statuses])
        self._search = QtWidgets.QLineEdit(objectName="Filter", placeholderText=tr("Filter"), clearButtonEnabled=True)
        self._follow = QtWidgets.QCheckBox(tr("Go to the place"), objectName="Follow", checked=True)
        self._follow.setToolTip(
            tr("Choosing a row shows the check's place alone, with the pose, loads and stress of its case.")
        )
        self._follow.toggled.connect(self._selection_changed)
        self._grouped = QtWidgets.QCheckBox(tr("By part"), objectName="ByPart", checked=True)
        self._grouped.setToolTip(tr("Lists each part's few checks that matter. Click a part's name for the rest."))
        self._grouped.toggled.connect(self._filter)
        self._table = self._new_table()
        self._calculation, self._fix = QtWidgets.QTextBrowser(), FixBar()
        self._calculation.setPlaceholderText(tr("Select a row or a label to read its calculation."))
        self._change = QtWidgets.QPushButton(tr("Change item…"), objectName="ChangeItem", enabled=False)
        self._change.setToolTip(tr("Gives this check's piece, weld or pin its own size or material."))
        self._change.clicked.connect(self._change_item)
        self._table.doubleClicked.connect(
            lambda index: self._fold(index) if self._model.folds(index) else self._change_item()
        )
        self._table.clicked.connect(self._fold)
        self._source.activated.connect(lambda *_: self.refresh())
        for signal in (self._kind.activated, self._status.activated, self._search.textChanged):
            signal.connect(self._filter)
        self._table.selectionModel().selectionChanged.connect(self._selection_changed)
        self.setWidget(self._arranged())

    def open(self, machine: DocumentObject, check_id: str | None, kind: str | None, of_run: bool) -> None:
        self._chosen, keep_source = chosen_machine(), check_id is not None and check_id == self.selected_id(machine)
        self._turn_to(machine)
        if not keep_source:
            self._source.setCurrentIndex(0 if of_run or check_id is not None else 1)
        self.refresh()
        if kind is not None:
            self._clear_filters(kind)
        if check_id is not None:
            if not self._select(check_id):
                self._clear_filters("")
                self._select(check_id)
            self._selection_changed(moved=False)

    def refresh(self) -> None:
        """Turns to a machine that the user has just chosen, and never stays with one of another document."""
        chosen, before = chosen_machine(), self._chosen
        self._chosen = chosen
        in_sight = self.machine is not None and exists(self.machine) and self.machine.Document == FreeCAD.ActiveDocument
        if not in_sight or chosen not in (None, before):
            self._turn_to(chosen)
        findings = self._choose_source()
        if findings.result is self._findings.result and findings.stale == self._findings.stale:
            return
        with self._keeping_selection():
            self._findings = findings
            self._model.load(findings)
        self._table.resizeColumnsToContents()
        for column in range(len(COLUMNS)):
            self._table.setColumnWidth(column, min(self._table.columnWidth(column), _WIDEST_COLUMN))
        self._table.setColumnWidth(0, _BAR_COLUMN)

    def selection(self, machine: DocumentObject) -> tuple[Check, bool] | None:
        """The selected check, if it is of this machine, and whether it is stale."""
        check = self._selected()
        if check is None or machine != self.machine:
            return None
        return check, bool(self._findings.stale) or not self._is_up_to_date(machine)

    def visited(self, machine: DocumentObject) -> Check | None:
        """The selected check, if the view has gone to it and the machine is still as it was then."""
        check, stale = self.selection(machine) or (None, True)
        posed = check and check.place.position in ("", analysed_position(machine))
        return check if posed and not stale and check is self._visited else None

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key_Escape:
            self._table.clearSelection()
        else:
            super().keyPressEvent(event)

    def selected_id(self, machine: DocumentObject) -> str | None:
        selection = self.selection(machine)
        return selection[0].id if selection else None

    def closeEvent(self, event: object) -> None:
        self._table.clearSelection()
        super().closeEvent(event)

    def _turn_to(self, machine: DocumentObject | None) -> None:
        """No row of the last machine is kept, not even until this one's have come."""
        if machine != self.machine:
            self.machine, self._findings = machine, Findings()
            self._model.load(self._findings)
            self._source.setCurrentIndex(1)
            self._clear_filters("")

    def _is_up_to_date(self, machine: DocumentObject) -> bool:
        frame = frame_checks_of(machine)
        return self._findings.result is (frame.result if frame and self._of_frame else findings_of(machine).current)

    @property
    def _of_frame(self) -> bool:
        return bool(self._source.currentData() == "frame")

    def _choose_source(self) -> Findings:
        machine = self.machine
        if machine is None:
            self._heading.setText(tr("Select a machine to see its checks."))
            self._heading.setToolTip("")
            return Findings()
        stored, frame = findings_of(machine), frame_checks_of(machine)
        has_run = stored.verdict != "not run"
        self._source.setEnabled(has_run and frame is not None)
        if not self._source.isEnabled():
            self._source.setCurrentIndex(0 if frame is None else 1)
        verdict = (frame_verdict(machine) if self._of_frame else run_verdict(machine)) or verdict_of(machine)
        self._heading.setText("\n".join((f"{machine.Label}: {verdict.heading}", *verdict.lines[:1])))
        self._heading.setToolTip("\n".join(verdict.lines))
        if not self._of_frame or frame is None:
            return stored
        if frame.result is None and not frame.error and self._findings.result:
            # The rows stay until the new ones come, so that the user keeps the one they are working on
            return Findings(self._findings.result, phrase("The design has changed since the run."))
        return Findings(frame.result)

    @contextmanager
    def _keeping_selection(self) -> Iterator[None]:
        selected = self._selected()
        yield
        if selected:
            self._select(selected.id)
        self._selection_changed(moved=False)

    def _filter(self, *_: object) -> None:
        with self._keeping_selection():
            self._model.filter(
                self._kind.currentData(), self._status.currentData(), self._search.text(), self._grouped.isChecked()
            )

    def _fold(self, index: Any) -> None:
        if self._model.folds(index):
            with self._keeping_selection():
                self._model.open_or_fold(index.row())

    def _sort(self, column: int, order: Any) -> None:
        with self._keeping_selection():
            self._model.sort(column, order)

    def _clear_filters(self, kind: str) -> None:
        self._kind.setCurrentIndex(self._kind.findData(kind))
        self._status.setCurrentIndex(0)
        self._search.clear()
        self._filter()

    def _select(self, check_id: str) -> bool:
        if (row := self._model.row_of(check_id)) is not None:
            self._by_user = False
            self._table.setCurrentIndex(index := self._model.index(row, 0))
            self._table.scrollTo(index)
            self._by_user = True
        return row is not None

    def _selected(self) -> Check | None:
        indexes = self._table.selectionModel().selectedRows()
        return self._model.rows[indexes[0].row()].check if indexes else None

    def _selection_changed(self, *_: object, moved: bool = True) -> None:
        check, result = self._selected(), self._findings.result
        self._visited = self._visited if self._follow.isChecked() and check is self._visited else None
        if check and result:
            self._calculation.setHtml(calculation_html(check, result, self._findings.stale))
            if moved and self._by_user and self._follow.isChecked():
                self._visited = check
                follow(self.machine, check)
        else:
            self._calculation.clear()
        self._change.setEnabled(bool(check and self.machine and item_of(self.machine, check)))
        self._fix.offer(self.machine, None if self._findings.stale else check)
        for listener in on_selection:
            listener()

    def _change_item(self, *_: object) -> None:
        if (check := self._selected()) and self.machine and (path := item_of(self.machine, check)):
            ItemPanel(self.machine, path).show()

    def _new_table(self) -> QtWidgets.QTableView:
        table = QtWidgets.QTableView(wordWrap=False)
        table.setModel(self._model)
        table.setItemDelegateForColumn(0, BarDelegate(self._model, table))
        table.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
        header = table.horizontalHeader()
        header.setResizeContentsPrecision(30)
        header.setHighlightSections(False)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.DescendingOrder)
        header.sortIndicatorChanged.connect(self._sort)
        return table

    def _arranged(self) -> QtWidgets.QWidget:
        top = QtWidgets.QHBoxLayout()
        top.addWidget(self._heading, 1)
        for widget in (self._source, self._kind, self._status, self._search, self._grouped, self._follow, self._change):
            top.addWidget(widget)
        self._search.setMaximumWidth(170)
        splitter = QtWidgets.QSplitter()
        splitter.addWidget(self._table)
        beside = QtWidgets.QVBoxLayout(reading := QtWidgets.QWidget())
        beside.setContentsMargins(0, 0, 0, 0)
        beside.addWidget(self._calculation, 1)
        beside.addWidget(self._fix)
        splitter.addWidget(reading)
        splitter.setSizes([3000, 2000])
        whole = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(whole)
        column.setContentsMargins(4, 0, 4, 0)
        column.addLayout(top)
        column.addWidget(splitter, 1)
        return whole
