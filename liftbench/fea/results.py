"""The solved FEA of one part. Arrays begin with the axes copy, position and combination."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from liftbench.fea.digest import Digest
from liftbench.fea.joining import Segments
from liftbench.fea.prepare import PreparedPart, ProbeKey
from liftbench.fea.solver import Buckle, Solution
from liftbench.units import Array, Indices, listed

Case = tuple[int, int, int]
"""Copy, position, and index among the part's combinations."""


@dataclass(frozen=True)
class PartResult:
    prepared: PreparedPart
    digest: Digest
    mix: Array
    """(case, solve): each case as a sum of the digest's solves."""
    fields: Solution
    field_mix: Array
    """Each case as a sum of `fields`. Of direct solves, only some are kept, the fatigue cases among them."""
    buckling: Mapping[Case, Buckle | str] = field(default_factory=dict)
    """The first mode of the governing cases, or why it could not be found."""

    @property
    def shape(self) -> tuple[int, ...]:
        return self.prepared.loads.factors.shape[:3]

    def by_case(self, values: Array | Indices) -> NDArray[Any]:
        return values.reshape(*self.shape, *values.shape[1:])

    def probe(self, key: ProbeKey) -> Array:
        """(place, stress)."""
        values = self.mix @ self.digest.probes[:, self._probe_columns[key]]
        return values.reshape(*self.shape, len(self.prepared.probes[key].places), -1)

    def weld_forces(self, segments: Segments) -> Array:
        """(segment, 3): N/mm along the weld, along its leg on the branch, and along its leg on the base."""
        first = self._first_springs[segments.weld.name]
        forces = segments.line_forces(self.digest.spring_forces[:, first : first + segments.spring_count])
        return self.by_case(np.tensordot(self.mix, forces, axes=1))

    def stresses(self, positions: Indices, combinations: Indices, points: Indices) -> Array:
        """(point, 6), with only some of the positions and of the part's combinations."""
        mix = self.by_case(self.field_mix)[:, :, combinations][:, positions].astype(np.float32)
        return np.tensordot(mix, self.fields.stresses.take(points, axis=1), axes=1)

    @cached_property
    def _probe_columns(self) -> dict[ProbeKey, slice]:
        ends = np.cumsum([0, *(probe.rows.shape[0] for probe in self.prepared.probes.values())]).tolist()
        return {key: slice(*ends[index : index + 2]) for index, key in enumerate(self.prepared.probes)}

    @cached_property
    def _first_springs(self) -> dict[str, int]:
        firsts = listed(np.cumsum([0, *(each.spring_count for each in self.prepared.segments)]))
        return {each.weld.name: first for each, first in zip(self.prepared.segments, firsts, strict=False)}
