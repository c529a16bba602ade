"""Runs a full study into a folder, whose files are replaced only once all the new ones are whole."""

from __future__ import annotations

import json
import math
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, get_args

from liftbench.cad.remote import call_in_freecad
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Fineness, Method, Progress, Settings
from liftbench.programs import find_program
from liftbench.results import Result
from liftbench.sources import Source
from liftbench.study import full_study

MODEL = "model.FCStd"
RESULTS = "results.json"


def output_folder(source: Source, out: str | os.PathLike[str] | None) -> Path:
    return Path(f"{source.name}-results" if out is None else out)


def run_and_write(source: Source, out: str | os.PathLike[str] | None, settings: Settings, progress: Progress) -> Result:
    # Whatever can be refused is refused before the long wait
    _check_settings(settings)
    design, folder = source.buildable(), output_folder(source, out)
    find_program("freecadcmd")
    with _staging(folder) as staging:
        result = full_study(design, settings, progress)
        progress("Writing the model", 0, 1)
        text = results_text(result)
        call_in_freecad("document", "write_model", text, str(staging / MODEL))
        try:
            (staging / RESULTS).write_text(text, encoding="utf-8")
            _publish(staging, folder, source.model)
        except OSError as error:
            raise ToolError(f"The results could not be written into {folder}: {error.strerror}.") from error
    return result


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
