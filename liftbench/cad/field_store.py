"""The parts' stress and movement fields as one file, which a document carries. Imports no FreeCAD."""

from __future__ import annotations

import json
import os
import zipfile
from collections.abc import Mapping

from liftbench.errors import DesignError
from liftbench.fea.fields import PartField

_INDEX = "parts.json"


def write_fields(fields: Mapping[str, PartField], path: str | os.PathLike[str]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(_INDEX, json.dumps(list(fields)))
        for number, field in enumerate(fields.values()):
            archive.writestr(str(number), field.to_bytes())


def read_fields(path: str | os.PathLike[str]) -> dict[str, PartField]:
    """By part."""
    try:
        with zipfile.ZipFile(path) as archive:
            parts = json.loads(archive.read(_INDEX))
            return {part: PartField.from_bytes(archive.read(str(number))) for number, part in enumerate(parts)}
    except (OSError, EOFError, LookupError, ValueError, zipfile.BadZipFile) as error:
        raise DesignError(f"The stored stress fields cannot be read ({error}). Run the analysis again.") from error
