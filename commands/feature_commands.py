"""Adds a feature where the designer has clicked, and opens its panel."""

from __future__ import annotations

from collections.abc import Callable

import FreeCADGui

from liftbench.cad.properties import DocumentObject
from liftbench.cad.standing import add_at, add_drawn, attach_solid, click_on
from liftbench.errors import DesignError
from liftbench.model.features import kinds
from liftbench.model.features.placing import Click

from .dialogs import tell_failure
from .feature_panel import FeaturePanel
from .qt import tr
from .undo import begin_panel_step, end_panel_step


def add_feature(kind: type[kinds.OwnFeature], title: str, machine: DocumentObject) -> None:
    begin_panel_step(title)
    try:
        obj = _making(kind, machine, _clicks(machine))()
    except DesignError as error:
        end_panel_step(keep=False)
        tell_failure(tr("Nothing was added."), str(error))
        return
    machine.Document.recompute()
    FreeCADGui.Selection.clearSelection()
    FeaturePanel(machine, obj, title).show()


def _making(kind: type[kinds.OwnFeature], machine: DocumentObject, clicks: list[Click]) -> Callable[[], DocumentObject]:
    chosen = [each for each in FreeCADGui.Selection.getSelection() if each not in (machine, *machine.Solids)]
    sketch = next((each for each in chosen if each.isDerivedFrom("Part::Part2DObject")), None)
    if kind is kinds.OwnSolids:
        # A click on a Part Design body selects its last feature
        solids = [
            each.getParentGeoFeatureGroup() if each.isDerivedFrom("PartDesign::Feature") else each for each in chosen
        ]
        if not (
            solid := next((each for each in solids if each and hasattr(each, "Placement") and each != sketch), None)
        ):
            raise DesignError(tr("First select your solid, and if you like a face of the body that it is for."))
        return lambda: attach_solid(machine, solid, clicks)
    if sketch and kind in (kinds.DrawnPlate, kinds.RoundHole):
        return lambda: add_drawn(machine, kinds.DrawnOpening if kind is kinds.RoundHole else kind, sketch, clicks)
    if kind is kinds.DrawnPlate:
        raise DesignError(tr("First select a sketch, and if you like the face that the plate stands on."))
    return lambda: add_at(machine, kind, clicks)


def _clicks(machine: DocumentObject) -> list[Click]:
    found = []
    for chosen in FreeCADGui.Selection.getSelectionEx():
        points = [*chosen.PickedPoints, *[None] * len(chosen.SubObjects)]
        found += [click_on(machine, chosen.Object, *each) for each in zip(chosen.SubObjects, points, strict=False)]
    return list(filter(None, found))
