"""Picks the cases of a part in which a panel's check, or a buckling mode, is worth finding."""

from __future__ import annotations

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.formulas import plate_elastic
from liftbench.checks.formulas.calculation import Worksheet
from liftbench.fea.probes import panel_sides
from liftbench.fea.results import Case
from liftbench.model.parts import Panel
from liftbench.units import Array, Indices, Values

_FAR_FROM_CRITICAL = 3
_RIVAL_CASES = 150


class PanelCases:
    """Ranks all the strength cases for each panel, by its classical critical load and by its stress."""

    def __init__(self, solved: SolvedPart) -> None:
        self.solved, self.chosen = solved, dict[Panel, Indices]()
        """Of the `strength_mix`, flattened: the cases among which a panel's check is highest."""
        mix, weights = solved.strength_mix, [each.yield_safety for each in solved.cases.combinations]
        flat = (mix * np.array(weights)[:, None]).reshape(-1, mix.shape[-1]).astype(np.float32)
        self.nearness: Array = np.zeros(len(flat))
        for panel, probe in solved.prepared.panels.items():
            unit = probe.read(solved.result.solution.stresses).swapaxes(0, 1).astype(np.float32)
            first, second, shear, across = unit @ flat.T
            along, side, sheared = map(float, _critical_stresses(panel, solved.part.piece(panel.piece).material))
            edge = np.minimum(first, second)
            pressed = np.maximum(-np.minimum((first + second) / 2, edge / 6), 0)
            ratio = ((pressed / along + np.maximum(-across, 0) / side) ** 2 + (shear / sheared) ** 2).max(axis=0)
            stress = (np.minimum(edge, 0) ** 2 + np.minimum(across, 0) ** 2 + 3 * shear**2).max(axis=0)
            self.nearness = np.maximum(self.nearness, np.sqrt(ratio))
            count = min(_RIVAL_CASES, len(flat))
            self.chosen[panel] = np.unique(
                [np.argpartition(-each, count - 1)[:count] for each in (ratio, stress, ratio * stress)]
            )

    def for_modes(self, most_stressed: Case) -> list[Case]:
        """The cases that come nearest to buckling a panel and to buckling a member.

        One is left out when it is far from critical beside the other. The most stressed case stands for all else.
        """
        solved, given = self.solved, self.solved.prepared.given
        indices, struts = solved.cases.indices, np.zeros(solved.strength_mix.shape[:3])
        own = indices[indices < given.analysed]
        struts[:, :, : len(own)] = given.strut_ratios[:, :, own] * [
            given.loading.combinations[each].yield_safety for each in own
        ]
        ratios = (self.nearness.reshape(struts.shape), struts)
        near = [_worst(ratio) for ratio in ratios if ratio.max() > np.max(ratios) / _FAR_FROM_CRITICAL]
        among = np.searchsorted(solved.prepared.loads.combinations, indices)
        return list(
            dict.fromkeys([*((copy, position, int(among[case])) for copy, position, case in near), most_stressed])
        )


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
