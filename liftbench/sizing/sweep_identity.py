"""Tells one LiftBench from another. It imports little, since a worker must answer at once."""

from __future__ import annotations

import functools
import hashlib
from pathlib import Path

from liftbench.programs import ProgramName, program_version
from liftbench.version import VERSION

_PACKAGE = Path(__file__).parents[1]
_WINDOW = ("commands", "icons")
"""Within the package in a wheel, and beside it in a checkout."""


@functools.cache
def identity() -> str:
    """The version, and a digest of the code, the rule sets and the shipped catalogue."""
    files = {
        path.relative_to(_PACKAGE).parts: path for kind in ("py", "yaml", "csv") for path in _PACKAGE.rglob(f"*.{kind}")
    }
    digest = hashlib.sha256()
    for parts in sorted(files):
        if parts[0] not in _WINDOW and not parts[-1].startswith("."):
            # A checkout on Windows may have other line ends
            digest.update(repr((parts, files[parts].read_bytes().replace(b"\r\n", b"\n"))).encode())
    return f"{VERSION} ({digest.hexdigest()[:16]})"


def programs_for(fea: str | None) -> str:
    """Changes with the programs that a method runs, and raises `ToolError` if one is missing. None needs none."""
    names: list[ProgramName] = ["freecadcmd", "gmsh"] if fea else []
    if fea not in (None, "builtin"):
        names.append("ccx")
    return repr([program_version(name) for name in names])
