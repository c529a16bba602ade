"""Draws labels and notices as small pictures. They are opaque, so as to read on any background."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from liftbench.documents.display.colours import PLOT_COLOURS, Band, Colour

from .qt import Qt, QtCore, QtGui

_PAPER, _INK, _FAINT, _HIGHLIGHT = (255, 255, 255), (20, 20, 20), (80, 80, 80), (255, 244, 214)
# Pixels, on a screen of ordinary density
_TEXT, _LINE, _PAD = 11, 15, 5
_WIDEST_LABEL, _NOTICE_WIDTH = 320, 300


@dataclass(frozen=True)
class LabelCard:
    figure: str
    title: str
    place: str
    colour: Colour
    selected: bool


@dataclass(frozen=True)
class NoticeCard:
    heading: str
    colour: Colour
    lines: tuple[str, ...] = ()
    legend: tuple[Band, ...] = ()
    scale: float | None = None
    """The top of a colour scale that starts at 0."""


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    pixels: bytes
    """RGBA, from the bottom row up."""


def screen_scale() -> float:
    return float(QtGui.QGuiApplication.instance().devicePixelRatio())


def ink_on(colour: Colour) -> Colour:
    red, green, blue = colour
    return _INK if 0.3 * red + 0.59 * green + 0.11 * blue > 150 else _PAPER


@lru_cache(maxsize=256)
def picture(card: LabelCard | NoticeCard) -> Picture:
    image = _label(card) if isinstance(card, LabelCard) else _notice(card)
    rows = image.convertToFormat(QtGui.QImage.Format_RGBA8888).mirrored()
    return Picture(rows.width(), rows.height(), bytes(rows.constBits()))


def _label(card: LabelCard) -> Any:
    figure = card.figure.replace(" ", "\n")
    chip = max(_width(line, bold=True) for line in figure.splitlines()) + 2 * _PAD
    kind, colon, aspect = card.title.partition(":")
    indent = _width(kind + colon, bold=True)
    text = min(max(indent + _width(aspect), _width(card.place)) + 2, _WIDEST_LABEL - chip - 2 * _PAD)
    height = 2 * _LINE + 4
    sheet = _CardPainter(chip + text + 2 * _PAD, height, _HIGHLIGHT if card.selected else _PAPER)
    sheet.fill((0, 0, chip, height), card.colour)
    sheet.write((0, 0, chip, height), figure, ink_on(card.colour), bold=True, flags=Qt.AlignCenter)
    sheet.write((chip + _PAD, 2, text, _LINE), kind + colon, _INK, bold=True)
    sheet.write((chip + _PAD + indent, 2, text - indent, _LINE), _elided(aspect, text - indent), _INK)
    sheet.write((chip + _PAD, 2 + _LINE, text, _LINE), _elided(card.place, text), _FAINT)
    return sheet.finished(border=3 if card.selected else 1)


def _notice(card: NoticeCard) -> Any:
    inner = _NOTICE_WIDTH - 2 * _PAD
    heading = _wrapped(card.heading, inner, bold=True)
    head = len(heading) * _LINE + _PAD + 2
    lines = [line for text in card.lines for line in _wrapped(text, inner)]
    lines += [] if card.scale is None else ["", ""]
    rows = len(lines) + (len(card.legend) + 2) // 3
    sheet = _CardPainter(_NOTICE_WIDTH, head + (rows * _LINE + 2 * _PAD if rows else 0), _PAPER)
    sheet.fill((0, 0, _NOTICE_WIDTH, head), card.colour)
    sheet.write((_PAD, 0, inner, head), "\n".join(heading), ink_on(card.colour), bold=True)
    for row, line in enumerate(lines):
        sheet.write((_PAD, head + _PAD + row * _LINE, inner, _LINE), line, _INK)
    if card.scale is not None:
        _scale(sheet, card.scale, head + _PAD + (len(lines) - 2) * _LINE + 2, inner)
    for index, band in enumerate(card.legend):
        x, y = _PAD + index % 3 * inner // 3, head + _PAD + (len(lines) + index // 3) * _LINE
        sheet.fill((x, y + 2, _LINE - 4, _LINE - 4), band.colour)
        sheet.write((x + _LINE, y, inner // 3, _LINE), band.title, _INK)
    return sheet.finished(border=1)


def _scale(sheet: _CardPainter, top: float, y: int, width: int) -> None:
    step, room = width // len(PLOT_COLOURS), 60
    for index, colour in enumerate(PLOT_COLOURS):
        sheet.fill((_PAD + index * step, y, step, _LINE - 3), colour)
    for index in range(0, len(PLOT_COLOURS) + 1, 2):
        x = _PAD + index * step
        ends = {0: (x, Qt.AlignLeft), len(PLOT_COLOURS): (x - room, Qt.AlignRight)}
        left, flags = ends.get(index, (x - room // 2, Qt.AlignHCenter))
        sheet.write((left, y + _LINE - 2, room, _LINE), f"{top * index / len(PLOT_COLOURS):.4g}", _INK, flags=flags)


class _CardPainter:
    def __init__(self, width: int, height: int, colour: Colour) -> None:
        scale = screen_scale()
        self._frame = QtCore.QRectF(0, 0, width, height)
        self._image = QtGui.QImage(round(width * scale), round(height * scale), QtGui.QImage.Format_RGB32)
        self._image.fill(QtGui.QColor(*colour))
        self._painter = QtGui.QPainter(self._image)
        self._painter.scale(scale, scale)

    def fill(self, box: tuple[int, int, int, int], colour: Colour) -> None:
        self._painter.fillRect(QtCore.QRect(*box), QtGui.QColor(*colour))

    def write(
        self, box: tuple[int, int, int, int], text: str, colour: Colour, *, bold: bool = False, flags: Any = None
    ) -> None:
        self._painter.setFont(_font(bold))
        self._painter.setPen(QtGui.QColor(*colour))
        option = QtGui.QTextOption(flags or Qt.AlignVCenter)
        option.setWrapMode(QtGui.QTextOption.NoWrap)
        self._painter.drawText(QtCore.QRectF(*box), text, option)

    def finished(self, border: int) -> Any:
        self._painter.setPen(QtGui.QPen(QtGui.QColor(*_INK), 2 * border))
        self._painter.setRenderHint(QtGui.QPainter.Antialiasing)
        self._painter.drawRect(self._frame)
        self._painter.end()
        return self._image


def _font(bold: bool) -> Any:
    font = QtGui.QFont()
    font.setPixelSize(_TEXT)
    font.setBold(bold)
    font.setStyleStrategy(QtGui.QFont.NoSubpixelAntialias)
    return font


def _width(text: str, *, bold: bool = False) -> int:
    return int(QtGui.QFontMetrics(_font(bold)).horizontalAdvance(text))


def _elided(text: str, width: int, *, bold: bool = False) -> str:
    return str(QtGui.QFontMetrics(_font(bold)).elidedText(text, Qt.ElideMiddle, width))


def _wrapped(text: str, width: int, *, bold: bool = False) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and _width(f"{lines[-1]} {word}", bold=bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
