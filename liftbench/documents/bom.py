"""The costed bill of materials. Its masses and costs add up: no row holds another's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from liftbench.documents.items import Cut, ListedItem, first_free_number, grouped, turned_size
from liftbench.documents.prices.price_list import Price, PriceList
from liftbench.model.extents import blank, perimeter, profile
from liftbench.model.pieces import Freeform, Piece, Plate
from liftbench.systems.components import Component

Heading = Literal["materials", "fabrication", "bought", "assembly", "commissioning", "development"]
MAKING: tuple[Heading, ...] = ("materials", "fabrication", "bought", "assembly", "commissioning")


@dataclass(frozen=True)
class Charge:
    """Something to be paid for. Without a price it has no `cost`, which is not a cost of 0."""

    heading: Heading
    names: tuple[str, ...]
    measures: Mapping[str, float]
    """How much of it there is, in each unit that it could be priced by."""
    price: Price | None

    @property
    def cost(self) -> float | None:
        if self.price is None or self.price.unit not in self.measures:
            return None
        return self.price.amount * self.measures[self.price.unit]

    @property
    def lack(self) -> str:
        """What the price list needs in order to cost it."""
        units = " or ".join(unit if unit == "each" else f"per {unit}" for unit in self.measures)
        return f"{self.price.name if self.price else self.names[-1]} ({units})"

    def times(self, count: float) -> Charge:
        return replace(self, measures={unit: count * amount for unit, amount in self.measures.items()})


def charge(prices: PriceList, heading: Heading, names: Sequence[str], measures: Mapping[str, float]) -> Charge:
    return Charge(heading, tuple(names), measures, prices.find(names))


def known_cost(charges: Iterable[Charge]) -> float:
    return sum(each.cost or 0.0 for each in charges)


@dataclass(frozen=True)
class BomRow:
    """Its quantity is for the whole machine; lengths, mass and charges are for one."""

    item: int
    assembly: str
    name: str
    make: str
    quantity: float
    charges: tuple[Charge, ...]
    part_of: int | None = None
    unit: str = "each"
    stock: str = ""
    material: str = ""
    cut_length: float | None = None
    width: float | None = None
    mass: float | None = None
    weld_length: float | None = None
    solids: tuple[tuple[str, str], ...] = ()
    """The body and piece of every solid that it stands for."""
    small: bool = False
    """A screw, a washer or the like."""

    @property
    def unit_cost(self) -> float | None:
        return None if any(each.cost is None for each in self.charges) else known_cost(self.charges)

    @property
    def price_basis(self) -> str:
        if lacking := [each.lack for each in self.charges if each.cost is None]:
            return f"NO PRICE for {', '.join(lacking)}"
        prices = [each.price for each in self.charges if each.price]
        years = sorted({price.source.split()[-1] for price in prices if price.example})
        bases = ["own list"] * any(not price.example for price in prices)
        return " and ".join(bases + [f"examples of {', '.join(years)}"] * bool(years))


def bill_of_materials(
    entries: Sequence[ListedItem], components: Iterable[Component], prices: PriceList
) -> tuple[BomRow, ...]:
    """In the order of the assemblies, with each weldment followed by its pieces."""
    rows = [row for entry in entries for row in _rows(entry, prices)]
    for number, (assembly, name, stock, quantity, unit) in enumerate(components, start=first_free_number(entries)):
        bought = charge(prices, "bought", (f"{name} {stock}", name), {unit: 1.0})
        rows.append(BomRow(number, assembly, name, "bought", quantity, (bought,), unit=unit, stock=stock))
    return tuple(row for group in grouped(rows, lambda row: row.assembly) for row in group)


def _rows(entry: ListedItem, prices: PriceList) -> Iterator[BomRow]:
    row, part = BomRow(entry.number, entry.assembly, entry.name, entry.make, len(entry.copies), ()), entry.part
    whole = {"each": 1.0} | ({"kg": entry.mass} if entry.mass else {})
    if entry.make == "weldment":
        length = sum(weld.length for weld in part.welds)
        metal = sum(weld.area * weld.length * part.piece(weld.base).material.density for weld in part.welds)
        work = [charge(prices, "fabrication", ["welding"], {"kg": metal, "m": length / 1000})] if part.welds else []
        if part.welds:
            work.append(charge(prices, "fabrication", ["fitting up"], {"each": len(part.pieces)}))
        if pins := {each.pin for each in entry.machining.bores}:
            work.append(charge(prices, "fabrication", ["line boring"], {"each": len(pins)}))
        if holes := sum(len(each.drillings) for each in part.pieces):
            work.append(charge(prices, "fabrication", ["boring"], {"each": holes}))
        surface = sum(map(_painted_area, part.pieces)) / 1e6
        work.append(charge(prices, "fabrication", ["painting"], {**whole, "m²": surface}))
        yield replace(row, charges=tuple(work), stock="welded assembly", weld_length=length)
        yield from (_cut_row(entry, cut, prices) for cut in entry.cuts)
        return
    solids = tuple((body.name, piece.name) for body in entry.bodies for piece in body.part.pieces)
    row = replace(row, stock=entry.stock, mass=entry.mass or None, solids=solids, small=entry.concealed)
    if entry.make == "bought":
        yield replace(row, charges=(charge(prices, "bought", entry.price_names, whole),))
        return
    length = turned_size(part)[1]
    bar = _material(prices, entry.stock, part.pieces[0].material.name, {**whole, "m": length / 1000})
    turning = charge(prices, "fabrication", ["turning"], whole)
    flags = [each for each in part.pieces if isinstance(each, Plate)]
    work = [_cutting(prices, each) for each in flags] + [
        charge(prices, "fabrication", ["fitting up"], {"each": 1.0})
    ] * len(flags)
    yield replace(row, charges=(bar, turning, *work), material=entry.materials, cut_length=length)


def _cut_row(entry: ListedItem, cut: Cut, prices: PriceList) -> BomRow:
    piece, width = cut.pieces[0], None
    mass = sum(each.mass for each in cut.pieces) / len(cut.pieces)
    measures = {"kg": mass, "each": 1.0}
    if isinstance(piece, Freeform):
        # It is milled from a block
        length, width = blank(piece)
        measures["kg"] = length * width * piece.span * piece.material.density
        work = [charge(prices, "fabrication", ["milling"], {"kg": measures["kg"] - mass, "each": 1.0})]
    elif isinstance(piece, Plate):
        length, width = blank(piece)
        measures["m²"] = length * width / 1e6
        work = [_cutting(prices, piece)]
    else:
        length = piece.length
        measures["m"] = length / 1000
        work = [charge(prices, "fabrication", ["sawing"], {"each": 1.0})]
    if piece.holes:
        work.append(charge(prices, "fabrication", ["boring"], {"each": len(piece.holes)}))
    return BomRow(
        cut.number,
        entry.assembly,
        cut.name,
        "cut",
        len(entry.copies) * len(cut.pieces),
        (_material(prices, piece.stock, piece.material.name, measures), *work),
        part_of=entry.number,
        stock=piece.stock,
        material=piece.material.name,
        cut_length=length,
        width=width,
        mass=mass,
        solids=tuple((body.name, each.name) for body in entry.bodies for each in cut.pieces),
    )


def _cutting(prices: PriceList, plate: Plate) -> Charge:
    edge = sum(map(perimeter, (plate.outline, *plate.holes))) / 1000
    return charge(prices, "fabrication", ["plate cutting"], {"m": edge, "each": 1.0, "kg": plate.mass})


def _painted_area(piece: Piece) -> float:
    """A member's outside, or both faces of a plate and its edges. What other pieces cover is not taken off."""
    if isinstance(piece, Freeform):
        return 2 * piece.volume / piece.thickness
    if not isinstance(piece, Plate):
        return perimeter(profile(piece)) * piece.length
    faces = 2 * piece.mass / (piece.material.density * piece.thickness)
    return faces + piece.thickness * sum(map(perimeter, (piece.outline, *piece.holes)))


def _material(prices: PriceList, stock: str, grade: str, measures: Mapping[str, float]) -> Charge:
    return charge(prices, "materials", (f"{stock} {grade}", stock, f"{stock.split()[0]} {grade}", grade), measures)
