"""Colours the solids by utilisation, piece by piece."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pivy import coin

from liftbench.cad.assembly import assemble
from liftbench.cad.colours import Colour, SolidPieces, paint, piece_bands
from liftbench.cad.properties import DocumentObject, design_of
from liftbench.cad.solids import FOLDERS
from liftbench.results import Result

_LIGHT = "LiftBenchLight"


def paint_solids(machine: DocumentObject, result: Result | None) -> None:
    """Without a result, takes the colours off again, but leaves a plain colour that the user has chosen."""
    solids = [each for each in machine.Solids if each.ViewObject]
    for each in solids:
        _light_from_above(each.ViewObject.RootNode)
    if result is None:
        for each in solids:
            if len(each.ViewObject.DiffuseColor) > 1:
                _apply(each, [paint(each.Role)])
        return
    parts = assemble(design_of(machine)).machine.parts
    welds = {part.name: {weld.name: (weld.branch, weld.base) for weld in part.welds} for part in parts}
    pieces = [
        SolidPieces(each.BodyName, each.PartName, each.Pieces, each.Role in FOLDERS, welds.get(each.PartName, {}))
        for each in solids
    ]
    bands = piece_bands(pieces, result.checks)
    for each in solids:
        shapes = zip(each.Shape.childShapes(), bands[each.BodyName], strict=False)
        _apply(each, [band.colour for shape, band in shapes for _ in range(shape.countElement("Face"))])


def _light_from_above(root: Any) -> None:
    """FreeCAD lights from the eye alone, which leaves a deck so dark that its colour cannot be told."""
    if root.getChild(0).getName() != _LIGHT:
        light = coin.SoDirectionalLight()
        light.setName(_LIGHT)
        light.intensity = 0.5
        light.direction.setValue(0, 0, -1)
        root.insertChild(light, 0)


def _apply(solid: DocumentObject, colours: Sequence[Colour]) -> None:
    # Any assignment would mark the document as changed
    if [tuple(round(255 * level) for level in colour[:3]) for colour in solid.ViewObject.DiffuseColor] != colours:
        solid.ViewObject.DiffuseColor = [tuple(level / 255 for level in colour) for colour in colours]
