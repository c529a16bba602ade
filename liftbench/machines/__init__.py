"""The machines. A new one is a design class, a `build` and a `loading`, entered in `MACHINES`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from liftbench.design.cost_settings import cost_settings
from liftbench.design.parameters import Design
from liftbench.design.presets import Presets
from liftbench.design.values import D, validate
from liftbench.loads.loading import LoadedMachine, Loading, refuse_too_many_cases
from liftbench.machines import boom_lift, lift_table, scissor_lift
from liftbench.machines.components.penetration import with_weld_type
from liftbench.model.machine import Machine
from liftbench.systems.checks import refuse_bad_systems


@dataclass(frozen=True)
class MachineType:
    title: str
    design: type[Design]
    build: Callable[[Any], Machine]
    loading: Callable[[Any, Machine], Loading]


MACHINES = {
    "lift-table": MachineType("Lift table", lift_table.LiftTable, lift_table.build, lift_table.loading),
    "scissor-lift": MachineType("Scissor lift", scissor_lift.ScissorLift, scissor_lift.build, scissor_lift.loading),
    "boom-lift": MachineType("Boom lift", boom_lift.BoomLift, boom_lift.build, boom_lift.loading),
}
DESIGN_TYPES = {name: entry.design for name, entry in MACHINES.items()}
PRESETS = Presets(DESIGN_TYPES, Path(__file__).parent / "presets")


def preset_of(design_type: type[D]) -> D:
    """The one that has the machine's own name."""
    return cast(D, PRESETS.design(design_type.machine))


def describe(design: Design) -> LoadedMachine:
    """The machine and what acts on it. A design that cannot be assembled raises `DesignError`."""
    validate(design)
    cost_settings(design)
    entry = MACHINES[design.machine]
    machine = with_weld_type(entry.build(design), getattr(design, "weld_type", "fillet"))
    refuse_bad_systems(design, machine)
    loading = entry.loading(design, machine)
    refuse_too_many_cases(design, len(machine.positions), len(loading.combinations))
    return LoadedMachine(machine, loading, design)
