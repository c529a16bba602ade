"""The highly used places of a part: refined until they settle, and then solved by CalculiX."""

from __future__ import annotations

import logging
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from liftbench.checks.check import Check, not_checked, severity
from liftbench.checks.fea.findings import PartFindings
from liftbench.checks.fea.solved import RIVALS, SolvedPart
from liftbench.fea.confirming import Patch, confirmed_patches, confirmed_whole
from liftbench.fea.mesh import Mesh
from liftbench.fea.meshing import MOST_NODES
from liftbench.fea.prepare import prepare
from liftbench.fea.refining import Targets, refined
from liftbench.fea.results import solved_whole
from liftbench.fea.segments import window
from liftbench.fea.settings import Settings
from liftbench.fea.settling import MOST_REFINEMENTS, Settling
from liftbench.fea.zones import on_finer_mesh
from liftbench.runtime.progress import Progress
from liftbench.runtime.stopwatch import Stopwatch

MOVED = "last refinement"
"""The figure that says by how much it changed a check's utilisation."""
_LOG = logging.getLogger(__name__)
_MARGINS = (40.0, 20.0)
"""mm round the new nodes of the first refinement, and of the later ones."""
_SETTLED = 0.03
"""A last move that will do once the refinements are used up. While they last, a closer one is sought."""
_GROWN = 1.1
_THICKEST = 8.0
"""A thicker wall has its readings no further from the toe than that on an edge."""


def settle(findings: PartFindings, settling: Settling, timed: Stopwatch) -> None:
    """Refines the mesh, and brings the findings up to date, for as long as any check asks for that.

    A joint softens as it is first refined, and a zone whose edge is held then shows up to a tenth too little stress.
    So the whole part is solved again once the mesh has grown, and only the last small steps are left to zones.
    """
    solved_at = first = len(findings.solved.prepared.mesh.nodes)
    for step in range(MOST_REFINEMENTS + 1):
        targets, pieces = settling.targets({each.check.id: each.spots for each in findings.checks if each.spots})
        if step == MOST_REFINEMENTS:
            break
        mesh = coarse = findings.solved.prepared.mesh
        if targets:
            with timed("refine"):
                mesh = _finer(coarse, targets)
        if not len(coarse.nodes) < len(mesh.nodes) <= MOST_NODES:
            if not solved_at == first < len(coarse.nodes):
                break
            mesh = coarse
        _LOG.debug("%s: %d nodes for %d checks", findings.solved.part.name, len(mesh.nodes), len(settling.unsettled))
        if step and (solved_at == first or len(mesh.nodes) > _GROWN * solved_at):
            _solve_whole(findings, mesh, timed)
            solved_at = len(mesh.nodes)
            continue
        with timed("solve places"):
            result = on_finer_mesh(findings.solved.result, mesh, _MARGINS[min(step, 1)])
        with timed("fea checks"):
            findings.update(result, pieces)
            del result


def _solve_whole(findings: PartFindings, mesh: Mesh, timed: Stopwatch) -> None:
    given = findings.solved.prepared.given
    # To make room
    del findings.solved
    with timed("solve again"):
        result = solved_whole(prepare(given, mesh))[0]
    with timed("fea checks"):
        findings.update(result)


def _finer(mesh: Mesh, targets: Mapping[str, Targets]) -> Mesh:
    """A curved or skew element may seem small enough to the halving, and not to the check that reads it."""
    for share in (1.0, 0.7, 0.5):
        found = refined(mesh, {piece: each._replace(sizes=share * each.sizes) for piece, each in targets.items()})
        if len(found.nodes) > len(mesh.nodes):
            break
    return found


def confirm(findings: PartFindings, settings: Settings, progress: Progress) -> set[str]:
    """Puts in CalculiX's numbers: for the highest check of each kind, or else for all. It gives their ids."""
    solved = findings.solved
    if settings.fea == "builtin":
        return set()
    if settings.fea == "direct":
        whole = solved_whole(prepare(solved.prepared.given, solved.prepared.mesh))[0]
        findings.update(confirmed_whole(whole, settings.jobs, progress))
        return {each.check.id for each in findings.checks}
    ranked = sorted((each.check for each in findings.checks if each.spots), key=severity)
    chosen = {check.kind: check for check in ranked}.values()
    patches = [_patch(solved, check) for check in chosen]
    findings.update(confirmed_patches(solved.result, patches), {check.subject.item for check in chosen})
    return {check.id for check in chosen}


def reported(check: Check, settling: Settling, by_calculix: bool) -> Check:
    """With what is known of its settling. One that fails on its last two meshes has no need to settle."""
    if (value := check.utilisation) is None:
        return check
    moved, ceiling = settling.moved.get(check.id), settling.unsettled.get(check.id)
    decided = ceiling is None or ceiling <= RIVALS or (moved is not None and abs(moved) <= _SETTLED and ceiling <= 1)
    if not decided and (moved is None or min(value, value - moved) <= 1):
        last = "" if moved is None else f", and the last refinement moved it by {moved:+.2f}"
        reason = f"The stress here does not settle as the mesh is refined. The utilisation is at {value:.2f}{last}."
        return not_checked(check.subject, f"{reason} Ease the corner, or strengthen it.", check.place)
    if moved is None:
        refinement, figures = "This place was not refined, since that could not change the outcome.", check.figures
    else:
        refinement = f"The last refinement of the mesh moved the utilisation by {moved:+.3f}."
        figures = (*check.figures, (MOVED, moved))
    if ceiling is not None and decided:
        refinement += f" Other places were left coarser, and may reach {ceiling:.2f}."
    solver = ["These are CalculiX's numbers, and the built-in solver agrees with them."] * by_calculix
    return replace(check, working=(*check.working, refinement, *solver), figures=figures)


def _patch(solved: SolvedPart, check: Check) -> Patch:
    """It holds all that the check reads."""
    case, place = solved.case_of(check), np.array(check.place.point)
    for weld in solved.part.welds:
        if weld.name == check.subject.item and check.subject.aspect != "weld toe":
            return Patch(case, place, window(weld) / 2 + weld.leg)
    return Patch(case, place, 1.6 * min(solved.part.piece(check.place.piece).thickness, _THICKEST))
