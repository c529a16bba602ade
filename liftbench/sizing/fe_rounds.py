"""Solves the parts of the search's design, and tells the search what they gave."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from liftbench.checks.check import Check
from liftbench.checks.fea import is_unsolved
from liftbench.errors import ToolError
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.model.parts import Part
from liftbench.runtime.cache import key_of
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.sizing.fe_forecast import NEAR, is_mode
from liftbench.sizing.search import Search
from liftbench.sizing.trials import SLIGHT, Reading, readings
from liftbench.study.part_study import Depth
from liftbench.study.parts import study_parts
from liftbench.study.pipeline import full_study
from liftbench.study.results import Result
from liftbench.study.wall_slopes import WallSlopes

_LOG = logging.getLogger(__name__)
MESH_MARGIN = 0.03
"""A stress is kept this far under its limit: the most by which another mesh should move it."""
_BUCKLING_MATTERS = math.log(0.4)
"""Under this, the modes are not sought again until the full study."""
_LEAST_REFINED, _MOST_REFINED = 0.85, 1.8


class FeRounds:
    def __init__(self, search: Search, settings: Settings, usual_refinement: float) -> None:
        """`usual_refinement` is the factor taken for a stress that has not yet been seen to settle."""
        self._search, self._settings, self._usual_refinement = search, settings, usual_refinement
        self._solved: dict[str, str] = {}
        """By part, the key of the shape that was last solved."""
        self._settled: dict[str, str] = {}
        self._looked: dict[str, tuple[str, dict[str, Reading]]] = {}
        self._refinement: dict[str, float] = {}

    def look(self) -> bool:
        """On the first mesh, at a fifth of the cost. Says whether any part needed it.

        A part's first look measures its slopes too.
        """
        due, search = self._due(), self._search
        sloped = {name for name in due if name not in self._solved} | search.fea.stubborn()
        modes = sloped | self._near_buckling()
        self._solve(due, lambda name: Depth(name in modes, name in sloped, settled=False), settled=False)
        return bool(due)

    def settle_the_doubtful(self) -> bool:
        """Solves the parts that are near their limit in a shape not yet settled, unless those are most of them.

        Says whether the design stands.
        """
        search, modes = self._search, self._near_buckling()
        excesses = search.fea.excesses(search.trial.features)
        near = {row.part for name, row in search.fea.rows.items() if excesses[name] > NEAR}
        parts = [each for each in self._parts() if each.name in near and self._settled.get(each.name) != key_of(each)]
        if 2 * len(parts) <= len(self._parts()):
            self._solve([each.name for each in parts], lambda name: Depth(name in modes), settled=True)
        return not search.violation

    def full(self) -> tuple[Result, bool]:
        """As `run` makes it, and whether it passes with the goal's margins."""
        search, names = self._search, [each.name for each in self._parts()]
        result = full_study(describe(search.design), self._settings, search.progress)
        asked = [each for each in result.checks if each.subject.source == "fea" and each.subject.part in names]
        self._learn(asked, {}, settled=True)
        on_frame = [each for each in result.checks if each.subject.source == "frame"]
        if any(each.ratio > 1 for each in readings(on_frame, search.trials.goal).values()):
            search.restart(search_poses=True)
            return result, False
        return result, all(each.ratio <= 1 for each in readings(asked, search.trials.goal, MESH_MARGIN).values())

    def _parts(self) -> list[Part]:
        parts = self._search.trials.families(self._search.design).machine.parts
        return [part for part in parts if part.name in (self._settings.parts or [part.name])]

    def _due(self) -> list[str]:
        """The parts of a new shape, and those whose loads have changed where it matters."""
        moved = self._search.fea.moved(self._search.trial.features)
        return [
            part.name for part in self._parts() if self._solved.get(part.name) != key_of(part) or part.name in moved
        ]

    def _near_buckling(self) -> set[str]:
        fea = self._search.fea
        excesses = fea.excesses(self._search.trial.features)
        return {row.part for name, row in fea.rows.items() if is_mode(row) and excesses[name] > _BUCKLING_MATTERS}

    def _solve(self, names: list[str], depth: Callable[[str], Depth], *, settled: bool) -> None:
        if not names:
            return
        search, settings = self._search, replace(self._settings, fea="builtin", parts=tuple(names))
        frame = search.trials.families(search.design).frame
        outcomes = study_parts(frame, settings, depth, search.progress, Stopwatch(), search.workers)
        slopes = {check: each for name in names for check, each in outcomes[name].slopes.items()}
        self._learn([check for name in names for check in outcomes[name].checks], slopes, settled=settled)

    def _learn(self, checks: Sequence[Check], slopes: WallSlopes, *, settled: bool) -> None:
        for check in filter(is_unsolved, checks):
            raise UnsolvedError(check.working[0])
        search = self._search
        features, machine = search.trial.features, search.trials.families(search.design).machine
        foretold = search.fea.excesses(features)
        for part in machine.parts:
            if own := [each for each in checks if each.subject.part == part.name]:
                found = self._refined(part, readings(own, search.trials.goal, MESH_MARGIN), settled=settled)
                _log(part.name, found, foretold)
                search.fea.learn(part, found, slopes, features)
                self._solved[part.name] = key_of(part)
        search.fea.keep([part.name for part in machine.parts])
        search.studied = search.design
        search.restart()

    def _refined(self, part: Part, found: dict[str, Reading], *, settled: bool) -> dict[str, Reading]:
        """A look's readings, with what refinement added to each when that was last seen."""
        shape, looked = self._looked.get(part.name, ("", {}))
        if settled:
            self._settled[part.name] = key_of(part)
            for name in found.keys() & looked.keys() if shape == key_of(part) else ():
                share = found[name].ratio / max(looked[name].ratio, SLIGHT)
                self._refinement[name] = min(max(share, _LEAST_REFINED), _MOST_REFINED)
            return found
        self._looked[part.name] = key_of(part), found
        shares = {name: self._refinement.get(name, self._usual(each)) for name, each in found.items()}
        return {name: each._replace(ratio=each.ratio * shares[name]) for name, each in found.items()}

    def _usual(self, reading: Reading) -> float:
        assert reading.check
        return 1.0 if "buckling" in reading.check.kind else self._usual_refinement


class UnsolvedError(ToolError):
    """The FEA of a part failed."""


def _log(part: str, found: Mapping[str, Reading], foretold: Mapping[str, float]) -> None:
    highest = sorted(found, key=lambda name: -found[name].ratio)[:5]
    texts = (f"{found[n].ratio:.2f} for {math.exp(foretold.get(n, -9)):.2f} {n.split('/', 3)[3]}" for n in highest)
    _LOG.debug("FEA of %s: %s", part, "; ".join(texts))
