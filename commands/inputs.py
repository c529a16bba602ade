"""A widget for each kind of parameter. Values go in and out as the document's properties hold them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCADGui

from liftbench.cad.properties import UNITS, DocumentObject, choices_of
from liftbench.catalog.designations import section_names
from liftbench.design.parameters import Kind, Parameter
from liftbench.design.units import NUMERIC_KINDS, format_number

from .qt import Qt, QtCore, QtWidgets, tr

# Wider than any parameter's limits: a value beyond those is refused with its reason, and never quietly clamped
_LARGEST = 10**9
_ALSO_NAMED = {"RHS": "SHS"}


class Input:
    """Counts as edited only when its text changes, since a widget rounds what it shows to the user's decimals."""

    def __init__(self, parameter: Parameter, edited: Callable[[Input], None]) -> None:
        self.parameter, self._edited = parameter, edited
        self.widget = self._new_widget()
        self.widget.setObjectName(parameter.key)
        self.widget.setToolTip(help_of(parameter))
        self._shown, self._showing = "", False
        self.has_formula_editor = False

    def show(self, stored: Any) -> None:
        self._showing = True
        self._set(stored)
        self._shown, self._showing = self._text(), False

    def commit(self, *_: object) -> None:
        if not self._showing and self._text() != self._shown:
            self._shown = self._text()
            self._edited(self)

    def bind(self, machine: DocumentObject) -> None:
        """Offers FreeCAD's formula editor, where the widget has one."""

    def stored(self) -> Any:
        return self._text()

    def _new_widget(self) -> Any:
        raise NotImplementedError

    def _text(self) -> str:
        raise NotImplementedError

    def _set(self, stored: Any) -> None:
        raise NotImplementedError


class _Number(Input):
    def bind(self, machine: DocumentObject) -> None:
        self._showing = True
        # FreeCAD 0.20 binds only some of its spin boxes
        with suppress(TypeError):
            self._binding = FreeCADGui.ExpressionBinding(self.widget)
            self._binding.bind(machine, self.parameter.key)
            self.has_formula_editor = True
        self._shown, self._showing = self._text(), False

    def stored(self) -> Any:
        return self.widget.property(self._value_name)

    @property
    def _value_name(self) -> str:
        return "rawValue" if self.parameter.kind in UNITS else "value"

    def _new_widget(self) -> Any:
        kind = self.parameter.kind
        name = "Quantity" if kind in UNITS else "Int" if kind is Kind.COUNT else "Double"
        widget = FreeCADGui.UiLoader().createWidget(f"Gui::{name}SpinBox")
        if kind in UNITS:
            widget.setProperty("unit", UNITS[kind])
        else:
            widget.setProperty("minimum", -_LARGEST)
            widget.setProperty("maximum", _LARGEST)
            widget.setProperty("suffix", format_number(0, kind).removeprefix("0"))
        if kind is Kind.RATIO:
            widget.setProperty("decimals", 3)
            widget.setProperty("singleStep", 0.01)
        widget.setProperty("keyboardTracking", False)
        widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        for signal in ("editingFinished()", f"valueChanged({'int' if kind is Kind.COUNT else 'double'})"):
            QtCore.QObject.connect(widget, QtCore.SIGNAL(signal), lambda *_: self.commit())
        return widget

    def _text(self) -> str:
        return str(self.widget.property("text"))

    def _set(self, stored: Any) -> None:
        self.widget.setProperty(self._value_name, stored)


class _Choice(Input):
    def _new_widget(self) -> Any:
        widget = QtWidgets.QComboBox(maxVisibleItems=20)
        widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        widget.addItems(list(choices_of(self.parameter)))
        widget.activated.connect(self.commit)
        return widget

    def _text(self) -> str:
        return str(self.widget.currentText())

    def _set(self, stored: Any) -> None:
        if self.widget.findText(stored) < 0:
            self.widget.insertItem(0, stored)
        self.widget.setCurrentIndex(self.widget.findText(stored))


class _Section(_Choice):
    """Lists the catalogue, and takes any other size that is typed."""

    def _new_widget(self) -> Any:
        widget, families = super()._new_widget(), self.parameter.choices
        starts = (*families, *(_ALSO_NAMED[family] for family in families if family in _ALSO_NAMED))
        widget.addItems([name for name in section_names() if not families or name.startswith(starts)])
        widget.setEditable(True)
        widget.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
        widget.completer().setCompletionMode(QtWidgets.QCompleter.PopupCompletion)
        widget.completer().setFilterMode(Qt.MatchContains)
        widget.lineEdit().editingFinished.connect(self.commit)
        return widget


class _Lines(QtWidgets.QPlainTextEdit):
    left = QtCore.Signal()

    def focusOutEvent(self, event: Any) -> None:
        super().focusOutEvent(event)
        self.left.emit()


class _Table(Input):
    def stored(self) -> Any:
        return [line for line in self._text().splitlines() if line.strip()]

    def _new_widget(self) -> Any:
        widget = _Lines(placeholderText=tr("name: value"), tabChangesFocus=True)
        widget.setFixedHeight(4 * widget.fontMetrics().height())
        widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        widget.left.connect(self.commit)
        return widget

    def _text(self) -> str:
        return str(self.widget.toPlainText())

    def _set(self, stored: Any) -> None:
        self.widget.setPlainText("\n".join(stored))


def input_for(parameter: Parameter, edited: Callable[[Input], None]) -> Input:
    kinds: dict[Kind, type[Input]] = {Kind.SECTION: _Section, Kind.TABLE: _Table}
    return (_Number if parameter.kind in NUMERIC_KINDS else kinds.get(parameter.kind, _Choice))(parameter, edited)


def help_of(parameter: Parameter) -> str:
    lines = [tr(parameter.help)]
    if parameter.limits:
        low, high = (format_number(limit, parameter.kind) for limit in parameter.limits)
        lines.append(tr("From {low} to {high}.").format(low=low, high=high))
    elif parameter.kind is Kind.SECTION:
        lines.append(tr("Choose a stock size, or type any other."))
    return "\n".join([*lines, tr("In formulas and design files: {key}").format(key=parameter.key)])
