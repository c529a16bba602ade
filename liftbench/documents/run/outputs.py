"""Runs a full study into a folder, whose files are replaced only once all the new ones are whole."""

from __future__ import annotations

import json
import math
import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, get_args

from liftbench.documents.dossier import Dossier
from liftbench.documents.prices.price_list import load_prices
from liftbench.documents.run.documents import NAMES, RunDocuments
from liftbench.documents.run.folder import BACKUP, FILES, MODEL, publish_run, require_replaceable, why_poorer
from liftbench.documents.writing import PathLike
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Fineness, Method, Settings
from liftbench.frame.analysis import FrameResult
from liftbench.runtime.cache import Cache
from liftbench.runtime.programs import find_program
from liftbench.runtime.progress import Progress
from liftbench.runtime.replacing import staging_in
from liftbench.runtime.scratch import naming_full_disk, require_room
from liftbench.runtime.worker import call_in_freecad
from liftbench.storage.changes import left_out
from liftbench.storage.field_store import write_fields
from liftbench.storage.runs import RESULTS
from liftbench.storage.sources import Source
from liftbench.study.lost_parts import failures_of
from liftbench.study.pipeline import full_study
from liftbench.study.results import Result

_FIELDS = "fields.zip"


@dataclass(frozen=True)
class Written:
    result: Result
    files: tuple[Path, ...]
    notes: tuple[str, ...]
    failures: tuple[str, ...]
    """Of documents that could not be made. The results and the other files are there all the same."""


def run_and_write(
    source: Source,
    out: PathLike | None,
    settings: Settings,
    progress: Progress,
    prices: PathLike | None = None,
    *,
    with_documents: bool = True,
) -> Result:
    """As `write_run`, but a document that failed raises `ToolError`, once all else is saved."""
    written = write_run(source, out, settings, progress, prices, with_documents=with_documents)
    if written.failures:
        raise ToolError("\n".join((*written.failures, f"The other files are in {written.files[0].parent}.")))
    return written.result


def write_run(
    source: Source,
    out: PathLike | None,
    settings: Settings,
    progress: Progress,
    prices: PathLike | None = None,
    *,
    with_documents: bool = True,
) -> Written:
    # Whatever can be refused is refused before the long wait
    check_settings(settings)
    loaded, folder, price_list = source.described(), source.folder("results", out), load_prices(prices)
    targets = (folder / name for name in FILES)
    if prices and Path(prices).resolve() in map(Path.resolve, targets):
        raise DesignError(f"The run would write over the price list {prices}. Give the list another name.")
    changes = source.changes
    find_program("freecadcmd")
    with _staging(folder) as staging:
        begun: list[RunDocuments] = []

        def draw(frame: FrameResult) -> None:
            begun.append(RunDocuments(Dossier(source.design, price_list, frame), staging, wanted=with_documents))
            begun[0].draw(settings.open_cache())

        result, (documents,) = full_study(loaded, settings, progress, draw), begun
        # The summary has the whole reason, with what the program printed
        for reason in failures_of(result.to_json(), settings.parts):
            documents.notes.append(reason.partition("\n")[0].removesuffix(" Its last output:"))
        result = source.completed(result)
        documents.notes += left_out(changes, "What this run writes")
        try:
            with naming_full_disk(folder):
                _write_files(result, documents, staging, settings.open_cache(), progress)
                return _put_in_place(result, documents, staging, folder, source.model)
        except OSError as error:
            raise ToolError(
                f"The results could not be written into {folder}: {error.strerror}. Its files are as they were."
            ) from error


def _write_files(result: Result, documents: RunDocuments, staging: Path, cache: Cache, progress: Progress) -> None:
    progress("Writing the model", 0, 1)
    text = results_text(result)
    write_fields(result.fields, result.loads, staging / _FIELDS)
    model = (text, str(staging / MODEL), str(staging / _FIELDS))
    documents.write_model(partial(call_in_freecad, "cad.document", "write_model", *model))
    (staging / _FIELDS).unlink()
    (staging / RESULTS).write_text(text, encoding="utf-8")
    if documents.wanted:
        progress("Writing the documents", 0, 1)
    documents.write(result, cache)


def _put_in_place(result: Result, documents: RunDocuments, staging: Path, folder: Path, model: Path | None) -> Written:
    names = [MODEL, RESULTS, *(name for name in NAMES if (staging / name).exists())]
    files = tuple(folder / name for name in names)
    if model and model.resolve() == (folder / MODEL).resolve():
        shutil.copy2(model, staging / BACKUP)
    notes = publish_run(staging, folder, why_poorer(result.to_json(), documents.unwritten, folder))
    return Written(result, files, (*documents.notes, *notes), tuple(documents.failures))


def results_text(result: Result) -> str:
    """Strict JSON: a number that is not finite becomes null."""
    return json.dumps(_finite(result.to_json()), indent=1, allow_nan=False) + "\n"


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def check_settings(settings: Settings) -> None:
    for name, value, choices in (("fea", settings.fea, get_args(Method)), ("mesh", settings.mesh, get_args(Fineness))):
        if value not in choices:
            raise DesignError(f"{name} {value!r} is not a choice. Choose from {', '.join(choices)}.")
    if settings.jobs is not None and not (isinstance(settings.jobs, int) and settings.jobs >= 1):
        raise DesignError(f"jobs {settings.jobs!r} is not a count of programs. Give a whole number from 1.")


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    try:
        existed, staging = folder.exists(), staging_in(folder)
    except OSError as error:
        raise DesignError(f"{folder} cannot hold the results: {error.strerror}. Choose another --out.") from error
    try:
        with closing(staging):
            require_replaceable(folder)
            require_room(folder)
            yield staging.path
    finally:
        if not existed:
            with suppress(OSError):
                folder.rmdir()
