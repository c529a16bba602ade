"""The user's settings, and their page under Edit > Preferences. The doctor loads this without any library."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import FreeCAD

from liftbench.fea.settings import Settings
from liftbench.runtime.preferred import KEYS, carrying

from .qt import QtWidgets, tr

if TYPE_CHECKING:
    from liftbench.cad.properties import DocumentObject

_PROGRAMS = {"ccx": "CalculiX", "gmsh": "Gmsh", "ccx2paraview": "ccx2paraview"}
_CACHE = "CacheFolder"
_MOST_JOBS = 256


def _group(name: str = "LiftBench") -> Any:
    return FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/{name}")


def worker_variables() -> dict[str, str]:
    variables = carrying(lambda group, key: _group(group).GetString(key) or "1" * _group(group).GetBool(key))
    if cache := _group().GetString(_CACHE).strip():
        variables["LIFTBENCH_CACHE"] = os.path.expanduser(cache)
    return variables


def price_list() -> str | None:
    return os.path.expanduser(_group().GetString("PriceList").strip()) or None


def jobs() -> int | None:
    return max(_group().GetInt("Jobs"), 0) or None


def uses_cache() -> bool:
    return bool(_group().GetBool("UseCache", True))


def settings_for(machine: DocumentObject) -> Settings:
    from liftbench.cad.analysis import settings_of
    from liftbench.cad.findings import analysis_of

    analysis = analysis_of(machine)
    return replace(settings_of(analysis) if analysis else Settings(), jobs=jobs(), cache=uses_cache())


def checks_after_edits() -> bool:
    return bool(_group().GetBool("CheckAfterEdits", True))


def first_time(key: str) -> bool:
    first = not _group().GetBool(key)
    _group().SetBool(key, True)
    return first


class PreferencesPage:
    """FreeCAD calls the methods by their names."""

    def __init__(self, parent: Any = None) -> None:
        self.form = QtWidgets.QWidget(objectName="LiftBenchPreferences", windowTitle=tr("General"))
        self._paths: dict[str, Any] = {}
        self._jobs = QtWidgets.QSpinBox(objectName="Jobs", maximum=_MOST_JOBS, specialValueText=tr("One for each core"))
        self._jobs.setToolTip(tr("How many meshers or solvers run side by side."))
        self._cache = QtWidgets.QCheckBox(
            tr("Reuse the meshes and solutions of unchanged parts"), objectName="UseCache"
        )
        self._live = QtWidgets.QCheckBox(tr("Check the frame after each edit"), objectName="CheckAfterEdits")
        column = QtWidgets.QVBoxLayout(self.form)
        programs, analysis = (self._section(column, title) for title in (tr("Programs"), tr("Analysis")))
        for name, title in _PROGRAMS.items():
            programs.addRow(title, self._path_row(KEYS[name], tr("Found through the FEM preferences and PATH")))
        analysis.addRow(tr("Jobs"), self._jobs)
        analysis.addRow(tr("Cache folder"), self._path_row(_CACHE, tr("The system's cache folder")))
        analysis.addRow(self._cache)
        analysis.addRow(self._live)
        prices = self._path_row("PriceList", tr("The catalogue's prices"))
        self._section(column, tr("Costs")).addRow(tr("Price list"), prices)
        column.addStretch()

    def loadSettings(self) -> None:
        for key, line in self._paths.items():
            line.setText(_group().GetString(key))
        self._jobs.setValue(jobs() or 0)
        self._cache.setChecked(uses_cache())
        self._live.setChecked(checks_after_edits())

    def saveSettings(self) -> None:
        for key, line in self._paths.items():
            _group().SetString(key, line.text().strip())
        _group().SetInt("Jobs", self._jobs.value())
        _group().SetBool("UseCache", self._cache.isChecked())
        _group().SetBool("CheckAfterEdits", self._live.isChecked())

    def _section(self, column: Any, title: str) -> Any:
        box = QtWidgets.QGroupBox(title)
        column.addWidget(box)
        return QtWidgets.QFormLayout(box)

    def _path_row(self, key: str, when_empty: str) -> Any:
        self._paths[key] = QtWidgets.QLineEdit(objectName=key, placeholderText=when_empty)
        button = QtWidgets.QToolButton(text="…")
        button.clicked.connect(partial(self._browse, key))
        row = QtWidgets.QHBoxLayout()
        row.addWidget(self._paths[key])
        row.addWidget(button)
        return row

    def _browse(self, key: str, *_: object) -> None:
        if key == _CACHE:
            path = QtWidgets.QFileDialog.getExistingDirectory(self.form)
        else:
            path = QtWidgets.QFileDialog.getOpenFileName(self.form)[0]
        if path:
            self._paths[key].setText(path)
