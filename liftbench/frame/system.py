"""The frame's equations in one position: assembled, factorised, and solved with contacts that may open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import nnls
from scipy.sparse.linalg import splu

from liftbench.errors import DesignError
from liftbench.frame import elements
from liftbench.frame.actions import FrameLoads
from liftbench.frame.constraints import GROUND, Constraint, Port, constraints
from liftbench.frame.grid import Grid, make_grid, pin_spot
from liftbench.loads.loading import BasicLoad
from liftbench.model.hardware import all_placements, barrel_name, cylinder_lengths, hardware
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.placement import Placement
from liftbench.quantities import Array, Indices, Mask

_TIPPED = 1000.0
"""A support that lifts further than this, in mm, shows that the machine has no balance on the others."""
_FAINT_SPRING = 1e-4
"""N/mm across an open contact. Rigid movement costs no energy, and this makes tipping show as a huge gap."""
_PUSHING = 1e-3
"""N."""
_ACCURACY = 1e-3
_LIMP = 1e6
"""mm under about 1 N at every node."""


class Structure:
    """Everything about the frame that is the same in all positions."""

    def __init__(self, machine: Machine, basics: tuple[BasicLoad, ...]) -> None:
        self.machine, self.items = machine, hardware(machine)
        self.constraints: tuple[Constraint, ...] = constraints(machine)
        self.terms = [term for constraint in self.constraints for term in constraint.terms]
        self.loads = FrameLoads(machine, self.items, basics)
        fixed = [term.spots[0] for term in self.terms if len(term.spots) == 1]
        moving = [spot for term in self.terms if len(term.spots) > 1 for spot in term.spots]
        gauged = [spot for gauge in machine.gauges for spot, _ in gauge.spots]
        doubled = [
            Spot(body.name, doubler.member, body.part.member(doubler.member).at(station))
            for body in machine.bodies
            for doubler in body.part.doublers
            for station in doubler.stations
        ]
        self.grid: Grid = make_grid(machine, dict.fromkeys([*fixed, *moving, *self.loads.spots, *gauged, *doubled]))
        grid = self.grid
        self.spread = self.loads.on(grid)
        self.size = 6 * len(grid.points)
        self.element_stiffness = elements.stiffness(grid.lengths, *grid.rigidities)
        self.element_slopes = elements.slopes(grid.lengths)
        columns = 6 * grid.ends.reshape(-1, 1) + np.arange(6)
        to_ends = np.repeat(elements.from_node(grid.axes, grid.shear_centres), 2, axis=0)
        self.to_elements = block_rows(to_ends, columns, self.size)
        """From the nodes' movements to the elements' twelve, in element axes."""
        own = np.arange(self.to_elements.shape[0]).reshape(-1, 12)
        self.unjoined = block_rows(self.element_stiffness, own, own.size)
        self.stiffness = self.to_elements.T @ self.unjoined @ self.to_elements
        self.slopes = block_rows(self.element_slopes, own, own.size) @ self.to_elements

        hung = {spot: grid.node(spot) for spot in dict.fromkeys([*fixed, *moving])}
        count = len(machine.positions)
        self.term_rows: Indices = np.repeat(range(len(self.constraints)), [len(c.terms) for c in self.constraints])
        each_position = [term.spots * (count // len(term.spots)) for term in self.terms]
        self.term_nodes: Indices = np.array([[hung[spot] for spot in spots] for spots in each_position]).T
        places = np.array([[spot.point for spot in spots] for spots in each_position]).swapaxes(0, 1)
        self.term_offsets: Array = places - grid.points[self.term_nodes]
        self.compliances: Array = np.array([np.broadcast_to(c.compliance, count) for c in self.constraints]).T
        self.turning = np.array([term.turning for term in self.terms])
        self.ports: dict[Port, list[int]] = {}
        for index, term in enumerate(self.terms):
            if term.port:
                self.ports.setdefault(term.port, []).append(index)


@dataclass(frozen=True)
class State:
    """A solution; the last axis runs over cases."""

    movements: Array
    multipliers: Array

    def of(self, cases: Indices) -> State:
        return State(self.movements[:, cases], self.multipliers[:, cases])


class System:
    def __init__(self, structure: Structure, index: int) -> None:
        self.structure, self.index = structure, index
        machine, grid = structure.machine, structure.grid
        placements = {GROUND: Placement(), **all_placements(machine, structure.items, machine.positions[index])}
        self._rotations = {name: placement.rotation for name, placement in placements.items()}
        self.node_rotations: Array = np.array([self._rotations[body] for body in grid.node_bodies])
        origins = np.array([placements[body].origin for body in grid.node_bodies])
        self.node_places: Array = origins + np.einsum("nij,nj->ni", self.node_rotations, grid.points)

        nodes, offsets = structure.term_nodes[index], structure.term_offsets[index]
        given_in = np.array([self._rotations[term.axes] for term in structure.terms])
        grounded = np.einsum("tij,tj->ti", given_in, [term.direction for term in structure.terms])
        self.directions: Array = np.einsum("tji,tj->ti", self.node_rotations[nodes], grounded)
        """Each term's, in the axes of the body it acts on."""
        pushes = np.where(structure.turning[:, None], 0.0, self.directions)
        entries = np.hstack([pushes, np.cross(offsets, pushes) + self.directions - pushes])
        columns = 6 * nodes[:, None] + np.arange(6)
        count = len(structure.constraints)
        idle = np.array([index in constraint.idle for constraint in structure.constraints])
        entries[idle[structure.term_rows]] = 0
        rows = sparse.csr_matrix(
            (entries.ravel(), (np.repeat(structure.term_rows, 6), columns.ravel())), (count, structure.size)
        )
        rows.eliminate_zeros()
        compliance = np.where(idle, 1.0, structure.compliances[index])
        self._factorise(rows, compliance)
        self._columns, self._rigid = rows.T.tocsr(), (compliance == 0)[:, None]
        self._contacts = np.flatnonzero([bool(each.contact) for each in structure.constraints] & ~idle)
        self._on_ground = np.array([structure.constraints[row].contact == "ground" for row in self._contacts], bool)
        self._opened = self._solve(np.zeros((structure.size, len(self._contacts))), np.eye(count)[:, self._contacts])
        self._link_terms = np.flatnonzero(~structure.turning & (np.linalg.norm(offsets, axis=1) > 1))
        self.sway = sparse.vstack([structure.slopes, self._link_turns(), self._cylinder_sways()]).tocsr()
        """The slopes and sways through which an axial force does second-order work."""

    def basic_loads(self) -> tuple[Array, Array]:
        """The forces (basic, node, 6) in body axes, and the forces per length (basic, element, 3) in element axes."""
        spread, forces, grid = self.structure.spread, self.structure.loads.forces[self.index], self.structure.grid

        def summed(weights: Array, nodes: Indices | slice = slice(None)) -> Array:
            return np.asarray(
                np.einsum("nji,bjn->bni", self.node_rotations[nodes], np.tensordot(forces, weights, (0, 0)))
            )

        moments = [np.cross(axis, summed(spread.levers[..., index])) for index, axis in enumerate(np.eye(3))]
        nodal = [summed(spread.nodes), np.sum(moments, axis=0)]
        along = summed(spread.elements, grid.ends[:, 0])
        along = np.einsum("eij,bej->bei", grid.axes, along)
        # An element takes its load at the shear centre, but is given it at the centroid
        twist = -(along[..., 2] * grid.shear_centres * grid.lengths / 2)[..., None] * grid.axes[:, 0]
        for ends in grid.ends.T:
            nodal[1][:, ends] += twist
        return np.concatenate(nodal, axis=-1), along

    def held(self, loads: Array) -> State:
        """The response with every contact closed."""
        return self._solve(loads, np.zeros((len(self.structure.constraints), loads.shape[1])))

    def refined(self, loads: Array, held: State) -> State:
        """Removes round-off, which in the assembled stiffness of short elements acts like a faint tie to the ground."""
        to_elements = self.structure.to_elements
        resisted = to_elements.T @ (self.structure.unjoined @ (to_elements @ held.movements))
        change = self.held(loads + self._columns @ held.multipliers - resisted)
        return State(held.movements + change.movements, held.multipliers + change.multipliers)

    def released(self, held: State, tied: Mask | None = None) -> tuple[State, Mask]:
        """Opens the contacts that would have to pull. A case that finds no balance comes out as NaN.

        A case that tips, or is already `tied`, is tied to the ground and marked so. It fails its stability checks, and
        the other checks can go on.
        """
        pushes, response = held.multipliers[self._contacts], self._opened.multipliers[self._contacts]
        gaps, guides = np.zeros_like(pushes), ~self._on_ground
        tied = np.zeros(pushes.shape[1], bool) if tied is None else tied.copy()
        for case in np.flatnonzero((pushes < -1e-6).any(axis=0)):
            if not tied[case]:
                gaps[:, case] = _gaps(response, pushes[:, case])
                tied[case] = gaps[:, case].max() > _TIPPED
            if tied[case]:
                gaps[:, case] = 0
                gaps[guides, case] = _gaps(response[np.ix_(guides, guides)], pushes[guides, case])
        return self._with_gaps(held, np.where(gaps > _TIPPED, np.nan, gaps)), tied

    def loosened(self, state: State) -> Callable[[Array], State]:
        """Each case's response to a disturbance. Its lifted supports are open, and so is every guide, for its play."""
        free = ~self._on_ground | (np.abs(state.multipliers[self._contacts].T) < _PUSHING)
        both = free[:, :, None] & free[:, None, :]
        values, vectors = np.linalg.eigh(
            np.where(both, self._opened.multipliers[self._contacts], np.eye(free.shape[1]))
        )
        flexibility = both * ((vectors / np.maximum(values, _FAINT_SPRING)[:, None]) @ vectors.swapaxes(1, 2))

        def respond(loads: Array) -> State:
            held = self.held(loads)
            return self._with_gaps(held, -np.einsum("cij,jc->ic", flexibility, held.multipliers[self._contacts]))

        return respond

    def joint_loads(self, state: State) -> Array:
        """What the rigid joints and the supports put on the nodes."""
        return np.asarray(self._columns @ (self._rigid * state.multipliers))

    def term_forces(self, state: State) -> Array:
        """(case, term, 3), in the axes of the body acted on."""
        return np.asarray(state.multipliers[self.structure.term_rows].T[:, :, None] * self.directions)

    def sway_weights(self, state: State) -> Array:
        """(row of `sway`, case): the geometric stiffness is swayᵀ · weights · sway. Tension is positive."""
        structure, machine = self.structure, self.structure.machine
        ends = (structure.to_elements @ state.movements).reshape(-1, 12, state.movements.shape[1])
        tension_times_length = structure.grid.rigidities[0][:, None] * (ends[:, 6] - ends[:, 0])
        beams = tension_times_length[:, None, :] * elements.SLOPE_WEIGHTS[:, None]
        offsets = structure.term_offsets[self.index, self._link_terms]
        stretch = np.einsum("ti,ti->t", offsets, self.directions[self._link_terms])
        links = stretch[:, None] * state.multipliers[structure.term_rows[self._link_terms]]
        weights = [beams.reshape(-1, beams.shape[-1]), np.repeat(links, 3, axis=0)]
        for cylinder in machine.cylinders:
            length = cylinder_lengths(machine, cylinder, machine.positions[self.index : self.index + 1])
            weights.append(np.tile(-self.cylinder_push(cylinder.name, state) / length, (2, 1)))
        return np.vstack(weights)

    def cylinder_push(self, name: str, state: State) -> Array:
        terms = self.structure.ports[Port("cylinder", name)]
        shares = np.array([self.structure.terms[term].direction[0] for term in terms])
        return np.asarray(shares @ state.multipliers[self.structure.term_rows[terms]])

    def _factorise(self, rows: sparse.csr_matrix, compliance: Array) -> None:
        stiffness = self.structure.stiffness
        # Translations, rotations and multipliers differ by many orders of size, and pivoting needs them alike
        typical = np.tile([1e7] * 3 + [1e11] * 3, self.structure.size // 6)
        scale = 1 / np.sqrt(np.maximum(stiffness.diagonal(), typical / 100))
        largest = abs(rows.multiply(scale)).max(axis=1).toarray().ravel()
        self._scale = np.concatenate([scale, 1 / np.where(largest > 0, largest, 1.0)])
        self._matrix = sparse.bmat([[stiffness, -rows.T], [-rows, -sparse.diags(compliance)]]).tocsr()
        scaling = sparse.diags(self._scale)
        try:
            self._factors = splu((scaling @ self._matrix @ scaling).tocsc())
        except RuntimeError as error:
            raise self.mechanism() from error
        # Round-off hides most singular matrices, and a mechanism that no load happens to move would balance
        probe = np.zeros(len(self._scale))
        probe[: self.structure.size] = np.random.default_rng(0).normal(size=self.structure.size)
        answer = self._factors.solve(self._scale * probe)
        error_in_it = self._factors.solve(self._scale * (probe - self._matrix @ (self._scale * answer)))
        moved = np.abs(self._scale * answer)[: self.structure.size].max()
        if not (np.abs(error_in_it).max() < _ACCURACY * np.abs(answer).max() and moved < _LIMP):
            raise self.mechanism()

    def mechanism(self) -> DesignError:
        position = self.structure.machine.positions[self.index]
        return DesignError(f"The machine is free to move in position {position.name} ({position.description}).")

    def _solve(self, loads: Array, gaps: Array) -> State:
        solution = self._scale[:, None] * self._factors.solve(self._scale[:, None] * np.vstack([loads, -gaps]))
        return State(solution[: self.structure.size], solution[self.structure.size :])

    def _with_gaps(self, held: State, gaps: Array) -> State:
        return State(held.movements + self._opened.movements @ gaps, held.multipliers + self._opened.multipliers @ gaps)

    def _link_turns(self) -> sparse.csr_matrix:
        offsets = self.structure.term_offsets[self.index, self._link_terms]
        along = offsets / np.linalg.norm(offsets, axis=1, keepdims=True)
        columns = 6 * self.structure.term_nodes[self.index, self._link_terms, None] + np.arange(3, 6)
        return block_rows(np.eye(3) - along[:, :, None] * along[:, None, :], columns, self.structure.size)

    def _cylinder_sways(self) -> sparse.csr_matrix:
        blocks, columns = [], []
        for cylinder in self.structure.machine.cylinders:
            across = self._rotations[barrel_name(cylinder)].T[1:]
            foot, head = (self.structure.grid.node(pin_spot(*eye)) for eye in cylinder.eyes)
            blocks.append(np.hstack([-across @ self.node_rotations[foot], across @ self.node_rotations[head]]))
            columns.append([6 * node + axis for node in (foot, head) for axis in range(3)])
        return block_rows(np.reshape(blocks, (-1, 2, 6)), np.array(columns, int).reshape(-1, 6), self.structure.size)


def block_rows(blocks: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    """Stacks (count, rows, n) blocks, each in its own (count, n) columns."""
    count, rows, n = blocks.shape
    indices = np.broadcast_to(columns[:, None, :], blocks.shape).ravel()
    matrix = sparse.csr_matrix(
        (blocks.ravel(), indices, np.arange(0, blocks.size + 1, n)), (count * rows, width), copy=True
    )
    matrix.eliminate_zeros()
    return matrix


def _gaps(response: Array, pushes: Array) -> Array:
    """Gaps ≥ 0 that leave every push + response · gaps ≥ 0, and zero wherever a gap is open."""
    if not len(pushes):
        return pushes
    values, vectors = np.linalg.eigh((response + response.T) / 2)
    roots = np.sqrt(np.maximum(values, _FAINT_SPRING))
    try:
        return np.asarray(nnls(roots[:, None] * vectors.T, -(vectors.T @ pushes) / roots, maxiter=1000)[0])
    except RuntimeError:
        return np.full(len(pushes), np.nan)
