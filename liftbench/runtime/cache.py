"""Results kept on disk under a digest of all that they depend on. A lost entry costs only time."""

from __future__ import annotations

import dataclasses
import hashlib
import math
import os
import re
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from liftbench.errors import DesignError
from liftbench.runtime.layout import identity

Arrays = dict[str, NDArray[Any]]
_GIGABYTES = 5.0
_OURS = re.compile(r"[0-9a-f]{64}\.((spare\.)?npz|\w+\.part)")
"""The folder is the user's choice, so nothing else in it may be removed. Release 0.3.0 left spare ones."""
_ABANDONED = 3600.0
"""Seconds after which a half-written entry is taken to be a killed run's."""
_CONTENTS = "_contents"
_PLAIN = (str, int, float, complex)


@dataclasses.dataclass(frozen=True)
class Cache:
    folder: Path | None = None
    """None for a cache that neither reads nor writes."""
    limit: float = _GIGABYTES * 1e9
    """Bytes. Past it, the entries used longest ago go."""

    @staticmethod
    def at(folder: str = "") -> Cache:
        """In the usual folder, unless another is named."""
        return Cache(Path(folder or default_folder()).expanduser(), _gigabytes() * 1e9)

    def arrays(self, key: str, compute: Callable[[], Arrays]) -> Arrays:
        if (found := self.load(key)) is None:
            self.store(key, found := compute())
        return found

    def data(self, key: str, compute: Callable[[], bytes]) -> bytes:
        return self.arrays(key, lambda: {"data": np.frombuffer(compute(), np.uint8)})["data"].tobytes()

    def load(self, key: str) -> Arrays | None:
        if self.folder is None:
            return None
        path = self.folder / f"{key}.npz"
        try:
            with path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
                arrays = dict(stored)
            # The archive's checksums cover the arrays, but not their names or the file's
            if str(arrays.pop(_CONTENTS)) != _contents(key, arrays):
                return None
        except Exception:
            # Damage shows as any of a dozen errors of zipfile and numpy
            return None
        with suppress(OSError):
            os.utime(path)
        return arrays

    def store(self, key: str, arrays: Arrays) -> None:
        if self.folder is None or sum(each.nbytes for each in arrays.values()) > self.limit:
            return
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            handle, name = tempfile.mkstemp(".part", f"{key}.", self.folder)
            try:
                # Not np.savez, which in numpy 1 leaves its archive open when the disk is full
                with os.fdopen(handle, "wb") as file, zipfile.ZipFile(file, "w") as archive:
                    for entry, array in {**arrays, _CONTENTS: np.array(_contents(key, arrays))}.items():
                        with archive.open(f"{entry}.npy", mode="w", force_zip64=True) as member:
                            np.lib.format.write_array(member, np.asanyarray(array), allow_pickle=False)
                os.replace(name, self.folder / f"{key}.npz")
            finally:
                Path(name).unlink(missing_ok=True)
            self._trim(self.folder)

    def _trim(self, folder: Path) -> None:
        entries = []
        for entry in os.scandir(folder):
            # Another run may remove a file at any moment
            with suppress(OSError):
                if _OURS.fullmatch(entry.name):
                    used = entry.stat().st_mtime
                    entries.append((used, entry.stat().st_size, entry.path))
        total = 0
        for used, size, path in sorted(entries, reverse=True):
            total += size
            if time.time() - used > _ABANDONED if path.endswith(".part") else total > self.limit:
                with suppress(OSError):
                    os.unlink(path)


def default_folder() -> Path:
    if named := os.environ.get("LIFTBENCH_CACHE"):
        return Path(named)
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local", "LiftBench", "cache")
    if sys.platform == "darwin":
        return home / "Library" / "Caches" / "LiftBench"
    return Path(os.environ.get("XDG_CACHE_HOME") or home / ".cache", "liftbench")


def key_of(*content: object) -> str:
    """A digest of numbers, text, arrays, and dataclasses and collections of them."""
    digest = hashlib.sha256()
    _feed(content, digest.update)
    return digest.hexdigest()


def rounded_key_of(*content: object) -> str:
    """The same on every computer and with any numpy, since its numbers count to five digits only."""
    digest = hashlib.sha256()
    _feed(content, digest.update, True)
    return digest.hexdigest()


def code_version() -> tuple[str, ...]:
    """Belongs in every key: LiftBench's own code, and its numerical libraries."""
    return identity(), np.__version__, scipy.__version__


def _feed(value: object, take: Callable[[bytes], None], rounded: bool = False) -> None:
    if rounded and isinstance(value, np.ndarray | np.generic):
        _feed(value.tolist(), take, rounded)
    elif rounded and isinstance(value, float) and math.isfinite(value):
        # Off the middle, so that no round number lies on the edge of a step
        take(b"%d;" % math.floor(math.asinh(value) * 1e5 + 1 / math.pi))
    elif isinstance(value, np.generic):
        take(f"{value.item()!r};".encode())
    elif value is None or isinstance(value, _PLAIN):
        take(f"{value!r};".encode())
    elif isinstance(value, tuple | list):
        take(b"%d of;" % len(value))
        for each in value:
            _feed(each, take, rounded)
    elif isinstance(value, bytes):
        take(b"bytes %d;" % len(value) + value)
    elif isinstance(value, np.ndarray):
        take(f"array {value.dtype.str} {value.shape};".encode() + value.tobytes())
    elif isinstance(value, Mapping):
        _feed(("mapping", *value.items()), take, rounded)
    elif isinstance(value, frozenset):
        _feed(("set", *sorted(map(rounded_key_of if rounded else key_of, value))), take, rounded)
    elif dataclasses.is_dataclass(value):
        _feed((type(value).__name__, *(getattr(value, each.name) for each in dataclasses.fields(value))), take, rounded)
    else:
        raise TypeError(f"A {type(value).__name__} cannot be part of a cache key.")


def _contents(key: str, arrays: Arrays) -> str:
    return repr((key, sorted((name, str(each.dtype), each.shape) for name, each in arrays.items())))


def _gigabytes() -> float:
    text = os.environ.get("LIFTBENCH_CACHE_GB") or str(_GIGABYTES)
    if not re.fullmatch(r"\s*\d+(\.\d*)?(e-?\d+)?\s*", text):
        raise DesignError(f"LIFTBENCH_CACHE_GB is '{text}', but must be a number of gigabytes, such as 2.5.")
    return float(text)
