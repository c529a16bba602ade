"""All the systems that a design has, and their checks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liftbench.catalog.materials import find_material
from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.frame.analysis import FrameResult
from liftbench.loads.loading import Reliefs, ValveSettings
from liftbench.model.machine import Machine
from liftbench.systems import cylinders
from liftbench.systems.battery import Battery
from liftbench.systems.circuit import Circuit, circuit_checks
from liftbench.systems.design import (
    BatteryDesign,
    HydraulicDesign,
    RunningGearDesign,
    SequenceDesign,
    SlewingDesign,
    drives_electrically,
)
from liftbench.systems.driving import Driving
from liftbench.systems.faults import seal_checks, stall_checks
from liftbench.systems.formulas.hydraulic import BAR
from liftbench.systems.functions import EXTEND, LEG_MOVES, OUTRIGGERS, RETRACT, read_flows, read_port_reliefs
from liftbench.systems.leverage import Leverage, leverages
from liftbench.systems.lowering import lowering_checks
from liftbench.systems.proof import sequence_checks
from liftbench.systems.sequence import Sequence
from liftbench.systems.sequence_data import build_sequence
from liftbench.systems.slewing import Slewing, worm_of
from liftbench.systems.steering import Steered


@dataclass(frozen=True)
class Systems:
    """A system that the machine does not have is None."""

    design: HydraulicDesign
    frame: FrameResult

    @cached_property
    def leverage(self) -> dict[str, Leverage]:
        return leverages(self.frame.machine, self.frame.machine.following_circuits)

    @cached_property
    def driving(self) -> Driving | None:
        gear = self.frame.machine.running_gear
        return Driving(self.design, self.frame, gear) if gear and isinstance(self.design, RunningGearDesign) else None

    @cached_property
    def steered(self) -> Steered | None:
        return Steered(self.driving) if self.driving else None

    @cached_property
    def battery(self) -> Battery | None:
        design = self.design
        return (
            Battery(design, self.driving, self.circuit) if self.driving and isinstance(design, BatteryDesign) else None
        )

    @cached_property
    def slewing(self) -> Slewing | None:
        return Slewing(self.design, self.frame) if isinstance(self.design, SlewingDesign) else None

    @cached_property
    def circuit(self) -> Circuit:
        flows = read_flows(self.design, self.frame.machine)
        # The valves are set before the second-order analysis, which needs their settings
        frame = replace(self.frame, response=self.frame.first_order)
        functions = (
            *cylinders.cylinder_functions(self.design, frame, flows, self.leverage),
            *(self.slewing.functions(flows) if self.slewing else ()),
            *cylinders.outrigger_functions(frame, flows),
            *(
                each.function(flows)
                for each in (self.driving, self.steered)[drives_electrically(self.design) :]
                if each
            ),
        )
        return Circuit(self.design, self.frame.loading.rules, functions, read_port_reliefs(self.design, frame.machine))

    @cached_property
    def sequence(self) -> Sequence | None:
        if not isinstance(self.design, SequenceDesign):
            return None
        legs = (phase for phase in self.circuit.phases if phase.function.name == OUTRIGGERS)
        return build_sequence(self.design, {phase.move.name: phase.seconds for phase in legs})

    def checks(self) -> Iterator[Check]:
        design, frame, circuit = self.design, self.frame, self.circuit
        yield from cylinders.wall_checks(design, frame, circuit)
        yield from stall_checks(frame, circuit)
        yield from seal_checks(design, frame)
        yield from cylinders.speed_checks(design, frame, circuit, self.leverage)
        yield from cylinders.outrigger_checks(design, frame, circuit)
        yield from circuit_checks(circuit)
        yield from lowering_checks(frame.machine, circuit, self.leverage)
        for each in (self.driving, self.steered):
            if each:
                yield from each.checks(circuit)
        if self.battery:
            yield from self.battery.checks()
        if self.slewing:
            yield from self.slewing.checks()
        if self.sequence:
            yield from sequence_checks(self.sequence)


def systems_of(design: Design, frame: FrameResult) -> Systems | None:
    """None for a machine without hydraulics."""
    return Systems(design, frame) if isinstance(design, HydraulicDesign) and frame.machine.cylinders else None


def relief_settings(design: HydraulicDesign, frame: FrameResult) -> Reliefs:
    circuit = Systems(design, frame).circuit

    def both(pressure: Callable[[str, str], float], name: str) -> tuple[float, float]:
        return pressure(name, EXTEND) / BAR, pressure(name, RETRACT) / BAR

    names = {each.circuit for each in frame.machine.cylinders}
    return {
        name: ValveSettings(both(circuit.stall_pressure, name), both(circuit.holding_pressure, name)) for name in names
    }


def system_checks(design: Design, frame: FrameResult) -> tuple[Check, ...]:
    systems = systems_of(design, frame)
    return tuple(systems.checks()) if systems else ()


def refuse_bad_systems(design: Design, machine: Machine) -> None:
    """Raises, without a frame analysis, the `DesignError` that the checks would."""
    if isinstance(design, HydraulicDesign):
        read_flows(design, machine)
        read_port_reliefs(design, machine)
        _refuse_thick_barrels(design, machine)
    if isinstance(design, SlewingDesign):
        worm_of(design)
    if isinstance(design, SequenceDesign):
        legs = any(support.jack for support in machine.supports)
        build_sequence(design, dict.fromkeys(LEG_MOVES if legs else (), 0.0))


def _refuse_thick_barrels(design: HydraulicDesign, machine: Machine) -> None:
    barrels = [(each.bore, each.wall) for each in machine.cylinders]
    barrels += [(support.jack.bore, support.jack.wall) for support in machine.supports if support.jack]
    barrels += [(gear.steering.bore, gear.steering.wall)] if (gear := machine.running_gear) else []
    walls = [wall or cylinders.usual_wall(bore) for bore, wall in barrels]
    try:
        find_material(design.barrel_material).yield_strength(max(walls, default=0.0))
    except DesignError as error:
        raise DesignError(f"{error} Choose another barrel_material.", "barrel_material") from error
