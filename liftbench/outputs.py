"""Runs a full study into a folder, whose files are replaced only once all the new ones are whole."""

from __future__ import annotations

import json
import math
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, get_args

from liftbench.cache import Cache
from liftbench.cad.field_store import write_fields
from liftbench.cad.remote import call_in_freecad
from liftbench.documents.dossier import Dossier
from liftbench.documents.prices import load_prices
from liftbench.documents.run_documents import NAMES, RunDocuments
from liftbench.documents.writing import PathLike
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Fineness, Method, Progress, Settings
from liftbench.programs import find_program
from liftbench.results import Result
from liftbench.sources import Source
from liftbench.study import studied

MODEL = "model.FCStd"
RESULTS = "results.json"
_FILES = (MODEL, RESULTS, *NAMES)
_FIELDS = "fields.zip"


def output_folder(source: Source, out: PathLike | None) -> Path:
    return Path(f"{source.name}-results" if out is None else out)


@dataclass(frozen=True)
class Written:
    result: Result
    files: tuple[Path, ...]
    notes: tuple[str, ...]
    failures: tuple[str, ...]
    """Of documents that could not be made. The results and the other files are there all the same."""


def run_and_write(
    source: Source, out: PathLike | None, settings: Settings, progress: Progress, prices: PathLike | None = None
) -> Result:
    """As `write_run`, but a document that failed raises `ToolError`, once all else is saved."""
    written = write_run(source, out, settings, progress, prices)
    if written.failures:
        raise ToolError("\n".join(written.failures))
    return written.result


def write_run(
    source: Source, out: PathLike | None, settings: Settings, progress: Progress, prices: PathLike | None = None
) -> Written:
    # Whatever can be refused is refused before the long wait
    _check_settings(settings)
    design, folder, price_list = source.buildable(), output_folder(source, out), load_prices(prices)
    if prices and Path(prices).resolve() in ((folder / name).resolve() for name in _FILES):
        raise DesignError(f"The run would write over the price list {prices}. Give the list another name.")
    find_program("freecadcmd")
    with _staging(folder) as staging:
        frame, result = studied(design, settings, progress)
        documents = RunDocuments(Dossier(design, price_list, frame), staging)
        progress("Writing the model", 0, 1)
        text = results_text(result)
        try:
            write_fields(result.fields, staging / _FIELDS)
            model = (text, str(staging / MODEL), str(staging / _FIELDS))
            documents.write_model(partial(call_in_freecad, "document", "write_model", *model))
            (staging / RESULTS).write_text(text, encoding="utf-8")
            documents.write(result, Cache.of(settings), progress)
            _publish(staging, folder, source.model)
        except OSError as error:
            raise ToolError(f"The results could not be written into {folder}: {error.strerror}.") from error
        files = (folder / MODEL, folder / RESULTS, *documents.publish(folder))
    return Written(result, files, tuple(documents.notes), tuple(documents.failures))


def results_text(result: Result) -> str:
    """Strict JSON: a number that is not finite becomes null."""
    return json.dumps(_finite(result.to_json()), indent=1, allow_nan=False) + "\n"


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _check_settings(settings: Settings) -> None:
    for name, value, choices in (("fea", settings.fea, get_args(Method)), ("mesh", settings.mesh, get_args(Fineness))):
        if value not in choices:
            raise DesignError(f"{name} {value!r} is not a choice. Choose from {', '.join(choices)}.")
    if settings.jobs is not None and not (isinstance(settings.jobs, int) and settings.jobs >= 1):
        raise DesignError(f"jobs {settings.jobs!r} is not a count of programs. Give a whole number from 1.")


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """A folder within `folder`, since a rename is atomic only on one file system."""
    try:
        existed = folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        for name in (MODEL, RESULTS):
            if (folder / name).is_dir():
                raise DesignError(f"{folder / name} is a folder, and cannot be replaced. Choose another --out.")
        staging = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=folder)).absolute()
    except OSError as error:
        raise DesignError(f"{folder} cannot hold the results: {error.strerror}. Choose another --out.") from error
    try:
        yield staging
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        if not existed:
            with suppress(OSError):
                folder.rmdir()


def _publish(staging: Path, folder: Path, source_model: Path | None) -> None:
    for name in (MODEL, RESULTS):
        with (staging / name).open("rb+") as file:
            os.fsync(file.fileno())
    if source_model and source_model.resolve() == (folder / MODEL).resolve():
        # It may hold the user's own objects; FreeCAD names its backups like this
        shutil.copy2(source_model, folder / f"{MODEL}1")
    for name in (MODEL, RESULTS):
        os.replace(staging / name, folder / name)
