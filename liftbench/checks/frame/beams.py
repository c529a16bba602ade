"""Stress and buckling of every beam."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from liftbench.catalog.sections import Channel
from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.omega import omega_buckling
from liftbench.checks.formulas.section_class import section_class
from liftbench.frame.analysis import FrameResult
from liftbench.model.parts import Body
from liftbench.model.pieces import Member
from liftbench.quantities import Array


def beam_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for beam in body.part.beams:
            stations, forces = map(cases.pick, frame.section_forces((body.name, beam.name)))
            yield _stress(cases, body, beam, stations, forces)
            yield from _buckling(cases, body, beam, stations, forces)


def _stress(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Check:
    named = dict(zip(("axial", "shear_y", "shear_z", "torque", "moment_y", "moment_z"), forces, strict=True))
    return governing(
        Subject("stress", "frame", body.part.name, beam.name, "von Mises"),
        partial(member_stress, beam.section, **named, allowable=cases.allowable(beam.material, beam.thickness)),
        lambda index: cases.place(body.name, beam.name, beam.at(stations[index]), index),
    )


def _buckling(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Iterator[Check]:
    """With the largest compression and moments along the member in each case."""
    section, material, properties = beam.section, beam.material, beam.section.properties
    axial, *_, about_y, about_z = forces
    length_y, length_z = beam.buckling_lengths or (beam.length, beam.length)
    loads = {"compression": -axial.min(axis=0), "moment_y": abs(about_y).max(axis=0), "moment_z": abs(about_z).max(0)}
    lengths = {"length_y": length_y, "length_z": length_z}

    def most_bent(index: Index) -> Place:
        along: tuple[slice | int, ...] = (slice(None), *index)
        bending = abs(about_y[along]) / properties.modulus_y + abs(about_z[along]) / properties.modulus_z
        return cases.place(body.name, beam.name, beam.at(stations[along][bending.argmax()]), index)

    subject = Subject("member_buckling", "frame", body.part.name, beam.name, "compression and bending")
    omega = cases.loading.rules.choice("member_method") == "omega"
    if omega:
        allowable = cases.allowable(material, beam.thickness)
        method = partial(omega_buckling, section, material, **loads, **lengths, allowable=allowable, din_only=False)
        yield governing(subject, method, most_bent)
    # The omega method knows neither twisting nor the buckling of thin walls
    if not omega or isinstance(section, Channel) or section_class(section, material) == 4:
        gamma = cases.safety(material, beam.thickness)
        yield governing(
            subject, partial(member_buckling, section, material, **loads, **lengths, gamma=gamma), most_bent
        )
