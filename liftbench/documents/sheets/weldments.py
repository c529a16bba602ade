"""The sheets of a fabricated part: its views, cut list, welds, and the details of its pieces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.documents.items import Cut, ListedItem, grouped
from liftbench.documents.machining import BORING_ALLOWANCE, PinBore
from liftbench.documents.sheets.callouts import CalloutRow, Sight, add_to_best_row, with_rows
from liftbench.documents.sheets.details import cut_details, is_round
from liftbench.documents.sheets.dimensioning import ABOVE, BELOW, RIGHT, centre_marks
from liftbench.documents.sheets.holes import hole_table, pattern_details
from liftbench.documents.sheets.locating import circles_in, is_symmetrical, locating_dimensions, places_table
from liftbench.documents.sheets.paper import Sheet, SheetBlock, beside, fit_together, notes, pack, table, under
from liftbench.documents.sheets.views import (
    FROM_ABOVE,
    FROM_BELOW,
    FROM_LEFT,
    FRONT,
    SCALES,
    Balloon,
    View,
)
from liftbench.documents.sheets.welding import WeldMark, weld_list, weld_marks
from liftbench.errors import DesignError
from liftbench.model.extents import all_corners, blank, millimetres
from liftbench.model.pieces import Freeform, Plate
from liftbench.model.placement import Placement


def weldment_sheets(entry: ListedItem) -> list[Sheet]:
    """At the largest scale that leaves room for the cut list beside the views."""
    solids = tuple((piece, Placement()) for piece in entry.part.pieces)
    front = Sight(solids, FRONT)
    plan = max((Sight(solids, axes) for axes in (FROM_ABOVE, FROM_BELOW)), key=lambda sight: len(sight.seen))
    marks, cut_list = weld_marks(entry), _cut_list(entry)
    length, width, height = np.ptp(all_corners(solids), axis=0)
    for scale in (each for each in SCALES if each <= 1 and each * length < 530 and each * (width + height) < 320):
        views, located = _views(entry, marks, front, plan, scale)
        end = View.of(f"{entry.name} end", entry.name, solids, FROM_LEFT, scale).moved(views[0].origin)
        for main in ([SheetBlock((*views, beside(end, views[0].box)))], [SheetBlock(views), _loose(end)]):
            if not fit_together([*main, cut_list[0]]):
                continue
            tables = [
                *weld_list(marks),
                *_bore_list(entry),
                *(holes := hole_table(entry)),
                _notes(entry, located and not holes),
                *([] if located else places_table(entry)),
            ]
            details = [block for cut in entry.cuts for block in cut_details(cut, scale)]
            details += pattern_details(entry)
            details.sort(key=lambda block: -block.box.width * block.box.height)
            if sheets := pack([*main, *cut_list, *tables, *details]):
                fields = {"material": entry.materials, "mass": f"{entry.mass:.1f} kg", "drawing": f"{entry.number:02}"}
                return [
                    Sheet(each.paper, each.blocks, entry.name, **fields, quantity=str(len(entry.copies)))
                    for each in sheets
                ]
    raise DesignError(f"The drawing of {entry.name} fits on no sheet.")


def _loose(end: View) -> SheetBlock:
    return SheetBlock((end.captioned("From the left"),))


def _views(
    entry: ListedItem, marks: list[WeldMark], front_sight: Sight, plan_sight: Sight, scale: float
) -> tuple[tuple[View, View], bool]:
    """The front view and the plan, and whether their dimensions locate every piece."""
    part, solids = entry.part, tuple((piece, Placement()) for piece in entry.part.pieces)
    front, plan = (
        View.of(f"{entry.name} {name}", entry.name, solids, sight.axes, scale)
        for name, sight in (("front", front_sight), ("plan", plan_sight))
    )
    front, plan = (
        replace(view, hidden_lines=True, centre_lines=centre_marks(circles_in(part, view))) for view in (front, plan)
    )
    (xs, all_x), (zs, all_z) = (locating_dimensions(part, front, side) for side in (BELOW, RIGHT))
    ys, all_y = locating_dimensions(part, plan, RIGHT)
    front, plan = RIGHT.stacked(BELOW.stacked(front, xs), zs), RIGHT.stacked(plan, ys)
    if is_symmetrical(part):
        box = plan.outline
        axis = ((box.left - 3, box.centre[1]), (box.right + 3, box.centre[1]))
        plan = replace(plan, centre_lines=(*plan.centre_lines, axis))

    rows = [
        (CalloutRow(front, ABOVE, []), front_sight),
        (CalloutRow(plan, ABOVE, []), plan_sight),
        (CalloutRow(plan, BELOW, []), plan_sight),
    ]
    for mark in marks:
        # A leader that came from above would cross the symbol's own text
        roots = mark.roots
        choices = [(row, roots[sight.sees(roots)]) for row, sight in rows[:2]]
        seen = any(len(targets) for _, targets in choices)
        add_to_best_row(mark.symbol, choices if seen else [(row, roots) for row, _ in rows[:2]])
    for cut in entry.cuts:
        indices = [part.pieces.index(piece) for piece in cut.pieces]
        choices = [(row, sight.targets(indices)) for row, sight in rows]
        seen = any(len(targets) for _, targets in choices)
        hidden = np.array([piece.centroid for piece in cut.pieces])
        add_to_best_row(Balloon(str(cut.number)), choices if seen else [(row, hidden) for row, _ in rows])
    front, plan = (with_rows(view, [row for row, _ in rows]) for view in (front, plan))
    located = all_x and all_y and all_z
    if plan_sight.axes == FROM_BELOW:
        # In first-angle projection it stands above the front view
        plan = plan.captioned("From below")
        return (under(front, plan.box), plan), located
    return (front, under(plan, front.box)), located


def _cut_list(entry: ListedItem) -> list[SheetBlock]:
    def row(cut: Cut) -> tuple[str, ...]:
        piece = cut.pieces[0]
        size = " x ".join(map(millimetres, blank(piece) if isinstance(piece, Plate) else [piece.length]))
        size += f" x {millimetres(piece.span)}" if isinstance(piece, Freeform) else ""
        count = str(len(cut.pieces))
        return str(cut.number), count, cut.name, piece.stock, size, piece.material.name, f"{piece.mass:.2f}"

    header = ("Item", "Qty", "Name", "Stock", "Cut size", "Material", "kg each")
    return table("Cut list, for one", header, [row(cut) for cut in entry.cuts], (0, 1, 4, 6))


def _bore_list(entry: ListedItem) -> list[SheetBlock]:
    numbers = {piece.name: str(cut.number) for cut in entry.cuts for piece in cut.pieces}

    def cells(bore: PinBore) -> tuple[str, ...]:
        items = ", ".join(dict.fromkeys(numbers[each] for each in bore.pieces))
        return items, bore.size, "plain bearings" if bore.lined else "the pin itself"

    rows = [(str(len(alike)), *cells(alike[0])) for alike in grouped(entry.machining.bores, cells)]
    return table("Bores, after welding", ("Pins", "Items", "Finished", "For"), rows, (0,))


def _notes(entry: ListedItem, located: bool) -> SheetBlock:
    lines = ["Ends are cut square. Remove burrs."]
    lines += ["Weld symbols to ISO 2553, system A; a is the throat."] * bool(entry.part.welds)
    lines += ["A symbol stands for every joint listed under its number."] * bool(entry.part.welds)
    lines += entry.machining.notes
    lines += _boring_notes(entry)
    but = ", but for its bolt holes" * any(piece.drillings for piece in entry.part.pieces)
    lines += [f"The plan is symmetrical about its centre line{but}."] * is_symmetrical(entry.part)
    if not located:
        lines += [
            f"Places are from the dimensions' datums{'; y is from the centre line' * is_symmetrical(entry.part)}.",
            "In the front view x is to the right, z up and y inwards.",
        ]
    return notes(lines)


def _boring_notes(entry: ListedItem) -> Iterator[str]:
    bored = {name for bore in entry.machining.bores for name in bore.pieces}
    if not bored:
        return
    bosses = [str(cut.number) for cut in entry.cuts if cut.pieces[0].name in bored and is_round(cut.pieces[0])]
    if bosses:
        yield f"Turn {', '.join(bosses)} from bar or hollow bar. The cut list has the finished size."
    yield f"Bores are drawn finished. Cut them {BORING_ALLOWANCE:g} smaller, as the DXF files do."
    yield "After welding, machine the bores of each pin in one setting, to Ra 1.6."
    yield "Keep them in line within Ø0.05, and square to the part within 0.5 in 1000."
    yield "Face bosses to their length +0/-0.2, and lugs to their gap +0.2/0."
