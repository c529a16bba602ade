"""Puts the parts of candidate designs through the FE checks, and keeps the readings of the present design."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from liftbench.checks.check import Check
from liftbench.checks.fea import is_unsolved
from liftbench.design.parameters import Design
from liftbench.errors import ToolError
from liftbench.fea.settings import Fineness, Settings
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import Progress
from liftbench.sizing.space import DesignSpace, is_mode
from liftbench.sizing.trials import Readings, Trials, worst_of
from liftbench.study.pipeline import fe_checks

_OTHER_SOLVER = 0.002
"""The most by which CalculiX may differ from the built-in solver."""
_COARSER_MESH = 0.08
"""What is left for the stresses that the coarse mesh misses."""
_BUCKLING_MATTERS = 0.35
"""Under this, the modes are not sought again until the steps down are done."""


class UnsolvedError(ToolError):
    """The FEA of a part failed."""

    def __init__(self, message: str, part: str = "") -> None:
        super().__init__(message)
        self.part = part


class PartTrials:
    def __init__(
        self, space: DesignSpace[Any], trials: Trials, settings: Settings, workers: Workers, progress: Progress
    ) -> None:
        self.space, self.trials, self.settings = space, trials, settings
        self._workers, self._progress = workers, progress
        self.present: dict[str, Readings] = {}

    def solve(
        self,
        design: Design,
        names: Sequence[str] | None = None,
        mesh: Fineness | None = None,
        *,
        buckling: bool | None = None,
    ) -> dict[str, Readings]:
        """Raises `UnsolvedError` if a part cannot be solved. Unless told, it seeks modes if any part's was near."""
        modes = not self.far_from_buckling(self.present) if buckling is None else buckling
        mesh = mesh or self.settings.mesh
        solved = self._checks(design, replace(self.settings, fea="builtin", mesh=mesh), names, modes)
        if mesh != self.settings.mesh:
            return {name: self.read(checks, _COARSER_MESH) for name, checks in solved.items()}
        found = {name: self.read(checks, _OTHER_SOLVER) for name, checks in solved.items()}
        least = {name: worst_of(self.read(checks, -_OTHER_SOLVER)).ratio for name, checks in solved.items()}
        # Too close to call, so the solver of the final study decides
        if close := [name for name in found if least[name] <= 1 < worst_of(found[name]).ratio]:
            again = solved if self.settings.fea == "builtin" else self._checks(design, self.settings, close, modes)
            found |= {name: self.read(again[name]) for name in close}
        return found

    def read(self, checks: Sequence[Check], margin: float = 0.0) -> Readings:
        for check in filter(is_unsolved, checks):
            raise UnsolvedError(check.working[0], check.subject.part)
        return self.trials.readings(self.space, checks, margin)

    def replace_all(self, found: Mapping[str, Readings]) -> Readings:
        """Takes these as the present design's, and gives the worst of each group."""
        self.present = dict(found)
        return self._worst()

    def forget(self) -> None:
        """The next solve seeks the buckling modes, however far off they were."""
        self.present = {}

    def modes(self, name: str) -> Readings:
        return {group: each for group, each in self.present.get(name, {}).items() if is_mode(each.check)}

    def far_from_buckling(self, names: Collection[str]) -> bool:
        known = bool(names) and all(name in self.present for name in names)
        return known and all(each.ratio <= _BUCKLING_MATTERS for name in names for each in self.modes(name).values())

    def _checks(
        self, design: Design, settings: Settings, names: Sequence[str] | None, buckling: bool
    ) -> Mapping[str, Sequence[Check]]:
        frame, chosen = (
            self.trials.families(design).frame,
            replace(settings, parts=tuple(names) if names else settings.parts),
        )
        return fe_checks(frame, chosen, buckling=buckling, workers=self._workers, progress=self._progress)

    def _worst(self) -> Readings:
        pairs = (pair for readings in self.present.values() for pair in readings.items())
        return dict(sorted(pairs, key=lambda pair: pair[1].ratio))
