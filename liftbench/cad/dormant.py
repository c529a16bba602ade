"""Keeps a saved model whole in a FreeCAD where LiftBench cannot run.

FreeCAD imports the class of each object as it opens a file, and forgets for good one that it cannot import. So while a
library is missing, those modules are made of classes that keep their names and state and do nothing else.
"""

from __future__ import annotations

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import FreeCAD

from liftbench.runtime.readiness import obstacle

_OUR_COPY = sys.modules.get("liftbench")
_SAVED_MODULES = ("liftbench.cad.objects", "liftbench.commands.views")


def stand_by() -> None:
    """The libraries are tried only once a model is opened, so FreeCAD starts no slower."""
    sys.meta_path.insert(0, _Importer())


class _Importer:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        # The command line loads its own copy of the package in the place of the installed one
        if name in _SAVED_MODULES and sys.modules.get("liftbench") is _OUR_COPY and obstacle():
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        def class_named(name: str) -> type:
            if not name[:1].isupper():
                raise AttributeError(name)
            made = type(name, (_DormantMachine if name == "Machine" else _Dormant,), {"__module__": module.__name__})
            setattr(module, name, made)
            return made

        vars(module)["__getattr__"] = class_named


class _Dormant:
    _state: object = None

    def dumps(self) -> object:
        return self._state

    def loads(self, state: object) -> None:
        self._state = state

    def onDocumentRestored(self, obj: Any) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class _DormantMachine(_Dormant):
    def onDocumentRestored(self, obj: Any) -> None:
        if FreeCAD.GuiUp:
            # By name, since the GUI is built on this package and not the other way round
            importlib.import_module("liftbench.commands.unready").tell_of_model()
        else:
            FreeCAD.Console.PrintWarning(f"{obj.Label} stays as it was saved. {obstacle()}\n")

    def execute(self, obj: Any) -> None:
        """Failing marks it in the tree, and leaves it to be rebuilt by a LiftBench that works."""
        raise RuntimeError(f"{obj.Label} was not rebuilt, so its solids and verdict may be out of date. {obstacle()}")
