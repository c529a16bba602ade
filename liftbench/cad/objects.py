"""The document's objects. Saved files name this module and its classes, so those names can never change.

The proxies hold nothing: all data is in properties.
"""

from __future__ import annotations

import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

import FreeCAD

from liftbench.cad import annotations as annotating
from liftbench.cad import posing, rebuilding, reviving  # noqa: F401
from liftbench.cad.analysis import declare_analysis
from liftbench.cad.belonging import gather, give_back_shared
from liftbench.cad.entries import require_entries
from liftbench.cad.features import declare_feature, read_source
from liftbench.cad.findings import analysis_of, is_a, machine_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import remove_waiting


class Stateless:
    """FreeCAD asks for one pair of these methods or the other, by its release."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class _Proxy(Stateless):
    Type: ClassVar[str]
    _busy = False

    @classmethod
    def attach_to(cls, obj: DocumentObject) -> None:
        obj.Proxy = cls()
        _attach_view(obj)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        _attach_view(obj)

    def _edited_by_user(self, obj: DocumentObject) -> bool:
        """FreeCAD also reports the changes that it makes as it loads or undoes, and those that we make."""
        document = obj.Document
        return not (self._busy or "Restore" in obj.State or document.Restoring or document.Transacting)

    @contextmanager
    def _working(self) -> Iterator[None]:
        self._busy = True
        try:
            yield
        finally:
            self._busy = False


class Machine(_Proxy):
    Type = "LiftBench::Machine"

    def execute(self, obj: DocumentObject) -> None:
        with self._working():
            give_back_shared(obj)
            rebuilding.rebuild(obj)
            gather(obj)
            if analysis := analysis_of(obj):
                require_entries(analysis, Entry.attach_to)
                annotating.annotate(obj, analysis, Annotation.attach_to)
                gather(obj)

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        if not self._edited_by_user(obj):
            return
        if mode := posing.mode_set_by(name):
            posing.set_mode(obj, mode)
        elif rebuilding.is_parameter(obj, name):
            # At once, as a recompute may be put off or switched off
            annotating.reword(obj)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        with self._working():
            give_back_shared(obj)
            rebuilding.restore(obj)
            annotating.reword(obj)
        super().onDocumentRestored(obj)


class Analysis(_Proxy):
    """Its machine depends on it, so the machine's recompute follows any change here."""

    Type = "LiftBench::Analysis"

    def execute(self, obj: DocumentObject) -> None:
        return None

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        if name in ("Mesh", "Method", "Result") and self._edited_by_user(obj) and (machine := machine_of(obj)):
            annotating.reword(machine)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        with self._working():
            was_current = "Touched" not in obj.State
            give_back_shared(obj)
            declare_analysis(obj)
            require_entries(obj, Entry.attach_to)
            if was_current:
                obj.purgeTouched()
        super().onDocumentRestored(obj)


class Feature(_Proxy):
    """Its machine depends on it, and puts it onto its body."""

    Type = "LiftBench::Feature"

    def execute(self, obj: DocumentObject) -> None:
        with self._working():
            read_source(obj, machine_of(obj))

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        if self._edited_by_user(obj) and "FeatureName" in obj.PropertiesList:
            if name == "Label":
                obj.FeatureName = obj.Label
            elif name not in ("Problem", "Anchor", "Seen") and (machine := machine_of(obj)):
                annotating.reword(machine)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        with self._working():
            was_current = "Touched" not in obj.State
            declare_feature(obj, {})
            if was_current:
                obj.purgeTouched()
        super().onDocumentRestored(obj)


class Entry(_Proxy):
    Type = "LiftBench::Entry"

    def execute(self, obj: DocumentObject) -> None:
        return None


class Annotation(_Proxy):
    Type = "LiftBench::Annotation"

    def execute(self, obj: DocumentObject) -> None:
        return None


class _DocumentObserver:
    def slotRecomputedDocument(self, document: Any) -> None:
        # The tree is about to look at the recomputed objects, which only a transaction keeps in memory.
        # Without one, the GUI removes them a moment later.
        if document.HasPendingTransaction or not FreeCAD.GuiUp:
            remove_waiting()
        # A recompute that fails on the way never reaches the machine
        self._reword(document)

    def slotUndoDocument(self, document: Any) -> None:
        # It puts back the verdict of its own time, which an edit outside any transaction may have outdated
        self._reword(document)

    slotRedoDocument = slotUndoDocument

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        remove_waiting()
        self._reword(document)

    def _reword(self, document: Any) -> None:
        for obj in document.Objects:
            if is_a(obj, "Machine"):
                annotating.reword(obj)


FreeCAD.addDocumentObserver(_DocumentObserver())


def _attach_view(obj: DocumentObject) -> None:
    if FreeCAD.GuiUp:
        # By name, since the GUI is built on this package and not the other way round
        importlib.import_module("liftbench.commands.views").attach_view(obj)
