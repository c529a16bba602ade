"""The FEA of one part, from its mesh to its checks."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from liftbench.checks.check import Check, severity
from liftbench.checks.fea.buckling import eigen_checks, panel_checks
from liftbench.checks.fea.buckling_cases import PanelCases
from liftbench.checks.fea.findings import PartFindings
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.fea.stress import with_raw_peak
from liftbench.errors import ToolError
from liftbench.fea.buckling import builtin_modes, calculix_mode
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.fields import PartField, part_field, stress_in
from liftbench.fea.forces import PartForces
from liftbench.fea.mesh import Mesh
from liftbench.fea.model import Buckle
from liftbench.fea.prepare import prepare
from liftbench.fea.refining import refined
from liftbench.fea.results import Case, solved_whole
from liftbench.fea.settings import Fineness, Settings
from liftbench.fea.settling import EFFORTS, Settling, first_targets
from liftbench.runtime.cache import Arrays
from liftbench.runtime.pool import attempt, run_jobs
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.fall_arrest import overloaded_by_anchors, plastic_study, yielding_cases
from liftbench.study.places import confirm, reported, settle
from liftbench.study.results import PartSummary, check_from_json, check_to_json
from liftbench.study.wall_slopes import WallSlopes, wall_slopes


@dataclass(frozen=True)
class PartOutcome:
    """All that is kept of a part's FEA, so that memory holds the solves of only those parts being worked on."""

    checks: tuple[Check, ...]
    seconds: Mapping[str, float] = field(default_factory=dict)
    summary: PartSummary | None = None
    plots: PartField | None = None
    slopes: WallSlopes = field(default_factory=dict)

    def to_arrays(self) -> Arrays:
        stored = {
            "checks": list(map(check_to_json, self.checks)),
            "summary": self.summary and asdict(self.summary),
            "slopes": self.slopes,
        }
        parts = {"json": json.dumps(stored).encode(), "plots": self.plots.to_bytes() if self.plots else b""}
        return {name: np.frombuffer(each, np.uint8) for name, each in parts.items()}

    @staticmethod
    def from_arrays(arrays: Arrays) -> PartOutcome:
        stored, plots = json.loads(arrays["json"].tobytes()), arrays["plots"].tobytes()
        checks, summary = (
            tuple(map(check_from_json, stored["checks"])),
            stored["summary"] and PartSummary(**stored["summary"]),
        )
        return PartOutcome(checks, {}, summary, PartField.from_bytes(plots) if plots else None, stored["slopes"])


class Depth(NamedTuple):
    """What is asked of a part's study."""

    buckling: bool = True
    """Without it there are no modes, and no plots."""
    slopes: bool = False
    settled: bool = True
    """Otherwise the stresses are those of the first mesh, which show a trend and never a verdict."""


WHOLE = Depth()


def study_part(
    given: PartForces, mesh: Mesh, settings: Settings, depth: Depth = WHOLE, progress: Progress = quiet
) -> PartOutcome:
    """A work platform that does not stay elastic under an anchor load goes on to a plastic analysis."""
    outcome = _linear_study(given, mesh, settings, depth, progress)
    overloaded = overloaded_by_anchors(given, outcome.checks)
    if not overloaded or settings.fea == "builtin" or not depth.settled:
        return outcome
    timed = Stopwatch()
    timed.add(outcome.seconds)
    with timed("plastic"):
        linear = solved_whole(prepare(given, refined(mesh, first_targets(given.part, EFFORTS["coarse"]))))[0]
        cases = yielding_cases(linear, overloaded)
        plastic = plastic_study(linear, mesh, cases, progress)
        names = frozenset(
            given.loading.combinations[linear.prepared.loads.combinations[each[2]]].name for each in cases
        )
    del linear
    outcome = _linear_study(replace(given, plastic=names), mesh, settings, depth, progress, cases)
    timed.add(outcome.seconds)
    plots = outcome.plots and replace(outcome.plots, left_bent=plastic.left_bent)
    return replace(outcome, checks=(*outcome.checks, *plastic.checks), seconds=timed.seconds, plots=plots)


def _linear_study(
    given: PartForces, mesh: Mesh, settings: Settings, depth: Depth, progress: Progress, plastic: Sequence[Case] = ()
) -> PartOutcome:
    """The `plastic` cases are only tried for buckling, which a mesh without imperfections could pass over."""
    buckling = depth.buckling
    timed, settling = Stopwatch(), Settling(EFFORTS[settings.mesh])
    with timed("join and load"):
        prepared = prepare(given, refined(mesh, first_targets(given.part, settling.effort)))
    with timed("solve"):
        result, stiffness = solved_whole(prepared, buckling=buckling and settings.fea != "direct")
    with timed("fea checks"):
        findings, residual = PartFindings(result), result.residual
        ranked = PanelCases(findings.solved)
        panels = tuple(panel_checks(ranked))
    with timed("buckle"):
        modes = _modes(findings, ranked, plastic, stiffness, settings, progress) if buckling else {}
        eigen = tuple(eigen_checks(findings.solved, modes))
    with timed("stress plots"):
        plots = part_field(result, modes) if buckling else None
    first = prepared.mesh
    # To make room
    del prepared, ranked, stiffness, modes, result
    slopes = wall_slopes(findings) if depth.slopes else {}
    if not depth.settled:
        return PartOutcome((*(each.check for each in findings.checks), *panels, *eigen), timed.seconds, slopes=slopes)

    settle(findings, settling, timed)
    with timed("CalculiX"):
        confirmed = confirm(findings, settings, progress)
    with timed("fea checks"):
        solved = findings.solved
        local = [reported(each.check, settling, each.check.id in confirmed) for each in findings.checks]
        local = [with_raw_peak(check, solved) if check.kind == "stress" and check.clause else check for check in local]
    if plots:
        with timed("stress plots"):
            plots = _with_spares(plots, first, solved, (*local, *panels, *eigen))
    mesh, cases = solved.prepared.mesh, int(np.prod(solved.result.mix.shape[:3]))
    solver = "builtin" if settings.fea == "builtin" else "CalculiX"
    summary = PartSummary(given.part.name, len(mesh.nodes), mesh.element_counts, cases, residual, mesh.mass, solver)
    return PartOutcome((*local, *panels, *eigen), timed.seconds, summary, plots, slopes)


def _with_spares(plots: PartField, first: Mesh, solved: SolvedPart, checks: Sequence[Check]) -> PartField:
    spare = {
        (each.place.body, each.place.position, each.place.combination): solved.case_of(each)
        for each in checks
        if each.place.combination not in ("", *plots.combinations)
    }
    return replace(plots, spares=dict(zip(spare, stress_in(solved.result, first, list(spare.values())), strict=True)))


def settled_mesh(given: PartForces, mesh: Mesh, fineness: Fineness) -> Mesh:
    """The one on which a study ends."""
    settling = Settling(EFFORTS[fineness])
    findings = PartFindings(solved_whole(prepare(given, refined(mesh, first_targets(given.part, settling.effort))))[0])
    settle(findings, settling, Stopwatch())
    return findings.solved.prepared.mesh


def _modes(
    findings: PartFindings,
    ranked: PanelCases,
    more: Sequence[Case],
    stiffness: Stiffness,
    settings: Settings,
    progress: Progress,
) -> dict[Case, Buckle | str]:
    solved = findings.solved
    most_stressed = max((each.check for each in findings.checks if each.check.kind == "stress"), key=severity)
    cases = [*ranked.for_modes(solved.case_of(most_stressed)), *more]
    modes: Sequence[Buckle | ToolError]
    if settings.fea == "direct":
        jobs = {case: partial(calculix_mode, solved.result, case) for case in cases}
        modes = list(run_jobs(f"Buckling {solved.part.name}", jobs, settings.jobs, progress).values())
    else:
        own = attempt(partial(builtin_modes, solved.prepared, cases, stiffness))
        modes = [own] * len(cases) if isinstance(own, ToolError) else own
    return {case: str(mode) if isinstance(mode, ToolError) else mode for case, mode in zip(cases, modes, strict=True)}
