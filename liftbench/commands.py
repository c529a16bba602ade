"""Makes the folder `commands/` importable as `liftbench.commands`, since another add-on may own the bare name."""

from __future__ import annotations

from pathlib import Path


def _folder(name: str) -> Path:
    """A wheel has the folder within the package, and a checkout beside it."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name


ICONS = _folder("icons")
__path__ = [str(_folder("commands"))]
