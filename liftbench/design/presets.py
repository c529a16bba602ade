"""Presets are complete design files. So are the frozen values that format 1 took for keys that were left out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from liftbench.design.parameters import Design
from liftbench.design.syntax import read_entries
from liftbench.design.values import new_design
from liftbench.inputs.kinds import Kind


@dataclass(frozen=True, eq=False)
class Presets:
    types: Mapping[str, type[Design]]
    folder: Path

    @property
    def names(self) -> tuple[str, ...]:
        """Those named like their machines come first."""
        return tuple(dict.fromkeys([*self.types, *sorted(path.stem for path in self.folder.glob("[!.]*.yaml"))]))

    def design(self, name: str) -> Design:
        return self._read(self.folder / f"{name}.yaml")

    def of_format_1(self, machine: str) -> Design:
        """For whatever a format-1 file or a stored model does not say."""
        return self._read(self.folder / "format-1" / f"{machine}.yaml")

    def _read(self, path: Path) -> Design:
        values = _values(path)
        design = self.types[str(values["machine"])]
        return new_design(design, {each.key: () for each in design.parameters() if each.kind is Kind.TABLE} | values)


@cache
def _values(path: Path) -> dict[str, object]:
    return read_entries(path)[0]
