"""The folder and the files of a sweep or a chart. The earlier files are replaced together, or not at all."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from liftbench.documents.plots import own_style
from liftbench.documents.table import Table
from liftbench.documents.table_files import write_csv
from liftbench.errors import DesignError
from liftbench.runtime.replacing import replace_together, staging_beside
from liftbench.runtime.scratch import Scratch

KINDS = ("csv", "json", "png", "svg")


def prepare_folder(folder: Path, stem: str, inputs: tuple[str | os.PathLike[str] | None, ...] = ()) -> None:
    """Refuses, before the long wait, a folder that cannot take the files."""
    targets = [folder / f"{stem}.{kind}" for kind in KINDS]
    for target in targets:
        if target.resolve() in (Path(each).resolve() for each in inputs if each):
            raise DesignError(f"The {stem} would write over {target}, which it reads. Choose another --out.")
        if target.is_dir():
            raise DesignError(f"{target} is a folder, and cannot be replaced. Choose another --out.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        Scratch(folder).close()
    except OSError as error:
        raise DesignError(f"{folder} cannot hold the {stem}: {error.strerror}. Choose another --out.") from error


def write_files(folder: Path, stem: str, table: Table, data: Mapping[str, Any], draw: Callable[[], Any]) -> list[Path]:
    """`draw` makes the figure."""
    targets = [folder / f"{stem}.{kind}" for kind in KINDS]
    with staging_beside(targets[0]) as staging:
        made = [staging / target.name for target in targets]
        write_csv(table, made[0])
        made[1].write_text(json.dumps(data, indent=1, allow_nan=False) + "\n", encoding="utf-8")
        with own_style():
            figure = draw()
            for picture in made[2:]:
                figure.savefig(picture, dpi=130)
        replace_together(staging, dict(zip(targets, made, strict=True)), lambda _: None)
    return targets
