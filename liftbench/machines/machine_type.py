"""What LiftBench needs of a kind of machine."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from liftbench.design.parameters import Design
from liftbench.loads.loading import Loading
from liftbench.machines.design_space import Brief, DesignSpace
from liftbench.machines.working_range import WorkingRange, along_movement
from liftbench.model.machine import Machine


@dataclass(frozen=True)
class MachineType:
    title: str
    design: type[Design]
    build: Callable[[Any], Machine]
    loading: Callable[[Any, Machine], Loading]
    space: Callable[[Any, Brief, Any], DesignSpace[Any]]
    """Round a design, given the preset too."""
    working_range: Callable[[Machine, int], WorkingRange] = along_movement
