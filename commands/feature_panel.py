"""The task panel of one of the designer's features."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from liftbench.cad.drawn import adoption_of, drawn_assembly, shown_assembly
from liftbench.cad.properties import DocumentObject, bound_keys, set_stored, stored_features, stored_value
from liftbench.cad.removal import exists
from liftbench.cad.standing import stand
from liftbench.design.parameters import Parameter
from liftbench.inputs.kinds import Kind
from liftbench.model.features.kinds import ALL_WELDS, AND, KINDS, WHOLE_PART, OwnSolids
from liftbench.storage.feature_objects import KIND, SETTING, SETTINGS
from liftbench.study.captions import key_title

from .inputs import Input, input_for
from .qt import Qt, QtWidgets, tr
from .task_panel import MachinePanel, VerdictBanner, new_choice, new_table, offer_entries
from .verdicts import verdict_of

_ORDER = ("Size", "Place", "Welds")


class FeaturePanel(MachinePanel):
    """`obj` is a feature, or a shape that FreeCAD's own tools have built on a body."""

    def __init__(self, machine: DocumentObject, obj: DocumentObject, title: str = "") -> None:
        self._kind, self._prefix = KINDS[getattr(obj, KIND, OwnSolids.machine)], "" if hasattr(obj, KIND) else SETTING
        super().__init__(machine, title or tr(self._kind.title), f"feature-{self._kind.machine}")
        self._obj, self._shown, self._welds_shown = obj, dict[str, Any](), list[tuple[str, str, bool]]()
        self._where, self._problem, form = self.add_note(), self.add_note(), self.add_form()
        self._replaces = new_choice("Replaces")
        if getattr(obj, "Source", None) and self._kind is OwnSolids and not self._prefix:
            form.addRow(tr("Takes the place of"), self._replaces)
            self._replaces.activated.connect(lambda *_: self._stand())
        self._inputs = [input_for(replace(each, key=self._prefix + each.key), self._edited) for each in self._offered()]
        for each in self._inputs:
            each.show(stored_value(obj, each.parameter))
            each.bind(obj)
            form.addRow(tr(key_title(each.parameter.key.removeprefix(self._prefix))), each.widget)
        self._welds = new_table("Welds", (tr("Proposed weld"), tr("Length")), 4)
        if self._kind is OwnSolids:
            self.add_note(tr("OK confirms the welds that are ticked."))
            self.column.addWidget(self._welds)
            self._welds.itemChanged.connect(lambda *_: self._confirm())
        self._banner = VerdictBanner()
        self._problem.setObjectName("Problem")
        self._problem.setStyleSheet("font-weight: bold; color: #d53e00")
        self.column.addWidget(self._banner)

    def still_applies(self) -> bool:
        return super().still_applies() and exists(self._obj)

    def accept(self) -> bool:
        if self.is_open:
            for each in self._inputs:
                each.commit()
            if self._kind is OwnSolids:
                self._confirm()
        return super().accept()

    def refresh(self) -> None:
        obj, bound = self._obj, bound_keys(self._obj)
        for each in self._inputs:
            key = each.parameter.key
            each.widget.setEnabled(each.has_formula_editor or key not in bound)
            if (stored := stored_value(obj, each.parameter)) != self._shown.get(key):
                self._shown[key] = stored
                each.show(stored)
        names = [getattr(obj, key, "") for key in ("body", "piece", "to") if not self._prefix]
        self._where.setText(f"{obj.Label}: {', '.join(filter(None, names))}".removesuffix(": "))
        assembly, name = shown_assembly(self.machine), self._name()
        # An unconfirmed weld is what this panel is for
        doubts = [each.text for each in (assembly.machine.features.doubts if assembly else ()) if each.label == name]
        problems = [each for each in doubts or [getattr(obj, "Problem", "")] if "yet to confirm" not in each]
        self._problem.setText(" ".join(problems).strip())
        self._problem.setVisible(any(problems))
        if self._kind is OwnSolids:
            self._list_welds(
                [each[1:] for each in (assembly.machine.features.proposals if assembly else ()) if each[0] == name]
            )
            self._list_pieces()
        self._banner.display(verdict_of(self.machine))

    def _offered(self) -> list[Parameter]:
        assembly, body = drawn_assembly(self.machine, features=False), getattr(self._obj, "body", "")
        parts = [each.part for each in (assembly.machine.bodies if assembly else ()) if each.name == body]
        alone = not (assembly and parts and len(assembly.machine.copies(parts[0])) > 1)
        every = (each for each in (SETTINGS if self._prefix else self._kind.parameters()) if each.kind is not Kind.TEXT)
        return sorted(
            (each for each in every if not (alone and each.key == "copies")),
            key=lambda each: (_ORDER.index(each.group), each.kind is Kind.CHOICE),
        )

    def _name(self) -> str:
        names = {each.name: each.entries[0][0] for each in adoption_of(self.machine).taken}
        return (names | {each.name: each.title for each in stored_features(self.machine)}).get(self._obj.Name, "")

    def _list_welds(self, proposed: list[tuple[str, float]]) -> None:
        unwanted = [each for each in getattr(self._obj, self._prefix + "unwelded").split(AND) if each]
        lengths = dict.fromkeys(unwanted, "") | {name: f"{length:.0f} mm" for name, length in proposed}
        if (rows := [(name, lengths[name], name not in unwanted) for name in sorted(lengths)]) == self._welds_shown:
            return
        self._welds_shown, blocked = rows, self._welds.blockSignals(True)
        # Rows are kept, since one of them may be in the middle of its own signal
        for number, (name, length, ticked) in enumerate(rows):
            row = self._welds.topLevelItem(number) or QtWidgets.QTreeWidgetItem(self._welds)
            row.setText(0, name)
            row.setText(1, length)
            row.setToolTip(0, name)
            row.setCheckState(0, Qt.Checked if ticked else Qt.Unchecked)
        for number in range(self._welds.topLevelItemCount()):
            self._welds.topLevelItem(number).setHidden(number >= len(rows))
        self._welds.header().setStretchLastSection(False)
        for column, mode in enumerate((QtWidgets.QHeaderView.Stretch, QtWidgets.QHeaderView.ResizeToContents)):
            self._welds.header().setSectionResizeMode(column, mode)
        self._welds.blockSignals(blocked)

    def _list_pieces(self) -> None:
        assembly = drawn_assembly(self.machine, features=False)
        bodies = [
            each
            for each in (assembly.machine.bodies if assembly else ())
            if each.name == getattr(self._obj, "body", "")
        ]
        entries = [(tr("Nothing: it is added"), ""), (tr("The whole part"), WHOLE_PART)]
        entries += [(piece.name, piece.name) for body in bodies for piece in body.part.pieces]
        offer_entries(self._replaces, entries, getattr(self._obj, "replaces", ""))

    def _confirm(self) -> None:
        rows = [self._welds.topLevelItem(number) for number in range(len(self._welds_shown))]
        answers = {
            self._prefix + key: AND.join(each.text(0) for each in rows if (each.checkState(0) == Qt.Checked) == ticked)
            for key, ticked in (("welded", True), ("unwelded", False))
        }
        if getattr(self._obj, self._prefix + "welded") == ALL_WELDS:
            del answers[self._prefix + "welded"]
        if self.is_open and rows and any(getattr(self._obj, key) != text for key, text in answers.items()):
            with self.changing():
                for key, text in answers.items():
                    setattr(self._obj, key, text)

    def _stand(self) -> None:
        with self.changing():
            stand(self.machine, self._obj, self._replaces.currentData())

    def _edited(self, each: Input) -> None:
        if self.is_open and each.parameter.key not in bound_keys(self._obj):
            with self.changing():
                set_stored(self._obj, each.parameter, each.stored())
