"""The task panel that overrides one piece, weld or pin."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCADGui

from liftbench.cad.drawn import drawn_assembly
from liftbench.cad.properties import DocumentObject
from liftbench.checks.check import Check
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import format_number
from liftbench.inputs.wording import same_name
from liftbench.model.items import Item, item_properties, items_of

from .inputs import Input, input_for
from .qt import QtWidgets, tr
from .task_panel import MachinePanel, VerdictBanner, new_choice, new_table, offer_entries
from .verdicts import verdict_of


def items_in(machine: DocumentObject) -> dict[str, Item]:
    """Of the solids that are shown. A feature has a panel of its own."""
    assembly = drawn_assembly(machine, features=False)
    return {each.path: each for each in items_of(assembly.machine)} if assembly else {}


def item_of(machine: DocumentObject, check: Check) -> str | None:
    items, subject = items_in(machine), check.subject
    paths = (f"{subject.part}/{subject.item}", subject.part, f"{subject.part}/{check.place.piece}")
    return next((each for each in paths if each in items), None)


def clicked_item(machine: DocumentObject) -> str | None:
    """The piece whose face or edge is selected, or the pin."""
    for selected in FreeCADGui.Selection.getSelectionEx():
        if (solid := selected.Object) in machine.Solids:
            if solid.Role == "pin":
                return str(solid.BodyName)
            for element in selected.SubObjects[-1:]:
                for name, shape in zip(solid.Pieces, solid.Shape.Solids, strict=False):
                    if any(element.isSame(each) for each in (*shape.Faces, *shape.Edges, *shape.Vertexes)):
                        return f"{solid.PartName}/{name}"
            return f"{solid.PartName}/{solid.Pieces[0]}"
    return None


class ItemPanel(MachinePanel):
    def __init__(self, machine: DocumentObject, path: str | None = None) -> None:
        super().__init__(machine, tr("Change item"), "item")
        self._clicked = clicked_item(machine)
        self._path, self._shown = path or self._clicked or "", ("", "", [""])
        self._owner, self._item = new_choice("Part"), new_choice("Item")
        self._inputs = {key: input_for(each, self._edited) for key, each in item_properties().items()}
        titles = {"section": tr("Section"), "thickness": tr("Thickness"), "throat": tr("Throat"), "type": tr("Type")}
        titles |= {"diameter": tr("Diameter"), "bearing": tr("Bearing"), "material": tr("Material")}
        self._labels = {key: QtWidgets.QLabel(titles[key]) for key in self._inputs}
        self._table = new_table("Overrides", (tr("Override"), tr("Value")), 4)
        self._remove, self._banner = QtWidgets.QPushButton(tr("Remove override"), objectName="Remove"), VerdictBanner()

        self.add_note(tr("Click a piece or a pin in the model, or choose any item here."))
        # A grid, since a form layout keeps the spacing of its hidden rows
        self.column.addLayout(grid := QtWidgets.QGridLayout())
        rows = [(QtWidgets.QLabel(tr("Part")), self._owner), (QtWidgets.QLabel(tr("Item")), self._item)]
        for row, widgets in enumerate(
            (*rows, *((self._labels[key], each.widget) for key, each in self._inputs.items()))
        ):
            for column, widget in enumerate(widgets):
                grid.addWidget(widget, row, column)
        grid.setColumnStretch(1, 1)
        for widget in (self._table, self._remove, self._banner):
            self.column.addWidget(widget)
        self._owner.activated.connect(lambda *_: self._choose_owner())
        self._item.activated.connect(lambda *_: self.choose(self._item.currentData()))
        self._table.itemClicked.connect(lambda row, *_: self.choose(row.text(0).rpartition("/")[0]))
        self._remove.clicked.connect(lambda *_: self._remove_chosen())

    def choose(self, path: str) -> None:
        self._path = same_name(path, items_in(self.machine)) or self._path
        self.refresh()

    def accept(self) -> bool:
        for each in self._inputs.values() if self.is_open else ():
            each.commit()
        return super().accept()

    def refresh(self) -> None:
        if (clicked := clicked_item(self.machine)) != self._clicked:
            self._clicked, self._path = clicked, clicked or self._path
        if (state := (self._path, self.machine.BuiltDesign, self.machine.overrides)) != self._shown:
            self._shown = state
            self._show_item(items_in(self.machine))
            self._list_overrides()
        self._remove.setEnabled(bool(self._table.selectedItems()))
        self._banner.display(verdict_of(self.machine))

    def _show_item(self, items: dict[str, Item]) -> None:
        self._path = self._path if self._path in items else next(iter(items), "")
        owners = dict.fromkeys(path.rpartition("/")[0] for path in items)
        own, values = self._path.rpartition("/")[0], items[self._path].values if items else {}
        offer_entries(self._owner, [(each or tr("Pins"), each) for each in owners], own)
        beside = [(path.rpartition("/")[2], path) for path in items if path.rpartition("/")[0] == own]
        offer_entries(self._item, beside, self._path)
        for key, each in self._inputs.items():
            if key in values:
                each.show(values[key])
            each.widget.setVisible(key in values)
            self._labels[key].setVisible(key in values)

    def _list_overrides(self) -> None:
        self._table.clear()
        for name, text in self._entries().items():
            self._table.addTopLevelItem(row := QtWidgets.QTreeWidgetItem([name, text]))
            row.setToolTip(0, name)
        self._table.header().setStretchLastSection(False)
        for column, mode in enumerate((QtWidgets.QHeaderView.Stretch, QtWidgets.QHeaderView.ResizeToContents)):
            self._table.header().setSectionResizeMode(column, mode)

    def _choose_owner(self) -> None:
        owner = self._owner.currentData()
        with suppress(StopIteration):
            self.choose(next(path for path in items_in(self.machine) if path.rpartition("/")[0] == owner))

    def _edited(self, each: Input) -> None:
        if self.is_open and each.widget.isVisibleTo(self.form):
            kind, key = each.parameter.kind, each.parameter.key
            # A member's wall and its section are one thing
            same = [f"{self._path}/{name}" for name in (("section", "thickness") if key == "section" else (key,))]
            entries = {name: text for name, text in self._entries().items() if not same_name(name, same)}
            self._store(
                entries | {same[0]: format_number(each.stored(), kind) if kind is Kind.LENGTH else each.stored()}
            )

    def _remove_chosen(self) -> None:
        chosen = [row.text(0) for row in self._table.selectedItems()]
        self._store({name: text for name, text in self._entries().items() if name not in chosen})

    def _entries(self) -> dict[str, Any]:
        lines = (
            line.rpartition(":") if ":" in line else (line, "", "") for line in self.machine.overrides if line.strip()
        )
        return {name.strip(): text.strip() for name, _, text in lines}

    def _store(self, entries: dict[str, Any]) -> None:
        with self.changing():
            self.machine.overrides = [f"{name}: {text}" for name, text in entries.items()]
