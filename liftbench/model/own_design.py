"""The design of a machine of one's own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.parameters import Design
from liftbench.model.builder import MachineBuilder


@dataclass(frozen=True)
class OwnDesign(Design):
    """Declare each of its values with `parameter`, and write `build`. The machine has the name of its file."""

    defaults: ClassVar[Mapping[str, object]] = {}
    """For the parameters that every machine has, such as `rule_set`."""

    def build(self) -> MachineBuilder:
        raise NotImplementedError("A design needs a build method, which returns its MachineBuilder.")
