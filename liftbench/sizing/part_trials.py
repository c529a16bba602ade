"""Puts the parts of candidate designs through the FE checks, and keeps the readings of the present design."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from liftbench.checks.check import Check
from liftbench.checks.fea import is_unsolved
from liftbench.design.parameters import Design
from liftbench.errors import ToolError
from liftbench.fea.settings import Fineness, Progress, Settings
from liftbench.sizing.space import Space, is_mode
from liftbench.sizing.trials import Group, Readings, Trials
from liftbench.study import fe_checks
from liftbench.workers import Workers

_OTHER_SOLVER = 0.002
"""The most by which CalculiX may differ from the built-in solver."""
_COARSER_MESH = 0.08
"""What is left for the stresses that the coarse mesh misses."""
_BUCKLING_MATTERS = 0.35
"""Under this, the modes are not sought again until the steps down are done."""


class UnsolvedError(ToolError):
    """The FEA of a part failed."""


class PartTrials:
    def __init__(
        self, space: Space[Any], trials: Trials, settings: Settings, workers: Workers, progress: Progress
    ) -> None:
        self.space, self.trials, self.settings = space, trials, replace(settings, fea="builtin")
        self._workers, self._progress = workers, progress
        self._present: dict[str, Readings] = {}

    def solve(
        self, design: Design, names: Sequence[str] | None = None, mesh: Fineness | None = None
    ) -> dict[str, Readings]:
        """Raises `UnsolvedError` if a part cannot be solved."""
        settings = replace(self.settings, mesh=mesh or self.settings.mesh, parts=tuple(names) if names else None)
        modes = (each for found in self._present.values() for each in found.values() if is_mode(each.check))
        buckling = not self._present or any(each.ratio > _BUCKLING_MATTERS for each in modes)
        solved = fe_checks(
            self.trials.families(design).frame,
            settings,
            buckling=buckling,
            workers=self._workers,
            progress=self._progress,
        )
        margin = _OTHER_SOLVER if settings.mesh == self.settings.mesh else _COARSER_MESH
        return {name: self.read(checks, margin) for name, checks in solved.items()}

    def read(self, checks: Sequence[Check], margin: float = 0.0) -> Readings:
        for check in filter(is_unsolved, checks):
            raise UnsolvedError(check.working[0])
        return self.trials.readings(self.space, checks, margin)

    def replace_all(self, found: Mapping[str, Readings]) -> Readings:
        """Takes these as the present design's, and gives the worst of each group."""
        self._present = dict(found)
        return self._worst()

    def forget(self) -> None:
        """The next solve seeks the buckling modes, however far off they were."""
        self._present = {}

    def foretold(self, growths: Mapping[Group, float]) -> dict[str, float]:
        """Each part's highest reading, if its groups grow so."""
        return {
            name: max((each.ratio * growths.get(group, 1.0) for group, each in readings.items()), default=0.0)
            for name, readings in self._present.items()
        }

    def keep(self, found: Mapping[str, Readings], growths: Mapping[Group, float]) -> Readings:
        """As `replace_all` for some parts. The readings of the others grow as foretold."""
        for name, readings in self._present.items():
            grown = {
                group: each._replace(ratio=each.ratio * growths.get(group, 1.0)) for group, each in readings.items()
            }
            self._present[name] = {**grown, **found.get(name, {})}
        return self._worst()

    def _worst(self) -> Readings:
        pairs = (pair for readings in self._present.values() for pair in readings.items())
        return dict(sorted(pairs, key=lambda pair: pair[1].ratio))
