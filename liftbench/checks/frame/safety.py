"""A machine's safety gaps over its whole movement, its props under load, and its lifting eyes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.catalog.open_sections import FlatBar
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.lifting_eye import eye_load, eye_thread
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.preloaded import ear_bending
from liftbench.checks.formulas.trip_bar import bar_bending, gap_at_most
from liftbench.checks.frame.clearance import least_gap_check
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.loads.loading import Loading
from liftbench.model.extents import all_corners
from liftbench.model.hardware import total_mass
from liftbench.model.joints import Fitting
from liftbench.model.machine import Machine
from liftbench.model.safety import PIT_CLEARANCE, TRIP_FRAME
from liftbench.units import GRAVITY, Array

_PROP_OFFSET = 1.0
"""mm. A fork bears this far from its middle, both ways."""


def safety_gap_checks(machine: Machine, loading: Loading) -> Iterator[Check]:
    for gap in machine.safety.gaps:
        subject = Subject("clearance", "frame", machine.name, gap.name, "safety gap")
        check = least_gap_check(machine, subject, gap.first, gap.second, loading.rules.number(gap.rule))
        yield replace(check, clause=f"Safety gap over the movement, {gap.rule}")
    for ring in (each for each in machine.fittings if each.name == TRIP_FRAME):
        yield _bar_check(machine, loading, ring)
        if machine.safety.in_pit:
            yield _pit_check(machine, loading, ring)


def pit_corners(machine: Machine) -> tuple[Array, Array]:
    """Its least x and y; and its greatest, with the height of the closed deck."""
    placements = machine.positions[0].placements
    points = all_corners((piece, placements[body.name]) for body in machine.bodies for piece in body.part.pieces)
    return points.min(axis=0)[:2] - PIT_CLEARANCE, points.max(axis=0) + np.array([PIT_CLEARANCE, PIT_CLEARANCE, 0])


def _pit_check(machine: Machine, loading: Loading, ring: Fitting) -> Check:
    """The deck shears past the pit's edge, so nothing that lies on that may miss the trip frame."""
    (low, high), placement = pit_corners(machine), machine.positions[0].placements[ring.body]
    own = all_corners((each, placement) for each in ring.part.pieces)[:, :2]
    widest = float(np.max([own.min(axis=0) - low, high[:2] - own.max(axis=0)]))
    calculate = partial(gap_at_most, widest, loading.rules.number("pit_gap"))
    return governing(
        Subject("clearance", "frame", TRIP_FRAME, "trip frame to pit's edge", "safety gap"), calculate, _on(ring)
    )


def _bar_check(machine: Machine, loading: Loading, ring: Fitting) -> Check:
    trip, bar = machine.safety.trip_frame, ring.part.beams[0]
    assert trip
    calculate = partial(
        bar_bending,
        loading.rules.number("trip_force_limit"),
        # A push on an overhang bends the bar as one does in a span of four times its length
        max(trip.span, trip.width, 4 * trip.overhang),
        bar.section.properties.modulus_y,
        loading.combinations[0].allowable(bar.material, bar.thickness),
    )
    return governing(Subject("system", "frame", TRIP_FRAME, TRIP_FRAME, "bending"), calculate, _on(ring))


def _on(ring: Fitting) -> Callable[[object], Place]:
    return partial(_always, Place(ring.name, point=ring.part.beams[0].centroid))


def prop_checks(frame: FrameResult) -> Iterator[Check]:
    """Each is a strut that is pinned at both ends."""
    cases = Cases(frame.machine, frame.loading)
    for stop in frame.machine.stops:
        if prop := stop.prop:
            force = np.linalg.norm(cases.pick(frame.force(Port("stop", stop.name, stop.faces[0].body))), axis=0)
            strut = partial(
                member_buckling,
                FlatBar(prop.depth, prop.thickness),
                prop.material,
                compression=force,
                moment_y=force * _PROP_OFFSET,
                moment_z=force * _PROP_OFFSET,
                length_y=prop.length,
                length_z=prop.length,
                gamma=cases.safety(prop.material, prop.thickness),
            )
            subject = Subject("member_buckling", "frame", "prop", stop.name, "compression and bending")
            yield governing(subject, strut, cases.at(stop.faces[0]))


def lifting_eye_checks(machine: Machine, loading: Loading) -> Iterator[Check]:
    """Slings are never of one length, so two eyes are taken to carry the whole machine."""
    if not machine.safety.eyes:
        return
    share, factor = total_mass(machine) / 2, loading.rules.number("slinging_factor")
    for eye in machine.safety.eyes:
        part, pull = machine.part_of(eye.spot.body), factor * GRAVITY * share
        plate, subject = (
            part.piece(eye.spot.piece),
            partial(Subject, "pin", "frame", part.name, f"lifting eye in {eye.spot.piece}"),
        )
        allowable = loading.combinations[0].allowable(plate.material, plate.thickness)
        for aspect, calculate in (
            ("load rating", partial(eye_load, share, eye.size)),
            ("tapped thread", partial(eye_thread, pull, eye.size, plate.thickness, allowable)),
            (
                "plate in bending",
                partial(
                    ear_bending,
                    tension=pull,
                    lever=eye.lever,
                    width=2 * eye.lever,
                    thickness=plate.thickness,
                    allowable=allowable,
                ),
            ),
        ):
            yield governing(
                subject(aspect), calculate, partial(_always, Place(eye.spot.body, eye.spot.piece, eye.spot.point))
            )


def _always(place: Place, _: object) -> Place:
    return place
