"""A part's FEA as the checks see it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import CheckKind, Place, Subject
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.results import PartResult
from liftbench.loads.loading import Loading
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.units import Array


@dataclass(frozen=True)
class SolvedPart:
    machine: Machine
    loading: Loading
    result: PartResult

    @property
    def prepared(self) -> PreparedPart:
        return self.result.prepared

    @property
    def part(self) -> Part:
        return self.prepared.part

    @cached_property
    def cases(self) -> Cases:
        return Cases(self.machine, self.loading)

    def subject(self, kind: CheckKind, item: str, aspect: str) -> Subject:
        return Subject(kind, "fea", self.part.name, item, aspect)

    def strength(self, values: Array) -> Array:
        """From (copy, position, combination, ...) to (..., copy, position, strength combination)."""
        chosen = values[:, :, np.isin(self.prepared.loads.combinations, self.cases.indices)]
        return np.moveaxis(chosen, (0, 1, 2), (-3, -2, -1))

    def among(self, piece: str, places: Array) -> Callable[[Index], Place]:
        """Locates a check over (place, copy, position, strength combination)."""
        return lambda index: self.cases.place(self.prepared.loads.bodies[index[1]], piece, places[index[0]], index)
