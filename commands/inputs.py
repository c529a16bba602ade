"""A widget for each kind of parameter. Values go in and out as the document's properties hold them."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.properties import UNITS, DocumentObject, choices_of
from liftbench.catalog.designations import section_names
from liftbench.design.parameters import Parameter
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import NUMERIC_KINDS, format_number

from .qt import Qt, QtCore, QtWidgets, on_events, tr

# Wider than any parameter's limits: a value beyond those is refused with its reason, and never quietly clamped
_LARGEST = 10**9
_ALSO_NAMED = {"RHS": "SHS"}
# A value is shown to the user's decimals unless those would change it by more than this share
_ROUNDING = 1e-4


class Input:
    """Counts as edited only when its text changes, since a widget rounds what it shows to the user's decimals."""

    def __init__(self, parameter: Parameter, edited: Callable[[Input], None]) -> None:
        self.parameter, self._edited = parameter, edited
        self._shown, self._showing = "", True
        self.widget = self._new_widget()
        self.widget.setObjectName(parameter.key)
        self.widget.setToolTip(help_of(parameter))
        self.has_formula_editor = False
        _keep_wide_enough(self.widget)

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


class _NumberInput(Input):
    def bind(self, machine: DocumentObject) -> None:
        self._showing = True
        # FreeCAD 0.20 binds only some of its spin boxes
        with suppress(TypeError):
            self._binding = FreeCADGui.ExpressionBinding(self.widget)
            self._binding.bind(machine, self.parameter.key)
            self.has_formula_editor = True
        self._shown, self._showing = self._text(), False

    def stored(self) -> Any:
        return self.widget.property("value")

    def _new_widget(self) -> Any:
        kind = self.parameter.kind
        widget = self._spin_box(*(("Int", "int") if kind is Kind.COUNT else ("Double", "double")))
        widget.setProperty("minimum", -_LARGEST)
        widget.setProperty("maximum", _LARGEST)
        widget.setProperty("suffix", format_number(0, kind).removeprefix("0"))
        if kind is Kind.RATIO:
            widget.setProperty("decimals", 3)
            widget.setProperty("singleStep", 0.01)
        return widget

    def _spin_box(self, name: str, value_type: str) -> Any:
        widget = FreeCADGui.UiLoader().createWidget(f"Gui::{name}SpinBox")
        widget.setProperty("keyboardTracking", False)
        widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        for signal in ("editingFinished()", f"valueChanged({value_type})"):
            QtCore.QObject.connect(widget, QtCore.SIGNAL(signal), lambda *_: self.commit())
        return widget

    def _text(self) -> str:
        return str(self.widget.property("text"))

    def _set(self, stored: Any) -> None:
        self.widget.setProperty("value", stored)


class _Quantity(_NumberInput):
    """FreeCAD's field writes 1134 kg as 1.13 t whenever it is left or comes into sight, and reads that back."""

    _value = 0.0

    def commit(self, *_: object) -> None:
        if not self._showing and self._text() != self._shown:
            self._value = self.stored()
        super().commit()

    def stored(self) -> Any:
        return self.widget.property("rawValue")

    def _new_widget(self) -> Any:
        widget = self._spin_box("Quantity", "double")
        widget.setProperty("unit", UNITS[self.parameter.kind])
        widget.setProperty("autoNormalize", False)
        on_events(widget, (QtCore.QEvent.Show,), self._appear)
        return widget

    def _appear(self, event: Any) -> bool:
        self._showing = True
        self.widget.event(event)
        self.show(self._value)
        return True

    def _set(self, stored: Any) -> None:
        self._value = stored
        self.widget.setProperty("rawValue", stored)
        quantity = FreeCAD.Units.Quantity(stored, FreeCAD.Units.Quantity(f"1 {UNITS[self.parameter.kind]}").Unit)
        _, factor, unit = quantity.getUserPreferred()
        if not math.isclose(round(stored / factor, quantity.Format["Precision"]), stored / factor, rel_tol=_ROUNDING):
            figure = f"{stored / factor:.6g}".replace(".", str(self.widget.locale().decimalPoint()))
            self.widget.findChild(QtWidgets.QLineEdit).setText(f"{figure} {unit}")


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


class _FreeText(Input):
    def _new_widget(self) -> Any:
        widget = QtWidgets.QLineEdit()
        widget.editingFinished.connect(self.commit)
        return widget

    def _text(self) -> str:
        return str(self.widget.text())

    def _set(self, stored: Any) -> None:
        self.widget.setText(stored)


class _Lines(QtWidgets.QPlainTextEdit):
    left = QtCore.Signal()

    def focusOutEvent(self, event: Any) -> None:
        super().focusOutEvent(event)
        self.left.emit()


class _TableInput(Input):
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


def _keep_wide_enough(widget: Any) -> None:
    """Else a narrow field shows 2700.00 mm as 0.00 mm. What its buttons and padding take depends on the theme."""
    if (line := widget.findChild(QtWidgets.QLineEdit)) is None:
        return

    def fit() -> None:
        if widget.isVisible():
            letters = line.fontMetrics().horizontalAdvance
            # Qt's hint for a line is its margins and 17 letters
            around = widget.width() - line.width() + line.sizeHint().width() - 17 * letters("x")
            widget.setMinimumWidth(around + letters(f"{line.text()} "))

    soon = QtCore.QTimer(widget, singleShot=True)
    soon.timeout.connect(fit)
    line.textChanged.connect(lambda *_: soon.start())
    on_events(widget, (QtCore.QEvent.Show, QtCore.QEvent.StyleChange, QtCore.QEvent.FontChange), lambda _: soon.start())


def input_for(parameter: Parameter, edited: Callable[[Input], None]) -> Input:
    kinds: dict[Kind, type[Input]] = {Kind.SECTION: _Section, Kind.TABLE: _TableInput, Kind.TEXT: _FreeText}
    kinds |= dict.fromkeys(UNITS, _Quantity)
    return kinds.get(parameter.kind, _NumberInput if parameter.kind in NUMERIC_KINDS else _Choice)(parameter, edited)


def help_of(parameter: Parameter) -> str:
    lines = [tr(parameter.help)]
    if parameter.limits:
        low, high = (format_number(limit, parameter.kind) for limit in parameter.limits)
        lines.append(tr("From {low} to {high}.").format(low=low, high=high))
    elif parameter.kind is Kind.SECTION:
        lines.append(tr("Choose a stock size, or type any other."))
    return "\n".join([*lines, tr("In formulas and design files: {key}").format(key=parameter.key)])
