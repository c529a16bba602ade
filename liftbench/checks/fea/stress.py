"""Von Mises stress in each piece, with the rule for singular corners."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Check, Place, governing, worst
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.model.pieces import Piece
from liftbench.units import Array

RAW_PEAK = "raw peak, MPa"


def stress_checks(solved: SolvedPart) -> Iterator[Check]:
    """Away from welds the nodes' own stress counts. At a weld it grows without bound, so the toe's stands for it."""
    for number, piece in enumerate(solved.part.pieces):
        governs = worst([_away_from_welds(solved, number, piece), *_at_toes(solved, piece)])
        raw = float(solved.strength(solved.result.by_case(solved.result.digest.raw_peaks))[number].max())
        note = f"The highest stress at any node of {piece.name}, singular corners included, is {raw:.4g} MPa."
        yield replace(governs, working=(*governs.working, note), figures=((RAW_PEAK, raw),))


def _away_from_welds(solved: SolvedPart, number: int, piece: Piece) -> Check:
    result, mesh = solved.result, solved.prepared.mesh
    peaks, points = (
        solved.strength(result.by_case(v))[number] for v in (result.digest.peaks, result.digest.peak_points)
    )

    def calculate() -> Calculation:
        sheet = Worksheet()
        sheet.given("σv", peaks, "MPa")
        return _against_allowable(solved, sheet, piece, "von Mises stress at the nodes")

    def locate(index: Index) -> Place:
        place = mesh.nodes[mesh.point_nodes[points[index]]]
        return solved.cases.place(solved.prepared.loads.bodies[index[0]], piece.name, place, index)

    return governing(solved.subject("stress", piece.name, "von Mises"), calculate, locate)


def _at_toes(solved: SolvedPart, piece: Piece) -> Iterator[Check]:
    for key, probe in solved.prepared.probes.items():
        if key.piece == piece.name and key.kind in ("toe", "behind"):
            stresses = solved.strength(solved.result.probe(key))
            faces = stresses.reshape(-1, 3, *stresses.shape[2:]).swapaxes(0, 1)
            locate = solved.among(piece.name, np.repeat(probe.places, 2, axis=0))
            subject = solved.subject("stress", piece.name, "von Mises")
            yield governing(subject, partial(_structural, solved, piece, key.name, faces), locate)


def _structural(solved: SolvedPart, piece: Piece, weld: str, stresses: Array) -> Calculation:
    sheet = Worksheet()
    across, along, shear = (sheet.given(s, v, "MPa") for s, v in zip(("σ⊥", "σ∥", "τ"), stresses, strict=True))
    combined = np.sqrt(across**2 + along**2 - across * along + 3 * shear**2)
    sheet.step("σv", "√({σ⊥}² + {σ∥}² - {σ⊥}·{σ∥} + 3·{τ}²)", combined, "MPa")
    return _against_allowable(solved, sheet, piece, f"structural stress at the toe of {weld}")


def _against_allowable(solved: SolvedPart, sheet: Worksheet, piece: Piece, what: str) -> Calculation:
    strength = sheet.given("fy", piece.material.yield_strength(piece.thickness), "MPa")
    safety = sheet.given("γ", solved.cases.safety(piece.material, piece.thickness))
    sheet.step("σadm", "{fy}/{γ}", strength / safety, "MPa")
    return sheet.compare("σv", "σadm", f"{solved.loading.rules.name}, {what}")
