"""How parameter values are held in a document's properties, which are named by their keys. Imports no FreeCAD."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from liftbench.design.files import OWN_MACHINES
from liftbench.design.parameters import Design, Parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import NUMERIC_KINDS
from liftbench.inputs.wording import quoted
from liftbench.machines import DESIGN_TYPES

FORMAT = 1
PROXY_MODULE = "liftbench.cad.objects"

# FreeCAD counts in mm, kg and s, which makes its force mN, its pressure kPa and its power µW
_SCALES = {Kind.FORCE: 1000.0, Kind.PRESSURE: 1000.0, Kind.POWER: 1e6, Kind.VOLUME: 1e6}
# A saved number has 16 decimals, which is not always the number that was in memory
_DIGITS = 13


def design_type(machine: object, version: object) -> type[Design]:
    if not isinstance(version, int) or not 1 <= version <= FORMAT:
        raise DesignError(
            f"This model has format {quoted(version)}, and this LiftBench reads {FORMAT}. Update LiftBench."
        )
    if not isinstance(machine, str) or machine not in DESIGN_TYPES:
        raise DesignError(
            f"This LiftBench does not know the machine {quoted(machine)}. Update LiftBench. {OWN_MACHINES}"
        )
    return DESIGN_TYPES[machine]


def is_readable(machine: object, version: object) -> bool:
    with suppress(DesignError):
        return bool(design_type(machine, version))
    return False


def to_stored(parameter: Parameter, value: Any) -> Any:
    if parameter.kind is Kind.TABLE:
        return [f"{name}: {text}" for name, text in dict(value).items()]
    if parameter.kind is Kind.COUNT:
        return int(value)
    return float(value) * _SCALES.get(parameter.kind, 1.0) if parameter.kind in NUMERIC_KINDS else value


def from_stored(parameter: Parameter, stored: Any) -> Any:
    """The value for `with_values`, which judges it."""
    if parameter.kind is Kind.TABLE and isinstance(stored, list | tuple):
        # A name may hold a colon, and no value does
        return tuple(line.rpartition(":")[::2] if ":" in line else (line, "") for line in stored if line.strip())
    if isinstance(stored, float):
        return float(f"{stored / _SCALES.get(parameter.kind, 1.0):.{_DIGITS}g}")
    return stored


def same_values(first: Mapping[str, Any], second: Mapping[str, Any]) -> bool:
    """Whether two results of `to_values` differ by no more than storing does."""
    return first.keys() == second.keys() and all(same_value(first[key], second[key]) for key in first)


def same_value(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=10.0 ** (1 - _DIGITS), abs_tol=1e-15)
    return first == second
