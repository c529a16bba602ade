"""The folder of a run. It holds the latest finished run, and keeps in a subfolder a fuller one that this replaced."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from liftbench import results
from liftbench.documents.run_documents import NAMES
from liftbench.documents.writing import PLATES, keep_drawing_as, replacements
from liftbench.errors import DesignError
from liftbench.lost_parts import is_covered, parts_lost
from liftbench.replacing import replace_together

MODEL, RESULTS, EARLIER = "model.FCStd", "results.json", "earlier"
BACKUP = f"{MODEL}1"
"""As FreeCAD names its backups."""
FILES = (*NAMES, MODEL, RESULTS)
_RECORD = ".liftbench-run.json"
"""A digest of each file as the run wrote it, which tells those that the user has edited since."""
_FORMAT = 1
"""Of the record. Raise it with the format of any file of a run, so that earlier releases leave the folder alone."""


def require_replaceable(folder: Path) -> None:
    for path in (folder, folder / PLATES):
        if path.exists() and not path.is_dir():
            raise DesignError(f"{path} is a file, where the run needs a folder. Choose another --out.")
    for name in (MODEL, RESULTS):
        if (folder / name).is_dir():
            raise DesignError(f"{folder / name} is a folder, and cannot be replaced. Choose another --out.")
    for name, known in ((RESULTS, results.FORMAT), (_RECORD, _FORMAT)):
        if isinstance(found := _stored(folder / name).get("format"), int) and found > known:
            raise DesignError(
                f"{folder / name} has format {found}, and this LiftBench writes {known}. "
                "Update LiftBench, or choose another --out."
            )


def why_poorer(new: Mapping[str, Any], unwritten: Sequence[str], folder: Path) -> str:
    """What the folder's earlier run has and the new results lack; empty if the earlier run need not be kept."""
    if not any((folder / name).exists() for name in (MODEL, RESULTS)):
        return ""
    earlier = _stored(folder / RESULTS)
    # Or going from one --part to another would leave a folder behind each time
    covered = any(is_covered(earlier, _stored(kept)) for kept in folder.glob(f"{EARLIER}*/{RESULTS}"))
    if not covered and (lost := parts_lost(earlier, new)):
        return f"the FE checks of {', '.join(lost)}"
    return ", ".join(name for name in unwritten if (folder / name).exists())


def publish(staging: Path, names: Sequence[str], folder: Path, lacking: str = "") -> list[str]:
    """Moves the named files into the folder, and returns notes for the user.

    If they are `lacking` something, the files that they replace go into a new subfolder, edits and all.
    """
    written = _record(folder)
    changes: dict[Path, Path | None] = dict.fromkeys(each for each in folder.glob(f"{PLATES}/*") if each in written)
    # The results come last, so a folder that has them has the whole run
    order = [BACKUP] * (BACKUP in names) + list(FILES)
    new = replacements(staging, order, names, folder)
    digests = {target.relative_to(folder).as_posix(): _digest(path) for target, path in new.items() if path}
    (staging / _RECORD).write_text(json.dumps({"format": _FORMAT, "files": digests}, indent=1), encoding="ascii")
    changes |= {folder / _RECORD: staging / _RECORD, **new}
    kept = [old for old in changes if lacking and old.is_file() and old.name != BACKUP]

    def keep_as(old: Path) -> str:
        if old.name == _RECORD or old in kept:
            return ""
        if old not in written:
            return keep_drawing_as(old)
        if _digest(old) != written[old]:
            return "edited"
        return "" if changes[old] or old.parent != folder else "earlier"

    if not kept:
        return replace_together(staging, changes, keep_as)
    aside = _free_subfolder(folder)
    try:
        notes = replace_together(staging, {**_copies(kept, folder, aside, staging), **changes}, keep_as)
    finally:
        for empty in (aside / PLATES, aside):
            with suppress(OSError):
                empty.rmdir()
    return [f"This run lacks {lacking}, so the earlier run's files are kept in {aside}.", *notes]


def _free_subfolder(folder: Path) -> Path:
    """One without files is what a killed run has left."""
    places = (folder / (EARLIER + f"-{number}" * (number > 1)) for number in count(1))
    return next(
        place
        for place in places
        if not os.path.lexists(place) or (place.is_dir() and all(each.is_dir() for each in place.rglob("*")))
    )


def _copies(files: Iterable[Path], folder: Path, aside: Path, staging: Path) -> dict[Path, Path]:
    """By their places in `aside`. As new files they come and go with the rest, whatever interrupts the run."""
    copies = {}
    for number, file in enumerate(files):
        copy = copies[aside / file.relative_to(folder)] = shutil.copyfile(file, staging / f".kept-{number}")
        os.utime(copy, (file.stat().st_atime, file.stat().st_mtime))
    return copies


def _record(place: Path) -> dict[Path, object]:
    files = _stored(place / _RECORD).get("files")
    return {place / name: digest for name, digest in files.items()} if isinstance(files, dict) else {}


def _stored(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError, RecursionError):
        if isinstance(stored := json.loads(path.read_bytes()), dict):
            return stored
    return {}


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
