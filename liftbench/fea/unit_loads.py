"""Every case of a part as a sum of unit loads, which the cache keeps from one run to the next.

All cases balance, so six of the patterns need no solve of their own: they serve as the reactions to each of the others.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import linalg, sparse

from liftbench.fea.digest import Digester
from liftbench.fea.mesh import rigid_motions
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.results import PartResult
from liftbench.fea.solver import Solution
from liftbench.runtime.cache import Cache, key_of, packed_matrix, unpacked_matrix
from liftbench.units import Array, Indices, listed

Solve = Callable[[sparse.csr_matrix, Array], Solution]
"""For the (case, pattern) blends of some patterns."""
_FIELDS = ("movements", "stresses", "spring_forces")


def summed(prepared: PreparedPart, solve: Solve, store: Cache, key: str) -> PartResult:
    """The cache holds the unit loads of the last run, and only the others are solved."""
    patterns, factors = prepared.loads.patterns, prepared.loads.case_factors
    arms = prepared.mesh.nodes - prepared.mesh.nodes.mean(axis=0)
    motions = rigid_motions(arms / np.abs(arms).max()).T
    own, stored = patterns.shape[0], store.load(key) or {}
    # Only a run that keeps them has a use for the foreseen ones
    patterns = sparse.vstack([patterns, *(prepared.loads.foreseen if store.folder else ())]).tocsr()
    resultants = patterns @ motions
    # Any reactions will do, even those of a run with other loads, since in a case that balances they add up to nothing
    reactions = unpacked_matrix(stored, "reactions") if stored else patterns[_reacting(resultants[:own], factors)]
    names, reacting = [key_of(pattern) for pattern in patterns], {key_of(pattern) for pattern in reactions}
    wanted = {name: index for index, name in enumerate(names) if name not in reacting}
    known: list[str] = listed(stored["names"]) if stored else []
    needed = any(name in wanted and name not in known for name in names[:own])
    if missing := [index for name, index in wanted.items() if needed and name not in known]:
        shares = resultants[missing] @ np.linalg.pinv(reactions @ motions, rcond=1e-9)
        blends = np.hstack([np.eye(len(missing)), -shares])
        solved = vars(solve(sparse.vstack([patterns[missing], reactions]).tocsr(), blends))
        kept = [index for index, name in enumerate(known) if name in wanted]
        stored = {name: np.concatenate([stored[name][kept], solved[name]]) for name in _FIELDS} if kept else solved
        known = [known[index] for index in kept] + [names[index] for index in missing]
    units = Solution(*(stored[name] for name in _FIELDS))
    mix = factors @ (np.array(names[:own])[:, None] == np.array(known))
    # Before anything is stored, since the digest refuses a solve that is out of balance
    digest = Digester(prepared)(units, mix, factors)
    if missing:
        store.store(key, {**vars(units), **packed_matrix("reactions", reactions), "names": np.array(known)})
    return PartResult(prepared, digest, mix, units, mix)


def _reacting(resultants: Array, factors: Array) -> Indices:
    """Up to six patterns that can balance any other. The heaviest come first, as a part's real reactions would."""
    upper, order = linalg.qr(resultants.T * np.abs(factors).max(axis=0), mode="r", pivoting=True)
    sizes = np.abs(np.diag(upper))[: len(order) - 1]
    return np.asarray(np.sort(order[: len(sizes)][sizes > 1e-4 * sizes.max(initial=0)]))
