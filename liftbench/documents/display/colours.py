"""The colours of the solids: their paint, and what the checks say of each piece. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from liftbench.checks.check import Check, severity, worst
from liftbench.study.captions import phrase

Colour = tuple[int, int, int]


class Band(NamedTuple):
    title: str
    colour: Colour


# Blue against yellow and vermilion, all apart in lightness too, holds under each kind of colour blindness
FAIL = Band(phrase("over 1: fails"), (213, 62, 0))
NOT_CHECKED = Band(phrase("not checked"), (250, 228, 60))
HIGH = Band(phrase("0.8 to 1"), (20, 70, 160))
MIDDLE = Band(phrase("0.5 to 0.8"), (60, 140, 220))
LOW = Band(phrase("under 0.5"), (160, 210, 250))
NO_CHECK = Band(phrase("has no check"), (135, 130, 125))
BANDS = (FAIL, NOT_CHECKED, HIGH, MIDDLE, LOW, NO_CHECK)

# From blue through pale to red, with no green, which holds under each kind of colour blindness
PLOT_COLOURS: tuple[Colour, ...] = (
    (69, 117, 180),
    (116, 173, 209),
    (171, 217, 233),
    (224, 243, 248),
    (255, 255, 191),
    (254, 224, 144),
    (253, 174, 97),
    (244, 109, 67),
    (215, 48, 39),
    (165, 0, 38),
)
OVER_THE_SCALE: Colour = (70, 0, 70)

# No paint is blue or green, so that a machine without current results never looks as if it had passed
_PAINTS: dict[str, Colour] = {
    "frame": (120, 116, 112),
    "body": (205, 190, 160),
    "barrel": (70, 66, 64),
    "wheel": (70, 66, 64),
    "roller": (90, 86, 84),
    "fitting": (96, 92, 90),
}
# By a word in the material's name
_FINISHES: dict[str, Colour] = {"rubber": (44, 42, 42), "plastic": (240, 236, 222), "equipment": (176, 160, 128)}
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


def piece_paints(role: str, materials: Sequence[str]) -> list[Colour]:
    """For a body's pieces, from the names of their materials."""
    finishes = [next((colour for word, colour in _FINISHES.items() if word in name), None) for name in materials]
    # A dark rim would not show against its tyre
    plain = _BRIGHT_STEEL if role == "wheel" and any(finishes) else paint(role)
    return [finish or plain for finish in finishes]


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
