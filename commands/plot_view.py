"""Draws a plot of stress or movement on the parts' meshes, in place of their solids."""

from __future__ import annotations

from typing import Any

import FreeCAD
import numpy as np
from pivy import coin

from liftbench.cad.drawn import adoption_of
from liftbench.cad.properties import DocumentObject
from liftbench.documents.display.colours import OVER_THE_SCALE, PLOT_COLOURS
from liftbench.documents.display.plots import Extreme, Plot, Surface, outline

from .cards import LabelCard
from .nodes import group, node, place
from .overlay import Label
from .qt import tr

_TEXELS = 256
_SPARE = 16
"""Texels beyond the top of the scale, for what lies over it."""


class PlotView:
    """Built once for a plot. A change of pose only moves it."""

    def __init__(self, plot: Plot) -> None:
        self.plot = plot
        self._bodies = {surface.body: (coin.SoSwitch(), coin.SoTransform()) for surface in plot.surfaces}
        self.root = group(node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE))
        for surface in plot.surfaces:
            switch, transform = self._bodies[surface.body]
            switch.addChild(group(transform, *_mesh(surface, plot)))
            self.root.addChild(switch)

    def follow(self, machine: DocumentObject) -> None:
        """Hiding a solid hides its plot."""
        built_on = {
            each.body for each in adoption_of(machine).taken if machine.Document.getObject(each.name).Visibility
        }
        for solid in machine.Solids:
            if solid.BodyName in self._bodies:
                switch, transform = self._bodies[solid.BodyName]
                switch.whichChild = 0 if solid.Visibility or solid.BodyName in built_on else coin.SO_SWITCH_NONE
                place(transform, solid.Placement)

    def markers(self, machine: DocumentObject) -> list[Label]:
        solids, labels = {solid.BodyName: solid for solid in machine.Solids}, []
        ends: tuple[tuple[Extreme | None, str, int], ...] = (
            (self.plot.greatest, tr("max"), -1),
            (self.plot.least, tr("min"), 0),
        )
        for extreme, word, band in ends:
            if extreme is not None:
                solid = solids[extreme.body]
                point = solid.getGlobalPlacement().multVec(FreeCAD.Vector(*extreme.point))
                figure = f"{extreme.value:.4g} {self.plot.unit}".rstrip()
                colour = OVER_THE_SCALE if extreme.value > self.plot.top else PLOT_COLOURS[band]
                card = LabelCard(word, figure, solid.Label, colour, selected=False)
                labels.append(Label(None, card, (point.x, point.y, point.z)))
        return labels


def _look() -> list[Any]:
    """The colours come from a texture, which gives sharp bands however coarse the mesh."""
    scale = _TEXELS - _SPARE
    row = [PLOT_COLOURS[texel * len(PLOT_COLOURS) // scale] for texel in range(scale)] + [OVER_THE_SCALE] * _SPARE
    texture = node(coin.SoTexture2, wrapS=coin.SoTexture2.CLAMP)
    texture.image.setValue(coin.SbVec2s(_TEXELS, 1), 3, bytes(level for colour in row for level in colour))
    return [
        node(coin.SoPolygonOffset, factor=1.0, units=1.0),
        # Lit from both sides, and mostly by itself so that a face in shade still matches the legend
        node(coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE),
        node(coin.SoMaterial, diffuseColor=(0.25,) * 3, emissiveColor=(0.75,) * 3, ambientColor=(0.0,) * 3),
        node(coin.SoNormalBinding, value=coin.SoNormalBinding.PER_FACE),
        node(coin.SoComplexity, textureQuality=0.1),
        texture,
    ]


def _mesh(surface: Surface, plot: Plot) -> list[Any]:
    places, shades, faces = coin.SoCoordinate3(), coin.SoTextureCoordinate2(), coin.SoIndexedFaceSet()
    places.point.setValues(surface.nodes.astype(float).tolist())
    # Half a texel in from each end of the scale, so that its top itself is not shown as over it
    along = (0.5 + surface.values.astype(float) / plot.top * (_TEXELS - _SPARE - 1)) / _TEXELS
    shades.point.setValues(np.column_stack((along, np.full(len(along), 0.5))).tolist())
    indices = np.column_stack((surface.triangles, np.full(len(surface.triangles), -1))).ravel().tolist()
    faces.coordIndex.setValues(0, len(indices), indices)
    edges, lines = outline(surface), coin.SoIndexedLineSet()
    indices = np.column_stack((edges, np.full(len(edges), -1))).ravel().tolist()
    lines.coordIndex.setValues(0, len(indices), indices)
    flat, dark = node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR), node(coin.SoBaseColor, rgb=(0.15,) * 3)
    return [places, group(*_look(), shades, faces), flat, dark, lines]
