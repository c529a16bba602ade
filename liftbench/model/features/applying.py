"""Puts a design's features onto its machine. One that cannot be put there is left out, and said to be."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.model.changes import FEATURES, Applied, Change
from liftbench.model.features import adding, kinds
from liftbench.model.features.attaching import Attached, attached
from liftbench.model.features.cutting import floor_gaps, with_cut
from liftbench.model.features.kinds import ALL_COPIES, OwnFeature, read_feature
from liftbench.model.machine import Machine
from liftbench.model.overrides import with_parts_named
from liftbench.model.placement import Placement

D = TypeVar("D", bound=Design)
Entries = tuple[tuple[str, str], ...]
_WAYS: Mapping[type[OwnFeature], Callable[[Machine, str, str, Any], Machine]] = {
    kinds.Gusset: adding.with_gusset,
    kinds.AddedDoubler: adding.with_doubler,
    kinds.DrawnPlate: adding.with_drawn_plate,
    kinds.AddedWeld: adding.with_weld,
    kinds.RoundHole: with_cut,
    kinds.DrawnOpening: with_cut,
    kinds.Mass: adding.with_mass,
}
_ORDER = (kinds.Added, kinds.AddedWeld, kinds.Removal, kinds.Mass)
"""A hole goes through the doubler over it, whichever of the two came first."""


def entries_of(design: Design) -> Entries:
    return tuple(getattr(design, FEATURES, ()))


def with_entries(design: D, entries: Sequence[tuple[str, str]]) -> D:
    return replace(design, **{FEATURES: tuple(entries)})


def likeness(name: str, text: str) -> OwnFeature:
    """The same for two entries that give the same feature."""
    feature = read_feature(name, text)
    return replace(feature, shapes="") if isinstance(feature, kinds.OwnSolids) and feature.figures else feature


def with_features(machine: Machine, entries: Entries) -> Machine:
    features = [(name, read_feature(name, text)) for name, text in entries]
    plain, anchors, doubts = machine, [], list[tuple[str, str, tuple[str, ...], bool]]()
    proposals: list[tuple[str, str, float]] = []
    for name, feature in sorted(features, key=lambda each: [isinstance(each[1], kind) for kind in _ORDER].index(True)):
        bodies: tuple[str, ...] = ()
        try:
            bodies = bodies_of(plain, feature)
            stands = feature.piece and not isinstance(feature, kinds.AddedWeld)
            anchors.append(
                (name, bodies[0], adding.stand_of(machine, bodies[0], feature)[1].axes if stands else Placement())
            )
            changed, welds, notes = _applied(machine, bodies, name, feature)
        except DesignError as error:
            # A mass that is missing weighs on every part
            doubts.append(
                (
                    name,
                    f"is left out: {str(error).replace(f'the {name} ', 'it ', 1)}",
                    bodies * (not isinstance(feature, kinds.Mass)),
                    False,
                )
            )
        else:
            machine = changed
            proposals += [(name, each.name, each.length) for each in welds]
            doubts += [(name, f"is not settled: {each}", bodies, True) for each in notes]
    if not features:
        return machine
    machine = with_parts_named(machine, plain)
    changes = (
        Change("", name, f"'{name}' {text}", tuple((each, machine.part_of(each).name) for each in bodies), analysed)
        for name, text, bodies, analysed in doubts
    )
    return replace(machine, features=Applied(tuple(anchors), tuple(changes), tuple(proposals)))


def bodies_of(machine: Machine, feature: OwnFeature) -> tuple[str, ...]:
    """Its own comes first. The name of a part stands for all its copies."""
    bodies, parts = [each.name for each in machine.bodies], {each.name: each for each in machine.parts}
    if body := same_name(feature.body, bodies):
        return tuple(dict.fromkeys((body, *machine.copies(machine.part_of(body)) * (feature.copies == ALL_COPIES))))
    if part := same_name(feature.body, parts):
        return machine.copies(parts[part])
    raise DesignError(
        f"the machine has no welded body {quoted(feature.body)}. {suggestion(feature.body, bodies)}".strip()
    )


def _applied(machine: Machine, bodies: Sequence[str], name: str, feature: OwnFeature) -> Attached:
    found = Attached(machine, (), ())
    for body in bodies:
        if isinstance(feature, kinds.OwnSolids):
            found = attached(found.machine, body, name, feature)
        else:
            doubts = floor_gaps(machine, body, feature) if isinstance(feature, kinds.Removal) else ()
            found = Attached(_WAYS[type(feature)](found.machine, body, name, feature), (), doubts)
    return found
