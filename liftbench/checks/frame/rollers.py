"""Rollers: their contact with their tracks, and the journals that they turn on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.pin import pin_combined
from liftbench.checks.formulas.rolling_contact import EXPONENT, LineContact, contact_fatigue, contact_static
from liftbench.checks.frame.lift_forces import NO_DUTY, LiftSteps
from liftbench.checks.frame.pins import keyed_fatigue
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.model.bearings import SHOULDER_RADIUS
from liftbench.model.hardware import body_poses, roller_centre
from liftbench.model.joints import RUNNING_GAP, Roller, Spot
from liftbench.model.pin_line import TREAD, tread_spot
from liftbench.model.pin_parts import JOURNAL, SHANK
from liftbench.units import Array

_NOT_STEEL = "EN 13001-3-3 is for steel on steel. Take a steel for the roller and its track."


def roller_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for roller in (each for each in frame.machine.rollers if not each.block):
        _, thrust, force = cases.pick(on_track_force(frame, roller))
        for part, spots, contact, metal in _surfaces(frame, roller):
            subject = Subject("pin", "frame", part, spots[0].piece, "rolling contact")
            if contact is None:
                yield not_checked(subject, _NOT_STEEL)
            else:
                yield governing(
                    subject,
                    partial(contact_static, contact, force, cases.safety(*metal)),
                    partial(_moving, cases, spots),
                )
        if roller.journal < (pin := roller.pin).diameter:
            size = roller.journal, cases.allowable(pin.material, pin.diameter)
            calculate = partial(pin_combined, force, force * _lever(roller), *size, axial=thrust)
            yield governing(
                Subject("pin", "frame", pin.name, JOURNAL, "bending and shear"), calculate, cases.at(_journal(roller))
            )


def roller_fatigue_checks(frame: FrameResult) -> Iterator[Check]:
    machine, duty = frame.machine, frame.loading.duty
    steps = LiftSteps(frame, duty) if duty and machine.rollers else None
    for roller in (each for each in machine.rollers if not each.block):
        if not steps:
            yield not_checked(Subject("fatigue", "frame", roller.name, TREAD, "rolling contact"), NO_DUTY)
            continue
        force = np.abs(steps.pick(on_track_force(frame, roller))[:, 2])
        harm = (force / max(force.max(), 1e-9)) ** EXPONENT
        counts = _turns(steps, roller, harm), _passes(steps, harm)
        for (part, spots, contact, _), count in zip(_surfaces(frame, roller), counts, strict=True):
            if contact:
                subject, step = (
                    Subject("fatigue", "frame", part, spots[0].piece, "rolling contact"),
                    int(force.argmax()),
                )
                place = steps.place(spots[steps.positions[step]], step)
                yield governing(subject, partial(contact_fatigue, contact, force.max(), count), partial(_always, place))
        if roller.journal < roller.pin.diameter:
            yield _journal_fatigue(steps, roller)


def _moving(cases: Cases, spots: list[Spot], index: Index) -> Place:
    return cases.at(spots[index[-2]])(index)


def _always(place: Place, _: object) -> Place:
    return place


def on_track_force(frame: FrameResult, roller: Roller) -> Array:
    """(position, combination, 3), in the track's own axes."""
    port = Port("track", roller.name, roller.track_body)
    return np.asarray(frame.force(port) @ port_axes(frame.machine, port).rotation)


def _surfaces(
    frame: FrameResult, roller: Roller
) -> Iterator[tuple[str, list[Spot], LineContact | None, tuple[Material, float]]]:
    """The tread and then the track, each with its part, and with its place in each position."""
    part, rules = frame.machine.part_of(roller.track_body), frame.loading.rules
    track, positions = part.member(roller.track), frame.machine.positions
    metals = (roller.pin.material, roller.diameter), (track.material, track.thickness)
    young = 2 / sum(1 / metal.young for metal, _ in metals)
    places = (
        (roller.name, [tread_spot(roller)] * len(positions)),
        (part.name, [Spot(roller.track_body, track.name, roller_centre(roller, each)) for each in positions]),
    )
    factors = rules.number("contact_edge_factor"), rules.number("contact_evenness_factor")
    for (name, spots), (metal, size) in zip(places, metals, strict=True):
        size = min(size, metal.thickest)
        contact = LineContact(roller.diameter, roller.width, young, metal.hardness(size), *factors)
        yield name, spots, contact if all(each.is_steel for each, _ in metals) else None, (metal, size)


def _turns(steps: LiftSteps, roller: Roller, harm: Array) -> float:
    """Of the roller in the machine's life, each weighed by its force."""
    centres = np.array([roller_centre(roller, each) for each in steps.frame.machine.positions])[steps.positions]
    rolled = np.linalg.norm(np.diff(centres, axis=0), axis=1) * (np.diff(steps.lifts) == 0)
    turns = float(steps.counts[1:] @ (rolled * np.maximum(harm[1:], harm[:-1]))) / (math.pi * roller.diameter)
    # One that makes less than a turn meets the track with the same place each time
    return max(turns, _passes(steps, harm))


def _passes(steps: LiftSteps, harm: Array) -> float:
    """Over the track's worst place, likewise. A stay in one position is one pass."""
    starts = np.flatnonzero(np.diff(steps.positions, prepend=-1) | np.diff(steps.lifts, prepend=-1))
    return float(np.bincount(steps.positions[starts], steps.counts[starts] * np.maximum.reduceat(harm, starts)).max())


def _journal(roller: Roller) -> Spot:
    return Spot(roller.pin.name, SHANK, roller.pin.at(roller.y))


def _journal_fatigue(steps: LiftSteps, roller: Roller) -> Check:
    frame, pin, positions = steps.frame, roller.pin, steps.states[0]
    force = frame.force(Port("track", roller.name, roller.track_body))[steps.states]
    track, owner = (body_poses(each, frame.machine.positions)[positions, :3] for each in (roller.track_body, pin.owner))
    x, y, z = (np.einsum("si,sij,skj->sk", force, track, owner) @ pin.seats[0].axes.rotation).T
    forces = np.column_stack([y, x, z, 0 * y, z * _lever(roller), x * _lever(roller)])[:, None]
    # Peterson's curve for a shoulder of twice the diameter, in bending
    notch = max(0.909 * (SHOULDER_RADIUS / roller.journal) ** -0.286, frame.loading.rules.number("pin_notch_factor"))
    places = np.broadcast_to(_journal(roller).point, (len(forces), 1, 3))
    return keyed_fatigue(
        frame, Subject("pin", "frame", pin.name, JOURNAL, "fatigue"), pin, roller.journal, notch, forces, places
    )


def _lever(roller: Roller) -> float:
    """From its middle to the shoulder, behind its thrust washer."""
    return roller.width / 2 + RUNNING_GAP
