"""One declaration per parameter gives its file key, FreeCAD property, validation and line in the manual.

A machine's design is a frozen dataclass derived from `Design`, whose fields `parameter(...)` declares. The values are
data: see `presets.py`.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

from liftbench.inputs.kinds import Kind
from liftbench.inputs.limits import LONGEST_TEXT


@dataclass(frozen=True)
class Parameter:
    key: str
    kind: Kind
    group: str
    help: str
    limits: tuple[float, float] | None = None
    """The least and the greatest value allowed."""
    choices: tuple[str, ...] = ()
    default: object = None
    """Of a user's machine. Ours have presets."""
    longest: int = LONGEST_TEXT
    """Of a text, or of each in a table."""


def parameter(
    kind: Kind,
    group: str,
    help: str,
    limits: tuple[float, float] | None = None,
    choices: tuple[str, ...] | Callable[[], tuple[str, ...]] = (),
    *,
    default: object = None,
    longest: int = LONGEST_TEXT,
) -> Any:
    """Declares a field of a design. Choices that depend on the user's catalogue are given as a function."""
    if callable(choices):
        return dataclasses.field(
            metadata={"parameter": Parameter("", kind, group, help, default=default), "choices": choices}
        )
    return dataclasses.field(
        metadata={"parameter": Parameter("", kind, group, help, limits, choices, default, longest)}
    )


def inherited(base: type[Design], key: str, **changes: Any) -> Any:
    """Declares a base's parameter again, with other `limits`, `choices` or `help`."""
    declared = next(each for each in base.parameters() if each.key == key)
    return dataclasses.field(metadata={"parameter": dataclasses.replace(declared, **changes)})


@dataclass(frozen=True)
class Design:
    """The values of one machine's parameters."""

    machine: ClassVar[str]
    """The name of the machine type and of its plainest preset."""
    source: ClassVar[str] = ""
    """Of a user's machine: a digest of its file."""

    @classmethod
    def parameters(cls) -> tuple[Parameter, ...]:
        return tuple(map(_declared, dataclasses.fields(cls)))


def _declared(field: dataclasses.Field[Any]) -> Parameter:
    found = {"choices": field.metadata["choices"]()} if "choices" in field.metadata else {}
    declared: Parameter = field.metadata["parameter"]
    return dataclasses.replace(declared, key=field.name, **found)
