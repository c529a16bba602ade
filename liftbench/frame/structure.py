"""Everything about the frame that is the same in all positions."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from liftbench.frame.actions import FrameLoads
from liftbench.frame.blocks import block_diagonal
from liftbench.frame.constraints import GROUND, Constraint, Port, constraints
from liftbench.frame.grid import Grid, make_grid
from liftbench.frame.plates import WELD_STIFFNESS
from liftbench.frame.tipping_over import TippingOver
from liftbench.loads.loading import BasicLoad
from liftbench.model.hardware import cylinder_lengths, poses_along
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.net_section import changing_stations
from liftbench.units import Array, Indices


class Structure:
    def __init__(self, machine: Machine, basics: tuple[BasicLoad, ...]) -> None:
        self.machine = machine
        self.constraints: tuple[Constraint, ...] = constraints(machine)
        self.terms = [term for constraint in self.constraints for term in constraint.terms]
        self.loads = FrameLoads(machine, basics)
        fixed = [term.spots[0] for term in self.terms if len(term.spots) == 1]
        moving = [spot for term in self.terms if len(term.spots) > 1 for spot in term.spots]
        measured = [spot for limit in machine.deflection_limits for spot, _ in limit.spots]
        doubled = [
            Spot(body.name, doubler.member, body.part.member(doubler.member).at(station))
            for body in machine.bodies
            for doubler in body.part.doublers
            for station in doubler.stations
        ]
        cut = [
            Spot(body.name, beam.name, beam.at(station))
            for body in machine.bodies
            for beam in body.part.beams
            for station in changing_stations(body.part, beam)
        ]
        wanted = [*fixed, *moving, *self.loads.spots, *measured, *doubled, *cut]
        self.grid: Grid = make_grid(machine, dict.fromkeys(wanted))
        grid = self.grid
        self.spread = self.loads.on(grid)
        self.size = 6 * len(grid.points)
        self.deforming = sparse.vstack([grid.to_elements, grid.plates.deforming]).tocsr()
        self.unjoined = sparse.block_diag([block_diagonal(grid.stiffness), grid.plates.stiffness], format="csr")
        self.slopes = block_diagonal(grid.slopes) @ grid.to_elements
        self.stretches = grid.to_elements[6::12] - grid.to_elements[::12]
        self.tipping_over = TippingOver(grid)
        stiffness = self.deforming.T @ self.unjoined @ self.deforming
        # Translations, rotations and multipliers differ by many orders of size, and pivoting needs them alike
        typical = np.tile([1e7] * 3 + [1e11] * 3, len(grid.points))
        self.scale: Array = 1 / np.sqrt(np.maximum(stiffness.diagonal(), typical / 100))
        self.scaled_stiffness = (sparse.diags(self.scale) @ stiffness @ sparse.diags(self.scale)).tocoo()

        hung = {spot: grid.node(spot) for spot in dict.fromkeys([*fixed, *moving])}
        count = len(machine.positions)
        self.term_rows: Indices = np.repeat(range(len(self.constraints)), [len(c.terms) for c in self.constraints])
        self.term_nodes: Indices = np.empty((count, len(self.terms)), int)
        places = np.empty((count, len(self.terms), 3))
        for index, term in enumerate(self.terms):
            self.term_nodes[:, index] = [hung[spot] for spot in term.spots]
            places[:, index] = [spot.point for spot in term.spots]
        self.term_offsets: Array = places - grid.points[self.term_nodes]
        self.levers: Array = places - grid.points[grid.roots[self.term_nodes]]
        """From the beam, or from where the plate is welded."""
        self.compliances: Array = np.array([np.full(count, c.compliance) for c in self.constraints]).T
        self._ease_closed_loops()
        self.turning = np.array([term.turning for term in self.terms])
        self.ports: dict[Port, list[int]] = {}
        for index, term in enumerate(self.terms):
            if term.port:
                self.ports.setdefault(term.port, []).append(index)

        poses = {GROUND: np.tile(np.eye(4, 3), (count, 1, 1)), **poses_along(machine, machine.positions)}
        self.bodies = {name: number for number, name in enumerate(poses)}
        self.poses: Array = np.stack(list(poses.values()), axis=1)
        """(position, body, 4, 3): the axes and the origin."""
        self.node_bodies: Indices = np.array([self.bodies[body] for body in grid.node_bodies])
        given_in = self.poses[:, [self.bodies[term.axes] for term in self.terms], :3]
        grounded = np.einsum("ptij,ti->ptj", given_in, [term.direction for term in self.terms])
        acted_on = self.poses[np.arange(count)[:, None], self.node_bodies[self.term_nodes], :3]
        self.directions: Array = np.einsum("ptij,ptj->pti", acted_on, grounded)
        """(position, term, 3), in the axes of the body that it acts on."""
        self.cylinder_lengths = [cylinder_lengths(machine, each, machine.positions) for each in machine.cylinders]

    def _ease_closed_loops(self) -> None:
        """Rigid welds that close a loop among themselves could carry any force, so they get their own stiffness."""
        rows = [
            row for row, each in enumerate(self.constraints) if (port := each.terms[0].port) and port.kind == "weld"
        ]
        first = np.searchsorted(self.term_rows, rows[::6])
        pairs, count = (self.term_nodes[0, first], self.term_nodes[0, first + 1]), len(self.grid.points)
        groups = connected_components(sparse.coo_matrix((np.ones(len(first)), pairs), (count, count)), directed=False)[
            1
        ]
        looped = np.bincount(groups[pairs[0]], minlength=groups.max() + 1) >= np.bincount(groups)
        for row in np.array(rows[::6], int)[looped[groups[pairs[0]]]]:
            port = self.constraints[row].terms[0].port
            assert port
            part = self.machine.part_of(port.body)
            weld = next(each for each in part.joints if each.name == port.name)
            roots = np.array([chord.start for run in weld.runs for chord in run.chords]) - weld.centroid
            along = 1 / (WELD_STIFFNESS * part.piece(weld.base).material.young * weld.length)
            self.compliances[:, row : row + 6] = np.repeat([along, 2 * along / (roots**2).sum(axis=1).mean()], 3)
