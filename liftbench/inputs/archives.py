"""Refuses a zip archive that would unpack to too much, before any of it is unpacked."""

from __future__ import annotations

import zipfile

from liftbench.errors import DesignError

ZIP_SIGNATURE = b"PK\x03\x04"


def refuse_oversized(archive: zipfile.ZipFile, largest: int, what: str) -> None:
    entries = archive.infolist()
    if sum(entry.file_size for entry in entries) > largest:
        raise DesignError(f"{what} unpacks to over {largest / 1e6:g} MB, which is the limit.")
    # zipfile unpacks the other kinds whole, whatever size they state
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise DesignError(f"{what} is packed in an unusual way. Save it again from the program that made it.")
