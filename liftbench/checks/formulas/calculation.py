"""The page of a hand calculation, worked for all cases at once and printed for one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from liftbench.units import Array, Values

V = TypeVar("V", bound="float | Array")
Branch: TypeAlias = "tuple[ArrayLike, str, Values]"
"""Where it holds, its expression, its value."""
_SOLVED_UNITS, _ROUND_OFF = frozenset({"N", "Nmm", "MPa", "mm⁶"}), 1e-4
_REFERENCE = re.compile(r"\{([^{}]+)\}")


class Step(NamedTuple):
    """`symbol = expression`. The expression names earlier symbols in braces; an input has none."""

    symbol: str
    expression: str
    value: Values
    unit: str
    branches: tuple[tuple[ArrayLike, str], ...] = ()
    """Conditions with their expressions. The first that holds for a case replaces `expression`."""

    def expression_at(self, index: tuple[int, ...]) -> str:
        return next((text for holds, text in self.branches if _element(holds, index)), self.expression)


@dataclass(frozen=True)
class Calculation:
    """Demand against capacity. The steps' values broadcast against one another."""

    clause: str
    steps: tuple[Step, ...]
    demand_symbol: str
    capacity_symbol: str

    def __getitem__(self, symbol: str) -> Array:
        return np.asarray(self._by_symbol[symbol].value, dtype=float)

    @property
    def unit(self) -> str:
        return self._by_symbol[self.demand_symbol].unit

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*{_shape(step.value) for step in self.steps})

    @property
    def utilisation(self) -> Array:
        """Demand over capacity. A negative capacity gives infinity, as its ratio would read as a pass."""
        demand, capacity = self[self.demand_symbol], self[self.capacity_symbol]
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.where(capacity < 0, np.inf, demand / capacity) if (capacity < 0).any() else demand / capacity
        return np.asarray(ratio if ratio.shape == self.shape else np.broadcast_to(ratio, self.shape))

    def worst(self) -> tuple[int, ...]:
        """The index of the highest utilisation. A NaN wins, so that it is never hidden."""
        return tuple(int(i) for i in np.unravel_index(np.argmax(self.utilisation), self.shape))

    def value(self, symbol: str, index: tuple[int, ...] = ()) -> float:
        return _element(self._by_symbol[symbol].value, index)

    def lines(self, index: tuple[int, ...] = ()) -> tuple[str, ...]:
        """The inputs on one line, then each step as symbols, numbers and result."""
        numbers = {step.symbol: _printed(_element(step.value, index), step.unit) for step in self.steps}
        given = [f"{s.symbol} = {numbers[s.symbol]} {s.unit}".rstrip() for s in self.steps if not s.expression]
        lines = [", ".join(given)] if given else []
        for step in self.steps:
            if step.expression:
                words = _words(step.expression_at(index))
                filled = "".join(
                    [_term(words, place, numbers) if place % 2 else word for place, word in enumerate(words)]
                )
                forms = [step.symbol, "".join(words), filled, numbers[step.symbol]]
                lines.append(f"{' = '.join(dict.fromkeys(forms))} {step.unit}".rstrip())
        return tuple(lines)

    @cached_property
    def _by_symbol(self) -> dict[str, Step]:
        return {step.symbol: step for step in self.steps}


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


def _shape(values: ArrayLike) -> tuple[int, ...]:
    return () if isinstance(values, float) else np.asarray(values).shape


def _element(values: ArrayLike, index: tuple[int, ...]) -> float:
    """What broadcasting would put at an index, at a tenth of its cost."""
    if isinstance(values, float):
        return float(values)
    array = np.asarray(values)
    own = zip(index[len(index) - array.ndim :], array.shape, strict=False)
    return float(array[tuple([at if size > 1 else 0 for at, size in own])])


@lru_cache(maxsize=1024)
def _words(expression: str) -> tuple[str, ...]:
    """Plain text and symbols in turn."""
    return tuple(_REFERENCE.split(expression))


def _term(words: tuple[str, ...], place: int, numbers: dict[str, str]) -> str:
    """In brackets if it has a sign or an exponent, unless it is a whole argument."""
    text = numbers[words[place]]
    alone = words[place - 1].endswith(("(", ", ")) and words[place + 1].startswith((")", ","))
    whole = len(words) == 3 and not (words[0] or words[2])
    return f"({text})" if (text[0] == "-" or "e" in text) and not (alone or whole) else text


def _printed(value: float, unit: str) -> str:
    value = 0.0 if unit in _SOLVED_UNITS and abs(value) < _ROUND_OFF else value + 0.0
    return f"{value:.5g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
