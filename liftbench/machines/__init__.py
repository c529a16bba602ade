"""The machines: ours, each a design class with a `build` and a `loading`, and those that the user has made known."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar, cast

from liftbench.design.cost_settings import cost_settings
from liftbench.design.parameters import Design
from liftbench.design.presets import Presets
from liftbench.design.values import validate
from liftbench.errors import DesignError
from liftbench.loads.loading import LoadedMachine, refuse_too_many_cases
from liftbench.machines import boom_lift, jib_boom, lift_table, pit_table, scissor_lift, slab_scissor
from liftbench.machines.design_space import Brief, DesignSpace
from liftbench.machines.machine_type import MachineType
from liftbench.machines.own import default_design, own_machine
from liftbench.model.bearings import BearingDesign, with_bearings
from liftbench.model.bolting import with_support_bolts
from liftbench.model.features.applying import entries_of, with_features
from liftbench.model.keepers import with_keepers
from liftbench.model.machine import Machine
from liftbench.model.overrides import built
from liftbench.runtime.own_files import own_files
from liftbench.systems.checks import refuse_bad_systems

D = TypeVar("D", bound=Design)
T = TypeVar("T")

OUR_MACHINES = {
    "lift-table": MachineType(
        "Lift table", lift_table.LiftTable, lift_table.build, lift_table.loading, lift_table.TableSpace
    ),
    "scissor-lift": MachineType(
        "Scissor lift", scissor_lift.ScissorLift, scissor_lift.build, scissor_lift.loading, scissor_lift.ScissorSpace
    ),
    "boom-lift": MachineType(
        "Boom lift",
        boom_lift.BoomLift,
        boom_lift.build,
        boom_lift.loading,
        boom_lift.BoomSpace,
        boom_lift.working_range,
    ),
    "pit-table": MachineType(
        "Pit table", pit_table.PitTable, pit_table.build, pit_table.loading, pit_table.PitTableSpace
    ),
    "slab-scissor": MachineType(
        "Slab scissor lift", slab_scissor.SlabScissor, slab_scissor.build, slab_scissor.loading, slab_scissor.SlabSpace
    ),
    "jib-boom": MachineType(
        "Jib boom lift", jib_boom.JibBoom, jib_boom.build, jib_boom.loading, jib_boom.JibSpace, jib_boom.working_range
    ),
}


class _ByMachine(Mapping[str, T]):
    """A user's file is run only when its machine is asked for."""

    def __init__(self, pick: Callable[[MachineType], T]) -> None:
        self._pick = pick

    def __getitem__(self, name: str) -> T:
        return self._pick(OUR_MACHINES.get(name) or own_machine(own_files()[name]))

    def __iter__(self) -> Iterator[str]:
        return iter({**OUR_MACHINES, **own_files()})

    def __contains__(self, name: object) -> bool:
        return name in OUR_MACHINES or name in own_files()

    def __len__(self) -> int:
        return len(list(iter(self)))


class _PresetsAndDefaults(Presets):
    """A user's machine has its defaults as its one preset."""

    def design(self, name: str) -> Design:
        return default_design(self.types[name]) if _is_own(name) else super().design(name)

    def of_format_1(self, machine: str) -> Design:
        return self.design(machine) if _is_own(machine) else super().of_format_1(machine)


MACHINES: Mapping[str, MachineType] = _ByMachine(lambda entry: entry)
DESIGN_TYPES: Mapping[str, type[Design]] = _ByMachine(lambda entry: entry.design)
PRESETS: Presets = _PresetsAndDefaults(DESIGN_TYPES, Path(__file__).parent / "presets")


def preset_of(design_type: type[D]) -> D:
    """The one that has the machine's own name."""
    return cast(D, PRESETS.design(design_type.machine))


def space_of(design: D, brief: Brief) -> DesignSpace[D]:
    return MACHINES[design.machine].space(design, brief, preset_of(type(design)))


def describe(design: Design) -> LoadedMachine:
    """The machine and what acts on it. A design that cannot be assembled raises `DesignError`."""
    validate(design)
    cost_settings(design)
    entry = MACHINES[design.machine]
    machine = built(design, entry.build)
    machine = with_bearings(machine, design.bearing_type) if isinstance(design, BearingDesign) else machine
    machine = with_support_bolts(with_keepers(_as_welded(with_features(machine, entries_of(design)))))
    refuse_bad_systems(design, machine)
    loading = entry.loading(design, machine)
    refuse_too_many_cases(design, len(machine.positions), len(loading.combinations))
    return LoadedMachine(machine, loading, design)


def with_loads_of(design: Design, machine: Machine) -> Machine:
    """The machine as it is posed, with the goods that a design of the same steel puts on its floors and hooks."""
    if not (machine.floors or machine.hooks):
        return machine
    other = describe(design).machine
    if any(getattr(other, each) != getattr(machine, each) for each in ("bodies", "pins", "cylinders", "fittings")):
        raise DesignError(f"{design.machine} is built otherwise for another load, so its loads cannot be compared.")
    return replace(machine, floors=other.floors, hooks=other.hooks)


def _is_own(name: str) -> bool:
    return name not in OUR_MACHINES and name in own_files()


def _as_welded(machine: Machine) -> Machine:
    parts = {part.name: part.as_welded() for part in machine.parts}
    if all(parts[part.name] is part for part in machine.parts):
        return machine
    return replace(machine, bodies=tuple(replace(body, part=parts[body.part.name]) for body in machine.bodies))
