"""Views of single pieces and turned parts, with the sizes by which they are cut, bored and turned."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from liftbench.catalog.angles import Angle
from liftbench.catalog.open_sections import BentPlate
from liftbench.catalog.sections import Channel, CircularHollow, RoundBar
from liftbench.documents.flat_patterns import NEUTRAL_LAYER, flat_pattern
from liftbench.documents.items import Cut, ListedItem, grouped
from liftbench.documents.machining import NO_MACHINING, Machining
from liftbench.documents.raster import seen_from
from liftbench.documents.sheets.dimensioning import ABOVE, BELOW, LEFT, RIGHT, centre_marks
from liftbench.documents.sheets.paper import SheetBlock, under
from liftbench.documents.sheets.views import FROM_LEFT, FRONT, SCALES, View, scale_text
from liftbench.model.extents import (
    all_corners,
    corners,
    fine_polygon,
    is_plain_rectangle,
    millimetres,
)
from liftbench.model.outline import Circle, Flat, arcs, as_circle
from liftbench.model.pieces import CutOut, Freeform, Member, Piece, Plate
from liftbench.model.placement import ORIGIN, Placement, point

_MOST_CORNERS = 6


def is_round(piece: Piece) -> bool:
    return isinstance(piece, Member) and isinstance(piece.section, CircularHollow | RoundBar)


def cut_details(cut: Cut, scale: float) -> Iterator[SheetBlock]:
    """A plain length or rectangle has none: the cut list says all. `scale` is that of the weldment."""
    piece = replace(cut.pieces[0], placement=Placement(), drillings=())
    title, stock = f"{cut.number} {_short(cut.name)}", f"{len(cut.pieces)} off, {piece.stock}, {piece.material.name}"
    if isinstance(piece, Freeform):
        yield _solid(piece, title, stock)
    elif isinstance(piece, Plate):
        if not is_plain_rectangle(piece) and not (
            cut.pieces[0].drillings and as_circle(piece.outline) and not piece.holes
        ):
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
    """A pin has its flag on the left, pointing up."""
    pieces, title = entry.part.pieces, f"{entry.number} {_short(entry.name)}"
    stock = f"{len(entry.copies)} off, {pieces[0].material.name}, {entry.mass:.2f} kg each"
    across, along, up = Placement.about(ORIGIN, pieces[0].placement.axes[0]).axes
    flag = next((each for each in pieces if isinstance(each, Plate)), None)
    if flag:
        up, across = flag.placement.axes[0], point(np.cross(flag.placement.axes[0], flag.placement.axes[2]))
    elif pieces[0].drillings:
        up = point(-pieces[0].placement.turn(pieces[0].drillings[-1].axis))
        across = point(np.cross(along, up))
    return _turned(pieces, seen_from(across, up), title, stock, entry.machining)


def flag_detail(entries: Sequence[ListedItem]) -> SheetBlock:
    """Of pins whose flags are alike."""
    flag = next(each for each in entries[0].part.pieces if isinstance(each, Plate))
    count, sink = sum(len(each.copies) for each in entries), max(each.diameter for each in flag.drillings) - 1
    stock = f"{count} off, {flag.stock}, {flag.material.name}; countersink 90° for M{sink / 2:g}"
    title = f"Flag of {', '.join(str(each.number) for each in entries)}"
    return _plate(replace(flag, placement=Placement(), drillings=()), Placement(), title, stock, (105, 55))


def _short(name: str) -> str:
    return name if len(name) <= 36 else name[:35] + "…"


def detail_view(title: str, pieces: tuple[Piece, ...], axes: Placement, room: Flat, largest: float = 1.0) -> View:
    solids = tuple((piece, Placement()) for piece in pieces)
    size = np.ptp(axes.to_local(all_corners(solids))[:, :2], axis=0)
    scale = next((each for each in SCALES if each <= largest and np.all(size * each <= room)), SCALES[-1])
    return View.of(title, title, solids, axes, scale)


def captioned(view: View, title: str, *lines: str) -> SheetBlock:
    return SheetBlock((view.captioned(f"{title} ({scale_text(view.scale)})", *lines),))


def _bored(view: View, circles: list[Circle], xs: list[Flat], ys: list[Flat]) -> View:
    """With the circles' diameters, and the places of their centres and of further points."""
    centres = [(x, y) for x, y, _ in circles]
    view = replace(view, centre_lines=centre_marks(circles))
    view = BELOW.stacked(view, BELOW.from_datum(view, centres + xs))
    view = RIGHT.stacked(view, RIGHT.from_datum(view, centres + ys))
    diameters = []
    for alike in grouped(circles, lambda circle: round(circle[2], 3)):
        highest = ABOVE.diameter(view, max(alike, key=lambda circle: round(circle[1], 3)))
        diameters.append(replace(highest, prefix=f"{len(alike)}x Ø") if alike[1:] else highest)
    return ABOVE.stacked(view, diameters)


def _upright(placement: Placement) -> Placement:
    """A view square to a plate's own axes, and as near as can be to the way it is seen in its weldment."""
    ways = [*np.eye(3)[:2], *-np.eye(3)[:2]]
    up = max(ways, key=lambda way: float(placement.turn(way) @ (0, 0.1, 1)))
    return seen_from((0, 0, 1 if np.dot(placement.axes[2], (-0.01, -1, 0.1)) > 0 else -1), up)


def _plate(plate: Plate, axes: Placement, title: str, stock: str, room: Flat = (95, 95)) -> SheetBlock:
    large = float(np.ptp(corners(plate), axis=0).max()) > 450
    view = detail_view(title, (plate,), axes, (260, 150), 1 / 5) if large else detail_view(title, (plate,), axes, room)

    if as_circle(plate.outline) and not plate.holes:
        return captioned(BELOW.stacked(view, [BELOW.overall(view, "Ø")]), title, stock)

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
    return captioned(_bored(view, circles, *stops), title, stock, "; ".join(["profile to DXF", *rounding]))


def _solid(solid: Freeform, title: str, stock: str) -> SheetBlock:
    """Along its bores, and from the side at the same scale."""
    ways = {title: Placement(), f"{title} from the side": seen_from((0, 1, 0), (0, 0, -1))}
    scale = min(detail_view(name, (solid,), axes, (95, 95)).scale for name, axes in ways.items())
    main, side = (
        replace(detail_view(name, (solid,), axes, (95, 95), scale), hidden_lines=True) for name, axes in ways.items()
    )
    circles = [(scale * x, scale * y, scale * radius) for x, y, radius in filter(None, map(as_circle, solid.holes))]
    (main,) = captioned(_bored(main, circles, [], []), title, stock, "form to the solid in the model").views
    return SheetBlock((main, under(RIGHT.stacked(side, [RIGHT.overall(side)]), main.box)))


def _drilled(member: Member, title: str, stock: str, scale: float) -> SheetBlock:
    """Seen along its holes, which all go the same way."""
    axes = Placement(axes=member.holes[0].axes.axes)
    view = detail_view(title if axes.axes[1][2] else f"{title} from above", (member,), axes, (520, 120), scale)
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
    radii = ", ".join(dict.fromkeys(f"R{millimetres(radius)}" for hole in others for *_, radius in arcs(hole.outline)))
    single = [
        f"at {millimetres(hole.station)} in the {'near' if hole.side > 0 else 'far'} wall only"
        for hole in member.holes
        if isinstance(hole, CutOut) and hole.side
    ]
    view = replace(view, hidden_lines=bool(single))
    through = ["holes go right through"] * (len(single) < len(member.holes))
    note = f"{stock}; {', but '.join([*through, *filter(None, [' and '.join(single)])])}" + f"; corners {radii}" * bool(
        radii
    )
    return captioned(_bored(view, circles, edges, edges), view.name, note)


def _section(member: Member, title: str, number: int) -> SheetBlock:
    view = detail_view(f"{title} section", (replace(member, holes=()),), FROM_LEFT, (45, 45))
    if is_round(member):
        view = BELOW.stacked(view, [BELOW.overall(view, "Ø")])
    else:
        view = RIGHT.stacked(BELOW.stacked(view, [BELOW.overall(view)]), [RIGHT.overall(view)])
    return captioned(view, f"End of {number}", member.stock, *_bend_data(member))


def _bend_data(member: Member) -> list[str]:
    if not isinstance(member.section, BentPlate):
        return []
    strip = flat_pattern(member)
    bends = " and ".join(map(millimetres, strip.bends))
    return [
        f"strip {millimetres(strip.width)} wide, K {NEUTRAL_LAYER:g}; flat pattern to DXF",
        f"bend 90° up at {bends}, inside R{member.section.radius:g}",
    ]


def _turned(
    pieces: tuple[Piece, ...], axes: Placement, title: str, stock: str, machining: Machining = NO_MACHINING
) -> SheetBlock:
    """The pieces are round, and share an axis that lies across the view."""
    view = detail_view(title, pieces, axes, (200, 75) if machining.notes else (100, 60))
    outline, middle = view.outline, float(view.project(pieces[0].centroid)[1])
    steps: list[Flat] = []
    outer, bores = [], []
    for piece in (each for each in pieces if isinstance(each, Member)):
        points = view.project(corners(piece))
        steps += [BELOW.extreme(view, points, way) for way in (-1, 1)]
        outer.append(RIGHT.diameter(view, (steps[-1][0], middle, view.scale * piece.section.depth / 2)))
        if isinstance(piece.section, CircularHollow):
            bores.append(LEFT.diameter(view, (steps[-2][0], middle, view.scale * piece.section.bore / 2)))
    # Where each cross hole is, and how deep a grease way goes
    for hole in pieces[0].drillings:
        ends = view.project(pieces[0].placement.to_parent(hole.start + np.outer((0, hole.depth), hole.axis)))
        steps += [(float(ends[1, 0]), float(ends[:, 1].min()))] * (not hole.tapped)
    axis = ((outline.left - 2, middle), (outline.right + 2, middle))
    view = replace(view, hidden_lines=bool(bores or pieces[0].drillings), centre_lines=(axis,))
    view = BELOW.stacked(view, BELOW.from_datum(view, steps))
    fits = {round(size, 2): fit for size, fit in machining.fits}
    for side, found in ((RIGHT, outer), (LEFT, bores)):
        view = side.stacked(
            view, [replace(each, fit=fits.get(round(each.value, 2), "")) for each in side.distinct(found)]
        )
    return captioned(view, title, stock, *machining.notes)
