"""The parts' stress and movement fields as one file, which a document carries. Imports no FreeCAD."""

from __future__ import annotations

import io
import json
import os
import zipfile
import zlib
from collections.abc import Mapping

from liftbench.errors import DesignError
from liftbench.fea.fields import PartField
from liftbench.inputs.archives import refuse_oversized
from liftbench.inputs.limits import LARGEST_MODEL

_INDEX = "parts.json"
_TITLE = "The store of stress plots"
_DAMAGE = (OSError, EOFError, LookupError, MemoryError, TypeError, ValueError, zipfile.BadZipFile, zlib.error)


def write_fields(fields: Mapping[str, PartField], path: str | os.PathLike[str]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(_INDEX, json.dumps(list(fields)))
        for number, field in enumerate(fields.values()):
            archive.writestr(str(number), field.to_bytes())


def read_fields(path: str | os.PathLike[str]) -> dict[str, PartField]:
    """By part."""
    try:
        with zipfile.ZipFile(path) as archive:
            refuse_oversized(archive, LARGEST_MODEL, _TITLE)
            fields, room = {}, LARGEST_MODEL
            for number, part in enumerate(json.loads(archive.read(_INDEX))):
                data = archive.read(str(number))
                # Each part's field is an archive too
                with zipfile.ZipFile(io.BytesIO(data)) as arrays:
                    refuse_oversized(arrays, room, _TITLE)
                    room -= sum(each.file_size for each in arrays.infolist())
                fields[part] = PartField.from_bytes(data)
            return fields
    except _DAMAGE as error:
        raise DesignError(f"The stored stress fields cannot be read ({error}). Run the analysis again.") from error
