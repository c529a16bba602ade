"""Measures that rise and fall as the checks do, by which load cases and poses are ranked.

They are of first order and check nothing, so single precision serves.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from liftbench.catalog.sections import CircularHollow, RoundBar
from liftbench.errors import OutsideValidityError
from liftbench.frame.basis import UnitSolutions
from liftbench.frame.blocks import crossing
from liftbench.frame.constraints import Port, mounted, port_axes
from liftbench.frame.structure import Structure
from liftbench.frame.weld_group import unit_weld_stresses
from liftbench.loads.loading import Loading
from liftbench.model.pieces import Member
from liftbench.model.pin_parts import SHANK
from liftbench.model.welds import Weld
from liftbench.units import Array, Indices, Point

_YIELD_OVER_ULTIMATE = 0.6
"""Low for any steel, so that a load which need only not break is never taken to cover more than it does."""
_SLIGHT_STRESS, _SLIGHT_FORCE = 3.0, 100.0
"""MPa and N. Less is not worth a combination, and may be round-off."""
_METRE = 1000.0
_PAIRS = np.triu_indices(6)


class Demands:
    def __init__(self, structure: Structure, loading: Loading, cases: Indices) -> None:
        self.structure, self.machine, grid = structure, structure.machine, structure.grid
        tried = [loading.combinations[case] for case in cases]
        self.safety = np.array([each.yield_safety * (_YIELD_OVER_ULTIMATE if each.may_yield else 1) for each in tried])
        self.bumps, self.factors = loading.bumps[cases], loading.factors[cases].T
        self.working = np.array([each.load_class in "AB" for each in tried])
        self.at_rest = np.array([each.purpose == "deflection" for each in tried])
        self.lasting = np.array([not each.may_yield for each in tried])
        rules = [each.name for each in loading.service.rule_combinations] if loading.service else []
        self.rule_combinations = np.array([*rules, ""])[:, None] == [
            name if (name := each.name.split(", ")[0]) in rules else "" for each in tried
        ]

        members, counts = zip(*((beam.member, len(beam.stations) - 1) for beam in grid.beams.values()), strict=True)
        self.starts = np.cumsum([0, *counts[:-1]])
        self.moduli = np.repeat([_moduli(member) for member in members], counts, axis=0)
        self.round = np.repeat([isinstance(each.section, RoundBar | CircularHollow) for each in members], counts)
        self.slender = np.array([[_slenderness_factor(member)] for member in members])
        self.pins = np.array([piece == SHANK for _, piece in grid.beams])

        self.ports = {port: number for number, port in enumerate(structure.ports)}
        self.axes = {port: port_axes(self.machine, port).rows[:3].astype(np.float32) for port in self.ports}
        self.terms = np.concatenate(list(structure.ports.values()))
        owners = np.repeat(range(len(self.ports)), [len(terms) for terms in structure.ports.values()])
        entries = (2 * owners + structure.turning[self.terms], np.arange(len(owners)))
        self.summing = sparse.csr_matrix((np.ones(len(owners)), entries), (2 * len(self.ports), len(owners)))
        """From the terms to each port's force and its moment."""
        self.bolts = [(self.ports[port], shares.astype(np.float32)) for port, _, shares in mounted(self.machine)]
        self.welds = [
            (self.ports[Port("weld", weld.name, body.name)], _weld_form(weld))
            for body in self.machine.bodies
            for weld in body.part.joints
        ]

    def of(self, basis: UnitSolutions) -> tuple[Array, Array]:
        """The stresses and the forces, each as (measure, case)."""
        system, structure = basis.system, self.structure
        shares, units = basis.shares(self.factors, self.bumps).astype(np.float32), basis.units
        grid, count = structure.grid, len(shares)
        ends = grid.stiffness @ (grid.to_elements @ units.movements).reshape(-1, 12, count)
        ends -= grid.end_loads @ basis.along()
        stresses = (ends.reshape(-1, 2, 6, count) / self.moduli[:, None, :, None]).transpose(2, 1, 0, 3)

        forces = system.directions[self.terms, :, None] * units.multipliers[structure.term_rows[self.terms], None]
        wrenches = self.summing @ forces.reshape(len(forces), -1)
        at_ports = _superposed(wrenches.reshape(-1, 6, count), shares)

        stressed = np.vstack(
            [*self._beams(_superposed(stresses, shares)), *self._welds(at_ports), *self._lugs(at_ports)]
        )
        pushed = np.vstack(
            [
                *self._joints(at_ports),
                *self._fixings(at_ports),
                *self._cylinders(basis, shares),
                *self._deflections(basis, shares),
            ]
        )
        return _unless_slight(stressed * self.safety, _SLIGHT_STRESS), _unless_slight(pushed, _SLIGHT_FORCE)

    def _beams(self, stresses: Array) -> Iterator[Array]:
        """From each force's stress, (6, end, element, case)."""

        def peak(values: Array) -> Array:
            both = np.maximum(values[0], values[1])
            return np.array([each.max(axis=0) for each in np.split(both, self.starts[1:])])

        def together(one: Array, other: Array) -> Array:
            total = one + other
            total[:, self.round] = np.sqrt(one[:, self.round] ** 2 + other[:, self.round] ** 2)
            return np.asarray(total)

        compression = np.maximum(peak(np.stack([stresses[0, 0], -stresses[0, 1]])), 0)
        axial, shear_y, shear_z, twist, about_y, about_z = np.abs(stresses, out=stresses)
        bending, shear = together(about_y, about_z), together(shear_y, shear_z)
        yield np.sqrt(peak((axial + bending) ** 2 + 3 * (shear + twist) ** 2))
        # The methods for buckling weigh the compression against the moments in several ways
        moments = peak(about_y) + peak(about_z)
        yield from ((weight * self.slender * compression + moments)[~self.pins] for weight in (1, 3))
        yield from (peak(each)[self.pins] for each in (bending, shear))

    def _welds(self, ports: Array) -> Iterator[Array]:
        for port, form in self.welds:
            yield np.sqrt(np.abs((form @ (ports[port, _PAIRS[0]] * ports[port, _PAIRS[1]])).max(axis=0)))

    def _lugs(self, ports: Array) -> Iterator[Array]:
        """The stress at each root, from all the pins of its plate. An end thrust may press on any lug of a body."""
        seated: dict[tuple[str, str], list[tuple[Point, Array]]] = defaultdict(list)
        for pin in self.machine.pins:
            bodies = [seat.body for seat in pin.seats]
            for number, seat in enumerate(pin.seats):
                own, first = (
                    self.ports[Port("seat", pin.name, seat.body, n)] for n in (number, bodies.index(seat.body))
                )
                thrust = np.outer(seat.axis, np.array(seat.axis) @ (ports[first, :3] - ports[own, :3]))
                seated[seat.body, seat.piece].append((seat.point, ports[own, :3] + thrust.astype(np.float32)))
        for (body, piece), pins in seated.items():
            part = self.machine.part_of(body)
            for lug in (lug for lug in part.lugs if lug.piece == piece and lug.root_width):
                width, thickness = lug.root_width, part.piece(piece).thickness
                moments = [crossing(np.subtract(place, lug.root)) @ force for place, force in pins]
                about_x, about_z, in_plane = part.piece(piece).placement.axes @ np.sum(moments, axis=0)
                force = np.sum([each for _, each in pins], axis=0)
                normal = np.array(lug.root_normal) @ force
                direct = np.abs(normal) + 6 * (np.abs(in_plane) / width + np.hypot(about_x, about_z) / thickness)
                yield np.sqrt(direct**2 + 3 * np.abs((force**2).sum(axis=0) - normal**2)) / (width * thickness)

    def _joints(self, ports: Array) -> Iterator[Array]:
        """Bought items are rated for the working loads, and everything else is held against yield."""
        for port, number in self.ports.items():
            x, y, z, *moment = (self.axes[port] @ ports[number].reshape(2, 3, -1)).reshape(6, -1)
            if port.kind in ("seat", "track"):
                yield np.hypot(x, z) * self.safety
            elif port.kind in ("pad", "stop"):
                yield np.sqrt(x**2 + y**2 + z**2) * self.safety
            elif port.kind == "flange":
                yield from (each * self.working for each in (np.hypot(*moment[:2]), np.abs(moment[2]), np.abs(z)))
        yield from self._supports(ports[[number for port, number in self.ports.items() if port.kind == "support"], :3])

    def _fixings(self, ports: Array) -> Iterator[Array]:
        """The worst bolt of each group, and the end thrust on each pin."""
        for port, shares in self.bolts:
            along, across, pull = (shares @ ports[port]).swapaxes(0, 1)
            yield from (np.hypot(along, across).max(axis=0) * self.working, pull.max(axis=0) * self.safety)
        for pin in self.machine.pins:
            seats = (Port("seat", pin.name, each.body, n) for n, each in enumerate(pin.seats) if each.body != pin.owner)
            if thrusts := [np.abs(self.axes[each][1] @ ports[self.ports[each], :3]) for each in seats]:
                yield np.sum(thrusts, axis=0) * self.safety

    def _supports(self, forces: Array) -> Iterator[Array]:
        """From (support, 3, case). An axle and its bearing weigh the level forces against the load in several ways."""
        along, across, upward = np.abs(forces[:, 0]), np.abs(forces[:, 1]), forces[:, 2]
        yield from (upward * self.working, upward * self.lasting, np.hypot(along, upward) + 0.6 * across)
        yield from (np.hypot(weight * along, upward + weight * across) * self.safety for weight in (1, 3))
        yield -upward.min(axis=0) * self.rule_combinations

    def _cylinders(self, basis: UnitSolutions, shares: Array) -> Iterator[Array]:
        """The pressure each way, the rod's stress, and its buckling, both short and slender."""
        for push, lengths in zip(basis.pushes @ shares, self.structure.cylinder_lengths, strict=True):
            yield from (push * self.working, -push * self.working, push * self.safety, -push * self.safety)
            yield from (push, push * (lengths[basis.system.index] / _METRE) ** 2)

    def _deflections(self, basis: UnitSolutions, shares: Array) -> Iterator[Array]:
        """In millionths of the span, which are of a size with the forces."""
        system, grid = basis.system, self.structure.grid
        for limit in self.machine.deflection_limits:
            reading = np.zeros(len(shares))
            for spot, weight in limit.spots:
                node = grid.node(spot)
                upwards = system.node_axes[node, :, 2]
                row = np.append(upwards, np.cross(spot.point - grid.points[node], upwards))
                reading += weight * row @ basis.units.movements[6 * node : 6 * node + 6]
            yield np.abs(reading @ shares) * self.at_rest * 1e6 / limit.span


def _superposed(unit: Array, shares: Array) -> Array:
    flat = np.ascontiguousarray(unit, dtype=np.float32).reshape(-1, len(shares))
    return np.asarray(flat @ shares).reshape(*unit.shape[:-1], -1)


def _unless_slight(measures: Array, least: float) -> Array:
    return np.where(measures < least, 0.0, measures)


def _moduli(member: Member) -> tuple[float, ...]:
    section = member.section.properties
    shear = (section.shear_area_y, section.shear_area_z, section.torsion_modulus)
    return section.area, *shear, section.modulus_y, section.modulus_z


def _slenderness_factor(member: Member) -> float:
    """By Rankine's formula: the squash load over the buckling load."""
    section, steel = member.section.properties, member.material
    lengths = member.buckling_lengths or (member.length, member.length)
    softness = max(lengths[0] ** 2 / section.inertia_y, lengths[1] ** 2 / section.inertia_z)
    return 1 + softness * section.area * steel.yield_strength(member.thickness) / (np.pi**2 * steel.young)


def _weld_form(weld: Weld) -> Array:
    """(corner, pair): from the products of each two of its forces and moments to the square of its stress."""
    try:
        unit = unit_weld_stresses(weld)
    except OutsideValidityError:
        return np.zeros((1, len(_PAIRS[0])))
    parts = np.reshape([unit.normal, unit.across, unit.along], (3, 6, -1))
    form = np.tensordot((1, 3, 3), parts[:, _PAIRS[0]] * parts[:, _PAIRS[1]], axes=1)
    return np.asarray(form.T * np.where(_PAIRS[0] == _PAIRS[1], 1, 2), dtype=np.float32)
