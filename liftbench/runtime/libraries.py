"""The Python libraries, as the Python that runs this has them: the user's own, or FreeCAD's."""

from __future__ import annotations

import importlib
import importlib.metadata
import importlib.util
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from liftbench.runtime import advice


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
    "charset-normalizer": Need("charset_normalizer", "python3-charset-normalizer"),
    "openpyxl": Need("openpyxl", "python3-openpyxl", "xlsx files"),
    "python-docx": Need("docx", "python3-docx", "the report as a Word document"),
    "distributed": Need("distributed", "python3-distributed", "sweeps on a Dask cluster"),
}
_ON_NUMPY = ("scipy", "matplotlib")


@dataclass(frozen=True)
class Library:
    version: str = ""
    folder: str = ""
    """Empty if it is not installed."""
    failure: str = ""
    fix: str = ""
    """Worked out by the Python that lacks it, which alone knows how it was installed."""

    @property
    def loads(self) -> bool:
        return bool(self.folder) and not self.failure


@dataclass(frozen=True)
class FreeCADFacts:
    version: str
    python: tuple[int, ...]
    libraries: dict[str, Library]
    broken: dict[str, str]
    """Its own modules that do not load, with the cause."""
    copies: list[str]
    """Its add-ons that are a LiftBench."""


def inspect_libraries(names: Iterable[str] = NEEDS) -> dict[str, Library]:
    found = {name: _inspect(name, NEEDS[name]) for name in names}
    return {name: each if each.loads else replace(each, fix=_fix(name, found)) for name, each in found.items()}


def _fix(name: str, libraries: dict[str, Library]) -> str:
    numpy, own = libraries["numpy"], libraries[name]
    if own.failure and name in _ON_NUMPY:
        if not numpy.loads:
            return "It needs numpy, so fix that first."
        if numpy.folder != own.folder:
            return f"The numpy in {numpy.folder} may not suit it. Uninstall that numpy, or update {name}."
    numpy_version = numpy.version if numpy.loads and name in _ON_NUMPY else ""
    return advice.get_library(name, NEEDS[name].debian_package, again=bool(own.failure), for_numpy=numpy_version)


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
