"""The colours of the solids: their paint, and what the checks say of each piece. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from liftbench.checks.check import Check, severity, worst

Colour = tuple[int, int, int]


class Band(NamedTuple):
    title: str
    colour: Colour


# Blue against yellow and vermilion, all apart in lightness too, holds under each kind of colour blindness
FAIL = Band("over 1: fails", (213, 62, 0))
NOT_CHECKED = Band("not checked", (250, 228, 60))
HIGH = Band("0.8 to 1", (20, 70, 160))
MIDDLE = Band("0.5 to 0.8", (60, 140, 220))
LOW = Band("under 0.5", (160, 210, 250))
NO_CHECK = Band("has no check", (135, 130, 125))
BANDS = (FAIL, NOT_CHECKED, HIGH, MIDDLE, LOW, NO_CHECK)

# No paint is blue or green, so that a machine without current results never looks as if it had passed
_PAINTS: dict[str, Colour] = {
    "frame": (120, 116, 112),
    "body": (205, 190, 160),
    "barrel": (70, 66, 64),
    "wheel": (70, 66, 64),
    "roller": (90, 86, 84),
}
_BRIGHT_STEEL = (175, 175, 172)


class SolidPieces(NamedTuple):
    body: str
    part: str
    pieces: Sequence[str]
    bought: bool
    welds: Mapping[str, tuple[str, str]]
    """The two pieces that each weld joins."""


def paint(role: str) -> Colour:
    return _PAINTS.get(role, _BRIGHT_STEEL)


def band(check: Check | None) -> Band:
    if check is None:
        return NO_CHECK
    if check.utilisation is None:
        return NOT_CHECKED
    if check.status != "pass":
        return FAIL
    return HIGH if check.utilisation >= 0.8 else MIDDLE if check.utilisation >= 0.5 else LOW


def piece_bands(solids: Sequence[SolidPieces], checks: Iterable[Check]) -> Mapping[str, list[Band]]:
    """For each body, the band of each piece. A part's checks stand for all its copies."""
    part_of = {solid.body: solid.part for solid in solids}
    by_part: dict[str, list[Check]] = {}
    for check in checks:
        by_part.setdefault(part_of.get(check.place.body, check.subject.part), []).append(check)
    return {solid.body: _bands(solid, by_part.get(solid.part, [])) for solid in solids}


def _bands(solid: SolidPieces, checks: Sequence[Check]) -> list[Band]:
    if solid.bought:
        # Its pieces are only how it is drawn
        return [band(worst(checks) if checks else None)] * len(solid.pieces)
    found: dict[str, Check] = {}
    for check in sorted(checks, key=severity):
        piece = check.place.piece or check.subject.item
        # A weld colours both its pieces, since one may lie out of sight within the other
        if named := {piece, *solid.welds.get(check.subject.item, ())} & set(solid.pieces):
            found.update(dict.fromkeys(named, check))
        elif check.status != "pass":
            # With no piece to blame, the doubt falls on them all; a pass vouches for none
            found.update(dict.fromkeys(solid.pieces, check))
    return [band(found.get(piece)) for piece in solid.pieces]
