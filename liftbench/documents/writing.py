"""Writes each document. An earlier file is replaced only by a whole new one. Each returns its notes for the user."""

from __future__ import annotations

import os
import zipfile
from collections.abc import Collection, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from liftbench.cache import Arrays, Cache, code_version, key_of
from liftbench.cad.remote import call_in_freecad
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.documents.cost_tables import bom_records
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
from liftbench.replacing import replace_together, staging_beside, write_whole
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
    write_whole(target, partial(save_csv if suffix == ".csv" else save_xlsx, dossier))
    return dossier.costing.warnings


def write_report(result: Result, path: PathLike, prices: PathLike | None = None) -> list[str]:
    design, target = with_values(DESIGN_TYPES[result.machine](), result.design), Path(path)
    dossier = Dossier(design, load_prices(prices))
    write_whole(target, partial(save_report, dossier, result, Cache.of(Settings())))
    return dossier.costing.warnings


def write_drawings(design: Design, folder: PathLike) -> list[str]:
    """The PDF, the TechDraw document and the plates' outlines."""
    product = product_of(describe(design)[0], MACHINES[design.machine].title)
    with staging_beside(Path(folder, DRAWINGS)) as staging:
        save_drawings(design, product, Cache.of(Settings()), staging)
        save_plates(product, staging / PLATES)
        names = (DRAWINGS, DRAWING_MODEL, PLATES)
        changes = replacements(staging, names, names, Path(folder))
        return replace_together(staging, changes, lambda old: "" if old.name == DRAWINGS else keep_drawing_as(old))


def spreadsheet_cells(dossier: Dossier) -> dict[str, list[Cell]]:
    """For `cad.drawings.spreadsheets`, by the sheet's title."""
    return {title: list(laid_out(tables)) for title, tables in dossier.workbook.items()}


def save_csv(dossier: Dossier, path: Path) -> None:
    write_csv(bom_records(dossier.costing), path)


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


def replacements(staging: Path, names: Sequence[str], made: Collection[str], folder: Path) -> dict[Path, Path | None]:
    """The new file for each of a folder's, if there is one. Of `PLATES`, only our own outlines are ever out of date."""
    changes: dict[Path, Path | None] = {}
    for name in names:
        if name == PLATES:
            outlines = (old for old in sorted(folder.glob(f"{PLATES}/*")) if ".edited" not in old.name)
            changes |= dict.fromkeys(filter(is_plate_file, outlines))
            changes |= {folder / PLATES / new.name: new for new in staging.glob(f"{PLATES}/*") if name in made}
        else:
            changes[folder / name] = staging / name if name in made else None
    return changes


def keep_drawing_as(old: Path) -> str:
    """For `replace_together`. TechDraw documents and outlines show whether they are edited; other files do not."""
    if old.name == DRAWING_MODEL and old.is_file():
        return "" if old.read_bytes().endswith(_AS_WRITTEN) else "edited"
    if old.suffix == ".dxf":
        return "" if is_plate_file(old) else "edited"
    return "earlier"
