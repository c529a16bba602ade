"""The sheet of the joints: a section through each kind of pin, for the fitter."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftbench.documents.graphics import CHAIN, THICK, Box, Mark, Stroke, Text, frame, line, ring
from liftbench.documents.items import grouped
from liftbench.documents.joint_sections import CutBand, JointSection
from liftbench.documents.sheets.paper import Sheet, SheetBlock, notes, pack
from liftbench.documents.sheets.views import SCALES, scale_text
from liftbench.study.captions import capitalised

_ROOM = (250.0, 110.0)
_HATCH, _BALLOON, _PITCH = 2.2, 4.5, 10.5
_NOTES = (
    "Press the bearings, drawn black, into their bores before assembly.",
    "A bearing lies under the wall that it serves, or flush with its eye or roller.",
    "The checks take each pin to be held from turning in the part that is hatched ////.",
    "Its keeper and its retainer are not designed here: add them.",
)


def joint_sheets(joints: Sequence[JointSection]) -> list[Sheet]:
    blocks = sorted(map(_section, joints), key=lambda block: -block.box.width * block.box.height)
    sheets = pack([notes(_NOTES), *blocks]) if blocks else []
    return [replace(sheet, title="Joints, in section", drawing="JS", material="See parts list") for sheet in sheets]


def _section(joint: JointSection) -> SheetBlock:
    length, radius = max(each.end for each in joint.bands), max(each.outer for each in joint.bands)
    scale = next(
        (each for each in SCALES if each <= 1 and each * length <= _ROOM[0] and 2 * each * radius <= _ROOM[1]),
        SCALES[-1],
    )
    marks = [
        mark for band in sorted(joint.bands, key=lambda each: each.role == "bearing") for mark in _cut(band, scale)
    ]
    marks.append(line((-4, 0), (scale * length + 4, 0), dashes=CHAIN))
    name = joint.name if len(joint.name) <= 40 else joint.name[:39] + "…"
    title = f"{capitalised(name)}, {joint.quantity} off ({scale_text(scale)})"
    marks.append(Text((scale * length / 2, scale * radius + 21), title, 3.4, "middle", bold=True))
    firsts = [each[0] for each in grouped(joint.bands, lambda band: band.item)]
    for way, roles in ((1, ("holder", "turning")), (-1, ("pin", "bearing"))):
        marks += _balloons([each for each in firsts if each.role in roles], scale, way * (scale * radius + 11))
    return SheetBlock(marks=tuple(marks))


def _cut(band: CutBand, scale: float) -> Iterator[Mark]:
    """A pin is not cut."""
    start, end, inner, outer = (scale * each for each in band[:4])
    if band.role == "pin":
        yield frame(Box(start, -outer, end, outer), THICK)
        return
    for box in (Box(start, inner, end, outer), Box(start, -outer, end, -inner)):
        if band.role == "bearing":
            yield replace(frame(box), fill="#000000")
        else:
            yield from (frame(box, THICK), *_hatching(box, 1 if band.role == "holder" else -1))


def _hatching(box: Box, slope: int) -> Iterator[Stroke]:
    """On the lines x = c + slope · y."""
    shifts = sorted(x - slope * y for x, y in box.corners)
    for step in range(math.ceil(shifts[0] / _HATCH), math.floor(shifts[-1] / _HATCH) + 1):
        low, high = sorted(slope * (x - step * _HATCH) for x in (box.left, box.right))
        if (low := max(low, box.bottom)) < (high := min(high, box.top)):
            yield line(*((step * _HATCH + slope * y, y) for y in (low, high)))


def _balloons(bands: Sequence[CutBand], scale: float, level: float) -> Iterator[Mark]:
    def tip(band: CutBand) -> tuple[float, float]:
        # A boss is met near its end, clear of the walls that stand on it
        along = band.start + (band.end - band.start) / 2 if band.role in ("pin", "bearing") else band.start + 3
        return scale * along, math.copysign(scale * (band.inner + band.outer) / 2, level)

    x = -math.inf
    for band in sorted(bands, key=tip):
        x, near = max(tip(band)[0], x + _PITCH), level - math.copysign(_BALLOON, level)
        yield from (line(tip(band), (x, near)), replace(ring(tip(band), 0.4, sides=8), fill="#000000"))
        yield from (ring((x, level), _BALLOON), Text((x, level - 1.1), str(band.item), 3.0, "middle"))
