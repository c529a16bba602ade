"""Eigenvalue buckling of a part that is held at its joints."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.deck import Model
from liftbench.fea.joining import Springs
from liftbench.fea.prepare import PreparedPart, ProbeKey
from liftbench.fea.probes import panel_sides
from liftbench.fea.results import Case, PartResult
from liftbench.fea.solver import Buckle, solve_buckling
from liftbench.frame.analysis import FrameResult
from liftbench.quantities import Array, Mask

_FAR_FROM_CRITICAL = 3
_HOLD_STIFFNESS = 1e5
"""N/mm, on the soft side for a pin in its bearings."""


def governing_cases(frame: FrameResult, result: PartResult) -> list[Case]:
    """The cases that come nearest to buckling a panel and to buckling a member, by their classical critical loads.

    One is left out when it is far from critical beside the other. The most stressed case stands for all else.
    """
    part, loads = result.prepared.part, result.prepared.loads
    combinations = [frame.loading.combinations[index] for index in loads.combinations]
    weights = np.array([each.yield_safety * (each.purpose == "strength") for each in combinations])
    panels, members = np.zeros((2, *result.shape))
    for panel in part.panels:
        if (key := ProbeKey("panel", panel.name, panel.piece)) in result.prepared.probes:
            first, second, shear, across = np.moveaxis(result.probe(key), -1, 0)
            along, side, sheared = (0.43, 0.25, 0.6) if panel.outstand else (4.0, 1.0, 5.34)
            pressed = np.maximum(-np.minimum((first + second) / 2, np.minimum(first, second) / 6), 0)
            ratio = np.hypot(pressed / along + np.maximum(-across, 0) / side, shear / sheared)
            material = part.piece(panel.piece).material
            euler = np.pi**2 * material.young / 10.92 * (panel.thickness / panel_sides(panel)[1]) ** 2
            panels = np.maximum(panels, ratio.max(axis=-1) / euler)
    for beam in part.beams:
        section, (length_y, length_z) = beam.section.properties, beam.buckling_lengths or (beam.length,) * 2
        axial = np.array([frame.section_forces((body, beam.name))[1][..., 0].min(axis=-1) for body in loads.bodies])
        softness = max(length_y**2 / section.inertia_y, length_z**2 / section.inertia_z)
        members = np.maximum(members, -axial[:, :, loads.combinations] * softness / (np.pi**2 * beam.material.young))
    ratios = (panels * weights, members * weights)
    near = [ratio for ratio in ratios if ratio.max() > np.max(ratios) / _FAR_FROM_CRITICAL]
    return list(dict.fromkeys(map(_worst, [*near, result.by_case(result.digest.peaks).max(axis=-1) * weights])))


def calculix_mode(result: PartResult, case: Case) -> Buckle:
    """The joints hold the part as springs, preloaded so that its stress is the one that the static solve found."""
    prepared, loads = result.prepared, result.prepared.loads
    held = loads.held[case[:2]] > 0
    holds = _holds(prepared, held)
    moved = (result.by_case(result.mix)[case] @ result.digest.hold_movements)[held]
    forces = loads.forces(case) + holds.stretch.T @ (holds.stiffness * moved)
    peak = float(result.by_case(result.digest.raw_peaks)[case].max())
    return solve_buckling(Model(prepared.mesh, prepared.welds + holds), forces, peak)


def builtin_modes(prepared: PreparedPart, cases: Sequence[Case], stiffness: Stiffness) -> list[Buckle]:
    """The same modes, from one factorisation: the joints' springs take the place of the six on which the part rests."""
    springs, count = prepared.model.springs, len(prepared.welds)
    held = np.array([prepared.loads.held[case[:2]] > 0 for case in cases])
    ever = np.asarray(held.any(axis=0))
    changes = _holds(prepared, ever) + Springs(springs.stretch[count:], -springs.stiffness[count:])
    used = np.hstack([held[:, ever], np.ones((len(cases), len(springs) - count), bool)])
    return stiffness.buckle(sparse.csr_matrix([prepared.loads.forces(case) for case in cases]), changes, used)


def _holds(prepared: PreparedPart, held: Mask) -> Springs:
    return Springs(prepared.loads.holds[np.flatnonzero(held)], np.full(held.sum(), _HOLD_STIFFNESS))


def _worst(ratios: Array) -> Case:
    # Rounded, so that of mirrored cases every run picks the same one
    copy, position, combination = np.unravel_index(np.argmax(ratios >= 0.995 * ratios.max()), ratios.shape)
    return int(copy), int(position), int(combination)
