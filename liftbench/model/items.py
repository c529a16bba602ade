"""The items of a machine that can be overridden, by the names that they have in a check's id."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from liftbench.catalog.angles import Angle
from liftbench.catalog.bearings import bearing_type_names
from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.open_sections import BentPlate, FlatBar
from liftbench.catalog.sections import CircularHollow, RectangularHollow, Section, standard_corner_radius
from liftbench.design.parameters import Parameter
from liftbench.design.values import checked_value
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.penetration import WELD_TYPES, type_of
from liftbench.model.pieces import Member, Plate
from liftbench.model.pin_parts import SHANK
from liftbench.model.welds import Weld

Value = float | str | Section | Material
AND = " + "
"""Between the names of the bodies that make up a part of their own."""
_PROPERTIES = (
    Parameter("section", Kind.SECTION, "", "Any size of its shape."),
    Parameter("thickness", Kind.LENGTH, "", "Of a plate, or of a member's wall.", (0.5, 200)),
    Parameter("throat", Kind.LENGTH, "", "Of the fillet, up to the thinner wall.", (1, 20)),
    Parameter("type", Kind.CHOICE, "", "A bevel lets the weld reach into the wall.", choices=tuple(WELD_TYPES)),
    Parameter("diameter", Kind.LENGTH, "", "Its bores, bushes and lugs follow.", (5, 200)),
    Parameter("bearing", Kind.CHOICE, "", "The type of those on this pin."),
    Parameter("material", Kind.MATERIAL, "", "Of this item alone."),
)


def item_properties() -> dict[str, Parameter]:
    found = {each.key: each for each in _PROPERTIES}
    return found | {"bearing": replace(found["bearing"], choices=bearing_type_names())}


class Item(NamedTuple):
    path: str
    """`part/piece`, `part/weld`, or a pin's name."""
    bodies: tuple[str, ...]
    thing: Member | Plate | Weld | Pin

    @property
    def values(self) -> dict[str, float | str]:
        """Of each property that it has, as a design would hold it."""
        thing = self.thing
        if isinstance(thing, Weld):
            return {"throat": thing.throat, "type": type_of(thing)}
        if isinstance(thing, Pin):
            return {"diameter": thing.diameter, "bearing": thing.bearing_type, "material": thing.material.name}
        size: dict[str, float | str] = (
            {"section": thing.section.name} if isinstance(thing, Member) else {"thickness": thing.thickness}
        )
        return size | {"material": thing.material.name}


class Override(NamedTuple):
    key: str
    """As it is written in a design file's errors."""
    item: Item
    property: str
    value: Value


def items_of(machine: Machine) -> Iterator[Item]:
    """By the name of a part they are in all its copies, and by that of a body in the one."""
    owners = [(part.name, machine.copies(part), part) for part in machine.parts]
    owners += [(body.name, (body.name,), body.part) for body in machine.bodies if body.name != body.part.name]
    for owner, bodies, part in owners:
        things: list[Member | Plate | Weld] = [*part.pieces, *part.welds]
        yield from (Item(f"{owner}/{each.name}", bodies, each) for each in things)
    yield from (Item(pin.name, (), pin) for pin in machine.pins)


def read_override(machine: Machine, name: str, text: str) -> Override:
    key, items = f"overrides.{name}", {each.path: each for each in reversed(list(items_of(machine)))}
    typed, _, asked = "/".join(each.strip() for each in name.split("/")).rpartition("/")
    path = same_name(typed, items) or same_name(typed.removesuffix(f"/{SHANK}"), items)
    # The only one of its kind need not be given its number
    path = path or (same_name(f"{typed} 1", items) if not same_name(f"{typed} 2", items) else None)
    owner, _, thing = typed.partition("/")
    if not path and all(some := [items.get(f"{each}/{thing}") for each in owner.split(AND)]):
        path, items[typed] = typed, Item(typed, tuple(owner.split(AND)), next(filter(None, some)).thing)
    if not typed:
        raise DesignError(f"{key}: write it as part/piece/section, part/weld/throat or pin/diameter.", key)
    if not path:
        raise DesignError(
            f"{key}: the machine has no {quoted(typed)}. {suggestion(typed, items)}Correct it, or remove it.", key
        )
    item = items[path]
    allowed = [*item.values, *["thickness"] * isinstance(item.thing, Member)]
    if not (known := same_name(asked, allowed)):
        raise DesignError(f"{key}: {path} has no {quoted(asked)}. Choose from {', '.join(allowed)}.", key)
    value = checked_value(replace(item_properties()[known], key=key), text)
    if known == "thickness" and isinstance(item.thing, Member):
        known, value = (
            "section",
            checked_value(
                replace(item_properties()["section"], key=key),
                _with_wall(key, item.thing, value, _holds_pin(machine, item)).name,
            ),
        )
    read = {"section": find_section, "material": find_material}.get(known)
    return Override(key, item, known, read(value) if read else value)


def _holds_pin(machine: Machine, item: Item) -> bool:
    return any(
        (seat.body, seat.piece) == (item.bodies[0], item.thing.name) for pin in machine.pins for seat in pin.seats
    )


def _with_wall(key: str, member: Member, wall: float, bush: bool) -> Section:
    """A bush keeps its bore, and anything else its outside."""
    section = member.section
    if isinstance(section, RectangularHollow):
        standard = section.outer_radius == standard_corner_radius(section.wall, section.hot_finished, section.american)
        section = section.with_nominal_wall(wall)
        radius = standard_corner_radius(section.wall, section.hot_finished, section.american)
        return replace(section, outer_radius=radius) if standard else section
    if isinstance(section, CircularHollow):
        return CircularHollow(section.bore + 2 * wall if bush else section.diameter, wall, section.hot_finished)
    if isinstance(section, FlatBar):
        return replace(section, width=wall) if section.depth >= section.width else replace(section, depth=wall)
    if isinstance(section, Angle | BentPlate):
        return replace(section, wall=wall)
    raise DesignError(f"{key}: {section.name} has no one thickness. Give it another section.", key)
