"""Welds that reach into a bevelled edge, behind their fillets."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.solids import ON_FACE
from liftbench.model.welds import Weld

WELD_TYPES = {"fillet": 0.0, "partial penetration": 0.5, "full penetration": 1.0}
"""Each with its share of the wall."""


def weld_type_parameter(group: str) -> Any:
    meaning = "Round butted tubes, bushes and sleeves. Partial penetration goes through half the wall."
    return parameter(Kind.CHOICE, group, meaning, choices=tuple(WELD_TYPES))


def with_weld_type(machine: Machine, weld_type: str, but: Collection[str] = ()) -> Machine:
    """For all its welds round tubes, `but` those of some parts."""
    if not WELD_TYPES[weld_type]:
        return machine
    parts = {
        part.name: replace(
            part, welds=tuple(_typed(each, _tube_edge(part, each), weld_type) or each for each in part.welds)
        )
        for part in machine.parts
        if part.name not in but
    }
    return replace(
        machine, bodies=tuple(replace(body, part=parts.get(body.part.name, body.part)) for body in machine.bodies)
    )


def of_type(part: Part, weld: Weld, weld_type: str) -> Weld | None:
    """None where no edge can be bevelled, as in a lap."""
    return _typed(weld, _tube_edge(part, weld) or _plate_edge(part, weld), weld_type)


def type_of(weld: Weld) -> str:
    return "full penetration" if weld.full_penetration else "partial penetration" if weld.penetration else "fillet"


def _typed(weld: Weld, edge: tuple[Piece, float] | None, weld_type: str) -> Weld | None:
    if not (share := WELD_TYPES[weld_type]):
        return replace(weld, bevelled="", penetration=0.0, full_penetration=False)
    return edge and replace(weld, bevelled=edge[0].name, penetration=share * edge[1], full_penetration=share == 1)


def _tube_edge(part: Part, weld: Weld) -> tuple[Piece, float] | None:
    """With its wall: the tube's if that ends at the weld, and otherwise that of the hole that it goes through."""
    tube, base = part.piece(weld.branch), part.piece(weld.base)
    if weld.seam or not isinstance(tube, Member) or not all(run.closed for run in weld.runs):
        return None
    stations = [tube.station_of(run.chords[0].start) for run in weld.runs]
    if all(min(abs(station), abs(tube.length - station)) < 0.01 for station in stations):
        # A bar has no wall to go through
        return (tube, tube.thickness) if 2 * tube.thickness < min(tube.section.depth, tube.section.width) else None
    return base, base.thickness / (len(weld.runs) if isinstance(base, Plate) else 1)


def _plate_edge(part: Part, weld: Weld) -> tuple[Piece, float] | None:
    """Of a plate that stands on its edge. Welded from both faces, each run goes half-way through."""
    chords = [chord for run in weld.runs for chord in run.chords]
    for plate, legs in (
        (weld.branch, [each.branch_leg for each in chords]),
        (weld.base, [each.base_leg for each in chords]),
    ):
        if (
            isinstance(piece := part.piece(plate), Plate)
            and np.abs(np.array(legs) @ piece.placement.axes[2]).max() < 1e-6
        ):
            roots = piece.placement.to_local([each.start for each in chords])
            apart = np.min([np.abs(each.distances(roots[:, :2])) for each in (piece.outline, *piece.holes)], axis=0)
            if apart.max() < ON_FACE:
                return piece, piece.thickness / len(set(np.sign(roots[:, 2])))
    return None
