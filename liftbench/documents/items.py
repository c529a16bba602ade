"""Gathers a machine's solids into numbered items. The balloons and the bill of materials share these numbers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal, TypeVar

import numpy as np

from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar
from liftbench.catalog.store import next_stock_size
from liftbench.documents.machining import NO_MACHINING, Machining, of_turned, of_weldment
from liftbench.model.as_built import as_built
from liftbench.model.extents import corners, fine_polygon, millimetres
from liftbench.model.hardware import BoughtItem, cylinder_lengths
from liftbench.model.machine import Machine, once_per_machine
from liftbench.model.outline import Outline, as_circle, edge_points
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import CutOut, Freeform, Hole, Member, Opening, Piece, Plate
from liftbench.model.pin_parts import LoosePart
from liftbench.units import Array, listed

T = TypeVar("T")
Make = Literal["weldment", "turned", "bought"]
_LOOSE_ASSEMBLY = {"turned": "Pins and rollers", "bought": "Bought parts"}


@dataclass(frozen=True)
class Cut:
    """Pieces of one weldment that are cut alike."""

    number: int
    name: str
    pieces: tuple[Piece, ...]


@dataclass(frozen=True)
class ListedItem:
    """An item of the general arrangement."""

    name: str
    make: Make
    copies: tuple[tuple[Body, ...], ...]
    """The bodies of each copy; a cylinder has two."""
    stock: str = ""
    price_names: tuple[str, ...] = ()
    """What a price list may call a bought item, from the most exact."""
    number: int = 0
    assembly: str = ""
    cuts: tuple[Cut, ...] = ()
    machining: Machining = NO_MACHINING
    concealed: bool = False
    """It is too small for the general arrangement, or lies inside another."""

    @property
    def part(self) -> Part:
        return self.copies[0][0].part

    @property
    def bodies(self) -> tuple[Body, ...]:
        return tuple(body for copy in self.copies for body in copy)

    @property
    def mass(self) -> float:
        """Of one copy."""
        return sum(body.part.mass for body in self.bodies) / len(self.copies)

    @property
    def materials(self) -> str:
        return ", ".join(dict.fromkeys(piece.material.name for piece in self.part.pieces))


@once_per_machine
def list_items(machine: Machine) -> tuple[ListedItem, ...]:
    """Weldments come first. The pieces of item 3 are 301, 302 and so on."""
    built = as_built(machine)
    welded = grouped(built.bodies, lambda body: body.part.name)
    entries = [
        ListedItem(
            bodies[0].part.name,
            "weldment",
            tuple((body,) for body in bodies),
            machining=of_weldment(machine, bodies[0].part),
        )
        for bodies in welded
    ]
    made = {each.name for each in machine.fittings if each.made}
    for alike_items in grouped((each for each in built.items if each.name in made), lambda each: each.part.name):
        entries.append(ListedItem(alike_items[0].part.name, "weldment", tuple((each,) for each in alike_items)))
    items = [each for each in built.items if each.name not in made]
    halves = [item for item in items if item.kind in ("barrel", "rod")]
    singles = [_cylinder(machine, both) for both in grouped(halves, lambda item: item.joint)]
    singles += [_whole(machine, item) for item in items if item.kind not in ("barrel", "rod", "fixings")]
    singles += sorted((_loose(item, each) for item in items for each in item.loose), key=lambda each: each.name)
    for alike in grouped(sorted(singles, key=lambda each: each.make != "turned"), _likeness):
        name = common_name([each.name for each in alike])
        entries.append(replace(alike[0], name=name, copies=tuple(each.copies[0] for each in alike)))

    step = 10 ** len(str(max(99, len(entries), *(len(part.pieces) for part in machine.parts))))
    titles = {name: title for title, names in machine.assemblies for name in names}
    numbered = []
    for number, entry in enumerate(entries, start=1):
        within = dict.fromkeys(titles[body.name] for body in entry.bodies if body.name in titles)
        assembly = ", ".join(within) or _LOOSE_ASSEMBLY.get(entry.make, entry.name)
        alike_pieces = grouped(entry.part.pieces, cut_likeness) if entry.make == "weldment" else []
        cuts = (
            Cut(number * step + index, common_name([piece.name for piece in pieces]), tuple(pieces))
            for index, pieces in enumerate(alike_pieces, start=1)
        )
        numbered.append(replace(entry, number=number, assembly=assembly, cuts=tuple(cuts)))
    return tuple(numbered)


def first_free_number(entries: Sequence[ListedItem]) -> int:
    """Where the numbers of items without a solid begin: at the hundred after the last weldment's."""
    last = max(cut.number for entry in entries for cut in entry.cuts)
    return (last // 100 + 1) * 100 + 1


def grouped(things: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups: dict[Hashable, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return list(groups.values())


def common_name(names: Sequence[str]) -> str:
    """The words that all the names share: `left rail` and `right rail` are `rail`. Letters are kept: `pin A, B`."""
    shared = [word for word in names[0].split() if all(word in name.split() for name in names)]
    if len(set(names)) > 1:
        shared = [word for word in shared if not word.isdigit()]
    rest = dict.fromkeys(word for name in names for word in name.split() if word not in shared)
    if shared and rest and all(len(word) == 1 and word.isupper() for word in rest):
        shared.append(", ".join(rest))
    return " ".join(shared) if set(shared) - {"left", "right"} else ", ".join(dict.fromkeys(names))


def turned_size(part: Part) -> tuple[float, float]:
    """The greatest diameter and the length of a part that lies along its first piece."""
    length = float(np.ptp(np.concatenate([corners(piece) for piece in part.pieces]) @ part.pieces[0].placement.axes[0]))
    return max(piece.section.depth for piece in part.pieces if isinstance(piece, Member)), length


def _cylinder(machine: Machine, halves: Sequence[BoughtItem]) -> ListedItem:
    cylinder = next(each for each in machine.cylinders if each.name == halves[0].joint)
    lengths = cylinder_lengths(machine, cylinder)
    size, stroke = f"{cylinder.bore:g}/{cylinder.rod:g}", f"{np.ceil(np.ptp(lengths) - 1e-6):.0f}"
    stock = f"{size}x{stroke}, closed {lengths.min():.0f}, pins {cylinder.foot.diameter:g}/{cylinder.head.diameter:g}"
    names = (f"cylinder {size}x{stroke}", f"cylinder {size}", "hydraulic cylinder")
    return ListedItem(cylinder.name, "bought", (tuple(halves),), stock, names)


def _whole(machine: Machine, item: BoughtItem) -> ListedItem:
    part = item.part
    slides = item.kind == "roller" and isinstance(part.pieces[0], Plate)
    if item.kind in ("pin", "roller") and not slides:
        loose = {piece.name for each in item.loose for piece in each.pieces}
        part = replace(part, pieces=tuple(each for each in part.pieces if each.name not in loose))
        stock = _bar(part)
        return ListedItem(
            part.name, "turned", ((replace(item, part=part),),), stock, machining=of_turned(machine, item)
        )
    sizes = np.ptp(np.concatenate([corners(piece) for piece in part.pieces]), axis=0)
    name, size = part.name, "x".join(f"{each:.0f}" for each in sorted(listed(sizes), reverse=True))
    if slides:
        bore = next(each.bore for each in machine.rollers if each.name == item.name)
        name, size = "slide block", f"{size}, cast nylon, bore {bore:g} H7"
    if item.kind in ("wheel", "leg"):
        support = next(each for each in machine.supports if each.name == item.joint)
        if support.jack:
            name, size = "outrigger leg", f"rod {support.jack.rod:g}, pad {support.jack.pad_diameter:g}"
        elif support.tyre_width:
            name, size = "wheel", f"{support.wheel_diameter:g}x{support.tyre_width:g}"
        else:
            name, size = "castor", f"{support.wheel_diameter:g}"
    by_weight = ("bolts",) * any(each.name == item.name for each in machine.bolted)
    return ListedItem(name, "bought", ((item,),), size, (f"{name} {size}", name, *by_weight))


def _loose(holder: BoughtItem, loose: LoosePart) -> ListedItem:
    own = replace(holder, part=Part(loose.name, loose.pieces), loose=())
    if not loose.designation:
        return ListedItem(loose.name, "turned", ((own,),), _bar(own.part), concealed=True)
    size = next((each.rstrip(",") for each in loose.designation.split() if "x" in each and each[-1] != "x"), "")
    names = dict.fromkeys((f"{loose.name} {loose.designation}", f"{loose.name} {size}".strip(), loose.name))
    return ListedItem(loose.name, "bought", ((own,),), loose.designation, tuple(names), concealed=True)


def _bar(part: Part) -> str:
    diameter = turned_size(part)[0]
    return f"round {next_stock_size('round_bar', diameter) or diameter:g}"


def _likeness(entry: ListedItem) -> Hashable:
    pieces = frozenset(Counter(map(cut_likeness, entry.part.pieces)).items()) if entry.make == "turned" else ()
    drilled = [(hole.diameter, hole.depth) for each in entry.part.pieces for hole in each.drillings] if pieces else []
    return (
        entry.make,
        entry.stock,
        entry.price_names,
        millimetres(entry.mass),
        pieces,
        entry.machining,
        tuple(sorted(drilled)),
    )


def cut_likeness(piece: Piece) -> Hashable:
    """The same for pieces that become one another when they are turned or flipped."""
    if isinstance(piece, Freeform):
        return piece.material.name, piece.brep
    if isinstance(piece, Plate):
        return piece.stock, piece.material.name, _outline_likeness(piece)
    # A channel that is turned end for end must be turned upside down too, to open the same way
    turns = [(0.0, 1), (piece.length, -1)] + [(0.0, -1), (piece.length, 1)] * isinstance(
        piece.section, RectangularHollow | CircularHollow | RoundBar | FlatBar
    )
    holes = (
        sorted(
            (
                round(abs(end - h.station), 1),
                round(up * h.offset, 1),
                round(h.diameter, 2),
                h.sides,
                h.axes.axes,
                _own_form(h),
            )
            for h in piece.holes
        )
        for end, up in turns
    )
    # No saw keeps to less than half a millimetre
    return piece.stock, piece.material.name, round(2 * piece.length + 0.13), tuple(min(holes))


def _own_form(hole: Hole) -> str:
    """A hole in one wall, or of a shape of its own, is like only its very like."""
    return repr(hole) if isinstance(hole, Opening) or (isinstance(hole, CutOut) and hole.side) else ""


def _outline_likeness(plate: Plate) -> Hashable:
    polygon = fine_polygon(plate.outline)
    marks = np.concatenate([_landmarks(outline) for outline in (plate.outline, *plate.holes)])
    marks[:, :2] -= (polygon.min(axis=0) + polygon.max(axis=0)) / 2
    turned = (marks[:, order] * (x, y, 1) for order, x, y in product(([0, 1, 2], [1, 0, 2]), (1, -1), (1, -1)))
    # Sizes often end in 5, so they are kept off the point at which rounding changes
    return min(tuple(sorted(map(tuple, listed(np.floor(each * 10 + 0.377))))) for each in turned)


def _landmarks(outline: Outline) -> Array:
    """Rows of x, y and a radius: a circle's centre, or else each edge's start and middle."""
    if circle := as_circle(outline):
        return np.array([circle])
    rows = []
    for start, end, turn in outline.edges():
        middle = edge_points(start, end, turn, abs(turn) / 2)[1] if turn else np.add(start, end) / 2
        rows += [(*start, 0.0), (*middle, 0.0)]
    return np.array(rows)
