"""Adds the drawings and the bill of materials to a machine's document. A worker does all that needs no document."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from liftbench.cad.drawings.spreadsheets import put_spreadsheets
from liftbench.cad.drawn import changes_of, shown_state
from liftbench.cad.properties import DocumentObject
from liftbench.documents.table_files import Cell
from liftbench.errors import DesignError
from liftbench.storage.changes import left_out

from . import running
from .dialogs import in_steps, tell_done, tell_failure
from .preferences import price_list
from .printing import show
from .qt import tr
from .undo import one_step

if TYPE_CHECKING:
    from liftbench.cad.drawings.prepared import Prepared


def make_drawings(machine: DocumentObject) -> None:
    _start(machine, "pages", (), add_pages)


def make_bom(machine: DocumentObject) -> None:
    _start(machine, "spreadsheets", (price_list(),), _add_spreadsheets)


def _start(machine: DocumentObject, task: str, arguments: tuple[object, ...], add: Callable[..., None]) -> None:
    failure = tr("The document was not changed.")
    try:
        running.settled_design(machine)
    except DesignError as error:
        tell_failure(failure, str(error))
        return
    finish = partial(add, machine, shown_state(machine))
    running.start(machine, running.Task(task, arguments, finish, failure, changes_document=True))


def add_pages(machine: DocumentObject, made_from: str, prepared: Prepared) -> None:
    from liftbench.cad.drawings.in_model import add_drawings, pages_with_additions

    title, added = tr("Make drawings"), ", ".join(pages_with_additions(machine))
    kept = [
        tr("You have added to {pages}, so the earlier drawings are kept in a folder of their own.").format(pages=added)
    ]
    with in_steps(title) as progress:
        with one_step(machine.Document, title):
            pages = add_drawings(machine, prepared, made_from, progress)
        # After the step, or redo would show the page before it has its template
        show(pages[0])
        tell_done(tr("Made the drawings."), [*left_out(changes_of(machine), "Each drawing"), *kept * bool(added)])


def _add_spreadsheets(
    machine: DocumentObject, made_from: str, answer: tuple[Mapping[str, Sequence[Cell]], Sequence[str]]
) -> None:
    cells, notes = answer
    with one_step(machine.Document, tr("Make bill of materials")):
        sheets = put_spreadsheets(machine, cells, made_from)
    show(sheets[0])
    tell_done(tr("Made the bill of materials."), [*left_out(changes_of(machine), "It"), *notes])
