"""The results of an earlier run, from its folder, its `results.json` or its model."""

from __future__ import annotations

import json
import os
from pathlib import Path

from liftbench.errors import DesignError
from liftbench.model.changes import FEATURES, Change
from liftbench.model.features.applying import likeness
from liftbench.storage.model_archive import main_document, reading
from liftbench.storage.saved_tree import read_adoption
from liftbench.storage.sources import is_model
from liftbench.study.results import Result
from liftbench.study.voiding import with_changes

RESULTS = "results.json"


def read_run(named: str | os.PathLike[str]) -> Result:
    path = Path(named, RESULTS) if os.path.isdir(named) else Path(named)
    if not is_model(path):
        try:
            return _parsed(path, path.read_bytes())
        except OSError as error:
            raise DesignError(f"{path} cannot be read: {error.strerror or error}.") from error
    with reading(path):
        stored = main_document(path).iterfind("ObjectData/Object/Properties/Property[@name='Result']/String")
        texts = [text for each in stored if (text := each.get("value"))]
    if len(texts) != 1:
        raise DesignError(f"{path} holds the results of {len(texts)} machines. It must hold those of one.")
    result, adoption = _parsed(path, texts[0]), read_adoption(path)
    then = result.design.get(FEATURES, {})
    later = (
        Change(each.name, name, f"'{name}' has been made or changed since the run.", ((each.body, each.body),))
        for each in adoption.taken
        for name, text in each.entries
        if name not in then or likeness(name, then[name]) != likeness(name, text)
    )
    return with_changes(result, (*adoption.changes, *later))


def _parsed(path: Path, text: str | bytes) -> Result:
    try:
        stored = json.loads(text)
        if "checks" not in stored:
            raise ValueError("it has no checks")
        return Result.from_json(stored)
    except DesignError as error:
        raise DesignError(f"{path}: {error}") from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise DesignError(f"{path} is damaged, or is not the results of a run ({error}).") from error
