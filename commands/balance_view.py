"""Draws the centre of gravity, its plumb line and the tipping lines."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import FreeCAD
from pivy import coin

from liftbench.cad.belonging import container_of
from liftbench.cad.drawn import shown_assembly
from liftbench.cad.posing import position_of
from liftbench.cad.properties import DocumentObject
from liftbench.documents.display.colours import Colour
from liftbench.loads.balance import balance
from liftbench.units import Point

from .cards import LabelCard, screen_scale
from .nodes import group, node, place
from .overlay import Label
from .qt import tr

# Apart from every colour of the checks
_EMPTY, _LOADED, _LINES = (255, 255, 255), (204, 121, 167), (0, 158, 115)
_DASHED = 0xF0F0


def balance_drawing(machine: DocumentObject) -> tuple[Any, list[Label]]:
    if (assembly := shown_assembly(machine)) is None:
        return group(), []
    found = balance(assembly.machine, position_of(machine, assembly), assembly.loading)
    corners = list(found.polygon)
    transform = coin.SoTransform()
    place(transform, machine.Placement)
    flat = node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    unpickable = node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE)
    drawing = group(transform, flat, unpickable, _line([*corners, corners[0]], _LINES, 3), kind=coin.SoAnnotation)

    def label(figure: str, title: str, text: str, colour: Colour, point: Point) -> Label:
        at = container_of(machine).multiply(machine.Placement).multVec(FreeCAD.Vector(*point))
        return Label(None, LabelCard(figure, title, text, colour, selected=False), (at.x, at.y, at.z))

    labels = []
    mass = FreeCAD.Units.Quantity(found.mass, FreeCAD.Units.Mass).UserString
    for centre, colour, title in (
        (found.centre, _EMPTY, tr("Empty: {mass}").format(mass=mass)),
        (found.loaded_centre, _LOADED, tr("With the rated load")),
    ):
        drawing.addChild(_line([centre, (centre[0], centre[1], corners[0][2])], colour, 2, _DASHED))
        margin = _margin(centre, corners)
        text = (
            tr("{height} up, {distance} inside the lines")
            if margin > 0
            else tr("{height} up, {distance} OUTSIDE the lines")
        )
        labels.append(
            label(
                tr("CG"), title, text.format(height=_length(centre[2]), distance=_length(abs(margin))), colour, centre
            )
        )
    return drawing, [*labels, label("—", tr("Tipping lines"), tr("On level ground, at rest"), _LINES, corners[0])]


def _margin(centre: Point, corners: Sequence[Point]) -> float:
    """Inwards from the nearest side of an anticlockwise polygon."""
    at, *ends = (complex(x, y) for x, y, _ in (centre, *corners, corners[0]))
    return min(((at - start) / (end - start)).imag * abs(end - start) for start, end in pairwise(ends))


def _length(millimetres: float) -> str:
    return str(FreeCAD.Units.Quantity(round(millimetres), FreeCAD.Units.Length).UserString)


def _line(points: Sequence[Point], colour: Colour, width: float, pattern: int = 0xFFFF) -> Any:
    """With a dot at each point, and on a dark line so that it shows on any background."""
    places, scale = coin.SoCoordinate3(), screen_scale()
    places.point.setValues([tuple(map(float, point)) for point in points])
    drawing = group(places)
    for rgb, extra, dashes in (((20, 20, 20), 2, 0xFFFF), (colour, 0, pattern)):
        sizes = {"lineWidth": (width + extra) * scale, "pointSize": (8 + extra) * scale, "linePattern": dashes}
        shade = node(coin.SoBaseColor, rgb=tuple(level / 255 for level in rgb))
        drawing.addChild(group(shade, node(coin.SoDrawStyle, **sizes), coin.SoLineSet(), coin.SoPointSet()))
    return drawing
