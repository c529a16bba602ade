"""The Python libraries, as the Python that runs this has them: the user's own, or FreeCAD's."""

from __future__ import annotations

import importlib
import importlib.metadata
import importlib.util
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Need:
    module: str
    """One that loads the library's compiled code, which is what fails when releases do not match."""
    debian_package: str
    extra_for: str = ""
    """What an optional library is needed for."""


NEEDS = {
    "numpy": Need("numpy.linalg", "python3-numpy"),
    "scipy": Need("scipy.sparse.linalg", "python3-scipy"),
    "PyYAML": Need("yaml", "python3-yaml"),
    "matplotlib": Need("matplotlib.path", "python3-matplotlib"),
    "openpyxl": Need("openpyxl", "python3-openpyxl", "xlsx files"),
    "distributed": Need("distributed", "python3-distributed", "sweeps on a Dask cluster"),
}


@dataclass(frozen=True)
class Library:
    version: str = ""
    folder: str = ""
    """Empty if it is not installed."""
    failure: str = ""


@dataclass(frozen=True)
class FreeCADFacts:
    version: str
    python: tuple[int, ...]
    libraries: dict[str, Library]
    broken: dict[str, str]
    """Its own modules that do not load, with the cause."""
    copies: list[str]
    """Its add-ons that are a LiftBench."""


def inspect_libraries() -> dict[str, Library]:
    return {name: _inspect(name, need) for name, need in NEEDS.items()}


def load_failure(module: str) -> str:
    try:
        importlib.import_module(module)
    except Exception as error:
        # Libraries built for another numpy raise all kinds
        return f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"
    return ""


def _inspect(name: str, need: Need) -> Library:
    package = need.module.partition(".")[0]
    found = importlib.util.find_spec(package)
    if found is None or found.origin is None:
        return Library()
    # The optional ones are slow to load
    failure = "" if need.extra_for else load_failure(need.module)
    try:
        version = getattr(sys.modules.get(package), "__version__", "") or importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        version = "unknown version"
    file = Path(found.origin)
    return Library(version, str(file.parents[1] if found.submodule_search_locations else file.parent), failure)
