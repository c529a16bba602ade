"""Bolted joints as elastic groups: each bolt's strength, its bearing on both plates, and its fatigue."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial.distance import pdist

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.bolt import bolt_bearing, bolt_strength
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.fatigue_en1993 import detail_fatigue, root_fatigue
from liftbench.checks.methods import Spectrum, lift_spectrum, paired
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.model.bolting import group_forces
from liftbench.model.joints import BoltedJoint, Bolting, Spot
from liftbench.model.pieces import Plate
from liftbench.units import Array

_IN_TENSION, _IN_SHEAR = 50.0, 100.0
"""The detail categories of EN 1993-1-9 table 8.1."""


def bolt_checks(frame: FrameResult) -> Iterator[Check]:
    for joint in frame.machine.bolted:
        yield from _strength(frame, joint)


def bolt_fatigue_checks(frame: FrameResult) -> Iterator[Check]:
    """A bolt is taken to feel every change of its load, as one that has worked loose does."""
    prying = frame.loading.rules.number("prying_factor")
    for joint in frame.machine.bolted:
        yield bolt_fatigue(frame, joint.faces[0], joint, bolt_forces(frame, joint), (prying, 1.0))


def bolt_forces(frame: FrameResult, joint: BoltedJoint) -> Array:
    """(position, combination, bolt, 3): the two shears and the tension. The plates turn about the bolts' middle."""
    port = Port("flange", joint.name, joint.faces[0].body)
    axes = port_axes(frame.machine, port)
    force, moment = (each @ axes.rotation for each in (frame.force(port), frame.moment(port)))
    return group_forces(force, moment, axes.to_local(joint.places) * (1, 1, 0))


def _strength(frame: FrameResult, joint: BoltedJoint) -> Iterator[Check]:
    machine, rules, first = frame.machine, frame.loading.rules, joint.faces[0]
    cases = Cases(machine, frame.loading)
    *shears, tension = cases.pick(bolt_forces(frame, joint))
    gamma = rules.number("weld_factor") * np.array([each.yield_safety for each in cases.combinations])
    loads = {"shear": np.hypot(*shears), "gamma": gamma}
    subject = partial(Subject, "pin", "frame", machine.part_of(first.body).name, joint.name)

    def locate(index: Index) -> Place:
        return cases.place(first.body, first.piece, joint.places[index[0]], index)

    strength = partial(bolt_strength, joint.bolt, tension=tension, prying=rules.number("prying_factor"), **loads)
    yield governing(subject("bolts in shear and tension"), strength, locate)
    for face in joint.faces:
        plate = machine.part_of(face.body).piece(face.piece)
        assert isinstance(plate, Plate)
        flat = plate.placement.to_local(machine.bolt_places(joint, face))[:, :2]
        edge = min(-float(plate.outline.distances(flat).max()), float(pdist(flat).min()) / 2)
        metal = {"thickness": plate.thickness, "ultimate": plate.material.ultimate_strength(plate.thickness)}
        bearing = partial(bolt_bearing, joint.bolt, edge=edge, **metal, **loads)
        yield governing(subject(f"bearing on {plate.name} of {face.body}"), bearing, locate)


def bolt_fatigue(
    frame: FrameResult, first: Spot, joint: BoltedJoint | Bolting, loads: Array, felt: tuple[float, float]
) -> Check:
    """The bolts feel these shares of the tension and of the shear in their `loads`."""
    loading, duty = frame.loading, frame.loading.duty
    subject = Subject("fatigue", "frame", frame.machine.part_of(first.body).name, joint.name, "bolts")
    if duty is None:
        return not_checked(subject, "The machine has no duty to take a lift cycle from.")
    positions, names = zip(*duty.states, strict=True)
    forces = loads[positions, [loading.index(name) for name in names]].T / joint.bolt.stress_area
    pulled, across = felt[0] * np.maximum(forces[2], 0), felt[1] * forces[:2]
    straight = loading.rules.choice("fatigue_method") == "EN 13001-3-1"

    def detail(spectrum: Spectrum, category: float, shear: bool) -> Calculation:
        given: dict[str, Any] = {
            "cycles": duty.cycles,
            "category": category,
            "gamma": loading.rules.number("fatigue_factor"),
        }
        size = min(30 / joint.bolt.diameter, 1.0) ** 0.25
        return detail_fatigue(
            spectrum.ranges, spectrum.counts, **given, size_factor=size, shear=shear, straight=straight
        )

    def calculate() -> Calculation:
        direct = detail(lift_spectrum(duty, pulled), _IN_TENSION, False)
        return root_fatigue(direct, detail(paired(duty, across[0], across[1]), _IN_SHEAR, True))

    def locate(index: Index) -> Place:
        state = int(np.linalg.norm(forces[:, index[0]], axis=0).argmax())
        when = frame.machine.positions[positions[state]].name, names[state]
        return Place(first.body, first.piece, joint.places[index[0]], *when)

    return governing(subject, calculate, locate, (("damage", "D"), ("life, cycles", "life")))
