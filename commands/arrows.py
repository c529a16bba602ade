"""Draws the forces of a case as arrows, each with a label."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
from pivy import coin

from liftbench.cad.belonging import container_of
from liftbench.cad.properties import DocumentObject
from liftbench.documents.display.colours import Colour
from liftbench.study.captions import capitalised
from liftbench.study.case_loads import Arrow

from .cards import LabelCard
from .nodes import group, node, place
from .overlay import Label
from .qt import tr

# Apart from every colour of the checks and of the plots
_LOAD, _JOINT = (204, 121, 167), (0, 158, 115)
_LONGEST, _SHORTEST, _LEAST_SHARE = 0.25, 0.08, 0.05
"""Two lengths, over the height of the view; and the force, over the greatest, below which none is drawn."""
_MOST_LABELS = 6


def arrow_drawing(machine: DocumentObject, arrows: Sequence[Arrow], view_height: float) -> tuple[Any, list[Label]]:
    """Each arrow ends where its force acts. Of the joints, only the most loaded are labelled."""
    place(transform := coin.SoTransform(), machine.Placement)
    drawing = group(transform, node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE))
    sized = sorted(((math.hypot(*each.force), each) for each in arrows), reverse=True)
    into, labels = container_of(machine).multiply(machine.Placement), dict[tuple[LabelCard, bool], Label]()
    for size, arrow in (each for each in sized if each[0] >= _LEAST_SHARE * sized[0][0] or not each[1].of_joint):
        length = view_height * (_SHORTEST + (_LONGEST - _SHORTEST) * size / sized[0][0])
        colour, way = _JOINT if arrow.of_joint else _LOAD, FreeCAD.Vector(*arrow.force).normalize()
        drawing.addChild(_arrow(FreeCAD.Vector(*arrow.point), way, length, view_height / 170, colour))
        tail = into.multVec(FreeCAD.Vector(*arrow.point) - way * length)
        figure = f"{size / 1000:.3g} kN" if size < 1e6 else f"{size / 1000:.0f} kN"
        text = tr("on the {body}").format(body=arrow.body)
        card = LabelCard(figure, capitalised(arrow.name), text, colour, selected=False)
        labels.setdefault((card, arrow.of_joint), Label(None, card, tuple(tail)))
    joints = [each for (_, of_joint), each in labels.items() if of_joint]
    return drawing, [*(each for each in labels.values() if each not in joints), *joints[:_MOST_LABELS]]


def _arrow(tip: Any, way: Any, length: float, radius: float, colour: Colour) -> Any:
    """Coin's cones and cylinders lie along y."""
    place(transform := coin.SoTransform(), FreeCAD.Placement(tip, FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), way)))
    head, shade = 8 * radius, tuple(level / 510 for level in colour)
    return group(
        transform,
        node(coin.SoMaterial, diffuseColor=shade, emissiveColor=shade),
        node(coin.SoTranslation, translation=(0, -head / 2, 0)),
        node(coin.SoCone, bottomRadius=3 * radius, height=head),
        node(coin.SoTranslation, translation=(0, -length / 2, 0)),
        node(coin.SoCylinder, radius=radius, height=length - head),
    )
