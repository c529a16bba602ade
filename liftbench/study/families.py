"""The frame-level checks one family at a time, so that a design can be refused before all of them are paid for."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from liftbench.checks.check import Check
from liftbench.checks.frame import FROM_FIRST_ORDER, FROM_MODEL, FROM_STRENGTH, worst_copies
from liftbench.frame.analysis import FrameResult, analyse, with_poses
from liftbench.loads.loading import LoadedMachine, Loading
from liftbench.model.machine import Machine
from liftbench.systems.checks import system_checks

SYSTEMS = "systems"
FAMILIES = (*FROM_MODEL, *FROM_FIRST_ORDER, *FROM_STRENGTH, SYSTEMS)
"""Those that need least come first."""


class Families:
    """Together, in any order, they are the checks of `frame_study`. Each solve is made when a family first needs it."""

    def __init__(
        self, loaded: LoadedMachine, poses: Sequence[str] | None = None, cases: Collection[str] | None = None
    ) -> None:
        """`poses` names those of the machine's pose grid that take the place of a search.

        `cases` names the only strength combinations to solve. The checks then show a trend, and never a verdict.
        """
        (self.machine, self.loading, self.design), self._cases, self._poses = loaded, cases, poses
        self._made: dict[str, tuple[Check, ...]] = {}

    def checks(self, family: str) -> tuple[Check, ...]:
        if family not in self._made:
            self._made[family] = self._make(family)
        return self._made[family]

    @cached_property
    def frame(self) -> FrameResult:
        machine, loading = self._posed
        if self._cases is None:
            return analyse(machine, loading)
        return analyse(replace(machine, pose_grid=None), loading.narrowed(self._cases))

    @cached_property
    def _posed(self) -> tuple[Machine, Loading]:
        if self._poses is None or not self.machine.pose_grid:
            return self.machine, self.loading
        return with_poses(self.machine, self.loading, filter(None, map(self.machine.pose_grid.named, self._poses)))

    @cached_property
    def _without_strength(self) -> FrameResult:
        machine, loading = self._posed
        others = tuple(each for each in loading.combinations if each.purpose != "strength")
        if "frame" in vars(self) or loading.for_positions or not others:
            return self.frame
        return analyse(machine, replace(loading, combinations=others, spares=None))

    def _make(self, family: str) -> tuple[Check, ...]:
        if family in FROM_MODEL:
            return worst_copies(FROM_MODEL[family](self.machine, self.loading))
        if family in FROM_FIRST_ORDER:
            return worst_copies(FROM_FIRST_ORDER[family](self._without_strength))
        if family == SYSTEMS:
            return system_checks(self.design, self.frame)
        return worst_copies(FROM_STRENGTH[family](self.frame))
