"""How each measure goes with each variable: found by moving it on the frame, and corrected by every later trial."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

import numpy as np

from liftbench.design.parameters import Design
from liftbench.errors import ToolError
from liftbench.machines.design_space import DesignSpace
from liftbench.runtime.pool import Workers
from liftbench.runtime.progress import Progress
from liftbench.sizing.measures import OBJECTIVE, Logs
from liftbench.sizing.trials import Trial, Trials
from liftbench.units import Array

_RIDGE = 1e-5
_CURED = -0.1
"""The logarithm taken for a failed check that is no longer made."""
_TELLING = 0.02
_MOST_CHANGE = 0.5
"""The share by which one trial may change a slope, unless its check fails."""


class Slopes:
    """Of logarithms against logarithms, in which the effects of several changes add up."""

    def __init__(self, space: DesignSpace[Any]) -> None:
        self.space = space
        self.measured_at: dict[str, Any] = {}
        """The value that each variable then had."""
        counts = [len(each.logarithms(each.values[0])) for each in space.variables.values()]
        ends = np.cumsum(counts, dtype=int)
        self.spans = {key: slice(end - n, end) for key, n, end in zip(space.variables, counts, ends, strict=True)}
        self._columns: dict[str, int] = {}
        self._matrix = np.zeros((sum(counts), 0))

    def of(self, names: Sequence[str]) -> Array:
        """(logarithm of a variable, name)."""
        columns = self._numbered(names)
        return self._matrix[:, columns]

    def place(self, design: Design) -> Array:
        values = (each.logarithms(self.space.value(design, key)) for key, each in self.space.variables.items())
        return np.array([each for some in values for each in some])

    def take(self, other: Slopes) -> None:
        """What it knows of the variables that both have."""
        columns = self._numbered(list(other._columns))
        for key in other.measured_at.keys() & self.spans.keys():
            self._matrix[self.spans[key], columns] = other._matrix[other.spans[key]]
            self.measured_at[key] = other.measured_at[key]

    def measure(
        self, keys: Collection[str], design: Design, trials: Trials, workers: Workers, progress: Progress
    ) -> None:
        """A variable that no value nearby can be built with keeps the slopes that it had."""
        space, here = self.space, trials.trial(design).logs
        own = {key: space.value(design, key) for key in keys}
        tries = {key: space.variables[key].probes(value) for key, value in own.items()}
        # Each of these moves only what bears its name, so one trial serves them all
        local = {key: tries.pop(key)[0][0] for key in keys if space.variables[key].reaches and tries[key][0]}
        floors = space.floors(design)

        def crowds(change: dict[str, Any]) -> bool:
            """A machine may lay itself out anew where room runs out, and that jump is no slope."""
            return space.crowding(space.changed(design, change), floors) > 0

        moves = {
            (key, way): sorted(({key: value} for value in values), key=crowds)
            for key, ways in tries.items()
            for way, values in enumerate(ways)
        } | ({("", 0): [local]} if local else {})
        jobs = {
            name: partial(trials.examiner.probe, [space.changed(design, each) for each in some])
            for name, some in moves.items()
        }
        seen: dict[str, list[tuple[Any, Logs]]] = {key: [] for key in keys}
        for (key, way), found in workers.run("Measuring sensitivities", jobs, progress).items():
            if isinstance(found, ToolError):
                raise found
            if found and key:
                seen[key].append((moves[key, way][found[0]][key], _changes(here, found[1])))
            elif found:
                for each, changes in self._shared_out(local, own, _changes(here, found[1])).items():
                    seen[each].append((local[each], changes))
        for key, some in seen.items():
            self.measured_at[key] = own[key]
            if some:
                self._fit(key, own[key], some)

    def correct(self, old: Trial, new: Trial) -> None:
        """What the slopes missed of a step is put down to the variables that they say did most."""
        before, after = old.logs, new.logs
        names = [name for name in before if name in after and name != OBJECTIVE]
        columns, move = self._numbered(names), self.place(new.design) - self.place(old.design)
        parts = move[:, None] * self._matrix[:, columns]
        errors = np.array([after[name] - before[name] for name in names]) - parts.sum(axis=0)
        totals = np.abs(parts).sum(axis=0)
        most = np.array([0.9 if name in new.readings and after[name] > 0 else _MOST_CHANGE for name in names])
        shares = np.clip(errors / np.maximum(totals, _TELLING), -most, most) * (totals > _TELLING)
        # A slope that had little part in the step learns little from it
        self._matrix[:, columns] *= 1 + np.sign(parts) * shares * np.sqrt(
            np.abs(parts) / np.maximum(np.abs(parts).max(axis=0, initial=0.0), _TELLING)
        )

    def _fit(self, key: str, own: Any, seen: Sequence[tuple[Any, Logs]]) -> None:
        variable, names = self.space.variables[key], list({name: 0 for _, changes in seen for name in changes})
        moves = np.array([variable.logarithms(value) for value, _ in seen]) - variable.logarithms(own)
        changes = np.array([[each.get(name, 0.0) for name in names] for _, each in seen])
        columns = self._numbered(names)
        self._matrix[self.spans[key]] = 0.0
        gram = moves @ moves.T + _RIDGE * np.eye(len(moves))
        self._matrix[self.spans[key], columns] = moves.T @ np.linalg.solve(gram, changes)

    def _shared_out(self, values: dict[str, Any], own: dict[str, Any], changes: Logs) -> dict[str, Logs]:
        variables, found = self.space.variables, {}
        grown = {key: variables[key].amount(value) - variables[key].amount(own[key]) for key, value in values.items()}
        whole = sum(variables[key].quantity * each for key, each in grown.items())
        for key in values:
            found[key] = {name: change for name, change in changes.items() if variables[key].reaches in name}
            share = variables[key].quantity * grown[key] / whole if whole else 0.0
            found[key][OBJECTIVE] = math.copysign(share * changes.get(OBJECTIVE, 0.0), grown[key])
        return found

    def _numbered(self, names: Sequence[str]) -> list[int]:
        columns = [self._columns.setdefault(name, len(self._columns)) for name in names]
        if more := len(self._columns) - self._matrix.shape[1]:
            self._matrix = np.pad(self._matrix, ((0, 0), (0, more)))
        return columns


def _changes(here: Logs, there: Logs) -> Logs:
    cured = {name: _CURED for name, value in here.items() if value > 0 and "/frame/" in name}
    return {name: value - here[name] for name, value in (cured | there).items() if name in here and value != here[name]}
