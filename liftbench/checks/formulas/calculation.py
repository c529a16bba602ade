"""The page of a hand calculation, worked for all cases at once and printed for one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from liftbench.errors import LiftBenchError
from liftbench.quantities import Array, Values

V = TypeVar("V", bound="float | Array")
Branch: TypeAlias = "tuple[ArrayLike, str, Values]"
"""Where it holds, its expression, its value."""
_REFERENCE = re.compile(r"\{([^{}]+)\}")


class OutsideValidityError(LiftBenchError):
    """The method does not cover this input, so the check is `not checked`. The message says why."""


@dataclass(frozen=True)
class Step:
    """`symbol = expression`. The expression names earlier symbols in braces; an input has none."""

    symbol: str
    expression: str
    value: Values
    unit: str
    branches: tuple[tuple[ArrayLike, str], ...] = ()
    """Conditions with their expressions. The first that holds for a case replaces `expression`."""

    def expression_at(self, shape: tuple[int, ...], index: tuple[int, ...]) -> str:
        return next((text for holds, text in self.branches if np.broadcast_to(holds, shape)[index]), self.expression)


@dataclass(frozen=True)
class Calculation:
    """Demand against capacity. The steps' values broadcast against one another."""

    clause: str
    steps: tuple[Step, ...]
    demand_symbol: str
    capacity_symbol: str

    def __getitem__(self, symbol: str) -> Array:
        return np.asarray(self._step(symbol).value, dtype=float)

    @property
    def unit(self) -> str:
        return self._step(self.demand_symbol).unit

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(np.shape(step.value) for step in self.steps))

    @property
    def utilisation(self) -> Array:
        """Demand over capacity. A negative capacity gives infinity, as its ratio would read as a pass."""
        demand, capacity = self[self.demand_symbol], self[self.capacity_symbol]
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.broadcast_to(np.where(capacity < 0, np.inf, demand / capacity), self.shape)

    def worst(self) -> tuple[int, ...]:
        """The index of the highest utilisation. A NaN wins, so that it is never hidden."""
        return tuple(int(i) for i in np.unravel_index(np.argmax(self.utilisation), self.shape))

    def value(self, symbol: str, index: tuple[int, ...] = ()) -> float:
        return float(np.broadcast_to(self[symbol], self.shape)[index])

    def lines(self, index: tuple[int, ...] = ()) -> tuple[str, ...]:
        """The inputs on one line, then each step as symbols, numbers and result."""
        shape = self.shape
        numbers = {step.symbol: _printed(float(np.broadcast_to(step.value, shape)[index])) for step in self.steps}

        def number(match: re.Match[str]) -> str:
            text = numbers[match[1]]
            return f"({text})" if text.startswith("-") or "e" in text else text

        given = [f"{s.symbol} = {numbers[s.symbol]} {s.unit}".rstrip() for s in self.steps if not s.expression]
        lines = [", ".join(given)] if given else []
        for step in self.steps:
            if step.expression:
                expression = step.expression_at(shape, index)
                symbols = _REFERENCE.sub(r"\1", expression)
                forms = [step.symbol, symbols, _REFERENCE.sub(number, expression), numbers[step.symbol]]
                lines.append(f"{' = '.join(dict.fromkeys(forms))} {step.unit}".rstrip())
        return tuple(lines)

    def _step(self, symbol: str) -> Step:
        return {step.symbol: step for step in self.steps}[symbol]


class Worksheet:
    """Collects the steps of a `Calculation`, handing each value back for use in the next.

    Expressions use `+ - · / ^ ² ³ √( ) π abs( ) min( ) max( ) log10( )`, so that a test can work the printed numbers
    again. A value from a table is `given`. `earlier` steps let one calculation carry on from another.
    """

    def __init__(self, earlier: tuple[Step, ...] = ()) -> None:
        self._steps = list(earlier)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)

    def given(self, symbol: str, value: V, unit: str = "") -> V:
        return self.step(symbol, "", value, unit)

    def step(self, symbol: str, expression: str, value: V, unit: str = "") -> V:
        self._steps.append(Step(symbol, expression, value, unit))
        return value

    def branch(self, symbol: str, *branches: Branch, otherwise: tuple[str, Values], unit: str = "") -> Array:
        """A step whose formula depends on the case: the first branch that holds, else `otherwise`."""
        expression, value = otherwise
        for holds, _, chosen in reversed(branches):
            value = np.where(holds, chosen, value)
        self._steps.append(Step(symbol, expression, value, unit, tuple(branch[:2] for branch in branches)))
        return np.asarray(value)

    def compare(self, demand: str, capacity: str, clause: str) -> Calculation:
        return Calculation(clause, self.steps, demand, capacity)


def _printed(value: float) -> str:
    return f"{value + 0.0:.5g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
