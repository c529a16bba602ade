"""Throat stresses along each weld, from the FE forces that cross it."""

from __future__ import annotations

from functools import partial

import numpy as np

from liftbench.checks.fea.solved import RIVALS, SLIGHT, Examined, SolvedPart, examined
from liftbench.checks.formulas.fillet_weld import ACROSS_WELD, ALONG_WELD
from liftbench.checks.methods import THROAT_NEEDED, weld_calculation
from liftbench.model.throats import throat_stresses
from liftbench.model.welds import Weld

_WEAKEST = 0.7
"""No method lets a throat take less than this share of the yield strength."""
_EUROCODE = ((3**0.5, 3**0.5), (0.0, 0.0))
_SHEAR_WEIGHTS = {
    "EN 1993-1-8": _EUROCODE,
    "UNE 14035": ((1.8**0.5, 1.8**0.5),),
    "EN 13001-3-1": (*_EUROCODE, (1.0, ACROSS_WELD / ALONG_WELD)),
}
"""Each of a method's conditions limits the length of σ⊥ and of the two shears times one pair of these."""


def throat_stress(solved: SolvedPart, weld: Weld) -> Examined:
    segments, mix = solved.result.welds[weld.name].segments, solved.strength_mix
    forces, throat = solved.result.welds[weld.name].forces.swapaxes(0, 1), weld.effective_throat
    unit = throat_stresses(forces[0], forces[1], forces[2], throat)
    pieces = [solved.part.piece(name) for name in (weld.branch, weld.base)]
    finders = dict.fromkeys(map(solved.peak_finder, pieces))
    least = SLIGHT * _WEAKEST * min(each.material.yield_strength(each.thickness) for each in pieces)
    method = solved.loading.rules.choice("weld_method") if pieces[0].material.is_steel else "EN 1993-1-8"
    worst = [
        finder(np.stack([unit.normal, across * unit.across, along * unit.along], axis=1), RIVALS, least)[1]
        for across, along in _SHEAR_WEIGHTS[method]
        for finder in finders
    ]
    # Each segment in its own worst case of each condition
    cases = np.array(worst)
    along, on_branch, on_base = np.einsum("ips,kps->ikp", forces, mix.reshape(-1, mix.shape[-1])[cases])
    stresses, combinations = (
        throat_stresses(along, on_branch, on_base, throat),
        solved.cases.indices[cases % mix.shape[2]],
    )
    return examined(
        solved.subject("weld", weld.name, "throat stress"),
        partial(weld_calculation, solved.loading, combinations, solved.part, weld, stresses),
        lambda index: solved.place(weld.branch, segments.middles.roots[index[1]], int(cases[index])),
        partial(solved.in_weld, weld),
        (THROAT_NEEDED,),
    )
