"""Holes and openings in plates and members."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.catalog.sections import Channel, RoundBar
from liftbench.errors import DesignError
from liftbench.model.clipping import moved, rim_points, without
from liftbench.model.features.adding import stand_of
from liftbench.model.features.faces import Face
from liftbench.model.features.holding import duty_of, refuse_lost_bearing, relugged, reseated
from liftbench.model.features.joining import still_lies_on
from liftbench.model.features.kinds import DOUBLERS, NEAR_WALL, DrawnOpening, Removal, RoundHole, read_outlines
from liftbench.model.machine import Machine
from liftbench.model.net_section import cut_outs
from liftbench.model.outline import Outline, circle, wall_points
from liftbench.model.part_edit import PartEdit
from liftbench.model.pieces import CutOut, Freeform, Hole, Member, Piece, Plate, opening
from liftbench.model.safety import GATE
from liftbench.model.solids import ON_FACE
from liftbench.model.spines import ArmSpine

_FLOOR_GAP = 15.0
_LIGAMENT = 1.0
"""mm. With less metal than this beside it, a hole could not be meshed."""


def with_cut(machine: Machine, body: str, name: str, cut: Removal) -> Machine:
    piece, face = stand_of(machine, body, cut)
    edit, near = PartEdit(machine, body), cut.depth == NEAR_WALL
    for outline in _outlines(cut):
        layers = _doublers_over(edit, piece, face, outline, near) if cut.also_cuts == DOUBLERS else []
        for old in (edit.pieces[piece.name], *layers):
            edit.pieces[old.name] = new = _cut(old, outline, face, near)
            _refuse_harm(edit, old, new)
        # The frame knows a box by its spine
        spines = (
            replace(each, holes=(*each.holes, _opening(each, outline, face, True)))
            if piece.name in each.plates and not isinstance(each, ArmSpine)
            else each
            for each in edit.part.spines
        )
        edit.part = replace(edit.part, spines=tuple(spines))
    for old in (each for each in edit.part.pieces if edit.pieces[each.name] is not each):
        _keep_bores(edit, old)
    changed = edit.finished()
    if len(changed.part_of(body).spines) < len(edit.part.spines):
        raise DesignError(f"it leaves too little of the {piece.name} for the frame to take that as a beam.")
    return changed


def _keep_bores(edit: PartEdit, old: Piece) -> None:
    seats = [(edit.machine.pin(pin), seat) for (pin, _), seat in edit.seats.items() if seat.piece == old.name]
    for pin, seat in seats:
        if reseated(pin, seat, old, [edit.pieces[old.name]]) != seat:
            raise DesignError(f"it cuts into the bore for the {pin.name}.")
    if lug := relugged(edit.part, old, edit.pieces[old.name], seats):
        edit.part = replace(edit.part, lugs=tuple(lug if each.piece == lug.piece else each for each in edit.part.lugs))


def floor_gaps(machine: Machine, body: str, cut: Removal) -> tuple[str, ...]:
    """A doubt, if it opens a floor on which persons stand."""
    piece = stand_of(machine, body, cut)[0]
    wide = any(np.ptp(each.polygon(), axis=0).min() >= _FLOOR_GAP for each in _outlines(cut))
    if wide and duty_of(machine, body, piece.name) == "sheet" and any(each.name == GATE for each in machine.fittings):
        return (f"a ball of {_FLOOR_GAP:g} mm must not pass through a work platform's floor, and no cover is known.",)
    return ()


def _outlines(cut: Removal) -> tuple[Outline, ...]:
    assert isinstance(cut, RoundHole | DrawnOpening)
    return (circle(cut.x, cut.y, cut.diameter / 2),) if isinstance(cut, RoundHole) else read_outlines(cut.outline)


def _doublers_over(edit: PartEdit, piece: Piece, face: Face, outline: Outline, near: bool) -> list[Piece]:
    """The plates that are welded flat onto a piece, where the hole is."""
    found: list[Piece] = []
    for _, other in edit.welds_on(piece.name):
        if type(other) is Plate and abs(np.dot(other.placement.axes[2], face.axes.axes[2])) > 0.9999:
            within = other.outline.distances(rim_points(moved(outline, face.axes, other.placement))).min() < 0
            found += [other] * bool(within and (face.axes.to_local(other.centroid)[2] > 0 or not near))
    return found


def _cut(piece: Piece, outline: Outline, face: Face, near: bool) -> Piece:
    if isinstance(piece, Freeform) or (isinstance(piece, Member) and isinstance(piece.section, RoundBar)):
        raise DesignError(
            f"the {piece.name} is neither plate nor a section with walls. Replace it by a solid that has the hole."
        )
    if isinstance(piece, Member):
        return _cut_member(piece, _opening(piece, outline, face, near))
    if abs(np.dot(face.axes.axes[2], piece.placement.axes[2])) < 0.9999:
        raise DesignError(f"it must go square through the {piece.name}. Put it on that plate's broad face.")
    hole = moved(outline, face.axes, piece.placement)
    rim = rim_points(hole)
    for other in piece.holes:
        if min(other.distances(rim).min(), hole.distances(other.polygon()).min()) < _LIGAMENT:
            raise DesignError(f"it runs into another hole in the {piece.name}.")
    inside = -piece.outline.distances(rim)
    if inside.min() > _LIGAMENT:
        return replace(piece, holes=(*piece.holes, hole))
    if inside.max() < ON_FACE or inside.min() > ON_FACE / 10:
        raise DesignError(f"it misses the {piece.name}, or only touches its edge.")
    if len(left := without(piece.outline, hole)) != 1:
        raise DesignError(f"it cuts the {piece.name} in two.")
    return replace(piece, outline=left[0])


def _opening(member: Member, outline: Outline, face: Face, near: bool) -> CutOut:
    _, y, z = member.placement.rows[:3] @ face.axes.axes[2]
    if max(abs(y), abs(z)) < 0.9999:
        raise DesignError(f"it must go square through the width or the depth of the {member.name}.")
    upright = bool(abs(z) > abs(y))
    axes = member.placement @ CutOut(0.0, 1.0, upright=upright).axes
    return opening(
        moved(outline, face.axes, axes), upright, round(float(np.dot(axes.axes[2], face.axes.axes[2]))) * near
    )


def _cut_member(member: Member, hole: CutOut) -> Member:
    for other in (each for each in member.holes if _meet(each, hole)):
        raise DesignError(f"it runs into the hole at {other.station:.0f} mm in the {member.name}.")
    cut, (places, areas) = replace(member, holes=(*member.holes, hole)), wall_points(member.section)
    stations = hole.station + np.linspace(-0.5, 0.5, 41)[1:-1] * hole.sides[0]
    stations = stations[(stations > 0) & (stations < member.length)]
    if not hole.takes(stations, places).any():
        raise DesignError(f"it misses the {member.name}.")
    near = (each for each in cut_outs(cut) if abs(each.station - hole.station) <= (each.sides[0] + hole.sides[0]) / 2)
    kept = ~np.any([each.takes(stations, places) for each in near], axis=0)
    if (kept @ areas).min() < 0.01 * areas.sum():
        raise DesignError(f"it cuts right across the {member.name}.")
    return cut


def _meet(one: Hole, other: CutOut) -> bool:
    if one.axes.axes != other.axes.axes or (isinstance(one, CutOut) and one.side * other.side < 0):
        return False
    pairs = ((one.drawn, other.drawn), (other.drawn, one.drawn))
    near = abs(one.station - other.station) < (one.sides[0] + other.sides[0]) / 2 + _LIGAMENT
    return near and any(first.distances(rim_points(second)).min() < _LIGAMENT for first, second in pairs)


def _refuse_harm(edit: PartEdit, old: Piece, new: Piece) -> None:
    for weld, _ in edit.welds_on(old.name):
        if not still_lies_on(weld, old, new):
            raise DesignError(f"it cuts into the weld {weld.name}. Move it clear of that.")
    refuse_lost_bearing(edit.machine, edit.body, old, new)
    if duty_of(edit.machine, edit.body, old.name) == "track":
        hole, section = (new.holes[-1], new.section) if isinstance(new, Member) else (None, None)
        in_web = isinstance(section, Channel) and isinstance(hole, CutOut) and not hole.upright
        if not (in_web and abs(hole.offset) + hole.sides[1] / 2 < section.opening / 2):  # type: ignore[union-attr]
            raise DesignError(f"it cuts into a face of the {old.name} on which a roller or a pad runs.")
