"""Buckling of panels under the FE membrane stresses, and of whole parts by their eigenvalues."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from liftbench.checks.cases import Index
from liftbench.checks.check import Check, Place, governing, not_checked, worst
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.formulas import plate_elastic
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.plate_en1993 import plate_en1993
from liftbench.checks.formulas.plate_fem1001 import plate_fem1001
from liftbench.checks.methods import safety
from liftbench.fea.model import Buckle
from liftbench.fea.probes import Probe, panel_sides
from liftbench.fea.results import Case
from liftbench.loads.loading import Combination
from liftbench.model.parts import Panel
from liftbench.model.placement import point
from liftbench.units import Array


def panel_checks(solved: SolvedPart) -> Iterator[Check]:
    """One for each sheet panel, and one for the worst wall of each member."""
    by_item: dict[str, list[Check]] = {}
    for panel, probe in solved.prepared.panels.items():
        item = panel.name if panel in solved.part.sheet_panels else panel.piece
        by_item.setdefault(item, []).extend(_panel(solved, panel, probe, item))
    return (worst(checks) for checks in by_item.values())


def _panel(solved: SolvedPart, panel: Panel, probe: Probe, item: str) -> Iterator[Check]:
    stresses = np.tensordot(probe.read(solved.result.solution.stresses), solved.strength_mix, axes=(-1, -1)).swapaxes(
        0, 1
    )
    material, combinations = solved.part.piece(panel.piece).material, solved.cases.combinations
    alike: dict[tuple[str, float], list[int]] = {}
    for index, combination in enumerate(combinations):
        alike.setdefault((combination.load_class, safety(combination, material, panel.thickness)), []).append(index)
    subject = solved.subject("plate_buckling", item, "panel" if item == panel.name else "walls")

    def locate(chosen: list[int], index: Index) -> Place:
        cell, copy, position, combination = index
        body = solved.prepared.loads.bodies[copy]
        return solved.cases.place(body, panel.piece, probe.places[cell], (position, chosen[combination]))

    for chosen in alike.values():
        calculate = partial(_plate, solved, panel, combinations[chosen[0]], stresses[..., chosen])
        yield governing(subject, calculate, partial(locate, chosen))


def _plate(solved: SolvedPart, panel: Panel, combination: Combination, stresses: Array) -> Calculation:
    material, thickness = solved.part.piece(panel.piece).material, panel.thickness
    strength = material.yield_strength(thickness)
    plate = plate_elastic.SupportedPanel(
        *panel_sides(panel), thickness, strength, panel.outstand, material.young, material.poisson
    )
    first, second, shear, across = stresses
    sigma, other = -np.minimum(first, second), -np.maximum(first, second)
    psi = np.divide(other, sigma, out=np.ones_like(sigma), where=sigma > 0)
    if solved.loading.rules.choice("plate_method") == "FEM 1.001":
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
