"""Takes into a design the shapes that FreeCAD's own tools have built on its bodies. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.model.as_built import as_built
from liftbench.model.changes import Change, OwnShape
from liftbench.model.features.applying import Entries, entries_of, with_entries
from liftbench.model.machine import Machine
from liftbench.storage.changes import ModelTree, built_on_one, find_changes
from liftbench.storage.feature_objects import tidy_name


class Adopted(NamedTuple):
    name: str
    """Of the object."""
    body: str
    entries: Entries


class Adoption(NamedTuple):
    taken: tuple[Adopted, ...] = ()
    changes: tuple[Change, ...] = ()
    """What is left, and is not analysed."""

    def into(self, design: Design) -> Design:
        added = [entry for each in self.taken for entry in each.entries]
        return with_entries(design, (*entries_of(design), *added)) if added else design


def adoption(
    tree: ModelTree, drawn: Callable[[], Machine], read: Callable[[Sequence[OwnShape]], Sequence[Entries | str]]
) -> Adoption:
    """`drawn` gives the machine that the document's solids show, and `read` the features of some shapes."""
    changes = {(each.name, each.label): each for each in find_changes(tree)}
    altered = {body for each in changes.values() if each.name in tree.solids for body, _ in each.bodies}
    found = [own for each in changes.values() if (own := built_on_one(tree, each)) and own.body not in altered]
    try:
        parts = {each.name: each.part for each in as_built(drawn()).bodies} if found else {}
    except DesignError:
        parts = {}
    names, wanted = {each.title for each in tree.features}, []
    for own in (each for each in found if each.body in parts):
        label = tidy_name(own.label)
        label = (
            f"{label} ({own.name})" if any(each == label or each.startswith(f"{label} ") for each in names) else label
        )
        names.add(label)
        wanted.append(own._replace(label=label, pieces=parts[own.body].pieces))
    taken = []
    for own, reading in zip(wanted, read(wanted) if wanted else (), strict=True):
        change = changes.pop(key := (own.name, tree.nodes[own.name].label))
        if isinstance(reading, str):
            changes[key] = change._replace(text=f"'{change.label}' is left out: {reading}")
        else:
            taken.append(Adopted(own.name, own.body, reading))
    return Adoption(tuple(taken), tuple(changes.values()))
