"""A folder that LiftBench fills again and again. A record of what it wrote tells the files that are the user's."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from liftbench.runtime.replacing import renamed, replace_together

RECORD = ".liftbench-run.json"
FORMAT = 1
"""Of the record. Raise it with the format of any file of a run, so that earlier releases leave the folder alone."""


def publish(staging: Path, names: Sequence[str], folder: Path, aside: Path | None = None) -> list[str]:
    """Replaces the named files and subfolders by those that are in `staging`, and returns notes for the user.

    An old file is kept under another name unless we wrote it as it stands. With `aside`, all go into that folder.
    """
    recorded = stored_json(folder / RECORD).get("files")
    written = recorded if isinstance(recorded, dict) else {}
    changes: dict[Path, Path | None] = {folder / RECORD: staging / RECORD}
    digests = {name: digest for name, digest in written.items() if name.partition("/")[0] not in names}
    for name in names:
        changes |= {old: None for old in sorted(folder.glob(f"{name}/*")) if f"{name}/{old.name}" in written}
        if not (folder / name).is_dir():
            changes[folder / name] = None
        for new in filter(Path.is_file, (staging / name, *sorted(staging.glob(f"{name}/*")))):
            changes[folder / new.relative_to(staging)] = new
            digests[new.relative_to(staging).as_posix()] = _digest(new)
    changes = {old: new for old, new in changes.items() if new or old.is_file()}
    (staging / RECORD).write_text(json.dumps({"format": FORMAT, "files": digests}, indent=1), encoding="ascii")
    notes = []

    def keep_as(old: Path) -> Path | None:
        name = old.relative_to(folder).as_posix()
        if aside or name == RECORD:
            return aside and aside / name
        # Of our own files, one that nothing replaces is kept too, unless it is one of a set
        if written.get(name) == _digest(old) and (changes[old] or old.parent != folder):
            return None
        word = "edited" if written.get(name) not in (None, _digest(old)) else "earlier"
        notes.append(f"The {word} {old.name} is kept as {(kept := renamed(old, word)).name}.")
        return kept

    replace_together(staging, changes, keep_as)
    for emptied in {old.parent for old in changes} - {folder}:
        with suppress(OSError):
            emptied.rmdir()
    return notes


def stored_json(path: Path) -> dict[str, Any]:
    """Empty if it is missing or damaged."""
    with suppress(OSError, ValueError, RecursionError):
        if isinstance(stored := json.loads(path.read_bytes()), dict):
            return stored
    return {}


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
