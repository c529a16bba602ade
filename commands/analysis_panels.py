"""The task panels of the analysis: its rule set, load cases, mesh settings and annotations."""

from __future__ import annotations

from typing import Any

from liftbench.cad.document import require_analysis
from liftbench.cad.drawn import shown_assembly
from liftbench.cad.findings import analysis_of, findings_of
from liftbench.cad.properties import DocumentObject, assign, parameters_of, set_stored
from liftbench.loads.loading import Loading
from liftbench.loads.rules import Rule
from liftbench.study.captions import key_title, kind_title, phrase

from .qt import Qt, QtWidgets, icon, tr
from .task_panel import MachinePanel, VerdictBanner, new_choice, new_table, offer_entries, set_quietly
from .undo import begin_panel_step
from .verdicts import verdict_of

_KEY = Qt.UserRole


class SettingsPanel(MachinePanel):
    """Edits properties of the analysis, each with the widget that suits its type."""

    def __init__(self, machine: DocumentObject, title: str, icon_name: str) -> None:
        super().__init__(machine, title, icon_name)
        if analysis_of(machine) is None:
            begin_panel_step(title)
        self.analysis = require_analysis(machine)
        self.rows = self.add_form()
        self._widgets: dict[str, Any] = {}
        self._titles: dict[str, dict[str, str]] = {}

    def still_applies(self) -> bool:
        return super().still_applies() and analysis_of(self.machine) == self.analysis

    def add_choice(self, name: str, title: str, titles: dict[str, str]) -> Any:
        self._titles[name], box = titles, new_choice(name)
        box.activated.connect(lambda *_: self.set(name, box.currentData()))
        return self._add(name, title, box)

    def add_number(self, name: str, title: str, box: Any) -> Any:
        box.setKeyboardTracking(False)
        box.valueChanged.connect(lambda *_: self.set(name, box.value()))
        return self._add(name, title, box)

    def add_flag(self, name: str, title: str) -> Any:
        box = QtWidgets.QCheckBox(title)
        box.toggled.connect(lambda *_: self.set(name, box.isChecked()))
        return self._add(name, "", box)

    def add_text(self, name: str, title: str) -> Any:
        line = QtWidgets.QLineEdit(getattr(self.analysis, name), clearButtonEnabled=True)
        line.textChanged.connect(lambda *_: self.set(name, line.text()))
        return self._add(name, title, line)

    def set(self, name: str, value: object) -> None:
        if self.is_open and getattr(self.analysis, name) != value:
            with self.changing():
                assign(self.analysis, name, value)

    def refresh(self) -> None:
        for name, widget in self._widgets.items():
            value = getattr(self.analysis, name)
            if name in self._titles:
                offer_entries(widget, [(title, data) for data, title in self._titles[name].items()], value)
            elif not isinstance(widget, QtWidgets.QLineEdit):
                set_quietly(widget, value)

    def _add(self, name: str, title: str, widget: Any) -> Any:
        widget.setObjectName(name)
        widget.setToolTip(tr(self.analysis.getDocumentationOfProperty(name)))
        self.rows.addRow(*((title, widget) if title else (widget,)))
        self._widgets[name] = widget
        return widget


class MeshPanel(SettingsPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Mesh settings"), "mesh")
        self.add_choice("Mesh", tr("Mesh"), {"coarse": tr("Coarse"), "normal": tr("Normal"), "fine": tr("Fine")})
        methods = {
            "fast": tr("Fast: CalculiX for the governing cases"),
            "direct": tr("Direct: CalculiX, case by case"),
            "builtin": tr("Built-in solver"),
        }
        self.add_choice("Method", tr("Method"), methods)
        self.add_note(tr("Tubes and sheet are meshed with shells, and thick plates with solids."))
        if (result := findings_of(machine).result) and result.fea:
            self.add_note(tr("Last run:"))
            parts = new_table("Parts", (tr("Part"), tr("Nodes"), tr("Cases")), min(len(result.fea), 8))
            self.column.addWidget(parts)
            for part in result.fea:
                QtWidgets.QTreeWidgetItem(parts, [part.part, str(part.nodes), str(part.cases)])
            parts.resizeColumnToContents(0)


class AnnotationsPanel(SettingsPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Annotations"), "annotation")
        kinds = self.analysis.getEnumerationsOfProperty("LabelKind")
        self.add_choice("LabelKind", tr("Kind"), {kind: tr(kind_title(kind)) for kind in kinds})
        self.add_text("LabelContaining", tr("Containing"))
        self.add_number("LabelThreshold", tr("Utilisation above"), QtWidgets.QDoubleSpinBox(singleStep=0.05))
        self.add_number("LabelLimit", tr("At most"), QtWidgets.QSpinBox(maximum=500))
        self.add_flag("LabelGoverning", tr("Also the governing check of each kind"))


class _LoadingPanel(MachinePanel):
    """Shows something of the machine's loading, afresh whenever that changes."""

    _loading: Loading | None = None

    def refresh(self) -> None:
        assembly = shown_assembly(self.machine)
        if assembly is not None and assembly.loading is not self._loading:
            self._loading = assembly.loading
            self.fill(assembly.loading)

    def fill(self, loading: Loading) -> None:
        raise NotImplementedError


class LoadCasesPanel(_LoadingPanel):
    buttons = ("Close",)
    _PURPOSES = (phrase("Strength"), phrase("Deflection"), phrase("Fatigue"), phrase("Stability"))

    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Load cases"), "loads")
        self.add_note(tr("The rule set makes these combinations."))
        self._table = new_table("Combinations", (tr("Combination"), tr("Factor")), 26)
        self._table.setRootIsDecorated(True)
        self._table.setIndentation(12)
        self._table.header().setStretchLastSection(False)
        self._table.header().setSectionResizeMode(0, QtWidgets.QHeaderView.Stretch)
        self._table.header().setSectionResizeMode(1, QtWidgets.QHeaderView.ResizeToContents)
        self.column.addWidget(self._table)

    def fill(self, loading: Loading) -> None:
        self._table.clear()
        for purpose in dict.fromkeys(each.purpose for each in loading.combinations):
            combinations = [each for each in loading.combinations if each.purpose == purpose]
            heading = QtWidgets.QTreeWidgetItem(self._table, [f"{tr(key_title(purpose))} ({len(combinations)})"])
            for each in combinations:
                row = QtWidgets.QTreeWidgetItem(heading, [each.name])
                row.setToolTip(0, each.name)
                for name, factor in each.factors.items():
                    QtWidgets.QTreeWidgetItem(row, [name, f"{factor:.4g}"]).setToolTip(0, name)
            heading.setExpanded(True)
        self._table.topLevelItem(0).child(0).setExpanded(True)


class RulesPanel(_LoadingPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Rule set"), "rules")
        self._parameters = {parameter.key: parameter for parameter in parameters_of(machine)}
        self._name, self._banner = new_choice("rule_set"), VerdictBanner()
        self._name.activated.connect(lambda *_: self._set("rule_set", self._name.currentData()))
        self.add_form().addRow(tr("Rule set"), self._name)
        self._table = new_table("Rules", (tr("Rule"), tr("Value")), 18)
        self._table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self._table.itemDoubleClicked.connect(lambda item, *_: self._table.editItem(item, 1))
        self._table.itemChanged.connect(self._typed)
        self._table.currentItemChanged.connect(self._explain)
        self.column.addWidget(self._table)
        self._about = self.add_note()
        self.add_note(
            tr("Double-click a value to change it, and empty it to restore it. A mark shows an unconfirmed one.")
        )
        self.column.addWidget(self._banner)

    def refresh(self) -> None:
        super().refresh()
        names = self._parameters["rule_set"].choices
        offer_entries(self._name, [(name, name) for name in names], self.machine.rule_set)
        self._banner.display(verdict_of(self.machine))

    def fill(self, loading: Loading) -> None:
        """Keeps the rows where it can, since one of them may be in the midst of its edit."""
        table, rules, changed = self._table, loading.rules.values, self._changes()
        blocked = table.blockSignals(True)
        if [table.topLevelItem(row).data(0, _KEY) for row in range(table.topLevelItemCount())] != list(rules):
            table.clear()
            for key in rules:
                item = QtWidgets.QTreeWidgetItem(table, [tr(key_title(key))])
                item.setData(0, _KEY, key)
                item.setFlags(item.flags() | Qt.ItemIsEditable)
            table.setColumnWidth(0, 26 * table.fontMetrics().averageCharWidth())
        for row, (key, rule) in enumerate(rules.items()):
            item, font = table.topLevelItem(row), table.font()
            item.setText(1, rule.value if isinstance(rule.value, str) else f"{rule.value:.10g}")
            item.setIcon(1, icon("confirmed" if rule.confirmed else "unconfirmed"))
            font.setBold(key in changed)
            for column in (0, 1):
                item.setFont(column, font)
                item.setToolTip(column, _explanation(key, rule))
        table.blockSignals(blocked)
        self._explain()

    def _explain(self, *_: object) -> None:
        item = self._table.currentItem()
        self._about.setText(item.toolTip(0) if item else "")
        self._about.setVisible(item is not None)

    def _changes(self) -> dict[str, str]:
        lines = (line.partition(":") for line in self.machine.rules if line.strip())
        return {name.strip(): text.strip() for name, _, text in lines}

    def _typed(self, item: Any, *_: object) -> None:
        changes = {**self._changes(), item.data(0, _KEY): item.text(1).strip()}
        # An emptied cell must be filled again, even if the design stays the same
        self._loading = None if not item.text(1).strip() else self._loading
        self._set("rules", [f"{name}: {text}" for name, text in changes.items() if text])

    def _set(self, key: str, stored: object) -> None:
        if self.is_open:
            with self.changing():
                set_stored(self.machine, self._parameters[key], stored)


def _explanation(key: str, rule: Rule) -> str:
    allowed = ", ".join(rule.choices) or tr("From {low} to {high}.").format(low=rule.limits[0], high=rule.limits[1])
    source = tr("Source: {source}") if rule.confirmed else tr("Not confirmed. Source: {source}")
    return f"{key}: {rule.help}\n{allowed}\n{source.format(source=rule.source or '-')}"
