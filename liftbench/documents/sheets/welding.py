"""The weld symbols of a part, and the list of what each stands for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liftbench.documents.items import ListedItem, grouped
from liftbench.documents.sheets.paper import SheetBlock, table
from liftbench.documents.sheets.views import WeldSymbol
from liftbench.model.pieces import Member
from liftbench.model.welds import Weld
from liftbench.units import Array

_MOST_SYMBOLS = 8
"""With more kinds of joint than this, those that take the same symbol share one."""


@dataclass(frozen=True)
class Joint:
    """Like welds between two items."""

    items: str
    welds: tuple[Weld, ...]
    both_sides: bool

    @property
    def looks(self) -> tuple[float, bool, bool]:
        return self.welds[0].throat, self.both_sides, all(run.closed for run in self.welds[0].runs)

    @property
    def bevel(self) -> str:
        """For the symbol's tail."""
        weld = self.welds[0]
        stitches = ", stitched {:g} ({:g})".format(*weld.stitch) if weld.stitch else ""
        return f", bevel s{weld.penetration:g}" * bool(weld.penetration) + " full" * weld.full_penetration + stitches


@dataclass(frozen=True)
class WeldMark:
    name: str
    joints: tuple[Joint, ...]

    @property
    def symbol(self) -> WeldSymbol:
        places = sum(1 if joint.both_sides else len(weld.runs) for joint in self.joints for weld in joint.welds)
        return WeldSymbol(*self.joints[0].looks, self.name + f" ({places}×)" * (places > 1) + self.joints[0].bevel)

    @property
    def roots(self) -> Array:
        """Points that its arrow could touch."""
        runs = (run for joint in self.joints for weld in joint.welds for run in weld.runs)
        return np.concatenate([run.sample(run.length * np.linspace(0.04, 0.96, 12))[0] for run in runs])


def weld_marks(entry: ListedItem) -> list[WeldMark]:
    numbers = {piece.name: cut.number for cut in entry.cuts for piece in cut.pieces}

    def likeness(weld: Weld) -> tuple[object, ...]:
        runs = sorted((round(run.length), run.closed) for run in weld.runs)
        return numbers[weld.branch], numbers[weld.base], weld.throat, weld.penetration, weld.stitch, *runs

    joints = []
    for welds in grouped((weld for weld in entry.part.welds if weld.runs), likeness):
        first = welds[0]
        # A tube through a tube is welded at two walls, which are not the two sides of one joint
        through = first.runs[0].closed and isinstance(entry.part.piece(first.branch), Member)
        items = f"{numbers[first.branch]} to {numbers[first.base]}"
        joints.append(Joint(items, tuple(welds), len(first.runs) == 2 and not through))
    groups = (
        grouped(joints, lambda joint: (joint.looks, joint.bevel))
        if len(joints) > _MOST_SYMBOLS
        else [[each] for each in joints]
    )
    return [WeldMark(f"W{number}", tuple(group)) for number, group in enumerate(groups, start=1)]


def weld_list(marks: list[WeldMark]) -> list[SheetBlock]:
    rows = []
    for mark in marks:
        for joint in mark.joints:
            runs = grouped(joint.welds[0].runs, lambda run: round(run.length))
            lengths = " + ".join(f"{len(alike)} x {alike[0].length:.0f}" for alike in runs)
            total = f"{sum(weld.length for weld in joint.welds):.0f}"
            rows.append((mark.name, joint.items, mark.symbol.size + joint.bevel, str(len(joint.welds)), lengths, total))
    title = "Welds" if any(joint.bevel for mark in marks for joint in mark.joints) else "Fillet welds"
    return table(title, ("Weld", "Items", "Throat", "Joints", "Runs of a joint", "Total"), rows, (3, 4, 5))
