"""The parts' fields and the governing cases' forces as one file, which a document carries. Imports no FreeCAD."""

from __future__ import annotations

import io
import json
import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from liftbench.errors import DesignError
from liftbench.fea.fields import PartField
from liftbench.inputs.archives import refuse_oversized
from liftbench.inputs.limits import LARGEST_MODEL
from liftbench.model.placement import point
from liftbench.study.case_loads import Arrow, CaseLoads

_INDEX, _LOADS = "parts.json", "loads.json"
_TITLE = "The store of stress plots"
_DAMAGE = (OSError, EOFError, LookupError, MemoryError, TypeError, ValueError, zipfile.BadZipFile, zlib.error)


def write_fields(fields: Mapping[str, PartField], loads: CaseLoads, path: str | os.PathLike[str]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(_INDEX, json.dumps(list(fields)))
        archive.writestr(_LOADS, json.dumps(list(loads.items())))
        for number, field in enumerate(fields.values()):
            archive.writestr(str(number), field.to_bytes())


def read_fields(path: str | os.PathLike[str]) -> dict[str, PartField]:
    """By part."""
    with _opened(path) as archive:
        fields, room = {}, LARGEST_MODEL
        for number, part in enumerate(json.loads(archive.read(_INDEX))):
            data = archive.read(str(number))
            # Each part's field is an archive too
            with zipfile.ZipFile(io.BytesIO(data)) as arrays:
                refuse_oversized(arrays, room, _TITLE)
                room -= sum(each.file_size for each in arrays.infolist())
            fields[part] = PartField.from_bytes(data)
        return fields


def read_loads(path: str | os.PathLike[str]) -> CaseLoads:
    """Empty for results that were stored without them."""
    with _opened(path) as archive:
        return {
            (position, combination): tuple(
                Arrow(str(name), str(body), point(at), point(force), bool(joint))
                for name, body, at, force, joint in own
            )
            for (position, combination), own in (
                json.loads(archive.read(_LOADS)) if _LOADS in archive.namelist() else ()
            )
        }


@contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            refuse_oversized(archive, LARGEST_MODEL, _TITLE)
            yield archive
    except _DAMAGE as error:
        raise DesignError(f"The stored stress fields cannot be read ({error}). Run the analysis again.") from error
