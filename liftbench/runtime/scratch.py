"""Working folders. Those that a killed process has left are removed when the next one is made beside them."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from liftbench.errors import ToolError
from liftbench.runtime.programs import ProgramStopped

_MARK = ".in-use"
"""Locked by the folder's process, and the system drops a lock however that ends. No folder without it is removed."""
_NO_ROOM = 256_000
"""Bytes. A file system refuses to write a little before its last block is taken."""


class DiskFull(ToolError):
    """There is no room for a file."""


class Scratch:
    """A new folder within `parent`, with that folder's permissions, or a private one within the temporary folder.

    `rescue` takes from such a folder what must not be lost with it. If it raises `OSError`, the folder stays.
    """

    def __init__(
        self, parent: Path | None = None, prefix: str = "liftbench-", rescue: Callable[[Path], None] | None = None
    ) -> None:
        home, self._rescue = (parent or Path(tempfile.gettempdir())).absolute(), rescue
        for folder in list(home.glob(f"{prefix}*")):
            with suppress(OSError):
                self._remove_if_abandoned(folder)
        self.path = home / f"{prefix}{secrets.token_hex(6)}"
        # On Windows, a file that is made in a private folder stays private wherever it is moved
        self.path.mkdir(0o777 if parent else 0o700)
        try:
            self._mark = _marked(self.path)
        except BaseException:
            shutil.rmtree(self.path, ignore_errors=True)
            raise

    def close(self) -> None:
        """May be called again."""
        if not self._mark.closed:
            with suppress(OSError):
                self._remove(self.path, self._mark)

    def _remove_if_abandoned(self, folder: Path) -> None:
        if folder.is_symlink() or (sys.platform != "win32" and folder.stat().st_uid != os.geteuid()):
            return
        with (folder / _MARK).open("rb+", buffering=0) as mark:
            _lock(mark)
            self._remove(folder, mark)

    def _remove(self, folder: Path, mark: BinaryIO) -> None:
        with mark:
            if self._rescue:
                self._rescue(folder)
            # The mark goes last, so that a removal which is cut short is taken up again
            for entry in list(folder.iterdir()):
                if entry.is_dir() and not entry.is_symlink():
                    shutil.rmtree(entry)
                elif entry.name != _MARK:
                    entry.unlink()
        shutil.rmtree(folder)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Within the temporary folder. A failure for lack of room there becomes a `ToolError` that says so."""
    with naming_full_disk():
        scratch = Scratch()
    # In this order, since removing the folder makes room again
    with closing(scratch), naming_full_disk():
        yield scratch.path


@contextmanager
def naming_full_disk(folder: Path | None = None) -> Iterator[None]:
    """FreeCAD, Gmsh and CalculiX carry on when the disk is full, which shows only as a file that makes no sense."""
    try:
        yield
    except (DiskFull, ProgramStopped):
        raise
    except Exception as error:
        place = folder or Path(tempfile.gettempdir())
        if getattr(error, "errno", None) not in (errno.ENOSPC, errno.EDQUOT) and _has_room(place):
            raise
        raise _disk_full(folder) from error


def require_room(folder: Path) -> None:
    if not _has_room(folder):
        raise _disk_full(folder)


def _disk_full(folder: Path | None) -> DiskFull:
    way_out = "choose another folder" if folder else "name another folder in TMPDIR"
    return DiskFull(f"The disk that holds {folder or tempfile.gettempdir()} is full. Make room on it, or {way_out}.")


def _has_room(folder: Path) -> bool:
    with suppress(OSError):
        usage = shutil.disk_usage(folder)
        # Some network drives give no size
        return not usage.total or usage.free > _NO_ROOM
    return True


def _marked(folder: Path) -> BinaryIO:
    # Under another name until it is locked, or the folder could be taken for abandoned. Windows renames no open file.
    first = folder / (_MARK if sys.platform == "win32" else f"{_MARK}-soon")
    mark = first.open("wb", buffering=0)
    # On a file system without locks the folder stays unmarked, and only its own process removes it
    with suppress(OSError):
        _lock(mark)
        first.replace(folder / _MARK)
    return mark


def _lock(file: BinaryIO) -> None:
    """Raises `OSError` if it is locked already."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
