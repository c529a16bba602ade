"""Puts the drawings into a machine's own document, in place of those made before."""

from __future__ import annotations

from liftbench.cad.drawings.edits import is_edited, pages_in, record_marks
from liftbench.cad.drawings.folders import folder_of, remade, set_aside
from liftbench.cad.drawings.pages import Pages
from liftbench.cad.drawings.prepared import Prepared
from liftbench.cad.properties import DocumentObject
from liftbench.runtime.progress import Progress

DRAWINGS, EARLIER = "Drawings", "Earlier drawings, with your additions"


def pages_with_additions(machine: DocumentObject) -> list[str]:
    folder = folder_of(machine, DRAWINGS)
    return [page.Label for page in pages_in(folder) if page and is_edited(folder, page)] if folder else []


def add_drawings(
    machine: DocumentObject, prepared: Prepared, made_from: str, progress: Progress
) -> list[DocumentObject]:
    """Returns the pages. Those made before are replaced, unless the designer has added something to them."""
    pages = Pages(machine.Document, prepared.shape)
    old = folder_of(machine, DRAWINGS)
    with (
        set_aside(old if pages_with_additions(machine) else None, EARLIER),
        remade(machine, DRAWINGS, made_from) as folder,
    ):
        templates = (each.Template for each in (old or folder).Group if each.isDerivedFrom("TechDraw::DrawPage"))
        owner = next((each.EditableTexts.get("Owner", "") for each in templates if each), "")
        drawings = [each._replace(fields={**each.fields, "Owner": owner}) for each in prepared.drawings]
        pages.add(drawings, prepared.pictures, progress)
        for page in pages.pages:
            record_marks(page)
        folder.addObjects([*pages.pages, pages.sources])
    # Their labels were taken until the old ones had gone
    pages.relabel()
    return pages.pages
