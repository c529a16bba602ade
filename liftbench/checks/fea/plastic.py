"""The checks of a part that yields under an anchor load: the strain in its metal, and the force in its welds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.materials import Aluminium
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.fillet_weld import fillet_en1993, fillet_en1999
from liftbench.checks.formulas.section_class import section_class
from liftbench.checks.methods import fillet_metal
from liftbench.errors import OutsideValidityError
from liftbench.fea.plastic import STRAY_STRAIN, PlasticResult
from liftbench.fea.segments import Segments
from liftbench.loads.rules import Rules
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import point
from liftbench.model.throats import ThroatStresses
from liftbench.units import Array

PLASTIC_STRAIN, PERMANENT_SET, LOAD_CARRIED = (
    "plastic strain under anchor load",
    "permanent set, mm",
    "share of the load",
)
_WAY_OUT = "Strengthen the posts or lower the anchors, or prove it by a test."


def strain_subject(part: Part) -> Subject:
    return Subject("stress", "fea", part.name, "whole part", PLASTIC_STRAIN)


def plastic_checks(part: Part, rules: Rules, result: PlasticResult, when: Place) -> Iterator[Check]:
    """A load that did not all go on can still fail a check, and passes none."""
    strain = _strain(part, rules, result, when)
    yield strain
    for segments, forces in zip(result.welds, result.steps[-1].weld_forces if result.steps else (), strict=False):
        if not segments.weld.full_penetration:
            check = _weld(part, rules, segments, forces, when)
            if check.status != "pass" or strain.status == "pass":
                yield check


def _strain(part: Part, rules: Rules, result: PlasticResult, when: Place) -> Check:
    subject, elements = strain_subject(part), result.elements
    if not result.steps:
        return not_checked(subject, f"{result.failure} {_WAY_OUT}", when)
    last, steel = result.steps[-1], np.array([each.material.is_steel for each in elements.pieces])
    limits = np.where(steel, rules.number("plastic_strain_limit"), rules.number("aluminium_strain_limit"))

    def calculate() -> Calculation:
        sheet = Worksheet()
        sheet.given("εp", 100 * last.strains, "%")
        sheet.given("εp,lim", 100 * limits, "%")
        return sheet.compare("εp", "εp,lim", "Plastic analysis with large deflection, EN 1993-1-5 annex C")

    check = governing(
        subject,
        calculate,
        lambda at: replace(when, piece=elements.pieces[at[0]].name, point=point(elements.centres[at[0]])),
    )
    carried = _carried(result, limits)
    figures, notes = [(LOAD_CARRIED, carried)], [f"These are CalculiX's numbers, at {last.share:.0%} of the load."]
    if result.permanent_set is not None:
        figures.append((PERMANENT_SET, left := float(np.linalg.norm(result.permanent_set, axis=1).max())))
        notes.append(f"With the load taken off, the part stays bent by {left:.1f} mm.")
    check = replace(check, working=(*check.working, *notes), figures=tuple(figures))
    if check.status == "pass" and (doubt := result.failure or _doubt(result)):
        return replace(check, demand=None, capacity=None, working=(f"{doubt} {_WAY_OUT}", *check.working))
    return check


def _carried(result: PlasticResult, limits: Array) -> float:
    """Within the strain limit. Strain grows ever faster, so a straight line between two steps errs on the low side."""
    shares, used = np.array([(0, 0), *((each.share, (each.strains / limits).max()) for each in result.steps)]).T
    return float(shares[-1] if used[-1] <= 1 else np.interp(1.0, used, shares))


def _doubt(result: PlasticResult) -> str:
    pieces = result.elements.pieces
    for index in np.flatnonzero(result.strayed):
        return f"The yielding spreads beyond the fine mesh, in the {pieces[index].name}."
    for piece in (pieces[each] for each in np.flatnonzero(result.steps[-1].strains > STRAY_STRAIN)):
        if _is_slender(piece):
            return f"The {piece.name} yields, and its walls are so thin that they may buckle first."
    return ""


def _is_slender(piece: Piece) -> bool:
    """The mesh has no imperfections, so only a section that can reach its plastic moment may be counted on."""
    return isinstance(piece, Member) and section_class(piece.section, piece.material) > 2


def _weld(part: Part, rules: Rules, segments: Segments, forces: Array, when: Place) -> Check:
    """The joint has turned, so its whole force is taken as shear: the simplified method of EN 1993-1-8 4.5.3.3."""
    weld, gamma = segments.weld, rules.number("weld_factor")
    stresses = ThroatStresses(0 * forces, 0 * forces, forces / weld.effective_throat, weld.effective_throat)

    def against(piece: Piece) -> Calculation:
        metal = piece.material
        if isinstance(metal, Aluminium):
            return fillet_en1999(stresses, weld_metal=fillet_metal(metal), gamma=gamma)
        if metal.weld_correlation is None:
            raise OutsideValidityError(f"{metal.name} cannot be welded. Choose a structural steel.")
        ultimate = metal.ultimate_strength(piece.thickness)
        return fillet_en1993(stresses, ultimate=ultimate, correlation=metal.weld_correlation, gamma=gamma)

    pieces = [part.piece(name) for name in (weld.branch, weld.base)]
    return governing(
        Subject("weld", "fea", part.name, weld.name, "throat stress under anchor load"),
        lambda: max(map(against, pieces), key=lambda each: float(each.utilisation.max())),
        lambda at: replace(when, piece=weld.branch, point=point(segments.middles.roots[at[0]])),
    )
