"""FreeCAD's version, for the report. Debian's `freecadcmd --version` crashes."""

import FreeCAD


def freecad_version() -> str:
    return ".".join(FreeCAD.Version()[:3])
