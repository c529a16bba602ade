"""The slewing ring with its worm drive, and the basket's rotary actuator and load cell."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing, not_checked
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.errors import DesignError
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.joints import Flange
from liftbench.systems.cylinders import fixed
from liftbench.systems.design import SlewingDesign
from liftbench.systems.formulas import ring, worm
from liftbench.systems.formulas.hydraulic import BAR
from liftbench.systems.formulas.rating import against, continued, result
from liftbench.systems.functions import ROTATION, SLEWING, Flows, Function, Move
from liftbench.units import Array

PART, BASKET = "slewing", "basket rotation"
_NMM = 1000.0
"""In one Nm."""
_BOLT_ROOM = 2.0
"""Diameters: the size of a washer."""
_ROTATOR_EFFICIENCY = 0.7
"""Of a helical rotary actuator."""


def worm_of(design: SlewingDesign) -> worm.Worm:
    gear = worm.Worm(
        design.worm_module,
        design.worm_starts,
        design.worm_wheel_teeth,
        design.worm_diameter,
        design.worm_pressure_angle,
        design.worm_wheel_shift,
    )
    if gear.worm_root < design.worm_module or gear.efficiency(design.worm_friction) <= 0:
        raise DesignError(
            f"worm_diameter {design.worm_diameter:g} mm leaves no core inside threads of module "
            f"{design.worm_module:g} mm. Raise worm_diameter, or lower worm_module.",
            "worm_diameter",
        )
    return gear


@dataclass(frozen=True)
class Slewing:
    design: SlewingDesign
    frame: FrameResult

    @cached_property
    def gear(self) -> worm.Worm:
        return worm_of(self.design)

    @cached_property
    def ring(self) -> Flange:
        return self._flange(self.design.ring_flange)

    @cached_property
    def rotator(self) -> Flange:
        return self._flange(self.design.rotator_flange)

    @cached_property
    def torque(self) -> Worksheet:
        """Ends in `T`: the ring's friction, and what wind, slope and inertia put about its axis."""
        axial, moment, radial, twist = self._ring_loads(self._working)
        factor = self.frame.loading.rules.number("ring_application_factor")
        total = twist
        # The mesh pushes the ring sideways, which adds a little friction
        for _ in range(3):
            mesh = self._drive(total)
            pushed = factor * radial + np.hypot(mesh["Ft2"], mesh["Fs"])
            sheet = ring.ring_friction(factor * np.abs(axial), factor * moment, pushed, pitch=self.ring.diameter)
            total = np.asarray(result(sheet, "Tf")) + sheet.given("Tz", twist, "Nmm")
        sheet.step("T", "{Tf} + {Tz}", total, "Nmm")
        return sheet

    @cached_property
    def drive(self) -> Calculation:
        return continued(self.torque.steps, self._drive(np.asarray(result(self.torque, "T"))))

    def functions(self, flows: Flows) -> Iterator[Function]:
        design, worst = self.design, self.drive.worst()
        rated = BAR * design.slew_motor_pressure
        watts = design.slew_motor_torque * design.slew_speed * self.gear.ratio * math.pi / 30
        flow, load = 0.6 * watts / design.slew_motor_efficiency / rated, rated * float(self.drive.utilisation[worst])
        place = self._working.at(self.ring.faces[0])(worst)
        moves = (Move("left", "A", load, flow, place=place), Move("right", "B", load, flow, place=place))
        size = f"{design.slew_motor_torque:g} Nm, worm {self.gear.ratio:g}:1"
        yield Function(SLEWING, "motor", size, "counterbalance", moves, braked=design.slew_brake_torque > 0)

        turning = self._rotator_torque
        litres = math.pi * design.rotator_torque_rating / (1000 * design.rotator_pressure * _ROTATOR_EFFICIENCY)
        flow = flows.of(ROTATION, "", 60 * litres / design.rotator_time)
        load = BAR * design.rotator_pressure * float(turning.utilisation[turning.worst()])
        place = self._working.at(self.rotator.faces[0])(turning.worst())
        moves = (
            Move("left", "A", load, flow, litres, place=place),
            Move("right", "B", load, flow, litres, place=place),
        )
        yield Function(ROTATION, "rotary actuator", f"{design.rotator_torque_rating:g} Nm", "counterbalance", moves)

    def checks(self) -> Iterator[Check]:
        yield from self._ring_checks()
        yield from self._worm_checks()
        yield from self._basket_checks()

    @cached_property
    def _all(self) -> Cases:
        return Cases(self.frame.machine, self.frame.loading)

    @cached_property
    def _working(self) -> Cases:
        return replace(self._all, classes="AB")

    def _flange(self, name: str) -> Flange:
        return {flange.name: flange for flange in self.frame.machine.flanges}[name]

    def _on(self, flange: Flange, cases: Cases, face: int) -> tuple[Array, Array]:
        port = Port("flange", flange.name, flange.faces[face].body)
        return cases.pick(self.frame.force(port)), cases.pick(self.frame.moment(port))

    def _ring_loads(self, cases: Cases) -> tuple[Array, Array, Array, Array]:
        """On its lower face: the thrust (positive down), the tilting moment, the radial force and the torque."""
        placements = self.frame.machine.positions[0].placements
        heights = [placements[face.body].to_parent(face.point)[2] for face in self.ring.faces]
        force, moment = self._on(self.ring, cases, int(np.argmin(heights)))
        return -force[2], np.hypot(moment[0], moment[1]), np.hypot(force[0], force[1]), np.abs(moment[2])

    def _drive(self, torque: Array) -> Calculation:
        design = self.design
        return worm.worm_drive(
            self.gear,
            torque,
            friction=design.worm_friction,
            speed=design.slew_speed,
            motor_efficiency=design.slew_motor_efficiency,
            motor_torque=_NMM * design.slew_motor_torque,
        )

    @cached_property
    def _rotator_torque(self) -> Calculation:
        torque = np.abs(self._on(self.rotator, self._working, 0)[1][2])
        return against("T", torque, _NMM * self.design.rotator_torque_rating, "Nmm", "Torque of a rotary actuator")

    def _ring_checks(self) -> Iterator[Check]:
        design, pitch, face = self.design, self.ring.diameter, self.ring.faces[0]
        subject, rules = partial(Subject, "system", "frame", PART, "ring"), self.frame.loading.rules
        factor, (axial, moment, radial, _) = rules.number("ring_application_factor"), self._ring_loads(self._all)
        static = partial(
            ring.ring_static,
            np.abs(axial),
            moment,
            radial,
            pitch=pitch,
            factor=factor,
            rating=design.ring_static_rating,
        )
        figures = (("axial load, N", "Fa'"), ("tilting moment, Nmm", "M'"), ("eccentricity", "ε"))
        yield governing(subject("static load"), static, self._all.at(face), figures)
        bolts = partial(
            ring.ring_bolts,
            -axial,
            factor * moment,
            pitch=pitch,
            count=design.ring_bolts,
            diameter=design.ring_bolt_diameter,
        )
        yield governing(subject("bolts"), bolts, self._all.at(face))
        needed = _BOLT_ROOM * design.ring_bolt_diameter
        room = partial(against, "s", needed, math.pi * pitch / design.ring_bolts, "mm", "Room for the bolts' heads")
        yield governing(subject("bolt spacing"), room, fixed(face))

        cycle = replace(self._all, purpose="fatigue")
        if cycle.combinations:
            axial, moment, radial, _ = self._ring_loads(cycle)
            life = partial(
                ring.ring_life,
                factor * np.abs(axial),
                load_factor=ring.ring_load_factor(np.abs(axial), moment, radial, pitch),
                rating=design.ring_dynamic_rating,
                speed=design.slew_speed,
                hours=design.slewing_hours,
            )
            yield governing(subject("life"), life, cycle.at(face))
        else:
            yield not_checked(subject("life"), "The loading has no working cycle.")

        def speed() -> Calculation:
            sheet = Worksheet()
            turning = math.pi * sheet.given("n", design.slew_speed, "rpm") * sheet.given("r", self._outreach(), "mm")
            sheet.step("v", "π·{n}·{r}/30000", turning / 30_000, "m/s")
            sheet.given("v,adm", rules.number("slew_speed_limit"), "m/s")
            return sheet.compare("v", "v,adm", "Speed of the platform's far edge in slewing")

        yield governing(subject("platform speed"), speed, fixed(face))

    def _outreach(self) -> float:
        """The furthest that any of the platform comes from the slewing axis."""
        machine, face = self.frame.machine, self.ring.faces[0]
        body = machine.platform.body if machine.platform else self.rotator.faces[1].body
        ends = [beam.at(station) for beam in machine.part_of(body).beams for station in (0.0, beam.length)]
        reach = 0.0
        for pose in (*machine.positions, *machine.sweep):
            seen = pose.placements[face.body].to_local(pose.placements[body].to_parent(ends)) - face.point
            reach = max(reach, float(np.hypot(seen[:, 0], seen[:, 1]).max()))
        return reach

    def _worm_checks(self) -> Iterator[Check]:
        design, gear, face = self.design, self.gear, self.ring.faces[0]
        subject = partial(Subject, "system", "frame", PART, "worm drive")
        figures = (
            ("friction torque of the ring, Nmm", "Tf"),
            ("torque on the wheel, Nmm", "T2"),
            ("efficiency", "η"),
            ("hydraulic power, W", "P"),
            ("thrust on the worm, N", "Ft2"),
            ("separating force, N", "Fs"),
        )
        yield governing(subject("motor torque"), lambda: self.drive, self._working.at(face), figures)
        held = self._ring_loads(self._all)[3]
        # Each position's friction is that of its worst working case
        turned = held + self.drive["Tf"].max(axis=1, keepdims=True)
        teeth = partial(worm.tooth_bending, gear, turned, design.worm_wheel_stress)
        yield governing(subject("tooth stress"), teeth, self._all.at(face))
        least = self.frame.loading.rules.number("worm_least_friction")
        if design.slew_brake_torque:
            brake = partial(worm.worm_brake, gear, held, friction=least, brake=_NMM * design.slew_brake_torque)
            yield governing(subject("holding"), brake, self._all.at(face))
        else:
            yield governing(subject("holding"), partial(worm.self_locking, gear, least), fixed(face))

    def _basket_checks(self) -> Iterator[Check]:
        """Thrust and moment are taken in every case, a fall included, since the basket hangs on the actuator."""
        design, cases, face = self.design, self._all, self.rotator.faces[0]
        subject = partial(Subject, "system", "frame", BASKET, "rotary actuator")
        (force, first), (_, second) = (self._on(self.rotator, cases, each) for each in (0, 1))
        thrust = partial(ring.rotator_thrust, force[2], design.rotator_thrust_rating)
        yield governing(subject("thrust"), thrust, cases.at(face))
        about_x, about_y, _ = np.stack([first, second], axis=1)
        moment = partial(ring.rotator_moment, about_x, about_y, _NMM * design.rotator_moment_rating)
        yield governing(subject("moment"), moment, cases.at(face))
        yield governing(subject("torque"), lambda: self._rotator_torque, self._working.at(face))

        pin = {each.name: each for each in self.frame.machine.pins}[design.load_cell_pin]
        carried: dict[str, Array] = {}
        for index, seat in enumerate(pin.seats):
            on_seat = self._working.pick(self.frame.force(Port("seat", pin.name, seat.body, index)))
            carried[seat.body] = carried.get(seat.body, 0.0) + on_seat
        shear = np.max([np.hypot(each[0], each[2]) for each in carried.values()], axis=0)
        cell = partial(against, "F", shear, design.load_cell_rating, "N", "Load across a measuring pin")
        yield governing(Subject("system", "frame", BASKET, "load cell", "rating"), cell, self._working.at(pin.seats[0]))
