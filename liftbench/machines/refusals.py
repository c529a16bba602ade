"""Finds all that keeps a design from being built, and values with which it can be."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from liftbench.design.files import shown_value
from liftbench.design.parameters import Design, Parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines import describe
from liftbench.machines.variables import section, sections

_MOST_REFUSALS, _MOST_TRIES = 5, 40
_SIZE = "'liftbench size' starts from sizes that suit the duty."
_GROWTH = 1.08


def with_the_rest(design: Design, first: DesignError) -> str:
    """The refusals that wait behind the first, and values with which all of them end."""
    parameters, found, values = {each.key: each for each in design.parameters()}, [first], {}
    while (parameter := parameters.get(found[-1].key or "")) and len(found) <= _MOST_REFUSALS:
        tries = (
            replace(design, **{parameter.key: each}) for each in _nearby(parameter, getattr(design, parameter.key))
        )
        outcomes = ((each, _refusal(each)) for each in islice(tries, _MOST_TRIES))
        known = [_kind(each) for each in found]
        # A refusal of the same parameter in other words would only be the other end of its range
        cured = (
            pair for pair in outcomes if not pair[1] or (_kind(pair[1]) not in known and pair[1].key != parameter.key)
        )
        if not (pair := next(cured, None)):
            break
        design, error = pair
        values[parameter.key] = shown_value(parameter, getattr(design, parameter.key))
        if not error:
            settings = " ".join(f'--set "{key}={text}"' for key, text in values.items())
            return "\n".join([*(f"After that: {each}" for each in found[1:]), f"It can be built with {settings}."])
        found.append(error)
    return _SIZE if values else ""


def _refusal(design: Design) -> DesignError | None:
    try:
        describe(design)
    except DesignError as error:
        return error
    return None


def _kind(error: DesignError) -> tuple[str | None, str]:
    return error.key, re.sub(r"[\d.x-]+|[RSC]HS", "", str(error))


def _nearby(parameter: Parameter, own: Any) -> Iterator[Any]:
    """The nearest first."""
    if parameter.kind is Kind.SECTION:
        stock = sections(parameter.key, own, type(section(own)), least_wall=2.0)
        yield from sorted((each for each in stock.values if each != own), key=lambda each: stock.distance(own, each))[
            ::2
        ]
    elif parameter.limits and parameter.kind in (Kind.LENGTH, Kind.RATIO, Kind.ANGLE, Kind.COUNT):
        (low, high), whole = parameter.limits, parameter.kind is Kind.COUNT
        size = max(abs(own), (high - low) / 50)
        steps = (
            way * n if whole else size * (_GROWTH ** (way * n) - 1) for n in range(1, _MOST_TRIES) for way in (1, -1)
        )
        values = dict.fromkeys(own + step if whole else float(f"{own + step:.2g}") for step in steps)
        yield from (each for each in values if low <= each <= high and each != own)
