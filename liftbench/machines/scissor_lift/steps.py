"""The steps at the rear of the chassis, by which the closed platform is boarded."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.machines.components.ladder import Ladder
from liftbench.machines.components.stack_layout import WORKING_GAP
from liftbench.machines.components.weldment import SIDES, outwards
from liftbench.machines.scissor_lift.design import CHASSIS, ScissorLift
from liftbench.model.joints import Fitting, Spot
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import X, Z, point

_NAME = "boarding steps"
_TUBE = "SHS 30x30x2"
_WIDTH, _LOWEST, _GREATEST_PITCH = 400.0, 350.0, 300.0


def boarding_steps(design: ScissorLift, ladder: Ladder, ground: float) -> Fitting:
    """They stand behind all else, on two brackets from the rearmost cross beam, and end level with the deck's frame."""
    layout, tube = ladder.layout, find_section(_TUBE)
    beams = (piece for piece in ladder.weldment.pieces if piece.name in ("hinge beam", "cylinder beam"))
    beam = min((each for each in beams if isinstance(each, Member)), key=lambda each: each.centroid[0])
    face, level = beam.centroid[0] - beam.section.width / 2, beam.centroid[2]
    half = tube.width / 2
    y = _between_lugs(ladder, beam, half + layout.weld_room)
    rear = min(ladder.members("left rail")[0].at(0)[0], -design.hinge_inset) - WORKING_GAP
    x = min(rear, *map(_rear_of, ladder.weldment.pieces)) - WORKING_GAP - half
    bottom = min(ground + _LOWEST, level)
    top = layout.scissor.height(layout.scissor.closed_angle)

    def bar(name: str, start: tuple[float, float, float], end: tuple[float, float, float]) -> Member:
        return Member.between(name, tube, layout.material, start, end, up=Z if start[2] == end[2] else X)

    pieces = []
    for side, sign in SIDES:
        pieces.append(bar(f"{side} stile", (x, sign * y, bottom - half), (x, sign * y, top + half)))
        pieces.append(bar(f"{side} bracket", (x + half, sign * y, level), (face, sign * y, level)))
    for number, z in enumerate(np.linspace(bottom, top, math.ceil((top - bottom) / _GREATEST_PITCH) + 1), start=1):
        pieces.append(bar(f"rung {number}", (x, half - y, float(z)), (x, y - half, float(z))))
    mount = Spot(CHASSIS, beam.name, point((face, 0.0, level)))
    return Fitting(_NAME, Part(_NAME, tuple(pieces)), CHASSIS, (mount,), reach=y)


def _rear_of(piece: Piece) -> float:
    """A lug that goes round its beam may stand out behind the rails."""
    if not isinstance(piece, Plate):
        return math.inf
    flat = piece.outline.polygon()
    return float(piece.placement.to_parent(np.column_stack([flat, np.zeros(len(flat))]))[:, 0].min())


def _between_lugs(ladder: Ladder, beam: Member, room: float) -> float:
    """The y of the left bracket: as near to the steps' usual width as the lugs on the beam allow."""
    welded = {weld.branch for weld in ladder.weldment.welds if weld.base == beam.name}
    lugs = [piece for piece in ladder.weldment.pieces if piece.name in welded]
    places = outwards(_WIDTH / 2, 2 * room, max(beam.length / 2 - room, 3 * room), step=5.0)
    clear = (y for y in places if all(abs(y - lug.placement.origin[1]) >= room + lug.thickness / 2 for lug in lugs))
    return float(next(clear, places[0]))
