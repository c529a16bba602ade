"""Every pin as a beam: shear, bending, the two together, and fatigue over the lift cycle."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue
from liftbench.checks.formulas.pin import pin_bending, pin_combined, pin_shear
from liftbench.checks.frame.lift_forces import NO_DUTY
from liftbench.checks.methods import lift_spectrum
from liftbench.frame.analysis import FrameResult
from liftbench.model.joints import Pin
from liftbench.model.pin_parts import SHANK, cross_holes
from liftbench.model.placement import point
from liftbench.units import Array, Values

_DIAMETER = (("diameter needed, mm", "d,req"),)
_MACHINED, _RELIABLE_TO_99_PERCENT, _IRREGULAR_DUTY = 0.8, 0.814, 0.8
_WAYS = 36
_NOT_TURNING = (
    "The pin is held from turning, so its bending does not reverse with each turn. M is half the greatest change of "
    "the moment, as a vector in the pin's axes, over the duty cycle. Mm is the rest of the peak moment."
)


def pin_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for pin in frame.machine.pins:
        yield from _strength(frame, cases, pin)


def pin_fatigue_checks(frame: FrameResult) -> Iterator[Check]:
    return (_fatigue(frame, pin) for pin in frame.machine.pins)


def _strength(frame: FrameResult, cases: Cases, pin: Pin) -> Iterator[Check]:
    stations, (axial, *shears, _, about_y, about_z) = map(cases.pick, frame.section_forces((pin.name, SHANK)))
    shear, moment = np.hypot(*shears), np.hypot(about_y, about_z)
    size = (pin.diameter, cases.allowable(pin.material, pin.diameter))

    def locate(index: Index) -> Place:
        return cases.place(pin.name, SHANK, frame.grid.beams[pin.name, SHANK].member.at(stations[index]), index)

    subject = partial(Subject, "pin", "frame", pin.name, SHANK)
    yield governing(
        subject("shear"),
        partial(pin_shear, shear, *size, peak=True, ratio=frame.loading.rules.number("pin_shear_ratio")),
        locate,
        _DIAMETER,
    )
    yield governing(subject("bending"), partial(pin_bending, moment, *size), locate, _DIAMETER)
    yield governing(subject("bending and shear"), partial(pin_combined, shear, moment, *size, axial=axial), locate)


def _fatigue(frame: FrameResult, pin: Pin) -> Check:
    subject, loading, duty = Subject("pin", "frame", pin.name, SHANK, "fatigue"), frame.loading, frame.loading.duty
    if duty is None:
        return not_checked(subject, NO_DUTY)
    positions, names = zip(*duty.states, strict=True)
    used, which = np.unique([loading.index(name) for name in names], return_inverse=True)
    stations, forces = (each[positions, which] for each in frame.section_forces((pin.name, SHANK), combinations=used))
    places = frame.grid.beams[pin.name, SHANK].member.placement.to_parent(np.multiply.outer(stations, (1, 0, 0)))
    notch, along = np.full(stations.shape[-1], loading.rules.number("pin_notch_factor")), places[0] @ pin.axis
    nodes = pin.ends[0] + frame.grid.beams[pin.name, SHANK].stations
    for y in cross_holes(frame.machine, pin):
        # The sections on either side of a hole bound its moment
        first, last = nodes[nodes <= y + 0.1].max(), nodes[nodes >= y - 0.1].min()
        beside = (along >= first - 0.1) & (along <= last + 0.1)
        notch[beside] = np.maximum(notch[beside], loading.rules.number("pin_hole_notch_factor"))
    return keyed_fatigue(frame, subject, pin, pin.diameter, notch, forces, places)


def keyed_fatigue(
    frame: FrameResult, subject: Subject, pin: Pin, diameter: float, notch: Values, forces: Array, places: Array
) -> Check:
    """From the (state, section, 6) forces of a pin or its journal in the duty's states, and the places of those."""
    loading, duty = frame.loading, frame.loading.duty
    assert duty
    (positions, names), steps = zip(*duty.states, strict=True), np.concatenate([each for each, _ in duty.histories])
    axial, _, _, torque, about_y, about_z = forces.T @ steps.T
    moments = (forces[..., 4] + 1j * forces[..., 5]).T
    # (way, section, state): the bending that stretches each side of the pin
    bending = (moments * np.exp(-1j * np.pi * np.arange(_WAYS) / _WAYS)[:, None, None]).real
    swings = np.ptp(bending @ steps.T, axis=-1)
    amplitude = swings.max(axis=0) / 2
    counted = (
        None if duty.endless_pins else lift_spectrum(duty, bending[swings.argmax(axis=0), np.arange(len(moments))])
    )

    def locate(index: Index) -> Place:
        state = int(np.abs(moments[index[0]]).argmax())
        where = places[state, index[0]]
        return Place(pin.name, SHANK, point(where), frame.machine.positions[positions[state]].name, names[state])

    calculate = partial(
        shaft_fatigue,
        diameter,
        moment=amplitude,
        mean_moment=np.hypot(about_y, about_z).max(axis=-1) - amplitude,
        torque=np.abs(torque).max(axis=-1),
        axial=np.abs(axial).max(axis=-1),
        yield_strength=pin.material.yield_strength(pin.diameter),
        ultimate=pin.material.ultimate_strength(pin.diameter),
        surface=_MACHINED,
        reliability=_RELIABLE_TO_99_PERCENT,
        duty=_IRREGULAR_DUTY,
        notch=1 / notch,
        gamma=loading.rules.number("shaft_safety"),
        spectrum=(counted.ranges / 2, counted.counts * duty.cycles) if counted else None,
    )
    check = governing(subject, calculate, locate, (("life, cycles", "life"),) * duty.endless_pins)
    return replace(check, working=(*check.working, _NOT_TURNING))
