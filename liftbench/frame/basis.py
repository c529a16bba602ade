"""The frame in one position, solved for as few loads as can make up all its basic ones."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.linalg import qr, solve_triangular

from liftbench.frame.system import FrameState, System
from liftbench.units import Array, Indices

_BALANCE = 1e-5
_DEPENDENT = 1e-11


class UnitSolutions:
    def __init__(self, system: System, needed: Indices, *, rough: bool = False) -> None:
        """`needed` are the basic loads that some combination holds. A `rough` solve keeps its round-off."""
        self.system, to_nodes, summing = system, system.structure.spread.to_nodes, system.summing()
        portions = system.portions()
        self.resultants: Array = portions.T @ (to_nodes.T @ summing.T)
        """(basic load, 6)."""
        needed = needed if len(needed) else np.zeros(1, int)
        chosen, shares = _independent(portions[:, needed])
        self._of_basics: Array = np.zeros((len(chosen), portions.shape[1]))
        self._of_basics[:, needed] = shares
        loads, opened = to_nodes @ portions[:, needed[chosen]], system.opened
        solved = system.held(loads) if rough else _balanced(system, summing, loads)
        self.units = FrameState(
            np.hstack([solved.movements, opened.movements]), np.hstack([solved.multipliers, opened.multipliers])
        )
        """Under each solved load with every contact closed, and then those that the system has `opened`."""
        self.portions: Array = np.pad(portions[:, needed[chosen]], ((0, 0), (0, opened.movements.shape[1])))
        """(force of a portion, unit)."""
        system.drop_factors()

    def shares(self, factors: Array, bumps: Array) -> Array:
        """(unit, case), from (basic load, case) and each case's bump."""
        shares = self._of_basics @ factors
        deciding = self.units.multipliers[self.system.deciding, : len(shares)] @ shares
        return np.vstack([shares, self.system.openings(deciding, bumps)[0]])

    def state(self, shares: Array) -> FrameState:
        return FrameState(self.units.movements @ shares, self.units.multipliers @ shares)

    @cached_property
    def pushes(self) -> Array:
        """(cylinder, unit)."""
        return self.system.pushes(self.units)

    def work(self, shares: Array) -> float:
        """Of one case's loads on their own movements."""
        return float(shares[:, 0] @ self._works @ shares[:, 0])

    @cached_property
    def _works(self) -> Array:
        return np.asarray((self.system.structure.spread.to_nodes @ self.portions).T @ self.units.movements)

    def alone(self, basic: int) -> Array:
        """(unit, 1): the shares of one basic load, with every contact closed."""
        return np.pad(self._of_basics[:, [basic]], ((0, self.system.opened.movements.shape[1]), (0, 0)))

    def scale(self, basic: int, size: float) -> None:
        self._of_basics[:, basic] *= size
        self.resultants[basic] *= size

    def along(self) -> Array:
        """(element, 3, unit): the loads per length."""
        return np.reshape(self.system.structure.spread.to_elements @ self.portions, (-1, 3, self.portions.shape[1]))


def _independent(columns: Array) -> tuple[Indices, Array]:
    """Some of the columns, and the shares of them that make up each. With no load at all, any one serves."""
    sizes = np.linalg.norm(columns, axis=0)
    if not sizes.any():
        return np.zeros(1, int), np.zeros((1, len(sizes)))
    sizes[sizes == 0] = 1.0
    upper, order = qr(columns[columns.any(axis=1)] / sizes, mode="r", pivoting=True, check_finite=False)
    rank = int((np.abs(upper.diagonal()) > _DEPENDENT).sum())
    shares = solve_triangular(upper[:rank, :rank], upper[:rank], check_finite=False)[:, np.argsort(order)]
    return order[:rank], shares * sizes / sizes[order[:rank], None]


def _balanced(system: System, summing: Array, loads: Array) -> FrameState:
    """The response with every contact closed, after making sure that the supports take the loads."""
    structure, state = system.structure, system.refined(loads, system.held(loads))
    terms = [term for port, terms in structure.ports.items() if port.kind == "support" for term in terms]
    forces = system.directions[terms]
    units = np.hstack([forces, np.cross(structure.term_offsets[system.index, terms], forces)])
    about_origin = np.einsum(
        "itj,tj->it", summing.reshape(6, -1, 6)[:, structure.term_nodes[system.index, terms]], units
    )
    left = summing @ loads + about_origin @ state.multipliers[structure.term_rows[terms]]
    reach = np.repeat([1, np.abs(system.node_places).max()], 3)
    scale = np.tile(1 / reach, len(loads) // 6) @ np.abs(loads)
    if not np.all(np.abs(left) <= _BALANCE * scale * reach[:, None]):
        raise system.mechanism()
    return state
