"""The task panels of a sweep and of a load chart. Each writes into a folder, and shows its plot and table."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from liftbench.cad.properties import DocumentObject, parameters_of
from liftbench.documents.display.colours import FAIL
from liftbench.documents.listing import Listing
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.study.captions import key_title
from liftbench.sweeps.values import read_options, read_varied

from . import running
from .dialogs import ask_for_folder, file_name, home_of
from .listing_window import show_listing
from .preferences import price_list
from .qt import QtWidgets, tr
from .task_panel import MachinePanel, VerdictBanner, new_choice
from .verdicts import Verdict

_VARIED = 3


class _FolderPanel(MachinePanel):
    def __init__(self, machine: DocumentObject, title: str, task: str) -> None:
        super().__init__(machine, title, task)
        self._task, self._rows = task, self.add_form()
        self._rows.setRowWrapPolicy(QtWidgets.QFormLayout.WrapLongRows)
        self._full = QtWidgets.QCheckBox(tr("Make the FE checks too"), objectName="Full", checked=True)
        self._full.setToolTip(tr("Without them it is many times quicker, but a design may still fail them."))
        folder = home_of(machine.Document) / f"{file_name(machine.Label)}-{task}"
        self._folder, self._banner = QtWidgets.QLineEdit(str(folder), objectName="Folder"), VerdictBanner()
        browse, row = QtWidgets.QToolButton(text="…"), QtWidgets.QHBoxLayout()
        browse.clicked.connect(lambda *_: ask_for_folder(machine, title, lambda path: self._folder.setText(str(path))))
        row.addWidget(self._folder)
        row.addWidget(browse)
        self._rows.addRow(tr("Folder"), row)
        self._rows.addRow(self._full)
        self.column.addWidget(self._banner)
        self._banner.display(None)

    def add_row(self, title: str, widget: Any) -> None:
        """Above the folder's."""
        self._rows.insertRow(self._rows.rowCount() - 2, title, widget)

    def arguments(self) -> tuple[object, ...]:
        """The task's own. May raise `DesignError`."""
        raise NotImplementedError

    def accept(self) -> bool:
        folder, task = home_of(self.machine.Document) / Path(self._folder.text().strip()).expanduser(), self._task

        def show(listing: Listing) -> None:
            wrote = tr("Wrote {path}").format(path=folder)
            show_listing(listing._replace(notes=[*listing.notes, wrote]), folder / f"{task}.png")

        try:
            running.searchable_design(self.machine)
            arguments = (str(folder), self._full.isChecked(), *self.arguments())
        except DesignError as error:
            self._banner.display(Verdict(tr("This cannot be used"), FAIL.colour, (str(error),)))
            return False
        self.close(keep=True)
        running.start(self.machine, running.Task(task, arguments, show, tr("The files were not written.")))
        return True


class SweepPanel(_FolderPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Sweep"), "sweep")
        keys = sorted(
            (tr(key_title(each.key)), each.key) for each in parameters_of(machine) if each.kind is not Kind.TABLE
        )
        self._varied: list[tuple[Any, Any]] = []
        for number in range(1, _VARIED + 1):
            key = new_choice(f"Key{number}", [(tr("No parameter"), ""), *keys])
            key.setMinimumContentsLength(6)
            self._varied.append((key, QtWidgets.QLineEdit(objectName=f"Values{number}")))
            self.add_row(tr("Vary"), key)
            self.add_row(tr("Values"), self._varied[-1][1])
        key, values = self._varied[0]
        key.setCurrentIndex(key.findData("rated_load"))
        values.setPlaceholderText("1 t..3 t step 500 kg")
        self._scheduler = QtWidgets.QLineEdit(objectName="Scheduler", placeholderText=tr("This computer"))
        self.add_row(tr("Dask scheduler"), self._scheduler)
        self.add_note(tr("Values are a list, such as 1 t, 2 t, or a range. A sweep into the same folder resumes."))

    def arguments(self) -> tuple[object, ...]:
        vary = read_options([f"{key.currentData()}={line.text()}" for key, line in self._varied if key.currentData()])
        read_varied(running.settled_design(self.machine), vary)
        return vary, price_list(), self._scheduler.text().strip() or None


class ChartPanel(_FolderPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Load chart"), "chart")
        self._points = QtWidgets.QSpinBox(objectName="Points", minimum=2, maximum=40, value=6)
        self.add_row(tr("Points"), self._points)
        self.add_note(tr("Finds the permissible load against the floor's height, or against a boom's outreach."))

    def arguments(self) -> tuple[object, ...]:
        return (self._points.value(),)
