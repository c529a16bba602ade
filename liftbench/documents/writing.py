"""Writes each document. An earlier file is replaced only by a whole new one. Each returns its notes for the user."""

from __future__ import annotations

import os
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import numpy as np

from liftbench.cache import Arrays, Cache, code_version, key_of
from liftbench.cad.remote import call_in_freecad
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.documents.cost_tables import bom_table
from liftbench.documents.dossier import Dossier
from liftbench.documents.dxf import is_plate_file, plate_files
from liftbench.documents.poses import Product, product_of
from liftbench.documents.prices import load_prices
from liftbench.documents.report.document import report_html
from liftbench.documents.table_files import NO_XLSX, Cell, can_write_xlsx, laid_out, write_csv, write_xlsx
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings
from liftbench.machines import DESIGN_TYPES, MACHINES, describe
from liftbench.programs import program_version
from liftbench.results import Result

PathLike = str | os.PathLike[str]
DRAWINGS, DRAWING_MODEL, PLATES = "drawings.pdf", "drawings.FCStd", "dxf"
_AS_WRITTEN = b"As written by LiftBench"
"""The archive's comment, which FreeCAD drops when the user saves the document."""
_LONGEST_DRAWING = 3600.0


def write_bom(design: Design, path: PathLike, prices: PathLike | None = None) -> list[str]:
    """As CSV or xlsx, by the file's name."""
    target = Path(path)
    if (suffix := target.suffix.casefold()) not in (".csv", ".xlsx"):
        raise DesignError(f"{target.name} must end in .csv or .xlsx.")
    if suffix == ".xlsx" and not can_write_xlsx():
        raise ToolError(NO_XLSX)
    if prices and target.resolve() == Path(prices).resolve():
        raise DesignError(f"{target} is the price list. Save the bill of materials under another name.")
    dossier = Dossier(design, load_prices(prices))
    with _beside(target) as staging:
        (save_csv if suffix == ".csv" else save_xlsx)(dossier, staging / target.name)
        put_in_place(staging / target.name, target)
    return dossier.costing.warnings


def write_report(result: Result, path: PathLike, prices: PathLike | None = None) -> list[str]:
    design, target = with_values(DESIGN_TYPES[result.machine](), result.design), Path(path)
    dossier = Dossier(design, load_prices(prices))
    with _beside(target) as staging:
        save_report(dossier, result, Cache.of(Settings()), staging / target.name)
        put_in_place(staging / target.name, target)
    return dossier.costing.warnings


def write_drawings(design: Design, folder: PathLike) -> list[str]:
    """The PDF, the TechDraw document and the plates' outlines."""
    product = product_of(describe(design)[0], MACHINES[design.machine].title)
    with _beside(Path(folder, DRAWINGS)) as staging:
        save_drawings(design, product, Cache.of(Settings()), staging)
        save_plates(product, staging / PLATES)
        names = (DRAWINGS, DRAWING_MODEL, PLATES)
        return [note for name in names for note in put_in_place(staging / name, Path(folder, name))]


def spreadsheet_cells(dossier: Dossier) -> dict[str, list[Cell]]:
    """For `cad.drawings.spreadsheets`, by the sheet's title."""
    return {title: list(laid_out(tables)) for title, tables in dossier.workbook.items()}


def save_csv(dossier: Dossier, path: Path) -> None:
    write_csv(bom_table(dossier.costing), path)


def save_xlsx(dossier: Dossier, path: Path) -> None:
    write_xlsx(dossier.workbook, path)


def save_report(dossier: Dossier, result: Result, cache: Cache, path: Path) -> None:
    path.write_text(report_html(dossier, result, cache), encoding="utf-8")


def save_plates(product: Product, folder: Path) -> None:
    folder.mkdir()
    for name, text in plate_files(product.entries).items():
        (folder / name).write_text(text, encoding="ascii")


def save_drawings(design: Design, product: Product, cache: Cache, folder: Path) -> None:
    """They depend on the geometry alone, so a change of loads or prices finds them in the cache."""
    paths = {name: folder.absolute() / name for name in (DRAWINGS, DRAWING_MODEL)}

    def draw() -> Arrays:
        arguments = (design, *map(str, paths.values()))
        call_in_freecad("drawings.export", "export_design", *arguments, timeout=_LONGEST_DRAWING)
        with zipfile.ZipFile(paths[DRAWING_MODEL], "a") as archive:
            archive.comment = _AS_WRITTEN
        return {name: np.fromfile(path, np.uint8) for name, path in paths.items()}

    code = code_version("documents", "cad/drawings", "cad/shapes.py", "model", "version.py")
    for name, content in cache.arrays(
        key_of("drawings", product.reference, code, program_version("freecadcmd")), draw
    ).items():
        paths[name].write_bytes(content.tobytes())


def put_in_place(new: Path, target: Path) -> list[str]:
    """Keeps whatever may be the user's own work. In a folder, only outlines that are out of date are removed."""
    notes = []
    if new.is_dir():
        target.mkdir(exist_ok=True)
        files = sorted(new.iterdir())
        for old in target.iterdir():
            if is_plate_file(old) and not (new / old.name).exists():
                old.unlink()
        return [note for file in files for note in put_in_place(file, target / file.name)]
    with new.open("rb+") as file:
        os.fsync(file.fileno())
    if target.is_file() and _edited(target):
        notes.append(f"{target.name} had been edited, and is kept as {set_aside(target, 'edited').name}.")
    os.replace(new, target)
    return notes


def set_aside(path: Path, word: str) -> Path:
    """Renames `report.html` to `report.<word>.html`, or to the first such name with a number that is free."""
    names = (path.with_name(f"{path.stem}.{word}{f'-{n}' * (n > 1)}{path.suffix}") for n in count(1))
    return path.rename(next(name for name in names if not os.path.lexists(name)))


def _edited(path: Path) -> bool:
    if path.name == DRAWING_MODEL:
        return not path.read_bytes().endswith(_AS_WRITTEN)
    return path.suffix == ".dxf" and not is_plate_file(path)


@contextmanager
def _beside(target: Path) -> Iterator[Path]:
    """A folder on the same file system, from which a rename is atomic."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        staging = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=target.parent))
        try:
            yield staging
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        raise ToolError(f"{target} could not be written: {error.strerror}.") from error
