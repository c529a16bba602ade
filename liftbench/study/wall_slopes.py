"""How a part's FE checks go with the thickness of its walls, from solves on one mesh under the same loads."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import count

import numpy as np

from liftbench.checks.check import Check
from liftbench.checks.fea.findings import PartFindings
from liftbench.fea.mesh import Mesh
from liftbench.fea.prepare import prepare
from liftbench.fea.results import solved_whole
from liftbench.fea.thickening import thickened
from liftbench.model.parts import Part
from liftbench.model.pieces import Member

WallSlopes = Mapping[str, Mapping[str, float]]
"""By a check's id and then by piece: the power of that piece's thickness with which the check goes."""
_STEP = 1.2


def wall_slopes(findings: PartFindings) -> WallSlopes:
    """Pieces that are not welded together grow in one solve, and a change is put down to the nearest of them."""
    prepared, found = findings.solved.prepared, defaultdict[str, dict[str, float]](dict)
    part, mesh = prepared.part, prepared.mesh
    before = {each.check.id: each.check for each in findings.checks if each.check.utilisation}
    for pieces in _apart(part, {each.piece.name for each in mesh.lineages if each.type.is_shell}):
        after = PartFindings(solved_whole(prepare(prepared.given, thickened(mesh, pieces, _STEP)))[0])
        for check in (each.check for each in after.checks if each.check.id in before):
            old, new = before[check.id].utilisation, check.utilisation
            if old and new:
                found[check.id][_nearest(part, mesh, before[check.id], pieces)] = math.log(new / old, _STEP)
    return dict(found)


def _apart(part: Part, shells: set[str]) -> list[list[str]]:
    """Pieces of one size stay together, since one parameter is likely to set them."""
    sizes = {each.name: each.section.name if isinstance(each, Member) else each.thickness for each in part.pieces}
    neighbours: dict[object, set[object]] = {sizes[name]: set() for name in sorted(shells)}
    for weld in (each for each in part.welds if {each.branch, each.base} <= shells):
        neighbours[sizes[weld.branch]].add(sizes[weld.base])
        neighbours[sizes[weld.base]].add(sizes[weld.branch])
    turns: dict[object, int] = {}
    for size in sorted(neighbours, key=lambda each: -len(neighbours[each])):
        turns[size] = next(turn for turn in count() if turn not in map(turns.get, neighbours[size]))
    return [[name for name in sorted(shells) if turns[sizes[name]] == turn] for turn in sorted(set(turns.values()))]


def _nearest(part: Part, mesh: Mesh, check: Check, pieces: list[str]) -> str:
    weld = next((each for each in part.welds if each.name == check.subject.item), None)
    own = (weld.branch, weld.base) if weld else (check.subject.item,)

    def distance(name: str) -> float:
        return float(np.linalg.norm(mesh.nodes[mesh.nodes_of(name)] - check.place.point, axis=1).min())

    return next((name for name in own if name in pieces), None) or min(pieces, key=distance)
