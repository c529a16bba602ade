"""The folder and the files of a sweep or a chart. The earlier files are replaced together, or not at all."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from liftbench.documents.graphics import printable
from liftbench.documents.table import Table
from liftbench.documents.table_files import write_csv
from liftbench.errors import DesignError
from liftbench.replacing import replace_together, staging_beside
from liftbench.scratch import Scratch

KINDS = ("csv", "json", "png", "svg")


def new_figure(width: float, height: float) -> Any:
    """In inches. It belongs to no window."""
    from matplotlib.figure import Figure

    return Figure((width, height), layout="constrained")


def literal(text: str) -> str:
    """Matplotlib takes a dollar sign for the start of a formula."""
    return printable(text).replace("$", r"\$")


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
        _save(draw, made[2:])
        replace_together(staging, dict(zip(targets, made, strict=True)), lambda _: "")
    return targets


def _save(draw: Callable[[], Any], paths: list[Path]) -> None:
    from matplotlib import style

    # Without the user's own style
    with style.context("default"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure = draw()
        for path in paths:
            figure.savefig(path, dpi=130)
