"""A guardrail round a rectangular floor: posts, top and mid rails, toe boards and harness anchors."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.loads.work_platform import WorkPlatform
from liftbench.machines.components.floor import SHEET, Rim
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model.joints import Spot
from liftbench.model.outline import circle, hull, outer_profile, rectangle
from liftbench.model.parts import Panel, Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.weldment import Weldment
from liftbench.model.welds import straight
from liftbench.units import Point

_LAND = 10.0
"""Left beside a weld."""
_ANCHOR_THICKNESS, _ANCHOR_HOLE, _ANCHOR_EDGE = 10.0, 24.0, 14.0


@dataclass(frozen=True)
class GuardrailDesign(Design):
    guardrail_section: str = parameter(
        Kind.SECTION, "Guardrail", "The posts and the top and mid rails; square.", choices=("RHS",)
    )
    guardrail_height: float = parameter(
        Kind.LENGTH, "Guardrail", "From the floor to the top of the top rail.", (400, 2000)
    )
    mid_rail_height: float = parameter(
        Kind.LENGTH, "Guardrail", "From the floor to the middle of the mid rail.", (150, 1800)
    )
    posts_per_side: int = parameter(Kind.COUNT, "Guardrail", "Along each side, the corners included.", (2, 12))
    toe_board_height: float = parameter(Kind.LENGTH, "Guardrail", "Above the floor.", (40, 600))
    toe_board_thickness: float = parameter(Kind.LENGTH, "Guardrail", "The toe boards' sheet.", (1, 10))
    anchor_height: float = parameter(
        Kind.LENGTH, "Guardrail", "From the floor to the harness anchors on the posts.", (60, 1800)
    )
    guardrail_weld_throat: float = parameter(Kind.LENGTH, "Guardrail", "Throat of its fillets.", (1, 10))


@dataclass(frozen=True)
class Guardrail:
    """What the loads and checks need to know of a guardrail, in its part's axes."""

    floor: float
    """The z of the floor's top."""
    x: tuple[float, float]
    y: tuple[float, float]
    """The space inside the top rails."""
    top_rails: tuple[Member, ...]
    mid_rails: tuple[Member, ...]
    posts: tuple[Member, ...]
    toe_boards: tuple[Plate, ...]
    anchors: tuple[tuple[str, Point], ...]
    """The piece and the middle of the eye."""


def guardrail_width(design: GuardrailDesign) -> float:
    """How far the posts stand out beyond each side of the rim."""
    return section_of(design.guardrail_section, RectangularHollow).width


def add_guardrail(weldment: Weldment, design: GuardrailDesign, rim: Rim, anchors: int) -> Guardrail:
    """The posts are lapped onto the rim's sides, which takes their moment far better than a butt joint on its top."""
    tube = section_of(design.guardrail_section, RectangularHollow)
    _refuse_unbuildable(design, tube, rim, anchors)
    builder = _GuardrailBuilder(weldment, design, rim, tube)
    stations = builder.stations()
    left, right = (builder.posts(side, sign, stations) for side, sign in SIDES)
    top_left, top_right = (builder.top_rail(side, row) for side, row in (("left", left), ("right", right)))
    top_rails, mid_rails = [top_left, top_right], []
    for side, row in (("left", left), ("right", right)):
        for number, pair in enumerate(pairwise(row), start=1):
            mid_rails.append(builder.rung(f"{side} mid rail {number}", *pair, builder.mid_level))
    for end, index in (("first", 0), ("last", -1)):
        top_rails.append(builder.rung(f"{end} top rail", top_right, top_left, builder.top_level, stations[index]))
        mid_rails.append(builder.rung(f"{end} mid rail", right[index], left[index], builder.mid_level))
    # The middle posts come first, since the rails share their load out both ways
    order = sorted(range(len(stations)), key=lambda index: abs(index - (len(stations) - 1) / 2))
    sites = [(row[index], sign) for index in order for row, sign in ((left, 1), (right, -1))]
    return Guardrail(
        rim.floor,
        (stations[0] + tube.width / 2, stations[-1] - tube.width / 2),
        rim.y,
        tuple(top_rails),
        tuple(mid_rails),
        (*left, *right),
        builder.toe_boards(left, right),
        tuple(builder.anchor(f"anchor {n}", *site) for n, site in enumerate(sites[:anchors], start=1)),
    )


def work_platform(body: str, part: Part) -> WorkPlatform:
    """Tells the loads about a part that has a floor and a guardrail."""

    def named(words: str) -> tuple[str, ...]:
        return tuple(piece.name for piece in part.pieces if words in piece.name)

    anchors = tuple(Spot(body, name, _eye(part.piece(name))) for name in named("anchor"))
    return WorkPlatform(body, SHEET, named("top rail"), named("mid rail"), named("toe board"), anchors)


def _eye(anchor: Piece) -> Point:
    assert isinstance(anchor, Plate)
    return point(anchor.placement.to_parent((*anchor.holes[-1].area_and_centroid()[1].round(6), 0)))


@dataclass(frozen=True)
class _GuardrailBuilder:
    weldment: Weldment
    design: GuardrailDesign
    rim: Rim
    tube: RectangularHollow

    @property
    def top_level(self) -> float:
        return self.rim.floor + self.design.guardrail_height - self.tube.width / 2

    @property
    def mid_level(self) -> float:
        return self.rim.floor + self.design.mid_rail_height

    def stations(self) -> list[float]:
        """The x of the posts: at the corners, and between them at the nearest cross beam if that is near enough."""
        half, count = self.tube.width / 2, self.design.posts_per_side
        even = np.linspace(self.rim.x[0] + half, self.rim.x[1] - half, count)
        pitch = even[1] - even[0]
        if pitch < 4 * self.tube.width:
            raise DesignError(f"posts_per_side {count} do not fit in platform_length.", "posts_per_side")
        for index in range(1, count - 1):
            nearest = min(self.rim.stations, key=lambda x: abs(x - even[index]), default=math.inf)
            if abs(nearest - even[index]) < pitch / 4:
                even[index] = nearest
        return [round(float(x), 1) for x in even]

    def posts(self, side: str, sign: int, stations: list[float]) -> list[Member]:
        beam, half = self.rim.left if sign > 0 else self.rim.right, self.tube.width / 2
        face, top = self.rim.y[sign > 0], self.rim.top
        bottom, corner = top - beam.section.depth, _corner(beam)
        posts = []
        for number, x in enumerate(stations, start=1):
            ends = ((x, face + sign * half, z) for z in (bottom, self.top_level - half))
            post = Member.between(f"{side} post {number}", self.tube, beam.material, *ends, up=X)
            edges = ((x + way * half, way) for way in (-1, 1))
            runs = tuple(
                straight((at, face, bottom + corner), (at, face, top - corner), (0, sign, 0), (way, 0, 0))
                for at, way in edges
            )
            self.weldment.join(self.weldment.add(post), beam, runs, self.throat)
            posts.append(post)
        return posts

    def top_rail(self, side: str, posts: list[Member]) -> Member:
        (first, y, _), (last, _, _) = posts[0].at(0), posts[-1].at(0)
        beyond = self.tube.width / 2 + _LAND
        ends = ((x, y, self.top_level) for x in (first - beyond, last + beyond))
        rail = self.weldment.add(Member.between(f"{side} top rail", self.tube, posts[0].material, *ends))
        for post in posts:
            self.weldment.butt(post, end=rail, throat=self.throat)
        return rail

    def rung(self, name: str, one: Member, other: Member, z: float, x: float | None = None) -> Member:
        """A level tube butted between two others, at their own x unless one is given."""
        start, end = (np.array([each.at(0)[0] if x is None else x, each.at(0)[1], z]) for each in (one, other))
        inset = (end - start) / np.linalg.norm(end - start) * self.tube.width / 2
        rung = Member.between(name, self.tube, one.material, start + inset, end - inset)
        return self.weldment.butt(self.weldment.add(rung), start=one, end=other, throat=self.throat)

    def toe_boards(self, left: list[Member], right: list[Member]) -> tuple[Plate, ...]:
        rim, thickness = self.rim, self.design.toe_board_thickness
        (start, end), (low, high) = rim.x, rim.y
        boards = []
        for (side, sign), beam, posts in zip(SIDES, (rim.left, rim.right), (left, right), strict=True):
            y = rim.y[sign > 0] - sign * thickness / 2
            stops = [post.at(0)[0] - start for post in posts]
            boards.append(self._toe_board(f"{side} toe board", beam, (start, y), X, end - start, (0, -sign, 0), stops))
        # An end board stops short of the side boards' welds
        gap = thickness + _LAND
        for name, beam, x, way in (("first", rim.first, start, 1), ("last", rim.last, end, -1)):
            length, origin = high - low - 2 * gap, (x + way * thickness / 2, low + gap)
            boards.append(self._toe_board(f"{name} toe board", beam, origin, Y, length, (way, 0, 0), [0, length]))
        return tuple(boards)

    def anchor(self, name: str, post: Member, sign: int) -> tuple[str, Point]:
        """An eye threaded onto a post and welded all round, so that a pull does not dent the post's wall."""
        (x, y, _), z = post.at(0), self.rim.floor + self.design.anchor_height
        axes = Placement.along((x, y, z), (0, -sign, 0))
        core, radius = self.tube.width / 2 - self.tube.outer_radius, self.tube.outer_radius + _LAND
        reach = self.tube.width / 2 + _LAND + _ANCHOR_HOLE / 2
        corners = [(a * core, b * core, radius) for a in (-1, 1) for b in (-1, 1)]
        outline = hull([*corners, (reach, 0, _ANCHOR_HOLE / 2 + _ANCHOR_EDGE)])
        holes = (outer_profile(self.tube), circle(reach, 0, _ANCHOR_HOLE / 2))
        eye = Plate(name, _ANCHOR_THICKNESS, post.material, axes, outline, holes, solid=True)
        self.weldment.ring(self.weldment.add(eye), post, self.throat)
        return name, _eye(eye)

    def _toe_board(
        self,
        name: str,
        beam: Member,
        origin: tuple[float, float],
        along: Point,
        length: float,
        inwards: Point,
        stops: list[float],
    ) -> Plate:
        """Welded from inside to the top of a beam. Its panels lie between `stops`, and have a free upper edge."""
        thickness, height = (
            self.design.toe_board_thickness,
            self.rim.floor + self.design.toe_board_height - self.rim.top,
        )
        axes = Placement.along((*origin, self.rim.top), along, np.cross(along, Z))
        board = Plate(name, thickness, beam.material, axes, rectangle(0, 0, length, height))
        reach = np.sort(axes.to_local([beam.at(0), beam.at(beam.length)])[:, 0]) + np.array([_LAND, -_LAND])
        ends = axes.to_parent(np.outer(np.clip((0, length), *reach), X)) + np.multiply(inwards, thickness / 2)
        self.weldment.join(
            self.weldment.add(board), beam, [straight(ends[0], ends[1], Z, inwards)], self.throat, seam=True
        )
        for number, (first, last) in enumerate(pairwise(stops), start=1):
            title, corner = f"{name} {number}" if len(stops) > 2 else name, axes @ Placement((first, 0.0, 0.0))
            self.weldment.panels.append(Panel(title, name, corner, last - first, height, thickness, outstand=True))
        return board

    @property
    def throat(self) -> float:
        return self.design.guardrail_weld_throat


def _corner(beam: Member) -> float:
    return beam.section.outer_radius if isinstance(beam.section, RectangularHollow) else 0.0


def _refuse_unbuildable(design: GuardrailDesign, tube: RectangularHollow, rim: Rim, anchors: int) -> None:
    if tube.depth != tube.width:
        raise DesignError(f"guardrail_section {tube.name} is not square. Take an SHS.", "guardrail_section")
    if min(rim.x[1] - rim.x[0], rim.y[1] - rim.y[0]) < 6 * tube.width:
        raise DesignError(f"guardrail_section {tube.name} is too large for this platform.", "guardrail_section")
    room = tube.width / 2 + 2 * _LAND
    least, greatest = design.toe_board_height + room, design.guardrail_height - tube.width - room
    if not least <= design.mid_rail_height <= greatest:
        raise DesignError(
            f"mid_rail_height {design.mid_rail_height:g} mm is not between the toe board and the top rail, which leave "
            f"from {least:g} to {greatest:g} mm. Change it, toe_board_height or guardrail_height.",
            "mid_rail_height",
        )
    height, half = design.anchor_height, _ANCHOR_THICKNESS / 2
    on_rail = abs(height - design.mid_rail_height) < room + half or height > greatest + tube.width / 2 - half
    if anchors and (on_rail or height < design.toe_board_height + _LAND + half):
        raise DesignError(
            f"anchor_height {height:g} mm puts the anchors in the toe board or a rail. Take a height between them.",
            "anchor_height",
        )
    if anchors > 2 * design.posts_per_side:
        raise DesignError(
            f"posts_per_side {design.posts_per_side} gives too few posts for {anchors} harness anchors, one to a post. "
            f"Make it {math.ceil(anchors / 2)} or more.",
            "posts_per_side",
        )
