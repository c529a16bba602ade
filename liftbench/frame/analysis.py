"""Solves the frame for every position and combination."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from liftbench.frame import elements
from liftbench.frame.basis import UnitSolutions
from liftbench.frame.constraints import Port
from liftbench.frame.grid import Grid, PieceKey
from liftbench.frame.screening import governing_spares
from liftbench.frame.stability import NEVER_BUCKLES, critical_factors, second_order
from liftbench.frame.structure import Structure
from liftbench.frame.system import FrameState, System
from liftbench.loads.loading import Loading
from liftbench.model.joints import Spot, Support
from liftbench.model.machine import Machine
from liftbench.units import Array, Indices

NEAR_COLLAPSE = 1.15
"""Below this factor on the design load the frame fails its buckling check, and second-order forces mean little."""


@dataclass(frozen=True)
class Response:
    """Arrays whose first two axes are position and combination."""

    movements: Array
    """(node, 6), in each body's axes."""
    along: Array
    """(element, 3): the loads per length, in each element's axes."""
    bowing: Array
    """(element): the axial force that does second-order work, times the length. Zero in a case of first order."""
    terms: Array
    """(term): the multiplier of each constraint's term that has a port."""
    pushes: Array
    """(cylinder)."""


@dataclass(frozen=True)
class FrameResult:
    machine: Machine
    loading: Loading
    grid: Grid
    first_order: Response
    response: Response
    """Of second order where the critical factor calls for it."""
    critical_factors: Array
    """(position, combination), for the strength combinations only. NaN where the search did not settle.

    The one that governs is exact. Any other may be a lower bound, which is on the right side of `second_order_below`.
    """
    buckling_nodes: Indices
    """(position): the node that moves most as the frame buckles under the worst combination."""
    resultants: Array
    """(position, basic load, 6): force, and moment about the origin, in the ground's axes."""
    port_terms: Mapping[Port, tuple[list[int], list[int]]]
    """The terms that make up each port's force and its moment."""
    directions: Array
    """(position, term, 3), in the axes of the body acted on."""

    def force(self, port: Port, *, first_order: bool = False) -> Array:
        """(position, combination, 3) on the port's body, in that body's axes."""
        return self._summed(self.port_terms[port][0], first_order)

    def moment(self, port: Port, *, first_order: bool = False) -> Array:
        return self._summed(self.port_terms[port][1], first_order)

    def push(self, cylinder: str) -> Array:
        """(position, combination); negative when the cylinder pulls."""
        return self.response.pushes[..., [each.name for each in self.machine.cylinders].index(cylinder)]

    def section_forces(
        self, key: PieceKey, *, first_order: bool = False, combinations: Indices | slice = slice(None)
    ) -> tuple[Array, Array]:
        """Along a beam or a pin: stations (position, combination, section), and the six forces at each.

        Each element has three sections: at its start, where My peaks, and at its end.
        """
        grid, response = self.grid, self.first_order if first_order else self.response
        beam, own = grid.beams[key], grid.beams[key].elements
        picked = response.movements[:, :, beam.nodes], response.along[:, :, own], response.bowing[:, :, own, None]
        nodes, along, bowing = (
            each.transpose(2, 3, 0, 1)[..., combinations].reshape(*each.shape[2:], -1) for each in picked
        )
        ends = grid.to_ends[own] @ np.concatenate([nodes[:-1], nodes[1:]], axis=1)
        forces = grid.stiffness[own] @ ends
        forces -= grid.end_loads[own] @ along
        if len(bowed := np.flatnonzero(bowing.any(axis=(0, 1)))):
            slopes = elements.SLOPE_WEIGHTS[:, None] * (grid.slopes[own] @ ends[..., bowed])
            forces[..., bowed] += grid.slopes[own].swapaxes(1, 2) @ (bowing[..., bowed] * slopes)
        distances, sections = elements.section_forces(forces, along, grid.lengths[own])
        shape = (3 * len(ends), len(response.movements), -1)
        stations = (beam.stations[:-1, None, None] + distances).reshape(shape)
        return stations.transpose(1, 2, 0), sections.reshape(6, *shape).transpose(2, 3, 1, 0)

    def movement(self, spot: Spot) -> Array:
        """(position, combination, 3) in the ground's axes."""
        node = self.grid.node(spot)
        moved = self.response.movements[:, :, node]
        return self._grounded(spot.body, moved[..., :3] + np.cross(moved[..., 3:], spot.point - self.grid.points[node]))

    def reaction(self, support: Support) -> Array:
        """(position, combination, 3) from the ground, in its axes."""
        return self._grounded(support.body, self.force(Port("support", support.name, support.body)))

    def _summed(self, terms: list[int], first_order: bool) -> Array:
        response = self.first_order if first_order else self.response
        return np.asarray(response.terms[:, :, terms] @ self.directions[:, terms])

    def _grounded(self, body: str, local: Array) -> Array:
        return np.asarray(local @ np.array([position.placements[body].axes for position in self.machine.positions]))


def analyse(machine: Machine, loading: Loading, *, sway: bool = True) -> FrameResult:
    """The result's loading also holds, after its own combinations, the spare ones that govern somewhere.

    Without `sway` nothing buckles and all is of first order, which serves only to compare designs.
    """
    whole, own = loading.with_spares(), len(loading.combinations)
    structure, needed = Structure(machine, whole.basics), np.flatnonzero(whole.factors.any(axis=0))
    bases: Iterable[UnitSolutions] = (
        UnitSolutions(System(structure, index), needed) for index in range(len(machine.positions))
    )
    if len(whole.combinations) > own:
        bases = list(bases)
        loading = loading.taking(whole, governing_spares(bases, whole, own))
    numbers = {basic.name: number for number, basic in enumerate(whole.basics)}
    return _FrameSolver(structure, loading, [numbers[basic.name] for basic in loading.basics], sway).result(bases)


class _FrameSolver:
    """Fills in the results, position by position."""

    def __init__(self, structure: Structure, loading: Loading, basics: list[int], sway: bool) -> None:
        """`basics` says which of the structure's basic loads are the loading's."""
        self.structure, self.loading, self.basics, machine = structure, loading, basics, structure.machine
        self.sways = sway
        self.read = [term for terms in self.structure.ports.values() for term in terms]
        grid, cases = self.structure.grid, (len(machine.positions), len(loading.combinations))

        def empty(*shape: int) -> Array:
            """The cases lie side by side in memory, since a check reads a few nodes in all of them."""
            return np.moveaxis(np.zeros((*shape, *cases)), (-2, -1), (0, 1))

        nodes, count = len(grid.points), len(grid.lengths)
        self.first = Response(
            empty(nodes, 6), empty(count, 3), empty(count), empty(len(self.read)), empty(len(machine.cylinders))
        )
        self.swayed: list[tuple[System, Indices, FrameState, Array]] = []
        self.critical, self.lowest = np.full(cases, NEVER_BUCKLES), np.inf
        self.buckling_nodes, self.resultants = np.zeros(cases[0], int), np.zeros((cases[0], len(loading.basics), 6))

    def result(self, bases: Iterable[UnitSolutions]) -> FrameResult:
        structure, first, final = self.structure, self.first, self.first
        for basis in bases:
            self._solve(basis)
        if self.swayed:
            changing = ("movements", "bowing", "terms", "pushes")
            final = replace(first, **{name: getattr(first, name).copy(order="K") for name in changing})
        for system, cases, state, bowing in self.swayed:
            self._enter(final, system, cases, state)
            final.bowing[system.index, cases] = bowing.T
        ports: dict[Port, tuple[list[int], list[int]]] = {port: ([], []) for port in structure.ports}
        for column, term in enumerate(structure.terms[index] for index in self.read):
            assert term.port
            ports[term.port][term.turning].append(column)
        found = (self.critical, self.buckling_nodes, self.resultants, ports, structure.directions[:, self.read])
        return FrameResult(structure.machine, self.loading, structure.grid, first, final, *found)

    def _solve(self, basis: UnitSolutions) -> None:
        system, spread = basis.system, self.structure.spread
        factors = np.zeros((len(basis.resultants), len(self.loading.combinations)))
        factors[self.basics] = self.loading.factors.T
        self.resultants[system.index], combined = basis.resultants[self.basics], basis.portions @ factors
        state, _ = system.released(basis.held(factors))
        self._enter(self.first, system, slice(None), state)
        self.first.along[system.index] = (spread.to_elements @ combined).T.reshape(factors.shape[1], -1, 3)
        if self.sways and len(strength := self.loading.indices("strength")):
            self._sway(system, strength, combined, state.of(strength))

    def _sway(self, system: System, cases: Indices, portions: Array, state: FrameState) -> None:
        # Stress is not proportional to load here, so the axial forces are taken at the load that must not cause yield
        safety = np.array([self.loading.combinations[case].yield_safety for case in cases])
        weights, limit = system.sway_weights(state) * safety, self.loading.rules.number("second_order_below")
        reserve, mode = critical_factors(system, state, weights, (NEAR_COLLAPSE, limit), self.lowest)
        self.critical[system.index, cases] = np.minimum(reserve * safety, NEVER_BUCKLES)
        self.buckling_nodes[system.index] = np.linalg.norm(mode.reshape(-1, 6)[:, :3], axis=1).argmax()
        self.lowest = float(np.fmin.reduce(reserve, initial=self.lowest))
        if len(some := np.flatnonzero((reserve < limit) & (reserve > NEAR_COLLAPSE))):
            first, loads = state.of(some), self.structure.spread.to_nodes @ portions[:, cases[some]]
            second = second_order(system, loads, first, weights.take(some, axis=1))
            self.swayed.append((system, cases[some], second, system.tensions(first) * safety[some]))

    def _enter(self, response: Response, system: System, cases: Indices | slice, state: FrameState) -> None:
        where = (system.index, cases)
        response.movements[where] = state.movements.T.reshape(state.movements.shape[1], -1, 6)
        response.terms[where] = state.multipliers[self.structure.term_rows[self.read]].T
        for number, cylinder in enumerate(self.structure.machine.cylinders):
            response.pushes[system.index, cases, number] = system.cylinder_push(cylinder.name, state)
