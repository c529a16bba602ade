"""The fits, finishes and conditions that the checks take each part to have, for its drawing to ask for."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from liftbench.catalog.bearings import HOUSING, find_bearing_type
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow
from liftbench.model.bearings import SHOULDER_RADIUS
from liftbench.model.hardware import BoughtItem
from liftbench.model.joints import Pin, Roller
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Member

_HOLDING = "H8"
"""Of a bore in which a pin does not turn."""


class PinBore(NamedTuple):
    """The bores of a part that lie on one pin, and so are machined in one setting."""

    pin: str
    pieces: tuple[str, ...]
    size: str
    lined: bool


class Machining(NamedTuple):
    fits: tuple[tuple[float, str], ...] = ()
    """Diameters, each with its tolerance class."""
    bores: tuple[PinBore, ...] = ()
    notes: tuple[str, ...] = ()


NO_MACHINING = Machining()


def of_weldment(machine: Machine, part: Part) -> Machining:
    bores, body = [], machine.copies(part)[0]
    for pin in machine.pins:
        seats = [each for each in pin.seats if each.body == body]
        for lined in dict.fromkeys(bool(each.bearing) for each in seats):
            own = [each for each in seats if bool(each.bearing) == lined]
            size = f"Ø{pin.bore(own[0]):g} {HOUSING if lined else _HOLDING}"
            bores.append(PinBore(pin.name, tuple(dict.fromkeys(each.piece for each in own)), size, lined))
    return Machining(bores=tuple(bores), notes=tuple(_weldment_notes(machine, part)))


def of_turned(machine: Machine, item: BoughtItem) -> Machining:
    if item.kind == "roller":
        return _of_roller(machine, next(each for each in machine.rollers if each.name == item.joint))
    return _of_pin(machine, machine.pin(item.joint))


def _of_pin(machine: Machine, pin: Pin) -> Machining:
    notes = [_condition(pin.material, pin.diameter)]
    if not pin.bearing_type:
        return Machining(notes=tuple(notes))
    kind = find_bearing_type(pin.bearing_type)
    journals = {each.journal for each in machine.rollers if each.pin.name == pin.name} - {pin.diameter}
    roughness = min([kind.roughness, *(each.bearing.type.roughness for each in pin.seats if each.bearing)])
    notes.append(f"Ra {roughness:g} on {kind.shaft}" + f"; shoulder R{SHOULDER_RADIUS:g}" * bool(journals))
    return Machining(tuple((each, kind.shaft) for each in (pin.diameter, *sorted(journals))), notes=tuple(notes))


def _of_roller(machine: Machine, roller: Roller) -> Machining:
    steel, track = roller.pin.material, machine.part_of(roller.track_body).member(roller.track).section
    size = min(roller.diameter, steel.strengths[-1][0])
    notes = [_condition(steel, size), f"tread {steel.hardness(size):.0f} HB or harder"]
    notes += [f"turn the tread to the slope of {track.name}"] * (isinstance(track, Channel) and track.tapered)
    return Machining(((roller.bearing.outside, HOUSING),) if roller.bearing else (), notes=tuple(notes))


def _condition(metal: Material, size: float) -> str:
    treated = "quenched and tempered, " * (metal.is_steel and metal.weld_correlation is None)
    return f"{treated}Re ≥ {metal.yield_strength(size):g}, Rm ≥ {metal.ultimate_strength(size):g} MPa"


def _weldment_notes(machine: Machine, part: Part) -> Iterator[str]:
    steel = all(each.material.is_steel for each in part.pieces)
    if part.welds:
        yield f"Welds to ISO {5817 if steel else 10042}, quality level B."
    if any(weld.full_penetration for weld in part.welds):
        yield "Inspect the root of every weld marked full."
    sections = [each.section for each in part.pieces if isinstance(each, Member) and each.beam]
    if steel and any(
        isinstance(each, RectangularHollow | CircularHollow) and not each.name.startswith("HSS") for each in sections
    ):
        yield "Tubes are to EN 10219; those marked hot are to EN 10210."
    copies = machine.copies(part)
    tracks = (part.member(each.track) for each in machine.rollers if each.track_body in copies)
    for hardness in dict.fromkeys(each.material.hardness(each.thickness) for each in tracks):
        yield f"The tracks must be {hardness:.0f} HB or harder. Leave their running faces bare."
