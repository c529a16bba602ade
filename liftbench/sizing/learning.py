"""What the FE checks do that their rules of thumb leave unexplained: learnt from each study, and doubted beyond it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from liftbench.design.parameters import Design
from liftbench.sizing.space import DesignSpace
from liftbench.sizing.trials import Group
from liftbench.units import Array

_OUTLINE, _THICKNESS, _NEIGHBOUR, _PLACE = 0.9, 0.5, 0.4, 0.1
"""The likely error of an exponent: of a section's outline or of a thickness in a check's rule, of any other size in
the same part, and of a place."""
_GROWING = 0.25
"""Of the doubt, for all but an outline or a place: more steel seldom does harm."""
_BELIEVED = 1.5
"""Times the likely error. A greater surprise has another cause, and must not turn a fix into a harm."""
_SCATTER = 0.06
"""In a logarithm, between two meshes of nearly the same part."""


class Residuals:
    """A linear model of each group in the logarithms of the sizes, by ridge regression on the changes seen."""

    def __init__(self, space: DesignSpace[Any]) -> None:
        self.space, self.wariness = space, 0.0
        """The share of the likely errors that is allowed for. They are added up, but seldom all go one way."""
        self._parts: dict[Group, set[str]] = defaultdict(set)
        self._changes: dict[Group, list[tuple[Array, float]]] = defaultdict(list)
        self._errors: dict[Group, Array] = {}
        self._slopes: dict[Group, Array] = {}

    def meet(self, parts: Mapping[Group, str]) -> None:
        """Told the part of each group."""
        for group, part in parts.items():
            self._parts[group].add(part)
        shaping: dict[str, set[str]] = defaultdict(set)
        for group, own in self._parts.items():
            for part in own:
                shaping[part] |= self.space.movers(group.rule)
        for group, own in self._parts.items():
            near = {key for part in own for key in shaping[part]}
            self._errors[group] = np.concatenate([self._likely(key, group, near) for key in self._spans])

    def observe(self, group: Group, old: Design, new: Design, surprise: float) -> None:
        """`surprise` is the change in the logarithm of a reading that no rule and no force explains."""
        self._changes[group].append((self.place(new) - self.place(old), surprise))
        moves, surprises = map(np.array, zip(*self._changes[group], strict=True))
        weighted = moves * self._errors[group] ** 2
        scatter = _SCATTER**2 * np.eye(len(moves))
        slopes, most = np.linalg.solve(weighted @ moves.T + scatter, surprises) @ weighted, self._errors[group]
        self._slopes[group] = np.clip(slopes, -_BELIEVED * most, _BELIEVED * most)

    def place(self, design: Design) -> Array:
        return np.concatenate([each.logarithms(getattr(design, key)) for key, each in self.space.variables.items()])

    def shift(self, group: Group, move: Array) -> float:
        return float(self._slopes[group] @ move) if group in self._slopes else 0.0

    def doubt(self, group: Group, move: Array) -> float:
        return self.wariness * float(self._errors[group] @ np.maximum(-move, self._growth * move))

    def effects(self, group: Group, key: str, studied: Array, values: Array) -> Array:
        """Of a variable's (option, logarithm) values against the first, where `studied` is the place last solved."""
        span = self._spans[key]
        moves = values - studied[span]
        effects = self.wariness * np.maximum(-moves, self._growth[span] * moves) @ self._errors[group][span]
        if group in self._slopes:
            effects += moves @ self._slopes[group][span]
        return np.asarray(effects - effects[0])

    def _likely(self, key: str, group: Group, near: set[str]) -> Array:
        variable, count = self.space.variables[key], self._spans[key].stop - self._spans[key].start
        if variable.stride:
            return np.full(count, _PLACE * (variable.role == "place"))
        if key in self.space.movers(group.rule):
            return np.array((_OUTLINE, _OUTLINE, _THICKNESS)[-count:])
        return np.full(count, _NEIGHBOUR * (key in near))

    @cached_property
    def _growth(self) -> Array:
        variables = self.space.variables
        shares = {key: (1.0, 1.0, 1.0 if each.stride else _GROWING) for key, each in variables.items()}
        return np.concatenate([shares[key][span.start - span.stop :] for key, span in self._spans.items()])

    @cached_property
    def _spans(self) -> dict[str, slice]:
        counts = [len(each.logarithms(getattr(self.space.start, key))) for key, each in self.space.variables.items()]
        ends = np.cumsum(counts)
        return {
            key: slice(end - count, end) for key, count, end in zip(self.space.variables, counts, ends, strict=True)
        }
