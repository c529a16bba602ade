"""The page of a hand calculation, worked for all cases at once and printed for one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from liftbench.quantities import Array, Values

V = TypeVar("V", bound="float | Array")
_REFERENCE = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True)
class Step:
    """`symbol = expression`. The expression names earlier symbols in braces; an input has none."""

    symbol: str
    expression: str
    value: Values
    unit: str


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
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.broadcast_to(self[self.demand_symbol] / self[self.capacity_symbol], self.shape)

    def worst(self) -> tuple[int, ...]:
        """The index of the highest utilisation. A NaN wins, so that it is never hidden."""
        return tuple(int(i) for i in np.unravel_index(np.argmax(self.utilisation), self.shape))

    def value(self, symbol: str, index: tuple[int, ...] = ()) -> float:
        return float(np.broadcast_to(self[symbol], self.shape)[index])

    def lines(self, index: tuple[int, ...] = ()) -> tuple[str, ...]:
        """The inputs on one line, then each step as symbols, numbers and result."""
        numbers = {step.symbol: _printed(self.value(step.symbol, index)) for step in self.steps}

        def number(match: re.Match[str]) -> str:
            text = numbers[match[1]]
            return f"({text})" if text.startswith("-") or "e" in text else text

        given = [f"{s.symbol} = {numbers[s.symbol]} {s.unit}".rstrip() for s in self.steps if not s.expression]
        lines = [", ".join(given)] if given else []
        for step in self.steps:
            if step.expression:
                symbols = _REFERENCE.sub(r"\1", step.expression)
                forms = [step.symbol, symbols, _REFERENCE.sub(number, step.expression), numbers[step.symbol]]
                lines.append(f"{' = '.join(dict.fromkeys(forms))} {step.unit}".rstrip())
        return tuple(lines)

    def _step(self, symbol: str) -> Step:
        return {step.symbol: step for step in self.steps}[symbol]


class Worksheet:
    """Collects the steps of a `Calculation`, handing each value back for use in the next.

    Expressions use `+ - · / ^ ² ³ √( ) π abs( ) min( ) max( ) log10( )`, so that a test can work the printed numbers
    again. A value from a table or a branch is `given`.
    """

    def __init__(self) -> None:
        self._steps: list[Step] = []

    def given(self, symbol: str, value: V, unit: str = "") -> V:
        return self.step(symbol, "", value, unit)

    def step(self, symbol: str, expression: str, value: V, unit: str = "") -> V:
        self._steps.append(Step(symbol, expression, value, unit))
        return value

    def compare(self, demand: str, capacity: str, clause: str) -> Calculation:
        return Calculation(clause, tuple(self._steps), demand, capacity)


def _printed(value: float) -> str:
    return f"{value + 0.0:.5g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
