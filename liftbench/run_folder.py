"""The folder of a run. It holds the files of one run only, and a poorer run never replaces them."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from liftbench import results
from liftbench.documents.run_documents import NAMES
from liftbench.documents.writing import PLATES, keep_drawing_as, replacements
from liftbench.errors import DesignError
from liftbench.lost_parts import parts_lost
from liftbench.replacing import replace_together

MODEL, RESULTS, INCOMPLETE = "model.FCStd", "results.json", "incomplete"
BACKUP = f"{MODEL}1"
"""As FreeCAD names its backups."""
FILES = (*NAMES, MODEL, RESULTS)
_RECORD = ".liftbench-run.json"
"""A digest of each file as the run wrote it, which tells those that the user has edited since."""
_FORMAT = 1
"""Of the record. Raise it with the format of any file of a run, so that earlier releases leave the folder alone."""


def require_replaceable(folder: Path) -> None:
    for place in (folder, folder / INCOMPLETE):
        for path in (place, place / PLATES):
            if path.exists() and not path.is_dir():
                raise DesignError(f"{path} is a file, where the run needs a folder. Choose another --out.")
        for name in (MODEL, RESULTS):
            if (place / name).is_dir():
                raise DesignError(f"{place / name} is a folder, and cannot be replaced. Choose another --out.")
        for name, known in ((RESULTS, results.FORMAT), (_RECORD, _FORMAT)):
            if isinstance(found := _stored(place / name).get("format"), int) and found > known:
                raise DesignError(
                    f"{place / name} has format {found}, and this LiftBench writes {known}. "
                    "Update LiftBench, or choose another --out."
                )


def why_poorer(new: Mapping[str, Any], unwritten: Sequence[str], folder: Path) -> str:
    """What the folder's earlier run has and the new results lack; empty if they may take its place."""
    if not any((folder / name).exists() for name in (MODEL, RESULTS)):
        return ""
    if lost := parts_lost(_stored(folder / RESULTS), new):
        return f"the FE checks of {', '.join(lost)}"
    return ", ".join(name for name in unwritten if (folder / name).exists())


def publish(staging: Path, names: Sequence[str], folder: Path, place: Path) -> list[str]:
    """Moves the named files into `place`, the folder or its `INCOMPLETE`, and returns notes for the user."""
    changes: dict[Path, Path | None] = {}
    written: dict[Path, object] = {}
    outdated = folder / INCOMPLETE
    if place == folder and (record := _record(outdated)):
        ours = (path for path in (*outdated.glob("*"), *outdated.glob(f"{PLATES}/*")) if path in record)
        written = {path: record[path] for path in ours if _digest(path) == record[path]}
        changes = dict.fromkeys((*written, outdated / _RECORD))
    cleared = set(changes)
    written |= _record(place)
    changes |= dict.fromkeys(outline for outline in place.glob(f"{PLATES}/*") if outline in written)
    # The results come last, so a folder that has them has the whole run
    order = [BACKUP] * (BACKUP in names) + list(FILES)
    new = replacements(staging, order, names, place)
    digests = {target.relative_to(place).as_posix(): _digest(path) for target, path in new.items() if path}
    (staging / _RECORD).write_text(json.dumps({"format": _FORMAT, "files": digests}, indent=1), encoding="ascii")
    changes |= {place / _RECORD: staging / _RECORD, **new}

    def keep_as(old: Path) -> str:
        if old.name == _RECORD or old in cleared:
            return ""
        if old not in written:
            return keep_drawing_as(old)
        if _digest(old) != written[old]:
            return "edited"
        return "" if changes[old] or old.parent != place else "earlier"

    try:
        return replace_together(staging, changes, keep_as)
    finally:
        for empty in (outdated / PLATES, outdated):
            with suppress(OSError):
                empty.rmdir()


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
