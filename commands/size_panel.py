"""The task panel that sizes a machine."""

from __future__ import annotations

from functools import partial

from liftbench.cad.analysis import store_result
from liftbench.cad.document import require_analysis, set_values
from liftbench.cad.properties import DocumentObject, bound_keys, design_of, parameters_of
from liftbench.cad.tasks import Stored
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.documents.display.colours import FAIL
from liftbench.documents.listing import Listing
from liftbench.errors import DesignError
from liftbench.sizing.goal import read_goal
from liftbench.study.captions import key_title

from . import running
from .listing_window import show_listing
from .preferences import price_list
from .qt import Qt, QtWidgets, tr
from .results_panel import show_results
from .task_panel import MachinePanel, VerdictBanner, new_choice
from .undo import one_step
from .verdicts import Verdict


class SizePanel(MachinePanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Size machine"), "size")
        self._least = new_choice("least", [(tr("Mass"), "mass"), (tr("Cost"), "cost")])
        self._banner = VerdictBanner()
        self.column.addWidget(self._banner)
        form, self._numbers = self.add_form(), {}
        form.setRowWrapPolicy(QtWidgets.QFormLayout.WrapLongRows)
        self._least.setMinimumContentsLength(6)
        form.addRow(tr("Least"), self._least)
        for key, title, when_empty in (
            ("height", tr("Floor height"), tr("As it is")),
            ("max_stowed_height", tr("Stowed height at most"), tr("No limit")),
            ("max_width", tr("Width at most"), tr("No limit")),
            ("max_utilisation", tr("Utilisation at most"), "1"),
        ):
            self._numbers[key] = QtWidgets.QLineEdit(objectName=key, placeholderText=when_empty)
            form.addRow(title, self._numbers[key])
        self._thorough = QtWidgets.QCheckBox(tr("Try each size a step smaller"), objectName="Thorough", checked=True)
        self._thorough.setToolTip(tr("It saves up to about a tenth, and may take ten times as long."))
        form.addRow(self._thorough)
        self._search = QtWidgets.QLineEdit(objectName="Search", placeholderText=tr("Find"), clearButtonEnabled=True)
        self._search.textChanged.connect(self._filter)
        self._locks = QtWidgets.QListWidget(objectName="Locks")
        self._fill_locks()
        self.add_note(tr("Tick what must stay as it is. The duty stays, and so does whatever has a formula."))
        for widget in (self._search, self._locks):
            self.column.addWidget(widget)
        self._banner.display(None)
        self.add_note(tr("Sizing makes several full analyses, and you can go on working."))

    def accept(self) -> bool:
        items = map(self._locks.item, range(self._locks.count()))
        locked = [item.data(Qt.UserRole) for item in items if item.checkState() == Qt.Checked]
        numbers = {key: line.text().strip() or None for key, line in self._numbers.items()}
        try:
            design = running.searchable_design(self.machine)
            goal = read_goal(design, self._least.currentData(), [*locked, *bound_keys(self.machine)], (), **numbers)
        except DesignError as error:
            self._banner.display(Verdict(tr("This cannot be used"), FAIL.colour, (str(error),)))
            return False
        arguments, finish = (goal, price_list(), not self._thorough.isChecked()), partial(_take, self.machine, design)
        self.close(keep=True)
        failure = tr("The machine was not sized.")
        running.start(self.machine, running.Task("size", arguments, finish, failure, changes_document=True))
        return True

    def _fill_locks(self) -> None:
        bound = bound_keys(self.machine)
        for parameter in parameters_of(self.machine):
            item = QtWidgets.QListWidgetItem(tr(key_title(parameter.key)), self._locks)
            item.setData(Qt.UserRole, parameter.key)
            item.setToolTip(tr(parameter.help))
            item.setCheckState(Qt.Checked if parameter.key in bound else Qt.Unchecked)
            if parameter.key in bound:
                item.setFlags(Qt.NoItemFlags)
        self._locks.sortItems()

    def _filter(self, text: str) -> None:
        words = text.replace("_", " ").casefold().split()
        for item in map(self._locks.item, range(self._locks.count())):
            names = f"{item.text()} {key_title(item.data(Qt.UserRole))}".casefold()
            item.setHidden(not all(word in names for word in words))


def _take(machine: DocumentObject, start: Design, answer: tuple[Design, Listing, Stored]) -> None:
    """The whole design, since only that has passed. An edit that was made meanwhile is one undo away."""
    design, listing, stored = answer
    try:
        now = to_values(design_of(machine))
    except DesignError:
        now = {}
    notes = [*listing.notes, tr("Undo brings back the earlier design.")]
    if now != to_values(start):
        notes.append(tr("The machine was edited while it was being sized. Those edits are replaced."))
    with one_step(machine.Document, tr("Size machine")):
        set_values(machine, {key: value for key, value in to_values(design).items() if value != now.get(key)})
        store_result(require_analysis(machine), *stored)
    show_results(machine, kind="", of_run=True)
    show_listing(listing._replace(notes=notes))
