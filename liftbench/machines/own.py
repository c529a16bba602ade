"""Machines that users have written in Python.

A file is run only if the user has named it, on the command line, in the window or in `LIFTBENCH_MACHINES`. A design
file or a model holds the machine's name alone, so one from somebody else can never run any code.
"""

from __future__ import annotations

import hashlib
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, make_dataclass
from functools import lru_cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import Design
from liftbench.design.values import new_design, with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.loads.goods_loading import GoodsDesign, goods_loading
from liftbench.machines.machine_type import MachineType
from liftbench.machines.own_space import OwnSpace
from liftbench.model.bearings import BearingDesign
from liftbench.model.builder import MachineBuilder
from liftbench.model.machine import Machine
from liftbench.model.overrides import OverriddenDesign
from liftbench.model.own_design import OwnDesign
from liftbench.runtime.own_files import machine_name, trust

_SHARED = (OverriddenDesign, BearingDesign, CostedDesign, GoodsDesign)
_USUAL = {"rule_set": "EN 1570-1", "pin_life": "duty", "positions": 7, "bearing_type": "steel-backed POM"}


def own_machine(path: Path) -> MachineType:
    """As the file is now."""
    try:
        return _loaded(path, path.read_bytes())
    except OSError as error:
        raise DesignError(f"{path} cannot be read: {error.strerror}.") from error


def default_design(design: type[Design]) -> Design:
    assert issubclass(design, OwnDesign)
    values = {each.key: () if each.kind is Kind.TABLE else each.default for each in design.parameters()}
    values |= {key: value for key, value in _USUAL.items() if values[key] is None}
    for key in (key for key, value in values.items() if value is None and key not in design.defaults):
        raise DesignError(f"the parameter {key} needs a default, such as default='500 kg'.")
    return with_values(new_design(design, values | dict(design.defaults)), design.defaults)


@lru_cache(maxsize=32)
def _loaded(path: Path, source: bytes) -> MachineType:
    name, digest = machine_name(path), hashlib.sha256(source).hexdigest()[:16]
    module = sys.modules[f"liftbench_machine_{digest}"] = ModuleType(f"liftbench_machine_{digest}")
    module.__file__ = str(path)
    with _blaming(path):
        exec(compile(source, str(path), "exec", dont_inherit=True), vars(module))
        found = [each for each in vars(module).values() if isinstance(each, type) and issubclass(each, OwnDesign)]
        if (
            len(
                last := [
                    each
                    for each in found
                    if not any(each in other.__mro__[1:] for other in found) and each is not OwnDesign
                ]
            )
            != 1
        ):
            raise DesignError("it must hold one class that derives from liftbench.model.OwnDesign.")
        for each in reversed([each for each in last[0].__mro__ if "__dataclass_fields__" not in vars(each)][:-1]):
            dataclass(frozen=True)(each)
        for field in (each for each in fields(last[0]) if "parameter" not in each.metadata):
            raise DesignError(f"{field.name} must be declared with parameter(...), or else as a ClassVar.")
        # Its name is part of every cache key, so that nothing outlives an edit of the file
        shared = {"machine": name, "source": digest, "__reduce__": lambda self: (_unpickled, (path, vars(self)))}
        design = make_dataclass(
            f"{last[0].__name__}_{digest}", [], bases=(*_SHARED, last[0]), namespace=shared, frozen=True
        )
        default_design(design)
    title, build = name.replace("-", " ").capitalize(), partial(_built, path)
    return MachineType(title, design, build, goods_loading, partial(OwnSpace, build=build))


def _unpickled(path: Path, values: dict[str, Any]) -> Design:
    trust(path)
    make: Callable[..., Design] = own_machine(path).design
    return make(**values)


def _built(path: Path, design: Any) -> Machine:
    with _blaming(path):
        if not isinstance(builder := design.build(), MachineBuilder):
            raise DesignError("build must return its MachineBuilder.")
        return builder.finished(design.machine, design.positions)


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    """Any mistake in the user's code is bad input, and is told with its line."""
    try:
        yield
    except Exception as error:
        lines = [each.lineno for each in traceback.extract_tb(error.__traceback__) if each.filename == str(path)]
        line = error.lineno if isinstance(error, SyntaxError) else lines[-1] if lines else None
        what = error.msg if isinstance(error, SyntaxError) else str(error)
        what = what if isinstance(error, DesignError) else f"{type(error).__name__}: {what}"
        raise DesignError(f"{path.name}{f':{line}' if line else ''}: {what}", getattr(error, "key", None)) from error
