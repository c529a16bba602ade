"""The frame-level checks one family at a time, so that a design can be refused before all of them are paid for."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from liftbench.checks.check import Check
from liftbench.checks.frame import FROM_FIRST_ORDER, FROM_MODEL, FROM_STRENGTH, worst_copies
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.loads.loading import LoadedMachine
from liftbench.systems.checks import system_checks

SYSTEMS = "systems"
FAMILIES = (*FROM_MODEL, *FROM_FIRST_ORDER, *FROM_STRENGTH, SYSTEMS)
"""Those that need least come first."""


class Families:
    """Together, in any order, they are the checks of `frame_study`. Each solve is made when a family first needs it."""

    def __init__(self, loaded: LoadedMachine, rough: bool = False) -> None:
        """`rough` checks are of first order, in the likely cases only. They show a trend, and never a verdict."""
        (self.machine, self.loading, self.design), self._rough = loaded, rough
        self._made: dict[str, tuple[Check, ...]] = {}

    def checks(self, family: str) -> tuple[Check, ...]:
        if family not in self._made:
            self._made[family] = self._make(family)
        return self._made[family]

    @cached_property
    def frame(self) -> FrameResult:
        loading = replace(self.loading, spares=None) if self._rough else self.loading
        return analyse(self.machine, loading, sway=not self._rough)

    @cached_property
    def _without_strength(self) -> FrameResult:
        others = tuple(each for each in self.loading.combinations if each.purpose != "strength")
        if "frame" in vars(self) or not others:
            return self.frame
        return analyse(self.machine, replace(self.loading, combinations=others, spares=None))

    def _make(self, family: str) -> tuple[Check, ...]:
        if family in FROM_MODEL:
            return worst_copies(FROM_MODEL[family](self.machine, self.loading))
        if family in FROM_FIRST_ORDER:
            return worst_copies(FROM_FIRST_ORDER[family](self._without_strength))
        if family == SYSTEMS:
            return system_checks(self.design, self.frame)
        return worst_copies(FROM_STRENGTH[family](self.frame))
