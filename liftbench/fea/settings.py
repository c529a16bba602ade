"""How the FEA is to be run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from liftbench.runtime.locations import ProgramName
from liftbench.runtime.programs import program_version

if TYPE_CHECKING:
    from liftbench.runtime.cache import Cache

Method = Literal["fast", "direct", "builtin"]
Fineness = Literal["coarse", "normal", "fine"]


@dataclass(frozen=True)
class Settings:
    fea: Method = "fast"
    mesh: Fineness = "normal"
    jobs: int | None = None
    """Programs run side by side; one for each core if not given."""
    cache: bool = True
    cache_folder: str = ""
    """The usual one if empty."""
    parts: tuple[str, ...] | None = None
    """The names of the parts to solve; all if not given."""

    def open_cache(self) -> Cache:
        # Here, since the command line must start without numpy
        from liftbench.runtime.cache import Cache

        return Cache.at(self.cache_folder) if self.cache else Cache()


def programs_for(fea: str | None) -> str:
    """Changes with the programs that a method runs, and raises `ToolError` if one is missing. None needs none."""
    names: list[ProgramName] = ["freecadcmd", "gmsh"] if fea else []
    if fea not in (None, "builtin"):
        names.append("ccx")
    return repr([program_version(name) for name in names])
