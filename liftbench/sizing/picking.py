"""Picks one option from each of many lists, at the least price, so that their effects add up to within bounds.

HiGHS takes seconds to prove such an integer program, and the forecast is not worth the proof. So its linear relaxation
is rounded a list at a time, and then improved by changing one or two picks.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import optimize, sparse

from liftbench.units import Array, Indices, listed

_SLIGHT = 1e-9
_FIRST_MOVES = 60
"""Of a pair of changes, the first is one of so many that save most."""


def cheapest(blocks: Sequence[Array], prices: Sequence[Array], bounds: Array, penalties: Array) -> list[int]:
    """Each block is (option, row). A row may pass its bound, at its penalty for each unit."""
    if not blocks:
        return []
    live = sum(block.max(axis=0) for block in blocks) > bounds + _SLIGHT
    live &= np.any([np.ptp(block, axis=0) > _SLIGHT for block in blocks], axis=0)
    kept = [_undominated(block[:, live], price) for block, price in zip(blocks, prices, strict=True)]
    problem = _Problem(
        np.vstack([block[some][:, live] for block, some in zip(blocks, kept, strict=True)]),
        np.concatenate([price[some] for price, some in zip(prices, kept, strict=True)]),
        np.repeat(np.arange(len(kept)), [len(some) for some in kept]),
        bounds[live] + _SLIGHT,
        penalties[live],
    )
    starts = (problem.rounded(), np.cumsum([0, *map(len, kept[:-1])]))
    picks = min(map(problem.improved, starts), key=problem.total)
    return list(listed(np.concatenate(kept)[picks]))


class _Problem:
    """The options of all lists in one row of numbers. `owners` is the list of each."""

    def __init__(self, effects: Array, prices: Array, owners: Indices, bounds: Array, penalties: Array) -> None:
        self.effects, self.prices, self.owners, self.bounds, self.penalties = effects, prices, owners, bounds, penalties

    def total(self, picks: Indices) -> float:
        return float(self.prices[picks].sum() + self._penalty(self.effects[picks].sum(axis=0) - self.bounds))

    def rounded(self) -> Indices:
        """The list on which most money hangs is settled first, so that the cheap ones can make up for it."""
        allowed = np.ones(len(self.prices), bool)
        shares, _ = self._relaxed(allowed)
        while len(split := np.flatnonzero((shares > 1e-6) & (shares < 1 - 1e-6))):
            stakes = {owner: np.ptp(self.prices[split[self.owners[split] == owner]]) for owner in self.owners[split]}
            own = self.owners == max(stakes, key=lambda owner: stakes[owner])
            tries = [allowed & (~own | (np.arange(len(own)) == option)) for option in split[own[split]]]
            (shares, _), allowed = min(((self._relaxed(each), each) for each in tries), key=lambda pair: pair[0][1])
        return np.flatnonzero(shares > 0.5)

    def improved(self, picks: Indices) -> Indices:
        picks = picks.copy()
        while True:
            excess = self.effects[picks].sum(axis=0) - self.bounds
            moves, prices = (each - each[picks][self.owners] for each in (self.effects, self.prices))
            best, chosen = self._penalty(excess) - _SLIGHT, None
            singles = prices + self._penalty(excess + moves)
            if singles.min() < best:
                chosen = [singles.argmin()]
            else:
                gains = prices + (np.maximum(excess + moves, 0) - np.maximum(excess, 0)).clip(max=0) @ self.penalties
                for first in np.argsort(gains, kind="stable")[: min(_FIRST_MOVES, int((gains < -_SLIGHT).sum()))]:
                    tight = excess + moves[first] + moves.max(axis=0) > 0
                    over = np.maximum((excess + moves[first])[tight] + moves[:, tight], 0)
                    pairs = prices[first] + prices + over @ self.penalties[tight]
                    pairs[self.owners == self.owners[first]] = np.inf
                    if pairs.min() < best:
                        best, chosen = pairs.min(), [first, pairs.argmin()]
            if chosen is None:
                return picks
            picks[self.owners[chosen]] = chosen

    def _penalty(self, excess: Array) -> Array:
        return np.asarray(np.maximum(excess, 0) @ self.penalties)

    def _relaxed(self, allowed: Array) -> tuple[Array, float]:
        """The share of each option, if a list may be split among those allowed, and the total."""
        some, rows = np.flatnonzero(allowed), len(self.bounds)
        one_each = sparse.csr_matrix(
            (np.ones(len(some)), (self.owners[some], np.arange(len(some)))), (self.owners[-1] + 1, len(some) + rows)
        )
        found = optimize.linprog(
            np.concatenate([self.prices[some], self.penalties]),
            sparse.csr_matrix(np.hstack([self.effects[some].T, -np.eye(rows)])),
            self.bounds,
            one_each,
            np.ones(one_each.shape[0]),
            method="highs-ds",
            options={"presolve": False},
        )
        shares = np.zeros(len(allowed))
        if found.status:
            shares[some[np.unique(self.owners[some], return_index=True)[1]]] = 1.0
            return shares, np.inf
        shares[some] = found.x[: len(some)]
        return shares, float(found.fun)


def _undominated(block: Array, prices: Array) -> Indices:
    """The first option, and those for which no other is as cheap and as good in every row."""
    table = np.column_stack([prices, block[:, np.ptp(block, axis=0) > _SLIGHT]])
    no_worse = (table[:, None] <= table[None] + 1e-12).all(axis=-1)
    earlier = np.arange(len(table))[:, None] < np.arange(len(table))
    return np.union1d(0, np.flatnonzero(~(no_worse & (~no_worse.T | earlier)).any(axis=0)))
