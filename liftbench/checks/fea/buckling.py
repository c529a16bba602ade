"""Buckling of panels under the FE membrane stresses, and of whole parts by their eigenvalues."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Check, Place, governing, not_checked, worst
from liftbench.checks.fea.buckling_cases import PanelCases
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.formulas import plate_elastic
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.plate_en1993 import plate_en1993
from liftbench.checks.formulas.plate_fem1001 import plate_fem1001
from liftbench.checks.formulas.reduction_factors import ALUMINIUM_WALLS
from liftbench.checks.methods import safety
from liftbench.fea.model import Buckle
from liftbench.fea.probes import panel_sides
from liftbench.fea.results import Case
from liftbench.loads.loading import Combination
from liftbench.model.parts import Panel
from liftbench.model.placement import point
from liftbench.units import Array, Indices


def panel_checks(cases: PanelCases) -> Iterator[Check]:
    """One for each sheet panel, and one for the worst wall of each member."""
    by_item: dict[str, list[Check]] = {}
    for panel, chosen in cases.chosen.items():
        item = panel.name if panel in cases.solved.part.sheet_panels else panel.piece
        by_item.setdefault(item, []).extend(_panel(cases.solved, panel, chosen, item))
    return (worst(checks) for checks in by_item.values())


def _panel(solved: SolvedPart, panel: Panel, cases: Indices, item: str) -> Iterator[Check]:
    probe, mix = solved.prepared.panels[panel], solved.strength_mix
    unit = probe.read(solved.result.solution.stresses).swapaxes(0, 1)
    material, combinations = solved.part.piece(panel.piece).material, solved.cases.combinations
    safeties = solved.cases.safety(material, panel.thickness)
    alike: dict[tuple[str, float], list[int]] = {}
    for case in cases:
        alike.setdefault((combinations[case % mix.shape[2]].load_class, safeties[case % mix.shape[2]]), []).append(case)
    subject = solved.subject("plate_buckling", item, "panel" if item == panel.name else "walls")

    def locate(chosen: list[int], index: Index) -> Place:
        return solved.place(panel.piece, probe.places[index[0]], chosen[index[1]])

    for chosen in alike.values():
        stresses = unit @ mix.reshape(-1, mix.shape[-1])[chosen].T
        yield governing(
            subject,
            partial(_plate, solved, panel, combinations[chosen[0] % mix.shape[2]], stresses),
            partial(locate, chosen),
        )


def _plate(solved: SolvedPart, panel: Panel, combination: Combination, stresses: Array) -> Calculation:
    material, thickness = solved.part.piece(panel.piece).material, panel.thickness
    strength, young = (
        material.yield_strength(thickness),
        material.young * (1 if material.is_steel else ALUMINIUM_WALLS**2),
    )
    plate = plate_elastic.SupportedPanel(
        *panel_sides(panel), thickness, strength, panel.outstand, young, material.poisson
    )
    first, second, shear, across = stresses
    sigma, other = -np.minimum(first, second), -np.maximum(first, second)
    psi = np.divide(other, sigma, out=np.ones_like(sigma), where=sigma > 0)
    if solved.loading.rules.choice("plate_method") == "FEM 1.001" and material.is_steel:
        return plate_fem1001(plate, sigma=sigma, psi=psi, tau=shear, sigma_z=-across, load_case=combination.load_class)
    gamma = safety(combination, material, thickness)
    return plate_en1993(plate, sigma=sigma, psi=psi, tau=shear, sigma_z=-across, gamma=gamma)


def eigen_checks(solved: SolvedPart, modes: Mapping[Case, Buckle | str]) -> Iterator[Check]:
    loads, subject = solved.prepared.loads, solved.subject("eigen_buckling", "whole part", "critical factor")
    checks = []
    for (copy, position, index), buckle in modes.items():
        combination = solved.loading.combinations[loads.combinations[index]]
        when = (solved.machine.positions[position].name, combination.name)
        if isinstance(buckle, str):
            checks.append(not_checked(subject, buckle, Place(loads.bodies[copy], "", solved.part.centroid, *when)))
        else:
            mesh = solved.prepared.mesh
            place = Place(loads.bodies[copy], mesh.piece_at(buckle.crest), point(mesh.nodes[buckle.crest]), *when)
            checks.append(_eigen(solved, buckle, combination, place))
    if checks:
        yield worst(checks)


def _eigen(solved: SolvedPart, buckle: Buckle, combination: Combination, place: Place) -> Check:
    piece, sheet = solved.part.piece(place.piece), Worksheet()
    margin = sheet.given("γ", safety(combination, piece.material, piece.thickness))
    sheet.step("α,req", "{γ}·{k}", margin * sheet.given("k", solved.loading.rules.number("eigen_factor")))
    sheet.given("αcr", buckle.factor)
    calculation = sheet.compare("α,req", "αcr", "Elastic critical load of the part held at its joints")
    subject = solved.subject("eigen_buckling", "whole part", "critical factor")
    return governing(subject, lambda: calculation, lambda _: place)
