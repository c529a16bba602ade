"""Where a document's geometry is not what the machine's parameters and features give.

An open document and a saved one are both read into a `ModelTree`, so that the window and the command line agree.
Imports no FreeCAD.
"""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from scipy.spatial.transform import Rotation

from liftbench.errors import DesignError
from liftbench.model.changes import Change, OwnShape
from liftbench.model.placement import Placement, point
from liftbench.storage.brep import same_figures
from liftbench.storage.feature_objects import FeatureObject

INPUTS = ("Base", "BaseFeature", "Faces", "Links", "LinkedObject", "Objects", "Shapes", "Source")
"""The properties by which FreeCAD's tools name the shape whose place they take."""
_COPIES = ("Part::Mirroring", "App::Link", "Mesh::", "App::FeaturePython")
"""They stand elsewhere, or have no solid to read."""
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
    inputs: tuple[str, ...] = ()
    """Those of its links whose place it takes."""
    source: str = ""
    """Of a feature: its sketch or its solid."""
    settled: bool = True
    """It has no error, and awaits no recompute."""
    settings: tuple[tuple[str, Any], ...] = ()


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
    features: tuple[FeatureObject, ...] = ()
    figures: Mapping[str, list[float]] = field(default_factory=dict)
    """Of the features' sources."""


def is_link(property_type: str) -> bool:
    """A hidden link is no dependency, and may point back at what is built on its owner."""
    return "Link" in property_type and "Hidden" not in property_type


def find_changes(tree: ModelTree) -> tuple[Change, ...]:
    return (*_altered_solids(tree), *_unread_features(tree), *_additions(tree))


def built_on_one(tree: ModelTree, change: Change) -> OwnShape | None:
    """If it is a shape that belongs to a single body."""
    node = tree.nodes.get(change.name)
    if not node or change.name in tree.solids or len(change.bodies) != 1 or node.type_id.startswith(_COPIES):
        return None
    chain = {change.name, *_reached(tree, change.name, lambda name: tree.nodes[name].reads)} - tree.solids.keys()
    if not all(tree.nodes[name].settled for name in chain if name != tree.machine and tree.nodes[name].shaped):
        return None
    solid = next(name for name, each in tree.solids.items() if each.body == change.bodies[0][0])
    replaces = solid in _reached(tree, change.name, lambda name: (*tree.nodes[name].inputs, *tree.nodes[name].members))
    placement = _in_document(tree, solid).inverse @ _in_document(tree, change.name)
    return OwnShape(change.name, node.label, solid, change.bodies[0][0], placement, replaces, node.settings)


def left_out(changes: Sequence[Change], what: str) -> list[str]:
    """A note for something that is made from the design alone."""
    texts = " ".join(change.text for change in changes)
    return [f"{what} lacks those of your changes that are not analysed. {texts}"] * bool(changes)


def refuse_changes(changes: Sequence[Change]) -> None:
    """For a search whose answer would be taken to hold for the model as it is."""
    if changes:
        raise DesignError(f"{changes[0].text} Correct that, take it out, or write the design to a file and use that.")


def _in_document(tree: ModelTree, name: str) -> Placement:
    """Through the Std Parts that hold it."""
    (x, y, z, *turn), holders = tree.nodes[name].placement, ("App::Part", "Assembly::")
    rows = Rotation.from_quat(turn).as_matrix().T
    own = Placement((x, y, z), (point(rows[0]), point(rows[1]), point(rows[2])))
    holder = next(
        (key for key, each in tree.nodes.items() if each.type_id.startswith(holders) and name in each.members), None
    )
    return _in_document(tree, holder) @ own if holder else own


def _unread_features(tree: ModelTree) -> Iterator[Change]:
    """A FreeCAD without LiftBench lets a sketch change, and its feature stay as it was."""
    parts = {solid.body: solid.part for solid in tree.solids.values()}
    for feature in tree.features:
        source, body, fault = tree.nodes[feature.name].source, dict(feature.values).get("body", ""), feature.fault
        if source in tree.nodes and feature.seen and not fault:
            (figures, placement), node = json.loads(feature.seen), tree.nodes[source]
            if not (
                same_figures(figures, tree.figures.get(source, figures)) and _same_place(placement, node.placement)
            ):
                fault = (
                    f"'{node.label}' has changed since it was read. Recompute the machine, with LiftBench installed."
                )
        if fault:
            bodies = ((body, parts[body]),) if body in parts else ()
            yield Change(feature.name, feature.title, f"'{feature.title}' is left out: {fault}", bodies)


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
    drawn_in = {
        own
        for each in tree.features
        if (name := nodes[each.name].source) in nodes
        for own in (name, *_reached(tree, name, sources))
    }
    added: dict[str, set[str]] = {}
    for name, node in nodes.items():
        if name not in drawn_in and (is_material(name) or (name in within and node.type_id.startswith("App::Link"))):
            built_on = _reached(tree, name, sources)
            only_gathers = node.type_id == "Part::Compound" and not any(map(is_material, built_on))
            if not only_gathers and (name in within or built_on & tree.solids.keys()):
                added[name] = built_on
    for name, built_on in added.items():
        # Only the last of a chain of features is named. FreeCAD saves even features that depend on each other
        if not any(name in theirs and other not in built_on for other, theirs in added.items()):
            label, bases = nodes[name].label, [each for each in tree.solids if each in built_on]
            on = f"'{nodes[bases[0]].label}'" + f" and {len(bases) - 1} more" * (len(bases) > 1) if bases else ""
            text = f"'{label}' is built on {on}, and is not analysed."
            text = text if bases else f"'{label}' is in the machine, but on none of its bodies. Use Attach solid."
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
