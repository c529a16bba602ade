"""Draws labels and notices over the 3D view. They are laid out as each frame is drawn, so saved pictures have them."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pivy import coin

from liftbench.documents.display.colours import NO_CHECK
from liftbench.units import Array, Point

from .cards import LabelCard, NoticeCard, picture, screen_scale
from .label_layout import LabelArea, LabelBox, Pixel, arrange
from .nodes import Graft, group, node
from .qt import tr
from .viewing import covered_sides

# Pixels, on a screen of ordinary density
_MARGIN, _NAVIGATION_CUBE, _AXIS_CROSS, _FOOTNOTE = 8, 180, 90, 26


@dataclass(frozen=True)
class Label:
    key: Hashable
    """None for one that cannot be clicked."""
    card: LabelCard
    point: Point | None
    """None for a check of the whole machine, which has no leader."""


class Overlay:
    def __init__(self) -> None:
        self.drawn: list[tuple[Label, LabelBox]] = []
        """As in the last frame."""
        self.notices: Sequence[NoticeCard] = ()
        self._labels: Sequence[Label] = ()
        self._corners: Sequence[Point] = ()
        self._size = (0, 0)
        self._laid_out_for: object = None
        self._root, self._switch, callback = coin.SoAnnotation(), coin.SoSwitch(), coin.SoCallback()
        self._hook = Graft(self._root)
        self._root.renderCaching = coin.SoSeparator.OFF
        # A change made while drawing must not ask for another frame
        self._switch.enableNotify(False)
        self._callback = self._traverse
        callback.setCallback(self._callback, None)
        self._root.addChild(callback)
        self._root.addChild(self._switch)

    def show(self, host: Any, notices: Sequence[NoticeCard], labels: Sequence[Label], corners: Sequence[Point]) -> None:
        """Hangs in the scene under `host`. The labels are in order of importance, and `corners` bound the machine."""
        self._hook.hang(host)
        if (notices, labels, corners) != (self.notices, self._labels, self._corners):
            self.notices, self._labels, self._corners = notices, labels, corners
            self._laid_out_for, self.drawn = None, []
            self._root.touch()

    def label_at(self, across: float, up: float) -> Hashable | None:
        """The point is given in shares of the view's size."""
        x, y = across * self._size[0], up * self._size[1]
        return next((label.key for label, box in self.drawn if box.holds(x, y)), None)

    def _traverse(self, _: object, action: Any) -> None:
        # Picking and fitting the view must not meet our camera or our pixels
        drawing = action.isOfType(coin.SoGLRenderAction.getClassTypeId())
        self._switch.whichChild = coin.SO_SWITCH_ALL if drawing else coin.SO_SWITCH_NONE
        if not drawing:
            return
        state = action.getState()
        coin.SoCacheElement.invalidate(state)
        size = tuple(coin.SoViewportRegionElement.get(state).getViewportSizePixels().getValue())
        projection = coin.SoViewVolumeElement.get(state).getMatrix().getValue()
        covered = covered_sides(size)
        if (size, projection, covered) != self._laid_out_for and min(size) > 0:
            self._size, self._laid_out_for = size, (size, projection, covered)
            self._switch.removeAllChildren()
            self._switch.addChild(self._lay_out(size, np.array(projection), covered))

    def _lay_out(self, size: tuple[int, int], projection: Array, covered: tuple[int, int]) -> Any:
        (width, height), scale = size, screen_scale()
        margin = _MARGIN * scale
        left, right = margin + covered[0] * scale, width - margin - covered[1] * scale
        top = height - margin
        cards: list[tuple[LabelCard | NoticeCard, Pixel]] = []
        for notice in self.notices:
            top -= picture(notice).height
            cards.append((notice, (left, top)))
            top -= margin

        def on_screen(point: Point) -> Pixel:
            x, y, _, depth = np.append(point, 1.0) @ projection
            return ((x / depth + 1) * width / 2, (y / depth + 1) * height / 2) if depth > 0 else (-1.0, -1.0)

        spots = [(label, on_screen(label.point) if label.point else (left, top)) for label in self._labels]
        spots = [
            (label, spot) for label, spot in spots if LabelBox(0, 0, width, height).holds(*spot) or not label.point
        ]
        reach = [min(max(on_screen(corner)[0], 0), width) for corner in self._corners] or [0, width]
        # In a narrow view the right column would run into the notices
        right_top = min(height - _NAVIGATION_CUBE * scale, top)
        room = LabelArea(
            (left, right),
            (margin + _FOOTNOTE * scale, top),
            (_AXIS_CROSS * scale, right_top),
            (min(reach), max(reach)),
        )
        pictures = [picture(label.card) for label, _ in spots]
        tallest = max((each.height for each in pictures), default=1)
        boxes = arrange([spot for _, spot in spots], [each.width for each in pictures], tallest, room)
        self.drawn = [(spots[index][0], box) for index, box in boxes.items()]
        cards += [(label.card, (box.left, box.bottom)) for label, box in self.drawn]
        if left_out := len(self._labels) - len(boxes):
            footnote = tr("Labels outside this view, or with no room: {count}").format(count=left_out)
            cards.append((NoticeCard(footnote, NO_CHECK.colour), (left, margin)))
        leaders = [(box.nearest_side(spots[i][1][0]), spots[i][1]) for i, box in boxes.items() if spots[i][0].point]
        # The machine may be in a Std Part, whose placement must move neither our camera nor our pixels
        camera = (coin.SoResetTransform(), _pixel_camera(width, height))
        return _group(*camera, *_flat(), _leaders(leaders, scale), *(_card(*c) for c in cards))


def _group(*children: Any) -> Any:
    uncached = group(*children)
    uncached.renderCaching = coin.SoSeparator.OFF
    return uncached


def _pixel_camera(width: int, height: int) -> Any:
    return node(
        coin.SoOrthographicCamera,
        viewportMapping=coin.SoCamera.LEAVE_ALONE,
        position=(width / 2, height / 2, 1),
        height=height,
        aspectRatio=width / height,
        nearDistance=0.5,
        farDistance=1.5,
    )


def _flat() -> tuple[Any, ...]:
    unlit = node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    return unlit, node(coin.SoDepthBuffer, test=False)


def _leaders(leaders: Sequence[tuple[Pixel, Pixel]], scale: float) -> Any:
    """Dark lines and dots on white ones, which show on any colour."""
    if not leaders:
        return _group()
    ends, tips, lines = coin.SoCoordinate3(), coin.SoCoordinate3(), coin.SoLineSet()
    ends.point.setValues([(float(x), float(y), 0.0) for leader in leaders for x, y in leader])
    tips.point.setValues([(float(x), float(y), 0.0) for _, (x, y) in leaders])
    lines.numVertices.setValues([2] * len(leaders))
    nodes: list[Any] = []
    for shade, line, dot in ((1.0, 3, 8), (0.05, 1, 5)):
        nodes.append(node(coin.SoBaseColor, rgb=(shade, shade, shade)))
        nodes.append(node(coin.SoDrawStyle, lineWidth=line * scale, pointSize=dot * scale))
        nodes += [ends, lines, tips, coin.SoPointSet()]
    return _group(*nodes)


def _card(card: LabelCard | NoticeCard, corner: Pixel) -> Any:
    drawing, image = picture(card), coin.SoImage()
    image.image.setValue(coin.SbVec2s(drawing.width, drawing.height), 4, drawing.pixels)
    return _group(node(coin.SoTranslation, translation=(round(corner[0]) + 0.25, round(corner[1]) + 0.25, 0)), image)
