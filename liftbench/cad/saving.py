"""Saves a document and makes sure of the file, since FreeCAD does not notice a full disk. Imports no FreeCAD."""

from __future__ import annotations

import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any


def save_whole(document: Any, path: str, is_whole: Callable[[str, bytes], bool]) -> None:
    """Raises `OSError` unless every entry can be read and `is_whole`.

    A file that a document includes is copied through FreeCAD's own working folder, which may be on another disk.
    """
    document.saveAs(path)
    try:
        with zipfile.ZipFile(path) as archive:
            archive.getinfo("Document.xml")
            for name in archive.namelist():
                if not is_whole(name, archive.read(name)):
                    raise OSError(f"its {name} is cut off")
    except (EOFError, KeyError, zipfile.BadZipFile, zlib.error) as error:
        raise OSError(f"{Path(path).name} is cut off") from error
