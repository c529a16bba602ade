"""Solves the frame for every position and combination."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields

import numpy as np

from liftbench.frame import elements
from liftbench.frame.constraints import Port
from liftbench.frame.grid import Grid, PieceKey
from liftbench.frame.stability import NEVER_BUCKLES, critical_factors, second_order
from liftbench.frame.system import State, Structure, System
from liftbench.loads.loading import Loading
from liftbench.model.joints import Spot, Support
from liftbench.model.machine import Machine
from liftbench.quantities import Array, Indices

_BALANCE = 1e-5
NEAR_COLLAPSE = 1.15
"""Below this factor on the design load the frame fails its buckling check, and second-order forces mean little."""


@dataclass(frozen=True)
class Response:
    """Arrays whose first two axes are position and combination."""

    movements: Array
    """(node, 6), in each body's axes."""
    sections: Array
    """(element, 3, 6): N, Vy, Vz, T, My, Mz at the start, where My peaks, and at the end."""
    distances: Array
    """(element, 3): how far those sections are from the element's start."""
    terms: Array
    """(term, 3): the force or moment of each constraint's term, in the axes of the body acted on."""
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
    """(position, combination); worked out for the strength combinations only. NaN where the search did not settle."""
    buckling_nodes: Array
    """(position, combination): the node that moves most as the frame buckles."""
    resultants: Array
    """(position, basic load, 6): force, and moment about the origin, in the ground's axes."""
    port_terms: Mapping[Port, tuple[list[int], list[int]]]
    """The terms that make up each port's force and its moment."""

    def force(self, port: Port, *, first_order: bool = False) -> Array:
        """(position, combination, 3) on the port's body, in that body's axes."""
        response = self.first_order if first_order else self.response
        return np.asarray(response.terms[:, :, self.port_terms[port][0]].sum(axis=2))

    def moment(self, port: Port, *, first_order: bool = False) -> Array:
        response = self.first_order if first_order else self.response
        return np.asarray(response.terms[:, :, self.port_terms[port][1]].sum(axis=2))

    def push(self, cylinder: str) -> Array:
        """(position, combination); negative when the cylinder pulls."""
        return self.response.pushes[..., [each.name for each in self.machine.cylinders].index(cylinder)]

    def section_forces(self, key: PieceKey, *, first_order: bool = False) -> tuple[Array, Array]:
        """Along a beam or a pin: stations (position, combination, section), and the six forces at each."""
        beam, response = self.grid.beams[key], self.first_order if first_order else self.response
        stations = beam.stations[:-1, None] + response.distances[:, :, beam.elements]
        shape = (*stations.shape[:2], -1)
        return stations.reshape(shape), response.sections[:, :, beam.elements].reshape(*shape, 6)

    def movement(self, spot: Spot) -> Array:
        """(position, combination, 3) in the ground's axes."""
        node = self.grid.node(spot)
        moved = self.response.movements[:, :, node]
        return self._grounded(spot.body, moved[..., :3] + np.cross(moved[..., 3:], spot.point - self.grid.points[node]))

    def reaction(self, support: Support) -> Array:
        """(position, combination, 3) from the ground, in its axes."""
        return self._grounded(support.body, self.force(Port("support", support.name, support.body)))

    def _grounded(self, body: str, local: Array) -> Array:
        rotations = np.array([position.placements[body].rotation for position in self.machine.positions])
        return np.asarray(np.einsum("pij,pcj->pci", rotations, local))


def analyse(machine: Machine, loading: Loading) -> FrameResult:
    structure = Structure(machine, loading.basics)
    first, final, critical, nodes, resultants = zip(
        *(_position(System(structure, index), loading) for index in range(len(machine.positions))), strict=True
    )
    turning = structure.turning
    return FrameResult(
        machine,
        loading,
        structure.grid,
        _stacked(first),
        _stacked(final),
        np.array(critical),
        np.array(nodes),
        np.array(resultants),
        {
            port: ([term for term in terms if not turning[term]], [term for term in terms if turning[term]])
            for port, terms in structure.ports.items()
        },
    )


def _position(system: System, loading: Loading) -> tuple[Response, Response, Array, Array, Array]:
    structure, factors = system.structure, loading.factors
    nodal, along = system.basic_loads()
    from_elements = elements.end_loads(structure.grid.lengths, along).reshape(len(along), -1)
    basics = nodal.reshape(len(nodal), -1).T + structure.to_elements.T @ from_elements.T
    held = system.refined(basics, system.held(basics))
    resultants = _balanced_resultants(system, basics, held)
    loads, along = basics @ factors.T, np.tensordot(factors, along, axes=1)
    state, _ = system.released(State(held.movements @ factors.T, held.multipliers @ factors.T))
    first = _response(system, state, along)

    strength, weights = loading.indices("strength"), system.sway_weights(state)
    critical, nodes = np.full(len(factors), NEVER_BUCKLES), np.zeros(len(factors))
    if len(strength):
        critical[strength], modes = critical_factors(system, state.of(strength), weights[:, strength])
        nodes[strength] = np.linalg.norm(modes.reshape(-1, 6, len(strength))[:, :3], axis=1).argmax(axis=0)
    # Stress is not proportional to load here, so the axial forces are taken at the load that must not cause yield
    safety = np.array([combination.yield_safety for combination in loading.combinations])
    reserve = critical / safety
    swaying = (reserve < loading.rules.number("second_order_below")) & (reserve > NEAR_COLLAPSE)
    if not swaying.any():
        return first, first, critical, nodes, resultants
    weights = weights * safety * swaying
    movements, multipliers = state.movements.copy(), state.multipliers.copy()
    part = second_order(system, loads[:, swaying], state.of(np.flatnonzero(swaying)), weights[:, swaying])
    movements[:, swaying], multipliers[:, swaying] = part.movements, part.multipliers
    return first, _response(system, State(movements, multipliers), along, weights), critical, nodes, resultants


def _response(system: System, state: State, along: Array, weights: Array | None = None) -> Response:
    structure, cases = system.structure, state.movements.shape[1]
    lengths = structure.grid.lengths
    ends = (structure.to_elements @ state.movements).reshape(-1, 12, cases)
    forces = structure.element_stiffness @ ends
    if weights is not None:
        bowing = weights[: 6 * len(lengths)].reshape(-1, 6, cases) * (structure.element_slopes @ ends)
        forces += structure.element_slopes.swapaxes(1, 2) @ bowing
    forces = np.moveaxis(forces, -1, 0) - elements.end_loads(lengths, along)
    shear, load = forces[..., 2], along[..., 2]
    peak = np.clip(np.divide(-shear, load, out=np.zeros_like(shear), where=load != 0), 0, lengths)
    # The end section is taken from its own node, since second-order moments do not follow from the start by statics
    inner = elements.section_forces(forces[..., :6], along, peak)
    inner = np.where((peak == lengths)[..., None], forces[..., 6:], inner)
    pushes = [system.cylinder_push(cylinder.name, state) for cylinder in structure.machine.cylinders]
    return Response(
        state.movements.T.reshape(cases, -1, 6),
        np.stack([-forces[..., :6], inner, forces[..., 6:]], axis=2),
        np.stack([np.zeros_like(peak), peak, np.broadcast_to(lengths, peak.shape)], axis=2),
        system.term_forces(state),
        np.reshape(pushes, (-1, cases)).T,
    )


def _balanced_resultants(system: System, loads: Array, state: State) -> Array:
    """The resultant of each basic load, after making sure that the supports take it."""
    structure = system.structure

    def resultant(nodes: Indices | slice, local: Array) -> Array:
        turned = np.einsum("nij,bnkj->bnki", system.node_rotations[nodes], local.reshape(len(local), -1, 2, 3))
        force, moment = turned[:, :, 0], turned[:, :, 1] + np.cross(system.node_places[nodes], turned[:, :, 0])
        return np.hstack([force.sum(axis=1), moment.sum(axis=1)])

    applied = resultant(slice(None), loads.T)
    terms = [term for port, terms in structure.ports.items() if port.kind == "support" for term in terms]
    forces = system.term_forces(state)[:, terms]
    moments = np.cross(structure.term_offsets[system.index, terms], forces)
    reactions = resultant(structure.term_nodes[system.index, terms], np.concatenate([forces, moments], axis=-1))
    reach = np.repeat([1, np.abs(system.node_places).max()], 3)
    scale = (np.abs(loads).reshape(-1, 6, len(applied)) / reach[:, None]).sum(axis=(0, 1))[:, None]
    if not np.all(np.abs(applied + reactions) <= _BALANCE * scale * reach):
        raise system.mechanism()
    return applied


def _stacked(responses: tuple[Response, ...]) -> Response:
    return Response(*(np.array([getattr(each, field.name) for each in responses]) for field in fields(Response)))
