"""Writes each document. An earlier file is replaced only by a whole new one."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np

from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.documents.cost_tables import bom_records
from liftbench.documents.dossier import Dossier
from liftbench.documents.dxf import plate_files
from liftbench.documents.poses import Product, product_for
from liftbench.documents.prices.price_list import PriceList, load_prices
from liftbench.documents.report.costs import costs_html
from liftbench.documents.report.document import report_html
from liftbench.documents.report.for_signing import ReportForSigning
from liftbench.documents.report.word import NO_DOCX, can_write_docx
from liftbench.documents.sheets.pdf import SheetEdit
from liftbench.documents.table_files import NO_XLSX, Cell, can_write_xlsx, laid_out, write_csv, write_xlsx
from liftbench.errors import DesignError, ToolError
from liftbench.machines import PRESETS
from liftbench.runtime.cache import Arrays, Cache, code_version, key_of
from liftbench.runtime.output_folder import publish
from liftbench.runtime.programs import program_version
from liftbench.runtime.replacing import staging_beside, write_whole
from liftbench.runtime.worker import call_in_freecad
from liftbench.study.results import Result

PathLike = str | os.PathLike[str]
DRAWINGS, DRAWING_MODEL, PLATES = "drawings.pdf", "drawings.FCStd", "dxf"
_LONGEST_DRAWING = 3600.0


def write_bom(design: Design, path: PathLike, prices: PathLike | None = None) -> list[str]:
    """As CSV, as xlsx or as the page of the costs, by the file's name."""
    target = Path(path)
    savers = {".csv": save_csv, ".xlsx": save_xlsx, ".html": save_costs}
    if (suffix := target.suffix.casefold()) not in savers:
        raise DesignError(f"{target.name} must end in .csv, .xlsx or .html.")
    if suffix == ".xlsx" and not can_write_xlsx():
        raise ToolError(NO_XLSX)
    if prices and target.resolve() == Path(prices).resolve():
        raise DesignError(f"{target} is the price list. Save the bill of materials under another name.")
    dossier = Dossier(design, load_prices(prices))
    write_whole(target, partial(savers[suffix], dossier))
    return dossier.costing.warnings


def write_report(result: Result, path: PathLike) -> None:
    """The short one if the file's name ends in .pdf or .docx, and otherwise the whole as HTML."""
    dossier = Dossier(with_values(PRESETS.of_format_1(result.machine), result.design), PriceList({}, {}))
    if (target := Path(path)).suffix.casefold() == ".pdf":
        write_whole(target, ReportForSigning(dossier, result).save_pdf)
    elif target.suffix.casefold() == ".docx":
        if not can_write_docx():
            raise ToolError(NO_DOCX)
        write_whole(target, ReportForSigning(dossier, result).save_docx)
    else:
        write_whole(target, partial(save_report, dossier, result, Cache.at()))


def write_drawings(design: Design, folder: PathLike, edits: Mapping[int, SheetEdit] | None = None) -> list[str]:
    """The PDF, the TechDraw document and the plates' outlines."""
    product = product_for(design)
    with staging_beside(Path(folder, DRAWINGS)) as staging:
        save_drawings(design, product, Cache.at(), staging, edits)
        save_plates(product, staging / PLATES)
        return [*publish(staging, (DRAWINGS, DRAWING_MODEL, PLATES), Path(folder)), *product.warnings]


def spreadsheet_cells(dossier: Dossier) -> dict[str, list[Cell]]:
    """For `cad.drawings.spreadsheets`, by the sheet's title."""
    return {title: list(laid_out(tables)) for title, tables in dossier.workbook.items()}


def save_csv(dossier: Dossier, path: Path) -> None:
    write_csv(bom_records(dossier.costing), path)


def save_xlsx(dossier: Dossier, path: Path) -> None:
    write_xlsx(dossier.workbook, path)


def save_costs(dossier: Dossier, path: Path) -> None:
    path.write_text(costs_html(dossier), encoding="utf-8")


def save_report(dossier: Dossier, result: Result, cache: Cache, path: Path) -> None:
    path.write_text(report_html(dossier, result, cache), encoding="utf-8")


def save_plates(product: Product, folder: Path) -> None:
    folder.mkdir()
    for name, text in plate_files(product.entries).items():
        (folder / name).write_text(text, encoding="ascii")


def save_drawings(
    design: Design, product: Product, cache: Cache, folder: Path, edits: Mapping[int, SheetEdit] | None = None
) -> None:
    """They depend on the geometry and the rated load alone, so a change of rules or prices finds them in the cache."""
    paths = {name: folder.absolute() / name for name in (DRAWINGS, DRAWING_MODEL)}

    def draw() -> Arrays:
        arguments = (design, *map(str, paths.values()), edits or {})
        call_in_freecad("cad.drawings.export", "export_design", *arguments, timeout=_LONGEST_DRAWING)
        return {name: np.fromfile(path, np.uint8) for name, path in paths.items()}

    key = key_of(
        "drawings",
        product.reference,
        product.data_sheet,
        repr(edits or {}),
        code_version(),
        program_version("freecadcmd"),
    )
    for name, content in cache.arrays(key, draw).items():
        paths[name].write_bytes(content.tobytes())
