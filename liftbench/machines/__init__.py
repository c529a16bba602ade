"""The machines. A new one is a design class, a `build` and a `loading`, entered in `MACHINES`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from liftbench.design.limits import refuse_too_many_cases
from liftbench.design.parameters import Design
from liftbench.design.values import validate
from liftbench.documents.cost_settings import cost_settings
from liftbench.loads.loading import Loading
from liftbench.machines import boom_lift, lift_table, lift_table_loads, scissor_lift
from liftbench.machines.boom_lift.space import BoomSpace
from liftbench.machines.lift_table_space import TableSpace
from liftbench.machines.scissor_lift.space import ScissorSpace
from liftbench.model.machine import Machine
from liftbench.sizing.space import Space
from liftbench.systems.checks import refuse_bad_systems


@dataclass(frozen=True)
class MachineType:
    title: str
    design: type[Design]
    build: Callable[[Any], Machine]
    loading: Callable[[Any, Machine], Loading]
    space: type[Space[Any]]
    """What sizing may change."""


MACHINES = {
    "lift-table": MachineType(
        "Lift table", lift_table.LiftTable, lift_table.build, lift_table_loads.loading, TableSpace
    ),
    "scissor-lift": MachineType(
        "Scissor lift", scissor_lift.ScissorLift, scissor_lift.build, scissor_lift.loading, ScissorSpace
    ),
    "boom-lift": MachineType("Boom lift", boom_lift.BoomLift, boom_lift.build, boom_lift.loading, BoomSpace),
}
DESIGN_TYPES = {name: entry.design for name, entry in MACHINES.items()}


def describe(design: Design) -> tuple[Machine, Loading]:
    """The machine and what acts on it. A design that cannot be assembled raises `DesignError`."""
    validate(design)
    cost_settings(design)
    entry = MACHINES[design.machine]
    machine = entry.build(design)
    refuse_bad_systems(design, machine)
    loading = entry.loading(design, machine)
    refuse_too_many_cases(design, len(machine.positions), len(loading.combinations))
    return machine, loading
