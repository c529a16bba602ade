"""Where this copy of LiftBench keeps its own files, and what tells it from another copy."""

from __future__ import annotations

import functools
import hashlib
from pathlib import Path

from liftbench.version import VERSION

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel has these two within the package, and a checkout beside it
COMMANDS, ICONS = (
    PACKAGE / name if (PACKAGE / name).is_dir() else PACKAGE.parent / name for name in ("commands", "icons")
)


@functools.lru_cache
def identity() -> str:
    """The version, and a digest of the code, the rule sets and the shipped catalogue."""
    files = {
        path.relative_to(PACKAGE).parts: path for kind in ("py", "yaml", "csv") for path in PACKAGE.rglob(f"*.{kind}")
    }
    digest = hashlib.sha256()
    for parts in sorted(files):
        if parts[0] not in (COMMANDS.name, ICONS.name) and not parts[-1].startswith("."):
            # A checkout on Windows may have other line ends
            digest.update(repr((parts, files[parts].read_bytes().replace(b"\r\n", b"\n"))).encode())
    return f"{VERSION} ({digest.hexdigest()[:16]})"
