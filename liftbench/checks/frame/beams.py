"""Stress and buckling of every beam."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.catalog.materials import Aluminium
from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.arm_buckling import arm_buckling
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.omega import omega_buckling
from liftbench.checks.formulas.section_class import section_class
from liftbench.checks.frame.doublers import Doubled, overstressed_stretch
from liftbench.checks.frame.weakening import net_section, unaffected
from liftbench.frame.analysis import FrameResult
from liftbench.model.parts import Body
from liftbench.model.pieces import Member
from liftbench.model.spines import ArmSpine
from liftbench.units import Array

_STRETCH = ("direct stress too high from, mm", "direct stress too high to, mm")


def beam_checks(frame: FrameResult, cases: Cases | None = None) -> Iterator[Check]:
    cases = cases or Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for beam in body.part.beams:
            stations, forces = map(cases.pick, frame.section_forces((body.name, beam.name)))
            yield from _stresses(cases, body, beam, stations, forces)
            if isinstance(beam, ArmSpine):
                yield _arm_buckling(cases, body, beam, stations, forces, cases.pick(frame.critical_factors))
            else:
                yield from _buckling(cases, body, beam, stations, forces)


def _stresses(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Iterator[Check]:
    """An element counts as doubled only if all of it is."""
    plain = np.ones(len(stations), bool)
    for doubler in body.part.doublers:
        if doubler.member == beam.name and isinstance(beam.section, RectangularHollow):
            ends = stations.reshape(-1, 3, stations[0].size)[:, ::2, 0]
            within = np.repeat((ends[:, 0] > doubler.stations[0] - 1e-6) & (ends[:, 1] < doubler.stations[1] + 1e-6), 3)
            if within.any():
                plain &= ~within
                doubled = replace(beam, section=Doubled.of(beam.section, doubler))
                yield _stress(cases, body, doubled, stations[within], forces[:, within], "von Mises with doublers")
    kept = slice(None) if plain.all() else plain
    check = _stress(cases, body, beam, stations[kept], forces[:, kept], "von Mises")
    if check.status == "fail" and (
        stretch := overstressed_stretch(stations, _direct(cases, body, beam, stations, forces))
    ):
        check = replace(check, figures=tuple(zip(_STRETCH, stretch, strict=True)))
    yield check


def _stress(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array, aspect: str) -> Check:
    return governing(
        Subject("stress", "frame", body.part.name, beam.name, aspect),
        partial(_calculation, cases, body, beam, stations, forces),
        lambda index: cases.place(body.name, beam.name, beam.at(stations[index]), index),
    )


def _calculation(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Calculation:
    named = dict(zip(("axial", "shear_y", "shear_z", "torque", "moment_y", "moment_z"), forces, strict=True))
    allowable = cases.member_allowable(beam.material, beam.thickness)
    if isinstance(beam.material, Aluminium) and beam.material.parent:
        stronger = cases.member_allowable(beam.material.parent, beam.thickness)
        allowable = np.where(unaffected(body.part, beam, stations), stronger, allowable)
    return member_stress(net_section(body.part, beam, stations) or beam.section, **named, allowable=allowable)


def _direct(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Array:
    """The utilisation by direct stress alone, which is what doublers relieve."""
    calculation = _calculation(cases, body, beam, stations, forces)
    return np.asarray(calculation["σ"] / calculation["σadm"])


def _buckling(cases: Cases, body: Body, beam: Member, stations: Array, forces: Array) -> Iterator[Check]:
    """With the largest compression and moments along the member in each case."""
    section, material, properties = beam.section, beam.material, beam.section.properties
    axial, *_, about_y, about_z = forces
    length_y, length_z = beam.buckling_lengths or (beam.length, beam.length)
    if section.principal_angle:
        length_y = length_z = max(length_y, length_z)
    loads = {"compression": -axial.min(axis=0), "moment_y": abs(about_y).max(axis=0), "moment_z": abs(about_z).max(0)}
    lengths = {"length_y": length_y, "length_z": length_z}

    def most_bent(index: Index) -> Place:
        along: tuple[slice | int, ...] = (slice(None), *index)
        bending = abs(about_y[along]) / properties.modulus_y + abs(about_z[along]) / properties.modulus_z
        return cases.place(body.name, beam.name, beam.at(stations[along][bending.argmax()]), index)

    subject = Subject("member_buckling", "frame", body.part.name, beam.name, "compression and bending")
    omega = cases.loading.rules.choice("member_method") == "omega"
    if omega:
        # An anchor load may take steel past yield, but not past its buckling load
        allowable = material.yield_strength(beam.thickness) / cases.safety(material, beam.thickness)
        method = partial(omega_buckling, section, material, **loads, **lengths, allowable=allowable, din_only=False)
        yield governing(subject, method, most_bent)
    # The omega method knows neither twisting nor the buckling of thin walls
    if (
        not omega
        or isinstance(section, Channel | OpenSection)
        or not material.is_steel
        or section_class(section, material) == 4
    ):
        gamma = cases.safety(material, beam.thickness)
        yield governing(
            subject, partial(member_buckling, section, material, **loads, **lengths, gamma=gamma), most_bent
        )


def _arm_buckling(cases: Cases, body: Body, arm: ArmSpine, stations: Array, forces: Array, factors: Array) -> Check:
    axial, *_, about_y, about_z = forces
    sections, middle = arm.properties_at(stations), arm.properties_at(np.linspace(0.05, 0.95, 46) * arm.length)
    in_plane = np.maximum(-axial / sections.area + np.abs(about_y) / sections.modulus_y, 0)
    calculate = partial(
        arm_buckling,
        arm.material,
        arm.thickness,
        depth=float(1 / np.mean(arm.thickness / np.asarray(middle.area))),
        length=arm.buckling_lengths[1] if arm.buckling_lengths else arm.length,
        compression=-axial.min(axis=0),
        moment=np.abs(about_y).max(axis=0),
        in_plane=in_plane.max(axis=0),
        sideways=(np.abs(about_z) / sections.modulus_z).max(axis=0),
        frame_factor=factors,
        gamma=cases.safety(arm.material, arm.thickness),
    )

    def most_bent(index: Index) -> Place:
        along: tuple[slice | int, ...] = (slice(None), *index)
        return cases.place(body.name, arm.name, arm.line(stations[along][[in_plane[along].argmax()]])[0], index)

    subject = Subject("member_buckling", "frame", body.part.name, arm.name, "compression and bending")
    return governing(subject, calculate, most_bent)
