"""Writes the drawings into a document of their own, and into a PDF."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import FreeCAD

from liftbench.cad.drawings.looks import save_looks
from liftbench.cad.drawings.pages import Pages
from liftbench.cad.saving import save_whole
from liftbench.design.parameters import Design
from liftbench.documents.poses import Product, product_for
from liftbench.documents.sheets.drawing_set import drawing_set
from liftbench.documents.sheets.pdf import SheetEdit, write_pdf
from liftbench.errors import ToolError


def export_design(design: Design, pdf: str, model: str, edits: Mapping[int, SheetEdit]) -> None:
    export_product(product_for(design), pdf, model, edits)


def export_product(product: Product, pdf: str, model: str, edits: Mapping[int, SheetEdit] | None = None) -> None:
    drawings = drawing_set(product)
    document = FreeCAD.newDocument("drawings")
    try:
        pages = Pages(document)
        pages.add(drawings)
        write_pdf(drawings, pages.edges, Path(pdf), edits)
        save_whole(document, model, lambda name, data: not name.startswith("Template") or b"</svg>" in data[-100:])
        save_looks(Path(model), document.Objects, pages.pages[0])
    except OSError as error:
        raise ToolError(f"FreeCAD could not save the drawings: {error}") from error
    finally:
        FreeCAD.closeDocument(document.Name)
