"""The fits, finishes and conditions that the checks take each part to have, for its drawing to ask for."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from liftbench.catalog.bearings import HOUSING, find_bearing_type
from liftbench.catalog.circlips import circlip_for
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow
from liftbench.model.bearings import SHOULDER_RADIUS
from liftbench.model.hardware import BoughtItem
from liftbench.model.joints import Pin, Roller
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.model.pin_parts import CIRCLIP, FLAG_THROAT, GREASE_OUTLET, GREASE_WAY, bearings_on

BORING_ALLOWANCE = 3.0
"""On the diameter of a bore that is finished after welding."""
_HOLDING = "H8"
"""Of a bore in which a pin does not turn."""


class PinBore(NamedTuple):
    """The bores of a part that lie on one pin, and so are machined in one setting."""

    pin: str
    pieces: tuple[str, ...]
    diameter: float
    lined: bool

    @property
    def size(self) -> str:
        return f"Ø{self.diameter:g} {HOUSING if self.lined else _HOLDING}"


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
            bores.append(PinBore(pin.name, tuple(dict.fromkeys(each.piece for each in own)), pin.bore(own[0]), lined))
    return Machining(bores=tuple(bores), notes=tuple(_weldment_notes(machine, part)))


def of_turned(machine: Machine, item: BoughtItem) -> Machining:
    if item.kind == "roller":
        return _of_roller(machine, next(each for each in machine.rollers if each.name == item.joint))
    return _of_pin(machine, machine.pin(item.joint), item)


def _of_pin(machine: Machine, pin: Pin, item: BoughtItem) -> Machining:
    notes = [_condition(pin.material, pin.diameter)]
    if not pin.bearing_type:
        return Machining(notes=(*notes, *_retaining_notes(machine, pin, item)))
    kind = find_bearing_type(pin.bearing_type)
    journals = {each.journal for each in machine.rollers if each.pin.name == pin.name} - {pin.diameter}
    roughness = min([kind.roughness, *(each.bearing.type.roughness for each in pin.seats if each.bearing)])
    notes.append(f"Ra {roughness:g} on {kind.shaft}" + f"; shoulder R{SHOULDER_RADIUS:g}" * bool(journals))
    notes += _retaining_notes(machine, pin, item)
    return Machining(tuple((each, kind.shaft) for each in (pin.diameter, *sorted(journals))), notes=tuple(notes))


def _retaining_notes(machine: Machine, pin: Pin, item: BoughtItem) -> Iterator[str]:
    if any(each.name == CIRCLIP for each in item.loose):
        clip = circlip_for(pin.diameter)
        yield f"groove Ø{clip.groove:g} h12, {clip.width:g} H13 wide, with sharp edges"
    if screws := pin.end_screws:
        size = f"{len(screws.places)} x M{screws.bolt.diameter:g}, {screws.engaged + 2:g} deep"
        yield f"flag screwed on: {size}, spotted through it"
    elif pin.flag_end:
        yield f"flag flush, bevel weld a{FLAG_THROAT:g} all round, ground flat"
        yield from ["preheat to 250 °C"] * (pin.material.is_steel and pin.material.weld_correlation is None)
    elif pin.keeper:
        screw = pin.keeper.bolt
        yield f"hole Ø{screw.hole:g}, {screw.diameter / 2:g} deep, for a grub screw"
    if any(bearing.type.greased for bearing, _ in bearings_on(machine, pin)):
        yield f"grease way Ø{GREASE_WAY:g}, tapped M8x1; outlets Ø{GREASE_OUTLET:g}, deburred"


def _of_roller(machine: Machine, roller: Roller) -> Machining:
    steel, track = roller.pin.material, machine.part_of(roller.track_body).member(roller.track).section
    size = min(roller.diameter, steel.thickest)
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
    for tube in dict.fromkeys(
        each.faces[0].piece for each in machine.stops if each.prop and each.faces[0].body in copies
    ):
        yield f"Thread the props on the {tube} before it is welded in. They must stay free to turn."
    boltings = [each for each in machine.boltings if each.body in copies]
    if any(not each.through and each.holds not in (pin.name for pin in machine.pins) for each in boltings):
        yield "Machine each bolted face flat after welding, and leave it bare."
    tracks = (part.member(each.track) for each in machine.rollers if each.track_body in copies and not each.block)
    for hardness in dict.fromkeys(each.material.hardness(each.thickness) for each in tracks):
        yield f"The tracks must be {hardness:.0f} HB or harder. Leave their running faces bare."
    if any(each.block and each.track_body in copies for each in machine.rollers):
        yield "Leave the tracks' sliding faces bare, and free of spatter."
    for each in {each.latch: each for each in machine.rollers if each.latch and each.track_body in copies}.values():
        yield f"Drill the tracks' webs Ø{each.latch + 1:g} for the latches, at each end of their travel, on assembly."
