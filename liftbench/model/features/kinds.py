"""The kinds of feature with their parameters, and the line of text that each is in a design."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar
from urllib.parse import quote, unquote

from liftbench.catalog.materials import material_names
from liftbench.design.parameters import Design, parameter
from liftbench.design.values import new_design
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.limits import LONGEST_FEATURE
from liftbench.inputs.units import NUMERIC_KINDS, format_number
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.model.changes import FEATURES
from liftbench.model.clipping import anticlockwise, crosses_itself
from liftbench.model.outline import Outline
from liftbench.model.penetration import WELD_TYPES
from liftbench.model.placement import Placement

ONE_COPY, ALL_COPIES, AS_THE_PIECE = "this one", "all", "as the piece"
BOTH_WALLS, NEAR_WALL, WHOLE_PART, ALL_WELDS = "right through", "near wall", "whole part", "all"
DOUBLERS, NOTHING = "doublers", "nothing"
AND = " / "
"""Between names, which can hold no such stroke."""
_PLACE, _SIZE, _WELDS, DATA = "Place", "Size", "Welds", "Data"
_ANYWHERE = (-50_000, 50_000)
_MOST_CORNERS = 500


def _name(meaning: str, default: str | None = None) -> Any:
    return parameter(Kind.TEXT, _PLACE, meaning, default=default)


def _length(meaning: str, least: float, greatest: float, default: float) -> Any:
    return parameter(Kind.LENGTH, _SIZE, meaning, (least, greatest), default=default)


def _data(meaning: str, default: str | None = None) -> Any:
    return parameter(Kind.TEXT, DATA, meaning, default=default, longest=LONGEST_FEATURE)


@dataclass(frozen=True)
class OwnFeature(Design):
    title: ClassVar[str]
    body: str = _name("The body that it is on.")
    piece: str = _name("The piece of that body on which it stands.", "")
    face: str = _name("By the way that it looks in the piece's own axes, such as +y.", "")
    copies: str = parameter(
        Kind.CHOICE,
        _PLACE,
        "Whether the other copies of the part get it too.",
        choices=(ONE_COPY, ALL_COPIES),
        default=ONE_COPY,
    )


@dataclass(frozen=True)
class OnFace(OwnFeature):
    x: float = parameter(Kind.LENGTH, _PLACE, "Along the face. On a tube, from its start.", _ANYWHERE, default=0.0)
    y: float = parameter(Kind.LENGTH, _PLACE, "Across the face. On a tube, from its middle.", _ANYWHERE, default=0.0)


@dataclass(frozen=True)
class Welded(OwnFeature):
    throat: float = parameter(Kind.LENGTH, _WELDS, "Of its fillets, up to the thinner wall.", (3, 20), default=4.0)
    weld_type: str = parameter(
        Kind.CHOICE, _WELDS, "A bevel lets the weld reach into the wall.", choices=tuple(WELD_TYPES), default="fillet"
    )


@dataclass(frozen=True)
class Added(Welded):
    material: str = parameter(
        Kind.CHOICE, _SIZE, "Of what is added.", choices=lambda: (AS_THE_PIECE, *material_names()), default=AS_THE_PIECE
    )


@dataclass(frozen=True)
class OfPlate(Added):
    thickness: float = _length("Of the plate.", 2, 100, 6.0)


@dataclass(frozen=True)
class Gusset(OfPlate, OnFace):
    machine, title = "gusset", "Gusset"
    to: str = _name("The other piece.")
    to_face: str = _name("Its face.")
    length: float = _length("From the corner, along the first face.", 30, 3000, 100.0)
    height: float = _length("From the corner, along the other face.", 30, 3000, 100.0)


@dataclass(frozen=True)
class AddedDoubler(OfPlate, OnFace):
    machine, title = "doubler", "Doubler"
    length: float = _length("Along the face.", 20, 10_000, 200.0)
    breadth: float = _length("Across the face.", 15, 3000, 40.0)
    radius: float = _length("Of its corners.", 0, 1500, 10.0)


@dataclass(frozen=True)
class DrawnPlate(OfPlate):
    """One whose plane is the face lies on that. Any other has its plane half-way through it."""

    machine, title = "plate", "Plate"
    outline: str = _data("Its corners, and after them those of its holes.")
    plane: str = _data("The origin, the x and the normal of its axes, in those of the face.", "")


@dataclass(frozen=True)
class Removal(OwnFeature):
    depth: str = parameter(
        Kind.CHOICE, _SIZE, "Of a tube: both walls, or one.", choices=(BOTH_WALLS, NEAR_WALL), default=BOTH_WALLS
    )
    also_cuts: str = parameter(
        Kind.CHOICE,
        _SIZE,
        "The plates that are welded flat onto its piece.",
        choices=(DOUBLERS, NOTHING),
        default=DOUBLERS,
    )


@dataclass(frozen=True)
class RoundHole(Removal, OnFace):
    machine, title = "hole", "Hole"
    diameter: float = _length("Of the hole.", 2, 3000, 30.0)


@dataclass(frozen=True)
class DrawnOpening(Removal):
    machine, title = "opening", "Opening"
    outline: str = _data("The corners of each opening, in the axes of the face.")


@dataclass(frozen=True)
class AddedWeld(Welded):
    machine, title = "weld", "Weld"
    to: str = _name("The other piece.")


@dataclass(frozen=True)
class Mass(OnFace):
    machine, title = "mass", "Equipment"
    mass: float = parameter(Kind.MASS, _SIZE, "It is spread evenly through the box.", (0.1, 50_000), default=20.0)
    length: float = _length("Along the face.", 10, 10_000, 200.0)
    breadth: float = _length("Across the face.", 10, 10_000, 200.0)
    height: float = _length("Out from the face.", 10, 10_000, 150.0)


@dataclass(frozen=True)
class OwnSolids(Added):
    """Without a piece to stand on, they are placed in their body's axes."""

    machine, title = "solid", "Solid"
    replaces: str = _name("A piece, or the whole part. Empty to add to it.", "")
    welded: str = _data("The proposed welds that are confirmed.", "")
    unwelded: str = _data("The proposed welds that are left out.", "")
    figures: str = _data("They tell one solid from another. Its packed shapes differ with every rounding error.", "")
    shapes: str = _data("As LiftBench has read them.")


KINDS: Mapping[str, type[OwnFeature]] = {
    each.machine: each
    for each in (Gusset, AddedDoubler, DrawnPlate, RoundHole, DrawnOpening, AddedWeld, Mass, OwnSolids)
}


def new_feature(kind: type[OwnFeature], values: Mapping[str, object]) -> OwnFeature:
    """What is left out takes its default."""
    defaults = {each.key: each.default for each in kind.parameters()}
    for key in (key for key in values if key not in defaults):
        raise DesignError(
            f"a {kind.machine} has no {quoted(key)}. {suggestion(key, defaults)}It has {', '.join(defaults)}."
        )
    for key in (key for key, default in defaults.items() if default is None and not values.get(key)):
        raise DesignError(f"a {kind.machine} needs its {key}.")
    return new_design(kind, {**defaults, **values})


@lru_cache(maxsize=1024)
def read_feature(name: str, text: str) -> OwnFeature:
    key, (typed, *fields) = f"{FEATURES}.{name}", (each.strip() for each in text.split(";"))
    pairs = [each.partition(" ")[::2] for each in fields if each]
    try:
        if "/" in name:
            raise DesignError("results are filed under its name, so that can hold no '/'.")
        if not (kind := same_name(typed, KINDS)):
            raise DesignError(
                f"{quoted(typed)} is no kind of feature. Begin with one of {', '.join(KINDS)}, and a ';'."
            )
        if len(values := {word.casefold(): unquote(value) for word, value in pairs}) < len(pairs):
            raise DesignError("a value is given twice. Keep one.")
        return new_feature(KINDS[kind], values)
    except DesignError as error:
        raise DesignError(f"{key}: {error}", key) from error


def feature_text(feature: OwnFeature, *, data: bool = True) -> str:
    fields = [feature.machine]
    for each in (each for each in feature.parameters() if data or each.group != DATA):
        value = getattr(feature, each.key)
        text = format_number(value, each.kind) if each.kind in NUMERIC_KINDS else value
        fields += [f"{each.key} {re.sub('[%;:]', lambda mark: quote(mark[0]), text)}"] * bool(text)
    return "; ".join(fields)


def outline_text(outlines: Iterable[Outline]) -> str:
    """Each corner is x, y and any turn of the arc to the next, in degrees."""

    def corner(x: float, y: float, turn: float) -> str:
        return f"{round(x, 4) + 0.0:.10g} {round(y, 4) + 0.0:.10g}" + f" {round(math.degrees(turn), 5):.10g}" * bool(
            turn
        )

    return " | ".join(", ".join(corner(*each) for each in outline.vertices) for outline in outlines)


@lru_cache(maxsize=1024)
def read_outlines(text: str) -> tuple[Outline, ...]:
    found = []
    for loop in text.split("|"):
        corners = [_numbers(each, "a corner of its outline", (2, 3)) for each in loop.split(",")]
        outline = Outline(tuple((x, y, math.radians(sum(turn))) for x, y, *turn in corners))
        sound = all(
            math.dist(start, end) > 0.02 and abs(turn) < 0.99 * math.tau for start, end, turn in outline.edges()
        )
        if not sound or not (len(corners) > 2 or any(turn for *_, turn in outline.vertices)):
            raise DesignError("its outline has an edge of no length, or goes round no area.")
        if len(corners) > _MOST_CORNERS or crosses_itself(outline) or abs(outline.area_and_centroid()[0]) < 1:
            raise DesignError(f"its outline crosses itself, goes round no area, or has over {_MOST_CORNERS} corners.")
        found.append(anticlockwise(outline))
    return tuple(found)


def plane_text(plane: Placement) -> str:
    numbers = (
        *(round(each, 4) for each in plane.origin),
        *(round(each, 9) for each in (*plane.axes[0], *plane.axes[2])),
    )
    return " ".join(f"{each + 0.0:.10g}" for each in numbers)


def read_plane(text: str) -> Placement:
    numbers = _numbers(text or "0 0 0 1 0 0 0 0 1", "its plane", (9,))
    if not math.isfinite(sum((plane := Placement.along(numbers[:3], numbers[3:6], numbers[6:])).axes[1])):
        raise DesignError("the x and the normal of its plane must be two directions.")
    return plane


def _numbers(text: str, what: str, counts: tuple[int, ...]) -> list[float]:
    words = text.split()
    if len(words) not in counts or not all(re.fullmatch(r"[-+]?\d{1,5}(\.\d*)?(e-\d+)?", each) for each in words):
        raise DesignError(f"{what}, {quoted(text.strip())}, is not {' or '.join(map(str, counts))} plain numbers.")
    return [float(each) for each in words]
