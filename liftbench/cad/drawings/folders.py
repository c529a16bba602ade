"""The folders that hold a machine's drawings and spreadsheets in its own document, and whether they are current."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from liftbench.cad.drawn import changes_of, shown_state
from liftbench.cad.properties import INTERNAL, DocumentObject, assign, declare

OUT_OF_DATE = " (out of date)"
_STATUS, _STALE = "Status", "OUT OF DATE"
_REMOVED_LAST = {"TechDraw::DrawPage": 1, "TechDraw::DrawSVGTemplate": 2, "Part::Feature": 2}


def folder_of(machine: DocumentObject, title: str) -> DocumentObject | None:
    return next((folder for folder in _folders(machine) if folder.Holds == title), None)


def is_stale(machine: DocumentObject, folder: DocumentObject) -> bool:
    return bool(folder.MadeFrom != shown_state(machine) or machine.Problem or changes_of(machine))


def mark_stale_documents(machine: DocumentObject) -> None:
    """Says so in the tree and in the title blocks, and takes it back if the design returns to what it was."""
    for folder in _folders(machine):
        stale = is_stale(machine, folder)
        if stale == folder.Label.endswith(OUT_OF_DATE):
            continue
        folder.Label = folder.Label.removesuffix(OUT_OF_DATE) + OUT_OF_DATE * stale
        for page in (each for each in folder.Group if each.isDerivedFrom("TechDraw::DrawPage") and each.Template):
            texts = page.Template.EditableTexts
            if stale:
                declare(page, "String", "StatusWhenCurrent", "LiftBench", "", None, INTERNAL)
                page.StatusWhenCurrent = texts.get(_STATUS, "")
            page.Template.EditableTexts = {
                **texts,
                _STATUS: _STALE if stale else getattr(page, "StatusWhenCurrent", ""),
            }
            page.Template.purgeTouched()


@contextmanager
def remade(machine: DocumentObject, title: str, made_from: str) -> Iterator[DocumentObject]:
    """What is made within this takes the place of what was made before. After a failure, that stays instead.

    `made_from` is the machine's `shown_state` when the work began, which the user may have changed since.
    """
    document = machine.Document
    before = {obj.Name for obj in document.Objects}
    try:
        folder = folder_of(machine, title) or _new_folder(machine, title)
        yield folder
    except BaseException:
        _remove(machine, [obj.Name for obj in document.Objects if obj.Name not in before])
        raise
    made = [obj.Name for obj in document.Objects if obj.Name not in before and obj != folder]
    _remove(machine, folder.Made)
    folder.Made, folder.MadeFrom = made, made_from
    assign(folder, "Label", folder.Label.removesuffix(OUT_OF_DATE))
    folder.purgeTouched()
    mark_stale_documents(machine)


@contextmanager
def set_aside(folder: DocumentObject | None, title: str) -> Iterator[None]:
    """Gives a folder another title, so that what is made within this does not replace it."""
    if folder is None:
        yield
        return
    before = folder.Holds, folder.Label
    folder.Holds, folder.Label = title, title + OUT_OF_DATE * folder.Label.endswith(OUT_OF_DATE)
    try:
        yield
    except BaseException:
        folder.Holds, folder.Label = before
        raise
    finally:
        folder.purgeTouched()


def _folders(machine: DocumentObject) -> list[DocumentObject]:
    groups = machine.Document.findObjects("App::DocumentObjectGroup")
    return [each for each in groups if getattr(each, "MachineName", None) == machine.Name]


def _new_folder(machine: DocumentObject, title: str) -> DocumentObject:
    """Outside the machine and with no link to it, so that neither is recomputed for the other's sake."""
    folder = machine.Document.addObject("App::DocumentObjectGroup", title.title().replace(" ", ""))
    folder.Label = title
    declare(folder, "String", "Holds", "LiftBench", "The kind of document.", title, INTERNAL)
    declare(folder, "String", "MachineName", "LiftBench", "The machine that it is of.", machine.Name, INTERNAL)
    declare(folder, "String", "MadeFrom", "LiftBench", "The design that it shows.", None, INTERNAL)
    declare(folder, "StringList", "Made", "LiftBench", "The objects that LiftBench made for it.", None, INTERNAL)
    return folder


def _remove(machine: DocumentObject, names: list[str]) -> None:
    kinds = {name: obj.TypeId for name in reversed(names) if (obj := machine.Document.getObject(name))}
    # FreeCAD 1.1 crashes on a page whose views take others with them.
    # Undo cannot bring back a page without its template.
    for name in sorted(kinds, key=lambda name: _REMOVED_LAST.get(kinds[name], 0)):
        if machine.Document.getObject(name) is not None:
            machine.Document.removeObject(name)
