"""Picks the few cases of a part whose buckling modes are worth finding."""

from __future__ import annotations

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.checks.formulas import plate_elastic
from liftbench.checks.formulas.calculation import Worksheet
from liftbench.fea.probes import panel_sides
from liftbench.fea.results import Case, PartResult
from liftbench.model.parts import Panel
from liftbench.units import Array, Values

_FAR_FROM_CRITICAL = 3


def governing_cases(result: PartResult, most_stressed: Case) -> list[Case]:
    """The cases that come nearest to buckling a panel and to buckling a member, by their classical critical loads.

    One is left out when it is far from critical beside the other. The most stressed case stands for all else.
    """
    given, part, loads = result.prepared.given, result.prepared.part, result.prepared.loads
    combinations = [given.loading.combinations[index] for index in loads.combinations]
    weights = np.array([each.yield_safety * (each.purpose == "strength") for each in combinations])
    panels: Array = np.zeros(result.mix.shape[:3])
    for panel, probe in result.prepared.panels.items():
        first, second, shear, across = np.moveaxis(result.in_cases(probe.read(result.solution.stresses)), -1, 0)
        along, side, sheared = _critical_stresses(panel, part.piece(panel.piece).material)
        pressed = np.maximum(-np.minimum((first + second) / 2, np.minimum(first, second) / 6), 0)
        ratio = np.hypot(pressed / along + np.maximum(-across, 0) / side, shear / sheared)
        panels = np.maximum(panels, ratio.max(axis=-1))
    ratios = (panels * weights, given.strut_ratios[:, :, loads.combinations] * weights)
    near = [ratio for ratio in ratios if ratio.max() > np.max(ratios) / _FAR_FROM_CRITICAL]
    return list(dict.fromkeys([*map(_worst, near), most_stressed]))


def _critical_stresses(panel: Panel, material: Material) -> tuple[Values, Values, Values]:
    """Along the panel, across it and in shear, were it endless."""
    sizes = (np.inf, panel_sides(panel)[1], panel.thickness)
    plate = plate_elastic.SupportedPanel(*sizes, 0.0, panel.outstand, material.young, material.poisson)
    elastic = plate_elastic.elastic_panel(Worksheet(), plate, 0.0, 1.0, 0.0, 0.0, 1.0)
    along, euler = plate_elastic.OUTSTAND_COEFFICIENT if panel.outstand else 4.0, elastic.euler_stress
    return along * euler, elastic.transverse_coefficient * euler, elastic.shear_coefficient * euler


def _worst(ratios: Array) -> Case:
    # Rounded, so that of mirrored cases every run picks the same one
    copy, position, combination = np.unravel_index(np.argmax(ratios >= 0.995 * ratios.max()), ratios.shape)
    return int(copy), int(position), int(combination)
