"""Solves the frame for every position and combination."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from liftbench.frame import elements
from liftbench.frame.basis import UnitSolutions
from liftbench.frame.constraints import Port
from liftbench.frame.dependent import AT_RELIEF, with_sizes
from liftbench.frame.grid import Grid, PieceKey
from liftbench.frame.pose_search import searched_poses
from liftbench.frame.response import Response, Swayed
from liftbench.frame.screening import governing_spares
from liftbench.frame.stability import NEVER_BUCKLES, critical_factors, second_order
from liftbench.frame.structure import Structure
from liftbench.frame.system import FrameState, System
from liftbench.loads.loading import Loading, Reliefs
from liftbench.model.joints import Spot, Support
from liftbench.model.machine import Machine, Position
from liftbench.units import Array, Indices

NEAR_COLLAPSE = 1.15
"""Below this factor on the design load the frame fails its buckling check, and second-order forces mean little."""
_SEARCHED_TOGETHER = 40
"""Cases. More take more memory, and no less time."""


@dataclass(frozen=True)
class FrameResult:
    machine: Machine
    loading: Loading
    whole: Loading
    """The same, and after its combinations every spare one that was not taken."""
    grid: Grid
    first_order: Response
    response: Response
    """Of second order where the critical factor calls for it."""
    critical_factors: Array
    """(position, combination), for the strength combinations only. NaN where the search did not settle.

    The one that governs is exact. Any other may be a lower bound, which is on the right side of `second_order_below`.
    """
    buckling_node: int
    """The one that moves most as the frame buckles in the worst case."""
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
        picked = response.movements(beam.nodes), response.along(own), response.bowing(own)[..., None]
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
        shape = (3 * len(ends), len(response.shares), -1)
        stations = (beam.stations[:-1, None, None] + distances).reshape(shape)
        return stations.transpose(1, 2, 0), sections.reshape(6, *shape).transpose(2, 3, 1, 0)

    def movement(self, spot: Spot) -> Array:
        """(position, combination, 3) in the ground's axes."""
        node = self.grid.node(spot)
        moved = self.response.movements(slice(node, node + 1))[:, :, 0]
        return self._grounded(spot.body, moved[..., :3] + np.cross(moved[..., 3:], spot.point - self.grid.points[node]))

    def reaction(self, support: Support) -> Array:
        """(position, combination, 3) from the ground, in its axes."""
        return self._grounded(support.body, self.force(Port("support", support.name, support.body)))

    def _summed(self, terms: list[int], first_order: bool) -> Array:
        response = self.first_order if first_order else self.response
        return np.asarray(response.terms(terms) @ self.directions[:, terms])

    def _grounded(self, body: str, local: Array) -> Array:
        return np.asarray(local @ np.array([position.placements[body].axes for position in self.machine.positions]))


def analyse(machine: Machine, loading: Loading, *, sway: bool = True) -> FrameResult:
    """The result also holds, after the given ones, the poses and the spare combinations that govern somewhere.

    Without `sway` nothing buckles and all is of first order, which serves only to compare designs.
    """
    if machine.pose_grid and loading.for_positions:
        machine, loading = with_poses(machine, loading, governing_poses(machine, loading))
    whole, own = loading.with_spares(), len(loading.combinations)
    structure, needed = Structure(machine, whole.basics), np.flatnonzero(whole.factors.any(axis=0))
    bases = [UnitSolutions(System(structure, index), needed) for index in range(len(machine.positions))]
    whole = with_sizes(bases, whole)
    taken = governing_spares(bases, whole, own) if len(whole.combinations) > own else []
    at_relief = [bool(each.dependence and each.dependence.kind in AT_RELIEF) for each in whole.basics]
    if len(stalled := np.flatnonzero(whole.factors[:, at_relief].any(axis=1))):
        whole = with_sizes(bases, whole, _valve_settings(bases, loading.taking(whole, taken), whole))
        taken = sorted({*taken, *map(int, stalled[stalled >= own])})
    frame = _FrameSolver(structure, loading.taking(whole, taken), whole, sway).result(bases)
    rest = sorted(set(range(own, len(whole.combinations))) - set(taken))
    return replace(frame, whole=loading.taking(whole, [*taken, *rest]))


def governing_poses(machine: Machine, loading: Loading) -> tuple[Position, ...]:
    return searched_poses(machine, loading, _valve_settings)


def with_poses(machine: Machine, loading: Loading, poses: Iterable[Position]) -> tuple[Machine, Loading]:
    """With these further positions, and no search for others."""
    assert loading.for_positions
    machine = replace(machine, positions=(*machine.positions, *poses))
    return machine, replace(loading.for_positions(machine), for_positions=None)


def _valve_settings(bases: list[UnitSolutions], loading: Loading, whole: Loading) -> Reliefs:
    """They are set by the working loads."""
    assert loading.reliefs, "A load at relief pressure needs the valves' settings"
    return loading.reliefs(_FrameSolver(bases[0].system.structure, loading, whole, False).result(list(bases)))


class _FrameSolver:
    """Fills in the results, position by position."""

    def __init__(self, structure: Structure, loading: Loading, whole: Loading, sway: bool) -> None:
        """The structure has the basic loads of `whole`."""
        self.structure, self.loading, self.sways = structure, loading, sway
        numbers = {basic.name: number for number, basic in enumerate(whole.basics)}
        self.basics = [numbers[basic.name] for basic in loading.basics]
        self.read = [term for terms in self.structure.ports.values() for term in terms]
        self.rows = structure.term_rows[self.read]
        cases = (len(structure.machine.positions), len(loading.combinations))
        self.swayed: list[tuple[Indices, Indices, Array, Array, Array, Array]] = []
        self.critical, self.lowest = np.full(cases, NEVER_BUCKLES), np.inf
        self.buckling_node, self.resultants = 0, np.zeros((cases[0], len(loading.basics), 6))

    def result(self, bases: list[UnitSolutions]) -> FrameResult:
        """Empties the list as it goes, to save memory."""
        structure, grid = self.structure, self.structure.grid
        solved = [self._solve(bases.pop(0)) for _ in structure.machine.positions]
        shares, movements, terms, portions, pushes = zip(*solved, strict=True)
        first = final = Response(shares, movements, terms, portions, structure.spread.to_elements, np.array(pushes))
        if self.swayed:
            *solutions, swayed_pushes = map(np.concatenate, zip(*self.swayed, strict=True))
            final = replace(first, pushes=first.pushes.copy(), swayed=Swayed(*solutions))
            final.pushes[solutions[0], solutions[1]] = swayed_pushes
        ports: dict[Port, tuple[list[int], list[int]]] = {port: ([], []) for port in structure.ports}
        for column, term in enumerate(structure.terms[index] for index in self.read):
            assert term.port
            ports[term.port][term.turning].append(column)
        found = (self.critical, self.buckling_node, self.resultants, ports, structure.directions[:, self.read])
        return FrameResult(structure.machine, self.loading, self.loading, grid, first, final, *found)

    def _solve(self, basis: UnitSolutions) -> tuple[Array, Array, Array, Array, Array]:
        """One position's share of a `Response`."""
        system, units = basis.system, basis.units
        factors = np.zeros((len(basis.resultants), len(self.loading.combinations)))
        factors[self.basics] = self.loading.factors.T
        self.resultants[system.index], shares = basis.resultants[self.basics], basis.shares(factors, self.loading.bumps)
        if self.sways and len(strength := self.loading.indices("strength")):
            for cases in np.array_split(strength, math.ceil(len(strength) / _SEARCHED_TOGETHER)):
                some = shares[:, cases]
                self._sway(system, cases, basis.portions @ some, basis.state(some))
        movements, pushes = units.movements.reshape(-1, 6, len(shares)), (basis.pushes @ shares).T
        return shares, movements, units.multipliers[self.rows], basis.portions, pushes

    def _sway(self, system: System, cases: Indices, portions: Array, state: FrameState) -> None:
        # Stress is not proportional to load here, so the axial forces are taken at the load that must not cause yield
        safety = np.array([self.loading.combinations[case].yield_safety for case in cases])
        weights, limit = system.sway_weights(state) * safety, self.loading.rules.number("second_order_below")
        reserve, mode = critical_factors(system, state, weights, (NEAR_COLLAPSE, limit), self.lowest)
        self.critical[system.index, cases] = np.minimum(reserve * safety, NEVER_BUCKLES)
        if reserve.min() < self.lowest:
            self.buckling_node = int(np.linalg.norm(mode.reshape(-1, 6)[:, :3], axis=1).argmax())
        self.lowest = float(np.fmin.reduce(reserve, initial=self.lowest))
        if len(some := np.flatnonzero((reserve < limit) & (reserve > NEAR_COLLAPSE))):
            first, loads = state.of(some), self.structure.spread.to_nodes @ portions[:, some]
            second, _ = second_order(system, loads, self.loading.bumps[cases[some]], first, weights.take(some, axis=1))
            where = np.full(len(some), system.index), cases[some]
            found = second.movements.T.reshape(len(some), -1, 6), second.multipliers[self.rows].T
            bowing = (system.tensions(first) * safety[some]).T
            # Sag may gain a cylinder leverage, but the pump goes on until the height is reached
            rigid, deflected = system.pushes(first), system.pushes(second)
            pushes = np.where(np.abs(deflected) < np.abs(rigid), rigid, deflected)
            self.swayed.append((*where, *found, bowing, pushes.T))
