"""The systems' diagrams and tables. A table's cells are plain text, which its reader must escape."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from liftbench.documents.diagrams import schematic, state_diagram, wiring
from liftbench.systems.checks import Systems
from liftbench.systems.circuit import Circuit
from liftbench.systems.design import drives_electrically
from liftbench.systems.functions import DRIVE
from liftbench.systems.sequence import Sequence
from liftbench.systems.slewing import Slewing
from liftbench.systems.steering import Steered

_RELAYS = {"pump": "M1", "levelling control": "K1", "axle free": "K5"}
_PORTS = {"extend": "A", "forward": "A", "left": "A", "retract": "B", "reverse": "B", "right": "B"}


class Diagram(NamedTuple):
    title: str
    svg: str


class TextTable(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def diagrams(systems: Systems) -> tuple[Diagram, ...]:
    circuit = Diagram(schematic.TITLE, schematic.schematic(systems.circuit))
    if not systems.sequence:
        return (circuit,)
    found = [circuit, Diagram(state_diagram.TITLE, sequence_svg(systems))]
    if systems.battery:
        label = partial(output_label, systems.circuit)
        found.append(Diagram(wiring.TITLE, wiring.wiring(systems.battery, systems.sequence, label)))
    return tuple(found)


def sequence_svg(systems: Systems, current: str = "") -> str:
    assert systems.sequence
    return state_diagram.state_diagram(systems.sequence, partial(output_label, systems.circuit), current)


def output_label(circuit: Circuit, output: str) -> str:
    """The output's mark on the schematic, such as Y3."""
    function, _, way = output.rpartition(" ")
    if function == "creep":
        return f"{output_label(circuit, f'{DRIVE} {way}')}+K2"
    if output == "closing":
        return f"{circuit.coil('lift', 'B')}+H1"
    if function == DRIVE and drives_electrically(circuit.design):
        return "K3" if way == "forward" else "K4"
    return _RELAYS.get(output) or circuit.coil(function, _PORTS[way])


def tables(systems: Systems) -> tuple[TextTable, ...]:
    found = [_phases(systems.circuit), _power_unit(systems.circuit)]
    if systems.steered:
        found.append(_running_gear(systems.steered))
    if systems.slewing:
        found.append(_worm(systems.slewing))
    if systems.sequence:
        found += _control(systems.sequence, systems.circuit)
    return tuple(found)


def _phases(circuit: Circuit) -> TextTable:
    header = ("Phase", "Solenoid", "Flow, l/min", "Load, bar", "Hoses, bar", "Valves, bar", "Pump, bar")
    rows = tuple(
        (
            phase.name,
            circuit.coil(phase.function.name, phase.move.port),
            f"{phase.flow:.1f}",
            f"{phase.move.load:.1f}",
            f"{phase.line_loss + phase.losses['return']:.2f}",
            f"{sum(phase.losses.values()) - phase.losses['return']:.1f}",
            f"{phase.pressure:.1f}",
            f"{phase.power / 1000:.2f}",
            f"{phase.seconds:.1f}" if phase.move.litres else "",
        )
        for phase in circuit.phases
    )
    return TextTable("Phases of the hydraulic circuit", (*header, "Hydraulic power, kW", "Stroke time, s"), rows)


def _power_unit(circuit: Circuit) -> TextTable:
    return _listing(
        "Power unit",
        ("Pump's greatest delivery", f"{circuit.pump_flow:g} l/min"),
        ("Motor", f"{circuit.motor_power / 1000:g} kW"),
        ("Relief setting", f"{circuit.relief:g} bar"),
        *(
            (f"Port relief, {each.name}", f"{setting:g} bar")
            for each in circuit.phases
            if (setting := circuit.port_relief(each))
        ),
        ("Hoses", f"Ø{circuit.hose.bore:g} mm bore, for {circuit.hose_rating:g} bar"),
        ("Flow valves", f"Cv {circuit.valve_coefficient:.2f}"),
        ("Tank", f"{circuit.tank:g} l"),
        ("Oil to fill the machine", f"{circuit.oil:.0f} l"),
        ("Every stroke in turn, out and back", f"{circuit.cycle_time:.0f} s"),
    )


def _running_gear(steered: Steered) -> TextTable:
    driving, linkage = steered.driving, steered.linkage
    return _listing(
        "Running gear",
        ("Weight, with the rated load", f"{driving.weight / 1000:.1f} kN"),
        ("Heaviest wheel, driving", f"{driving.wheel_load(float(driving.shares.max())).vertical / 1000:.1f} kN"),
        ("Wind, head on", f"{driving.wind:.0f} N"),
        ("Steering arms", f"{linkage.arm_length:.0f} mm, at {linkage.arm_angle:.1f}°"),
        ("Tie rod", f"{linkage.tie_rod_length:.0f} mm"),
        ("Full lock, outer and inner wheel", f"{linkage.lock:.1f}°, {linkage.inner_lock:.1f}°"),
        ("Dead centre, outer wheel", f"{linkage.dead_centre:.1f}°"),
        ("Turning radius, outer kingpin", f"{driving.turning_radius:.0f} mm"),
        ("Torque to turn a wheel on the spot", f"{steered.force('Tk') / 1000:.0f} Nm"),
    )


def _worm(slewing: Slewing) -> TextTable:
    gear, friction = slewing.gear, slewing.design.worm_friction
    return _listing(
        "Slewing worm",
        ("Ratio", f"{gear.ratio:g}"),
        ("Lead angle", f"{math.degrees(gear.lead_angle):.2f}°"),
        ("Normal pressure angle", f"{math.degrees(gear.normal_angle):.2f}°"),
        ("Worm: root, pitch and tip diameter", f"{gear.worm_root:g}, {gear.diameter:g}, {gear.worm_tip:g} mm"),
        ("Wheel: root, pitch and tip diameter", f"{gear.wheel_root:g}, {gear.wheel_diameter:g}, {gear.wheel_tip:g} mm"),
        ("Face width of the wheel", f"{gear.face_width:.0f} mm"),
        ("Centre distance", f"{gear.centres:g} mm"),
        ("Efficiency, driving and driven", f"{gear.efficiency(friction):.2f}, {gear.back_efficiency(friction):.2f}"),
        ("Least friction that locks it", f"{gear.locking_friction:.3f}"),
    )


def _control(sequence: Sequence, circuit: Circuit) -> Iterator[TextTable]:
    outputs = sorted(sequence.outputs, key=lambda each: (each not in _RELAYS, output_label(circuit, each)))
    rows = tuple(
        (
            state.name,
            ", ".join(f"{output_label(circuit, each)} {each}" for each in outputs if each in state.outputs),
            f"{state.timer.seconds:g}" if state.timer else "",
            f"{state.timer.stroke_time:.1f}" if state.timer and state.timer.covers else "",
        )
        for state in sequence.used_states
    )
    yield TextTable("Outputs of the control sequence", ("State", "On", "Timer, s", "Stroke time, s"), rows)
    interlocks = tuple((each.name, each.says, "yes" if each.fitted else "no") for each in sequence.interlocks)
    yield TextTable("Interlocks", ("Interlock", "What must hold", "Fitted"), interlocks)


def _listing(title: str, *rows: tuple[str, str]) -> TextTable:
    return TextTable(title, ("Quantity", "Value"), rows)
