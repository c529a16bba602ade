"""One variable pump that serves each function in turn: its sizes, its phases and their checks.

Pressures are in bar, flows in l/min, volumes in litres and power in W.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation
from liftbench.loads.rules import Rules
from liftbench.systems.design import OILS, HydraulicDesign
from liftbench.systems.formulas import hydraulic
from liftbench.systems.formulas.hydraulic import BAR, Hose
from liftbench.systems.formulas.rating import against
from liftbench.systems.functions import RESERVE, Function, Move

PART = "hydraulics"
_FLOWS = (2, 3, 4, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 320, 400)
_KILOWATTS = (0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110, 132, 160)
_TANKS = (4, 6, 10, 16, 25, 40, 63, 80, 100, 125, 160, 200, 250, 400, 630, 1000)
_HOSE_BORES = (6.3, 8, 10, 12.5, 16, 19, 25, 31.5, 38, 51)
_HOSE_CLASSES = (70, 140, 210, 250, 280, 350, 420, 560)
"""The working pressures of ISO 18752."""
_FLOW_VALVE_LOSS = 5.0
HOLDING_MARGIN = 1.3
"""A holding valve is set to this times the load's pressure."""
_RELIEF_STEP = 5.0
_LEAST_SETTING = 30.0


@dataclass(frozen=True)
class Phase:
    """A move, as the circuit drives it."""

    function: Function
    move: Move
    flow: float
    delivery: float
    """Of the pump, which may feed a following circuit as well."""
    line_loss: float
    losses: dict[str, float]
    """In the valves and on the way back."""

    @property
    def name(self) -> str:
        return f"{self.function.name} {self.move.name}"

    @property
    def pressure(self) -> float:
        """At the pump."""
        return self.move.load + self.line_loss + sum(self.losses.values())

    @property
    def power(self) -> float:
        """Hydraulic."""
        return self.pressure * self.delivery / 0.6

    @property
    def seconds(self) -> float:
        """For a whole stroke."""
        return hydraulic.stroke_time(self.flow, 1e6, self.move.litres)


@dataclass(frozen=True)
class Circuit:
    design: HydraulicDesign
    rules: Rules
    functions: tuple[Function, ...]
    port_reliefs: Mapping[str, float] = field(default_factory=dict)
    """As `read_port_reliefs` gives them."""

    @cached_property
    def wanted_flow(self) -> float:
        return max(move.flow + move.alongside for function in self.functions for move in function.moves)

    @cached_property
    def pump_flow(self) -> float:
        return self.design.pump_flow or _standard(self.wanted_flow, _FLOWS)

    @cached_property
    def hose(self) -> Hose:
        area = hydraulic.speed_of(self.fullest_line, 1.0) / (1000 * self.rules.number("oil_speed_limit"))
        bore = self.design.hose_bore or _standard(area, [hydraulic.piston_area(d) for d in _HOSE_BORES], _HOSE_BORES)
        return Hose(bore, self.design.hose_length, OILS[self.design.oil])

    @cached_property
    def fullest_line(self) -> float:
        """The greatest flow in any hose, out or back."""
        return max(
            self._flow(move) * max(move.returned, 1.0) + move.alongside for f in self.functions for move in f.moves
        )

    @cached_property
    def valve_coefficient(self) -> float:
        flow = max(self._flow(move) for function in self.functions if function.throttled for move in function.moves)
        return self.design.flow_valve_coefficient or hydraulic.valve_coefficient(flow, _FLOW_VALVE_LOSS)

    @cached_property
    def phases(self) -> tuple[Phase, ...]:
        return tuple(self._phase(function, move) for function in self.functions for move in function.moves)

    def phase(self, function: str, move: str) -> Phase:
        return next(each for each in self.phases if (each.function.name, each.move.name) == (function, move))

    @cached_property
    def relief(self) -> float:
        needed = self.rules.number("relief_margin") * _highest(self.phases, lambda phase: phase.pressure).pressure
        needed = max(needed, *(function.least_relief for function in self.functions))
        return BAR * self.design.relief_pressure or _setting(needed)

    def port_relief(self, phase: Phase) -> float | None:
        """The setting of the valve at the cylinder's port, if it has one."""
        if phase.name not in self.port_reliefs:
            return None
        return BAR * self.port_reliefs[phase.name] or _setting(max(self.needed_at_port(phase), _LEAST_SETTING))

    def needed_at_port(self, phase: Phase) -> float:
        return self.rules.number("relief_margin") * (phase.move.load + phase.losses["holding"] + phase.losses["return"])

    def stall_pressure(self, function: str, move: str) -> float:
        return min(self.relief, self.port_relief(self.phase(function, move)) or math.inf)

    def holding_pressure(self, function: str, move: str) -> float:
        """At which the holding valve in the line of that move opens."""
        return max(self.stall_pressure(function, move), _setting(HOLDING_MARGIN * self.phase(function, move).move.load))

    @cached_property
    def hose_rating(self) -> float:
        return BAR * self.design.hose_rating or _standard(self.relief, _HOSE_CLASSES)

    @cached_property
    def hardest(self) -> Phase:
        return _highest(self.phases, lambda phase: phase.power)

    @cached_property
    def motor_power(self) -> float:
        needed = self.hardest.power / self.design.pump_efficiency
        return self.design.motor_power or 1000 * _standard(needed / 1000, _KILOWATTS)

    @cached_property
    def swing(self) -> float:
        return sum(function.swing for function in self.functions)

    @cached_property
    def tank(self) -> float:
        needed = self.swing + self.pump_flow * self.rules.number("tank_dwell")
        return self.design.tank_volume or _standard(needed, _TANKS)

    @property
    def hose_runs(self) -> int:
        """One out and one back for each function."""
        return 2 * len(self.functions)

    @property
    def oil(self) -> float:
        """To fill the tank, the hoses and the closed cylinders."""
        closed = sum(phase.move.litres for phase in self.phases if phase.move.port == "B")
        return self.tank + closed + self.hose_runs * self.hose.litres

    @property
    def cycle_time(self) -> float:
        """Every stroke, one after the other. A following circuit takes no time of its own."""
        return sum(each.seconds for each in self.phases if not each.function.follows)

    def coil(self, function: str, port: str) -> str:
        """The label of the solenoid that feeds a function's line."""
        return f"Y{2 * [each.name for each in self.functions].index(function) + (1 if port == 'A' else 2)}"

    def _flow(self, move: Move) -> float:
        """A pump that is too small slows the move and whatever follows it alike."""
        return move.flow * min(1.0, self.pump_flow / (move.flow + move.alongside))

    def _phase(self, function: Function, move: Move) -> Phase:
        design, flow = self.design, self._flow(move)
        losses = {"check": BAR * design.check_valve_loss, "directional": BAR * design.directional_valve_loss}
        if function.throttled:
            losses["flow"] = hydraulic.valve_loss(flow, self.valve_coefficient)
        if function.holding:
            losses["holding"] = BAR * design.holding_valve_loss
        # The pressure behind the piston acts on the other side's area
        losses["return"] = hydraulic.line_loss(flow * move.returned, self.hose) * move.returned
        delivery = flow * (1 + move.alongside / move.flow)
        return Phase(function, move, flow, delivery, hydraulic.line_loss(flow, self.hose), losses)


def circuit_checks(circuit: Circuit) -> Iterator[Check]:
    design, rules = circuit.design, circuit.rules
    for phase in circuit.phases:
        yield _pump_pressure(circuit, phase)

    def check(item: str, aspect: str, calculation: Calculation, *figures: tuple[str, float]) -> Check:
        found = governing(Subject("system", "frame", PART, item, aspect), lambda: calculation, lambda _: Place())
        return replace(found, figures=tuple(figure for figure in figures if math.isfinite(figure[1])))

    for phase in (each for each in circuit.phases if circuit.port_reliefs.get(each.name)):
        setting = BAR * circuit.port_reliefs[phase.name]
        yield check(
            phase.name,
            "port relief",
            against("p", circuit.needed_at_port(phase), setting, "bar", "The pressure needed, with its margin"),
        )

    def sized(key: str, found: Check) -> Check:
        return found if getattr(design, key) else chosen(found, key)

    flow = against("Q", circuit.wanted_flow, circuit.pump_flow, "l/min", "The greatest flow set, against the pump's")
    yield sized("pump_flow", check("pump", "flow", flow, ("cycle time, s", circuit.cycle_time)))
    rating = against("p", circuit.relief, BAR * design.pump_rating, "bar", "Relief setting against the pump's rating")
    yield check("relief valve", "setting", rating)
    hardest = circuit.hardest
    power = hydraulic.shaft_power(hardest.pressure, hardest.delivery, design.pump_efficiency, circuit.motor_power)
    motor = sized("motor_power", check("motor", "power", power))
    yield replace(motor, working=(*motor.working, f"The hardest phase is {hardest.name}."))
    hoses = against("p", circuit.relief, circuit.hose_rating, "bar", "Relief setting against the working pressure")
    yield sized("hose_rating", check("hoses", "rating", hoses))
    speed = hydraulic.oil_speed(circuit.fullest_line, circuit.hose.bore, rules.number("oil_speed_limit"))
    yield sized("hose_bore", check("hoses", "oil speed", speed))
    tank = hydraulic.tank_volume(circuit.swing, circuit.pump_flow, rules.number("tank_dwell"), circuit.tank)
    yield sized("tank_volume", check("tank", "volume", tank, ("oil to fill the machine, l", circuit.oil)))


def chosen(check: Check, key: str) -> Check:
    """Says that a capacity was made to fit its demand, so that a pass is not taken for proof of a real component."""
    return replace(check, working=(*check.working, f"LiftBench chose this size to fit. Set {key} to check your own."))


def _pump_pressure(circuit: Circuit, phase: Phase) -> Check:
    """Where LiftBench sets the relief valve, what limits the pressure is the pump's rating."""
    design = circuit.design
    calculate = partial(
        hydraulic.pump_pressure,
        phase.move.load,
        flow=phase.flow,
        hose=circuit.hose,
        losses=phase.losses,
        relief=BAR * (design.relief_pressure or design.pump_rating),
        margin=circuit.rules.number("relief_margin"),
    )
    figures = (("pump pressure, bar", "p"), ("flow, l/min", "Q"), ("hydraulic power, W", "P"))
    subject = Subject("system", "frame", PART, phase.name, "pump pressure")
    check = governing(subject, calculate, lambda _: phase.move.place, figures)
    if phase.move.litres:
        check = replace(check, figures=(*check.figures, ("stroke time, s", phase.seconds)))
    if design.relief_pressure:
        return check
    why = f"The relief valve may be set as high as pump_rating; {circuit.relief:g} bar serves every phase."
    return replace(check, working=(*check.working, why))


def _setting(needed: float) -> float:
    return _RELIEF_STEP * math.ceil(needed / _RELIEF_STEP) if math.isfinite(needed) else math.nan


def _standard(needed: float, capacities: Sequence[float], sizes: Sequence[float] = ()) -> float:
    """The first size with the reserve in hand, or else the largest, which its check may then fail."""
    index = next((i for i, each in enumerate(capacities) if each >= RESERVE * needed), len(capacities) - 1)
    return float((sizes or capacities)[index])


def _highest(phases: Sequence[Phase], value: Callable[[Phase], float]) -> Phase:
    """A missing number wins, so that it is never hidden."""
    return max(phases, key=lambda phase: (math.isnan(value(phase)), value(phase)))
