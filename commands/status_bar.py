"""The verdict of the machine in hand, which stays in the status bar whatever the view shows."""

from __future__ import annotations

from functools import cache
from typing import Any

import FreeCADGui

from .qt import QtWidgets
from .results_panel import show_results
from .selection import chosen_machine
from .verdicts import verdict_of


def refresh_verdict() -> None:
    button, machine = _button(), chosen_machine()
    button.setVisible(machine is not None)
    if machine is not None:
        verdict = verdict_of(machine)
        button.setText(f"{machine.Label}: {verdict.heading}".replace("&", "&&"))
        button.setToolTip("\n".join(verdict.lines))
        if button.styleSheet() != (style := f"QToolButton {{{verdict.style}}}"):
            button.setStyleSheet(style)


@cache
def _button() -> Any:
    button = QtWidgets.QToolButton(objectName="LiftBenchVerdict")
    button.clicked.connect(_open)
    FreeCADGui.getMainWindow().statusBar().addPermanentWidget(button)
    return button


def _open() -> None:
    if machine := chosen_machine():
        show_results(machine)
