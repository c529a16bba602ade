"""What the hydraulic circuit is asked to do. Pressures are in bar and flows in l/min."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from liftbench.checks.check import Place
from liftbench.inputs.kinds import Kind
from liftbench.model.machine import Machine
from liftbench.systems.design import HydraulicDesign, RunningGearDesign, SlewingDesign, drives_electrically
from liftbench.systems.entries import named_entries, numbers

OUTRIGGERS, STEERING, DRIVE, SLEWING, ROTATION = "outriggers", "steering", "drive", "slewing", "basket rotation"
EXTEND, RETRACT = "extend", "retract"
LEG_MOVES = ("seat", "level", "unload", "raise")
RESERVE = 1.25
"""What LiftBench chooses for the designer is this much larger than is needed."""
_USABLE = 0.95
"""Of the pump's delivery: a flow valve regulates only while there is some to spare."""


@dataclass(frozen=True)
class Move:
    """One way in which an actuator is driven."""

    name: str
    port: Literal["A", "B"]
    """The line that is fed."""
    load: float
    """The pressure needed at the actuator."""
    flow: float
    """As set by hand, or else as wanted."""
    litres: float = 0.0
    """Taken in one whole stroke; 0 where there is no end to it."""
    returned: float = 1.0
    """The flow back to the tank, over the flow fed."""
    place: Place = field(default_factory=Place)
    alongside: float = 0.0
    """The flow that other actuators take at the same time."""


@dataclass(frozen=True)
class Function:
    """Actuators that share one directional valve."""

    name: str
    actuator: Literal["cylinder", "motor", "rotary actuator"]
    size: str
    holding: Literal["counterbalance", "pilot check", ""]
    moves: tuple[Move, ...]
    count: int = 1
    throttled: bool = True
    """It has flow valves; without them the pump's own delivery sets the speed."""
    braked: bool = False
    least_relief: float = 0.0
    """The pressure that it is meant to have in hand, whatever its load."""
    follows: bool = False
    """It moves only while another one works."""
    burst_valves: bool = False
    """Each cylinder has one, so that they can share one holding valve at the power unit."""

    @property
    def swing(self) -> float:
        """The litres that leave the tank for good while the rods are out."""
        return sum(move.litres if move.port == "A" else -move.litres for move in self.moves)


@dataclass(frozen=True)
class Flows:
    """The designer's flow settings, and what the pump allows."""

    settings: Mapping[str, float]
    pump: float

    def of(self, function: str, move: str, wanted: float, beside: float = 0.0) -> float:
        """`beside` is the flow that others take meanwhile, over this one."""
        possible = min(wanted, _USABLE * self.pump / (1 + beside)) if self.pump else wanted
        return self.settings.get(f"{function} {move}", self.settings.get(function, possible))


def read_flows(design: HydraulicDesign, machine: Machine) -> Flows:
    circuits = dict.fromkeys(c.circuit for c in machine.cylinders if not c.follows)
    moves: dict[str, tuple[str, ...]] = dict.fromkeys(circuits, (EXTEND, RETRACT))
    if any(support.jack for support in machine.supports):
        moves[OUTRIGGERS] = LEG_MOVES
    if isinstance(design, RunningGearDesign):
        moves |= dict.fromkeys((STEERING,) if drives_electrically(design) else (DRIVE, STEERING), ())
    if isinstance(design, SlewingDesign):
        moves[ROTATION] = ()
    names = [*moves, *(f"{function} {move}" for function, each in moves.items() for move in each)]
    settings = numbers("flow_settings", design.flow_settings, names, "a flow valve", Kind.FLOW, (0.01, 2000))
    return Flows(settings, design.pump_flow)


def read_port_reliefs(design: HydraulicDesign, machine: Machine) -> dict[str, float]:
    """In MPa, by phase, such as 'lift extend'. Zero leaves the setting to LiftBench."""
    circuits = dict.fromkeys(cylinder.circuit for cylinder in machine.cylinders)
    phases = {f"{circuit} {move}": circuit for circuit in circuits for move in (EXTEND, RETRACT)}
    names = (*circuits, *phases, "all")
    entries = named_entries("port_reliefs", design.port_reliefs, names, "a cylinder's line")
    texts = [(name, "0" if text.casefold() == "auto" else text) for name, text, _ in entries]
    given = numbers("port_reliefs", texts, names, "a cylinder's line", Kind.PRESSURE, (0, 100))
    return {phase: given[name] for phase, whole in phases.items() for name in ("all", whole, phase) if name in given}
