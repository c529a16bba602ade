"""Finds the worst of very many cases at each place of a part, by way of those that are worst at places all over it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from liftbench.fea.peaks import DEVIATORIC, PLANE, PeakFinder
from liftbench.fea.results import PartResult
from liftbench.units import Array, Indices

FEW_CASES = 2000
"""So many are all tried at every place."""
_OF_A_PIECE, _OF_A_WELD, _LEADERS = 24, 4, 4
_HIGH = 0.8


def rival_cases(result: PartResult, mix: Array) -> Indices:
    """Of the (case, solve) sums: those in which a sample of each piece, each toe and each weld is stressed most."""
    if len(mix) <= FEW_CASES:
        return np.arange(len(mix))
    usual, samples = mix[:: len(mix) // 64].T, dict[int, list[Array]]()
    for values, count in _places(result):
        # The most stressed of each stretch, by a few cases
        sizes = np.square(values.reshape(-1, len(usual)) @ usual).reshape(len(values), -1).sum(axis=1)
        chosen = [
            each[sizes[each].argmax()] for each in np.array_split(np.arange(len(values)), min(count, len(values)))
        ]
        samples.setdefault(values.shape[1], []).append(values[chosen])
    finder = PeakFinder(mix)
    return np.unique(np.concatenate([finder.everywhere(np.concatenate(each))[1] for each in samples.values()]))


def _places(result: PartResult) -> Iterator[tuple[Array, int]]:
    """Each is (place, component, solve), with the number of samples to take."""
    for piece in result.prepared.part.pieces:
        points = result.prepared.mesh.points_of(piece.name)
        yield DEVIATORIC.T @ result.solution.stresses[points[:: len(points) // 2000 + 1]], _OF_A_PIECE
    for weld in result.welds.values():
        yield weld.forces, _OF_A_WELD
        yield from ((PLANE.T @ toes.hot[:, 0], _OF_A_WELD) for toes in weld.toes if len(toes.hot))


class CaseSearch:
    """As a `PeakFinder`. It tries the `rivals` at every place, and every case at the highest places."""

    def __init__(self, mix: Array, rivals: Indices) -> None:
        self._rivals, self._all, self._some = rivals, PeakFinder(mix), PeakFinder(mix[rivals])
        self._whole = len(rivals) == len(mix)

    def __call__(self, values: Array, share: float, least: float) -> tuple[Array, Indices]:
        peaks, cases = self._some(values, share, least)
        cases = self._rivals[cases]
        if not self._whole and peaks.max() > _HIGH * least:
            leaders = np.argsort(-peaks)[:_LEADERS]
            peaks[leaders], cases[leaders] = self._all.everywhere(values[leaders])
        return peaks, cases
