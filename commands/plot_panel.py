"""The task panel that chooses what is drawn on the machine."""

from __future__ import annotations

from contextlib import suppress

from liftbench.cad.findings import findings_of
from liftbench.cad.plotting import fields_of
from liftbench.cad.posing import analysed_position, go_to, position_titles
from liftbench.cad.properties import DocumentObject, assign
from liftbench.documents.display.plots import DISPLACEMENT, MODE, PERMANENT_SET, STRESS, UTILISATION
from liftbench.errors import DesignError

from .analysis_panels import SettingsPanel
from .qt import QtWidgets, tr
from .task_panel import new_choice, offer_entries

_LARGEST = 1e6


class PlotPanel(SettingsPanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Plot results"), "plot")
        quantities = {
            UTILISATION: tr("Utilisation of each piece"),
            STRESS: tr("Von Mises stress"),
            DISPLACEMENT: tr("Displacement"),
            MODE: tr("Buckling mode"),
            PERMANENT_SET: tr("Permanent set"),
        }
        self.add_choice("Plot", tr("Show"), quantities)
        self._position = new_choice("Position")
        self._position.activated.connect(self._choose_position)
        self.rows.addRow(tr("Position"), self._position)
        self._combination = self.add_choice(
            "PlotCombination", tr("Combination"), {"": tr("Worst of all"), **{name: name for name in self._names()}}
        )
        top, scale = (
            QtWidgets.QDoubleSpinBox(maximum=_LARGEST, decimals=1, singleStep=10, specialValueText=tr("Automatic"))
            for _ in range(2)
        )
        self._top = self.add_number("PlotMaximum", tr("Top of the scale"), top)
        self._deformed = self.add_flag("PlotDeformed", tr("Draw the deformation"))
        self._scale = self.add_number("PlotScale", tr("Deformation scale"), scale)
        self._markers = self.add_flag("PlotMarkers", tr("Mark the minimum and maximum"))
        self._note = self.add_note()

    def show(self) -> None:
        super().show()
        with self.changing():
            assign(self.analysis, "Visibility", True)
            if self.analysis.Plot == UTILISATION:
                self.analysis.Plot = STRESS

    def refresh(self) -> None:
        super().refresh()
        analysis = self.analysis
        position = None if analysis.PlotAllPositions else analysed_position(self.machine)
        titles = [(title, name) for name, title in position_titles(self.machine).items()]
        offer_entries(self._position, [(tr("Worst of all"), ""), *titles], position or "")
        by_case = analysis.Plot in (STRESS, DISPLACEMENT)
        deformable = analysis.Plot in (MODE, PERMANENT_SET) or (by_case and bool(position and analysis.PlotCombination))
        for widget in (self._position, self._combination, self._top):
            widget.setEnabled(by_case)
        self._deformed.setEnabled(deformable)
        self._scale.setEnabled(deformable and analysis.PlotDeformed)
        self._markers.setEnabled(analysis.Plot != UTILISATION)
        hint = tr("Choose one position and one combination to see the deformation.") if by_case else ""
        self._note.setText(tr(findings_of(self.machine).stale) or ("" if deformable else hint))

    def _names(self) -> tuple[str, ...]:
        # The view says what is wrong with fields that cannot be read
        with suppress(DesignError):
            return next((field.combinations for field in fields_of(self.analysis).values()), ())
        return ()

    def _choose_position(self, *_: object) -> None:
        with self.changing():
            name = self._position.currentData()
            assign(self.analysis, "PlotAllPositions", not name)
            if name:
                go_to(self.machine, name)
