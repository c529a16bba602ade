"""The design that a machine's solids show, and the one that is analysed, which also has what is built on those."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

import Part

from liftbench.cad.open_tree import figures_of, kept_until_changed, tree_of
from liftbench.cad.properties import DocumentObject, design_type_of, stated_design
from liftbench.design.parameters import Design
from liftbench.design.values import with_values
from liftbench.documents.display.assembly import Assembly, assemble
from liftbench.errors import DesignError
from liftbench.geometry.differences import Reading, read_shape
from liftbench.machines import PRESETS
from liftbench.model.changes import Change, OwnShape
from liftbench.model.features.applying import with_entries
from liftbench.runtime.cache import key_of
from liftbench.storage.adopting import Adoption, adoption

_READINGS_KEPT = 256
_readings: dict[Any, Reading] = {}
_last: dict[tuple[str, str], Adoption] = {}


def design_of(machine: DocumentObject) -> Design:
    """The design that the document states now. A refused value raises `DesignError`."""
    return adoption_of(machine).into(stated_design(machine))


def changes_of(machine: DocumentObject) -> tuple[Change, ...]:
    """What the designer has done that is in no design."""
    return adoption_of(machine).changes


def adoption_of(machine: DocumentObject) -> Adoption:
    # In the middle of a recompute, a body has moved and what is built on it has not
    key = machine.Document.Name, machine.Name
    if not (machine.Document.Recomputing and key in _last and _last[key].taken and _awaited(machine, _last[key])):
        _last[key] = _adoption(machine)
    return _last[key]


def drawn_assembly(machine: DocumentObject, *, features: bool = True) -> Assembly | None:
    """That of the solids, which is the last good one if the properties are refused."""
    try:
        return assemble(_built(machine) if features else with_entries(_built(machine), ()))
    except DesignError:
        return None


def shown_assembly(machine: DocumentObject) -> Assembly | None:
    """The same, with what FreeCAD's own tools have built on them."""
    try:
        return assemble(adoption_of(machine).into(_built(machine)))
    except DesignError:
        return None


def shown_state(machine: DocumentObject) -> str:
    """A text that changes when the `shown_assembly` does."""
    entries = [each.entries for each in adoption_of(machine).taken]
    return str(machine.BuiltDesign) + (key_of(entries) if entries else "")


def part_names(machine: DocumentObject) -> dict[str, str]:
    """By body. A copy on which something is built is a part of its own."""
    assembly = shown_assembly(machine) if adoption_of(machine).taken else None
    own = {each.name: each.part.name for each in assembly.machine.bodies} if assembly else {}
    return {each.BodyName: own.get(each.BodyName, each.PartName) for each in machine.Solids}


def _awaited(machine: DocumentObject, known: Adoption) -> bool:
    objects = [machine.Document.getObject(each.name) for each in known.taken]
    return all(objects) and any("Touched" in each.State for each in objects)


@kept_until_changed
def _adoption(machine: DocumentObject) -> Adoption:
    return adoption(tree_of(machine), lambda: assemble(_built(machine)).machine, partial(_read, machine))


def _read(machine: DocumentObject, shapes: Sequence[OwnShape]) -> list[Reading]:
    """A reading is kept for as long as the shape is the same on its body, however the machine is posed."""
    found = []
    for own in shapes:
        obj, body = (machine.Document.getObject(each) for each in (own.name, own.solid))
        figures = tuple(round(each, 1) + 0.0 for each in figures_of(obj, own.placement))
        if (key := (own.label, own.body, own.replaces, own.settings, body.Fingerprint, figures)) not in _readings:
            if len(_readings) > _READINGS_KEPT:
                _readings.clear()
            _readings[key] = read_shape(own, Part.getShape(obj), body.Shape)
        found.append(_readings[key])
    return found


def _built(machine: DocumentObject) -> Design:
    return _design(design_type_of(machine), machine.BuiltDesign or "{}")


@lru_cache(maxsize=8)
def _design(design: type[Design], values_text: str) -> Design:
    return with_values(PRESETS.of_format_1(design.machine), json.loads(values_text))
