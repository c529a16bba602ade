"""The heights of a work platform's guardrail, and its harness anchors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, worst
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.frame.analysis import FrameResult
from liftbench.loads.loading import Loading
from liftbench.loads.service import Service
from liftbench.loads.work_platform import Floor, Side, bounds
from liftbench.model.parts import Body
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import point
from liftbench.units import Array

STAYS_ELASTIC = "elastic under anchor load"
_FORCES = ("axial", "shear_y", "shear_z", "torque", "moment_y", "moment_z")
_UNDECIDED = (
    "The steel yields here under the anchor load. That is allowed, but a linear analysis cannot show that it will not "
    "break. A run with CalculiX decides that for a work platform. Strengthen any other part until it stays elastic."
)


def guardrail_checks(loading: Loading) -> Iterator[Check]:
    if service := loading.service:
        for floor in service.floors:
            for side in floor.sides:
                yield from _heights(service, floor, side)
        yield from _anchors(service)


def anchor_load_checks(frame: FrameResult) -> Iterator[Check]:
    if frame.loading.service:
        for body in frame.machine.bodies:
            yield from _stays_elastic(frame, body)


def size_limit(value: float, limit: float, least: bool, unit: str = "mm") -> Calculation:
    sheet, symbol = Worksheet(), "h" if unit else "n"
    bound = f"{symbol},{'min' if least else 'max'}"
    # Rounded, so that a rail drawn at exactly the limit passes
    sheet.given(symbol, round(value, 6), unit)
    sheet.given(bound, limit, unit)
    return sheet.compare(
        *((bound, symbol) if least else (symbol, bound)), "Guardrail, entrance and anchors of a work platform"
    )


def _heights(service: Service, floor: Floor, side: Side) -> Iterator[Check]:
    """Every side gives checks of the same names, of which the worst is reported. What is missing has no height."""
    platform, number = floor.platform, service.rules.number
    top, mid, toe = (
        floor.along(side, names) for names in (platform.top_rails, platform.mid_rails, platform.toe_boards)
    )

    def levels(pieces: list[Piece]) -> Array:
        """(piece, underside or top), above the floor."""
        return np.array([bounds(piece)[:, 2] - floor.top for piece in pieces] or [np.zeros(2)])

    def check(item: str, aspect: str, pieces: list[Piece], value: float, rule: str) -> Check:
        piece = (pieces or top)[0]
        calculate = partial(size_limit, float(value), number(rule), rule.startswith("least"))
        subject = Subject("clearance", "frame", floor.part.name, item, aspect)
        return governing(subject, calculate, lambda _: Place(platform.body, piece.name, piece.centroid))

    yield check("top rail", "height", top, levels(top)[:, 1].min(), "least_rail_height")
    if not (mid or toe) and platform.gate and gate_side(floor) == side:
        return
    yield check("toe board", "height", toe, levels(toe)[:, 1].min(), "least_toe_board")
    gaps = (levels(top)[:, 0].max() - levels(mid)[:, 1].min(), levels(mid)[:, 0].max() - levels(toe)[:, 1].min())
    yield check("mid rail", "gap", mid, max(gaps), "greatest_rail_gap")


def gate_side(floor: Floor) -> Side:
    assert floor.platform.gate
    first, second = (np.array(each.point[:2]) for each in floor.platform.gate.mounts)
    axis = int(np.abs(second - first).argmin())
    return axis, 1 if first[axis] > floor.middle[axis] else -1


def _anchors(service: Service) -> Iterator[Check]:
    floor, anchors = service.floor, service.floor.platform.anchors
    subject = partial(Subject, "clearance", "frame", floor.part.name, "anchors")
    # One anchor each just passes, and is no measure of how well the machine is used, so only a lack is reported
    if len(anchors) < service.design.persons:
        count = partial(size_limit, len(anchors), service.design.persons, True, "")
        place = Place(floor.platform.body, floor.sheet.name, floor.middle)
        yield governing(subject("one for each person"), count, lambda _: place)
    if anchors:
        highest = max(anchors, key=lambda anchor: anchor.point[2])
        height = partial(
            size_limit, highest.point[2] - floor.top, service.rules.number("greatest_anchor_height"), False
        )
        yield governing(subject("height"), height, lambda _: Place(highest.body, highest.piece, point(highest.point)))


def _stays_elastic(frame: FrameResult, body: Body) -> Iterator[Check]:
    """The other checks hold the anchor loads against ultimate strength, which proves nothing once a beam yields."""
    cases = Cases(frame.machine, frame.loading)
    anchored = np.flatnonzero([each.may_yield for each in cases.combinations])
    subject = Subject("stress", "frame", body.part.name, "beams", STAYS_ELASTIC)

    def against_yield(beam: Member) -> Check:
        stations, forces = frame.section_forces((body.name, beam.name), combinations=cases.indices[anchored])
        named = dict(zip(_FORCES, forces.transpose(3, 2, 0, 1), strict=True))
        strength = beam.material.yield_strength(beam.thickness)

        def locate(index: Index) -> Place:
            section, position, case = index
            where = beam.at(stations[position, case, section])
            return cases.place(body.name, beam.name, where, (position, int(anchored[case])))

        return governing(subject, partial(member_stress, beam.section, **named, allowable=strength), locate)

    if len(anchored) and body.part.beams:
        check = worst([against_yield(beam) for beam in body.part.beams])
        undecided = replace(check, demand=None, capacity=None, working=(_UNDECIDED, *check.working))
        yield undecided if check.status == "fail" else check
