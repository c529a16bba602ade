"""The steps at the rear of the chassis, by which the closed platform is boarded."""

from __future__ import annotations

import math

import numpy as np

from liftbench.machines.components.deck import deck_depth
from liftbench.machines.components.entrance import LOWEST_STEP, STEP_TUBE, ladder, rung_heights
from liftbench.machines.components.ladder import Ladder
from liftbench.machines.components.stack_layout import WORKING_GAP
from liftbench.machines.components.weldment import SIDES, outwards
from liftbench.machines.scissor_lift.design import CHASSIS, ScissorLift
from liftbench.model.joints import Fitting, Spot
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import point
from liftbench.model.safety import STEPS

_WIDTH = 400.0


def boarding_steps(design: ScissorLift, base: Ladder, ground: float) -> Fitting:
    """They stand behind all else, on two brackets from the rearmost cross beam."""
    layout, tube = base.layout, STEP_TUBE
    beams = (piece for piece in base.weldment.pieces if piece.name in ("hinge beam", "cylinder beam"))
    beam = min((each for each in beams if isinstance(each, Member)), key=lambda each: each.centroid[0])
    face, level = beam.centroid[0] - beam.section.width / 2, beam.centroid[2]
    half = tube.width / 2
    y = _between_lugs(base, beam, half + layout.weld_room)
    rear = min(base.members("left rail")[0].at(0)[0], -design.hinge_inset) - WORKING_GAP
    x = min(rear, *map(_rear_of, base.weldment.pieces)) - WORKING_GAP - half
    floor = layout.scissor.height(layout.scissor.closed_angle) + deck_depth(design)
    rungs = rung_heights(min(ground + LOWEST_STEP, level + half), floor)
    pieces = list(ladder(layout.material, x, 0.0, y, rungs, max(rungs[-1], level + half)))
    for side, sign in SIDES:
        ends = ((each, sign * y, level) for each in (x + half, face))
        pieces.append(Member.between(f"{side} bracket", tube, layout.material, *ends))
    mount = Spot(CHASSIS, beam.name, point((face, 0.0, level)))
    return Fitting(STEPS, Part(STEPS, tuple(pieces)), CHASSIS, (mount,), reach=y)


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
