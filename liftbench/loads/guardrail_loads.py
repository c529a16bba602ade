"""The proof loads on a platform's rails and harness anchors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from liftbench.loads.basics import Basics
from liftbench.loads.events import WEIGHT
from liftbench.loads.floor_loads import patch
from liftbench.loads.loading import Action, BasicLoad, Combination, LineLoad, PointLoad, by_position, each_position
from liftbench.loads.payload import stowage
from liftbench.loads.service import Service
from liftbench.loads.work_platform import SIDES, Floor, Side, bounds, side_name
from liftbench.model.joints import Fitting, Spot
from liftbench.model.pieces import Member
from liftbench.model.placement import X, Z, unit
from liftbench.units import GRAVITY, Array

_SLANT = math.radians(35)
"""Below the horizontal. A square tube's two bending stresses add up most at 27° to 45°."""


def gate_width(gate: Fitting) -> float:
    return math.dist(*(each.point for each in gate.mounts))


def gate_load(service: Service) -> float:
    """Of as many persons as can lean on it."""
    gate, number = service.floor.platform.gate, service.rules.number
    assert gate
    width = gate_width(gate)
    return number("rail_load") * min(service.design.persons, math.floor(width / number("person_spacing")) + 1)


class ProofLoads:
    """A person who leans on a rail or pulls on an anchor pushes the floor the other way; one who falls does not."""

    def __init__(self, basics: Basics, floor: Floor) -> None:
        self.basics, self.service, self.floor = basics, basics.service, floor
        self._title = "rail load" + f" on the {floor.platform.body}" * (floor is not basics.floor)
        self.platform, self.rules = self.floor.platform, self.service.rules
        self._middle = stowage(self.service, (0, 0))

    def rails(self, everywhere: bool = False) -> Iterator[Combination]:
        """One side and one end at a time: opposite sides would hold each other up.

        They are pushed where they are likely to be weakest, or else `everywhere`: at every post and span in turn.
        """
        top, mid = self.platform.top_rails, self.platform.mid_rails
        for title, names, slant in (("top rail at a post", top, 0), ("top rail", top, 1), ("mid rail", mid, 1)):
            places = {side: self._places(side, names, at_post=not slant) for side in SIDES}
            for sides in product(SIDES[::2], SIDES[1::2]) if everywhere else (SIDES[:2], SIDES[2:]):
                ways = " and ".join(map(side_name, sides))
                for turn in range(max(len(places[side]) for side in sides) if everywhere else 1):
                    pushed = ((side, places[side][turn % len(places[side])]) for side in sides if places[side])
                    actions = [each for side, at in pushed for each in self._leaning(side, names, slant * _SLANT, at)]
                    yield self._combination(
                        f"{self._title}, {title}, towards {ways}" + f", place {turn + 1}" * bool(turn), actions
                    )
        downwards = [
            each
            for side, names in product(SIDES, (top, mid))
            for at in self._places(side, names, at_post=False)[:1]
            for each in self._leaning(side, names, math.pi / 2, at)
        ]
        yield self._combination(f"{self._title}, downwards", downwards)
        if gate := self.platform.gate:
            outwards = -np.array(X) * gate_load(self.service) / len(gate.mounts)
            yield self._combination(f"{self._title}, gate", [self._at(each, outwards) for each in gate.mounts])

    def anchors(self) -> Iterator[Combination]:
        anchors, arrest = self.platform.anchors, self.service.design.anchor_use == "fall arrest"
        title, force = self.service.design.anchor_use, self.rules.number("arrest_load" if arrest else "restraint_load")
        if not anchors:
            return
        # (inwards, along the side, up)
        ways = {"inwards": (1, 0, 0), "inwards and left": (1, 1, 0), "inwards and right": (1, -1, 0), "up": (0, 0, 1)}
        for name, way in ways.items():
            pulls = [self._at(anchor, force * unit(way) @ self._axes_at(anchor)) for anchor in anchors]
            yield self._combination(f"{title} anchors, {name}", pulls, may_yield=True)
        for number, anchor in enumerate(anchors if arrest else (), start=1):
            falling = [self._at(anchor, -force * np.array(Z))]
            yield self._combination(f"fall arrest, anchor {number}, down", falling, may_yield=True, falls=True)

    def _combination(
        self, name: str, loads: Sequence[Action], may_yield: bool = False, falls: bool = False
    ) -> Combination:
        count, payload = len(self.basics.plan), 1.0
        if falls:
            payload -= self.rules.number("person_mass") * GRAVITY / self.service.payload
        elif loads:
            (left, right), (bottom, top) = self.floor.extent
            footing = -np.sum([by_position(each.force, count) for each in loads], axis=0)
            loads = [*loads, patch(self.floor, ((left, right), (bottom, top)), footing)]
        self.basics.made[name] = BasicLoad(name, tuple(loads))
        factors = {WEIGHT: 1.0, self.basics.payload(self._middle): payload, name: 1.0}
        safety = self.rules.number("proof_safety")
        return Combination(name, factors, "strength", safety, safety, "C", may_yield)

    def _leaning(self, side: Side, names: tuple[str, ...], slant: float, place: float) -> Iterator[Action]:
        """The persons' forces, spread from the first of them to the last, which bends a rail more than points do."""
        rails = self._rails(side, names)
        along, spacing = 1 - side[0], self.rules.number("person_spacing")
        reaches = np.array([bounds(rail)[:, along] for rail in rails])
        start, end = reaches.min(), reaches.max()
        count = min(self.service.design.persons, math.floor((end - start) / spacing) + 1)
        half = (count - 1) * spacing / 2
        centre = np.clip(place, start + half, end - half)
        push = np.append(np.eye(2)[side[0]] * side[1] * math.cos(slant), -math.sin(slant))
        force = count * self.rules.number("rail_load") * push
        covered = np.clip(reaches, centre - half, centre + half)
        lengths = covered[:, 1] - covered[:, 0]

        def station(rail: Member, place: float) -> float:
            return round(rail.station_of(np.where(np.arange(3) == along, place, rail.centroid)), 6)

        if not lengths.any():
            rail = rails[int(np.abs(np.clip(centre, *reaches.T) - centre).argmin())]
            yield self._at(Spot(self.platform.body, rail.name, rail.at(station(rail, centre))), force)
            return
        for rail, ends, length in zip(rails, covered, lengths, strict=True):
            if length:
                first, last = sorted(station(rail, place) for place in ends)
                share = self._grounded(force * length / lengths.sum())
                yield LineLoad(self.platform.body, rail.name, (first, last), each_position(share))

    def _rails(self, side: Side, names: tuple[str, ...]) -> list[Member]:
        return [rail for rail in self.floor.along(side, names) if isinstance(rail, Member)]

    def _places(self, side: Side, names: tuple[str, ...], at_post: bool) -> list[float]:
        """The posts between spans, or the middles of the spans. The longest come first, after a rail's free end."""
        rails, along, spans = self._rails(side, names), 1 - side[0], list[tuple[float, float]]()
        for rail in rails:
            joints = [weld.centroid[along] for weld in self.floor.part.welds if rail.name in (weld.branch, weld.base)]
            spans += list(pairwise(np.unique(np.round([*joints, *bounds(rail)[:, along]], 3))))
        longest = max((end - start for start, end in spans), default=0.0)
        spans = sorted(span for span in spans if span[1] - span[0] > longest / 10)
        opening = self.platform.open_side
        free = (
            [float(np.ravel(spans)[-(opening[1] > 0)])] if at_post and spans and opening and opening[0] == along else []
        )
        if at_post and len(spans) > 1:
            pairs = sorted(pairwise(spans), key=lambda pair: -round(pair[1][1] - pair[0][0]))
            return free + [float(before[1] + after[0]) / 2 for before, after in pairs]
        return free + [float(np.mean(span)) for span in sorted(spans, key=lambda span: -round(span[1] - span[0]))]

    def _axes_at(self, anchor: Spot) -> Array:
        """Inwards from the nearest side, along it, and up."""
        axis, sign = min(SIDES, key=lambda s: abs(anchor.point[s[0]] - self.floor.inside[s[0], int(s[1] > 0)]))
        inwards = -sign * np.eye(3)[axis]
        return np.array([inwards, np.cross(Z, inwards), Z])

    def _at(self, spot: Spot, force: Array) -> PointLoad:
        return PointLoad(spot.body, spot.piece, spot.point, each_position(self._grounded(force)))

    def _grounded(self, force: Array) -> Array:
        return np.asarray(force[:2] @ self.basics.plan + force[2] * np.array(Z))
