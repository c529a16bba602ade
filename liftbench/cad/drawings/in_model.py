"""Makes the drawings and the bill of materials in a machine's own document, or makes them anew after a change."""

from __future__ import annotations

import os

import FreeCAD

from liftbench.cad.document import problem_of
from liftbench.cad.drawings.folders import folder_of, is_stale, remade
from liftbench.cad.drawings.pages import Pages
from liftbench.cad.drawings.spreadsheets import put_spreadsheets
from liftbench.cad.properties import DocumentObject, design_of
from liftbench.design.parameters import Design
from liftbench.documents.dossier import Dossier
from liftbench.documents.poses import product_of
from liftbench.documents.prices import load_prices
from liftbench.documents.sheets.drawing_set import drawing_set
from liftbench.documents.writing import spreadsheet_cells
from liftbench.errors import DesignError
from liftbench.machines import MACHINES, describe

DRAWINGS = "Drawings"


def add_drawings(machine: DocumentObject) -> list[DocumentObject]:
    """Returns the pages. Those made before are replaced, with any edits to them but the owner's name."""
    design = _settled_design(machine)
    drawings = drawing_set(product_of(describe(design)[0], MACHINES[design.machine].title))
    pages = Pages(machine.Document)
    with remade(machine, DRAWINGS) as folder:
        templates = (each.Template for each in folder.Group if each.isDerivedFrom("TechDraw::DrawPage"))
        owner = next((each.EditableTexts.get("Owner", "") for each in templates if each), "")
        pages.add([each._replace(fields={**each.fields, "Owner": owner}) for each in drawings])
        folder.addObjects([*pages.pages, pages.sources])
    # Their labels were taken until the old ones had gone
    pages.relabel()
    if view := pages.pages[0].ViewObject:
        view.doubleClicked()
    return pages.pages


def drawings_stale(machine: DocumentObject) -> bool:
    """False if there are none."""
    folder = folder_of(machine, DRAWINGS)
    return folder is not None and is_stale(machine, folder)


def add_bom(machine: DocumentObject, prices: str | os.PathLike[str] | None = None) -> DocumentObject:
    """Returns the sheet of the bill of materials. That of the costs is beside it."""
    dossier = Dossier(_settled_design(machine), load_prices(prices))
    for warning in dossier.costing.warnings:
        FreeCAD.Console.PrintWarning(f"{machine.Label}: {warning}\n")
    return put_spreadsheets(machine, spreadsheet_cells(dossier))[0]


def _settled_design(machine: DocumentObject) -> Design:
    machine.Document.recompute()
    if problem := problem_of(machine):
        raise DesignError(problem)
    return design_of(machine)
