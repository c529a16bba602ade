"""The message for a Python that is too old. Python 3.8, which Windows' FreeCAD 0.20 and 0.21 have, must load this."""

import sys

OLDEST = (3, 10)


def complaint() -> str:
    """Empty if this Python will do."""
    if sys.version_info >= OLDEST:
        return ""
    needs, has = (".".join(map(str, each[:2])) for each in (OLDEST, sys.version_info))
    if "FreeCAD" in sys.modules:
        cause = f"this FreeCAD has Python {has}. Install FreeCAD 1.1 from freecad.org."
    else:
        cause = f"{sys.executable} is Python {has}. Use a newer one, such as that of FreeCAD 1.1."
    return f"LiftBench needs Python {needs} or later, and {cause}"
