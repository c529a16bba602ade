"""The pieces of a guardrail: posts, rails, toe boards and harness anchors."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.floor import Rim
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model.outline import circle, hull, outer_profile, rectangle
from liftbench.model.parts import Panel
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.weldment import Weldment
from liftbench.model.welds import straight
from liftbench.units import Point

LAND = 10.0
"""Left beside a weld."""
ANCHOR_THICKNESS, _ANCHOR_HOLE, _ANCHOR_EDGE = 10.0, 24.0, 14.0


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


def anchor_eye(anchor: Piece) -> Point:
    assert isinstance(anchor, Plate)
    return point(anchor.placement.to_parent((*anchor.holes[-1].area_and_centroid()[1].round(6), 0)))


@dataclass(frozen=True)
class RailBuilder:
    weldment: Weldment
    design: GuardrailDesign
    rim: Rim
    across_top: bool = False
    """A post is also welded across its beam's top, which a shallow beam needs."""

    @property
    def tube(self) -> RectangularHollow:
        return section_of(self.design.guardrail_section, RectangularHollow)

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
            if self.across_top:
                runs += (straight((x - half, face, top), (x + half, face, top), Z, (0, -sign, 0)),)
            self.weldment.join(self.weldment.add(post), beam, runs, self.throat)
            posts.append(post)
        return posts

    def top_rail(self, side: str, posts: list[Member]) -> Member:
        (first, y, _), (last, _, _) = posts[0].at(0), posts[-1].at(0)
        beyond = self.tube.width / 2 + LAND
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

    def sides(self, left: list[Member], right: list[Member]) -> None:
        """The top rail and the mid rails over each row of posts."""
        for side, row in (("left", left), ("right", right)):
            self.top_rail(side, row)
        for side, row in (("left", left), ("right", right)):
            for number, pair in enumerate(pairwise(row), start=1):
                self.rung(f"{side} mid rail {number}", *pair, self.mid_level)

    def top_across(self, end: str, left: Member, right: Member) -> Member:
        """Over the two corner posts."""
        rails = {each.name: each for each in self.weldment.pieces if isinstance(each, Member)}
        ends = rails["right top rail"], rails["left top rail"]
        return self.rung(f"{end} top rail", *ends, self.top_level, left.at(0)[0] / 2 + right.at(0)[0] / 2)

    def side_board(self, side: str, beam: Member, face: float, posts: list[Member]) -> Plate:
        """On top of a beam, with its outside at that y."""
        (start, end), sign = self.rim.x, dict(SIDES)[side]
        origin, stops = (start, face - sign * self.design.toe_board_thickness / 2), [p.at(0)[0] - start for p in posts]
        return self._toe_board(f"{side} toe board", beam, origin, X, end - start, (0, -sign, 0), stops)

    def end_board(self, name: str, way: int, low: float, high: float) -> Plate:
        """On the first beam (-1) or the last (1), between two values of y."""
        beam, x = (self.rim.last, self.rim.x[1]) if way > 0 else (self.rim.first, self.rim.x[0])
        origin = (x - way * self.design.toe_board_thickness / 2, low)
        return self._toe_board(name, beam, origin, Y, high - low, (-way, 0, 0), [0, high - low])

    def anchor(self, name: str, post: Member, way: Point, height: float) -> None:
        """An eye threaded onto a post and welded all round, so that a pull does not dent the post's wall."""
        (x, y, _), z = post.at(0), self.rim.floor + height
        axes = Placement.along((x, y, z), way)
        core, radius = self.tube.width / 2 - self.tube.outer_radius, self.tube.outer_radius + LAND
        reach = self.tube.width / 2 + LAND + _ANCHOR_HOLE / 2
        corners = [(a * core, b * core, radius) for a in (-1, 1) for b in (-1, 1)]
        outline = hull([*corners, (reach, 0, _ANCHOR_HOLE / 2 + _ANCHOR_EDGE)])
        holes = (outer_profile(self.tube), circle(reach, 0, _ANCHOR_HOLE / 2))
        eye = Plate(name, ANCHOR_THICKNESS, post.material, axes, outline, holes, solid=True)
        self.weldment.ring(self.weldment.add(eye), post, self.throat)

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
        thickness, foot = self.design.toe_board_thickness, beam.centroid[2] + beam.section.depth / 2
        height = self.rim.floor + self.design.toe_board_height - foot
        axes = Placement.along((*origin, foot), along, np.cross(along, Z))
        board = Plate(name, thickness, beam.material, axes, rectangle(0, 0, length, height))
        reach = np.sort(axes.to_local([beam.at(0), beam.at(beam.length)])[:, 0]) + np.array([LAND, -LAND])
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
