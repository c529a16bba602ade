"""What a change of one variable is foretold to do to each row of the linear programme."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from liftbench.sizing.fe_forecast import FeForecast
from liftbench.sizing.measures import Logs
from liftbench.sizing.slopes import Slopes
from liftbench.units import Array, Mask

_SETS_A_SIZE = 0.2


class Effects:
    def __init__(self, rows: Sequence[str], slopes: Slopes, fea: FeForecast, features: Logs) -> None:
        def summed(powers: Mapping[str, float]) -> Array:
            return np.asarray(slopes.of(list(powers)) @ np.fromiter(powers.values(), float))

        self._linear, self.of_fea = slopes.of(rows), np.array([name in fea.rows for name in rows], bool)
        solved = [(column, fea.rows[name]) for column, name in enumerate(rows) if name in fea.rows]
        doubts = [(column, row, doubt) for column, row in solved for doubt in row.doubts if doubt.price]
        self._own = np.ones(self._linear.shape, bool)
        for column, row in solved:
            self._linear[:, column] = summed(row.powers)
            self._own[:, column] = np.abs(slopes.of(row.own_sizes)).sum(axis=1) > _SETS_A_SIZE
        self._directions, self._prices = np.zeros((len(self._linear), len(doubts))), np.zeros((len(doubts), len(rows)))
        self._gone = np.array([row.along(doubt.direction, features) for _, row, doubt in doubts])
        for number, (column, _, doubt) in enumerate(doubts):
            self._directions[:, number], self._prices[number, column] = summed(doubt.direction), doubt.price

    def __call__(self, span: slice, moves: Array) -> Array:
        """From (option, logarithm of the variable) to (option, row)."""
        further = np.maximum(self._gone + moves @ self._directions[span], 0) - np.maximum(self._gone, 0)
        return np.asarray(moves @ self._linear[span] + further @ self._prices)

    def steepest(self, span: slice) -> float:
        return float(np.abs(self._linear[span]).max(initial=0.0))

    def remote(self, span: slice) -> Mask:
        """By row: whether it is an FE check that the variable reaches only through the frame's forces."""
        return np.asarray(~self._own[span].any(axis=0))
