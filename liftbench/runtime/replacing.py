"""Replaces the user's files: each only by a whole new one, and several all together or not at all."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

from liftbench.errors import ToolError
from liftbench.runtime.scratch import Scratch, naming_full_disk

_MOVES = ".moves.json"
"""In the staging folder while files are being moved: each source and target, from the folder above."""


def staging_in(folder: Path) -> Scratch:
    """For new files, since a rename is atomic only on one file system. First undoes a replacement cut short there."""
    with naming_full_disk(folder):
        folder.mkdir(parents=True, exist_ok=True)
        return Scratch(folder, ".unfinished-", _undo)


@contextmanager
def staging_beside(target: Path) -> Iterator[Path]:
    try:
        with closing(staging_in(target.parent)) as staging, naming_full_disk(target.parent):
            yield staging.path
    except OSError as error:
        raise ToolError(f"{target} could not be written: {error.strerror}.") from error


def write_whole(path: Path, write: Callable[[Path], object]) -> None:
    """`write` is given a draft of the same name."""
    with staging_beside(path) as staging:
        write(draft := staging / path.name)
        _flush(draft)
        with _naming_if_held(path):
            os.replace(draft, path)


def replace_together(
    staging: Path, changes: Mapping[Path, Path | None], keep_as: Callable[[Path], Path | None]
) -> None:
    """Puts each new file, or nothing, in the place of its target.

    All the old files leave before a new one comes, so the two are never seen together, and the last target is the
    first to leave. `keep_as` gives the place where an old file is kept, or none if it may be discarded.
    Whatever interrupts this is undone as the staging folder closes.
    """
    moves = []
    for number, old in enumerate(target for target in reversed(list(changes)) if os.path.lexists(target)):
        with _naming_if_held(old):
            moves.append((old, keep_as(old) or staging / f".replaced-{number}"))
    for target, new in changes.items():
        if new is not None:
            _flush(new)
            moves.append((new, target))
    listed = [[os.path.relpath(path, staging.parent) for path in move] for move in moves]
    (staging / _MOVES).write_text(json.dumps(listed), encoding="ascii")
    _flush(staging / _MOVES)
    for source, target in moves:
        with _naming_if_held(source if source in changes else target):
            target.parent.mkdir(parents=True, exist_ok=True)
            os.rename(source, target)
    (staging / _MOVES).unlink()


@contextmanager
def _naming_if_held(path: Path) -> Iterator[None]:
    """Windows moves no file that is open, as in Excel, and its words for that name none."""
    try:
        yield
    except PermissionError as error:
        cause = f"{path.name} is open in another program, or is protected. Close it and try again"
        raise PermissionError(error.errno, cause, str(path)) from error


def _undo(staging: Path) -> None:
    try:
        listed = json.loads((staging / _MOVES).read_bytes())
    except (FileNotFoundError, ValueError):
        # Nothing moves before the list is whole
        return
    if any(Path(name).anchor or ".." in Path(name).parts for move in listed for name in move):
        return
    moves = [(staging.parent / source, staging.parent / target) for source, target in reversed(listed)]
    # Once the last new file has come, the replacement stands
    for source, target in moves if moves and moves[0][0].exists() else ():
        if os.path.lexists(target) and not os.path.lexists(source):
            os.rename(target, source)
    (staging / _MOVES).unlink()


def renamed(path: Path, word: str) -> Path:
    """`report.<word>.html` for `report.html`, or the first such name with a number that is free."""
    names = (path.with_name(f"{path.stem}.{word}{f'-{n}' * (n > 1)}{path.suffix}") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())
