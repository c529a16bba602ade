"""Messages, progress and file dialogs. None of them holds up the window's own work."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists
from liftbench.errors import LiftBenchError
from liftbench.runtime.progress import Progress

from .qt import Qt, QtWidgets, tr

FileType = tuple[str, str]
"""A title and a suffix."""
_STATUS_MS = 8000


def tell_failure(what: str, reason: str) -> None:
    FreeCAD.Console.PrintWarning(f"{what} {reason}\n")
    _box(QtWidgets.QMessageBox.Warning, f"{what}\n\n{reason}").show()


def tell_done(message: str, notes: Sequence[str] = ()) -> None:
    FreeCAD.Console.PrintMessage("".join(f"{line}\n" for line in (message, *notes)))
    FreeCADGui.getMainWindow().statusBar().showMessage(message, _STATUS_MS)
    if notes:
        _box(QtWidgets.QMessageBox.Information, "\n\n".join((message, *notes))).show()


def ask_to_replace(question: str, replace: Callable[[], object], close: Callable[[], object]) -> None:
    """Keeping is the default. `close` is called after either answer."""
    box = _box(QtWidgets.QMessageBox.Question, question)
    keep = box.addButton(tr("Keep the earlier results"), QtWidgets.QMessageBox.RejectRole)
    other = box.addButton(tr("Replace them"), QtWidgets.QMessageBox.DestructiveRole)

    def answered(_: int) -> None:
        try:
            if box.clickedButton() == other:
                replace()
        finally:
            close()

    box.setDefaultButton(keep)
    box.setEscapeButton(keep)
    box.finished.connect(answered)
    box.show()


class _CancelledError(Exception):
    pass


@contextmanager
def in_steps(title: str) -> Iterator[Progress]:
    """For work on a document, which only the window's thread may do. Cancel ends it at its next report of progress.

    The dialog is modal, or the user's own changes would join the work's undo step, and go with it.
    """
    window = FreeCADGui.getMainWindow()
    dialog = QtWidgets.QProgressDialog(title, tr("Cancel"), 0, 1, window, objectName="LiftBenchSteps")
    dialog.setWindowTitle(title)
    dialog.setWindowModality(Qt.ApplicationModal)
    dialog.setMinimumWidth(360)
    dialog.show()

    def report(stage: str, done: int, total: int) -> None:
        if not dialog.wasCanceled():
            dialog.setLabelText(tr(stage))
            dialog.setMaximum(total)
            dialog.setValue(done)
            QtWidgets.QApplication.processEvents()
        if dialog.wasCanceled():
            raise _CancelledError

    try:
        yield report
    except _CancelledError:
        window.statusBar().showMessage(tr("Cancelled."), _STATUS_MS)
    finally:
        dialog.reset()
        dialog.deleteLater()


def ask_to_save(
    machine: DocumentObject, title: str, name: str, types: Sequence[FileType], save: Callable[[Path], object]
) -> None:
    """`save` is called once a file is chosen, and may raise our errors or the system's."""
    dialog = _dialog(title, machine.Document, [f"{text} (*.{suffix})" for text, suffix in types])
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.setDefaultSuffix(types[0][1])
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(chosen.rpartition(".")[2].rstrip(")")))
    dialog.selectFile(file_name(name))
    _open(dialog, lambda path: exists(machine) and save(path), tr("The file was not written."))


def ask_for_folder(machine: DocumentObject, title: str, save: Callable[[Path], object]) -> None:
    dialog = _dialog(title, machine.Document, [])
    dialog.setFileMode(QtWidgets.QFileDialog.Directory)
    dialog.setOption(QtWidgets.QFileDialog.ShowDirsOnly)
    _open(dialog, lambda path: exists(machine) and save(path), tr("The files were not written."))


def ask_to_open(title: str, name_filter: str, read: Callable[[Path], object]) -> None:
    dialog = _dialog(title, FreeCAD.ActiveDocument, [name_filter, tr("All files") + " (*)"])
    dialog.setFileMode(QtWidgets.QFileDialog.ExistingFile)
    _open(dialog, read, tr("The file was not read."))


def file_name(name: str) -> str:
    return "".join(letter if letter.isalnum() else "-" for letter in name.lower())


def home_of(document: Any) -> Path:
    return Path(document.FileName).parent if document is not None and document.FileName else Path.home()


def _dialog(title: str, document: Any, filters: Sequence[str]) -> Any:
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), title, str(home_of(document)))
    if filters:
        dialog.setNameFilters(filters)
    return dialog


def _open(dialog: Any, act: Callable[[Path], object], failure: str) -> None:
    def finished(accepted: int) -> None:
        paths = dialog.selectedFiles()
        dialog.deleteLater()
        try:
            if accepted:
                act(Path(paths[0]))
        except (LiftBenchError, OSError) as error:
            tell_failure(failure, str(error))

    dialog.finished.connect(finished)
    dialog.open()


def _box(kind: Any, text: str) -> Any:
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(kind)
    box.setWindowTitle("LiftBench")
    box.setTextFormat(Qt.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WA_DeleteOnClose)
    return box
