"""Welds round tubes that reach into a bevelled edge, behind their fillets."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.welds import Weld

_SHARES = {"fillet": 0.0, "partial penetration": 0.5, "full penetration": 1.0}
"""Of the wall."""


def weld_type_parameter(group: str) -> Any:
    meaning = "Round butted tubes, bushes and sleeves. Partial penetration goes through half the wall."
    return parameter(Kind.CHOICE, group, meaning, choices=tuple(_SHARES))


def with_weld_type(machine: Machine, weld_type: str) -> Machine:
    if not (share := _SHARES[weld_type]):
        return machine
    parts = {
        part.name: replace(part, welds=tuple(_bevelled(part, w, share) for w in part.welds)) for part in machine.parts
    }
    return replace(machine, bodies=tuple(replace(body, part=parts[body.part.name]) for body in machine.bodies))


def _bevelled(part: Part, weld: Weld, share: float) -> Weld:
    """The edge is the tube's if that ends at the weld, and otherwise that of the hole through which it passes."""
    tube, base = part.piece(weld.branch), part.piece(weld.base)
    if weld.seam or not isinstance(tube, Member) or not all(run.closed for run in weld.runs):
        return weld
    edge: Piece
    stations = [tube.station_of(run.chords[0].start) for run in weld.runs]
    if all(min(abs(station), abs(tube.length - station)) < 0.01 for station in stations):
        # A bar has no wall to go through
        edge, wall = tube, tube.thickness * (2 * tube.thickness < min(tube.section.depth, tube.section.width))
    else:
        edge, wall = base, base.thickness / (len(weld.runs) if isinstance(base, Plate) else 1)
    return replace(weld, bevelled=edge.name, penetration=share * wall, full_penetration=share == 1) if wall else weld
