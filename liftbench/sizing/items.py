"""Pins, welds, members and plates that are sized each for itself, by overrides."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.design.parameters import Design
from liftbench.design.values import checked_value
from liftbench.inputs.kinds import Kind
from liftbench.machines import describe, variables
from liftbench.machines.design_space import Changes, DesignSpace
from liftbench.machines.variables import DesignVariable, outside, sections
from liftbench.model.features.applying import with_entries
from liftbench.model.items import Item, item_properties, items_of, read_override
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member, Plate
from liftbench.model.weldment import LEAST_THROAT
from liftbench.model.welds import Weld
from liftbench.sizing.measures import group_of

_APART = {"diameter": 1.5e-3, "section": 2e-3, "thickness": 2e-3, "throat": 4e-4}
"""The share of the mass or cost that an item must save, to have a size of its own."""


class SizedItem(NamedTuple):
    """An item with its mirror image and its like."""

    variable: DesignVariable
    names: tuple[str, ...]
    """Of their overrides."""
    property: str


@dataclass(frozen=True)
class ItemSpace(DesignSpace[Any]):
    """Some items, and with `inner` the machine's own variables too."""

    items: tuple[SizedItem, ...]
    inner: DesignSpace[Any] | None = None

    def choices(self) -> Iterator[DesignVariable]:
        yield from self.inner.variables.values() if self.inner else ()
        yield from (each.variable for each in self.items)

    def room(self, design: Any) -> Mapping[str, float]:
        return self.inner.room(design) if self.inner else {}

    def followers(self, design: Any) -> Changes:
        return self.inner.followers(design) if self.inner else {}

    def remedies(self) -> Iterable[Changes]:
        return self.inner.remedies() if self.inner else ()

    def value(self, design: Any, key: str) -> Any:
        if not (item := self._by_key.get(key)):
            return getattr(design, key)
        text = dict(design.overrides).get(item.names[0])
        return item.variable.plain if text is None else checked_value(item_properties()[item.property], text)

    def unlocked(self, design: Any, changes: Changes) -> Any:
        overrides = dict(design.overrides)
        for key in (key for key in changes if key in self._by_key):
            item, value = self._by_key[key], changes[key]
            overrides |= dict.fromkeys(item.names, value if isinstance(value, str) else f"{value:g} mm")
            if value == item.variable.plain:
                overrides = {name: text for name, text in overrides.items() if name not in item.names}
        others = {key: value for key, value in changes.items() if key not in self._by_key}
        return super().unlocked(design, {"overrides": tuple(overrides.items()), **others})

    def with_parameters(self, whole: DesignSpace[Any], design: Any) -> ItemSpace:
        """The items that have a size of their own in the design, and all the variables of `whole`."""
        own = (each for each in self.items if self.value(design, each.variable.key) != each.variable.plain)
        items = tuple(each._replace(variable=replace(each.variable, plain=None)) for each in own)
        if isinstance(whole, ItemSpace):
            return replace(whole, start=design, items=(*whole.items, *items))
        return replace(self, start=design, items=items, inner=whole)

    @cached_property
    def _by_key(self) -> dict[str, SizedItem]:
        return {each.variable.key: each for each in self.items}


def with_loose_items(space: DesignSpace[Any], design: Design) -> DesignSpace[Any]:
    """With the items that no parameter sizes: those that are overridden, and in a user's machine its fixed ones."""
    if "overrides" in space.goal.locked:
        return space
    machine, found = _plain(design), []
    for name, text in vars(design)["overrides"]:
        override = read_override(machine, name, text)
        asked = name.rpartition("/")[2]
        if asked == override.property and (variable := _variable(machine, override.item, name, any_outline=True)):
            found += [SizedItem(replace(variable, reaches=""), (name,), asked)] * (asked == _size_of(override.item)[0])
    if design.source:
        typed = {getattr(design, each.key) for each in design.parameters() if each.kind in (Kind.SECTION, Kind.LENGTH)}
        found += [each for each in _items(machine, design) if each.variable.plain not in typed]
    return ItemSpace(design, space.goal, space.preset, tuple(found), space) if found else space


def shared_items(space: DesignSpace[Any], design: Design) -> ItemSpace | None:
    """The items that have their size from a free parameter, which the neediest of them has set."""
    if "overrides" in space.goal.locked:
        return None
    stocks = {"diameter": "bar", "section": "section", "thickness": "plate", "throat": "throat"}
    free = {(each.stock, space.value(design, key)) for key, each in space.variables.items() if each.role == "size"}
    locked = [key for key in space.goal.locked if "throat" in key]
    items = _items(_plain(design), design)
    sharing = defaultdict(list)
    for each in items:
        sharing[stocks[each.property], each.variable.plain].append(each)
    found = [each for size, some in sharing.items() for each in some if size in free and len(some) > 1]
    # A throat may have been cut back to its wall, so it need not have its parameter's value
    found = [each for each in found if each.property != "throat"]
    found += [each for each in items if each.property == "throat" and not locked]
    smaller = [each for each in found if each.variable.values[0] != each.variable.plain]
    return ItemSpace(design, space.goal, space.preset, tuple(smaller)) if smaller else None


def _plain(design: Design) -> Machine:
    """Overrides come before the designer's features, which are left as they are."""
    return describe(with_entries(design, ())).machine


def _items(machine: Machine, design: Design) -> list[SizedItem]:
    """Of each part, but for those that are overridden already."""
    parts, alike = {part.name for part in machine.parts}, defaultdict[object, list[Item]](list)
    taken = {read_override(machine, *each).item.thing.name for each in vars(design)["overrides"]}
    for item in items_of(machine):
        owner, _, name = item.path.partition("/")
        if not item.bodies or owner in parts:
            alike[group_of(owner, name), _size_of(item)].append(item)
    found = []
    for some in (some for some in alike.values() if not any(each.thing.name in taken for each in some)):
        size, value = _size_of(some[0])
        names = tuple(dict.fromkeys(f"{each.path}/{size}" for each in some))
        if variable := _variable(machine, some[0], names[0]):
            quantity = sum(len(each.bodies) * each.thing.length for each in some if isinstance(each.thing, Weld))
            variable = replace(variable.including(value), plain=value, apart=_APART[size], quantity=quantity)
            found.append(SizedItem(variable, names, size))
    return found


def _size_of(item: Item) -> tuple[str, Any]:
    return next(iter(item.values.items()))


def _variable(machine: Machine, item: Item, name: str, *, any_outline: bool = False) -> DesignVariable | None:
    key, thing = f"overrides.{name}", item.thing
    if isinstance(thing, Pin):
        return variables.bars(key, 12, 200)
    if isinstance(thing, Plate):
        return variables.plates(key, 3, 60)
    part = machine.part_of(item.bodies[0])
    if isinstance(thing, Weld):
        wall = max(min(part.piece(each).thickness for each in (thing.branch, thing.base)), LEAST_THROAT)
        return replace(variables.throats(key, LEAST_THROAT, wall), reaches=f"/{group_of(part.name, thing.name)}/")
    assert isinstance(thing, Member)
    if not isinstance(thing.section, RectangularHollow | CircularHollow) or thing.length < 2 * thing.section.depth:
        return None
    own = thing.section.name
    stock = sections(key, own, type(thing.section), turned=True)
    return replace(stock, values=tuple(each for each in stock.values if any_outline or outside(each) == outside(own)))
