"""A designer's own solids: added to a part, or in the place of one of its pieces or of all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.errors import DesignError
from liftbench.model.clipping import moved
from liftbench.model.extents import corners
from liftbench.model.features.adding import metal_of, stand_of
from liftbench.model.features.faces import piece_named
from liftbench.model.features.holding import borne_places, duty_of, refuse_lost_bearing, relugged, reseated
from liftbench.model.features.joining import fillets_between, neighbours, refuse_collisions, still_lies_on, welded_in
from liftbench.model.features.kinds import ALL_WELDS, AND, AS_THE_PIECE, WHOLE_PART, OwnSolids
from liftbench.model.features.packing import unpack
from liftbench.model.machine import Machine
from liftbench.model.outline import as_circle, outer_profile
from liftbench.model.part_edit import PartEdit
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Freeform, Hole, Member, Piece, Plate
from liftbench.model.placement import Placement, point
from liftbench.model.solids import ON_FACE, distances, edges
from liftbench.model.spines import ArmSpine
from liftbench.model.weldment import is_stocky
from liftbench.model.welds import Weld

_SAME_PIECE = 0.3
"""The share of their boxes that a solid and a piece must have in common, for the one to take the other's name."""
_SLENDER = 6.0


class Attached(NamedTuple):
    machine: Machine
    proposed: tuple[Weld, ...]
    """All the welds that it could have."""
    doubts: tuple[str, ...]


def attached(machine: Machine, body: str, name: str, solids: OwnSolids) -> Attached:
    part = machine.part_of(body)
    old, new = _pieces(machine, body, name, solids)
    gone = [each for each in old if each.name not in new]
    changed = [each for each in new.values() if each not in old]
    for each in old:
        _refuse_lost_duty(machine, body, each, new.get(each.name))
    edit, names = PartEdit(machine, body), {each.name for each in (*gone, *changed)}
    edit.pieces = {key: each for key, each in (edit.pieces | new).items() if key in new or key not in names}
    for key, seat in edit.seats.items():
        if seat.piece in names:
            edit.seats[key] = reseated(machine.pin(key[0]), seat, part.piece(seat.piece), changed or list(new.values()))
    kept = [each for each in part.welds if _outlasts(each, part, edit, names)]
    lugs = [each for each in part.lugs if each.piece not in names]
    for each in changed:
        seats = [(machine.pin(pin), seat) for (pin, _), seat in edit.seats.items() if seat.piece == each.name]
        lugs += filter(None, [relugged(part, next((one for one in old if one.name == each.name), None), each, seats)])
    panels = [
        replace(each, thickness=new[each.piece].thickness) if each.piece in new else each for each in part.sheet_panels
    ]
    bare = replace(
        part,
        pieces=tuple(edit.pieces.values()),
        welds=tuple(kept),
        lugs=tuple(lugs),
        sheet_panels=tuple(panels),
        spines=tuple(each for each in part.spines if each.name not in names),
        doublers=tuple(each for each in part.doublers if not any(own.startswith(each.member) for own in names)),
        stiffeners=tuple(each for each in part.stiffeners if not names & set(each)),
    )
    for each in changed:
        refuse_collisions(bare, each)
    found = _fillets(bare, changed, solids)
    proposed = (*(each for each in kept if {each.branch, each.base} & names), *found)
    unwanted = solids.unwelded.split(AND)
    bare = replace(bare, welds=tuple(each for each in kept if each.name not in unwanted))
    pinned = {seat.piece for seat in edit.seats.values()}
    edit.part = welded_in(bare, changed, [each for each in found if each.name not in unwanted], pinned)
    edit.welds = {each.name: each for each in edit.part.welds}
    result = edit.finished()
    for beam in (each for each in part.beams if each.name in new):
        if beam.name not in {each.name for each in result.part_of(body).beams} and _known_as_beam(machine, body, beam):
            raise DesignError(f"the analysis needs the {beam.name} as a beam: a tube, or a plain arm of plate.")
    doubts = [*_unconfirmed(solids, proposed), *(_slender(each) for each in changed if _is_slender(each))]
    return Attached(result, proposed, tuple(doubts))


def _pieces(machine: Machine, body: str, name: str, solids: OwnSolids) -> tuple[list[Piece], dict[str, Piece]]:
    """Those that are replaced, and the new ones by name. Each has that of the piece whose place it takes."""
    part = machine.part_of(body)
    old = (
        list(part.pieces)
        if solids.replaces == WHOLE_PART
        else [piece_named(part, body, solids.replaces)]
        if solids.replaces
        else []
    )
    host, axes = max(old or part.pieces, key=lambda each: each.mass), Placement()
    if solids.piece:
        host, face = stand_of(machine, body, solids)
        axes = face.axes
    drawn = [replace(each, placement=axes @ each.placement) for each in unpack(solids.shapes, metal_of(solids, host))]
    heirs: dict[int, Piece] = {}
    shared = [(_overlap(each, other), number, other) for (number, each), other in product(enumerate(drawn), old)]
    for share, number, other in sorted(shared, key=lambda each: -each[0]):
        if number not in heirs and other not in heirs.values() and (share > _SAME_PIECE or len(old) == 1):
            heirs[number] = other
    taken, new = {each.name for each in (*part.pieces, *part.spines)}, {}
    for number, each in enumerate(drawn):
        if number in heirs:
            piece = _in_place_of(heirs[number], replace(each, material=metal_of(solids, heirs[number])), solids)
        elif (own := name + f" {number + 1}" * (len(drawn) > 1)) in taken:
            raise DesignError(f"the {body} has a piece of the same name. Rename it.")
        else:
            piece = _fresh(replace(each, name=own))
        new[piece.name] = piece if piece in old else replace(piece, material=_ruled(piece))
    return old, {
        key: each if each in old else _with_filled_holes(each, [*new.values(), *part.pieces])
        for key, each in new.items()
    }


def _overlap(one: Piece, other: Piece) -> float:
    lows, highs = np.array([np.sort(corners(each), axis=0)[[0, -1]] for each in (one, other)]).swapaxes(0, 1)
    shared = np.maximum(highs.min(axis=0) - lows.max(axis=0), 0).prod()
    return float(shared / ((highs - lows).prod(axis=1).sum() - shared))


def _fresh(piece: Piece) -> Piece:
    if isinstance(piece, Member):
        return replace(piece, beam=piece.length > 3 * piece.section.depth)
    return replace(piece, solid=piece.solid or is_stocky(piece.outline, piece.thickness))


def _in_place_of(old: Piece, new: Piece, solids: OwnSolids) -> Piece:
    """The loads know a plate by its axes, and the checks know a channel or an angle by more than its shape tells."""
    new = replace(new, name=old.name)
    if (
        type(new) is Plate
        and type(old) is Plate
        and abs(np.dot(new.placement.axes[2], old.placement.axes[2])) > 1 - 1e-9
    ):
        axes = replace(old.placement, origin=old.placement.at(0, 0, round(old.placement.to_local(new.centroid)[2], 4)))
        outline, *holes = (moved(each, new.placement, axes) for each in (new.outline, *new.holes))
        solid = old.solid or is_stocky(outline, new.thickness)
        return replace(new, placement=axes, outline=outline, holes=tuple(holes), solid=solid)
    if _is_same_shape(old, new):
        return old if solids.material == AS_THE_PIECE else replace(old, material=new.material)
    if isinstance(new, Member) and isinstance(old, Member):
        return replace(new, beam=old.beam, buckling_lengths=old.buckling_lengths)
    return _fresh(new)


def _is_same_shape(one: Piece, other: Piece) -> bool:
    volumes = [each.mass / each.material.density for each in (one, other)]
    return abs(volumes[0] / volumes[1] - 1) < 0.01 and all(
        np.abs(distances(second, np.concatenate([each.points for each in edges(first, sharp=False)]), False, 1.0)).max()
        < ON_FACE
        for first, second in ((one, other), (other, one))
    )


def _ruled(piece: Piece) -> Material:
    """A solid's strength goes by its thickest section, which may be three times its mean wall."""
    metal = piece.material
    ruling = min(3 * piece.thickness, piece.span) if isinstance(piece, Freeform) else piece.thickness
    row = (metal.thickest, metal.yield_strength(ruling), metal.ultimate_strength(ruling))
    return replace(metal, strengths=(row,)) if isinstance(piece, Freeform) else metal


def _with_filled_holes(piece: Piece, others: Sequence[Piece]) -> Piece:
    """A hole that holds a bush takes nothing from its beam."""
    if not isinstance(piece, Member):
        return piece

    def own(hole: Hole) -> Hole:
        if isinstance(hole, CutOut) and hole.is_round and hole.is_through and not hole.upright:
            for bush in (
                each for each in others if isinstance(each, Member) and as_circle(outer_profile(each.section))
            ):
                x, y, _ = (piece.placement @ hole.axes).to_local(bush.centroid)
                if max(abs(x), abs(y), abs(bush.section.depth - hole.diameter)) < ON_FACE:
                    return Hole(hole.station, hole.diameter, hole.offset)
        return hole

    return replace(piece, holes=tuple(map(own, piece.holes)))


def _refuse_lost_duty(machine: Machine, body: str, old: Piece, new: Piece | None) -> None:
    if new is not None and replace(new, material=old.material) == old:
        return
    duty, part = duty_of(machine, body, old.name), machine.part_of(body)
    if duty == "track" or (duty and not (type(new) is Plate and new.placement.axes == old.placement.axes)):
        raise DesignError(f"the {old.name} is a {duty}, which must keep its form. Change it by its parameters.")
    for box in (each for each in part.spines if old.name in each.plates and not isinstance(each, ArmSpine)):
        raise DesignError(
            f"the {old.name} is a wall of the {box.name}, which the frame takes as one section. Cut it, or add to it."
        )
    if new is not None:
        refuse_lost_bearing(machine, body, old, new)
    elif len(borne_places(machine, body, old.name)) or _known_as_beam(machine, body, old):
        raise DesignError(
            f"no solid takes the place of the {old.name}, which carries a load, a stop, a foot or a fitting."
        )


def _known_as_beam(machine: Machine, body: str, piece: Piece) -> bool:
    """The loads on a platform name its rails and its bearers."""
    carries = bool(machine.part_of(body).sheet_panels) and not machine.part_of(body).spines
    measured = any(
        (spot.body, spot.piece) == (body, piece.name) for each in machine.deflection_limits for spot, _ in each.spots
    )
    return (
        isinstance(piece, Member)
        and piece.beam
        and (carries or measured or bool(machine.platform and machine.platform.body == body))
    )


def _outlasts(weld: Weld, part: Part, edit: PartEdit, changed: set[str]) -> bool:
    own = [name for name in (weld.branch, weld.base) if name in changed]
    if not all(name in edit.pieces and still_lies_on(weld, part.piece(name), edit.pieces[name]) for name in own):
        return False
    # A bevel is as deep as its wall was
    walls = [(part.piece(name).thickness, edit.pieces[name].thickness) for name in own]
    return all(weld.throat <= max(new, min(old, weld.throat) * (old == new), 3.0) for old, new in walls) and not (
        weld.penetration and any(abs(old - new) > 0.01 for old, new in walls)
    )


def _fillets(part: Part, pieces: Sequence[Piece], solids: OwnSolids) -> list[Weld]:
    """Between each and whatever it touches, unless the two are welded already."""
    tried, found = {frozenset((each.branch, each.base)) for each in part.welds}, []
    for piece in sorted(pieces, key=lambda each: each.mass):
        for other in neighbours(part.pieces, piece):
            if (pair := frozenset((piece.name, other.name))) not in tried:
                tried.add(pair)
                found.append(fillets_between(part, piece, other, solids))
    return list(filter(None, found))


def _unconfirmed(solids: OwnSolids, proposed: Sequence[Weld]) -> list[str]:
    answered = {*solids.welded.split(AND), *solids.unwelded.split(AND)}
    waiting = [each.name for each in proposed if each.name not in answered and solids.welded != ALL_WELDS]
    text = f"it is analysed with welds that you have yet to confirm: {', '.join(waiting)}. Use Attach solid."
    return [text] * bool(waiting)


def _is_slender(piece: Piece) -> bool:
    if not isinstance(piece, Freeform):
        return False
    least, _, greatest = sorted(point((*np.ptp(piece.outline.polygon(), axis=0), piece.span)))
    return greatest > _SLENDER * least and greatest > 30 * piece.thickness


def _slender(piece: Piece) -> str:
    return (
        f"the {piece.name} is long and thin, and the frame takes it as a block, so its buckling is not known. "
        "Draw it as tubes and plates, each a solid of its own."
    )
