"""The forces in cylinders and pins over each stroke of a machine."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from liftbench.design.parameters import Design
from liftbench.documents.items import grouped
from liftbench.documents.report.inputs import factors_text
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.loads.loading import Loading
from liftbench.machines import MACHINES
from liftbench.model.hardware import cylinder_lengths
from liftbench.model.machine import Machine, Position
from liftbench.model.motion import Movement
from liftbench.units import Array

_POSES_OF_A_STROKE = 7


@dataclass(frozen=True)
class StrokeForces:
    """Forces are in N, by (pose, combination)."""

    title: str
    """Of the movement, with its unit."""
    values: Array
    pushes: Mapping[str, Array]
    pins: Mapping[str, Array]
    basis: str
    """The loads and the pose in which they were found."""


def strokes(design: Design, frame: FrameResult) -> list[StrokeForces]:
    """A machine with one movement is analysed along it. Any other is solved again along each, under its rated load."""
    machine = frame.machine
    legs = {each: leg for each in machine.movements if (leg := _leg(machine, each))}
    if len(machine.movements) > 1 and legs:
        return _solved_strokes(design, machine, legs)
    cases = frame.loading.indices("strength")
    if len(machine.movements) == 1:
        title = _title(machine.movements[0])
        values = np.array([position.values[machine.movements[0].name] for position in machine.positions])
    else:
        title, values = "Position", np.arange(1.0, len(machine.positions) + 1)
    pushes, pins = ({name: each[:, cases] for name, each in forces.items()} for forces in joint_forces(frame))
    return [StrokeForces(title, values, pushes, pins, "Over all strength combinations, with their factors")]


def joint_forces(frame: FrameResult) -> tuple[dict[str, Array], dict[str, Array]]:
    """Each cylinder's push, and the greatest force across each pin from any one body: (position, combination)."""
    seats = (port for port in frame.port_terms if port.kind == "seat")
    pins: dict[str, Array] = {}
    for ports in grouped(seats, lambda port: (port.name, port.body)):
        across = np.linalg.norm(np.sum([frame.force(port) for port in ports], axis=0)[..., ::2], axis=-1)
        pins[ports[0].name] = np.maximum(pins.get(ports[0].name, 0.0), across)
    return {cylinder.name: frame.push(cylinder.name) for cylinder in frame.machine.cylinders}, pins


def _title(movement: Movement) -> str:
    return f"{movement.name.capitalize()}, {movement.unit}"


def _leg(machine: Machine, movement: Movement) -> tuple[Position, ...]:
    """Poses along the sweep's leg of that name, if a cylinder works it."""
    leg = [position for position in machine.sweep if position.name == movement.name]
    steps = np.unique(np.round(np.linspace(0, len(leg) - 1, _POSES_OF_A_STROKE)).astype(int)) if leg else ()
    poses = tuple(replace(leg[step], name=f"{movement.name} {step}") for step in steps)
    worked = poses and any(np.ptp(cylinder_lengths(machine, each, poses)) > 1 for each in machine.cylinders)
    return poses if worked else ()


def _solved_strokes(
    design: Design, machine: Machine, legs: Mapping[Movement, tuple[Position, ...]]
) -> list[StrokeForces]:
    posed = replace(machine, positions=tuple(pose for leg in legs.values() for pose in leg))
    loading = _under_rated_load(MACHINES[design.machine].loading(design, posed))
    forces = joint_forces(analyse(posed, loading))
    found, first = [], 0
    for movement, leg in legs.items():
        pushes, pins = ({name: each[first : first + len(leg)] for name, each in group.items()} for group in forces)
        first += len(leg)
        held = (f"{each.name} {leg[0].values[each.name]:g} {each.unit}" for each in legs if each != movement)
        basis = f"Under {factors_text(loading.combinations[0])} only, with {', '.join(held)}".replace(" °", "°")
        found.append(
            StrokeForces(_title(movement), np.array([pose.values[movement.name] for pose in leg]), pushes, pins, basis)
        )
    return found


def _under_rated_load(loading: Loading) -> Loading:
    combination = loading.combinations[loading.indices("deflection")[0]]
    basics = tuple(basic for basic in loading.basics if basic.name in combination.factors)
    return replace(loading, basics=basics, combinations=(combination,), spares=None, for_positions=None)
