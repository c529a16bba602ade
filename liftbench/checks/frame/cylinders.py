"""Cylinders: pressure, the fit of the stroke, and the rod."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from liftbench.catalog.sections import RoundBar
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.cylinder import cylinder_fit, cylinder_pressure, rod_buckling, standard_bore
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.frame.analysis import FrameResult
from liftbench.model.hardware import ROD, TUBE, barrel_name, cylinder_lengths, drawn_dead_length, rod_name
from liftbench.model.joints import Cylinder, Spot
from liftbench.model.machine import Machine
from liftbench.quantities import Array


def cylinder_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for cylinder in frame.machine.cylinders:
        force, lengths = cases.pick(frame.push(cylinder.name)), cylinder_lengths(frame.machine, cylinder)
        barrel = Spot(barrel_name(cylinder), TUBE, (float(lengths.min()) / 2, 0.0, 0.0))
        yield _pressure(cases, cylinder, barrel, force)
        yield _fit(frame.machine, cylinder, barrel, lengths)
        yield from _rod(cases, cylinder, force)


def _pressure(cases: Cases, cylinder: Cylinder, barrel: Spot, force: Array) -> Check:
    efficiency = cases.loading.rules.number("cylinder_efficiency")
    calculate = partial(
        cylinder_pressure,
        force,
        bore=cylinder.bore,
        rod=cylinder.rod,
        supply=cylinder.supply_pressure,
        efficiency=efficiency,
    )
    check = governing(Subject("cylinder", "frame", barrel.body, cylinder.name, "pressure"), calculate, cases.at(barrel))
    if check.status == "not checked":
        return check
    pressure = calculate()
    bores = {"bore needed, mm": float(pressure["D,req"].max()), "next standard bore, mm": standard_bore(pressure)}
    return replace(check, figures=tuple((name, bore) for name, bore in bores.items() if bore is not None))


def _fit(machine: Machine, cylinder: Cylinder, barrel: Spot, lengths: Array) -> Check:
    dead = max(cylinder.dead_length, drawn_dead_length(cylinder))
    closed = machine.positions[int(cylinder_lengths(machine, cylinder, machine.positions).argmin())]
    check = governing(
        Subject("cylinder", "frame", barrel.body, cylinder.name, "fit"),
        partial(cylinder_fit, float(lengths.min()), float(lengths.max()), dead),
        lambda _: Place(barrel.body, barrel.piece, barrel.point, closed.name),
        (("stroke, mm", "s"), ("closed length, mm", "l,closed"), ("margin, mm", "margin")),
    )
    if dead == cylinder.dead_length:
        return check
    why = f"The eyes, cap, piston and gland need more than the dead length of {cylinder.dead_length:g} mm given."
    return replace(check, working=(*check.working, why))


def _rod(cases: Cases, cylinder: Cylinder, force: Array) -> Iterator[Check]:
    rod, steel = Spot(rod_name(cylinder), ROD, (-cylinder.eye_reach, 0.0, 0.0)), cylinder.material
    subject = partial(Subject, "cylinder", "frame", rod.body, cylinder.name)
    buckling = partial(
        rod_buckling,
        force,
        rod=cylinder.rod,
        length=cylinder_lengths(cases.machine, cylinder, cases.machine.positions)[:, None],
        yield_strength=steel.yield_strength(cylinder.rod),
        gamma=cases.loading.rules.number("rod_buckling_safety"),
        young=steel.young,
    )
    yield governing(subject("rod buckling"), buckling, cases.at(rod))
    stress = partial(
        member_stress, RoundBar(cylinder.rod), axial=-force, allowable=cases.allowable(steel, cylinder.rod)
    )
    yield governing(subject("rod stress"), stress, cases.at(rod))
