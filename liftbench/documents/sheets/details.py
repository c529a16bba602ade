"""Views of single pieces and turned parts, with the sizes by which they are cut, bored and turned."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.angles import Angle
from liftbench.catalog.open_sections import BentPlate
from liftbench.catalog.sections import Channel, CircularHollow, RoundBar
from liftbench.documents.extents import (
    all_corners,
    corners,
    fine_polygon,
    is_plain_rectangle,
    millimetres,
)
from liftbench.documents.items import Cut, ListedItem, grouped
from liftbench.documents.machining import NO_MACHINING, Machining
from liftbench.documents.raster import seen_from
from liftbench.documents.sheets.dimensioning import ABOVE, BELOW, LEFT, RIGHT, centre_marks
from liftbench.documents.sheets.paper import SheetBlock
from liftbench.documents.sheets.views import FROM_LEFT, FRONT, SCALES, View, scale_text
from liftbench.model.outline import Circle, Flat, arcs, as_circle
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import ORIGIN, Placement

_MOST_CORNERS = 6
_NEUTRAL_LAYER = 0.4
"""Of a bent wall, from its inside."""


def is_round(piece: Piece) -> bool:
    return isinstance(piece, Member) and isinstance(piece.section, CircularHollow | RoundBar)


def cut_details(cut: Cut, scale: float) -> Iterator[SheetBlock]:
    """A plain length or rectangle has none: the cut list says all. `scale` is that of the weldment."""
    piece = replace(cut.pieces[0], placement=Placement())
    title, stock = f"{cut.number} {_short(cut.name)}", f"{len(cut.pieces)} off, {piece.stock}, {piece.material.name}"
    if isinstance(piece, Plate):
        if not is_plain_rectangle(piece):
            yield _plate(piece, _upright(cut.pieces[0].placement), title, stock)
    elif piece.holes:
        for holes in grouped(piece.holes, lambda hole: hole.axes.axes):
            yield _drilled(replace(piece, holes=tuple(holes)), title, stock, scale)
        yield _section(piece, title, cut.number)
    elif is_round(piece) and not piece.beam:
        yield _turned((piece,), FRONT, title, stock)
    elif isinstance(piece.section, Channel | Angle | BentPlate):
        yield _section(piece, title, cut.number)


def turned_detail(entry: ListedItem) -> SheetBlock:
    stock = f"{len(entry.copies)} off, {entry.materials}, {entry.mass:.2f} kg each"
    across, _, up = Placement.about(ORIGIN, entry.part.pieces[0].placement.axes[0]).axes
    return _turned(
        entry.part.pieces, seen_from(across, up), f"{entry.number} {_short(entry.name)}", stock, entry.machining
    )


def _short(name: str) -> str:
    return name if len(name) <= 36 else name[:35] + "…"


def _view(title: str, pieces: tuple[Piece, ...], axes: Placement, room: Flat, largest: float = 1.0) -> View:
    solids = tuple((piece, Placement()) for piece in pieces)
    size = np.ptp(axes.to_local(all_corners(solids))[:, :2], axis=0)
    scale = next((each for each in SCALES if each <= largest and np.all(size * each <= room)), SCALES[-1])
    return View.of(title, title, solids, axes, scale)


def _captioned(view: View, title: str, *lines: str) -> SheetBlock:
    return SheetBlock((view.captioned(f"{title} ({scale_text(view.scale)})", *lines),))


def _bored(view: View, circles: list[Circle], xs: list[Flat], ys: list[Flat]) -> View:
    """With the circles' diameters, and the places of their centres and of further points."""
    centres = [(x, y) for x, y, _ in circles]
    view = replace(view, centre_lines=centre_marks(circles))
    view = BELOW.stacked(view, BELOW.from_datum(view, centres + xs))
    view = RIGHT.stacked(view, RIGHT.from_datum(view, centres + ys))
    diameters = [ABOVE.diameter(view, circle) for circle in circles]
    return ABOVE.stacked(view, list({tuple(np.round(each.span, 3)): each for each in diameters}.values()))


def _upright(placement: Placement) -> Placement:
    """A view square to a plate's own axes, and as near as can be to the way it is seen in its weldment."""
    ways = [*np.eye(3)[:2], *-np.eye(3)[:2]]
    up = max(ways, key=lambda way: float(placement.turn(way) @ (0, 0.1, 1)))
    return seen_from((0, 0, 1 if np.dot(placement.axes[2], (-0.01, -1, 0.1)) > 0 else -1), up)


def _plate(plate: Plate, axes: Placement, title: str, stock: str) -> SheetBlock:
    large = float(np.ptp(corners(plate), axis=0).max()) > 450
    view = _view(title, (plate,), axes, (260, 150), 1 / 5) if large else _view(title, (plate,), axes, (95, 95))

    if as_circle(plate.outline) and not plate.holes:
        return _captioned(BELOW.stacked(view, [BELOW.overall(view, "Ø")]), title, stock)

    def seen(x: float, y: float) -> Flat:
        across, up = view.project((x, y, 0.0))
        return float(across), float(up)

    circles = [(*seen(x, y), view.scale * r) for x, y, r in filter(None, map(as_circle, plate.holes))]
    sharp: list[Flat] = []
    for outline in (plate.outline, *plate.holes):
        before = outline.vertices[-1:] + outline.vertices[:-1]
        meeting = zip(before, outline.vertices, strict=True)
        sharp += [seen(x, y) for (*_, turn), (x, y, next_turn) in meeting if not turn and not next_turn]
    stops = [[*sharp] if len({round(each[axis], 2) for each in sharp}) <= _MOST_CORNERS else [] for axis in (0, 1)]
    for cut_out in (hole for hole in plate.holes if not as_circle(hole)):
        points = view.project(np.insert(fine_polygon(cut_out), 2, 0.0, axis=1))
        for side in (BELOW, RIGHT):
            stops[side.axis] += [side.extreme(view, points, way) for way in (-1, 1)]
    curved = (each for each in (plate.outline, *plate.holes) if each is plate.outline or not as_circle(each))
    radii = sorted({round(radius, 1) for outline in curved for *_, radius in arcs(outline)})
    rounding = [f"radii {', '.join(f'R{millimetres(radius)}' for radius in radii[:6])}"] if radii else []
    return _captioned(_bored(view, circles, *stops), title, stock, "; ".join(["profile to DXF", *rounding]))


def _drilled(member: Member, title: str, stock: str, scale: float) -> SheetBlock:
    """Seen along its holes, which all go the same way."""
    axes = Placement(axes=member.holes[0].axes.axes)
    view = _view(title if axes.axes[1][2] else f"{title} from above", (member,), axes, (520, 120), scale)
    round_ones = [hole for hole in member.holes if hole.is_round]
    circles = [
        (view.scale * hole.station, view.scale * hole.offset, view.scale * hole.diameter / 2) for hole in round_ones
    ]
    others = [hole for hole in member.holes if hole not in round_ones]
    edges = [
        (view.scale * (hole.station + way * hole.sides[0] / 2), view.scale * (hole.offset + way * hole.sides[1] / 2))
        for hole in others
        for way in (-1, 1)
    ]
    radii = ", ".join(dict.fromkeys(f"R{millimetres(hole.diameter / 2)}" for hole in others))
    note = f"{stock}; holes go right through" + f"; corners {radii}" * bool(radii)
    return _captioned(_bored(view, circles, edges, edges), view.name, note)


def _section(member: Member, title: str, number: int) -> SheetBlock:
    view = _view(f"{title} section", (replace(member, holes=()),), FROM_LEFT, (45, 45))
    if is_round(member):
        view = BELOW.stacked(view, [BELOW.overall(view, "Ø")])
    else:
        view = RIGHT.stacked(BELOW.stacked(view, [BELOW.overall(view)]), [RIGHT.overall(view)])
    return _captioned(view, f"End of {number}", member.stock, *_bend_data(member))


def _bend_data(member: Member) -> list[str]:
    """The strip before it is bent, with the middle of each bend from its edge."""
    if not isinstance(section := member.section, BentPlate):
        return []
    corner, arc = section.radius + section.wall, math.pi / 2 * (section.radius + _NEUTRAL_LAYER * section.wall)
    leg = section.width - corner + arc / 2
    strip = (
        section.depth - corner + arc / 2 + leg if section.form == "L" else section.depth - 2 * corner + arc + 2 * leg
    )
    bends = " and ".join(map(millimetres, (leg, strip - leg)[: 1 + (section.form == "U")]))
    return [
        f"strip {millimetres(strip)} wide, K {_NEUTRAL_LAYER:g}",
        f"bend 90° at {bends}, inside R{section.radius:g}",
    ]


def _turned(
    pieces: tuple[Piece, ...], axes: Placement, title: str, stock: str, machining: Machining = NO_MACHINING
) -> SheetBlock:
    """The pieces are round, and share an axis that lies across the view."""
    view = _view(title, pieces, axes, (100, 60))
    outline, middle = view.outline, view.outline.centre[1]
    steps: list[Flat] = []
    outer, bores = [], []
    for piece in (each for each in pieces if isinstance(each, Member)):
        points = view.project(corners(piece))
        steps += [BELOW.extreme(view, points, way) for way in (-1, 1)]
        outer.append(RIGHT.diameter(view, (steps[-1][0], middle, view.scale * piece.section.depth / 2)))
        if isinstance(piece.section, CircularHollow):
            bores.append(LEFT.diameter(view, (steps[-2][0], middle, view.scale * piece.section.bore / 2)))
    axis = ((outline.left - 2, middle), (outline.right + 2, middle))
    view = replace(view, hidden_lines=bool(bores), centre_lines=(axis,))
    view = BELOW.stacked(view, BELOW.from_datum(view, steps))
    fits = {round(size, 2): fit for size, fit in machining.fits}
    for side, found in ((RIGHT, outer), (LEFT, bores)):
        view = side.stacked(
            view, [replace(each, fit=fits.get(round(each.value, 2), "")) for each in side.distinct(found)]
        )
    return _captioned(view, title, stock, *machining.notes)
