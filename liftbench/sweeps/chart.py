"""A load chart: for each height or outreach, the greatest rated load with which the machine may work up to there."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from liftbench.checks.check import Check
from liftbench.checks.fea import is_unsolved
from liftbench.checks.frame import frame_checks
from liftbench.design.parameters import Design
from liftbench.design.values import to_values, with_values
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import FrameResult, analyse, governing_poses, with_poses
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import format_number
from liftbench.loads.rule_changes import AppliedRules
from liftbench.machines import MACHINES, describe, with_loads_of
from liftbench.model.motion import Position
from liftbench.runtime.programs import require_not_stopped
from liftbench.runtime.progress import Progress, quiet
from liftbench.study.pipeline import frame_stage
from liftbench.study.results import Scope, Verdict, scope_of
from liftbench.sweeps.chart_search import LoadSearch, LoadTrial
from liftbench.sweeps.variant import all_fe_checks
from liftbench.systems.checks import system_checks, systems_of
from liftbench.systems.formulas.hydraulic import BAR
from liftbench.systems.functions import DRIVE

FORMAT = 1
POINTS, MOST_POINTS = 6, 40
_ALIKE = 1.3
_LOAD = "rated_load"


@dataclass(frozen=True)
class Limit:
    """The greatest load that was found to pass, and what stops a greater one."""

    load_kg: float
    """0 if none passes."""
    check: Check | None = None
    """As it is just above that load. None where the load is the greatest that a design may have."""
    position: str = ""
    """The description of where that check governs."""


@dataclass(frozen=True)
class Point:
    up_to_mm: float
    load_kg: float
    """Persons included; 0 if none passes. It is permissible only where the FE checks were made."""
    limit: Limit
    """Of all the checks that were made. Without the FE checks it may be more than is permissible."""


@dataclass(frozen=True)
class Chart:
    design: Design
    against: str
    """`height` or `outreach`."""
    start_mm: float
    """Where the first point's load begins to hold."""
    points: tuple[Point, ...]
    rated_load_kg: float
    least_load_kg: float
    """Nothing lighter was tried."""
    persons: int
    rules: AppliedRules
    held: Mapping[str, str]
    """What LiftBench chose for the rated load, and did not choose again for any other."""
    settings: Mapping[str, str]
    """`fea` and `mesh`; empty when the FE checks were not run."""

    @property
    def scope(self) -> Scope:
        return scope_of(self.settings)

    @property
    def verdict(self) -> Verdict:
        """Whether the rated load passes the checks of the scope everywhere."""
        short = [point.limit.check for point in self.points if point.load_kg < self.rated_load_kg]
        return "pass" if not short else "fail" if any(c and c.status == "fail" for c in short) else "incomplete"

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "machine": self.design.machine,
            "verdict": self.verdict,
            "scope": self.scope,
            "rules": self.rules.to_json(),
            "design": to_values(self.design),
            "settings": dict(self.settings),
            "fe_checks": bool(self.settings),
            "against": self.against,
            "rated_load_kg": self.rated_load_kg,
            "held": dict(self.held),
            "points": [
                {
                    "up_to_mm": point.up_to_mm,
                    "load_kg": point.load_kg,
                    "limit_kg": point.limit.load_kg,
                    "check": point.limit.check.id if point.limit.check else None,
                    "position": point.limit.position,
                }
                for point in self.points
            ],
        }


def load_chart(
    design: Design, settings: Settings | None = None, progress: Progress = quiet, points: int = POINTS
) -> Chart:
    """With `settings` the FE checks take part. Without them, no load is above the rated load."""
    if isinstance(points, bool) or not isinstance(points, int) or not 2 <= points <= MOST_POINTS:
        raise DesignError(f"points is {points!r}. Give a whole number from 2 to {MOST_POINTS}.")
    if not hasattr(design, _LOAD):
        raise DesignError(f"{design.machine} has no parameter {_LOAD} to chart.")
    progress("The machine as designed", 0, 1)
    built = _Built(design, points)
    rated, service = float(getattr(design, _LOAD)), built.frame.loading.service
    lowest, highest = next(each.limits for each in design.parameters() if each.key == _LOAD) or (1.0, math.inf)
    persons = service.design.persons if service else 0
    if service:
        lowest = min(max(lowest, math.ceil(persons * service.rules.number("person_mass"))), rated)
    stops = built.range.stops
    search = partial(_limits, stops, lowest, rated, progress)
    limits = search("Frame checks", built.trial, [Limit(highest)] * len(stops), rated)
    if settings:
        limits = search("FE checks", partial(built.trial, settings=settings), limits, math.inf)
    ceiling = math.inf if settings else rated
    return Chart(
        design,
        built.range.name,
        built.range.start,
        tuple(Point(stop, min(limit.load_kg, ceiling), limit) for stop, limit in zip(stops, limits, strict=True)),
        rated,
        lowest,
        persons,
        built.rules,
        built.held,
        {"fea": settings.fea, "mesh": settings.mesh} if settings else {},
    )


def _limits(
    stops: Sequence[float],
    lowest: float,
    rated: float,
    progress: Progress,
    stage: str,
    trial: Callable[[float, float], LoadTrial],
    ceilings: Sequence[Limit],
    start: float,
) -> list[Limit]:
    """Outwards. The machine passes through each range on its way to the next, so no load may exceed the one before."""
    search, found = LoadSearch(lowest, rated), list[Limit]()
    for stop, ceiling in zip(stops, ceilings, strict=True):
        progress(stage, len(found), len(stops))
        limit = min((*found[-1:], ceiling), key=lambda each: each.load_kg)
        if limit.load_kg:
            first = limit.load_kg if found else min(start, limit.load_kg)
            passed, failed = search(partial(trial, stop), first, limit.load_kg)
            if failed:
                check = failed.governing
                limit = Limit(passed.load if passed else 0.0, check, failed.positions.get(check.place.position, ""))
        found.append(limit)
    progress(stage, len(stops), len(stops))
    return found


class _Built:
    """The machine as designed, to be tried with other loads within parts of its range."""

    def __init__(self, design: Design, points: int) -> None:
        self.frame, result = frame_stage(describe(design))
        self.range = MACHINES[design.machine].working_range(self.frame.machine, points)
        self.rules = result.applied_rules
        self.held = chosen_values(design, self.frame)
        self._design = with_values(design, self.held)
        # The stops of a chart are the operator's, so the gaps must be there over the whole movement
        self._clearances = tuple(check for check in result.checks if check.kind == "clearance")
        self._poses: dict[tuple[float, int], tuple[Position, ...]] = {}

    def trial(self, stop: float, load: float, settings: Settings | None = None) -> LoadTrial:
        require_not_stopped()
        design = with_values(self._design, {_LOAD: load})
        machine = with_loads_of(design, self.range.within(design, stop))
        loading = MACHINES[design.machine].loading(design, machine)
        if machine.pose_grid:
            # Loads that are alike govern in the same poses
            if (alike := (stop, round(math.log(1 + load, _ALIKE)))) not in self._poses:
                self._poses[alike] = governing_poses(machine, loading)
            machine, loading = with_poses(machine, loading, self._poses[alike])
        frame = analyse(machine, loading)
        # The valves are set for the whole movement
        free = replace(frame, machine=replace(machine, motion=self.frame.machine.motion))
        checks = (*frame_checks(frame, clearance=False), *self._clearances, *system_checks(design, free))
        positions = {position.name: position.description for position in machine.positions}
        if settings:
            checks += tuple(all_fe_checks(frame, settings))
            # A lighter load would not fix a part that cannot be solved
            if unsolved := [check for check in checks if is_unsolved(check)]:
                raise ToolError(f"The chart cannot be made. {' '.join(unsolved[0].working)}")
        return LoadTrial(load, checks, positions)


def chosen_values(design: Design, frame: FrameResult) -> dict[str, str]:
    """What the design leaves to LiftBench and LiftBench sizes by the load, as `--set` would give it."""
    if (systems := systems_of(design, frame)) is None:
        return {}
    circuit = systems.circuit
    chosen = {
        "pump_flow": (circuit.pump_flow, Kind.FLOW),
        "motor_power": (circuit.motor_power, Kind.POWER),
        # No valve can be set above what the pump bears
        "relief_pressure": (min(circuit.relief / BAR, systems.design.pump_rating), Kind.PRESSURE),
        "tank_volume": (circuit.tank, Kind.VOLUME),
        "hose_bore": (circuit.hose.bore, Kind.LENGTH),
        "hose_rating": (circuit.hose_rating / BAR, Kind.PRESSURE),
    }
    chosen = {key: size for key, size in chosen.items() if not getattr(design, key)}
    if any(each.name == DRIVE for each in circuit.functions) and DRIVE not in dict(systems.design.flow_settings):
        chosen[f"flow_settings.{DRIVE}"] = (round(circuit.phase(DRIVE, "forward").move.flow, 2), Kind.FLOW)
    for phase in (each for each in circuit.phases if circuit.port_reliefs.get(each.name) == 0):
        chosen[f"port_reliefs.{phase.name}"] = ((circuit.port_relief(phase) or 0) / BAR, Kind.PRESSURE)
    if lacking := [key for key, (value, _) in chosen.items() if not math.isfinite(value)]:
        raise DesignError(
            f"The frame gives no forces at the rated load, so {lacking[0]} has no size. Lower {_LOAD}.", _LOAD
        )
    return {key: format_number(value, kind) for key, (value, kind) in chosen.items()}
