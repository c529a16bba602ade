"""The plot that an analysis asks for, made from the fields that it stores."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from liftbench.cad.analysis import fields_file_of
from liftbench.cad.drawn import shown_assembly
from liftbench.cad.posing import analysed_position
from liftbench.cad.properties import DocumentObject
from liftbench.checks.check import Check
from liftbench.documents.display.plots import UTILISATION, Plot, PlotChoice, make_plot, plot_for
from liftbench.fea.fields import PartField
from liftbench.model.machine import Machine
from liftbench.storage.field_store import read_fields, read_loads
from liftbench.study.case_loads import Arrow, CaseLoads, arrows_at

Stored = tuple[str, str]
"""The file, and the digest of its results, since a later run may be given the same file name."""


def fields_of(analysis: DocumentObject) -> Mapping[str, PartField]:
    """By part; empty if the stored results have none."""
    return _fields((fields_file_of(analysis), analysis.FieldsOf))


def plot_of(machine: DocumentObject, analysis: DocumentObject) -> Plot | None:
    """The same object for as long as the choice stays. Between the analysed positions it shows the worst of all."""
    if analysis.Plot == UTILISATION or (assembly := shown_assembly(machine)) is None:
        return None
    choice = PlotChoice(
        analysis.Plot,
        None if analysis.PlotAllPositions else analysed_position(machine),
        analysis.PlotCombination or None,
        analysis.PlotDeformed,
        max(analysis.PlotScale, 0.0),
        max(analysis.PlotMaximum, 0.0),
    )
    model = assembly.machine
    return _plot((fields_file_of(analysis), analysis.FieldsOf), choice, _size(model), len(model.parts))


def case_of(analysis: DocumentObject, check: Check) -> tuple[Plot | None, list[Arrow]]:
    """The plot and the forces of the case in which a check of the stored run governs."""
    return _case((fields_file_of(analysis), analysis.FieldsOf), check)


@lru_cache(maxsize=8)
def _case(stored: Stored, check: Check) -> tuple[Plot | None, list[Arrow]]:
    return plot_for(_fields(stored), check), arrows_at(_loads(stored), check.place)


@lru_cache(maxsize=2)
def _loads(stored: Stored) -> CaseLoads:
    return read_loads(stored[0]) if stored[0] else {}


@lru_cache(maxsize=2)
def _fields(stored: Stored) -> Mapping[str, PartField]:
    return read_fields(stored[0]) if stored[0] else {}


@lru_cache(maxsize=8)
def _plot(stored: Stored, choice: PlotChoice, size: float, parts: int) -> Plot:
    return make_plot(_fields(stored), choice, size, parts)


def _size(machine: Machine) -> float:
    origins = [placement.origin for position in machine.positions for placement in position.placements.values()]
    return float(np.linalg.norm(np.ptp(origins, axis=0)))
