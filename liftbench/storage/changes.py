"""Where a document's geometry is not what the machine's parameters give, which is all that is analysed.

An open document and a saved one are both read into a `ModelTree`, so that the window and the command line agree.
Imports no FreeCAD.
"""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.errors import DesignError
from liftbench.storage.brep import same_figures
from liftbench.study.results import Result

ASPECT = "changed geometry"
_IDENTITY = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0)
# They have a shape, but no material
_REFERENCES = (
    "Sketcher::",
    "Part::Part2DObject",
    "Part::Section",
    *(f"PartDesign::{kind}" for kind in ("Point", "Line", "Plane", "Coordinate", "ShapeBinder", "SubShapeBinder")),
)


@dataclass(frozen=True)
class TreeObject:
    """An object of the document. Others are named by their internal names."""

    label: str
    type_id: str
    shaped: bool = False
    """Whether it holds a shape or a mesh."""
    members: tuple[str, ...] = ()
    """Of a group."""
    links: tuple[str, ...] = ()
    """What its properties link to, members included."""
    reads: tuple[str, ...] = ()
    """All that it depends on, through expressions too."""
    placement: tuple[float, ...] = _IDENTITY
    """Position and quaternion."""


class Solid(NamedTuple):
    body: str
    part: str
    figures: list[float] | None
    """As `shape_figures` gives them. None if the shape is saved in a form that cannot be read."""


@dataclass(frozen=True)
class ModelTree:
    machine: str
    nodes: Mapping[str, TreeObject]
    solids: Mapping[str, Solid] = field(default_factory=dict)
    """The machine's own."""
    built: str = ""
    """JSON: the part and the figures of each body, as LiftBench made it."""
    posed: str = ""
    """JSON: the placement that LiftBench gave each body."""


class Change(NamedTuple):
    name: str
    """Of the object."""
    label: str
    text: str
    bodies: tuple[tuple[str, str], ...]
    """Each with its part. There are none for an addition to the machine as a whole."""


def is_link(property_type: str) -> bool:
    """A hidden link is no dependency, and may point back at what is built on its owner."""
    return "Link" in property_type and "Hidden" not in property_type


def find_changes(tree: ModelTree) -> tuple[Change, ...]:
    return (*_altered_solids(tree), *_additions(tree))


def with_changes(result: Result, changes: Sequence[Change]) -> Result:
    """No check of a changed part passes. A failure stands until an analysis shows otherwise."""
    if not changes:
        return result
    reasons = {part: _reason(change) for change in changes for _, part in change.bodies}
    # What belongs to no part may weigh on any
    for_all = next((_reason(change) for change in changes if not change.bodies), "")

    def judged(check: Check) -> Check:
        reason = reasons.get(check.subject.part, for_all)
        return not_checked(check.subject, reason, check.place) if reason and check.status == "pass" else check

    own = {
        check.id: check
        for change in changes
        for body, part in change.bodies or (("", result.machine),)
        for check in [not_checked(Subject("stress", "frame", part, change.label, ASPECT), _reason(change), Place(body))]
    }
    return replace(result, checks=(*own.values(), *(judged(check) for check in result.checks if check.id not in own)))


def left_out(changes: Sequence[Change], what: str) -> list[str]:
    """A note for something that is made from the parameters alone."""
    texts = " ".join(change.text for change in changes)
    return [f"{what} is made from the parameters alone, and lacks your changes. {texts}"] * bool(changes)


def refuse_changes(changes: Sequence[Change]) -> None:
    """For a search whose answer would be taken to hold for the model as it is."""
    if changes:
        raise DesignError(
            f"{_reason(changes[0])} Take the change out, or write the parameters to a design file and use that."
        )


def _reason(change: Change) -> str:
    return f"{change.text} LiftBench analyses only the geometry that the parameters give."


def _altered_solids(tree: ModelTree) -> Iterator[Change]:
    built, posed = json.loads(tree.built or "{}"), json.loads(tree.posed or "{}")
    frames = [name for name, node in tree.nodes.items() if node.members and not _same_place(node.placement, _IDENTITY)]
    moved = [set(tree.nodes[name].members) for name in frames if name != tree.machine]
    for name, (body, part, figures) in tree.solids.items():
        node, text = tree.nodes[name], ""
        if body in built and figures is None:
            text = f"The shape of '{node.label}' is saved in binary form, and may have been changed."
        elif body in built and not same_figures(figures or [], built[body][1]):
            text = f"The shape of '{node.label}' has been changed."
        elif not _same_place(node.placement, posed.get(body, node.placement)) or any(
            (name in members) != (tree.machine in members) for members in moved
        ):
            text = f"'{node.label}' has been moved out of its place."
        if text:
            yield Change(name, node.label, text, ((body, part),))
    for body in sorted(built.keys() - {solid.body for solid in tree.solids.values()}):
        yield Change("", body, f"The {body} has been deleted.", ((body, built[body][0]),))


def _additions(tree: ModelTree) -> Iterator[Change]:
    """What is in the machine's group or is built on its solids. Anything else is its surroundings."""
    nodes = tree.nodes

    def sources(name: str) -> Iterable[str]:
        # To take a size from a parameter is not to build on the machine
        return (*nodes[name].links, *(each for each in nodes[name].reads if each in tree.solids))

    def is_material(name: str) -> bool:
        return nodes[name].shaped and name not in tree.solids and not nodes[name].type_id.startswith(_REFERENCES)

    within = _reached(tree, tree.machine, lambda name: nodes[name].members)
    added: dict[str, set[str]] = {}
    for name, node in nodes.items():
        if is_material(name) or (name in within and node.type_id.startswith("App::Link")):
            built_on = _reached(tree, name, sources)
            only_gathers = node.type_id == "Part::Compound" and not any(map(is_material, built_on))
            if not only_gathers and (name in within or built_on & tree.solids.keys()):
                added[name] = built_on
    for name, built_on in added.items():
        # Only the last of a chain of features is named. FreeCAD saves even features that depend on each other
        if not any(name in theirs and other not in built_on for other, theirs in added.items()):
            label, bases = nodes[name].label, [each for each in tree.solids if each in built_on]
            on = f"'{nodes[bases[0]].label}'" + f" and {len(bases) - 1} more" * (len(bases) > 1) if bases else ""
            text = f"'{label}' is built on {on}." if bases else f"'{label}' has been added to the machine."
            yield Change(name, label, text, tuple(tree.solids[each][:2] for each in bases))


def _reached(tree: ModelTree, start: str, onward: Callable[[str], Iterable[str]]) -> set[str]:
    found, waiting = {start}, [start]
    while waiting:
        new = {name for name in onward(waiting.pop()) if name in tree.nodes} - found
        found |= new
        waiting += new
    return found - {start}


def _same_place(first: Sequence[float], second: Sequence[float]) -> bool:
    # A quaternion and its negative are the same turn
    return min(math.dist(first, each) for each in (second, (*second[:3], *(-q for q in second[3:])))) < 1e-5
