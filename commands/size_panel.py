"""The task panel that sizes a machine."""

from __future__ import annotations

import json
from functools import partial

from liftbench.cad.analysis import store_result
from liftbench.cad.document import require_analysis, set_values
from liftbench.cad.drawn import design_of
from liftbench.cad.properties import DocumentObject, bound_keys, parameters_of
from liftbench.cad.tasks import BEST_SO_FAR, Stored
from liftbench.design.parameters import Design
from liftbench.design.values import new_design, to_values
from liftbench.documents.comparison import ComparedValue, changed_lines
from liftbench.documents.display.colours import FAIL
from liftbench.documents.listing import Listing
from liftbench.errors import DesignError
from liftbench.sizing.goal import Goal, read_goal
from liftbench.study.captions import key_title

from . import running
from .limit_fields import LimitFields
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
        form = self.add_form()
        form.setRowWrapPolicy(QtWidgets.QFormLayout.WrapLongRows)
        self._least.setMinimumContentsLength(6)
        form.addRow(tr("Least"), self._least)
        self._limits = LimitFields(form, self.machine.MachineType, with_utilisation=True)
        self._thorough = QtWidgets.QCheckBox(tr("Size each item for itself"), objectName="Thorough", checked=True)
        self._thorough.setToolTip(tr("It saves a little more, and takes longer."))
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
        try:
            design = running.searchable_design(self.machine)
            goal = read_goal(
                design, self._least.currentData(), [*locked, *bound_keys(self.machine)], (), **self._limits.texts
            )
        except DesignError as error:
            self._banner.display(Verdict(tr("This cannot be used"), FAIL.colour, (str(error),)))
            return False
        self.close(keep=True)
        start_sizing(self.machine, design, goal, quick=not self._thorough.isChecked())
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


def start_sizing(machine: DocumentObject, design: Design, goal: Goal, *, quick: bool) -> None:
    finish, interim = partial(_take, machine, design), (BEST_SO_FAR, partial(_take_unfinished, machine, design))
    running.start(
        machine,
        running.Task("size", (goal, price_list(), quick), finish, tr("The machine was not sized."), True, interim),
    )


def _take_unfinished(machine: DocumentObject, start: Design, text: str) -> None:
    values, note = json.loads(text)
    design = new_design(type(start), values)
    rows = [ComparedValue("", tr("Before"), tr("After")), *changed_lines(start, design)]
    _take(machine, start, (design, Listing(tr("The best design so far"), rows, (False,) * 3, [note]), None))


def _take(machine: DocumentObject, start: Design, answer: tuple[Design, Listing, Stored | None]) -> None:
    """The whole design, since only that has been checked. An edit that was made meanwhile is one undo away."""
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
        if stored:
            store_result(require_analysis(machine), *stored)
    if stored:
        show_results(machine, kind="", of_run=True)
    show_listing(listing._replace(notes=notes))
