"""Changes one thing of one item of any machine, and lets its neighbours follow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from typing import TypeVar

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Section
from liftbench.design.parameters import Design, parameter
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.limits import LONGEST_FEATURE
from liftbench.model.items import AND, Item, Override, read_override
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.part_edit import PartEdit, with_pin
from liftbench.model.parts import Part
from liftbench.model.penetration import of_type
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.reboring import rebored
from liftbench.model.resizing import resize_member, resize_plate
from liftbench.model.validation import joint_faults, part_faults
from liftbench.model.weldment import LEAST_THROAT
from liftbench.model.welds import Weld

D = TypeVar("D", bound=Design)
Size = Section | float
Sizes = dict[tuple[str, str], Size]
"""By body and piece."""
_ORDER = ("section", "thickness", "diameter", "material", "throat", "type", "bearing")


@dataclass(frozen=True)
class OverriddenDesign(Design):
    overrides: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Overrides", "One thing of one item, named as in a check, such as left centre pin/diameter: 50 mm."
    )
    features: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE,
        "Own features",
        "Your own plates, holes, welds, masses and solids, such as vent: hole; body base; piece rail; face +y; x 500.",
        longest=LONGEST_FEATURE,
    )


def built(design: D, build: Callable[[D], Machine]) -> Machine:
    """With the design's overrides. One that names nothing, or with which the machine cannot be made, is refused."""
    plain = build(design)
    entries = design.overrides if isinstance(design, OverriddenDesign) else ()
    if not entries:
        return plain
    # One that names a single body comes after one for all the copies of its part
    overrides = sorted(
        (read_override(plain, *entry) for entry in entries),
        key=lambda each: (_ORDER.index(each.property), -len(each.item.bodies)),
    )
    _refuse_twins(overrides)
    machine, sizes = _laid_out(design, build, plain, [each for each in overrides if each.property in _ORDER[:2]])
    laid_out, known = machine, set(joint_faults(machine))
    ordered = (*sizes, *(each for each in overrides if each.property not in _ORDER[:2]))
    with suppress(DesignError):
        whole = reduce(_applied, ordered, machine)
        _refuse_new_faults(laid_out, whole, known)
        return with_parts_named(whole, laid_out)
    # One at a time is slow, but tells which is to blame
    for override in ordered:
        try:
            before, machine = machine, _applied(machine, override)
            _refuse_new_faults(before, machine, known)
        except DesignError as error:
            own = next(each.item for each in overrides if each.key == override.key)
            named = override.item.thing.name == own.thing.name and set(override.item.bodies) <= set(own.bodies)
            whose = (
                ""
                if named
                else f"the layout follows it, and the {override.item.thing.name} cannot then keep its size: "
            )
            raise DesignError(f"{override.key}: {whose}{error}", override.key) from error
    return with_parts_named(machine, laid_out)


def _refuse_twins(overrides: list[Override]) -> None:
    seen: dict[tuple[str, str], str] = {}
    for each in overrides:
        if (other := seen.setdefault((each.item.path, each.property), each.key)) != each.key:
            raise DesignError(f"{each.key} and {other} both set the same thing. Keep one.", each.key)


def _laid_out(
    design: D, build: Callable[[D], Machine], machine: Machine, overrides: list[Override]
) -> tuple[Machine, list[Override]]:
    """The machine with room for its largest pieces, and the changes that then give every piece its own size.

    A parameter that sets only overridden pieces is set instead, so that the whole layout follows. One that sets others
    too is set if the piece grows, and those others are made small again in the room that there is.
    """
    wanted, causes = _sizes(machine), dict[tuple[str, str], str]()
    for each in overrides:
        for body in each.item.bodies:
            assert isinstance(each.value, float | Section)
            wanted[body, each.item.thing.name], causes[body, each.item.thing.name] = each.value, each.key
    for each in overrides:
        now, own = _sizes(machine), (each.item.bodies[0], each.item.thing.name)
        for trial, other in _trials(design, build, now[own], wanted[own]) if own in now else ():
            changed = {key: size for key, size in _sizes(other).items() if key in now and size != now[key]}
            alike = [key for key, size in changed.items() if size == wanted[own] and now[key] == now[own]]
            if own in alike and (_grows(now[own], wanted[own]) or all(wanted.get(key) == wanted[own] for key in alike)):
                # What has changed in other ways, such as a plate that is made to fit, has followed
                wanted |= {key: size for key, size in changed.items() if key not in alike and key not in causes}
                design, machine, causes = trial, other, dict.fromkeys(alike, each.key) | causes
                break
    changes, now = [], _sizes(machine)
    for (body, name), key in causes.items():
        if (body, name) in now and now[body, name] != wanted[body, name]:
            item = Item(f"{body}/{name}", (body,), machine.part_of(body).piece(name))
            changes.append(Override(key, item, "size", wanted[body, name]))
    return machine, changes


def _sizes(machine: Machine) -> Sizes:
    return {(body.name, piece.name): _size(piece) for body in machine.bodies for piece in body.part.pieces}


def _size(piece: Piece) -> Size:
    return piece.section if isinstance(piece, Member) else float(piece.thickness)


def _grows(old: Size, new: Size) -> bool:
    if isinstance(old, float) or isinstance(new, float):
        return isinstance(old, float) and isinstance(new, float) and new > old
    return new.depth > old.depth or new.width > old.width


def _trials(design: D, build: Callable[[D], Machine], old: Size, new: Size) -> Iterator[tuple[D, Machine]]:
    """With each parameter that has the old size set to the new one."""
    kind = Kind.LENGTH if isinstance(old, float) else Kind.SECTION
    before, after = (each if isinstance(each, float) else each.name for each in (old, new))
    for each in design.parameters() if old != new else ():
        if each.kind is kind and getattr(design, each.key) == before:
            with suppress(DesignError):
                trial = with_values(design, {each.key: after})
                yield trial, build(trial)


def _applied(machine: Machine, override: Override) -> Machine:
    thing, value = override.item.thing, override.value
    if isinstance(thing, Pin):
        pin = machine.pin(thing.name)
        if isinstance(value, str):
            return with_pin(machine, replace(pin, bearing_type=value))
        changed = replace(pin, material=value) if isinstance(value, Material) else None
        machine = with_pin(machine, changed) if changed else rebored(machine, pin, float(value))  # type: ignore[arg-type]
        machine.pin(pin.name).material.yield_strength(machine.pin(pin.name).diameter)
        return machine
    for body in override.item.bodies:
        edit = PartEdit(machine, body)
        if thing.name not in (edit.welds if isinstance(thing, Weld) else edit.pieces):
            raise DesignError("its item has gone with another override. Remove one of the two.")
        if isinstance(thing, Weld):
            edit.welds[thing.name] = _weld(edit.part, edit.welds[thing.name], value)
        else:
            _change_piece(edit, edit.pieces[thing.name], value)
        machine = edit.finished()
    return machine


def _change_piece(edit: PartEdit, piece: Piece, value: object) -> None:
    if isinstance(value, Material):
        edit.pieces[piece.name] = replace(piece, material=value)
        # A box is as strong as its weakest wall
        weaker = value.yield_strength(piece.thickness) < piece.material.yield_strength(piece.thickness)
        spines = (
            replace(each, material=value) if weaker and piece.name in each.plates else each for each in edit.part.spines
        )
        edit.part = replace(edit.part, spines=tuple(spines))
    elif isinstance(piece, Plate) and isinstance(value, float):
        resize_plate(edit, piece, value)
    else:
        assert isinstance(piece, Member) and isinstance(value, Section)
        resize_member(edit, piece, value)
    edit.pieces[piece.name].material.yield_strength(edit.pieces[piece.name].thickness)


def _weld(part: Part, weld: Weld, value: object) -> Weld:
    if isinstance(value, str):
        if not (typed := of_type(part, weld, value)):
            raise DesignError("it has no edge that can be bevelled, so it must be a fillet.")
        return typed
    assert isinstance(value, float)
    if value > (wall := max(min(part.piece(name).thickness for name in (weld.branch, weld.base)), LEAST_THROAT)):
        raise DesignError(f"a throat above the thinner wall, {wall:g} mm, would burn that and add no strength.")
    return replace(weld, throat=value)


def _refuse_new_faults(before: Machine, after: Machine, known: set[str]) -> None:
    found = [each for each in joint_faults(after) if each not in known]
    for old, new in zip(before.bodies, after.bodies, strict=True):
        if new.part.pieces != old.part.pieces and (faults := list(part_faults(new.part))):
            earlier = {each.rpartition(":")[0] or each for each in part_faults(old.part)}
            found += [each for each in faults if (each.rpartition(":")[0] or each) not in earlier]
    if found:
        raise DesignError(f"the machine cannot be made with it. {found[0]}")


def with_parts_named(machine: Machine, before: Machine) -> Machine:
    """Copies that have come to differ are parts of their own. All but the commonest are named for their bodies."""
    alike: dict[Part, list[str]] = {}
    for body in machine.bodies:
        alike.setdefault(body.part, []).append(body.name)
    names: dict[Part, Part] = {}
    for part, bodies in sorted(alike.items(), key=lambda each: (-len(each[1]), each[0] != before.part_of(each[1][0]))):
        alone = sum(other.name == part.name for other in alike) == 1
        first = all(other.name != part.name for other in names) and (
            len(bodies) > 1 or part == before.part_of(bodies[0])
        )
        names[part] = part if alone or first else replace(part, name=AND.join(bodies))
    return replace(machine, bodies=tuple(replace(body, part=names[body.part]) for body in machine.bodies))
