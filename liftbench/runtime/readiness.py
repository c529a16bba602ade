"""Whether this Python can run LiftBench at all. It loads without any library, and in a Python that is too old."""

from __future__ import annotations

import sys
from functools import lru_cache

from liftbench.errors import ToolError
from liftbench.runtime import old_python


@lru_cache
def obstacle(*unneeded: str) -> str:
    """What is missing and how to get it, or nothing. It holds until the process ends, as what is loaded does."""
    if complaint := old_python.complaint():
        return complaint
    from liftbench.runtime.libraries import NEEDS, inspect_libraries

    libraries = inspect_libraries(name for name, need in NEEDS.items() if not need.extra_for and name not in unneeded)
    lines = []
    for name, library in libraries.items():
        if not library.loads:
            state = f"does not load. {library.failure}" if library.folder else "is not installed."
            lines += [f"{name} {state}", f"    Fix: {library.fix}"]
    if not lines:
        return ""
    if "FreeCAD" in sys.modules:
        return "\n".join(["FreeCAD's Python lacks what LiftBench needs.", *lines, "Then start FreeCAD again."])
    return "\n".join([f"{sys.executable} lacks what LiftBench needs.", *lines, "'liftbench doctor' tests the rest."])


def require_ready(*unneeded: str) -> None:
    if message := obstacle(*unneeded):
        raise ToolError(message)
