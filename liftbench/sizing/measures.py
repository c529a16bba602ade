"""The numbers that sizing follows from design to design, each by a name that holds as the design changes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from liftbench.catalog.sections import Channel
from liftbench.checks.check import Check
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece

Logs = dict[str, float]
"""Logarithms, by name."""
OBJECTIVE = "objective"
_SIDES, _NUMBERS = re.compile(r"\b(left|right) | (left|right)\b"), re.compile(r" \d+\b")
_NOISE = 0.03
"""A lower utilisation tells nothing of the forces in an item."""


@lru_cache(maxsize=16384)
def group_of(part: str, item: str = "") -> str:
    """An item goes with its mirror image, and with the others of its part that differ only by a number."""
    return f"{_SIDES.sub('', part)}/{_NUMBERS.sub('', _SIDES.sub('', item))}"


def row_of(check: Check) -> str:
    """A part's buckling mode is told from the others by the piece that moves most."""
    subject = check.subject
    item = check.place.piece if (check.kind, subject.source) == ("eigen_buckling", "fea") else subject.item
    return f"{check.kind}/{subject.source}/{group_of(subject.part, item)}/{subject.aspect}"


def feature(kind: str, part: str, item: str) -> str:
    """`kind` is wall, outline, throat or load."""
    return f"{kind}/{group_of(part, item)}/"


def features(machine: Machine, checks: Iterable[Check]) -> Logs:
    """What the FE checks go with. A load is the force for each mm of a wall or a weld, as the frame has it."""
    used: dict[str, float] = {}
    for check in (each for each in checks if each.kind in ("stress", "weld", "pin") and each.utilisation):
        if check.kind == "pin" or check.subject.aspect in ("von Mises", "weld group"):
            group = group_of(check.subject.part, check.subject.item)
            used[group] = max(used.get(group, 0.0), check.utilisation or 0.0)
    found: Logs = {}
    for part in machine.parts:
        sizes = [("wall", each.name, _wall(each)) for each in part.pieces]
        sizes += [("throat", each.name, each.effective_throat) for each in part.welds]
        for kind, name, size in sizes:
            found[feature(kind, part.name, name)] = math.log(size)
            if utilisation := used.get(group_of(part.name, name)):
                found[feature("load", part.name, name)] = math.log(size * math.hypot(utilisation, _NOISE))
        found |= {feature("outline", part.name, each.name): math.log(_outline(part, each)) for each in part.pieces}
    return found


def _wall(piece: Piece) -> float:
    """A channel's web and flanges differ."""
    if isinstance(piece, Member) and isinstance(piece.section, Channel):
        return piece.section.nominal_area / (piece.section.depth + 2 * piece.section.width)
    return piece.thickness


def _outline(part: Part, piece: Piece) -> float:
    """The span over which its wall bends, where a size changes that."""
    if isinstance(piece, Member):
        return math.sqrt(piece.section.depth * piece.section.width)
    return max((min(each.length, each.width) for each in part.panels if each.piece == piece.name), default=1.0)
