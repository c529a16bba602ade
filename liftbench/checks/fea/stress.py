"""Von Mises stress in each piece, with the rule for singular corners."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.materials import Aluminium
from liftbench.checks.check import Check, governing
from liftbench.checks.fea.solved import RIVALS, SLIGHT, Examined, SolvedPart
from liftbench.checks.formulas.calculation import Worksheet
from liftbench.fea.peaks import DEVIATORIC, PLANE, PeakFinder
from liftbench.fea.toes import Toes, near_welds
from liftbench.model.pieces import Piece
from liftbench.units import Array

RAW_PEAK = "raw peak, MPa"
_CLEAR_RIVALS = 0.85


def with_raw_peak(check: Check, solved: SolvedPart) -> Check:
    name, mix = check.subject.item, solved.strength_mix
    stresses = DEVIATORIC.T @ solved.result.solution.stresses[solved.prepared.mesh.points_of(name)]
    raw = float(
        PeakFinder(mix.reshape(-1, mix.shape[-1])[np.append(solved.rivals, solved.flat_case(check))])(stresses, 1.0)[
            0
        ].max()
    )
    note = f"The highest stress at any node of {name}, singular corners included, is {raw:.4g} MPa."
    return replace(check, working=(*check.working, note), figures=((RAW_PEAK, raw), *check.figures))


def stress_in_metal(solved: SolvedPart, piece: Piece) -> Iterator[Examined]:
    """Away from welds the nodes' own stress counts."""
    points, metal = solved.clear_points(piece), piece.material
    zones = [(piece, points)]
    if isinstance(metal, Aluminium) and metal.parent:
        near = near_welds(solved.part, piece, solved.where(points), metal.softened_width(piece.thickness))
        zones = [(piece, points[near]), (replace(piece, material=metal.parent), points[~near])]
    for each, some in (zone for zone in zones if len(zone[1])):
        stresses = DEVIATORIC.T @ solved.result.solution.stresses[some]
        places, clause = solved.where(some), "von Mises stress at the nodes"
        check, utilisation = _highest(solved, each, stresses, places, clause, _CLEAR_RIVALS)
        yield Examined(check, tuple(solved.in_metal(piece, places, utilisation)))


def stress_at_toes(solved: SolvedPart, toes: Toes) -> Iterator[Examined]:
    """At a weld the nodes' stress grows without bound, so the toe's stands for it."""
    hot, rim, piece = toes.hot, toes.rim, solved.part.piece(toes.piece)
    means = (toes.means @ hot.reshape(len(hot), -1)).reshape(hot.shape)
    where = "behind" if toes.behind else "at the toe of"
    for stresses, clause in (
        (means, f"structural stress {where} {toes.weld}"),
        (rim, f"von Mises stress beside {toes.weld}"),
    ):
        faces = stresses.reshape(-1, *stresses.shape[2:])
        check, utilisation = _highest(solved, piece, faces, toes.places.repeat(2, axis=0), clause, RIVALS)
        yield Examined(check, tuple(solved.at_toes(toes, clause, utilisation.reshape(-1, 2).max(axis=1))))


def _highest(
    solved: SolvedPart, piece: Piece, stresses: Array, places: Array, clause: str, rivals: float
) -> tuple[Check, Array]:
    """Of (place, component, solve) stresses: three of a plane stress, or five of `DEVIATORIC`."""
    plane, strength = stresses.shape[1] == 3, piece.material.yield_strength(piece.thickness)
    peaks, cases = solved.peak_finder(piece)(PLANE.T @ stresses if plane else stresses, rivals, SLIGHT * strength)
    place, factor = int(peaks.argmax()), solved.loading.rules.number("member_factor")
    case, mix = int(cases[place]), solved.strength_mix
    stress, sheet = stresses[place] @ mix.reshape(-1, mix.shape[-1])[case], Worksheet()
    if plane:
        for symbol, value in zip(("σ⊥", "σ∥", "τ"), stress, strict=True):
            sheet.given(symbol, value, "MPa")
        sheet.step("σv", "√({σ⊥}² + {σ∥}² - {σ⊥}·{σ∥} + 3·{τ}²)", float(np.linalg.norm(stress @ PLANE)), "MPa")
    else:
        sheet.given("σv", float(np.linalg.norm(stress)), "MPa")
    safety = sheet.given("γ", factor * solved.cases.safety(piece.material, piece.thickness)[case % mix.shape[2]])
    sheet.step("σadm", "{fy}/{γ}", sheet.given("fy", strength, "MPa") / safety, "MPa")
    calculation = sheet.compare("σv", "σadm", f"{solved.loading.rules.name}, {clause}")
    subject, found = solved.subject("stress", piece.name, "von Mises"), solved.place(piece.name, places[place], case)
    return governing(subject, lambda: calculation, lambda _: found), factor * peaks / strength
