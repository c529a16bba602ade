"""One declaration per parameter gives its file key, FreeCAD property, validation and line in the manual.

A machine's design is a frozen dataclass derived from `Design`, with `parameter(...)` as each field's default.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from enum import Enum
from typing import Any, ClassVar, TypeVar

T = TypeVar("T")


class Kind(Enum):
    """What a value is, and how it is held."""

    LENGTH = "length"  # float, mm
    MASS = "mass"  # float, kg
    FORCE = "force"  # float, N
    PRESSURE = "pressure"  # float, MPa
    ANGLE = "angle"  # float, degrees
    SPEED = "speed"  # float, mm/s
    FLOW = "flow"  # float, l/min
    POWER = "power"  # float, W
    MOMENT = "moment"  # float, Nm
    VOLUME = "volume"  # float, l
    ROTATION = "speed of rotation"  # float, rpm
    TIME = "time"  # float, s
    RATIO = "ratio"  # float; may be typed as a percentage
    COUNT = "count"  # int
    CHOICE = "choice"  # str, one of `choices`
    SECTION = "section"  # str, a section's catalogue name; `choices` lists the families allowed
    MATERIAL = "material"  # str, a material's catalogue name
    TABLE = "table"  # tuple of (name, text) pairs, which the machine interprets; set as `key.name=text`


@dataclass(frozen=True)
class Parameter:
    key: str
    kind: Kind
    default: Any
    group: str
    help: str
    limits: tuple[float, float] | None = None
    """The least and the greatest value allowed."""
    choices: tuple[str, ...] = ()


def parameter(
    kind: Kind,
    default: T,
    group: str,
    help: str,
    limits: tuple[float, float] | None = None,
    choices: tuple[str, ...] = (),
) -> T:
    """Declares a field of a design."""
    declared = Parameter("", kind, default, group, help, limits, choices)
    return dataclasses.field(default=default, metadata={"parameter": declared})


def inherited(base: type[Design], key: str, default: T, **changes: Any) -> T:
    """Declares a base's parameter again with another default, and perhaps other `limits`, `choices` or `help`."""
    declared = next(each for each in base.parameters() if each.key == key)
    return dataclasses.field(
        default=default, metadata={"parameter": dataclasses.replace(declared, default=default, **changes)}
    )


@dataclass(frozen=True)
class Design:
    """The values of one machine's parameters. The defaults are its preset."""

    machine: ClassVar[str]
    """The name of the machine type and of its preset."""

    @classmethod
    def parameters(cls) -> tuple[Parameter, ...]:
        return tuple(dataclasses.replace(f.metadata["parameter"], key=f.name) for f in dataclasses.fields(cls))
