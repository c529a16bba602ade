"""What sizing may change in a user's machine, read from its parameters and its model."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from liftbench.design.parameters import Design, Parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines import variables
from liftbench.machines.design_space import DesignSpace
from liftbench.machines.variables import DesignVariable, section, sections
from liftbench.model.machine import Machine
from liftbench.model.pieces import Plate

DUTY = "Duty"
"""The group of the parameters that say what the machine is for."""
_Stock = Callable[[str, float, float], DesignVariable]


@dataclass(frozen=True)
class OwnSpace(DesignSpace[Any]):
    """Sections, and lengths that are stock sizes. Any other length may have a purpose that no check knows."""

    build: Callable[[Design], Machine]

    def choices(self) -> Iterator[DesignVariable]:
        sizes = _stock_sizes(self.build(self.start))
        for each in (each for each in self.start.parameters() if each.group != DUTY and each.default is not None):
            own = getattr(self.start, each.key)
            if each.kind is Kind.SECTION:
                yield sections(each.key, own, type(section(own)), least_wall=2.0)
            elif each.kind is Kind.LENGTH and any(own in some for some in sizes.values()):
                yield from self._of_stock(each, own, sizes)

    def _of_stock(self, parameter: Parameter, own: float, sizes: dict[_Stock, set[float]]) -> Iterator[DesignVariable]:
        # An odd value shows where the parameter goes
        odd = own + 0.125
        with suppress(DesignError):
            found = _stock_sizes(self.build(replace(self.start, **{parameter.key: odd})))
            for stock in [stock for stock, some in found.items() if odd in some - sizes[stock]][:1]:
                yield stock(parameter.key, *(parameter.limits or (own / 4, own * 4)))


def _stock_sizes(machine: Machine) -> dict[_Stock, set[float]]:
    return {
        variables.bores: {each.bore for each in machine.cylinders},
        variables.rods: {each.rod for each in machine.cylinders},
        variables.bars: {each.diameter for each in machine.pins},
        variables.plates: {each.thickness for part in machine.parts for each in part.pieces if isinstance(each, Plate)},
        variables.throats: {each.throat for part in machine.parts for each in part.welds},
    }
