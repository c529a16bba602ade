"""What keeps a sinking deck from hurting anybody: its trip frame, and the hose-burst valves in its cylinders."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import partial

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.trip_bar import bar_give, trip_overrun
from liftbench.model.machine import Machine
from liftbench.model.safety import TRIP_FRAME
from liftbench.systems.circuit import PART, Circuit, chosen
from liftbench.systems.formulas.hydraulic import piston_area, platform_speed
from liftbench.systems.formulas.rating import against
from liftbench.systems.functions import RETRACT, Function
from liftbench.systems.leverage import Leverage
from liftbench.units import GRAVITY


def lowering_flow(circuit: Circuit, function: Function) -> float:
    """Out of each cylinder's piston side."""
    phase = circuit.phase(function.name, RETRACT)
    return phase.flow * phase.move.returned / function.count


def burst_setting(circuit: Circuit, function: Function) -> float:
    """The flow at which each valve shuts. LiftBench chooses it in half litres."""
    least = circuit.rules.number("burst_valve_margin") * lowering_flow(circuit, function)
    return float(vars(circuit.design).get("burst_valve_flow") or math.ceil(2 * least) / 2)


def lowering_checks(machine: Machine, circuit: Circuit, leverage: Mapping[str, Leverage]) -> Iterator[Check]:
    number, trip = circuit.rules.number, machine.safety.trip_frame
    for function in (each for each in circuit.functions if each.name in leverage):
        area = piston_area(next(each.bore for each in machine.cylinders if each.circuit == function.name))
        flow, speed = (
            lowering_flow(circuit, function),
            partial(platform_speed, area=area, ratio=leverage[function.name].platform),
        )
        if function.burst_valves:
            subject, setting = (
                partial(Subject, "system", "frame", PART, "hose-burst valve"),
                burst_setting(circuit, function),
            )
            least = number("burst_valve_margin") * flow
            open_ = governing(
                subject("stays open"),
                partial(against, "Q", least, setting, "l/min", "The flow in lowering, with its margin"),
                _nowhere,
            )
            yield open_ if vars(circuit.design).get("burst_valve_flow") else chosen(open_, "burst_valve_flow")
            yield governing(
                subject("speed as it shuts"), partial(speed, setting, limit=number("burst_speed_limit")), _nowhere
            )
        if trip:
            sinking = 1000 * speed(flow, limit=1.0).value("v")
            overrun = partial(_overrun, machine, sinking, number("trip_response_time"), number("trip_switch_travel"))
            yield governing(Subject("system", "frame", TRIP_FRAME, TRIP_FRAME, "overrun"), overrun, _nowhere)
    for frame in (each for each in machine.fittings if trip and each.name == TRIP_FRAME):
        weight = partial(
            against, "F", GRAVITY * frame.part.mass, number("trip_force_limit"), "N", "The whole frame's weight"
        )
        yield governing(Subject("system", "frame", TRIP_FRAME, TRIP_FRAME, "tripping force"), weight, _nowhere)


def _overrun(machine: Machine, speed: float, delay: float, switch: float) -> Calculation:
    trip, ring = machine.safety.trip_frame, next(each.part for each in machine.fittings if each.name == TRIP_FRAME)
    assert trip
    sheet, rigidity = Worksheet(), ring.beams[0].material.young * ring.beams[0].section.properties.inertia_y
    give = bar_give(sheet, GRAVITY * ring.mass, rigidity, trip.length, trip.width, max(trip.span / 2, trip.overhang))
    # An end bar rises further than the hangers behind it, since the frame turns about its other end
    lever = (trip.length - trip.overhang) / (trip.length - 2 * trip.overhang)
    return trip_overrun(sheet, give, speed, delay, lever * switch, trip.travel)


def _nowhere(_: object) -> Place:
    return Place()
