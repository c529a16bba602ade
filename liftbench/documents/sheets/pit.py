"""The builder's sheet: the pit, the places of the feet, and what each puts on the floor."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from liftbench.documents.graphics import THICK, Box, Mark, Stroke, Text, frame, line
from liftbench.documents.pit import SHIMS, Pit
from liftbench.documents.poses import Product
from liftbench.documents.sheets.dimensioning import BELOW, LEFT, RIGHT, Side, centre_marks
from liftbench.documents.sheets.paper import Sheet, SheetBlock, fit_together, notes, pack, table
from liftbench.documents.sheets.views import FROM_ABOVE, FRONT, SCALES, View
from liftbench.errors import DesignError
from liftbench.model.outline import Flat
from liftbench.model.safety import PIT_CLEARANCE

_CONCRETE, _HATCH = 8.0, 3.0
"""mm on paper."""


def pit_sheets(product: Product) -> list[Sheet]:
    if not (pit := product.pit):
        return []
    for scale in (each for each in SCALES if each * pit.length < 400 and each * (pit.width + pit.depth) < 290):
        blocks = [_section(product, pit, scale), _plan(product, pit, scale), *_loads(pit), _notes(product, pit)]
        if fit_together(blocks):
            return [
                replace(each, title="Pit and floor loads", drawing="PIT", material="Concrete") for each in pack(blocks)
            ]
    raise DesignError("The pit's drawing fits on no sheet.")


def _section(product: Product, pit: Pit, scale: float) -> SheetBlock:
    view = View.of("stowed in its pit", product.stowed.name, product.stowed.solids, FRONT, scale)
    inside = Box(
        scale * pit.corner[0], -scale * SHIMS, scale * (pit.corner[0] + pit.length), scale * (pit.depth - SHIMS)
    )
    left, bottom, right, top = inside
    outside = Box(left - _CONCRETE, bottom - _CONCRETE, right + _CONCRETE, top)
    walls = (
        (outside.left - 6, top),
        (left, top),
        (left, bottom),
        (right, bottom),
        (right, top),
        (outside.right + 6, top),
    )
    marks = [Stroke(walls, THICK), *_hatching(outside, inside)]
    marks += _dimensions(view, outside, BELOW, [((left, bottom), (right, bottom))])
    marks += _dimensions(view, outside._replace(right=outside.right + 6), RIGHT, [((right, bottom), (right, top))])
    marks.append(Text((inside.centre[0], top + 6), "Section, with the table closed", 3.8, "middle", bold=True))
    return SheetBlock((view,), tuple(marks))


def _plan(product: Product, pit: Pit, scale: float) -> SheetBlock:
    base = product.machine.bodies[0]
    placement = product.machine.positions[0].placements[base.name]
    view = View.of(
        "base in its pit", "base in its pit", tuple((each, placement) for each in base.part.pieces), FROM_ABOVE, scale
    )
    corner = scale * np.array(pit.corner)
    inside = Box(*corner, *(corner + scale * np.array((pit.length, pit.width))))
    feet = [(float(x), float(y)) for x, y in corner + scale * np.array([each.place for each in pit.feet])]
    holes = corner + scale * np.array([place for each in pit.feet for place in each.anchors])
    anchors = [(float(x), float(y), 1.0) for x, y in holes]
    marks: list[Mark] = [frame(inside, THICK), *(line(*ends) for ends in centre_marks(anchors))]
    for number, (x, y) in enumerate(feet, start=1):
        inwards = 1 if y < inside.centre[1] else -1
        marks.append(Text((x + 3, y + inwards * (50 * scale + 4) - 1.2), f"F{number}", align="middle", bold=True))
    origin, near = (inside.left, inside.bottom), [each for each in feet if each[1] < inside.centre[1]]
    marks += _dimensions(view, inside, BELOW, [(origin, each) for each in (*near, (inside.right, inside.bottom))])
    lanes = {round(y, 3): (x, y) for x, y in sorted(feet, reverse=True)}
    marks += _dimensions(view, inside, LEFT, [(origin, each) for each in (*lanes.values(), (inside.left, inside.top))])
    marks.append(Text((inside.centre[0], inside.top + 6), "Plan, with the base alone", 3.8, "middle", bold=True))
    return SheetBlock((view,), tuple(marks))


def _dimensions(view: View, round_: Box, side: Side, spans: Sequence[tuple[Flat, Flat]]) -> list[Mark]:
    """Beyond a box that is larger than the view's solids."""
    wanted = [replace(side.between(view, *each), decimals=0) for each in spans]
    return [mark for each in side.stacked(replace(view, outline=round_), wanted).dimensions for mark in each.marks()]


def _hatching(outside: Box, inside: Box) -> Iterator[Mark]:
    """Of the two walls and the slab."""
    parts = (
        outside._replace(right=inside.left),
        Box(inside.left, outside.bottom, inside.right, inside.bottom),
        outside._replace(left=inside.right),
    )
    for box in parts:
        for shift in np.arange(np.ceil((box.left - box.top) / _HATCH), (box.right - box.bottom) / _HATCH) * _HATCH:
            start, end = max(box.left, box.bottom + shift), min(box.right, box.top + shift)
            yield line((start, start - shift), (end, end - shift), colour="#777777")


def _loads(pit: Pit) -> list[SheetBlock]:
    def kilonewtons(force: float) -> str:
        return f"{np.ceil(max(force, 0) / 100 - 1e-6) / 10 + 0.0:.1f}"

    rows = [
        (
            f"F{number}",
            *(f"{size:.0f}" for size in each.place),
            each.pad,
            str(len(each.anchors) or "-"),
            *map(kilonewtons, (each.push, each.pull, each.shear)),
        )
        for number, each in enumerate(pit.feet, start=1)
    ]
    rows.append(
        (
            "All",
            "",
            "",
            "",
            str(sum(len(each.anchors) for each in pit.feet)),
            kilonewtons(pit.push),
            "",
            kilonewtons(pit.shear),
        )
    )
    header = ("Foot", "x", "y", "Pad", "Anchors", "Down, kN", "Up, kN", "Sideways, kN")
    return table("Greatest loads on the floor", header, rows, (1, 2, 4, 5, 6, 7))


def _notes(product: Product, pit: Pit) -> SheetBlock:
    eyes, anchor = product.machine.safety.eyes, next(each.bolting for each in product.machine.supports if each.bolting)
    lines = [
        f"The pit leaves {PIT_CLEARANCE:g} all round the deck, and {SHIMS:g} under the feet for shims.",
        "Make it to +5/0, square, with upright walls and a steel angle on its edges.",
        "x and y are from the plan's lower left corner.",
        "The loads include the dynamic factor, the test load and a stall, but no safety factor for concrete.",
        "Each is the greatest of its own, so they do not all act at once.",
        f"Anchors are M{anchor.bolt.diameter:g}, set {anchor.engaged:g} deep. Drill for them through the pads.",
        "Shim or grout every pad, so that all bear and the deck is flush with the floor.",
        "Lay a Ø60 duct for the hoses and the cable from the left end to the power unit. Drain the pit.",
    ]
    if eyes:
        lines += [
            f"The table weighs {product.mass:.0f} kg. Lower it in closed, with slings within 45° of upright.",
            f"Screw the {len(eyes)} eye bolts M{eyes[0].size:g} through the deck into the base for that.",
            "Take them out before the deck is raised.",
        ]
    return notes(lines)
