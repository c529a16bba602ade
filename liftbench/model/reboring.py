"""Gives one pin another diameter. Its bores, bushes, lugs, rollers and eyes follow."""

from __future__ import annotations

import math
from dataclasses import replace

from liftbench.catalog.sections import CircularHollow
from liftbench.errors import DesignError
from liftbench.model.joints import Pin, Seat, eye_diameter
from liftbench.model.machine import Machine
from liftbench.model.outline import as_circle, circle
from liftbench.model.part_edit import PartEdit, with_pin
from liftbench.model.pieces import CutOut, Member, Plate
from liftbench.model.placement import point
from liftbench.model.resizing import resize_member
from liftbench.model.solids import ON_FACE


def rebored(machine: Machine, pin: Pin, diameter: float) -> Machine:
    """A bush keeps its wall. A lug keeps its outline round a smaller pin, and its edge round a larger one."""
    for roller in (each for each in machine.rollers if each.pin.name == pin.name and each.diameter < diameter + 10):
        raise DesignError(
            f"the {roller.name} is {roller.diameter:g} mm, and takes a pin of {roller.diameter - 10:g} mm at most."
        )
    for seat in {(each.body, each.piece): each for each in pin.seats}.values():
        edit = PartEdit(machine, seat.body)
        piece = edit.pieces[seat.piece]
        if isinstance(piece, Member) and isinstance(piece.section, CircularHollow):
            resize_member(
                edit, piece, replace(piece.section, diameter=piece.section.diameter + diameter - pin.diameter)
            )
        else:
            drill(edit, pin, seat, diameter)
        machine = edit.finished()
    more = max(eye_diameter(diameter) - eye_diameter(pin.diameter), 0) / 2
    cylinders = (
        replace(each, eye_reach=each.eye_reach + more) if pin.name in (each.foot.name, each.head.name) else each
        for each in machine.cylinders
    )
    return with_pin(replace(machine, cylinders=tuple(cylinders)), replace(machine.pin(pin.name), diameter=diameter))


def drill(edit: PartEdit, pin: Pin, seat: Seat, diameter: float, *, widening: bool = True) -> None:
    """With `widening`, a plate grows round a larger hole."""
    piece, growth = edit.pieces[seat.piece], (diameter - pin.diameter) / 2
    x, y, _ = point(piece.placement.to_local(seat.point))
    if isinstance(piece, Plate):
        bores = [each for each in piece.holes if (found := as_circle(each)) and math.dist(found[:2], (x, y)) < ON_FACE]
        holes = tuple(circle(x, y, diameter / 2) if each in bores else each for each in piece.holes)
        outline = piece.outline.widened((x, y), growth) if growth > 0 and widening else piece.outline
        edit.pieces[piece.name] = replace(piece, holes=holes, outline=outline)
        lost = growth if outline == piece.outline else 0.0
    else:
        own = min(piece.holes, key=lambda hole: abs(hole.station - x))
        wider = CutOut(own.station, diameter, own.offset, upright=isinstance(own, CutOut) and own.upright)
        edit.pieces[piece.name] = replace(piece, holes=tuple(wider if each is own else each for each in piece.holes))
        lost = growth
    lugs = []
    for lug in edit.part.lugs:
        edges = tuple((name, edge - lost * (name == pin.name)) for name, edge in lug.edges)
        least = min((edge for _, edge in edges), default=lug.edge - lost)
        lugs.append(replace(lug, edge=least, edges=edges) if lug.piece == piece.name else lug)
    edit.part = replace(edit.part, lugs=tuple(lugs))
