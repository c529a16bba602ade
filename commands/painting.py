"""Colours the solids by utilisation, piece by piece."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from pivy import coin

from liftbench.cad.drawn import adoption_of, changes_of, part_names, shown_assembly
from liftbench.cad.properties import DocumentObject
from liftbench.cad.solids import FOLDERS
from liftbench.documents.display.colours import (
    BANDS,
    FAIL,
    HIGH,
    LOW,
    MIDDLE,
    NO_CHECK,
    NOT_CHECKED,
    Colour,
    SolidPieces,
    paint,
    piece_bands,
    piece_paints,
)
from liftbench.study.results import Result

from .nodes import group, node

_WORST_LAST = (NO_CHECK, LOW, MIDDLE, HIGH, NOT_CHECKED, FAIL)
_LIGHT, _VEIL = "LiftBenchLight", "LiftBenchVeil"
_FAINT = 0.95


def paint_solids(machine: DocumentObject, result: Result | None) -> None:
    """Without a result, takes the colours off again, but leaves a plain colour that the user has chosen."""
    solids = [each for each in machine.Solids if each.ViewObject]
    for each in solids:
        _light_from_above(each.ViewObject.RootNode)
    _paint_additions(machine, paint("body") if result is None else NOT_CHECKED.colour)
    assembly = shown_assembly(machine)
    if result is None or assembly is None:
        bodies = assembly.bodies if assembly else ()
        materials = {body.name: [piece.material.name for piece in body.part.pieces] for body in bodies}
        for each in solids:
            if len(worn := _colours(each)) > 1 or worn == [paint(each.Role)]:
                paints = piece_paints(each.Role, materials.get(each.BodyName, [""]))
                _apply(each, paints[:1] if set(paints) == {paint(each.Role)} else _by_face(each, paints))
        return
    parts = assembly.machine.parts
    welds = {part.name: {weld.name: (weld.branch, weld.base) for weld in part.welds} for part in parts}
    names, analysed = (
        part_names(machine),
        {body.name: [each.name for each in body.part.pieces] for body in assembly.bodies},
    )
    pieces = [
        SolidPieces(
            body, names[body], analysed.get(body, each.Pieces), each.Role in FOLDERS, welds.get(names[body], {})
        )
        for each in solids
        for body in [each.BodyName]
    ]
    bands = piece_bands(pieces, result.checks)
    colours = {
        each.body: dict(zip(each.pieces, (band.colour for band in bands[each.body]), strict=True)) for each in pieces
    }
    for each in solids:
        _apply(each, _by_face(each, [colours[each.BodyName].get(name, NOT_CHECKED.colour) for name in each.Pieces]))
    for own in adoption_of(machine).taken:
        # Its faces are not in the order of the pieces, so it has the colour of the worst
        worst = max(bands[own.body], key=_WORST_LAST.index)
        if (obj := machine.Document.getObject(own.name)).isDerivedFrom("Part::Feature"):
            _apply(obj, [worst.colour])


def veil_solids(machine: DocumentObject, undrawn: Collection[str], faint: Collection[str]) -> None:
    """The document does not change. Those that are undrawn can still be picked, and a click goes through the faint."""
    shown = [(each, each.BodyName) for each in machine.Solids]
    for each, body in (
        *shown,
        *((machine.Document.getObject(own.name), own.body) for own in adoption_of(machine).taken),
    ):
        if each.ViewObject:
            _light_from_above(root := each.ViewObject.RootNode)
            if root.getChild(1).getName() == _VEIL:
                root.removeChild(1)
            if body in undrawn or body in faint:
                root.insertChild(_veil(body in undrawn), 1)


def _veil(undrawn: bool) -> Any:
    nodes = (
        [node(coin.SoDrawStyle, style=coin.SoDrawStyle.INVISIBLE)]
        if undrawn
        else [
            node(coin.SoMaterial, diffuseColor=(0.8,) * 3, transparency=_FAINT),
            node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.OVERALL),
            node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
        ]
    )
    for each in nodes:
        each.setOverride(True)
    veil = group(*nodes, kind=coin.SoGroup)
    veil.setName(_VEIL)
    return veil


def _paint_additions(machine: DocumentObject, colour: Colour) -> None:
    """What is built on a solid inherits its colours, and with them a pass. The designer's own colours stay."""
    ours = {paint("body"), *(band.colour for band in BANDS)}
    for name in [each.name for each in changes_of(machine)] + [each.name for each in adoption_of(machine).taken]:
        obj = machine.Document.getObject(name)
        if obj and obj not in machine.Solids and obj.isDerivedFrom("Part::Feature") and ours & set(_colours(obj)):
            _apply(obj, [colour])


def _light_from_above(root: Any) -> None:
    """FreeCAD lights from the eye alone, which leaves a deck so dark that its colour cannot be told."""
    if root.getChild(0).getName() != _LIGHT:
        light = coin.SoDirectionalLight()
        light.setName(_LIGHT)
        light.intensity = 0.5
        light.direction.setValue(0, 0, -1)
        root.insertChild(light, 0)


def _by_face(solid: DocumentObject, colours: Sequence[Colour]) -> list[Colour]:
    shapes = zip(solid.Shape.childShapes(), colours, strict=False)
    return [colour for shape, colour in shapes for _ in range(shape.countElement("Face"))]


def _colours(solid: DocumentObject) -> list[tuple[int, ...]]:
    return [tuple(round(255 * level) for level in colour[:3]) for colour in solid.ViewObject.DiffuseColor]


def _apply(solid: DocumentObject, colours: Sequence[Colour]) -> None:
    # Any assignment would mark the document as changed
    if colours and _colours(solid) != colours:
        solid.ViewObject.DiffuseColor = [tuple(level / 255 for level in colour) for colour in colours]
