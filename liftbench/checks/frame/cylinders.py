"""Cylinders: pressure, the fit of the stroke, and the rod."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import RoundBar
from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.cylinder import (
    STANDARD_RODS,
    cylinder_fit,
    cylinder_force,
    cylinder_pressure,
    efficiency_at,
    rod_buckling,
    seal_efficiency,
    standard_bore,
)
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.loads.rules import Rules
from liftbench.model.hardware import ROD, TUBE, barrel_name, cylinder_lengths, drawn_dead_length, rod_name
from liftbench.model.joints import Cylinder, Spot
from liftbench.model.machine import Machine
from liftbench.units import Array, Values


def cylinder_checks(frame: FrameResult) -> Iterator[Check]:
    machine, rules = frame.machine, frame.loading.rules
    cases, working = Cases(machine, frame.loading), Cases(machine, frame.loading, classes="AB")
    for cylinder in machine.cylinders:
        barrel = _barrel(cylinder, cylinder_lengths(machine, cylinder))
        subject = Subject("cylinder", "frame", barrel.body, cylinder.name, "pressure")
        sizes = (cylinder.bore, cylinder.rod, cylinder.supply_pressure)
        yield pressure_check(subject, rules, moving_forces(frame, cylinder, working), *sizes, working.at(barrel))
        yield from _rod(cases, cylinder, moving_forces(frame, cylinder, cases))


def fit_checks(machine: Machine) -> Iterator[Check]:
    return (_fit(machine, cylinder) for cylinder in machine.cylinders)


def moving_forces(frame: FrameResult, cylinder: Cylinder, cases: Cases) -> Array:
    """(way, position, case): the push in extending and in retracting, with the friction of the pads that it slides."""
    push, joined = cases.pick(frame.push(cylinder.name)), {cylinder.foot.owner, cylinder.head.owner}
    sliding = [pads for pads in frame.machine.pads if {pads.body, pads.track_body} == joined]
    if not sliding:
        return push[None]
    pressed = (np.linalg.norm(cases.pick(frame.force(Port("pad", p.name, p.body))), axis=0) for p in sliding)
    sharing = sum(each.circuit == cylinder.circuit for each in frame.machine.cylinders)
    friction = sum(pads.friction * force for pads, force in zip(sliding, pressed, strict=True)) / sharing
    return np.stack([push + friction, push - friction])


def working_pressure(rules: Rules, force: Values, bore: float, rod: float, supply: float = 1.0) -> Calculation:
    """With the rule set's friction in the seals."""
    efficiency: Values = rules.number("cylinder_efficiency")
    if rules.choice("seal_friction") == "by pressure" and rod < bore:
        efficiency = seal_efficiency(force, bore=bore, rod=rod)
    return cylinder_pressure(force, bore=bore, rod=rod, supply=supply, efficiency=efficiency)


def greatest_push(rules: Rules, bore: float, supply: float) -> float:
    constant = rules.choice("seal_friction") == "constant"
    efficiency = rules.number("cylinder_efficiency") if constant else float(efficiency_at(supply))
    return cylinder_force(supply, bore=bore, efficiency=efficiency)


def pressure_check(
    subject: Subject,
    rules: Rules,
    force: Values,
    bore: float,
    rod: float,
    supply: float,
    locate: Callable[[Index], Place],
) -> Check:
    calculate = partial(working_pressure, rules, force, bore, rod, supply)
    check = governing(subject, calculate, locate)
    if check.status == "not checked":
        return check
    pressure = calculate()
    figures = {
        "bore needed, mm": float(pressure["D,req"].max()),
        "next standard bore, mm": standard_bore(pressure),
        "push at the supply pressure, N": greatest_push(rules, bore, supply),
    }
    return replace(check, figures=tuple((name, value) for name, value in figures.items() if value is not None))


def buckling_check(
    subject: Subject,
    rules: Rules,
    force: Values,
    rod: float,
    length: Values,
    steel: Material,
    locate: Callable[[Index], Place],
) -> Check:
    def buckling(diameter: float) -> Calculation:
        strength, safety = steel.yield_strength(diameter), rules.number("rod_buckling_safety")
        return rod_buckling(
            force, rod=diameter, length=length, yield_strength=strength, gamma=safety, young=steel.young
        )

    check = governing(subject, partial(buckling, rod), locate)
    stocked = (size for size in STANDARD_RODS if size <= steel.strengths[-1][0])
    enough = next((size for size in stocked if buckling(size).utilisation.max() <= 1), None)
    return replace(check, figures=(("least standard rod against buckling, mm", float(enough)),)) if enough else check


def _barrel(cylinder: Cylinder, lengths: Array) -> Spot:
    return Spot(barrel_name(cylinder), TUBE, (float(lengths.min()) / 2, 0.0, 0.0))


def _fit(machine: Machine, cylinder: Cylinder) -> Check:
    lengths = cylinder_lengths(machine, cylinder)
    barrel = _barrel(cylinder, lengths)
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
    lengths = cylinder_lengths(cases.machine, cylinder, cases.machine.positions)[:, None]
    rules = cases.loading.rules
    yield buckling_check(subject("rod buckling"), rules, force, cylinder.rod, lengths, steel, cases.at(rod))
    stress = partial(
        member_stress, RoundBar(cylinder.rod), axial=-force, allowable=cases.allowable(steel, cylinder.rod)
    )
    yield governing(subject("rod stress"), stress, cases.at(rod))
